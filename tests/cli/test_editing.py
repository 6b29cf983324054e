"""`set`, `fix` and `convert` between the .nes generations."""

from harness import Case, K, dirty, header, ines, noise, program, with_header

NROM = 16 + 40 * K


class Set(Case):
    def test_values_as_people_type_them(self):
        image = with_header("02014008", NROM)
        for typed in ("32k", "32KiB", "32768", "0x8000", "$8000"):
            self.assertEqual(
                self.made("set", image, f"prg_ram={typed}")[:16], header("02014008000009")
            )
        made = self.made("set", image, "mapper=mmc1", "mirroring=V", "timing=PAL", "battery=yes")
        self.assertEqual(made, header("020113080000000001") + image[16:])

    def test_every_nes2_field(self):
        edits = "mapper=0xABC submapper=13 prg_ram=128 prg_nvram=256 chr_ram=512 chr_nvram=2m alt_nametables=yes console=vs vs_ppu=9 vs_hardware=5 timing=dendy misc_roms=2 expansion=0x50"
        made = self.made("set", with_header("02010008", NROM), *edits.split())
        self.assertEqual(made[:16], header("0201c8b9da0021f303590250"))
        self.assertEqual(self.made("set", made, "console=vt03")[7::6][:2], b"\xbb\x07")

    def test_unknown_bits_and_other_areas_stay(self):
        image = with_header("0201000800000000fcffe080", NROM + 77)
        self.assertEqual(self.made("set", image, "mirroring=v"), image[:6] + b"\x01" + image[7:])

    def test_a_field_that_ines_lacks_moves_the_header(self):
        self.put("a.nes", ines(4))
        self.assertIn("moves to NES 2.0", self.nesrom("set", "a.nes", "submapper=1", "-w").out)
        self.assertEqual(self.get("a.nes")[:9], header("0201400810")[:9])
        self.assertEqual(self.made("set", ines(4), "mapper=66"), ines(66))

    def test_title(self):
        titled = self.made("set", ines(), "title=My Game")
        self.assertEqual(titled, ines() + b"My Game".ljust(128, b"\0"))
        self.assertEqual(self.made("set", titled, "title="), ines())

    def test_wrong_usage_gets_a_suggestion(self):
        self.put("a.nes", ines())
        for arguments, words in [
            ("set a.nes maper=1", "'mapper'"),
            ("set a.nes mirroring=vertcal", "'vertical'"),
            ("set a.nes prg_ram=3k", "prg_ram=2k or prg_ram=4k"),
            ("set a.nes mapper=4096", "mapper=4095"),
            ("set a.nes", "name a change"),
            ("chek a.nes", "'check'"),
            ("fix a.nes --trimm", "'--trim'"),
            ("fix a.nes --tri", "'--trim'"),
            ("fix a.nes -w -o b.nes", "one of them"),
            ("check a.nes -Wno-dirty-heder", "'dirty-header'"),
            ("convert a.nes --to nes3 -o b", "'nes2'"),
            ("convert a.nes", "raw is missing"),
            ("info", "missing"),
        ]:
            with self.subTest(arguments):
                self.refused(words, *arguments.split(), status=2)


class Fix(Case):
    def test_junk_is_zeroed(self):
        self.assertEqual(self.made("fix", dirty(ines(1))), ines(1))
        self.assertEqual(self.made("fix", ines()[:8] + b"blargg\0\0" + ines()[16:]), ines())

    def test_trimming_and_padding_are_on_request(self):
        longer, shorter = ines() + noise(4 * K), ines()[:-100]
        self.assertEqual(self.made("fix", longer), longer)
        self.assertEqual(self.made("fix", longer, "--trim"), ines())
        self.assertEqual(self.made("fix", shorter, status=1), shorter)
        self.assertEqual(self.made("fix", shorter, "--pad"), shorter + b"\xff" * 100)

    def test_a_zero_count_becomes_the_real_size(self):
        made = self.made("fix", header("0001") + program(8 * K) + noise(8 * K))
        self.assertEqual((made[4], made[7], made[9]), (13 << 2, 0x08, 0x0F))

    def test_statuses(self):
        self.put("a.nes", dirty(ines()))
        self.put("b.nes", ines())
        self.put("c.nes", ines()[:-1])
        for arguments, first in [((), "would-change"), (("-w",), "changed"), ((), "clean")]:
            lines = self.lines("fix", ".", *arguments, status=1)
            self.assertEqual([line["status"] for line in lines], [first, "clean", "failed"])


class Convert(Case):
    def test_to_nes2_assumes_the_boards_ram(self):
        for image, rest in [
            (ines(1, 128 * K, 0, flags=2), "0800120800007007"),
            (ines(13, 32 * K, 0), "0200d00800000008"),
            (ines(30, 512 * K, 0, flags=2), "2000e21800000009"),
            (ines(119, 128 * K, 64 * K), "0808707800000007"),
        ]:
            made = self.made("convert", image, "--to", "nes2")
            self.assertEqual(
                (made[:10], made[11:]), (header(rest)[:10], header(rest)[11:] + image[16:])
            )
        report = self.json("convert", self.put("a.nes", ines(1, flags=2)), "--to", "nes2")
        self.assertIn(
            {
                "field": "prg_nvram",
                "from": None,
                "to": 8 * K,
                "impact": "cosmetic",
                "source": "assumed",
            },
            report["changes"],
        )
        self.assertEqual(self.made("convert", ines(1, flags=2), "--to", "nes2")[10], 0x70)

    def test_to_ines_keeps_the_game_working(self):
        prg, chr_ = program(8 * K), noise(8 * K)
        made = self.made("convert", header("34010008000f") + prg + chr_, "--to", "ines")
        self.assertEqual(made, header("0101") + prg + prg + chr_)
        made = self.made("convert", with_header("0200e01810000009", 16 + 32 * K), "--to", "ines")
        self.assertEqual(made[:16], header("0200e210"))

    def test_to_ines_never_leaves_a_count_of_0(self):
        prg, chr_ = program(8 * K), noise(8 * K)
        made = self.made("convert", header("0001") + prg + chr_, "--to", "ines")
        self.assertEqual(made, header("0101") + prg * 2 + chr_)

    def test_losses_are_listed_and_refused(self):
        self.put("a.nes", with_header("020140081000000003", NROM))
        self.refused("submapper=1, timing=dendy", "convert", "a.nes", "--to", "ines", "-o", "b.nes")
        self.nesrom("convert", "a.nes", "--to", "ines", "--lossy", "-o", "b.nes")
        self.assertEqual(self.get("b.nes")[:16], header("020140"))
        self.put("c.nes", with_header("0201000801", NROM))
        self.refused("mapper=256", "convert", "c.nes", "--to", "ines", "--lossy", "-o", "d.nes")
