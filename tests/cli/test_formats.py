"""Reading and writing the other containers."""

import random
import struct
import zlib

from containers import chunk, ffe, interleave, prm, tnes, unif, unif_chunks, wiiu
from harness import Case, K, header, ids, ines, noise, program

PRG, CHR = program(32 * K), noise(8 * K, 1)


class Reading(Case):
    def reads(self, data, kind, body, *arguments, **fields):
        report = self.info(data, *arguments)
        self.assertEqual(report["format"], kind)
        self.has(report["header"], **fields)
        made = self.made("convert", data, "--to", "nes2", *arguments)
        self.assertEqual(made[16:], body)
        self.has(self.info(made)["header"], **fields)
        return report

    def broken(self, data, words, *arguments):
        self.refused(
            words, "convert", self.put("in", data), "--to", "nes2", "-o", "out", *arguments
        )

    def test_raw(self):
        self.reads(PRG + CHR, "raw", PRG + CHR, "mapper=3", "prg_rom=32k", mapper=3, chr_rom=8 * K)
        self.reads(
            noise(512) + PRG,
            "raw",
            noise(512) + PRG,
            "mapper=0",
            "chr_rom=0",
            trainer=True,
            prg_rom=32 * K,
        )
        self.reads(bytes(512) + PRG, "raw", PRG, "mapper=0", "prg_rom=32k", trainer=False)
        self.broken(PRG + CHR, "mapper=0 prg_rom=32k")
        self.broken(PRG + CHR, "add prg_rom=", "mapper=0")
        self.broken(PRG + CHR, "do not fit", "mapper=0", "prg_rom=64k")

    def test_interleaved(self):
        mixed, body = interleave(PRG, noise(32 * K, 5)), PRG + noise(32 * K, 5)
        self.reads(mixed, "interleaved", body, "--from", "interleaved", "mapper=3", prg_rom=32 * K)
        self.reads(
            header("040031") + mixed,
            "interleaved",
            body,
            "--from",
            "interleaved",
            mapper=3,
            chr_rom=32 * K,
            mirroring="vertical",
        )
        self.reads(
            ffe("80a0", mixed), "interleaved", body, "--from", "interleaved", mapper=6, submapper=5
        )
        self.broken(mixed, "mapper=N", "--from", "interleaved")

    def test_ffe(self):
        self.reads(
            ffe("80e0", PRG + CHR), "ffe", PRG + CHR, mapper=6, submapper=7, mirroring="vertical"
        )
        self.reads(
            ffe("80f0", PRG + CHR),
            "ffe",
            PRG + CHR,
            "mapper=0",
            mapper=0,
            submapper=0,
            mirroring="horizontal",
        )
        body = noise(512) + PRG + CHR
        self.reads(ffe("c0005e04010000aa", body), "ffe", body, mapper=17, submapper=2, trainer=True)
        self.reads(
            ffe("a000", noise(384 * K)),
            "ffe",
            noise(384 * K),
            mapper=12,
            submapper=1,
            prg_rom=256 * K,
        )
        self.broken(ffe("8000", PRG), "from offset 512")

    def test_tnes(self):
        report = self.reads(
            tnes(3, PRG, CHR, 1, 2, 1),
            "tnes",
            PRG + CHR,
            mapper=4,
            mirroring="vertical",
            prg_nvram=8 * K,
        )
        self.assertNotIn("mapper", report["assumed"])
        self.assertIn(
            "mapper",
            self.reads(tnes(8, PRG, b""), "tnes", PRG, mapper=66, chr_ram=8 * K)["assumed"],
        )
        self.broken(tnes(41, PRG, CHR), "TNES mapper 41")
        self.broken(tnes(100, b"", b""), "Famicom Disk System")
        self.broken(tnes(0, PRG, CHR)[:-1], "offset")

    def test_wiiu(self):
        image = ines(1, flags=2)
        self.reads(wiiu(image), "wiiu", image[16:], mapper=1, battery=True)
        self.reads(b"NES\0" + image[4:], "wiiu", image[16:], mapper=1)
        self.broken(wiiu(image)[:9999], "offset 64")

    def test_unif(self):
        crc = struct.pack("<I", zlib.crc32(CHR))
        image = unif(
            "NES-TKROM",
            CHR0=CHR,
            PRGA=PRG[16 * K :],
            CCK0=crc,
            XTRA=b"?",
            PRG1=PRG[: 16 * K],
            BATR=b"\1",
            MIRR=b"\4",
            TVCI=b"\1",
            CTRL=b"\3",
            NAME=b"A game\0",
        )
        report = self.reads(
            image,
            "unif",
            PRG + CHR,
            mapper=4,
            prg_nvram=8 * K,
            alt_nametables=True,
            timing="pal",
            expansion=8,
        )
        self.has(report, title="A game", unif_board="NES-TKROM")

    def test_unif_names(self):
        for name, mapper in [
            (" nes-Slrom ", 1),
            ("HVC-UNROM", 2),
            ("NES-NROM-128-02", 0),
            ("ACCLAIM-AOROM", 7),
            ("NES-TQROM", 119),
        ]:
            self.assertEqual(self.info(unif(name, PRG0=PRG))["header"]["mapper"], mapper, name)
        self.assertEqual(
            self.made("convert", unif("NES-UNROM", PRG0=PRG), "--to", "ines"),
            header("020020") + PRG,
        )
        self.broken(unif("UNL-NOVEL", PRG0=PRG), '"UNL-NOVEL" is not known; add mapper=')
        self.reads(unif("UNL-NOVEL", PRG0=PRG), "unif", PRG, "mapper=7", mapper=7)

    def test_unif_dinf_faults(self):
        dinf = b"Dumper".ljust(204, b"\0")
        for fault in (chunk("DINF", dinf, 0), b"\0" + chunk("DINF", dinf), chunk("DINF", b"")):
            self.reads(unif("NROM") + fault + chunk("PRG0", PRG), "unif", PRG, mapper=0)

    def test_unif_damage(self):
        self.broken(unif("NROM", PRG0=PRG)[:999], "chunk PRG0 at offset 32")
        self.broken(unif("NROM", CHR0=CHR), "PRG0")
        self.broken(unif("NROM", PRG0=PRG) + chunk("PRG0", CHR), "contradicts")
        self.broken(unif("NROM", PRG0=PRG, CCK0=b"\1\2\3\4"), "CHR0 is missing")
        self.broken(unif("NROM", PRG0=PRG, MIRR=b"\2"), "one-screen")
        self.broken(unif("BMC-Supervision16in1", PRG0=PRG), "another order")
        for chunks in {"MIRR": b"\x09"}, {"PRG2": PRG}:
            self.assertIn("container-oddity", ids(self.info(unif("UNROM", PRG0=PRG, **chunks))))
        self.broken(unif("NROM", PRG0=PRG, PCK0=bytes(4)), "PCK0")
        self.nesrom("convert", "in", "--to", "nes2", "-o", "out", "--force")
        self.assertEqual(self.get("out")[16:], PRG)

    def test_pasofami(self):
        files = {
            "Game.PRG": PRG,
            "Game.chr": CHR,
            "GAME.700": noise(512),
            "Game.Prm": prm("V", "N", "M", "E"),
        }
        for name, data in files.items():
            self.put(name, data)
        for name in files:
            self.has(
                self.json("info", name)["header"],
                mapper=4,
                battery=True,
                trainer=True,
                mirroring="vertical",
                chr_rom=8 * K,
            )
        self.assertEqual([line["format"] for line in self.lines("info", ".")], ["pasofami"])
        (self.dir / "Game.Prm").unlink()
        self.assertIn("mapper", self.json("info", "Game.chr")["assumed"])
        self.refused("Famicom Disk System", "info", self.put("SMB2J.DKA", noise(65500)))


