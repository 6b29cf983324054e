"""`resize`: banks keep their numbers, the fixed bank stays last, and CHR stays CHR."""

import random

from harness import Case, K, header, ids, ines, noise, program

BANKS = [program(16 * K, n) for n in range(4)]
BLANK = b"\xff" * 16 * K
TILES = noise(8 * K, 9)


def uxrom(*banks, mapper=2):
    return header(f"{len(banks):02x}01{mapper:x}0") + b"".join(banks) + TILES


A, B, C, D = BANKS


class Resize(Case):
    def test_growing(self):
        for banks, size, expected in [
            ((A, B), "64k", (A, B, A, B)),
            ((A, B, C), "64k", (A, B, C, C)),
            ((A, B), "48k", (A, B, B)),
            ((A, B, C, D), "96k", (A, B, C, D, C, D)),
        ]:
            self.assertEqual(
                self.made("resize", uxrom(*banks), f"prg_rom={size}"), uxrom(*expected)
            )

    def test_shrinking_drops_repeats_and_blank_banks(self):
        for banks in (A, B, A, B), (A, BLANK, BLANK, B), (A, B, BLANK, B), (A, B, BLANK, BLANK):
            self.assertEqual(self.made("resize", uxrom(*banks), "prg_rom=32k"), uxrom(A, B))

    def test_anything_else_is_a_loss(self):
        for banks, size, kept in [
            ((A, B, C, D), "prg_rom=32k", uxrom(A, D)),
            # Bank 2 would become A, and bank 1 the fixed one.
            ((A, B, B, B), "prg_rom=32k", uxrom(A, B)),
            ((A, A, A, B), "prg_rom=32k", uxrom(A, B)),
            ((A, B), "chr_rom=0", header("020020") + A + B),
        ]:
            self.refused("would lose", "resize", self.put("g.nes", uxrom(*banks)), size, "-w")
            self.assertEqual(self.made("resize", uxrom(*banks), size, "--lossy"), kept)

    def test_chr_and_what_surrounds_the_roms(self):
        title = b"Title".ljust(128, b"\0")
        image = ines(3, flags=4) + title
        grown = self.made("resize", image, "chr_rom=32k")
        self.assertEqual(
            grown, header("020434") + image[16:-128] + image[-128 - 8 * K : -128] * 3 + title
        )

    def test_nrom_keeps_its_vectors_at_the_end(self):
        image = header("35010008 000f") + program(24 * K) + TILES
        self.assertEqual(
            self.made("resize", image, "prg_rom=32k")[16:], b"\xff" * 8 * K + image[16:]
        )

    def test_a_size_that_ines_cannot_state(self):
        small = program(8 * K)
        made = self.made("resize", header("0101") + small * 2 + TILES, "prg_rom=8k")
        self.assertEqual((made[4], made[7], made[9], made[16:]), (0x34, 8, 15, small + TILES))

    def test_growing_and_shrinking_back_gives_the_same_file(self):
        lot = random.Random(4)
        for _ in range(40):
            mapper, banks = lot.choice([1, 2, 4, 69, 228]), lot.randint(2, 9)
            image = ines(mapper, banks * 16 * K, 8 * K * lot.choice([1, 2, 3]), seed=lot.random())
            size = 16 * (1 << (banks - 1).bit_length()) * lot.choice([1, 2, 4])
            with self.subTest(mapper=mapper, banks=banks, size=size):
                grown = self.made("resize", image, f"prg_rom={size}k")
                end = 16 + banks * 16 * K
                self.assertEqual(grown[16:end], image[16:end])
                self.assertEqual(grown[16 + (size - 16) * K :], image[end - 16 * K :])
                self.assertEqual(self.made("resize", grown, f"prg_rom={banks * 16}k"), image)

    def test_it_is_the_repair_of_an_odd_size_and_set_is_not(self):
        self.put("g.nes", header("03107010") + program(48 * K) + noise(128 * K))
        (finding,) = self.json("check", "g.nes")["findings"]
        self.has(finding, id="odd-size", repair="nesrom resize g.nes prg_rom=64k -w")
        self.assertRegex(
            self.nesrom("set", "g.nes", "prg_rom=64k").out, "(?s)moves no data.*nesrom resize g.nes"
        )
        self.nesrom("resize", "g.nes", "prg_rom=64k", "-w")
        self.assertEqual(ids(self.json("check", "g.nes")), [])
        self.nesrom("undo", "-w")
        self.assertEqual(self.get("g.nes")[4], 3)
        self.assertRegex(
            self.nesrom("set", "g.nes", "prg_rom=64k", "-w").out,
            "nesrom resize g.nes .*\n.*run 'nesrom undo -w' first",
        )

    def test_refusals(self):
        self.put("g.nes", ines(2, chr_=0))
        self.refused("CHR-RAM", "resize", "g.nes", "chr_rom=8k", "-w")
        self.refused("above 0", "resize", "g.nes", "prg_rom=0", "-w")
        self.refused("limit", "resize", "g.nes", "prg_rom=512m", "-w")
        self.refused("prg_rom, chr_rom or both", "resize", "g.nes", "mapper=1", status=2)
        self.refused("does not fit", "resize", self.put("h.nes", ines()[:-1]), "prg_rom=64k", "-w")
