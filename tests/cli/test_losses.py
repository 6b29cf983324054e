"""No command loses information unasked, and no message loses a word."""

import shutil

import databases
import patches
from containers import unif, zipped
from harness import Case, K, dirty, header, ines, noise, program

# UNIF has this board's ROM in another order than a .nes file needs.
REORDERED = unif("BMC-Supervision16in1", PRG0=program(128 * K))
ONE_SCREEN = unif("NES-NROM-256", PRG0=program(32 * K), MIRR=b"\2")
DENDY = header("02010108 00000000 03") + ines()[16:]


class Losses(Case):
    def test_every_action_refuses_a_loss_and_lists_it_when_allowed(self):
        self.put("hack.ips", patches.ips((99, b"hack")))
        doubled = unif("NES-NROM-256", PRG0=program(16 * K) * 2, MIRR=b"\2")
        for image, command, loss in [
            (REORDERED, "export g --target mister", "a working game"),
            (REORDERED, "convert g --to nes2", "a working game"),
            (REORDERED, "patch g hack.ips", "a working game"),
            (ONE_SCREEN, "famicombox stamp g --title A", "one-screen"),
            (doubled, "fix g --trim", "one-screen"),
            (DENDY, "export g --target ines", "timing=dendy"),
            (DENDY, "export g --target everdrive-n8", "timing=dendy"),
        ]:
            with self.subTest(command):
                self.put("g", image)
                shutil.rmtree(self.dir / "out", ignore_errors=True)
                words, before = [*command.split(), "-o", "out/"], self.tree()
                refused = self.json(*words, status=1)
                self.assertEqual(self.tree(), before)
                self.assertEqual(refused["failure"]["code"], "would-lose")
                self.assertIn("--lossy", refused["error"])
                self.assertIn(loss, refused["losses"][0])
                self.assertIn(
                    loss, self.nesrom(*words, "--lossy", "--force").out.split("Lost: ")[1]
                )

    def test_export_leaves_out_only_the_game_that_would_lose(self):
        self.put("r/g.unf", REORDERED)
        self.put("r/h.nes", ines())
        done = self.nesrom("export", "r", "--target", "mister", "-o", "card", status=1)
        self.assertRegex(done.out, "r/g.unf: .*would lose a working game.*--lossy")
        self.assertEqual(self.tree("card"), {"h.nes": ines()})

    def test_a_database_that_knows_the_bytes_leaves_nothing_to_lose(self):
        right = header("08005038 00000007 00000001") + program(128 * K)
        self.put("db.xml", databases.nes20db(("Known", right)))
        self.assertEqual(self.made("fix", REORDERED, "--db", "db.xml"), right)

    def test_split_shows_what_its_header_cannot_say(self):
        self.assertIn("Lost: a working game", self.nesrom("split", self.put("g", REORDERED)).out)


class LongText(Case):
    FOLDER = "/".join(["f" * 200] * 4)

    def test_an_error_under_a_long_path_keeps_its_cause(self):
        game = self.put(f"{self.FOLDER}/g.nes", dirty(ines()))
        other = self.put(f"{self.FOLDER}/h.nes", b"mine")
        self.refused(f"{other} exists; add --force to replace it", "fix", game, "-o", other)
        self.refused("Not a directory; check the path", "fix", game, "-o", f"{other}/x/y.nes")

    def test_undo_keeps_a_long_command_and_a_long_source(self):
        source = self.put(f"{self.FOLDER}/g.unf", unif("NES-NROM-256", PRG0=program(32 * K)))
        self.nesrom("convert", source, "--to", "nes2", "-w")
        listed = self.json("undo", "--list")["command"]
        self.assertEqual(listed, f"nesrom convert {source} --to nes2 -w")
        (self.dir / source).unlink()
        self.refused(f"{source}, which it was made from, is gone or has changed", "undo", "-w")

    def test_names_from_files_are_whole(self):
        name, board = "Long " * 400 + "name", "UNL-" + "X" * 900
        image = unif("NES-NROM-256", PRG0=program(32 * K), NAME=name.encode())
        report = self.json("convert", self.put("g.unf", image), "--to", "nes2")
        self.assertIn(f'The name "{name}" stays in the source only.', report["notes"])
        self.refused(f'"{board}" is not known', "info", self.put("h", unif(board, PRG0=noise(K))))
        for form in databases.nes20db, databases.dat, databases.clrmamepro, databases.cartdb:
            self.put("db", form((name, ines())))
            self.assertEqual(self.info(ines(), "--db", "db")["match"]["name"], name)

    def test_every_oddity_is_a_note_of_its_own(self):
        chunks = {f"PRG{n:X}": program(8 * K, n) for n in range(16)}
        chunks |= {f"CHR{n:X}": noise(8 * K, n) for n in range(16)}
        chunks |= {f"{kind}{n:X}": b"oops" for kind in ("PCK", "CCK") for n in range(16)}
        self.put("g.unf", unif("NES-TLROM", **chunks))
        notes = self.json("convert", "g.unf", "--to", "nes2", "--force")["notes"]
        self.assertEqual(sum("fails its CRC-32" in note for note in notes), 32)


