/* The one table of checks. */
#ifndef NR_LINT_CHECKS_H
#define NR_LINT_CHECKS_H

#include <nesrom/check.h>

/* X(id, name, usual severity, summary) */
// clang-format off
#define NR_CHECKS(X) \
    X(DIRTY_HEADER, "dirty-header", WARNING, "Text or other junk lies in header bytes 7-15") \
    X(AMBIGUOUS_MAPPER, "ambiguous-mapper", WARNING, "Junk leaves the mapper's high nibble in doubt") \
    X(RESERVED_BITS, "reserved-bits", WARNING, "Bits that have no meaning are set") \
    X(RESERVED_VALUE, "reserved-value", WARNING, "A field holds a value that is not assigned") \
    X(NEEDLESS_EXPONENT, "needless-exponent", WARNING, "A size that the plain form can hold is in exponent form") \
    X(NEEDLESS_EXTENDED, "needless-extended-console", WARNING, "Console type 0, 1 or 2 is stored as an extended type") \
    X(INES_CONFLICT, "ines-byte-conflict", NOTE, "The unofficial iNES byte 10 contradicts another byte") \
    X(TRUNCATED, "truncated", ERROR, "The file is shorter than its header says") \
    X(IMPOSSIBLE_SIZE, "impossible-size", ERROR, "The header declares more ROM than any cartridge has") \
    X(ZERO_PRG, "zero-prg", ERROR, "The PRG size is 0 (a warning where it stands for 4 MiB)") \
    X(TRAILING_DATA, "trailing-data", WARNING, "Bytes that the header does not account for follow the ROM") \
    X(TRAILING_TITLE, "trailing-title", NOTE, "A 127- or 128-byte title follows the ROM") \
    X(OVERDUMP, "overdump", NOTE, "A ROM is the same data twice or more over") \
    X(ODD_SIZE, "odd-size", NOTE, "A ROM size is not a power of two, on a board that needs one") \
    X(TRAINER, "trainer", NOTE, "The image has a trainer, so it is no unmodified dump") \
    X(TRAINER_FLAG, "trainer-flag", ERROR, "The trainer bit disagrees with where the program lies") \
    X(SECOND_HEADER, "second-header", ERROR, "A second header lies between the first and the ROM") \
    X(TRAINER_WITHOUT_RAM, "trainer-without-ram", NOTE, "No PRG-RAM is declared for the trainer to load into") \
    X(TRAINER_WITH_MISC, "trainer-with-misc-rom", WARNING, "Both a trainer and a misc ROM are declared") \
    X(MISC_ROM_MISSING, "misc-rom-missing", ERROR, "A declared misc ROM is absent (a warning on the PlayChoice-10)") \
    X(MISC_ROM_UNDECLARED, "misc-rom-undeclared", WARNING, "PlayChoice-10 data is present, but its chips are miscounted") \
    X(MISC_ROM_UNEXPECTED, "misc-rom-unexpected", NOTE, "The board has no known use for a misc ROM") \
    X(PLAYCHOICE_INCOMPLETE, "playchoice-incomplete", NOTE, "A PlayChoice-10 image lacks its INST-ROM or PROMs") \
    X(PLAYCHOICE_IN_CHR, "playchoice-in-chr", NOTE, "One CHR bank too many, as in the oldest PlayChoice-10 images") \
    X(BATTERY_WITHOUT_NVRAM, "battery-without-nvram", WARNING, "The battery bit is set, but nothing can hold a save") \
    X(NVRAM_WITHOUT_BATTERY, "nvram-without-battery", WARNING, "Save memory is declared without the battery bit") \
    X(BATTERY_NOT_ALLOWED, "battery-not-allowed", WARNING, "The battery bit is set on a submapper that cannot save") \
    X(NO_CHR_MEMORY, "no-chr-memory", WARNING, "Neither CHR-ROM nor CHR-RAM is declared") \
    X(MISCOUNTED_RAM, "miscounted-ram", NOTE, "A RAM size seems to count flash, nametables or mapper memory") \
    X(UNKNOWN_MAPPER, "unknown-mapper", WARNING, "The mapper number is not assigned") \
    X(DEPRECATED_MAPPER, "deprecated-mapper", NOTE, "The mapper number is a duplicate or a bad assignment") \
    X(UNKNOWN_SUBMAPPER, "unknown-submapper", NOTE, "The mapper has no such submapper") \
    X(DEPRECATED_SUBMAPPER, "deprecated-submapper", WARNING, "The submapper has been withdrawn") \
    X(SUBMAPPER_SIZE, "submapper-size-mismatch", WARNING, "The submapper stands for a board with other sizes") \
    X(SIZE_EXCEEDS_MAPPER, "size-exceeds-mapper", WARNING, "There is more ROM than the board can address") \
    X(IGNORED_MIRRORING, "ignored-mirroring", NOTE, "The mirroring bit is set although the mapper controls mirroring") \
    X(UNUSUAL_NAMETABLES, "unusual-nametables", NOTE, "The alternative-nametables bit is set on a board with no such version") \
    X(LEGACY_NAMETABLES, "legacy-nametables", WARNING, "Mapper 70 or 78 uses the alternative-nametables bit in its old sense") \
    X(CONSOLE_TIMING, "console-timing", WARNING, "The console was never built with this timing") \
    X(VS_LAYOUT, "vs-layout", WARNING, "The sizes fit no Vs. System layout") \
    X(VS_DEVICE, "vs-device", NOTE, "The input device does not belong to the console") \
    X(VS_UNSPECIFIED, "vs-unspecified", NOTE, "A Vs. System game does not name its PPU") \
    X(NINTENDO_MISMATCH, "nintendo-header-mismatch", NOTE, "The Nintendo header in the PRG contradicts the file's header") \
    X(CONTAINER_ODDITY, "container-oddity", WARNING, "A UNIF file has a chunk that makes no sense, or skips one") \
    X(DATABASE_MISMATCH, "database-mismatch", WARNING, "The header differs from a database's") \
    X(DATABASE_DISAGREEMENT, "database-disagreement", NOTE, "Two databases differ on this game") \
    X(MISSING_HEADER, "missing-header", ERROR, "A known game has no header (a warning unless it is named .nes)") \
    X(MISPLACED_ROM, "misplaced-rom", ERROR, "A known game is interleaved, or lies behind a copier's header") \
    X(MAPPER_CONTRADICTED, "mapper-contradicted", WARNING, "When the code is run: it is clearly for another mapper") \
    X(TARGET_REFUSES, "target-refuses", ERROR, "The chosen device will not load it") \
    X(TARGET_DOUBT, "target-doubt", WARNING, "The chosen device may not run it properly")
// clang-format on

#define NR_CHECK_ENUM(id, ...) NR_CHECK_##id,
typedef enum nr_check { NR_CHECKS(NR_CHECK_ENUM) NR_CHECK_COUNT } nr_check;

typedef struct nr_check_info {
    const char *name;
    nesrom_severity severity;
    const char *summary;
} nr_check_info;

const nr_check_info *nr_check_about(nr_check check);
/* "note", "warning" or "error" */
const char *nr_severity_name(nesrom_severity severity);

#endif
