/* The one table of header fields, and access to their bits. The table is a macro so that the
 * decoder's look-ups fold into constants. */
#ifndef NR_HEADER_LAYOUT_H
#define NR_HEADER_LAYOUT_H

#include "core/base/field_sets.h"

typedef struct nr_span {
    uint8_t byte, shift, width;
} nr_span;

/* X(id, member, kind, label, help, spans...). The spans are the field's NES 2.0 bits, least
 * significant first. Byte 13 extends `console` only where byte 7 says "extended". */
// clang-format off
#define NR_FIELDS(X) \
    X(MAPPER, mapper, NUMBER, "Mapper", "0-4095, or a board such as mmc3", {6, 4, 4}, {7, 4, 4}, {8, 0, 4}) \
    X(SUBMAPPER, submapper, NUMBER, "Submapper", "0-15", {8, 4, 4}) \
    X(PRG_ROM, prg_rom, ROM, "PRG-ROM", "size of the program", {4, 0, 8}, {9, 0, 4}) \
    X(CHR_ROM, chr_rom, ROM, "CHR-ROM", "size of the graphics", {5, 0, 8}, {9, 4, 4}) \
    X(PRG_RAM, prg_ram, RAM, "PRG-RAM", "size of the work RAM", {10, 0, 4}) \
    X(PRG_NVRAM, prg_nvram, RAM, "PRG-NVRAM", "size of the save RAM or EEPROM", {10, 4, 4}) \
    X(CHR_RAM, chr_ram, RAM, "CHR-RAM", "size of the graphics RAM", {11, 0, 4}) \
    X(CHR_NVRAM, chr_nvram, RAM, "CHR-NVRAM", "size of the battery-backed graphics RAM", {11, 4, 4}) \
    X(MIRRORING, mirroring, CHOICE, "Mirroring", "horizontal (H) or vertical (V)", {6, 0, 1}) \
    X(ALT_NAMETABLES, alt_nametables, FLAG, "Alt. nametables", "yes or no; four-screen on most boards", {6, 3, 1}) \
    X(BATTERY, battery, FLAG, "Battery", "yes or no: the game saves", {6, 1, 1}) \
    X(TRAINER, trainer, FLAG, "Trainer", "yes or no: 512 bytes precede the PRG", {6, 2, 1}) \
    X(CONSOLE, console, CHOICE, "Console", "nes, vs, playchoice, vt03 ... or 0-15", {7, 0, 2}) \
    X(TIMING, timing, CHOICE, "Timing", "ntsc, pal, multi or dendy", {12, 0, 2}) \
    X(VS_PPU, vs_ppu, CHOICE, "Vs. PPU", "rp2c03, rp2c04-0001 ... or 0-15", {13, 0, 4}) \
    X(VS_HARDWARE, vs_hardware, CHOICE, "Vs. hardware", "unisystem, dual ... or 0-15", {13, 4, 4}) \
    X(MISC_ROMS, misc_roms, NUMBER, "Misc. ROMs", "0-3 chips behind the CHR", {14, 0, 2}) \
    X(EXPANSION, expansion, CHOICE, "Input device", "standard, zapper ... or 0-127", {15, 0, 7})
// clang-format on

#define NR_MAX_SPANS 3

#define NR_SPANS_ROW(id, member, kind, label, help, ...) [NESROM_FIELD_##id] = {__VA_ARGS__},
static const nr_span nr_spans[NR_FIELD_COUNT][NR_MAX_SPANS] = {NR_FIELDS(NR_SPANS_ROW)};

#define NR_MAGIC "NES\x1A"
#define NR_PRG_UNIT 16384U
#define NR_CHR_UNIT 8192U
#define NR_INES_RAM_UNIT 8192U
/* A 12-bit size from here up is in exponent form. */
#define NR_EXPONENT_FORM 0xF00U
#define NR_EXTENDED_CONSOLE 3U

/* Byte 7 bits 2-3. */
enum { NR_ID_MASK = 0x0C, NR_ID_INES = 0x00, NR_ID_ARCHAIC = 0x04, NR_ID_NES2 = 0x08 };

/* iNES byte 9, and the unofficial byte 10. */
enum {
    NR_INES9_PAL = 0x01,
    NR_INES10_TV = 0x03,
    NR_INES10_NO_RAM = 0x10,
    NR_INES10_CONFLICTS = 0x20,
    NR_INES10_KNOWN = 0x33
};

static inline unsigned nr_span_get(const uint8_t *bytes, nr_span span) {
    return bytes[span.byte] >> span.shift & ((1U << span.width) - 1);
}

/* A field's stored number, from its first `spans` spans: older generations have fewer. */
static inline unsigned nr_bits_get(const uint8_t *bytes, nesrom_field field, unsigned spans) {
    unsigned value = 0;
    while (spans--)
        value = value << nr_spans[field][spans].width | nr_span_get(bytes, nr_spans[field][spans]);
    return value;
}

static inline void nr_bits_put(uint8_t *bytes, nesrom_field field, unsigned spans, unsigned value) {
    for (unsigned i = 0; i < spans; i++) {
        nr_span span = nr_spans[field][i];
        unsigned mask = ((1U << span.width) - 1) << span.shift;
        bytes[span.byte] = (uint8_t)((bytes[span.byte] & ~mask) | (value << span.shift & mask));
        value >>= span.width;
    }
}

/* The bytes that a 12-bit NES 2.0 size stands for; UINT64_MAX where that overflows. */
static inline uint64_t nr_rom_size(unsigned code, unsigned unit) {
    if (code < NR_EXPONENT_FORM)
        return (uint64_t)code * unit;
    unsigned exponent = code >> 2 & 63;
    uint64_t multiplier = (code & 3) * 2 + 1;
    return multiplier > UINT64_MAX >> exponent ? UINT64_MAX : multiplier << exponent;
}

static inline uint64_t nr_ram_size(unsigned shift) {
    return shift ? UINT64_C(64) << shift : 0;
}

#endif
