"""The Nintendo header: reading, validation and stamping."""

import json
import famicombox
from harness import BUILD, Case, K, header, ids, ines, noise, with_header

SIZES = {
    0: (16, 32), 3: (16, 32), 2: (32, 64, 128, 256), 66: (32, 64, 128), 7: (128, 256), 34: (64, 128),
    1: (32, 128, 256, 512), 4: (32, 128, 256, 512), 9: (128,), 10: (128, 256), 21: (128, 256), 22: (128,),
    24: (128, 256), 69: (128, 256), 73: (128,), 75: (128,), 85: (128, 512),
}  # fmt: skip


def roomy(mapper, kib, flags=0, seed=0):
    """Noise, with a $00 at the start and the linker's fill at the end of every 8 KiB."""
    pages = [
        b"\0" + noise(8 * K - 401, seed + n) + b"\xff" * 394 + noise(6, n) for n in range(kib // 8)
    ]
    if mapper in (21, 24, 69, 75, 85):
        pages[:-1] = [page[:-6] + b"\xff" * 6 for page in pages[:-1]]
    image = ines(mapper, kib * K, flags=flags)
    return image[: -(kib + 8) * K] + b"".join(pages) + image[-8 * K :]


def nrom(block, fill=b"\0"):
    """16 KiB of one byte, with `block` at $FFE0."""
    return header("010101") + fill * (16 * K - 32) + block.ljust(32, b"\0") + bytes(8 * K)


def fields(title, tail):
    return title.rjust(16, b"\0") + bytes.fromhex(tail)


# "AB" is $41 + $42 = $83. The fields $10 (16 KiB), 1 (ASCII), 1 (length) and 1 (Nintendo) are
# $13, so the validation byte is $ED, and they add $100. The checksum is $0183.
BY_HAND = fields(b"AB", "0183 0000 10 00 01 01 01 ed")


class Reading(Case):
    def test_fields(self):
        report = self.info(nrom(BY_HAND))
        self.has(
            report["nintendo_header"],
            title="AB",
            valid=True,
            prg_checksum=0x183,
            prg_checksum_actual=0x183,
            prg_size=16 * K,
            chr_type="rom",
            board="NROM",
            mirroring="vertical",
            licensee_name="Nintendo",
        )
        self.assertNotIn("nintendo-header-mismatch", ids(report))

    def test_titles_as_real_games_have_them(self):
        for block, title in [
            (fields(b"ZELDA", "1234 0000 10 00 01 03 01 00"), "ZELDA"),
            (fields(b"ZELDA", "1234 0000 10 00 01 05 01 00"), "ZELDA"),
            (fields(b"ZELDA".ljust(16, b"\xff"), "1234 0000 10 00 01 04 01 00"), "ZELDA"),
            (fields(b"ZELDA".ljust(16), "1234 0000 10 00 01 0f 01 00"), "ZELDA"),
            (fields(b"A", "1234 0000 10 00 01 00 01 00"), "A"),
            (fields(b"HIJKZELDA", "1234 0000 10 00 01 04 01 00"), "ZELDA"),
            (fields(b"\xcf\xd8\xb5\\", "1234 0000 10 00 02 03 01 00"), "ﾏﾘｵ¥"),
        ]:
            self.has(self.info(nrom(block))["nintendo_header"], title=title, valid=False)
        self.assertIn("validation byte fails", self.nesrom("info", "-", stdin=nrom(block)).out)

    def test_padding_and_noise_are_no_header(self):
        for block in (bytes(26), b"\xff" * 26, *(noise(26, n) for n in range(20))):
            self.assertIsNone(self.info(nrom(block))["nintendo_header"])

    def test_contradictions(self):
        image = nrom(fields(b"AB", "0183 0000 38 82 01 01 01 43"))
        (finding,) = self.info(image, "-Wno-blank-rom")["findings"]
        self.has(finding, id="nintendo-header-mismatch", severity="note")
        self.assertRegex(finding["message"], "128 KiB PRG.*CHR-RAM.*UNROM.*horizontal")


class Checking(Case):
    def verdict(self, image):
        done = self.nesrom("famicombox", "check", "-", "--json", stdin=image, status=None)
        report = json.loads(done.out)
        self.assertEqual(done.returncode, int(report.get("verdict") != "accepted"))
        return report

    def test_sums_worked_out_by_hand(self):
        self.has(self.verdict(nrom(BY_HAND)), verdict="accepted", title="AB")
        # 16,352 more bytes of 1 add $3FE0. The database's sum keeps the checksum's $01 and $83.
        report = self.verdict(nrom(BY_HAND, b"\1"))
        self.has(report, verdict="rejected", database_checksum=0x183 + 0x3FE0 + 0x84)
        self.has(
            report["steps"][3], passed=False, expected="$0183", actual="$4163 (NROM, $C000-$FFFF)"
        )
        self.assertEqual(len(self.verdict(nrom(BY_HAND[:-1] + b"\0"))["steps"]), 3)

    def test_a_one_letter_title_shows_as_blanks(self):
        self.has(
            self.verdict(nrom(fields(b"A", "0141 0000 10 00 01 00 01 ee"))),
            verdict="accepted",
            title="",
        )

    def test_the_real_board_counts_and_not_the_claim(self):
        prg = nrom(fields(b"AB", "0183 0000 10 04 01 01 01 e9"))[16 : 16 + 16 * K]
        for mapper, verdict in [(2, "accepted"), (1, "power-on-dependent"), (5, "unknown-board")]:
            image = ines(mapper, 32 * K, 0)[:16] + noise(16 * K) + prg
            self.assertEqual(self.verdict(image)["verdict"], verdict)

    def test_mmc3_depends_on_where_the_first_zero_is(self):
        image = bytearray(self.stamped(roomy(4, 128)))
        at = 16 + 112 * K
        image[at : at + 2] = image[at + 1], 0
        self.assertEqual(self.verdict(image)["verdict"], "power-on-dependent")

    def stamped(self, image, *arguments, title="TEST CART"):
        return self.nesrom(
            "famicombox", "stamp", "-", "--title", title, *arguments, "-o", "-", stdin=image
        ).stdout

    def test_a_stamp_worked_out_by_hand(self):
        self.assertEqual(self.stamped(nrom(b""), "--licensee", "1", title="ab"), nrom(BY_HAND))

    def test_every_board_at_every_size(self):
        for mapper, kib, trainer in ((m, k, t) for m in SIZES for k in SIZES[m] for t in (0, 512)):
            with self.subTest(mapper=mapper, kib=kib, trainer=trainer):
                image = roomy(mapper, kib, flags=trainer and 4, seed=trainer)
                made, start = self.stamped(image), 16 + trainer
                self.assertEqual(
                    (made[:start], made[-8 * K - 6 :]), (image[:start], image[-8 * K - 6 :])
                )
                self.assertTrue(famicombox.always_accepts(mapper, made[start : -8 * K]))
                self.has(self.verdict(made), verdict="accepted", title="TEST CART")
                self.assertEqual(self.stamped(made), made)
                self.has(self.verdict(self.stamped(made, title="X")), verdict="accepted", title="X")
                damaged = bytearray(made)
                damaged[start + 0x4100 if mapper in (2, 7, 34) else -8 * K - 999] ^= 0x40
                # The firmware sums only eight of UOROM's banks, so it may miss this byte.
                unnoticed = kib == 256 and famicombox.always_accepts(
                    mapper, damaged[start : -8 * K]
                )
                self.assertEqual(self.verdict(damaged)["verdict"] == "accepted", unnoticed)

    def test_unrom_keeps_its_own_board_type(self):
        for kib, seed in ((k, s) for k in (64, 256) for s in range(0, 800, 100)):
            made = self.stamped(roomy(2, kib, seed=seed))
            self.assertEqual(made[-8 * K - 11] & 0x7F, 2)
            self.assertTrue(famicombox.always_accepts(2, made[16 : -8 * K]))
            self.assertEqual(
                self.verdict(made[:99] + bytes([made[99] ^ 0x40]) + made[100:])["verdict"],
                "rejected",
            )

    def test_a_stamp_that_needed_the_spare_byte_stays(self):
        image = header("080051 10") + b"\xff" * 128 * K
        once = self.stamped(image, title="MY GAME")
        self.assertEqual(self.stamped(once, title="MY GAME"), once)

    def test_force_says_what_it_overwrites(self):
        self.put("a.nes", nrom(noise(26)))
        out = self.nesrom("famicombox", "stamp", "a.nes", "--title", "AB", "--force").out
        self.assertIn("first at $FFEE in bank 0", out)

    def test_a_named_spare_byte(self):
        image = roomy(2, 64)
        made = self.stamped(image, "--spare", "$FFD0", title="SIXTEEN LETTERS!")
        changed = {
            i - len(image) + 8 * K + 0x10000 for i in range(len(image)) if image[i] != made[i]
        }
        self.assertEqual(changed - set(range(0xFFE0, 0xFFFA)), {0xFFD0})
        self.assertTrue(famicombox.always_accepts(2, made[16 : -8 * K]))

    def test_8_kib_nrom(self):
        made = self.stamped(header("34000008000f0007") + roomy(0, 16)[16 : 16 + 8 * K])
        self.assertTrue(famicombox.always_accepts(0, made[16:]))

    def test_refusals_say_what_to_change(self):
        stamp = ("famicombox", "stamp", "a.nes", "-w", "--title")
        image = bytearray(roomy(1, 128))
        image[16 + 3 * 16 * K - 12] = 0xA9
        self.put("a.nes", image)
        self.refused("bank 2 (of 16 KiB) has what looks like code or data at $FFF4", *stamp, "T")
        self.refused("16 characters", *stamp, "T" * 17, status=2)
        self.refused("cannot hold '@'", *stamp, "A@B", status=2)
        self.nesrom(*stamp, "T", "--force")
        self.nesrom("famicombox", "check", "a.nes")
        self.put("a.nes", ines(69, 128 * K))
        self.refused("320 bytes", *stamp, "T")
        self.put("a.nes", roomy(4, 32).replace(b"\0" + noise(9, 2)[:1], b"\1\0"))
        self.refused("put a $00 byte there", *stamp, "T")
        self.put("a.nes", with_header("020150", 16 + 40 * K))
        self.refused("not modelled", *stamp, "T")

    def test_a_cartridge_built_with_cc65(self):
        made = self.stamped((BUILD / "examples/hello.nes").read_bytes())
        self.assertTrue(famicombox.always_accepts(0, made[16 : -8 * K]))
