"""A file that a newer list verifies is not rewritten from an older database."""

import databases
from harness import Case, header, ines

BODY = ines()[16:]
OLDER = header("020100080000000000000001") + BODY
NEWER = header("020101080000070000000001") + BODY
NEWER_INES = header("020101") + BODY


class NewerLists(Case):
    def know(self, listed, date="2021-12-25"):
        self.nesrom("db", "add", self.put("old.xml", databases.nes20db(("A", OLDER), date=date)))
        self.nesrom("db", "add", self.put("list.dat", listed))

    def is_left_alone(self, image):
        report = self.json("fix", self.put("a.nes", image), "-w")
        self.assertTrue(self.get("a.nes") == image)
        self.assertIn("nes20db 2021-12-25", report["notes"][0])
        self.assertIn("The header stays", self.nesrom("fix", "a.nes").out)
        self.has(self.json("check", "a.nes", "--strict"), verdict="verified")

    def test_a_list_that_gives_its_headers(self):
        self.know(databases.dat(("A", NEWER)))
        self.is_left_alone(NEWER)

    def test_a_list_that_only_hashes_them(self):
        self.know(databases.clrmamepro(("A", NEWER_INES)))
        self.is_left_alone(NEWER_INES)

    def test_the_user_may_name_the_older_source(self):
        self.know(databases.dat(("A", NEWER)))
        self.assertTrue(self.made("fix", NEWER, "--db", "old.xml") == OLDER)

    def test_an_older_list_does_not_hold_a_file(self):
        self.know(databases.dat(("A", NEWER)), date="2026-01-01")
        self.assertTrue(self.made("fix", NEWER) == OLDER)

    def test_another_header_is_still_repaired(self):
        self.know(databases.dat(("A", NEWER)))
        self.assertTrue(self.made("fix", NEWER_INES) == OLDER)

    def test_junk_is_removed_even_if_a_list_has_it(self):
        junk = NEWER[:7] + b"DiskDude!" + BODY
        self.know(databases.clrmamepro(("A", junk)))
        self.assertTrue(self.made("fix", junk) == OLDER)

    def test_sources_that_agree_need_no_note(self):
        self.know(databases.dat(("A", OLDER)))
        self.has(self.json("fix", self.put("a.nes", OLDER)), status="clean", notes=[])
