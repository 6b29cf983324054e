#!/usr/bin/env python3
"""Damages sound ROMs, and counts how often `nesrom check --no-db` says what was done to them."""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests/support"))
import damage  # noqa: E402

Report = dict[str, Any]


@dataclass(frozen=True)
class Sample:
    name: str
    image: bytes
    truth: bytes
    pin: str = ""


@dataclass(frozen=True)
class Bench:
    program: Path
    show_misses: bool

    def run(self, samples: list[Sample], *words: str) -> Iterator[tuple[Report, bytes]]:
        """For each sample, the command's report and the file that it leaves."""
        for start in range(0, len(samples), 500):
            with tempfile.TemporaryDirectory() as home:
                paths = [Path(home, f"{n}.nes") for n in range(len(samples[start : start + 500]))]
                for path, sample in zip(paths, samples[start:], strict=False):
                    path.write_bytes(sample.image)
                done = subprocess.run(
                    [self.program, *words, "--no-db", "--json", *paths],
                    capture_output=True,
                    env={"XDG_STATE_HOME": home, "XDG_DATA_HOME": home},
                )
                for path, line in zip(paths, done.stdout.splitlines(), strict=True):
                    yield json.loads(line), path.read_bytes()

    def measure(
        self,
        title: str,
        samples: Iterable[Sample],
        words: str,
        *goals: tuple[str, float | None, Callable[[Sample, Report, bytes], bool]],
    ) -> None:
        """Each goal is what is counted, the share that must have it, and the test for it."""
        listed = list(samples)
        hits = [0] * len(goals)
        for sample, (report, left) in zip(listed, self.run(listed, *words.split()), strict=True):
            for n, (what, _, is_met) in enumerate(goals):
                if is_met(sample, report, left):
                    hits[n] += 1
                elif self.show_misses:
                    ids = [finding["id"] for finding in report.get("findings", [])]
                    print(f"  not '{what}': {sample.name} {sample.pin} {ids}")
        for (what, target, _), count in zip(goals, hits, strict=True):
            share = 100 * count / max(len(listed), 1)
            verdict = (
                ""
                if target is None
                else f"target {target}%: {'met' if share >= target else 'MISSED'}"
            )
            print(f"{title:34}{what:32}{count:5} of {len(listed):<5} {share:5.1f}%  {verdict}")


def findings(report: Report, check: str) -> list[Report]:
    return [finding for finding in report.get("findings", []) if finding["id"] == check]


def has_no_error(_: Sample, report: Report, __: bytes) -> bool:
    return "error" not in report and all(f["severity"] != "error" for f in report["findings"])


def names_the_pin(sample: Sample, report: Report, _: bytes) -> bool:
    found = findings(report, "stuck-data-line") + findings(report, "stuck-address-line")
    return any(f"{sample.pin} " in finding["message"] for finding in found)


def names_the_sizes(sample: Sample, report: Report, _: bytes) -> bool:
    return any(
        finding["remedy"]["edits"] == true_sizes(sample)
        for finding in findings(report, "sizes-contradicted")
    )


def true_sizes(sample: Sample) -> list[str]:
    def typed(kib: int) -> str:
        return f"{kib // 1024}m" if kib and kib % 1024 == 0 else f"{kib}k" if kib else "0"

    return [f"prg_rom={typed(sample.truth[4] * 16)}", f"chr_rom={typed(sample.truth[5] * 8)}"]


def names_no_wrong_sizes(sample: Sample, report: Report, left: bytes) -> bool:
    return not findings(report, "sizes-contradicted") or names_the_sizes(sample, report, left)


def advises_no_cut(_: Sample, report: Report, __: bytes) -> bool:
    repairs = [finding["repair"] or "" for finding in report["findings"]]
    return not any("--trim" in repair or "--pad" in repair for repair in repairs)


def has_no_wrong_mapper(sample: Sample, _: Report, left: bytes) -> bool:
    return left == sample.image or damage.mapper_of(left) == damage.mapper_of(sample.truth)


