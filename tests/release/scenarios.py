"""Command lines that use every released command and option, and the files that they run on."""

import re
import shlex
import zlib

import containers
import databases
import patches
from harness import K, dirty, header, ines, noise, program

GAME = ines(flags=1)
KNOWN = header("02014208 00007000 00000001") + ines(seed=5)[16:]

COMMANDS = """
    info game.nes
    info game.nes --bytes --no-db -j 1
    info known.nes --db db.xml
    info old.unf
    info box.nes
    info dump.bin --from raw mapper=0 prg_rom=32k
    info missing.nes
    info pack.zip
    check game.nes --strict --deep
    check dirty.nes
    check dirty.nes --strict
    check dirty.nes -Wno-dirty-header --strict
    check short.nes
    check game.nes --target mister
    check trainer.nes --target mister
    check notes.txt
    check --nonsense game.nes
    fix game.nes
    fix dirty.nes
    fix dirty.nes -w
    fix dirty.nes --trim -o out.nes
    fix dirty.nes -o game.nes
    fix dirty.nes -o game.nes --force
    fix dirty.nes -w -o out.nes
    fix short.nes
    fix short.nes --pad --write
    fix reserved.nes --clear-reserved --output out.nes
    fix known.nes --db db.xml -w
    fix pack.zip -w --jobs 2
    fix pack.zip -o out/
    set game.nes mapper=mmc3 battery=yes title=Hello -w
    set game.nes timing=dendy
    set game.nes mapper=5000
    set old.unf mapper=1
    convert game.nes --to nes2 -o out.nes
    convert game.nes --to unif -o out.unf
    convert game.nes --to pasofami -o out.prg
    convert old.unf --to nes2 -w
    convert dendy.nes --to ines -o out.nes
    convert dendy.nes --to ines --lossy -o out.nes
    convert dump.bin --to nes2 mapper=0 prg_rom=32k mirroring=V -o out.nes
    convert dump.bin --to nes2
    convert dump.bin --to nes2 --guess
    guess hello.bin
    guess dump.bin
    split game.nes -o parts --chip-size 27C512
    split game.nes --bank-size 16k
    join --prg game.prg --chr tiles.bin mirroring=V -o out.nes
    join --header game.header --prg game.prg --chr tiles.bin --tail notes.txt -o out.nes
    join --trainer trainer.bin --prg game.prg --misc tiles.bin --to ines --lossy -o out.nes
    join --prg game.prg --chr tiles.bin
    tiles game.nes -o out.png --area prg --palette red --scale 2
    export dirty.nes --target mister -o card
    export dendy.nes --target ines --lossy -o card
    export trainer.nes --target mister -o card
    patch game.nes hack.bps -o out.nes
    patch game.nes hack.ips --headerless --exact -o out.nes
    patch game.nes hack.ips --expect GAME_CRC32 -w
    patch known.nes hack.bps -o out.nes
    famicombox check box.nes
    famicombox check game.nes
    famicombox stamp game.nes --title HELLO --licensee 1 --spare 0xFFE0 -o out.nes
    db add db.xml
    db add notes.txt
    db add db.xml && db list
    db add db.xml && db remove db
    db remove nothing
    db lookup Known --db db.xml --no-db
    db lookup nothing --no-db
    db export db --db db.xml
    db export --xml
    fix dirty.nes -w && undo
    fix dirty.nes -w && undo 1 -w
    fix dirty.nes -w && undo --list
    undo 7
""".strip().split("\n    ")

# For these keys the promise is the type alone: sentences, the clock, and what a guess comes to.
TYPE_ONLY = {"message", "error", "notes", "losses", "repair", "time", "expected", "actual"}
TYPE_ONLY |= {"evidence", "confidence"}


def put_files(case, hello):
    """`hello` is the example cartridge."""
    files = {
        "game.nes": GAME,
        "dirty.nes": dirty(GAME) + noise(100),
        "short.nes": GAME[:-100],
        "known.nes": ines(seed=5),
        "dendy.nes": header("02010108 00000000 03") + GAME[16:],
        "reserved.nes": header("02010108 00000000 80") + GAME[16:],
        "trainer.nes": header("020104") + noise(512) + b"\x20\x00\x70" + GAME[19:],
        "old.unf": containers.unif("NES-NROM-256", PRG0=program(32 * K), CHR0=noise(8 * K)),
        "dump.bin": GAME[16:],
        "hello.bin": hello[16:],
        "game.header": GAME[:16],
        "game.prg": GAME[16 : -8 * K],
        "tiles.bin": GAME[-8 * K :],
        "trainer.bin": noise(512),
        "notes.txt": "Not a game\n",
        "pack.zip": containers.zipped({"a.nes": dirty(GAME), "b.nes": GAME, "read.me": "Hello"}),
        "hack.ips": patches.ips((200, b"hack")),
        "hack.bps": patches.bps(GAME, GAME[:200] + b"hack" + GAME[204:]),
        "db.xml": databases.nes20db(("Known", KNOWN)),
    }
    for name, data in files.items():
        case.put(name, data)
    case.nesrom("famicombox", "stamp", "game.nes", "--title", "BOX", "-o", "box.nes")


def words_of(command):
    return shlex.split(command.replace("GAME_CRC32", f"{zlib.crc32(GAME):08x}")) + ["--json"]


def options_of(case):
    """Each command's options by its own help, each with whether it takes a value."""
    overview = case.nesrom("help").out.split("Reference")[0]
    options = {}
    for command in re.findall(r"(?m)^  (\w+(?: \w+)?)  ", overview):
        text = case.nesrom("help", *command.split()).out
        found = re.findall(r"(?m)^  ((?:-\w, )?--[\w-]+)( (?:[A-Z]|no-))?", text)
        options[command] = [name + " VALUE" * bool(value) for name, value in found]
    return options
