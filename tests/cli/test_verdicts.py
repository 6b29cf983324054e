"""Verdicts, the impact of changes, and what `check` prints for a folder."""

import re
import shlex

import databases
from containers import ffe, unif
from harness import Case, K, dirty, header, ids, ines, needs_shared, noise, program, SHARED

BODY = ines(4, 128 * K, 128 * K)[16:]
# An MMC6 game: submapper 1, with 1 KiB of save RAM.
MMC6 = header("08104208 10004000 00000001") + BODY
NROM = header("02010108 00000000 00000001") + ines(seed=5)[16:]


class Verdicts(Case):
    def setUp(self):
        super().setUp()
        self.nesrom(
            "db", "add", self.put("../db.xml", databases.nes20db(("Isles", MMC6), ("Plain", NROM)))
        )

    def test_each_verdict_and_that_fix_keeps_its_word(self):
        for number, (verdict, image) in enumerate([
            ("verified", MMC6),
            ("verified", header("020101") + NROM[16:]),
            ("verified", NROM + b"Title".ljust(128, b"\0")),
            ("verified", unif("NES-NROM-256", PRG0=NROM[16 : -8 * K], CHR0=NROM[-8 * K :], MIRR=b"\1")),
            ("plausible", ines()),
            ("plausible", ines() + noise(100)),
            ("repairable", header("081042") + BODY),
            ("repairable", header("020100") + NROM[16:]),
            ("repairable", header("040101") + NROM[16:]),
            ("repairable", NROM[16:]),
            ("repairable", dirty(NROM)),
            ("repairable", dirty(ines())),
            ("repairable", header("0201") + ines()),
            ("broken", ines()[:-100]),
            ("broken", dirty(ines()[:-100])),
            ("broken", header("0201") + bytes(40 * K)),
            ("broken", ines()[16:]),
            ("broken", ines()[:10]),
        ]):  # fmt: skip
            with self.subTest(number, verdict=verdict):
                for command in "check", "info":
                    self.has(self.json(command, "-", stdin=image, status=None), verdict=verdict)
                fixed = self.nesrom(
                    "fix", "-", "-o", "-", stdin=image, status=int(verdict == "broken")
                )
                if verdict == "repairable":
                    self.assertIn(self.info(fixed.stdout)["verdict"], ("verified", "plausible"))

    def test_the_text_gives_the_grounds_and_never_says_clean(self):
        for image, words in [
            (NROM, "verified: nes20db 2024-05-06 knows it as a good dump"),
            (ines(), "plausible: it has no error, and no database knows it"),
            (
                header("081042") + BODY,
                "repairable: .*submapper.*prg_nvram.*\n +repair: nesrom fix g.nes -w",
            ),
            (ines()[:-1], "broken: .*truncated"),
        ]:
            for command in "check", "info":
                out = self.nesrom(command, self.put("g.nes", image), status=None).out
                self.assertRegex(out, words)
                self.assertNotRegex(out, r"clean\n")

    def test_a_name_alone_verifies_nothing(self):
        self.put("names.dat", databases.dat(("Named", ines()), headered=False))
        self.has(self.info(ines(), "--db", "names.dat"), verdict="plausible")
        self.put("whole.dat", databases.clrmamepro(("Named", ines())))
        self.has(self.info(ines(), "--db", "whole.dat"), verdict="verified")

    def test_neither_a_silenced_check_nor_a_device_changes_the_verdict(self):
        self.has(self.info(ines()[:-1], "-Wno-truncated"), verdict="broken", findings=[])
        report = self.json("check", "-", "--target", "powerpak", stdin=NROM, status=1)
        self.has(report, verdict="verified", loads=False, loading="will-not-load")

    def impacts(self, command, image, *words):
        report = self.json(command, "-", *words, stdin=image)
        return {change["field"]: change["impact"] for change in report["changes"]}

    def test_the_impact_of_each_change(self):
        self.has(self.impacts("fix", header("081040") + BODY), submapper="game", battery="saves",
                 prg_nvram="saves", expansion="cosmetic", format="cosmetic")  # fmt: skip
        self.has(
            self.impacts("fix", header("020100") + NROM[16:]), mirroring="game", prg_ram="cosmetic"
        )
        self.has(
            self.impacts("fix", dirty(ines()) + noise(9), "--trim"), junk="game", tail="cosmetic"
        )
        self.has(self.impacts("fix", ines()[:10] + b"Ni0330" + ines()[16:]), junk="cosmetic")
        self.has(self.impacts("fix", NROM[16:]), format="game")
        # The MMC3 sets the mirroring itself.
        self.has(
            self.impacts("set", MMC6, "mirroring=V", "timing=pal"),
            mirroring="cosmetic",
            timing="game",
        )

    def folder(self):
        for n in range(20):
            self.put(f"r/fine{n}.nes", ines(seed=10 + n) + noise(9))
        self.put("r/a.nes", dirty(ines()))
        self.put("r/known.nes", header("020101") + NROM[16:])
        self.put("r/y.nes", header("02004008 00000702") + program(32 * K))
        self.put("r/z.nes", ines()[:-1])

    def test_a_folder_has_the_broken_first_and_ends_with_the_next_command(self):
        self.folder()
        lines = self.nesrom("check", "r", status=1).out.splitlines()
        self.assertEqual(
            re.findall(r"r/\w+\.nes", "\n".join(lines)), ["r/z.nes", "r/a.nes", "r/y.nes"]
        )
        self.assertLess(len(lines), 14)
        self.assertIn(
            "24 images, 1 known to a database, 1 verified, 21 plausible, 1 repairable, 1 broken.",
            lines,
        )
        self.assertRegex(lines[-2], "^20 files have only cosmetic findings")
        self.nesrom(*shlex.split(lines[-1].split(": nesrom ")[1]), status=1)
        self.assertEqual(self.get("r/a.nes"), ines())
        last = self.nesrom("check", "r", status=1).out.splitlines()[-1]
        self.assertIn(
            "[truncated]", self.nesrom(*shlex.split(last.split(": nesrom ")[1]), status=1).out
        )

    def test_verbose_and_strict_show_what_is_cosmetic(self):
        self.folder()
        for option in "--verbose", "--strict":
            self.assertEqual(
                self.nesrom("check", "r", option, status=1).out.count("[trailing-data]"), 20
            )

    def test_fix_ends_with_the_repairs_that_matter(self):
        self.folder()
        closing = self.nesrom("fix", "r", status=1).out.split("The repairs that matter")[1]
        self.assertEqual(re.findall(r"r/\w+\.nes", closing), ["r/a.nes"])
        self.assertIn("2 would change (1 only cosmetically)", closing)


