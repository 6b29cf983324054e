"""Times the runs that write beside their peers, and prints the ratios.

Each run starts from a fresh, synced copy. The contestants take turns, since a disk's speed drifts.
"""

import argparse
import os
import shutil
import signal
import statistics
import subprocess
import sys
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

import roms
from collection import BUILD, NESROM, ROOT, report

ROUNDS = 5
MOST_MIB = 256

# What people use today: it reads each file, takes its SHA-1, and writes it back with no sync.
USUAL_SCRIPT = """
import hashlib, pathlib
for path in pathlib.Path("work").rglob("*.nes"):
    data = path.read_bytes()
    hashlib.sha1(data[16:]).hexdigest()
    path.write_bytes(data[:7] + bytes(9) + data[16:])
"""


@dataclass
class Contestant:
    command: list[str]
    source: str | None = None  # what is copied to "work" before each run
    seconds: float = 0
    peak_mib: float = 0
    result_size: int = 0


def size_of(folder: str) -> int:
    return sum(path.stat().st_size for path in Path(folder).rglob("*") if path.is_file())


def prepare(contestant: Contestant) -> None:
    for folder in "work", "state":
        shutil.rmtree(folder, ignore_errors=True)
    if contestant.source:
        shutil.copytree(contestant.source, "work")
    else:
        os.mkdir("work")
    os.sync()


def run_once(contestant: Contestant) -> float:
    prepare(contestant)
    start = time.perf_counter()
    command = ["time", "-f", "%M", "-o", "peak", *contestant.command]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    seconds = time.perf_counter() - start
    contestant.peak_mib = max(contestant.peak_mib, int(Path("peak").read_text()) / 1024)
    contestant.result_size = size_of("work")
    return seconds


def race(*contestants: Contestant, rounds: int = ROUNDS) -> None:
    times = [[run_once(each) for each in contestants] for _ in range(rounds)]
    for each, own in zip(contestants, zip(*times)):
        each.seconds = statistics.median(own)


def at_most(case: str, ours: Contestant, peer: Contestant, name: str, target: float) -> None:
    ratio = ours.seconds / peer.seconds
    words = f"times {name}, {peer.seconds:.2f} s (target {target})"
    report(case, ours.seconds, ratio, words, ratio <= target)


def report_memory(ours: Contestant, case: str = "") -> None:
    words = f"MiB at the peak (target {MOST_MIB})"
    report(case, ours.seconds, ours.peak_mib, words, ours.peak_mib < MOST_MIB)


def make_zips(name: str, games: list[Path]) -> None:
    """NAME-loose has the games, NAME-zips a zip for each, and NAME-zip one zip of all."""
    if Path(f"{name}-zip").exists():
        return
    for suffix in "loose", "zips", "zip":
        os.makedirs(f"{name}-{suffix}", exist_ok=True)
    with zipfile.ZipFile(f"{name}-zip/all.zip", "w", zipfile.ZIP_DEFLATED) as everything:
        for number, game in enumerate(games):
            shutil.copy(game, f"{name}-loose/{number}.nes")
            everything.write(game, f"{number}.nes")
            with zipfile.ZipFile(f"{name}-zips/{number}.zip", "w", zipfile.ZIP_DEFLATED) as one:
                one.write(game, f"{number}.nes")


def fix(source: str, *options: str) -> Contestant:
    return Contestant([NESROM, "fix", "work", *options], source)


def loose_files(name: str) -> None:
    ours, bare = fix(name, "-w"), Contestant([f"{BUILD}/bare_writing", "work"], name)
    script = Contestant([sys.executable, "-c", USUAL_SCRIPT], name)
    race(ours, bare, script)
    at_most("fix -w", ours, bare, "the bare loop's time", 1.1)
    at_most("", ours, script, "the usual script's time", 1)
    report_memory(ours)


