"""The generated cartridges behind the recorded journals and databases."""

import struct
import zlib

import containers
import databases
from harness import dirty, header, ines, noise

FOLDER = "/fixture"

# The ROMs have 256 bytes each, so that the recorded results are small.
TINY = header("20200008 00ff") + noise(512)
BEFORE = {
    "replaced.nes": TINY + b"spare bytes",
    "packed.zip": containers.zipped({"a.nes": TINY + b"spare bytes", "read.me": "Hello"}),
    "single.unf": containers.unif("NES-NROM-256", PRG0=noise(256)),
    "set.PRG": noise(256, 1),
    "set.CHR": noise(256, 2),
    "set.700": noise(512, 3),
    "set.PRM": containers.prm("V", "N", "M"),
}
# Each leaves a journal, numbered from 1.
RUNS = [
    "fix replaced.nes --trim -w",
    "fix packed.zip --trim -w",
    "convert single.unf --to nes2 -w",
    "convert set.PRG --to nes2 -w",
]
WRITTEN = ["replaced.nes", "packed.zip", "single.nes", "set.nes"]

# A game for each kind of database, with its right header.
GAMES = {
    name: header("02014208 00007000 01000001") + ines(seed=seed)[16:]
    for seed, name in enumerate(["nes20db", "headered", "cartdb", "names"], 20)
}
DATABASES = {
    "nes20db": databases.nes20db(("nes20db", GAMES["nes20db"])),
    "headered": databases.dat(("headered", GAMES["headered"])),
    "cartdb": databases.cartdb(("cartdb", GAMES["cartdb"])),
    "names": databases.dat(("names", GAMES["names"]), headered=False),
}


def damaged(name):
    return dirty(ines(1)[:16] + GAMES[name][16:])


def moved(journal, folder):
    """A version 1 journal with its paths in another folder. All else stays as it was written."""
    result, at = journal[:12], 12
    while at < len(journal):
        (size,) = struct.unpack_from("<I", journal, at)
        payload = journal[at + 8 : at + 8 + size].replace(FOLDER.encode(), bytes(folder))
        result += struct.pack("<II", len(payload), zlib.crc32(payload)) + payload
        at += 8 + size
    return result
