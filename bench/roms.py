"""Makes collections of made-up ROMs that are sized, and compress, like real ones."""

import hashlib
import random
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

K = 1024
# Mapper, PRG and CHR in KiB, and how many in 100 files.
BOARDS = [(0, 32, 8, 14), (3, 32, 32, 6), (2, 128, 0, 14), (1, 128, 128, 26), (1, 256, 0, 10),
          (4, 256, 128, 14), (4, 256, 256, 12), (4, 512, 256, 4)]  # fmt: skip
DATABASE_ENTRIES = 10400


def material(rng: random.Random) -> bytes:
    """Short phrases of skewed bytes, repeated nearby, and runs of fill: it deflates to about half."""
    data = bytearray(rng.randbytes(4096))
    skewed = bytes(int(rng.expovariate(1 / 28)) * 37 % 256 for _ in range(65536))
    while len(data) < 8 * K * K:
        kind, at = rng.random(), rng.randrange(60000)
        if kind < 0.55:
            data += skewed[at : at + rng.randrange(2, 14)]
        elif kind < 0.997:
            data += data[-1 - at % 4000 :][: rng.randrange(3, 12)]
        else:
            data += b"\xff" * rng.randrange(400)
    return bytes(data)


def real_material(folder: Path) -> bytes:
    """Real games, which have long stretches of fill and so deflate faster."""
    return b"".join(path.read_bytes()[16:] for path in sorted(folder.rglob("*.nes")))


def images(count: int, small: bool, cut_from: Path | None) -> Iterator[tuple[int, int, bytes]]:
    """Each one's mapper, PRG size and file, with an iNES header."""
    rng = random.Random(count)
    pool = real_material(cut_from) if cut_from else material(rng)
    for number in range(count):
        mapper, prg, chr_, _ = (
            BOARDS[0] if small else rng.choices(BOARDS, [b[3] for b in BOARDS])[0]
        )
        size = (prg + chr_) * K
        body = bytearray(pool[(at := rng.randrange(len(pool) - size)) : at + size])
        body[:4] = number.to_bytes(4, "little")
        # A run of fill over the vectors would make it a bad dump.
        body[prg * K - 6 : prg * K] = bytes.fromhex("10c0 20c0 30c0")
        yield (
            mapper,
            prg * K,
            (b"NES\x1a" + bytes([prg // 16, chr_ // 8, mapper << 4])).ljust(16, b"\0") + body,
        )


def entry(name: str, mapper: int, prg: int, size: int, crc: int, sha1: str) -> str:
    chr_ = f'<chrrom size="{size - prg}"/>' if size > prg else '<chrram size="8192"/>'
    return (
        f'<game><!-- {name}.nes --><prgrom size="{prg}"/>{chr_}<rom size="{size}" crc32="{crc:08X}" sha1="{sha1}"/>'
        f'<pcb mapper="{mapper}" submapper="0" mirroring="H" battery="0"/><console type="0" region="0"/><expansion type="1"/></game>\n'
    )


def write_database(path: Path, entries: list[str]) -> None:
    """Filled up with other games to the size of nes20db."""
    rng = random.Random(0)
    others = [
        entry("Other", 0, 32 * K, 40 * K, rng.getrandbits(32), rng.randbytes(20).hex())
        for _ in range(DATABASE_ENTRIES - len(entries))
    ]
    path.write_text('<nes20db date="2025-01-01">\n' + "".join(entries + others) + "</nes20db>\n")


def collection(
    root: Path,
    name: str,
    count: int,
    small: bool = False,
    zips: bool = False,
    cut_from: Path | None = None,
) -> None:
    """The folder NAME, NAME.xml that knows all of it, and perhaps NAME-zipped."""
    if (root / f"{name}.xml").exists():
        return
    entries = []
    for number, (mapper, prg, image) in enumerate(images(count, small, cut_from)):
        path = root / name / f"{number // 500}" / f"Game {number}.nes"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(image)
        body = image[16:]
        entries.append(
            entry(
                path.stem, mapper, prg, len(body), zlib.crc32(body), hashlib.sha1(body).hexdigest()
            )
        )
        if zips:
            (root / f"{name}-zipped").mkdir(exist_ok=True)
            with zipfile.ZipFile(
                root / f"{name}-zipped" / f"{number}.zip", "w", zipfile.ZIP_DEFLATED
            ) as archive:
                archive.writestr(path.name, image)
    write_database(root / f"{name}.xml", entries)
