"""Times a dry `nesrom fix`, `nesrom check` and the header parse beside an earlier release, built from git.

The two take turns, so that a busy moment on the machine slows both. Run collection.py first: it
makes the files.
"""

import os
import re
import statistics
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from collection import BUILD, ROOT, report, use_database

RELEASE = "db4fa03"
ALLOWED = 1.05
# `check` also looks for the marks of a bad dump, and tries the repair.
ALLOWED_FOR_CHECK = 1.2


def build_release() -> Path | None:
    """The folder of its build, or None where this checkout lacks the commit."""
    source = ROOT / RELEASE
    if not (source / "CMakeLists.txt").exists():
        archive = subprocess.run(
            ["git", "-C", BUILD.parent, "archive", RELEASE], capture_output=True
        )
        if archive.returncode:
            return None
        source.mkdir(exist_ok=True)
        subprocess.run(["tar", "-x", "-C", source], input=archive.stdout, check=True)
    build = source / "build"
    commands: list[list[str | Path]] = [
        ["cmake", "-S", source, "-B", build, "-DNESROM_TESTS=ON"],
        [
            "cmake",
            "--build",
            build,
            f"-j{os.cpu_count()}",
            "--target",
            "nesrom_program",
            "bench_header",
        ],
    ]
    for command in commands:
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return build


def compare(
    case: str, measure: Callable[[Path], float], release: Path, turns: int, allowed: float = ALLOWED
) -> None:
    """Reports the median of the turns' ratios. Which of the two goes first alternates."""
    ours, ratios = [], []
    for turn in range(turns):
        order = [BUILD, release] if turn % 2 else [release, BUILD]
        seconds = {build: measure(build) for build in order}
        ours.append(seconds[BUILD])
        ratios.append(seconds[BUILD] / seconds[release])
    ratio = statistics.median(ratios)
    report(
        case,
        statistics.median(ours),
        ratio,
        f"times {RELEASE}'s time (target {allowed})",
        ratio <= allowed,
    )


def running(*arguments: str) -> Callable[[Path], float]:
    def measure(build: Path) -> float:
        start = time.perf_counter()
        subprocess.run([build / "nesrom", *arguments], check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    return measure


def parse_a_million(build: Path) -> float:
    text = subprocess.run(
        [build / "bench_header"], check=True, capture_output=True, text=True
    ).stdout
    return statistics.mean(float(ns) for ns in re.findall(r"([\d.]+) ns", text)) / 1000


def main() -> None:
    os.chdir(ROOT)
    os.environ["XDG_DATA_HOME"] = str(ROOT / "data")
    release = build_release()
    if not release:
        print(f"Skipped: this checkout lacks the commit {RELEASE}.")
        return
    use_database("roms")
    compare("Every file matches", running("fix", "roms"), release, 21)
    compare("Check, known games", running("check", "roms"), release, 21, ALLOWED_FOR_CHECK)
    compare("One-ROM zips", running("fix", "roms-zipped"), release, 7)
    use_database("many")
    compare("No file matches", running("fix", "roms"), release, 21)
    compare("30,000 files", running("fix", "many"), release, 21)
    compare("Check, unknown games", running("check", "roms"), release, 21, ALLOWED_FOR_CHECK)
    compare("A million headers", parse_a_million, release, 11)


if __name__ == "__main__":
    main()
