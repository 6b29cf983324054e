#!/usr/bin/env python3
"""Measures how many games play the same under a guessed header as under their own.

Each FOLDER has a folder for each author, named AUTHOR or AUTHOR+PROJECT, with that author's ROMs.
"""

import argparse
import hashlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests/support"))
import damage  # noqa: E402
import emulator  # noqa: E402

LARGEST_TIMED = 512 * 1024


@dataclass
class Game:
    path: Path
    author: str
    image: bytes
    guessed: bytes = b""
    confidence: str = "none"
    seconds: float = 0
    shows_a_picture: bool = False
    plays: bool = False


def read_games(folders: list[Path]) -> list[Game]:
    """Each distinct ROM once."""
    games = {}
    for root in folders:
        for path in sorted(p for p in root.rglob("*") if p.suffix.lower() == ".nes"):
            image, author = path.read_bytes(), path.relative_to(root).parts[0].split("+")[0]
            if image[:4] == b"NES\x1a" and len(image) > 16:
                games[image[16:]] = Game(path, author, image)
    return list(games.values())


def held_out_authors(games: list[Game]) -> set[str]:
    """A third of the games, by whole authors, since one author's games share their code."""
    counts = Counter(game.author for game in games)
    chosen: set[str] = set()
    for author in sorted(counts, key=lambda name: hashlib.sha256(name.encode()).digest()):
        if 3 * sum(counts[each] for each in chosen | {author}) <= len(games):
            chosen.add(author)
    return chosen


def guess(program: Path, game: Game) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        body, result = Path(scratch, "body.bin"), Path(scratch, "game.nes")
        body.write_bytes(game.image[16:])
        start = time.perf_counter()
        subprocess.run(
            [program, "convert", body, "--to", "nes2", "--guess", "--no-db", "-o", result],
            capture_output=True,
        )
        game.seconds = time.perf_counter() - start
        if result.exists():
            game.guessed = result.read_bytes()
            report = subprocess.check_output([program, "guess", body, "--no-db", "--json"])
            game.confidence = json.loads(report)["candidates"][0]["confidence"]


def remembered_frames(image: bytes, pad: str, memory: Path) -> list[int]:
    """Playing takes most of the time, and the same bytes always give the same frames."""
    judge = Path(emulator.__file__).read_bytes() + Path(str(emulator.CORE)).read_bytes()
    path = memory / hashlib.sha256(judge + pad.encode() + image).hexdigest()
    if not path.exists():
        path.write_text(json.dumps(emulator.frames(image, pad)))
    return list(json.loads(path.read_text()))


def judge(game: Game, pad: str, memory: Path) -> None:
    own = remembered_frames(game.image, pad, memory)
    game.shows_a_picture = emulator.shows_a_picture(own)
    if game.shows_a_picture and game.guessed:
        game.plays = remembered_frames(game.guessed, pad, memory) == own


def show(label: str, games: list[Game], target: int | None = None) -> None:
    right = sum(game.plays for game in games)
    share = 100 * right / len(games) if games else 0
    verdict = f"target {target}%: {'met' if share >= target else 'MISSED'}" if target else ""
    print(f"  {label:<22}{right:>4} of {len(games):<4}{share:6.1f}%  {verdict}")


def summarise(title: str, games: list[Game]) -> None:
    judged = [game for game in games if game.shows_a_picture]
    print(f"{title}: {len(games)} ROMs; {len(games) - len(judged)} left out for showing no picture")
    show("play the same", judged, 97)
    show("bank-switched", [game for game in judged if damage.mapper_of(game.image)], 94)
    for confidence in "high", "medium", "low", "none":
        chosen = [game for game in judged if game.confidence == confidence]
        show(f"confidence {confidence}", chosen, 99 if confidence == "high" else None)
    times = [1000 * game.seconds for game in games if len(game.image) - 16 <= LARGEST_TIMED]
    print(
        f"  time: median {statistics.median(times):.0f} ms (target 50), "
        f"slowest {max(times):.0f} ms (target 300)"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--program", type=Path, default=ROOT / "build/nesrom")
    parser.add_argument("--part", choices=("both", "tuning", "held-out"), default="both")
    parser.add_argument("--pad", choices=emulator.PADS, default="right")
    parser.add_argument("--misses", action="store_true", help="list the games that differ")
    options = parser.parse_args()
    if not emulator.CORE:
        raise SystemExit("Nestopia is missing; run tools/install-deps test")
    games = read_games(options.folders)
    aside = held_out_authors(games)
    memory = ROOT / "build/bench/frames"
    memory.mkdir(parents=True, exist_ok=True)
    for part in ["tuning", "held-out"] if options.part == "both" else [options.part]:
        chosen = [game for game in games if (game.author in aside) == (part == "held-out")]
        # One at a time, and before the emulator takes the cores, since this is timed.
        for game in chosen:
            guess(options.program.resolve(), game)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(lambda game: judge(game, options.pad, memory), chosen))
        for game in chosen:
            if options.misses and game.shows_a_picture and not game.plays:
                own, guessed = game.image[4:16].hex(" "), game.guessed[4:16].hex(" ")
                print(f"{game.path}\n  has {own}\n  got {guessed} ({game.confidence})")
        if chosen:
            summarise(part, chosen)


if __name__ == "__main__":
    main()
