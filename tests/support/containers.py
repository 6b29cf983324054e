"""The other containers, laid out as their descriptions say."""

import io
import struct
import zipfile
import zlib


def chunk(name, payload, length=None):
    return name.encode() + struct.pack("<I", len(payload) if length is None else length) + payload


def unif(board, **chunks):
    head = b"UNIF" + struct.pack("<I", 7) + bytes(24)
    return (
        head
        + b"".join(chunk(*item) for item in chunks.items())
        + chunk("MAPR", board.encode() + b"\0")
    )


def unif_chunks(data):
    chunks, at = {}, 32
    while at < len(data):
        name, length = struct.unpack_from("<4sI", data, at)
        chunks[name.decode()] = data[at + 8 : at + 8 + length]
        at += 8 + length
    return chunks


def tnes(mapper, prg, chr_, wram=0, mirroring=0, battery=0):
    fields = bytes([mapper, len(prg) // 8192, len(chr_) // 8192, wram, mirroring, battery])
    return (b"TNES" + fields).ljust(16, b"\0") + prg + chr_


def wiiu(image):
    return bytes(0x20) + b"WUP-TEST".ljust(16, b"\0") + b"NES\0" + image[4:] + b"footer" * 30


def ffe(first_bytes, body):
    return (bytes.fromhex(first_bytes).ljust(8, b"\0") + b"\xaa\xbb").ljust(512, b"\0") + body


def prm(mirroring, board=" ", banked=" ", battery=" "):
    line = f"{mirroring}{board}        SLR {battery} S{banked}         X022A"
    return f"{line}\r\n{'1' * 34}\r\n\x1a".encode()


def interleave(prg, chr_):
    return bytes(byte for pair in zip(prg, chr_) for byte in pair)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def torrentzip(members):
    """As the format's description has it. The names are bytes, and UTF-8 ones get their flag."""
    body = directory = b""
    for name in sorted(members, key=bytes.lower):
        data, packer = members[name], zlib.compressobj(9, zlib.DEFLATED, -15, 8)
        packed = packer.compress(data) + packer.flush()
        is_utf8 = not name.isascii() and name.decode(errors="ignore").encode() == name
        sizes = zlib.crc32(data), len(packed), len(data), len(name), 0
        fields = struct.pack("<5H3I2H", 20, 2 | is_utf8 << 11, 8, 48128, 8600, *sizes)
        directory += b"PK\1\2\0\0" + fields + bytes(10) + struct.pack("<I", len(body)) + name
        body += b"PK\3\4" + fields + name + packed
    end = struct.pack("<4H2IH", 0, 0, len(members), len(members), len(directory), len(body), 22)
    return body + directory + b"PK\5\6" + end + b"TORRENTZIPPED-%08X" % zlib.crc32(directory)
