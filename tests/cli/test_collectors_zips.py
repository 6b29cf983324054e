"""Archives as collectors keep them: TorrentZips, 7z, and zips with names from before UTF-8."""

import os
import zipfile

from containers import torrentzip, unif
from harness import Case, K, dirty, ines, noise


def game(seed=0):
    """It compresses, so that the deflate level shows."""
    image = ines(2, 128 * K, 0, seed=seed)
    return image[:16] + bytes(byte & 0x1F for byte in image[16 : -8 * K]) + image[-8 * K :]


class TorrentZips(Case):
    def test_a_repaired_one_is_what_other_tools_would_write(self):
        others = {b"Empty/": b"", b"a.txt": b"hello" * 99, b"C.nes": game(1), b"z.sav": b""}
        names = b"B.nes", "ゲーム.nes".encode(), "Café.nes".encode("cp437")
        before = torrentzip(others | {name: dirty(game()) for name in names})
        self.nesrom("fix", self.put("a.zip", before), "-w")
        self.assertTrue(self.get("a.zip") == torrentzip(others | dict.fromkeys(names, game())))
        self.nesrom("undo", "-w")
        self.assertTrue(self.get("a.zip") == before)

    def test_new_members_are_sorted_in(self):
        old = unif("NES-NROM-256", PRG0=ines()[16 : 16 + 32 * K])
        made = self.made("convert", old, "--to", "nes2")
        stems = b"a", b"Caf\x82", b"Z"
        members = {stem + b".unf": old for stem in stems} | {b"b.txt": b"?", b"Z.a": b"?"}
        self.nesrom("convert", self.put("a.zip", torrentzip(members)), "--to", "nes2", "-w")
        members |= {stem + b".nes": made for stem in stems}
        self.assertTrue(self.get("a.zip") == torrentzip(members))

    def test_one_with_a_false_comment_is_an_ordinary_zip(self):
        self.put("a.zip", torrentzip({b"a.nes": dirty(game())})[:-8] + b"00000000")
        self.nesrom("fix", "a.zip", "-w")
        with zipfile.ZipFile(self.dir / "a.zip") as archive:
            self.assertEqual(archive.comment, b"TORRENTZIPPED-00000000")
            self.assertTrue(archive.read("a.nes") == game())

    def test_one_of_the_64_bit_form_does_not_keep_a_comment_that_is_now_false(self):
        with zipfile.ZipFile(self.dir / "a.zip", "w") as archive:
            archive.comment = b"TORRENTZIPPED-12345678"
            archive.writestr("a.nes", dirty(game()))
            for number in range(65535):
                archive.writestr(f"{number}/", b"")
        self.assertIn("no longer a TorrentZip", self.nesrom("fix", "a.zip", "-w").err)
        with zipfile.ZipFile(self.dir / "a.zip") as archive:
            self.assertEqual(archive.comment, b"")
            self.assertTrue(archive.read("a.nes") == game())


class SevenZips(Case):
    def packed(self, members, *options):
        self.env["LC_ALL"] = "C.UTF-8"
        for name, data in members.items():
            os.utime(self.dir / self.put(f"in/{name}", data), (0, 1_000_000_000))
        (self.dir / "in/empty folder").mkdir(exist_ok=True)
        self.call(["7z", "a", *options, "a.7z", "in"])
        return self.get("a.7z")

    def unpacked(self):
        """By 7-Zip itself."""
        self.call(["7z", "x", "-y", "-oout", "a.7z"])
        return self.tree("out/in")

    def test_it_is_repaired_in_place_and_undone(self):
        others = {"notes.txt": b"hello", "empty": b"", "big.mp4": noise(2 * K * K)}
        before = self.packed(others | {"ゲーム.nes": dirty(game()), "x/b.nes": dirty(game(1))})
        self.env["LC_ALL"] = "C"
        self.nesrom("fix", "a.7z", "-w")
        self.env["LC_ALL"] = "C.UTF-8"
        self.assertTrue(self.unpacked() == others | {"ゲーム.nes": game(), "x/b.nes": game(1)})
        self.assertTrue((self.dir / "out/in/empty folder").is_dir())
        self.assertEqual((self.dir / "out/in/notes.txt").stat().st_mtime, 1_000_000_000)
        self.nesrom("undo", "-w")
        self.assertTrue(self.get("a.7z") == before)

    def test_a_new_member_is_added_beside_its_source(self):
        old = unif("NES-NROM-256", PRG0=ines()[16 : 16 + 32 * K])
        self.packed({"a.unf": old})
        self.nesrom("convert", "a.7z", "--to", "nes2", "-w")
        made = self.made("convert", old, "--to", "nes2")
        self.assertTrue(self.unpacked() == {"a.unf": old, "a.nes": made})

    def test_one_with_a_member_that_cannot_be_read_is_left_alone(self):
        self.packed({"a.nes": dirty(game())})
        self.call(["7z", "a", "-pword", "a.7z", self.put("secret.txt", "hello")])
        self.refused("encrypted", "fix", "a.7z", "-w")


class OldNames(Case):
    def names_in(self, *names):
        self.put("a.zip", torrentzip(dict.fromkeys(names, ines())))
        return [line["member"] for line in self.lines("info", "a.zip")]

    def test_each_is_read_in_its_own_encoding(self):
        for encoding, stems in {
            "cp437": ["Café", "Pokémon", "Éléphant", "ÉLÉPHANT", "Télévision", "Größe", "Niño"],
            "shift_jis": ["ゲーム", "ソ", "表", "FC原人", "ｹﾞｰﾑ", "SDガンダム", "ドラ"],
        }.items():
            for name in [f"{stem}.nes" for stem in stems]:
                with self.subTest(name):
                    self.assertEqual(self.names_in(name.encode(encoding)), [name])

    def test_a_name_that_could_be_either_goes_with_the_others(self):
        for other, encoding in ("ゲーム.nes", "shift_jis"), ("Café.nes", "cp437"):
            names = [b"A\x82m.nes", other.encode(encoding)]
            self.assertEqual(self.names_in(*names), [name.decode(encoding) for name in names])

    def test_export_gives_proper_names_and_json_the_exact_bytes(self):
        latin, japanese = "Café.nes".encode("cp437"), "ゲーム.nes".encode("shift_jis")
        self.put("r/latin.zip", torrentzip({latin: ines()}))
        self.put("r/japanese.zip", torrentzip({japanese: ines(seed=1)}))
        lines = self.lines("export", "r", "--target", "ines", "-o", "card")
        self.assertEqual(sorted(self.tree("card")), ["Café.nes", "ゲーム.nes"])
        self.assertEqual([bytes.fromhex(line["member_hex"]) for line in lines], [japanese, latin])

    def test_an_ordinary_zip_keeps_their_bytes(self):
        name = "ゲーム.nes".encode("shift_jis")
        self.put("a.zip", torrentzip({name: dirty(ines())})[:-24] + bytes(2))
        self.nesrom("fix", "a.zip", "-w")
        with zipfile.ZipFile(self.dir / "a.zip") as archive:
            self.assertTrue(archive.read(name.decode("cp437")) == ines())
