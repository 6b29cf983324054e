"""Reads a trace of a run's system calls, and checks that a power cut could come at any point.

A write counts as durable once a sync of its file has begun after it and has ended. A name counts as
durable once the same has happened to its folder.
"""

import os
import re
from dataclasses import dataclass

WRITES = {"write", "pwrite64"}
SYNCS = {"fsync", "fdatasync"}
RENAMES = {"rename", "renameat", "renameat2"}
LINKS = {"link", "linkat"}
FOLDERS = {"mkdir", "mkdirat"}
REMOVALS = {"unlink", "unlinkat"}
# Ways to change a file that this model does not know. The program must use none of them.
UNKNOWN = {"writev", "pwritev", "pwritev2", "copy_file_range", "sendfile", "splice", "truncate"}
TRACED = WRITES | SYNCS | RENAMES | LINKS | FOLDERS | REMOVALS | UNKNOWN
STRACE = ["strace", "-f", "-y", "-s", "4096", "-e", "trace=" + ",".join(f"?{c}" for c in TRACED)]


@dataclass
class Call:
    thread: str
    name: str
    text: str
    start: int
    end: int

    @property
    def descriptor(self):
        return self.text.partition("<")[0]

    @property
    def file(self):
        return re.match(r"\d+<([^>]*)>", self.text)[1]

    @property
    def paths(self):
        return re.findall(r'"([^"]*)"', self.text)


def calls_in(trace):
    """Those that succeeded. A call that another thread interrupts takes two lines."""
    calls, begun = [], {}
    for number, line in enumerate(trace.splitlines()):
        thread, rest = line.split(maxsplit=1)
        if started := re.match(r"(\w+)\((.*)", rest):
            begun[thread] = Call(thread, started[1], started[2], number, number)
        if re.search(r"\) += \d+$", rest):
            begun[thread].end = number
            calls.append(begun[thread])
    return sorted(calls, key=lambda call: call.start)


def is_temporary(path):
    return os.path.basename(path).startswith((".nesrom-tmp-", "#"))


class Checker:
    def __init__(self, calls, folder, journalled):
        self.calls, self.folder, self.journalled = calls, str(folder), journalled
        self.changed = []
        # All must be durable before the run's last words, and before undo gives up the journal.
        ends = [c for c in calls if c.name in WRITES and c.descriptor == "1"][-1:]
        ends += [c for c in calls if c.name in REMOVALS and c.paths[0].endswith(".journal")]
        self.deadline = min(call.start for call in ends)

    def absolute(self, path):
        return os.path.normpath(os.path.join(self.folder, path))

    def is_synced(self, file, after, before):
        return any(
            c.name in SYNCS and c.file == file and after < c.start and c.end < before
            for c in self.calls
        )

    def writes_before(self, call):
        return [c for c in self.calls if c.name in WRITES and c.start < call.start]

    def way_back_is_durable(self, path, change):
        own = [
            c
            for c in self.writes_before(change)
            if c.file.endswith(".journal") and c.thread == change.thread
        ]
        assert any(path in c.text for c in own), f"{path}: no record"
        journal = own[-1].file
        assert self.is_synced(journal, own[-1].end, change.start), f"{path}: journal not synced"
        assert self.is_synced(os.path.dirname(journal), -1, change.start), "journal has no name"

    def source_of(self, naming):
        """The file that gets a name, as the trace calls it, and the call that first linked it."""
        source = naming.paths[0]
        if source.startswith("/proc/self/fd/"):
            number = os.path.basename(source)
            return [c for c in self.writes_before(naming) if c.descriptor == number][
                -1
            ].file, naming
        links = [c for c in self.calls if c.name in LINKS and c.paths[1] == source]
        return self.source_of(links[0]) if links else (source, None)

    def check_naming(self, call):
        path, (source, link) = self.absolute(call.paths[1]), self.source_of(call)
        last_write = [c for c in self.writes_before(call) if c.file == source][-1]
        assert self.is_synced(source, last_write.end, call.start), f"{path}: data not synced"
        if link:
            before = self.deadline if link is call else call.start
            assert self.is_synced(source, link.end, before), f"{path}: its link is not synced"
        self.check_change(path, call, os.path.dirname(path))

    def check_change(self, path, call, what_to_sync):
        if self.journalled:
            self.way_back_is_durable(path, call)
        assert self.is_synced(what_to_sync, call.end, self.deadline), f"{path}: not made durable"
        self.changed.append(os.path.relpath(path, self.folder))

    def is_users(self, path):
        return self.absolute(path).startswith(self.folder + "/") and not is_temporary(path)

    def check(self):
        """Returns the user's files that were changed."""
        for call in self.calls:
            assert call.name not in UNKNOWN, call
            if call.name in RENAMES | LINKS and self.is_users(call.paths[1]):
                self.check_naming(call)
            elif call.name in WRITES and call.file.startswith("/") and self.is_users(call.file):
                assert re.search(r", 16, 0\b", call.text), f"{call.file}: overwritten"
                self.check_change(call.file, call, call.file)
            elif call.name in REMOVALS and self.is_users(call.paths[0]):
                path = self.absolute(call.paths[0])
                self.check_change(path, call, os.path.dirname(path))
            elif call.name in FOLDERS:
                parent = os.path.dirname(self.absolute(call.paths[0]))
                assert self.is_synced(parent, call.end, self.deadline), f"{parent}: not synced"
        return sorted(self.changed)
