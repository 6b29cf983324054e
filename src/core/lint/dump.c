/* What a dirty or bent contact leaves in a dump. A sound ROM is told from one within a few bytes.
 */
#include "core/boards/banks.h"
#include "core/image/tiles.h"
#include "core/lint/lint.h"

#include <string.h>

#define DUMP_AGAIN "Clean the cartridge's contacts, and dump it again."

/* A0 to A11 select a byte within 4 KiB. A higher line that makes no difference is no fault: small
 * chips lack those, and so repeat. */
#define LOW_LINES 12
#define BLOCK ((size_t)1 << LOW_LINES)
/* With more faulty lines than this, the bytes are a pattern and no dump. */
#define MOST_STUCK_LINES 3

/* How much a ROM must hold before a bit that never changes is more than chance. */
enum {
    VARIED_VALUES = 16,    /* different bytes in a program */
    VARIED_TILES = 12,     /* different tiles */
    MORE_THAN_A_FONT = 128 /* likewise; many fonts leave their first or last column empty */
};

typedef struct stuck_bits {
    uint8_t high, low;
} stuck_bits;

static stuck_bits find_stuck_bits(nr_view rom) {
    stuck_bits stuck = {0xFF, 0xFF};
    for (; rom.size && (stuck.high || stuck.low); rom.size -= NR_MIN(rom.size, 256)) {
        nr_view part = nr_last(rom, 256);
        size_t count = nr_is_uniform(part) ? 1 : part.size;
        for (size_t i = 0; i < count; i++) {
            stuck.high &= part.data[i];
            stuck.low &= (uint8_t)~part.data[i];
        }
    }
    return stuck;
}

/* Whether every byte equals the one whose address differs from its own in this bit. */
static bool ignores_address_bit(nr_view rom, size_t bit) {
    for (size_t end = rom.size - rom.size % (2 * bit); end; end -= 2 * bit)
        if (memcmp(rom.data + end - bit, rom.data + end - 2 * bit, bit) != 0)
            return false;
    return true;
}

/* The low address lines that make no difference, each as its bit. */
static unsigned find_idle_lines(nr_view rom) {
    unsigned idle = BLOCK - 1;
    for (rom.size -= rom.size % BLOCK; rom.size && idle; rom.size -= BLOCK) {
        nr_view block = nr_last(rom, BLOCK);
        if (nr_is_uniform(block))
            continue;
        for (unsigned bit = 1; bit < BLOCK; bit <<= 1)
            if (idle & bit && !ignores_address_bit(block, bit))
                idle &= ~bit;
    }
    return idle;
}

static unsigned count_bits(unsigned bits) {
    unsigned count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
}

/* Counts the different pieces of this size by their hashes, so it may miss a few. */
static unsigned count_different(nr_view rom, size_t piece) {
    enum { SLOTS = 4093 };
    bool seen[SLOTS] = {false};
    unsigned count = 0;
    for (size_t at = 0; at + piece <= rom.size; at += piece) {
        unsigned hash = 0;
        for (size_t i = 0; i < piece; i++)
            hash = (hash * 257 + rom.data[at + i]) % SLOTS;
        count += !seen[hash];
        seen[hash] = true;
    }
    return count;
}

/* Whether some tile has a plane of this byte alone. */
static bool has_plane_of(nr_view chr, unsigned byte) {
    for (size_t at = 0; at < chr.size; at += NR_TILE_BYTES / 2)
        if (chr.data[at] == byte && nr_is_uniform(nr_slice(chr, at, NR_TILE_BYTES / 2)))
            return true;
    return false;
}

/* In graphics a data line is a column of pixels. Where it is stuck, it draws a stripe through the
 * tiles that were blank or solid. */
static nesrom_severity judge_column(nr_view chr, stuck_bits stuck, unsigned bit) {
    unsigned tiles = count_different(chr, NR_TILE_BYTES),
             live = (uint8_t) ~(stuck.high | stuck.low);
    bool striped = has_plane_of(chr, stuck.high & bit ? stuck.high : (uint8_t)~stuck.low);
    bool is_inside = live & (bit - 1) && live & ~(2 * bit - 1);
    bool is_rich = tiles >= MORE_THAN_A_FONT;
    if (stuck.high & bit && striped)
        return NESROM_SEVERITY_ERROR;
    if (tiles < VARIED_TILES)
        return is_inside && count_bits(live) == 7 ? NESROM_SEVERITY_WARNING : NESROM_SEVERITY_NONE;
    if (is_inside || (is_rich && (striped || stuck.high & bit)))
        return NESROM_SEVERITY_ERROR;
    return is_rich || striped ? NESROM_SEVERITY_WARNING : NESROM_SEVERITY_NONE;
}

