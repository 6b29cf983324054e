"""What release db4fa03 stored still opens, whole."""

from pathlib import Path

import stored_files
from harness import Case
from stored_files import BEFORE, GAMES, RUNS, WRITTEN

RECORDED = Path(__file__).parent / "db4fa03"


class Databases(Case):
    def test_each_kind_names_and_repairs_its_game(self):
        for name in GAMES:
            file = f"{name}.nesromdb"
            self.put(f"../data/nesrom/databases/{file}", (RECORDED / file).read_bytes())
        before = self.tree("../data")
        self.assertEqual(
            [(row["name"], row["date"]) for row in self.lines("db", "list")][:4],
            [
                ("nes20db", "2024-05-06"),
                ("headered", "2025-01-02"),
                ("cartdb", "2012-10-22"),
                ("names", "2025-01-02"),
            ],
        )
        for name in GAMES:
            self.assertEqual(self.info(stored_files.damaged(name))["match"]["name"], name)
        for name in "nes20db", "headered":
            self.assertEqual(self.made("fix", stored_files.damaged(name)), GAMES[name])
        # NesCartDB gives no input device.
        self.assertEqual(
            self.made("fix", stored_files.damaged("cartdb"))[:15], GAMES["cartdb"][:15]
        )
        # These stores have no hash of the PRG or the CHR alone, so they know no relatives.
        self.has(self.info(GAMES["nes20db"][:-1] + b"?"), match=None, relative=None)
        self.assertEqual(self.tree("../data"), before)


class Journals(Case):
    def setUp(self):
        super().setUp()
        for name, data in BEFORE.items():
            self.put(name, data)
        for name in WRITTEN:
            self.put(name, (RECORDED / name).read_bytes())
        for number in range(1, len(RUNS) + 1):
            journal = (RECORDED / f"{number}.journal").read_bytes()
            self.put(
                f"../state/nesrom/journal/00170000000{number}.000000000-1.journal",
                stored_files.moved(journal, self.dir),
            )

    def test_every_run_is_listed_and_undone(self):
        self.assertEqual(
            [run["command"] for run in self.lines("undo", "--list")],
            [f"nesrom {command}" for command in reversed(RUNS)],
        )
        for _ in RUNS:
            self.nesrom("undo", "-w")
        tree = self.tree()
        # The zip has the time at which it was made.
        del tree["packed.zip"]
        self.assertEqual(tree, {name: BEFORE[name] for name in BEFORE if name != "packed.zip"})
        self.assertEqual(
            [report["file_size"] for report in self.lines("info", "packed.zip")],
            [len(BEFORE["replaced.nes"])],
        )
        self.assertEqual(self.lines("undo", "--list"), [])

    def test_a_file_made_of_a_set_stays_unless_every_part_is_there(self):
        """The journal names only the .PRG."""
        for name in "set.CHR", "set.700", "set.PRM":
            (self.dir / name).unlink()
            self.refused("set.nes: it is left alone", "undo", 1, "-w")
            self.put(name, BEFORE[name].swapcase())
            self.refused("set.nes: it is left alone", "undo", 1, "-w")
            self.put(name, BEFORE[name])
        self.nesrom("undo", 1, "-w")
        self.assertNotIn("set.nes", self.tree())

    def test_a_run_that_was_set_aside_again_and_again_gets_its_one_ending(self):
        journal = max(self.home.rglob("*.journal"))
        journal.rename(f"{journal}.partial.partial")
        (self.dir / "set.CHR").unlink()
        self.nesrom("undo", 1, "-w", status=1)
        self.assertEqual(
            [path.name for path in self.home.rglob("*.partial")], [f"{journal.stem}.partial"]
        )