def zips(name: str) -> None:
    make_zips(name, sorted(Path(name).rglob("*.nes"))[::3])
    ours, one = fix(f"{name}-zips", "-w"), fix(f"{name}-zip", "-w")
    peer = Contestant(["zip", "-qr", "work/all.zip", f"{name}-loose"])
    race(ours, one, peer, rounds=3)
    speed, size = peer.seconds / ours.seconds, ours.result_size / peer.result_size
    report("fix -w, 1,000 zips", ours.seconds, speed, "times as fast as zip (target 3)", speed >= 3)
    report("", ours.seconds, size, "times the size of its zip (target 1.03)", size <= 1.03)
    report_memory(ours)
    at_most("fix -w, one zip", one, ours, "the 1,000 zips' time", 1.3)
    report_memory(one)
    ours, one = fix(f"{name}-zips"), fix(f"{name}-zip")
    race(ours, one)
    at_most("Dry fix, one zip", one, ours, "the 1,000 zips' time", 1.3)


def export(name: str) -> None:
    ours = Contestant([NESROM, "export", name, "--target", "mister", "--lossy", "-o", "work"])
    peer = Contestant(["sh", "-c", f"cp -r {name} work && sync"])
    race(ours, peer)
    at_most("export", ours, peer, "the time of cp and sync", 2)
    report_memory(ours)


def large_zip(name: str) -> None:
    """All the games in one zip that is over 256 MiB."""
    if not Path(f"{name}-large").exists():
        os.mkdir(f"{name}-large")
        with zipfile.ZipFile(f"{name}-large/all.zip", "w") as archive:
            for number, game in enumerate(sorted(Path(name).rglob("*.nes"))):
                method = zipfile.ZIP_DEFLATED if number % 2 else zipfile.ZIP_STORED
                archive.write(game, game.name, method, compresslevel=1)
    ours = fix(f"{name}-large", "-w")
    race(ours, rounds=1)
    report_memory(ours, f"A zip of {ours.result_size / 2**20:.0f} MiB")
    for contestant in ours, fix(name, "-w"):
        whole = run_once(contestant)
        slowest = max(seconds_to_stop(contestant, whole * tenth / 10) for tenth in range(1, 9))
        words = f"seconds at most, in {contestant.source} (target 1)"
        report("Ctrl-C", slowest, slowest, words, slowest <= 1)


def seconds_to_stop(contestant: Contestant, after: float) -> float:
    prepare(contestant)
    with subprocess.Popen(
        contestant.command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as run:
        time.sleep(after)
        start = time.perf_counter()
        run.send_signal(signal.SIGINT)
    return time.perf_counter() - start


def growth(_: str) -> None:
    """It has collections of its own, of small files."""
    contestants = []
    for name, count in ("few", 3000), ("many", 30000):
        roms.collection(ROOT, name, count, small=True)
        subprocess.run([NESROM, "db", "add", f"{name}.xml"], check=True, capture_output=True)
        contestants.append(fix(name, "-w"))
    few, many = contestants
    race(few, many, rounds=3)
    at_most("fix -w, 30,000", many, few, "the time of 3,000", 11)
    report_memory(many)


def main() -> None:
    cases = {
        "loose": loose_files,
        "zips": zips,
        "export": export,
        "large": large_zip,
        "growth": growth,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--case", action="append", choices=cases, help="default: all")
    parser.add_argument("--games", type=Path, help="a folder of .nes files to cut the games from")
    options = parser.parse_args()
    games = options.games and options.games.resolve()
    ROOT.mkdir(exist_ok=True)
    os.chdir(ROOT)
    os.environ.update(XDG_DATA_HOME=str(ROOT / "data"), XDG_STATE_HOME=str(ROOT / "state"))
    shutil.rmtree("data", ignore_errors=True)
    name = "cut" if games else "roms"
    roms.collection(ROOT, name, 3000, zips=not games, cut_from=games)
    subprocess.run([NESROM, "db", "add", f"{name}.xml"], check=True, capture_output=True)
    for case in options.case or cases:
        cases[case](name)
    shutil.rmtree("work")


if __name__ == "__main__":
    main()
