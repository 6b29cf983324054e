"""Plays a .nes file in Nestopia, through the libretro interface and with no window.

The emulator keeps its state in globals, so each game gets a process of its own, which runs this
file and prints one checksum for each frame.
"""

import ctypes
import glob
import os
import subprocess
import sys
import tempfile
import zlib
from collections.abc import Callable
from pathlib import Path

FRAMES = 1200
CORE = os.environ.get("NESROM_NESTOPIA") or next(
    iter(sorted(glob.glob("/usr/lib/*/libretro/nestopia_libretro.so"))), None
)

# Numbers of the libretro interface.
GET_SYSTEM_DIRECTORY, SET_PIXEL_FORMAT, GET_SAVE_DIRECTORY = 9, 10, 31
JOYPAD = 1
START, UP, DOWN, LEFT, RIGHT, A = 3, 4, 5, 6, 7, 8
BYTES_PER_PIXEL = 4


def walking(direction: int, first_press: int, period: int) -> Callable[[int], set[int]]:
    """Taps Start and A in turn for a while, then holds the direction and taps A."""

    def held(frame: int) -> set[int]:
        turn, within = divmod(frame - first_press, period)
        if turn < 0:
            return set()
        in_menus = turn < 5
        tapped = {START if in_menus and turn % 2 == 0 else A} if within < 6 else set()
        return tapped if in_menus else tapped | {direction}

    return held


# The first is the judge's. The others show whether a result depends on what was pressed.
PADS = {"right": walking(RIGHT, 120, 60), "down": walking(DOWN, 200, 90), "up": walking(UP, 60, 45)}


class GameInfo(ctypes.Structure):
    _fields_ = [
        ("path", ctypes.c_char_p),
        ("data", ctypes.c_char_p),
        ("size", ctypes.c_size_t),
        ("meta", ctypes.c_char_p),
    ]


def play_here(image: bytes, held: Callable[[int], set[int]], count: int, home: Path) -> list[int]:
    # Nestopia has a database built in that overrules headers. An empty one takes its place.
    (home / "NstDatabase.xml").write_text('<?xml version="1.0"?><database version="1.0"/>')
    core, folder = ctypes.CDLL(CORE), ctypes.c_char_p(bytes(home))
    checksums: list[int] = []
    pressed: set[int] = set()
    pointer, unsigned, size = ctypes.c_void_p, ctypes.c_uint, ctypes.c_size_t

    def environment(command: int, data: int) -> bool:
        if command in (GET_SYSTEM_DIRECTORY, GET_SAVE_DIRECTORY):
            ctypes.c_char_p.from_address(data).value = ctypes.cast(folder, pointer).value  # type: ignore[assignment]
            return True
        return command == SET_PIXEL_FORMAT

    def video(pixels: int, width: int, height: int, pitch: int) -> None:
        assert pitch == width * BYTES_PER_PIXEL
        checksums.append(zlib.crc32((ctypes.c_char * (height * pitch)).from_address(pixels)))

    def button(port: int, device: int, _: int, number: int) -> int:
        return port == 0 and device == JOYPAD and number in pressed

    kind = ctypes.CFUNCTYPE
    callbacks = {
        "environment": kind(ctypes.c_bool, unsigned, pointer)(environment),
        "video_refresh": kind(None, pointer, unsigned, unsigned, size)(video),
        "audio_sample": kind(None, ctypes.c_int16, ctypes.c_int16)(lambda *_: None),
        "audio_sample_batch": kind(size, pointer, size)(lambda _, samples: samples),
        "input_poll": kind(None)(lambda: None),
        "input_state": kind(ctypes.c_int16, unsigned, unsigned, unsigned, unsigned)(button),
    }
    for name, callback in callbacks.items():
        getattr(core, f"retro_set_{name}")(callback)
    core.retro_init()
    core.retro_load_game.restype = ctypes.c_bool
    if not core.retro_load_game(ctypes.byref(GameInfo(bytes(home / "g.nes"), image, len(image)))):
        return []
    core.retro_set_controller_port_device(0, JOYPAD)
    for frame in range(count):
        pressed = held(frame)
        core.retro_run()
    return checksums


def frames(image: bytes, pad: str = "right", count: int = FRAMES) -> list[int]:
    """A checksum of each frame. The list is empty where the emulator refuses the file or crashes."""
    command = [sys.executable, "-B", "-S", __file__, pad, str(count)]
    done = subprocess.run(command, input=image, capture_output=True, check=False)
    if done.returncode > 0:
        raise RuntimeError(done.stderr.decode())
    return [int(word) for word in done.stdout.split()] if done.returncode == 0 else []


def shows_a_picture(checksums: list[int]) -> bool:
    """Whether the picture ever changes. If not, equal frames would prove nothing.

    The first frame is the emulator's own, and differs from the second whatever the ROM.
    """
    return len(set(checksums[1:])) > 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(
            *play_here(sys.stdin.buffer.read(), PADS[sys.argv[1]], int(sys.argv[2]), Path(scratch))
        )
