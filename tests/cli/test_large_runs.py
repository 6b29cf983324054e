"""Runs with many files or a large zip: the order of the output, limits, and stopping."""

import calendar
import os
import pty
import resource
import signal
import subprocess
import time
import zipfile
from hashlib import sha1

from containers import unif, zipped
from harness import BUILD, Case, K, dirty, ines, noise

FAULTY = str(BUILD / "nesrom_on_faulty_disk")
M = K * K


def games(count, size=16 * K):
    return {f"{n:03}.nes": dirty(ines(2, size, 0, seed=n)) for n in range(count)}


def repaired(members):
    return {name: data[:7] + bytes(9) + data[16:] for name, data in members.items()}


class Zips(Case):
    def members(self, name):
        with zipfile.ZipFile(self.dir / name) as archive:
            return {member: archive.read(member) for member in archive.namelist()}

    def digest(self, name):
        hashed = sha1()
        with open(self.dir / name, "rb") as file:
            while piece := file.read(M):
                hashed.update(piece)
        return hashed.digest()

    def test_a_zip_over_256_mib_is_repaired_and_undone(self):
        with zipfile.ZipFile(self.dir / "all.zip", "w") as archive:
            archive.writestr("first.nes", dirty(ines()), zipfile.ZIP_DEFLATED)
            for number in range(65):
                archive.writestr(f"{number}.mp4", bytes([number]) * 4 * M)
            archive.writestr("last.nes", dirty(ines(1)))
        before = self.digest("all.zip")
        self.nesrom("fix", "all.zip", "-w")
        with zipfile.ZipFile(self.dir / "all.zip") as archive:
            self.assertIsNone(archive.testzip())
            self.assertTrue(archive.read("first.nes") == ines())
            self.assertTrue(archive.read("last.nes") == ines(1))
        # What was copied is not in the journal.
        self.assertLess(sum(map(len, self.tree("../state").values())), 100 * K)
        self.nesrom("undo", "-w")
        self.assertEqual(self.digest("all.zip"), before)

    def test_more_changes_than_are_kept_in_memory(self):
        members = games(24, 512 * K)
        self.put("all.zip", before := zipped(members))
        for fat in "0", "1":
            self.env["FAT"] = fat
            self.call([FAULTY, "fix", "all.zip", "-w"])
            self.assertTrue(self.members("all.zip") == repaired(members))
            self.call([FAULTY, "undo", "-w"])
            self.assertTrue(self.tree() == {"all.zip": before})

    def test_a_zip_that_was_left_alone_can_be_undone_later(self):
        originals = {self.put(f"{n}.zip", data := zipped(games(n))): data for n in (1, 2)}
        self.nesrom("fix", ".", "-w")
        (self.dir / "2.zip").rename(self.dir / "away")
        self.nesrom("undo", "-w", status=1)
        (self.dir / "away").rename(self.dir / "2.zip")
        self.nesrom("undo", 1, "-w")
        self.assertTrue(self.tree() == originals)

    def test_steps_that_are_cut_off_or_damaged_change_nothing(self):
        self.nesrom("fix", self.put("a.zip", before := zipped(games(1))), "-w")
        ((name, journal),) = self.tree("../state").items()
        self.put(f"../state/{name}", journal[:-999] + b"?" + journal[-998:])
        self.refused("journal is damaged", "undo", "-w")
        # A crash leaves this, and then the zip was not replaced.
        self.put("a.zip", before)
        self.put(f"../state/{name}", journal[:-999])
        self.assertIn("nothing to undo", self.nesrom("undo", "-w").out)

    def test_a_time_that_the_users_zone_lacks_stays(self):
        self.put("secret.txt", "hello")
        os.utime(self.dir / "secret.txt", (0, calendar.timegm((2021, 3, 28, 2, 30, 0))))
        self.call(["zip", "-P", "word", self.put("a.zip", zipped(games(1))), "secret.txt"])
        self.env["TZ"] = "CET-1CEST,M3.5.0,M10.5.0/3"
        self.nesrom("fix", "a.zip", "-w", status=1)
        with zipfile.ZipFile(self.dir / "a.zip") as archive:
            self.assertTrue(archive.read("000.nes") == repaired(games(1))["000.nes"])
            self.assertEqual(archive.getinfo("secret.txt").date_time, (2021, 3, 28, 2, 30, 0))
            self.assertEqual(archive.read("secret.txt", b"word"), b"hello")

    def test_a_changed_member_has_the_time_on_the_users_clock(self):
        self.env["TZ"] = "JST-9"
        self.nesrom("fix", self.put("a.zip", zipped(games(1))), "-w")
        with zipfile.ZipFile(self.dir / "a.zip") as archive:
            written = calendar.timegm(archive.getinfo("000.nes").date_time)
        self.assertEqual(round((written - time.time()) / 3600), 9)

    def test_a_large_member_that_hardly_compresses(self):
        image = ines() + noise(17 * M)
        self.put("a.zip", zipped({"a.nes": image, "b.nes": image}))
        hashes = [line["hashes"]["file"]["sha1"].lower() for line in self.lines("info", "a.zip")]
        self.assertEqual(hashes, [sha1(image).hexdigest()] * 2)

    def test_other_programs_read_members_that_kept_most_of_their_stream(self):
        words = [noise(n % 9 + 1, n) for n in range(200)] + [bytes(9), bytes(300)]
        body = b"".join(words[(a * b) % 202] for a, b in zip(noise(60000), noise(60000, 1)))
        members = {
            f"{level}.nes": dirty(ines(2, 256 * K, 0))[:16]
            + body[level : level + 255 * K]
            + ines()[-9 * K : -8 * K]
            for level in range(10)
        }
        with zipfile.ZipFile(self.dir / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for level, (name, data) in enumerate(members.items()):
                archive.writestr(name, data, compresslevel=level)
        self.nesrom("fix", "a.zip", "-w")
        now = self.members("a.zip")
        self.assertTrue(all(now[name][16:] == data[16:] for name, data in members.items()))
        self.assertNotIn(b"DiskDude", b"".join(data[:16] for data in now.values()))
        self.assertIn("Everything is Ok", self.call(["7z", "t", "a.zip"]).out)


class ManyThreads(Case):
    def test_the_result_does_not_depend_on_their_number(self):
        members = games(300) | {"000.unf": unif("NES-NROM-128", PRG0=noise(16 * K))}
        self.put("r/a.zip", zipped(members))
        self.put("r/a/001.nes", ines())
        self.put("r/b.zip", zipped(games(3)))
        self.put("r/c.nes", ines())
        self.call(["7z", "a", "r/d.7z", *(self.put(name, data) for name, data in games(9).items())])
        results = []
        for threads in 1, 2, 16:
            export = ["export", "r", "--target", "ines", "--lossy", "-o", "card", "-j", threads]
            lines = self.lines(*export, status=None)
            results.append((lines, self.tree("card")))
            (self.dir / "card").rename(self.dir / f"card{threads}")
        self.assertTrue(results[0] == results[1] == results[2])
        self.assertEqual([n["member"] for n in lines if n["path"] == "r/a.zip"], list(members))

    def test_few_open_files_are_enough(self):
        for name, data in games(200).items():
            self.put(f"r/{name}", data + b"\0")

        def limit():
            resource.setrlimit(resource.RLIMIT_NOFILE, (64, 64))

        self.env["SYNC_MS"] = "1"
        self.call([FAULTY, "fix", "r", "--trim", "-w", "-j", "2"], preexec_fn=limit)
        self.assertTrue(self.tree("r") == repaired(games(200)))


class Watching(Case):
    def test_ctrl_c_leaves_a_zip_as_it_was_and_says_so(self):
        self.put("all.zip", before := zipped(games(40)))
        self.env.update(FAULT="interrupt", FAULT_AT="2")
        done = self.call([FAULTY, "fix", "all.zip", "-w"], status=-signal.SIGINT)
        self.assertIn("all.zip: the run was stopped, so it was left as it was", done.err)
        self.assertNotIn("changed", done.out)
        self.assertTrue(self.tree() == {"all.zip": before})

    def test_ctrl_c_gives_no_game_the_name_of_one_that_was_not_reached(self):
        self.put("r/set.ZIP", zipped(games(200)))
        self.put("r/set.zip", zipped({"199.nes": ines(), "200.nes": ines(1)}))
        export = [FAULTY, "export", "r", "--target", "ines", "-o", "card", "-j", "4"]
        self.env.update(FAULT="interrupt", FAULT_AT="30")
        self.call(export, status=-signal.SIGINT)
        self.env["FAULT_AT"] = "0"
        self.call(export)
        self.assertTrue(self.get("card/set/199 (2).nes") == ines())

    def test_a_copy_that_is_up_to_date_is_synced_too(self):
        export = [FAULTY, "export", self.put("r/a.nes", ines()), "--target", "ines", "-o", "card"]
        self.call(export)
        self.env.update(FAULT="error", FAULT_AT="1")
        self.assertIn("is on the disk: Input/output error", self.call(export, status=1).err)

    def on_a_terminal(self, *arguments):
        ours, theirs = pty.openpty()
        env, shown = self.env | {"SYNC_MS": "120"}, b""
        with subprocess.Popen(
            [FAULTY, *arguments], cwd=self.dir, env=env, stdout=subprocess.DEVNULL, stderr=theirs
        ):
            os.close(theirs)
            try:
                while piece := os.read(ours, 4096):
                    shown += piece
            except OSError:
                pass  # the program has ended
        os.close(ours)
        return shown

    def test_the_progress_bar_covers_the_writing(self):
        for name, data in games(3).items():
            self.put(f"r/{name}", data)
        self.assertIn(b"1/3 files", self.on_a_terminal("fix", "r", "-w"))
        self.put("all.zip", zipped(games(12, 512 * K)))
        self.assertRegex(
            self.on_a_terminal("fix", "all.zip", "-w"), rb"\d/6 MiB of the archive written"
        )
