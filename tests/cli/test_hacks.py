"""Where an IPS patch's offsets start, and what a patched game keeps of its base."""

import zlib

import databases
from harness import Case, K, header, ines
from patches import ips, runs

GAME = header("020101") + ines()[16:]
BODY_CRC = f"{zlib.crc32(GAME[16:]):08x}"


def changed(data, at, new):
    return data[:at] + new + data[at + len(new) :]


class Offsets(Case):
    def patched(self, patch, *options, image=GAME):
        self.put("p.ips", patch)
        return self.made(
            "patch", image, "p.ips", "--expect", f"{zlib.crc32(image[16:]):08x}", *options
        )

    def test_a_record_that_edits_the_header(self):
        patch = ips((6, b"\3"), (0x110, b"HELLO"))
        self.assertEqual(self.patched(patch), changed(changed(GAME, 6, b"\3"), 0x110, b"HELLO"))

    def test_a_record_that_would_break_the_signature(self):
        patch = ips((2, b"xy"), (6, b"\3"))
        self.assertEqual(self.patched(patch), changed(changed(GAME, 18, b"xy"), 22, b"\3"))

    def test_a_record_in_the_last_16_bytes(self):
        self.assertEqual(self.patched(ips((len(GAME) - 2, b"xy"))), GAME[:-2] + b"xy")

    def test_records_that_fit_only_one_way(self):
        # Every other 16 bytes hold the new text already, as in a table of padded names.
        game = changed(GAME, 16 + K, (b"-" * 16 + b"=" * 16) * 8)
        hack = changed(GAME, 16 + K, (b"-==" + b"-" * 13 + b"=" * 16) * 8)
        for skipped in 0, 16:
            old, new = game[skipped:], hack[skipped:]
            patch = ips(
                *((start, new[start:end]) for start, end, differs in runs(old, new) if differs)
            )
            self.assertEqual(self.patched(patch, image=game), hack)

    def test_without_evidence_it_warns_and_the_user_decides(self):
        patch = ips((0x110, b"HELLO"))
        self.assertEqual(self.patched(patch), changed(GAME, 0x120, b"HELLO"))
        out = self.nesrom("patch", self.put("g.nes", GAME), "p.ips", "--expect", BODY_CRC).out
        self.assertRegex(out, "(?s)Warning.*add --headered")
        self.assertEqual(self.patched(patch, "--headered"), changed(GAME, 0x110, b"HELLO"))
        self.refused("name one", "patch", "g.nes", "p.ips", "--headered", "--headerless", status=2)

    def test_bytes_behind_the_end_of_the_patch(self):
        self.put("g.nes", GAME)
        first = ips((99, b"ONE"))
        for more in ips((199, b"TWO"))[5:], b"x", b"\xff\xff\xff":
            self.put("p.ips", first + more)
            self.refused(f"offset {len(first)}", "patch", "g.nes", "p.ips", "-w")
        self.put("p.ips", first + b"\x1a" * 99)
        self.assertEqual(self.made("patch", GAME, "p.ips"), changed(GAME, 99, b"ONE"))


class BaseGame(Case):
    def hack_of(self, image, known, *records):
        self.put("db", databases.nes20db(("Base", known)))
        self.put("p.ips", ips((99, b"HELLO"), *records))
        return self.made("patch", image, "p.ips", "--db", "db")

    def test_the_hack_has_its_nes2_facts(self):
        body = ines(4, 128 * K, 128 * K)[16:]
        mmc6 = header("08104208 10004000 00000001") + body
        self.assertEqual(self.hack_of(header("081042") + body, mmc6), changed(mmc6, 99, b"HELLO"))

    def test_only_the_patch_removes_a_battery(self):
        known, saving = header("02010108 00000000 00000001") + GAME[16:], changed(GAME, 6, b"\3")
        self.has(self.info(self.hack_of(saving, known))["header"], battery=True, prg_nvram=8 * K)
        self.has(
            self.info(self.hack_of(saving, known, (6, b"\1")))["header"], battery=False, prg_nvram=0
        )