class Writing(Case):
    def test_round_trips(self):
        boards = {
            "raw": [(0, 16, 8), (4, 128, 128)],
            "unif": [
                (0, 16, 8),
                (1, 128, 0),
                (1, 512, 0),
                (2, 256, 0),
                (3, 32, 32),
                (4, 128, 128),
                (7, 128, 0),
                (66, 64, 16),
            ],
            "ffe": [(6, 256, 0), (17, 128, 64), (17, 32, 0)],
            "pasofami": [(0, 32, 8), (2, 128, 0), (4, 128, 128)],
        }
        rng = random.Random(4)
        for kind, (mapper, prg, chr_) in ((k, b) for k in boards for b in boards[k]):
            with self.subTest(kind=kind, mapper=mapper):
                flags = (
                    rng.getrandbits(3)
                    & {
                        "raw": 0,
                        "unif": 3 if mapper in (0, 2, 3, 66) else 2,
                        "ffe": 5,
                        "pasofami": 7,
                    }[kind]
                )
                image = ines(mapper, prg * K, chr_ * K, flags, seed=rng.getrandbits(16))
                name = f"{kind}{mapper}-{prg}.prg" if kind == "pasofami" else "out"
                self.nesrom(
                    "convert", self.put("in.nes", image), "--to", kind, "-o", name, "--force"
                )
                fields = (f"mapper={mapper}", f"prg_rom={prg}k") if kind == "raw" else ()
                self.assertEqual(
                    self.nesrom("convert", name, "--to", "ines", *fields, "-o", "-").stdout, image
                )
                self.assertEqual(self.get("in.nes"), image)

    def test_unif_layout(self):
        chunks = unif_chunks(self.made("convert", header("020113") + PRG + CHR, "--to", "unif"))
        self.has(
            chunks,
            MAPR=b"NES-SKROM\0",
            PRG0=PRG,
            CHR0=CHR,
            BATR=b"\1",
            MIRR=b"\5",
            PCK0=struct.pack("<I", zlib.crc32(PRG)),
        )

    def test_ffe_imitates_simple_boards(self):
        self.assertEqual(
            self.made("convert", header("0101") + PRG[: 16 * K] + CHR, "--to", "ffe"),
            ffe("80f0", PRG[: 16 * K] * 2 + CHR),
        )

    def test_a_container_is_edited_by_converting_it_to_itself(self):
        source = unif("NES-NROM-256", NAME=b"Game\0", PRG0=PRG, CHR0=CHR, MIRR=b"\1")
        report = self.info(self.made("convert", source, "--to", "unif", "mirroring=H"))
        self.assertEqual((report["header"]["mirroring"], report["title"]), ("horizontal", "Game"))

    def test_ffe_modes_become_their_boards_in_ines(self):
        for image in (
            ines(0),
            ines(2, 128 * K, 0, flags=1),
            ines(3, 32 * K, 32 * K),
            ines(66, 128 * K, 32 * K),
        ):
            copier = self.made("convert", image, "--to", "ffe")
            self.assertEqual(self.made("convert", copier, "--to", "ines"), image)

    def test_pasofami_layout(self):
        self.nesrom(
            "convert",
            self.put("a.nes", ines(2, chr_=0, flags=3)),
            "--to",
            "pasofami",
            "-o",
            "out/GAME",
        )
        self.assertEqual(sorted(self.tree("out")), ["GAME.PRG", "GAME.PRM"])
        self.assertEqual(self.get("out/GAME.PRM")[:34], b"VTT C     SLR E SM         X022A\r\n")

    def test_losses(self):
        for kind, image, words in [
            ("unif", ines(flags=4), "the trainer"),
            ("ffe", ines(1), "mapper=1"),
            ("ffe", ines(flags=2), "battery=yes"),
            ("pasofami", ines(1), "mapper=1"),
            ("unif", ines() + noise(9), "the tail"),
        ]:
            self.refused(words, "convert", self.put("a.nes", image), "--to", kind, "-o", "b")
            self.nesrom("convert", "a.nes", "--to", kind, "--lossy", "-o", f"{kind}-{words}")
            self.assertTrue(any(name.startswith(f"{kind}-{words}") for name in self.tree()))

    def test_the_source_stays_under_w(self):
        image = unif("NES-NROM", PRG0=PRG, CHR0=CHR, MIRR=b"\1")
        self.nesrom("convert", self.put("a.unf", image), "--to", "ines", "-w")
        self.assertEqual(self.tree(), {"a.unf": image, "a.nes": header("020101") + PRG + CHR})
        self.refused("use -o", "convert", "a.nes", "--to", "unif", "-w")
        self.refused("nesrom convert", "set", "a.unf", "mapper=3", "-w")


class Overdumps(Case):
    def test_trimmed_only_where_the_board_mirrors(self):
        body = PRG * 4 + CHR * 2
        self.assertEqual(self.made("fix", header("080240") + body), header("080240") + body)
        self.assertEqual(
            self.made("fix", header("080240") + body, "--trim"), header("020140") + PRG + CHR
        )
        multicart = header("080240e0") + body
        self.assertIn("overdump", ids(self.info(multicart)))
        self.assertEqual(self.made("fix", multicart, "--trim"), multicart)
