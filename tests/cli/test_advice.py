"""Advice never makes a file worse."""

import random
import shlex

import damage
import databases
from cartridges import game, needs_cc65
from harness import Case, K, dirty, header, ids, ines, noise, program

BOARDS = [
    (0, 32, 8), (0, 16, 8), (1, 128, 0), (1, 128, 128), (2, 128, 0), (3, 32, 32), (4, 128, 64), (4, 256, 128),
    (7, 128, 0), (24, 128, 128), (28, 128, 0), (30, 256, 0), (34, 128, 0), (66, 64, 16), (69, 128, 128), (71, 128, 0),
]  # fmt: skip


def cartridge(mapper, prg_kib, chr_kib):
    fields = bytes([prg_kib // 16, chr_kib // 8, mapper % 16 << 4, mapper & 0xF0])
    rom, prg = game(mapper, prg_kib, chr_kib), prg_kib * K
    # No two banks of graphics are the same.
    banks = (
        bytes([n]) + rom[prg + n * 8 * K + 1 : prg + (n + 1) * 8 * K] for n in range(chr_kib // 8)
    )
    return header(fields.hex()) + rom[:prg] + b"".join(banks)


def as_nes2(image):
    return image[:7] + bytes([image[7] | 8, 0, 0, 0, 0 if image[5] else 7, 0, 0, 0, 1]) + image[16:]


# Each takes a sound image and a source of chance.
DAMAGE = {
    "halved": lambda image, _: damage.prg_count_halved(image),
    "exchanged": lambda image, _: damage.counts_exchanged(image),
    "PRG count too large": lambda image, _: damage.with_counts(image, image[4] * 2, image[5]),
    "CHR count halved": lambda image, _: damage.with_counts(image, image[4], image[5] // 2),
    "CHR count too large": lambda image, _: damage.with_counts(image, image[4], image[5] * 2 + 1),
    "short header": lambda image, lot: damage.header_resized(image, -lot.randint(1, 8)),
    "long header": lambda image, lot: damage.header_resized(image, lot.randint(1, 40)),
    "junk": lambda image, _: damage.disk_dude(image),
    "junk and halved": lambda image, _: damage.disk_dude(damage.prg_count_halved(image)),
    "banks appended": lambda image, lot: image + noise(8 * K * lot.randint(1, 3), lot.random()),
    "padded": lambda image, lot: image + b"\xff" * lot.choice([100, 8 * K, 64 * K]),
    "banks cut off": lambda image, lot: image[: -8 * K * lot.randint(1, len(image) // (16 * K))],
}


@needs_cc65
class FollowingIt(Case):
    def follow(self, image, *options):
        """Runs the printed repairs until none is left. Gives the file and its last report."""
        self.put("g.nes", image)
        for _ in range(6):
            report = self.json("check", "g.nes", *options, status=None)
            findings = [f for f in report.get("findings", []) if f["severity"] != "note"]
            repairs = [finding["repair"] for finding in findings if finding["repair"]]
            if not repairs:
                return self.get("g.nes"), report
            self.nesrom(*shlex.split(repairs[0])[1:], status=None)
        return self.fail(f"the repairs do not end: {repairs}")

    def is_restored(self, sound, image, *options):
        """Whether the repairs give the game back. Otherwise they must not call the file sound."""
        result, report = self.follow(image, *options)
        wanted, got = self.info(sound, "--no-db")["header"], report.get("header", {})
        fields = "mapper", "prg_rom", "chr_rom"
        if result[16:] == sound[16:] and all(wanted[field] == got.get(field) for field in fields):
            return True
        self.assertTrue(report["verdict"] == "broken" or "ambiguous-mapper" in ids(report), report)
        return False

    def restored_share(self, known):
        lot, restored = random.Random(13), {kind: [] for kind in DAMAGE}
        for kind, how in DAMAGE.items():
            for board in lot.sample(BOARDS, 6):
                sound = cartridge(*board)
                self.put("db", databases.nes20db(("Game", as_nes2(sound))))
                with self.subTest(kind, board=board):
                    options = ("--db", "db") if known else ("--no-db",)
                    restored[kind].append(self.is_restored(sound, how(sound, lot), *options))
        return restored

    def test_an_unknown_game_comes_back_or_is_refused(self):
        restored = self.restored_share(known=False)
        for kind in "halved", "exchanged", "junk", "banks appended", "padded":
            self.assertGreaterEqual(sum(restored[kind]), 5, kind)

    def test_a_known_game_comes_back_unless_bytes_are_gone(self):
        restored = self.restored_share(known=True)
        self.assertFalse(any(restored.pop("banks cut off")))
        self.assertEqual([kind for kind, results in restored.items() if not all(results)], [])

    def test_the_true_sizes_are_named_and_nothing_is_cut(self):
        for board in BOARDS:
            sound = cartridge(*board)
            for image in {damage.counts_exchanged(sound), damage.prg_count_halved(sound)} - {sound}:
                if (board[1], image[4]) == (16, 0) and image[5] == sound[5]:
                    continue  # A count of 0 has a finding of its own.
                with self.subTest(board=board, counts=image[4:6].hex()):
                    report = self.json("check", "-", stdin=image, status=1)
                    finding = report["findings"][ids(report).index("sizes-contradicted")]
                    self.assertEqual(self.made("set", image, *finding["remedy"]["edits"]), sound)
                    self.assertEqual(self.made("fix", image, "--trim", "--pad", status=1), image)

    def test_junk_over_the_upper_bits_of_the_mapper(self):
        for board in BOARDS:
            with self.subTest(board):
                sound = cartridge(*board)
                report = self.json("fix", self.put("g.nes", dirty(sound)), "--no-db", "-w")
                self.assertEqual(self.get("g.nes"), sound if board[0] < 16 else dirty(sound))
                self.assertEqual("ambiguous-mapper" in ids(report), board[0] > 15)

    def test_no_command_writes_a_mapper_that_is_in_doubt(self):
        self.put("g.nes", dirty(cartridge(28, 128, 0)))
        self.put("p.ips", b"PATCH\0\1\0\0\1xEOF")
        for command in "convert g.nes --to nes2", "set g.nes timing=pal", "patch g.nes p.ips":
            self.refused("mapper=28", *command.split(), "-o", "out.nes")
        self.nesrom("set", "g.nes", "mapper=12", "-w")
        self.assertEqual(self.get("g.nes")[:16], header("0800c0"))


class KnownGames(Case):
    GAME = header("02010108 00000000 00000001") + ines()[16:]

    def setUp(self):
        super().setUp()
        self.put("db", databases.nes20db(("Game", self.GAME)))

    def test_it_is_found_from_the_end_of_the_file(self):
        body = self.GAME[16:]
        for front in (
            *(self.GAME[:n] for n in (4, 8, 10, 15)),
            self.GAME[:16] + b"\r\n",
            self.GAME[:16].hex().encode(),
        ):
            with self.subTest(front):
                report = self.json("check", self.put("g.nes", front + body), "--db", "db", status=1)
                self.assertEqual(
                    {f["repair"] for f in report["findings"]}, {"nesrom fix g.nes --db db -w"}
                )
                self.nesrom("fix", "g.nes", "--db", "db", "-w")
                self.assertEqual(self.get("g.nes"), self.GAME)

    def test_8_kib_twice_over_is_an_overdump(self):
        small = program(8 * K)
        doubled = header("010101") + small * 2 + noise(8 * K)
        right = header("34010108 000f0000 00000001") + small + noise(8 * K)
        self.put(
            "db",
            databases.nes20db(("Tiny", right)).replace(
                'prgrom size="851968"', 'prgrom size="8192"'
            ),
        )
        for options, repair in ((), None), (("--db", "db"), "nesrom fix g.nes --trim --db db -w"):
            (finding,) = self.json("check", self.put("g.nes", doubled), *options)["findings"]
            self.has(finding, id="overdump", severity="note", repair=repair)
        self.assertEqual(self.made("fix", doubled, "--trim", "--db", "db"), right)
