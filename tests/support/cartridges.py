"""Builds the sources in tests/cartridges for a board, with cc65."""

import functools
import random
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, K

SOURCES = ROOT / "tests" / "cartridges"
BANK_KIB = {
    mapper: kib
    for kib, mappers in {
        4: (31,),
        8: (4, 5, 9, 19, 21, 22, 23, 25, 69, 75, 85, 206),
        16: (0, 1, 2, 3, 10, 24, 26, 28, 30, 71, 73),
        32: (7, 11, 34, 66, 79, 111, 113),
    }.items()
    for mapper in mappers
}

# Switches in the sources. A plain program uses no more of its board than the banks.
HABITS = """late work_ram library delays apu_waits stray_writes odd_opcodes from_ram by_pointer
    long_logo never_starts music plain saves stubs upper_half empty_banks unguarded lost_palette
    harmless_data guarded mirrored_port alike title one_screen""".split()

needs_cc65 = unittest.skipUnless(shutil.which("ca65"), "cc65 is not installed")


def tiles(size):
    """Each row differs from the one above in one pixel."""
    rng, row, rows = random.Random(size), 0, bytearray()
    for _ in range(min(size, 8 * K)):
        row ^= 1 << rng.randrange(8)
        rows.append(row)
    return bytes(rows) * (size // (8 * K))


def c_program():
    """What cc65 makes of a C program by default, without the header."""
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(SOURCES / "hello.c", scratch)
        subprocess.run(["cl65", "-t", "nes", "-o", "a.nes", "hello.c"], cwd=scratch, check=True)
        return (Path(scratch) / "a.nes").read_bytes()[16:]


def assemble(source, mapper, prg_kib, chr_kib, numbers, habits):
    """The PRG."""
    assert set(habits) <= set(HABITS), habits
    symbols = {
        "MAPPER": mapper,
        "PRG_KIB": prg_kib,
        "CHR_KIB": chr_kib,
        "BANK_KIB": BANK_KIB[mapper],
        **numbers,
        **{name.upper(): habits.get(name, False) for name in HABITS},
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "config.inc").write_text("".join(f"{k} = {v:d}\n" for k, v in symbols.items()))
        for command in (
            ["ca65", "-I", ".", "-o", "game.o", SOURCES / source],
            ["ld65", "-C", SOURCES / "flat.cfg", "-o", "prg", "game.o"],
        ):
            subprocess.run(command, cwd=folder, check=True)
        return (folder / "prg").read_bytes()


@functools.cache
def game(mapper, prg_kib, chr_kib, second_screen=0, **habits):
    """game.s, without a header. A `late` game first uses its mapper after the title screen."""
    switched = prg_kib // BANK_KIB[mapper] - (BANK_KIB[mapper] != 32)
    numbers = {"BANKS": min(switched, 7), "SECOND_SCREEN": second_screen}
    return assemble("game.s", mapper, prg_kib, chr_kib, numbers, habits) + tiles(chr_kib * K)


def scene(board=(0, 32, 8), pictures=(0,), across=0, down=0, secret=0, chr_ram_kib=8, **habits):
    """scenes.s, without a header. `pictures` and `secret` are numbers of nametables."""
    numbers = {
        "PICTURES": sum(1 << table for table in pictures),
        "ACROSS": across,
        "DOWN": down,
        "SECRET": secret,
        "CHR_RAM_KIB": 0 if board[2] else chr_ram_kib,
    }
    # Each bank's tiles differ from the others', so the picture shows which one is chosen.
    banks = [bytes(row ^ number for row in tiles(8 * K)) for number in range(board[2] // 8)]
    return assemble("scenes.s", *board, numbers, habits) + b"".join(banks)
