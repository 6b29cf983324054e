"""What a dirty contact does to a dump, and a program that does not start."""

import damage
import databases
from cartridges import c_program, game, needs_cc65, tiles
from harness import Case, K, header, ids, ines, noise, program


def messages(report, check, severity="error"):
    return [
        f["message"] for f in report["findings"] if (f["id"], f["severity"]) == (check, severity)
    ]


class Contacts(Case):
    SOUND = ines(4, 128 * K, 32 * K)

    def names(self, image, check, words):
        report = self.json("check", "-", stdin=image, status=1)
        (message,) = messages(report, check)
        self.assertRegex(message, f"{words}.*contacts.*dump it again")
        self.assertEqual((ids(report), report["verdict"]), ([check], "broken"))

    def test_each_data_line(self):
        for chip, line, high in (
            (c, n, h) for c in ("PRG", "CHR") for n in range(8) for h in (True, False)
        ):
            with self.subTest(chip=chip, line=line, high=high):
                # Graphics have blank and solid tiles.
                sound = self.SOUND[:-32] + bytes(16) + b"\xff" * 16
                image = damage.stuck_data_line(sound, chip, line, high)
                self.names(
                    image, "stuck-data-line", f"{chip} D{line} is stuck {'high' if high else 'low'}"
                )

    def test_each_address_line(self):
        for chip, lines in ("PRG", range(12)), ("CHR", (1, 2, 4, 5, 6, 7, 8, 9)):
            for line in lines:
                with self.subTest(chip=chip, line=line):
                    image = damage.stuck_address_line(self.SOUND, chip, line, line % 2)
                    self.names(image, "stuck-address-line", f"{chip} A{line} is stuck")

    def test_two_lines_at_once(self):
        image = damage.stuck_data_line(
            damage.stuck_data_line(ines(), "PRG", 1, True), "PRG", 6, False
        )
        found = messages(self.info(image), "stuck-data-line")
        self.assertEqual(
            [message[10:26] for message in found], ["PRG D1 is stuck ", "PRG D6 is stuck "]
        )

    def test_blank_roms(self):
        for fill in b"\0", b"\xff":
            self.names(
                header("0201") + fill * 32 * K + noise(8 * K), "blank-rom", "PRG-ROM is blank"
            )
            # Music and test programs have a blank CHR-ROM, and are sound.
            report = self.json("check", "-", stdin=ines()[: -8 * K] + fill * 8 * K)
            self.assertTrue(messages(report, "blank-rom", "warning"))

    def test_a_padded_program_is_not_called_sound(self):
        padded = self.made("fix", ines(2, 128 * K, 0)[: 64 * K], "--pad", status=1)
        self.has(self.info(padded), verdict="broken")

    def test_what_only_looks_like_a_fault(self):
        font = bytes(byte & 0xFE for byte in noise(96 * 16)).ljust(8 * K, b"\0")
        equal_planes = damage.stuck_address_line(ines(), "CHR", 3, False)[-8 * K :]
        for image in [
            header("0201") + program(32 * K) + font,
            header("0201") + program(32 * K) + equal_planes,
            header("0101") + program(2 * K) * 8 + tiles(8 * K),
            header("0101")
            + b"\xff" * (16 * K - 8)
            + bytes.fromhex("4cf8ff f8ff f8ff f8")
            + tiles(8 * K),
        ]:
            self.assertEqual(set(ids(self.info(image))) - {"overdump"}, set())

    def test_a_database_overrules_the_bytes(self):
        image = damage.stuck_data_line(
            header("02010008 00000000 00000001") + ines()[16:], "PRG", 3, True
        )
        self.put("db", databases.nes20db(("Odd but real", image)))
        self.has(self.info(image, "--db", "db"), verdict="verified")


@needs_cc65
class Running(Case):
    def deep(self, image, status):
        return self.json("check", "-", "--deep", stdin=image, status=status)

    def test_a_program_that_crashes_at_its_start(self):
        sound = header("0201") + game(0, 32, 8)
        vector = 16 + 32 * K - 4
        for image in sound[:vector] + b"\0\3" + sound[vector + 2 :], ines(), ines(4, 128 * K):
            self.assertEqual(ids(self.json("check", "-", stdin=image)), [])
            report = self.deep(image, 1)
            self.assertEqual((ids(report), report["verdict"]), (["does-not-run"], "broken"))

    def test_sound_programs_run(self):
        for image in (
            header("0201") + c_program(),
            header("080070") + game(7, 128, 0),
            header("081040") + game(4, 128, 128),
        ):
            self.has(self.deep(image, 0), verdict="plausible")

    def test_a_board_that_is_not_modelled_is_not_judged(self):
        self.has(self.deep(ines(228, 128 * K), 0), verdict="plausible")

    def test_music_for_a_sound_chip_may_be_on_nrom(self):
        self.assertEqual(ids(self.deep(header("0201") + game(69, 32, 8, music=True), 0)), [])
