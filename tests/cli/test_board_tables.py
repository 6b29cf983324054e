"""UNIF names and assumed RAM, against the sources of the tables.

The names are those of Mesen2, libretro-fceumm, puNES and NintendulatorNRS. The sizes are those of
the NESdev wiki's mapper pages, and nes20db's where the wiki has none.
"""

from containers import ffe, unif, unif_chunks
from harness import Case, K, ids, ines, noise, program

PRG, CHR = program(32 * K), noise(8 * K, 1)

NAMES = {
    "UNL-Transformer": (0, 0),
    "CHINA_ER_SAN2": (19, 0),
    "UNL-CC-21": (27, 0),
    "UNL-LH09": (42, 0),
    " BMC-STREETFIGTER-GAME4IN1": (49, 1),
    "BMC-A60AS": (51, 1),
    "BMC-WX-KB4K": (134, 0),
    "UNL-SA-009": (160, 0),
    "UNL-FC-28-5027": (197, 1),
    "UNL-43272": (242, 0),
    "BMC-RESETNROM-XIN1": (343, 0),
    "UNL-KS106C": (352, 0),
    "BMC-SB-5013": (359, 0),
    "BMC-N49C-300": (369, 0),
    "BMC-820561C": (377, 0),
    "BMC-M2C52A": (380, 0),
    "BMC-830752C": (396, 0),
    "BMC-BS-400R": (422, 0),
    "BMC-BS-4040R": (422, 0),
    "BMC-AB-G1L": (428, 0),
    "BMC-WELL-NO-DG450": (428, 0),
    "BMC-TF2740": (428, 0),
    "BMC-S-2009": (434, 0),
    "BMC-K-3010": (438, 0),
    "BMC-K-3071": (438, 0),
    "BMC-DS-07": (439, 0),
    "BMC-K86B": (439, 0),
    "BMC-BS-110": (444, 0),
    "BMC-Yhc-Unrom-Cart": (500, 0),
    "BMC-Yhc-Axrom-Cart": (501, 0),
    "Yhc-A/B/Uxrom-Cart": (502, 0),
    "BMC-JY4M4": (537, 0),
    "UNL-82112C": (540, 0),
    "BMC-KN-20": (577, 0),
    "BMC-820436-C": (579, 0),
    "BMC-8203": (583, 0),
    "BMC-K-3057": (587, 0),
}

# Mapper, submapper, and KiB of CHR-ROM, PRG-RAM and CHR-RAM.
MEMORY = [
    (12, 0, 8, 8, 0),
    (12, 1, 8, 8, 32),
    (12, 1, 0, 8, 32),
    (52, 0, 8, 8, 0),
    (52, 13, 8, 8, 8),
    (52, 14, 8, 8, 8),
    (83, 2, 8, 32, 0),
    (124, 0, 8, 8, 8),
    (176, 0, 8, 8, 0),
    (176, 2, 8, 32, 8),
    (177, 1, 0, 8, 16),
    (195, 0, 8, 8, 8),
    (198, 0, 0, 16, 8),
    (268, 0, 0, 8, 256),
    (268, 0, 8, 8, 0),
    (270, 0, 0, 8, 8),
    (270, 1, 0, 8, 0),
    (270, 2, 0, 8, 8),
    (310, 0, 0, 8, 32),
    (327, 0, 8, 8, 8),
    (329, 0, 0, 32, 8),
    (351, 0, 8, 8, 8),
    (392, 0, 8, 8, 8),
    (405, 0, 0, 8, 32),
    (407, 15, 0, 64, 0),
    (446, 0, 0, 8, 256),
    (451, 0, 0, 0, 16),
    (460, 0, 8, 8, 8),
    (512, 0, 8, 8, 8),
    (518, 0, 0, 256, 8),
    (535, 0, 0, 8, 8),
    (543, 0, 0, 64, 8),
    (561, 1, 0, 8, 32),
    (562, 1, 0, 8, 32),
    (562, 1, 8, 8, 0),
]


class Converting(Case):
    def converts(self, data, *arguments, **fields):
        report = self.info(self.made("convert", data, "--to", "nes2", *arguments))
        self.has(report["header"], **fields)
        return report


class UnifNames(Converting):
    def test_names(self):
        for name, (mapper, submapper) in NAMES.items():
            with self.subTest(name=name):
                image = unif(name, PRG0=PRG, CHR0=CHR)
                found = ids(self.converts(image, mapper=mapper, submapper=submapper))
                self.assertNotIn("deprecated-mapper", found)
                self.assertNotIn("unknown-submapper", found)

    def test_size_decides(self):
        for name, kib, mapper, submapper in [
            ("UNL-SMB2J", 48, 304, 0),
            ("UNL-SMB2J", 80, 43, 0),
            ("BMC-FK23C", 1024, 176, 1),
            ("BMC-FK23C", 4096, 176, 2),
            ("BMC-FK23CA", 4096, 176, 2),
        ]:
            with self.subTest(name=name, kib=kib):
                self.converts(unif(name, PRG0=noise(kib * K)), mapper=mapper, submapper=submapper)

    def test_chr_ram_beside_chr_rom(self):
        for name, kib in [
            ("BMC-Super24in1SC03", 8),
            ("BMC-10-24-C-A1", 8),
            ("WAIXING-FS005", 8),
            ("UNL-SHERO", 8),
            ("NES-TQROM", 8),
            ("BMC-FK23C", 0),
            ("COOLBOY", 0),
        ]:
            with self.subTest(name=name):
                self.converts(unif(name, PRG0=PRG, CHR0=CHR), chr_ram=kib * K)

    def test_prg_ram(self):
        for name in "UNL-Transformer", "UNL-DANCE", "BMC-N49C-300":
            with self.subTest(name=name):
                self.converts(unif(name, PRG0=PRG), prg_ram=8 * K)

    def test_font_is_a_loss(self):
        image = unif("CHINA_ER_SAN2", PRG0=PRG, CHR0=CHR, FONT=noise(K))
        self.refused("FONT", "convert", self.put("in", image), "--to", "nes2", "-o", "out")
        self.converts(image, "--lossy", mapper=19)

    def test_special_names_are_not_written(self):
        for mapper, name in (0, b"NES-NROM\0"), (19, b"NAMCOT-163\0"):
            made = self.made("convert", ines(mapper), "--to", "unif")
            self.assertEqual(unif_chunks(made)["MAPR"], name)


class AssumedRam(Converting):
    def test_sizes(self):
        for mapper, submapper, chr_rom, prg_ram, chr_ram in MEMORY:
            with self.subTest(mapper=mapper, submapper=submapper, chr_rom=chr_rom):
                board = f"mapper={mapper}", f"submapper={submapper}", "prg_rom=32k"
                dump = PRG + CHR[: chr_rom * K]
                self.converts(dump, *board, prg_ram=prg_ram * K, chr_ram=chr_ram * K)

    def test_ram_at_5000_holds_no_saves(self):
        for mapper in 198, 199:
            image = ines(mapper, chr_=0, flags=2)
            self.converts(image, prg_ram=4 * K, prg_nvram=8 * K)
            nes2 = self.made("convert", image, "--to", "nes2")
            self.assertEqual(self.made("convert", nes2, "--to", "ines"), image)

    def test_magic_card_4m(self):
        self.converts(ffe("a000", noise(384 * K)), mapper=12, submapper=1, chr_ram=32 * K)