static void check_data_lines(nr_lint *lint, nr_area area, nr_view rom) {
    stuck_bits stuck = find_stuck_bits(rom);
    unsigned all = stuck.high | stuck.low;
    if (!all || count_bits(all) > MOST_STUCK_LINES ||
        (area == NR_AREA_PRG && count_different(rom, 1) < VARIED_VALUES))
        return;
    for (unsigned line = 0; line < 8; line++) {
        unsigned bit = 1U << line;
        if (!(all & bit))
            continue;
        nesrom_severity severity =
            area == NR_AREA_PRG ? NESROM_SEVERITY_ERROR : judge_column(rom, stuck, bit);
        if (severity)
            nr_found_as(
                lint, NR_CHECK_STUCK_DATA_LINE, severity, NULL,
                "Data line %s D%u %s stuck %s: bit %u is %s in every byte of the %s. " DUMP_AGAIN,
                area == NR_AREA_PRG ? "PRG" : "CHR", line,
                severity == NESROM_SEVERITY_ERROR ? "is" : "may be",
                stuck.high & bit ? "high" : "low", line, stuck.high & bit ? "set" : "clear",
                nr_area_label(area));
    }
}

/* Sound graphics may have pixels of double height (A0), equal planes (A3), and equal parts of a
 * pattern table (A10 and A11). */
static bool is_fault_in_graphics(nr_view chr, unsigned idle) {
    enum { INNOCENT = 1 << 0 | 1 << 3 | 1 << 10 | 1 << 11, TILES = 32 };
    return count_bits(idle) == 1 && !(idle & INNOCENT) &&
           count_different(chr, NR_TILE_BYTES) >= TILES;
}

static void check_address_lines(nr_lint *lint, nr_area area, nr_view rom) {
    unsigned idle = find_idle_lines(rom);
    bool is_small_chip = idle & BLOCK / 2 && ignores_address_bit(rom, BLOCK);
    /* Equal vectors repeat on the lowest lines, in a ROM that has little else. */
    bool is_chance = idle && idle < 8 && count_different(rom, 1) < VARIED_VALUES / 2;
    if (!idle || is_small_chip || is_chance || count_bits(idle) > MOST_STUCK_LINES ||
        (area == NR_AREA_CHR && !is_fault_in_graphics(rom, idle)))
        return;
    for (unsigned line = 0; line < LOW_LINES; line++)
        if (idle >> line & 1)
            nr_found(
                lint, NR_CHECK_STUCK_ADDRESS_LINE, NULL,
                "Address line %s A%u is stuck: half of the %s is missing, and the other half is "
                "there twice. " DUMP_AGAIN,
                area == NR_AREA_PRG ? "PRG" : "CHR", line, nr_area_label(area));
}

/* Returns whether there is nothing more to say of this ROM. */
static bool check_blank(nr_lint *lint, nr_area area, nr_view rom) {
    if (!nr_is_uniform(rom))
        return false;
    if (area == NR_AREA_PRG)
        nr_found(lint, NR_CHECK_BLANK_ROM, NULL,
                 "The PRG-ROM is blank: every byte is $%02X, so there is no program. " DUMP_AGAIN,
                 rom.data[0]);
    else
        nr_found_as(lint, NR_CHECK_BLANK_ROM, NESROM_SEVERITY_WARNING, NULL,
                    "The CHR-ROM is blank: every byte is $%02X, so the game can show no graphics. "
                    "If it should, clean the cartridge's contacts, and dump it again.",
                    rom.data[0]);
    return true;
}

static void check_fixed_bank(nr_lint *lint) {
    nr_view last = nr_last(lint->image->prg, NR_PAGE_SIZE), vectors = nr_last(last, 6);
    if (nr_is_uniform(vectors) && vectors.data[0] == 0xFF && nr_is_uniform(nr_last(last, 256)) &&
        nr_board_fixes_last_bank(&lint->image->header) && !nr_lint_doubts_mapper(lint))
        nr_found(lint, NR_CHECK_BLANK_ROM, NULL,
                 "The end of the PRG-ROM is blank, where this board looks for the program's start. "
                 "The dump may have been cut short and padded; look for a whole copy.");
}

void nr_lint_dump(nr_lint *lint) {
    for (nr_area area = NR_AREA_PRG; area <= NR_AREA_CHR; area++) {
        nr_view rom = nr_image_area(lint->image, area);
        if (rom.size < BLOCK || check_blank(lint, area, rom))
            continue;
        check_data_lines(lint, area, rom);
        check_address_lines(lint, area, rom);
        if (area == NR_AREA_PRG && !lint->has_fault)
            check_fixed_bank(lint);
    }
}
