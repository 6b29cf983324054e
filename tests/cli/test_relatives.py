"""A hack that shares its whole PRG or its whole CHR with a known game is guessed from that game."""

import databases
from cartridges import game, needs_cc65
from harness import Case, K, header, noise

VERTICAL_BATTERY_PAL = header("020103080000700001")


def changed(data, at):
    return data[:at] + bytes([data[at] ^ 0xFF]) + data[at + 1 :]


@needs_cc65
class Relatives(Case):
    def setUp(self):
        super().setUp()
        self.prg, self.chr = game(0, 32, 8)[: 32 * K], noise(8 * K)
        self.original = VERTICAL_BATTERY_PAL + self.prg + self.chr
        self.new_graphics = self.prg + changed(self.chr, 100)
        self.new_text = changed(self.prg, 1000) + self.chr

    def know(self, *games, form=databases.nes20db):
        self.nesrom("db", "add", self.put("known.xml", form(*games)))

    def guess(self, body, *options):
        return self.json("guess", "-", *options, stdin=body)

    def test_the_same_program_has_the_same_header(self):
        self.know(("Quest (Europe)", self.original))
        found = self.guess(self.new_graphics)
        self.has(found["relative"], name="Quest (Europe)", shares="prg")
        self.has(found["candidates"][0], confidence="high", doubts=[])
        written = self.made("convert", self.new_graphics, "--to", "nes2", "--guess")
        self.assertEqual(written[:13].hex(), self.original[:13].hex())
        self.assertTrue(written[16:] == self.new_graphics)

    def test_the_same_graphics_give_what_the_run_leaves_open(self):
        self.know(("Quest", self.original))
        found = self.guess(self.new_text)
        self.has(found["relative"], name="Quest", shares="chr")
        self.has(found["candidates"][0]["header"], mapper=0, mirroring="vertical", battery=True)

    def test_a_cartridge_database_serves_too(self):
        self.know(("Quest", self.original), form=databases.cartdb)
        self.has(self.guess(self.new_graphics)["relative"], name="Quest", shares="prg")

    def test_the_text_and_info_say_so(self):
        self.know(("Quest", self.original))
        text = self.nesrom("guess", self.put("hack.bin", self.new_text)).out
        self.assertIn("same CHR-ROM as Quest", text)
        hack = VERTICAL_BATTERY_PAL + self.new_graphics
        self.has(self.info(hack)["relative"], name="Quest", shares="prg")
        self.has(self.info(self.original), relative=None)

    def test_no_db_means_no_relative(self):
        self.know(("Quest", self.original))
        self.has(self.guess(self.new_graphics, "--no-db"), relative=None)

    def test_a_board_that_no_run_can_try(self):
        prg = noise(128 * K, 1)
        self.know(("Rare", header("08012098") + prg + self.chr))
        best = self.guess(prg + changed(self.chr, 0))["candidates"][0]
        self.has(best["header"], mapper=146, prg_rom=128 * K, chr_rom=8 * K)

    def test_a_hack_for_another_board_is_not_given_its_relatives(self):
        hack = game(4, 32, 8)[: 32 * K] + self.chr
        self.know(("Quest", self.original))
        found = self.guess(hack)
        self.has(found["relative"], shares="chr")
        self.has(found["candidates"][0]["header"], mapper=4)

    def test_blank_graphics_prove_nothing(self):
        blank = noise(32) + bytes(8 * K - 32)
        self.know(("Quest", VERTICAL_BATTERY_PAL + self.prg + blank))
        self.has(self.guess(changed(self.prg, 1000) + blank), relative=None)

    def test_stock_graphics_prove_nothing_but_one_games_versions_do(self):
        def versions(name):
            return [
                (name.format(n), VERTICAL_BATTERY_PAL + changed(self.prg, n) + self.chr)
                for n in range(4)
            ]

        stock = self.put("stock.xml", databases.nes20db(*versions("Game {}")))
        self.has(self.guess(self.new_text, "--db", stock), relative=None)
        one_game = self.put("one.xml", databases.nes20db(*versions("Quest (Rev {})")))
        self.has(self.guess(self.new_text, "--db", one_game)["relative"], shares="chr")

    def test_graphics_on_two_boards_prove_nothing(self):
        other = header("02011008") + changed(self.prg, 0) + self.chr
        self.know(("Quest", self.original), ("Quest (Alt)", other))
        self.has(self.guess(self.new_text), relative=None)