def has_its_mapper(sample: Sample, report: Report, left: bytes) -> bool:
    """It was written, or the printed repair writes it."""
    mapper = damage.mapper_of(sample.truth)
    named = [finding["remedy"]["edits"] for finding in findings(report, "ambiguous-mapper")]
    return [f"mapper={mapper}"] in named or (
        left != sample.image and damage.mapper_of(left) == mapper
    )


def names_no_wrong_mapper(sample: Sample, report: Report, left: bytes) -> bool:
    named = any(finding["repair"] for finding in findings(report, "ambiguous-mapper"))
    return not named or has_its_mapper(sample, report, left)


def read_games(folders: list[Path]) -> list[Sample]:
    """Each distinct ROM whose header fits its size and keeps its counts in bytes 4 and 5."""
    games = {}
    for path in sorted(
        p for folder in folders for p in folder.rglob("*") if p.suffix.lower() == ".nes"
    ):
        image = path.read_bytes()
        if image[:4] == b"NES\x1a" and len(image) > 16 and image[4]:
            _, prg, chr_, rest = damage.areas(image)
            if (len(prg), len(chr_), rest) == (image[4] * 16384, image[5] * 8192, b""):
                games[image[16:]] = Sample(path.name, image, image)
    return list(games.values())


def damaged(games: list[Sample], how: Callable[[bytes], bytes]) -> list[Sample]:
    made = [Sample(game.name, how(game.image), game.image) for game in games]
    return [sample for sample in made if sample.image != sample.truth]


def stuck(games: list[Sample], chip: str, kind: str, lines: int) -> Iterator[Sample]:
    """Every line of every game, each stuck high or low by lot."""
    how = damage.stuck_data_line if kind == "D" else damage.stuck_address_line
    lot = random.Random(1)
    for game in games:
        for line in range(lines):
            image = how(game.image, chip, line, lot.random() < 0.5)
            if image != game.image:
                yield Sample(game.name, image, game.image, f"{chip} {kind}{line}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", metavar="FOLDER")
    parser.add_argument("--misses", action="store_true", help="list each miss")
    parser.add_argument("--program", type=Path, default=ROOT / "build/nesrom")
    args = parser.parse_args()
    games, measure = read_games(args.folders), Bench(args.program.resolve(), args.misses).measure

    measure("Sound", games, "check", ("no error", 100, has_no_error))
    measure("Sound, with --deep", games, "check --deep", ("no error", 100, has_no_error))
    for chip in "PRG", "CHR":
        measure(
            f"A {chip} data line stuck",
            stuck(games, chip, "D", 8),
            "check",
            ("named", 99, names_the_pin),
        )
    measure(
        "One of PRG A0-A11 stuck",
        stuck(games, "PRG", "A", 12),
        "check",
        ("named", 95, names_the_pin),
    )
    for title, samples in [
        (
            "The PRG count halved",
            damaged([game for game in games if game.image[4] > 1], damage.prg_count_halved),
        ),
        ("The counts exchanged", damaged(games, damage.counts_exchanged)),
    ]:
        measure(
            title, samples, "check",
            ("the true sizes named", 90, names_the_sizes),
            ("no wrong sizes named", None, names_no_wrong_sizes),
            ("no --trim or --pad advised", 95, advises_no_cut),
        )  # fmt: skip
    for title, samples in [
        ("A header 6 bytes short", damaged(games, lambda image: damage.header_resized(image, -6))),
        ("A header 3 bytes long", damaged(games, lambda image: damage.header_resized(image, 3))),
    ]:
        measure(title, samples, "check", ("no --trim or --pad advised", None, advises_no_cut))
    for title, above in ("Mapper above 15, DiskDude!", True), ("Mapper 0-15, DiskDude!", False):
        chosen = [game for game in games if (damage.mapper_of(game.image) > 15) == above]
        measure(
            title, damaged(chosen, damage.disk_dude), "fix -w",
            ("no wrong mapper written", 100, has_no_wrong_mapper),
            ("no wrong mapper advised", None, names_no_wrong_mapper),
            ("the right one written or advised", None, has_its_mapper),
        )  # fmt: skip


if __name__ == "__main__":
    main()
