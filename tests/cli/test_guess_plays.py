"""A guessed header makes the game play. Nestopia is the judge, as in bench/guess_accuracy.py."""

import functools
import shlex
import unittest

import emulator
from cartridges import game, needs_cc65, scene
from harness import Case, K, header

needs_nestopia = unittest.skipUnless(emulator.CORE, "libretro-nestopia is not installed")
VERTICAL, BATTERY, FOUR_SCREEN = 1, 2, 8
NROM = (0, 32, 8)


def own_header(board, flags=0, submapper=0, work_ram=False, chr_ram_kib=8):
    """NES 2.0, in which a RAM size is 64 shifted left by its field."""
    mapper, prg_kib, chr_kib = board
    prg_ram = 0x70 if flags & BATTERY else 7 * work_ram
    chr_ram = 0 if chr_kib else (chr_ram_kib * K // 64).bit_length() - 1
    fields = [prg_kib // 16, chr_kib // 8, mapper % 16 << 4 | flags, mapper & 0xF0 | 8]
    return header(bytes([*fields, submapper << 4, 0, prg_ram, chr_ram]).hex())


@functools.cache
def frames(image, count):
    return emulator.frames(image, count=count)


class Guessing(Case):
    def guessed(self, body):
        return self.made("convert", body, "--to", "nes2", "--guess", "--no-db")

    def best(self, body):
        return self.json("guess", "-", "--no-db", stdin=body)["candidates"][0]


@needs_cc65
@needs_nestopia
class Judged(Guessing):
    def plays(self, body, right, wrong, count=100):
        """`wrong` is a near miss, which the judge must tell from the right header."""
        expected = frames(right + body, count)
        self.assertTrue(emulator.shows_a_picture(expected))
        self.assertTrue(frames(wrong + body, count) != expected, "the judge cannot tell")
        image = self.guessed(body)
        self.assertTrue(frames(image, count) == expected, image[:16].hex(" "))

    def plays_with_mirroring(self, flags, count=100, board=NROM, **picture):
        body = scene(board, **picture)
        self.plays(body, own_header(board, flags), own_header(board, flags ^ VERTICAL), count)
        return self.best(body)

    def test_two_pictures_and_a_scroll_across_them(self):
        for board in NROM, (3, 32, 32), (2, 128, 0):
            with self.subTest(board):
                best = self.plays_with_mirroring(VERTICAL, board=board, pictures=(0, 1), across=2)
                self.has(best, confidence="high", doubts=[])
                best = self.plays_with_mirroring(0, board=board, pictures=(0, 2), down=2)
                self.has(best, confidence="high", doubts=[])

    def test_one_picture_that_scrolls_round_must_repeat(self):
        self.plays_with_mirroring(0, across=1)
        self.plays_with_mirroring(VERTICAL, down=1)

    def test_a_picture_written_twice(self):
        # Scrolled downwards, the first is followed by itself or by nothing.
        best = self.plays_with_mirroring(VERTICAL, pictures=(0, 1), alike=True, across=2, down=1)
        self.assertIn("writes the same picture to $2000 and $2400", best["evidence"])
        best = self.plays_with_mirroring(0, pictures=(0, 2), alike=True, across=1, down=2)
        self.assertIn("writes the same picture to $2000 and $2800", best["evidence"])

    def test_a_scroll_behind_a_title_screen(self):
        best = self.plays_with_mirroring(0, 520, pictures=(0, 2), down=2, title=True)
        self.has(best, confidence="high")

    def test_four_screens(self):
        picture = {"pictures": range(4), "across": 2, "down": 2}
        for board in NROM, (2, 128, 0), (4, 128, 32):
            with self.subTest(board):
                body = scene(board, **picture)
                self.plays(body, own_header(board, FOUR_SCREEN), own_header(board))

    def test_one_screen(self):
        board = 7, 128, 0
        self.plays(scene(board, one_screen=True), own_header(board), own_header((34, 128, 0)))

    def test_unrom_512_without_bus_conflicts(self):
        board = 30, 512, 0
        self.plays(scene(board), own_header(board, BATTERY), own_header(board))

    def test_chr_ram_in_banks(self):
        board = 30, 512, 0
        body = scene(board, chr_ram_kib=32, guarded=True)
        self.plays(body, own_header(board, chr_ram_kib=32), own_header((2, 512, 0)))

    def test_work_ram(self):
        for board in NROM, (2, 128, 0), (3, 32, 32):
            with self.subTest(board):
                body = scene(board, work_ram=True)
                self.plays(body, own_header(board, work_ram=True), own_header(board))

    def test_banks_of_4_kib(self):
        board = 31, 128, 0
        self.plays(scene(board), own_header(board), own_header((2, 128, 0)))

    def test_mapper_chips(self):
        for board, rival in ((1, 128, 128), 4), ((4, 128, 128), 1), ((28, 128, 0), 1):
            with self.subTest(board):
                self.plays(scene(board), own_header(board), own_header((rival, *board[1:])))


@needs_cc65
class Fields(Guessing):
    """What Nestopia does not emulate, or gives to every game. The values are the NESdev wiki's."""

    def header_of(self, body):
        return self.info(self.guessed(body), "--no-db")["header"]

    def test_bus_conflicts(self):
        for board in (2, 128, 0), (3, 32, 32), (7, 128, 0):
            for unguarded, submapper in (True, 1), (False, 2):
                with self.subTest(board, unguarded=unguarded):
                    body = scene(board, unguarded=unguarded, one_screen=board[0] == 7)
                    self.has(self.header_of(body), mapper=board[0], submapper=submapper)

    def test_nametables_of_unrom_512(self):
        for picture, flags in (
            ({"one_screen": True}, FOUR_SCREEN),
            ({"pictures": range(4), "across": 2, "down": 2}, FOUR_SCREEN | VERTICAL),
            ({"pictures": (0, 1), "across": 2}, VERTICAL),
        ):
            with self.subTest(picture):
                image = self.guessed(scene((30, 512, 0), guarded=True, **picture))
                self.assertEqual(image[6:8], bytes([0xE0 | flags, 0x18]))

    def test_gtrom_through_either_address(self):
        for mirrored_port in False, True:
            found = self.header_of(scene((111, 512, 0), mirrored_port=mirrored_port))
            self.has(found, mapper=111, prg_ram=0, chr_ram=32 * K)

    def test_chr_ram_of_an_mmc3(self):
        for size in 8, 32:
            found = self.header_of(scene((4, 128, 0), chr_ram_kib=size))
            self.has(found, mapper=4, chr_ram=size * K)

    def test_chr_of_unusual_sizes(self):
        for board in (3, 32, 24), (4, 128, 40), (1, 128, 24), (4, 64, 96):
            with self.subTest(board):
                found = self.header_of(game(*board))
                self.has(found, mapper=board[0], prg_rom=board[1] * K, chr_rom=board[2] * K)


@needs_cc65
class Doubts(Guessing):
    def test_a_still_picture_plays_under_either_mirroring(self):
        self.has(self.best(scene()), confidence="high", doubts=[])

    def test_code_that_no_run_reaches_tilts_the_mirroring_and_leaves_it_open(self):
        for table, flags in (1, VERTICAL), (2, 0):
            body = scene(secret=table)
            best = self.best(body)
            self.has(best, confidence="medium")
            self.has(best["header"], mirroring=None)
            self.assertEqual([doubt["field"] for doubt in best["doubts"]], ["mirroring"])
            self.assertEqual(self.guessed(body)[6], flags)

    def command_after(self, words, text):
        lines = text.splitlines()
        start = next(i for i, line in enumerate(lines) if words in line.lower())
        command = next(line for line in lines[start:] if "nesrom convert" in line)
        return shlex.split(command[command.index("nesrom convert") :])[1:]

    def test_the_command_for_the_other_mirroring_works_as_printed(self):
        name = self.put("my dump.bin", scene(secret=2))
        for arguments in ("guess", name), ("convert", name, "--to", "nes2", "--guess"):
            with self.subTest(arguments[0]):
                text = self.nesrom(*arguments).out
                self.nesrom(*self.command_after("if the picture is wrong", text), "--force")
                self.assertEqual(self.get("OUT")[6], VERTICAL)
                self.assertTrue(self.get("OUT")[16:] == self.get(name))

    def test_the_command_for_the_other_board_works_as_printed(self):
        text = self.nesrom("guess", self.put("dump.bin", game(34, 128, 0))).out
        self.nesrom(*self.command_after("the mapper is unknown", text))
        first = self.header_mapper(self.guessed(self.get("dump.bin")))
        self.assertEqual({first, self.header_mapper(self.get("OUT"))}, {7, 34})

    def header_mapper(self, image):
        return self.info(image)["header"]["mapper"]