class OneName(Case):
    """Two inputs want the same output."""

    KNOWN = header("02010108 00000000 00000001") + ines()[16:]
    UNIF = unif("NES-NROM-256", PRG0=program(32 * K), CHR0=noise(8 * K, 1))

    def setUp(self):
        super().setUp()
        self.other = header("02010108 00000000 00000001") + ines(seed=7)[16:]
        self.nesrom(
            "db",
            "add",
            self.put("../db.xml", databases.nes20db(("A", self.KNOWN), ("B", self.other))),
        )

    def statuses(self, *words, status):
        """What a dry run promises, once -w has been seen to do just that."""
        dry, real = (
            self.lines("fix", *words, status=status),
            self.lines("fix", *words, "-w", status=status),
        )
        for report in dry:
            report["status"] = report["status"].replace("would-change", "changed")
        self.assertEqual(dry, real)
        return [report["status"] for report in real]

    def members(self):
        return {r["member"]: r["hashes"]["file"]["sha1"] for r in self.lines("info", "g.zip")}

    def test_the_same_result_is_written_once(self):
        files = {"g.unf": self.UNIF, "g.bin": self.KNOWN[16:], "h.nes": dirty(ines(seed=3))}
        self.put("g.zip", zipped(files))
        for name, data in files.items():
            self.put(f"r/{name}", data)
        for place in "g.zip", "r":
            self.assertEqual(self.statuses(place, status=0), ["changed", "clean", "changed"])
            self.assertEqual(self.statuses(place, status=0), ["clean"] * 4)
        self.assertEqual(self.tree("r"), files | {"g.nes": self.KNOWN, "h.nes": ines(seed=3)})
        in_folder = {r["path"][2:]: r["hashes"]["file"]["sha1"] for r in self.lines("info", "r")}
        self.assertEqual(self.members(), in_folder)

    def test_a_different_result_fails_alone(self):
        files = {"g.bin": self.other[16:], "g.unf": self.UNIF, "h.nes": dirty(ines(seed=3))}
        self.put("g.zip", zipped(files))
        self.assertEqual(self.statuses("g.zip", status=1), ["changed", "failed", "changed"])
        self.assertEqual(list(self.members()), [*files, "g.nes"])

    def test_the_first_in_order_wins_on_any_number_of_threads(self):
        for n in range(40):
            self.put(f"r/{n}.bin", self.other[16:])
            self.put(f"r/{n}.unf", self.UNIF)
        self.assertEqual(self.statuses("r", "-j8", status=1), ["changed", "failed"] * 40)
        self.assertEqual({self.get(f"r/{n}.nes") for n in range(40)}, {self.other})

    def test_a_dry_run_says_what_stands_in_the_way(self):
        self.put("g.nes", b"mine")
        notes = self.json("fix", self.put("g.unf", self.UNIF))["notes"]
        self.assertRegex(notes[-1], "^-w will refuse: a different g.nes exists")
        self.refused("a different g.nes exists", "fix", "g.unf", "-w")