class ListedAsBad(Case):
    def test_each_way_to_mark_a_bad_dump(self):
        game = "Game", NROM
        for text in [
            databases.nes20db(game).replace("Homebrew", "Bad Dumps"),
            databases.dat(game).replace("<rom ", '<rom status="baddump" '),
            databases.dat(("Game (USA) [b]", NROM), headered=False),
            databases.clrmamepro(game).replace(" size ", " flags baddump size "),
            databases.cartdb(game).replace("<cartridge ", '<cartridge dump="bad" '),
        ]:
            with self.subTest(text[:40]):
                self.nesrom("db", "add", self.put("db", text))
                report = self.json("check", "-", stdin=NROM)
                self.has(
                    report["findings"][ids(report).index("known-bad-dump")],
                    severity="warning",
                    repair=None,
                )
                self.has(report, verdict="broken")

    def test_a_name_that_only_looks_like_the_tag(self):
        self.put("db", databases.nes20db(("Game [bugfix] [blargg]", NROM)))
        self.has(self.info(NROM, "--db", "db"), verdict="verified")

    def test_the_mark_and_the_name_survive_an_export(self):
        self.put(
            "db",
            databases.nes20db(("Cat &amp; Mouse &amp;lt;", NROM)).replace("Homebrew", "Bad Dumps"),
        )
        self.put("again", self.nesrom("db", "export", "--xml", "--no-db", "--db", "db").stdout)
        for name in "db", "again":
            self.has(self.info(NROM, "--db", name)["match"], name="Cat & Mouse &lt;", bad_dump=True)

    @needs_shared
    def test_the_real_database(self):
        path = SHARED / "databases/nes20db-2021-12-25.xml"
        games = self.lines("db", "export", "--no-db", "--db", path)
        self.assertGreaterEqual(
            sum(game["bad_dump"] for game in games), path.read_text().count("<!-- Bad Dumps")
        )
        self.assertLess(sum(game["bad_dump"] for game in games), 230)
        self.assertFalse([game["name"] for game in games if "&amp;" in game["name"]])


class WrongName(Case):
    def test_another_container_named_nes(self):
        game = ines()
        for image in [
            noise(48) + b"NES\0" + game[4:] + noise(48),
            unif("NES-NROM-256", PRG0=game[16 : -8 * K], CHR0=game[-8 * K :]),
            ffe("80e0", game[16:]),
        ]:
            with self.subTest(image[:4]):
                self.assertNotIn(
                    "needs-conversion", ids(self.json("check", self.put("g.bin", image)))
                )
                report = self.json("check", self.put("g.nes", image), status=1)
                self.has(
                    report["findings"][ids(report).index("needs-conversion")],
                    severity="error",
                    repair="nesrom fix g.nes -w",
                )
                self.has(report, verdict="repairable")
                self.nesrom("fix", "g.nes", "-o", "out.nes", "--force")
                self.assertEqual(self.get("out.nes")[16:], game[16:])
                self.has(self.json("check", "out.nes"), verdict="plausible", format="nes2")
