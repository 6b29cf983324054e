#include "core/guess/scan.h"

#include "core/guess/opcodes.h"
#include "core/image/tiles.h"

#include <string.h>

enum { STY_ABSOLUTE = 0x8C, STA_ABSOLUTE = 0x8D, STX_ABSOLUTE = 0x8E, LSR_A = 0x4A };

/* Whether six everyday instructions start there, or fewer and a way out. */
static bool reads_as_code(nr_view bytes, size_t at) {
    for (unsigned count = 0; count < 6 && at < bytes.size; count++) {
        unsigned opcode = bytes.data[at], operation = nr_opcodes[opcode].operation;
        if (!nr_opcode_is_documented(opcode) || operation == NR_BRK ||
            nr_opcodes[opcode].addressing == NR_IZX)
            return false;
        if (operation == NR_RTS || operation == NR_RTI || operation == NR_JMP)
            return true;
        at += nr_opcode_length(opcode);
    }
    return true;
}

static bool prepares_value(unsigned opcode) {
    static const uint8_t operations[] = {NR_LDA, NR_LDX, NR_LDY, NR_ORA, NR_AND, NR_PLA,
                                         NR_TXA, NR_TYA, NR_TAX, NR_TAY, NR_LSR, NR_ASL,
                                         NR_INX, NR_INY, NR_STA, NR_STX, NR_STY};
    return memchr(operations, nr_opcodes[opcode].operation, sizeof operations);
}

static bool follows_a_value(const uint8_t *at) {
    for (unsigned length = 1; length <= 3; length++)
        if (nr_opcode_length(*(at - length)) == length && prepares_value(*(at - length)))
            return true;
    return false;
}

/* Registers are decoded from few address lines, and programs leave the others at 0. */
static bool is_round(unsigned address) {
    return address >= 0x8000 ? !(address & 0x07FC) : (address & 0xFEE0) == 0x5000;
}

/* The upper byte of a nametable's address, on its way to the PPU: stored there at once, or as C
 * passes a constant, in X and A. Attributes count, since they show a table in use as well. */
static void note_table_address(const uint8_t *at, nr_scan *scan) {
    enum { LDY = 0xA0, LDX = 0xA2, LDA = 0xA9, JSR = 0x20, JMP = 0x4C };
    bool is_loaded = at[0] == LDA || at[0] == LDX || at[0] == LDY;
    bool is_stored = at[2] >= STY_ABSOLUTE && at[2] <= STX_ABSOLUTE && at[3] == 6 && at[4] == 0x20;
    bool is_passed = at[0] == LDX && at[2] == LDA && (at[4] == JSR || at[4] == JMP);
    /* The lower byte may look the same, but it comes second. */
    bool is_second =
        at[-3] >= STY_ABSOLUTE && at[-3] <= STX_ABSOLUTE && at[-2] == 6 && at[-1] == 0x20;
    if (is_loaded && (is_passed || (is_stored && !is_second)))
        scan->names_table[at[1] / 4 % 4]++;
}

void nr_scan_code(nr_view bytes, nr_scan *scan) {
    memset(scan, 0, sizeof *scan);
    for (size_t i = 3; i + 12 < bytes.size; i++) {
        const uint8_t *at = bytes.data + i;
        if (at[1] >> 4 == 2)
            note_table_address(at, scan);
        if (at[0] < STY_ABSOLUTE || at[0] > STX_ABSOLUTE || at[2] < 0x20 || !follows_a_value(at) ||
            !reads_as_code(bytes, i))
            continue;
        unsigned address = at[1] | at[2] << 8;
        nr_addresses_add(&scan->stored, address);
        scan->ppu_stores += address <= 0x2007;
        scan->ram_stores += address >= 0x6000 && address < 0x8000;
        scan->port_stores += is_round(address);
        scan->has_serial_write |=
            at[0] == STA_ABSOLUTE && address >= 0x8000 && at[3] == LSR_A && !memcmp(at, at + 4, 7);
    }
}

bool nr_scan_finds_program(nr_arena *arena, nr_view bytes) {
    enum { LEAST_PPU_STORES = 3 };
    nr_scan *scan = NR_NEW(arena, nr_scan);
    if (scan)
        nr_scan_code(bytes, scan);
    return scan && scan->ppu_stores >= LEAST_PPU_STORES;
}

unsigned nr_scan_bootable_banks(nr_view prg, size_t bank_size) {
    unsigned count = 0;
    for (size_t start = 0; prg.size - start >= bank_size; start += bank_size) {
        nr_view bank = {prg.data + start, bank_size};
        size_t reset = (size_t)nr_le(bank.data + bank_size - 4, 2);
        count += reset >= 0x8000 && reset < 0xFFFA && reads_as_code(bank, reset % bank_size);
    }
    return count;
}

#define SEMITONES 12

/* A table has the lower bytes of the periods one after another, or each with its upper byte.
 * Programs round them in different ways. */
static bool has_octave(nr_view prg, const uint16_t periods[SEMITONES]) {
    enum { BELOW = 1, SPREAD = 3 };
    for (size_t at = 0; at + 2 * SEMITONES <= prg.size; at++) {
        if ((uint8_t)(prg.data[at] - periods[0] + BELOW) > SPREAD)
            continue;
        for (size_t stride = 1; stride <= 2; stride++) {
            size_t note = 1;
            while (note < SEMITONES &&
                   (uint8_t)(prg.data[at + note * stride] - periods[note] + BELOW) <= SPREAD)
                note++;
            if (note == SEMITONES)
                return true;
        }
    }
    return false;
}

bool nr_scan_is_tuned_for_pal(nr_view prg) {
    /* The CPU's clock / (16 * frequency) - 1, from the C at 130.8 Hz upwards. */
    static const uint16_t ntsc[SEMITONES] = {854, 806, 761, 718, 678, 640,
                                             604, 570, 538, 507, 479, 452},
                          pal[SEMITONES] = {793, 749, 707, 667, 629, 594,
                                            561, 529, 499, 471, 445, 420};
    return has_octave(prg, pal) && !has_octave(prg, ntsc);
}

static unsigned bits_in(unsigned byte) {
    static const uint8_t in_nibble[] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    return in_nibble[byte & 15] + in_nibble[byte >> 4];
}

/* In code and packed data about half of the 112 pixels change from one row to the next. */
unsigned nr_scan_smooth_tiles(nr_view chr) {
    enum { SAMPLES = 1024, MOST_CHANGES = 32 };
    size_t tiles = chr.size / NR_TILE_BYTES, stride = tiles / SAMPLES | 1;
    unsigned drawn = 0, smooth = 0;
    for (size_t i = 0; i < tiles; i += stride) {
        const uint8_t *tile = chr.data + i * NR_TILE_BYTES;
        unsigned changes = 0;
        for (unsigned row = 1; row < NR_TILE_BYTES; row++)
            changes += row == 8 ? 0 : bits_in(tile[row] ^ tile[row - 1]);
        drawn += changes > 0;
        smooth += changes > 0 && changes <= MOST_CHANGES;
    }
    return drawn ? 100 * smooth / drawn : 0;
}
