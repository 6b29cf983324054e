"""The ways in which a sound .nes file goes wrong. Each takes its bytes, and gives new ones."""

K = 1024


def areas(image: bytes) -> tuple[bytes, bytes, bytes, bytes]:
    """What precedes the PRG-ROM, the two ROMs, and what follows them."""
    start = 16 + (512 if image[6] & 4 else 0)
    middle = start + image[4] * 16 * K
    end = middle + image[5] * 8 * K
    return image[:start], image[start:middle], image[middle:end], image[end:]


def mapper_of(image: bytes) -> int:
    return image[6] >> 4 | image[7] & 0xF0


def stuck_data_line(image: bytes, chip: str, line: int, high: bool) -> bytes:
    front, prg, chr_, rest = areas(image)
    table = bytes(byte | 1 << line if high else byte & ~(1 << line) for byte in range(256))
    if chip == "PRG":
        return front + prg.translate(table) + chr_ + rest
    return front + prg + chr_.translate(table) + rest


def stuck_address_line(image: bytes, chip: str, line: int, high: bool) -> bytes:
    front, prg, chr_, rest = areas(image)
    rom, step = prg if chip == "PRG" else chr_, 1 << line
    read = b"".join(
        rom[at : at + step] * 2 for at in range(step if high else 0, len(rom), 2 * step)
    )
    return front + (read + chr_ if chip == "PRG" else prg + read) + rest


def with_counts(image: bytes, prg: int, chr_: int) -> bytes:
    return image[:4] + bytes([prg, chr_]) + image[6:]


def prg_count_halved(image: bytes) -> bytes:
    return with_counts(image, image[4] // 2, image[5])


def counts_exchanged(image: bytes) -> bytes:
    return with_counts(image, image[5], image[4])


def disk_dude(image: bytes) -> bytes:
    return image[:7] + b"DiskDude!" + image[16:]


def header_resized(image: bytes, by: int) -> bytes:
    return image[: 16 + min(by, 0)] + b"\0" * by + image[16:]
