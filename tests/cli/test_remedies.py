"""A command that the program prints works as it is typed."""

import os
import re

import databases
from containers import interleave, unif, zipped
from harness import BUILD, NESROM, Case, K, dirty, header, ids, ines, noise, program

KNOWN = header("02010108 00000000 00000001") + ines()[16:]


class AsTyped(Case):
    def type(self, command, status=0):
        self.env["PATH"] = os.path.dirname(NESROM) + os.pathsep + os.environ["PATH"]
        self.call(["bash", "-c", command], status=status)

    def repair_of(self, name, *words):
        report = self.lines(*words, status=None)[0]
        return report["findings"][ids(report).index(name)]["repair"]

    def test_it_keeps_the_databases_that_were_named(self):
        self.put("my db.xml", databases.nes20db(("A", KNOWN)))
        self.put("g.nes", ines())
        self.type(self.repair_of("database-mismatch", "check", "g.nes", "--db", "my db.xml"))
        self.assertEqual(self.get("g.nes"), KNOWN)

    def test_it_keeps_away_the_databases_that_were_refused(self):
        self.nesrom("db", "add", self.put("db.xml", databases.nes20db(("A", KNOWN))))
        self.type(
            self.repair_of("dirty-header", "check", self.put("g.nes", dirty(ines())), "--no-db")
        )
        self.assertEqual(self.get("g.nes"), ines())

    def test_it_keeps_the_fields_and_the_format_that_were_stated(self):
        prg, chr_ = program(16 * K), noise(16 * K)
        for name, dump, stated in [
            ("a", prg + chr_ + bytes(100), "mapper=3 prg_rom=16k chr_rom=16k"),
            ("b", interleave(program(8 * K) * 4, noise(8 * K) * 4), "--from interleaved mapper=3"),
        ]:
            with self.subTest(stated):
                report = self.json("check", self.put(f"{name}.bin", dump), *stated.split())
                self.type(next(found["repair"] for found in report["findings"] if found["repair"]))
                self.has(self.json("check", f"{name}.nes")["header"], mapper=3, prg_rom=16 * K)
        self.assertEqual(self.get("a.nes")[16:], prg + chr_)

    def test_the_findings_of_a_result_name_the_file_that_holds_it(self):
        self.put("g.nes", dirty(ines()) + bytes(100))
        self.type(self.repair_of("trailing-data", "fix", "g.nes", "-o", "new.nes"))
        self.assertEqual(self.get("new.nes"), ines())

    def test_none_is_printed_for_a_file_that_is_not_there(self):
        image = unif("NES-NROM-256", PRG0=program(16 * K) * 2)
        self.put("g.unf", image)
        self.put("g.zip", zipped({"g.unf": image}))
        self.assertIsNone(self.repair_of("overdump", "convert", "g.unf", "--to", "nes2"))
        self.assertIsNone(self.repair_of("overdump", "convert", "g.zip", "--to", "nes2", "-w"))

    def test_the_commands_of_a_failure(self):
        self.put("it's.unf", unif("NES-NROM-256", PRG0=program(32 * K), PCK0=b"oops"))
        (command,) = re.findall(
            r"to take it anyway: (.*)", self.nesrom("check", "it's.unf", status=1).err
        )
        self.type(command)
        self.assertEqual(self.get("it's.nes")[16:], program(32 * K))

    def test_the_command_for_a_guess(self):
        hello = (BUILD / "examples/hello.nes").read_bytes()
        self.nesrom(
            "db",
            "add",
            self.put("db.xml", databases.nes20db(("A", header("01013108") + hello[16:]))),
        )
        lines = self.nesrom("guess", self.put("g.bin", hello[16:]), "--no-db").out.splitlines()
        self.type(lines[lines.index("  To write the best guess, run:") + 1])
        self.assertEqual(self.info(self.get("OUT"))["header"]["mapper"], 0)
