/* Whether a file that does not fit its header has other sizes, or starts in another place. */
#include "core/boards/boards.h"
#include "core/guess/evidence.h"
#include "core/guess/ranking.h"
#include "core/header/codec.h"
#include "core/image/image.h"

#define RUN_STEPS 200000U
#define MAX_READINGS 16

/* Among readings whose code gets equally far. */
enum {
    NO_CRASH_POINTS = 8,
    EXCHANGED_POINTS = 4,    /* one slip explains both sizes */
    KEEPS_A_SIZE_POINTS = 2, /* one wrong count is likelier than two */
    CHIP_SIZE_POINTS = 2,    /* for each ROM whose size is a power of two */
    GRAPHICS_POINTS = 5      /* the program uploads tiles just where there is no CHR-ROM */
};

/* One way to divide the ROM. */
typedef struct reading {
    nr_view prg, chr;
    nr_run_result run;
    bool starts;
} reading;

typedef struct test {
    const nesrom_image *image;
    nr_machine *machine;
    nr_view rom; /* between the trainer and the title */
    reading declared;
} test;

static bool crashed(const reading *r) {
    return r->run.ending == NR_ENDING_CRASHED;
}

static void run(const test *t, nr_banks *banks, reading *r) {
    nr_power_on_as_usual(banks);
    r->run = nr_machine_run(t->machine, banks, t->image->trainer, r->chr, RUN_STEPS)->outcome;
    bool is_stand_in = banks->mapper != t->image->header.mapper;
    r->starts = r->run.console_sites >= (crashed(r) ? 4U : 2U) ||
                (nr_starts_like_program(banks->prg) && (!crashed(r) || is_stand_in));
}

/* A board without a model is run as if it showed its last 32 KiB, or else its first. That is enough
 * for the start-up code. */
static reading try_reading(const test *t, nr_view prg, nr_view chr) {
    const nesrom_header *header = &t->image->header;
    reading r = {prg, chr, .run.ending = NR_ENDING_CRASHED};
    nr_banks banks;
    if (nr_banks_init(&banks, header->mapper, header->submapper, prg)) {
        run(t, &banks, &r);
        return r;
    }
    if (nr_banks_init(&banks, 0, 0, nr_last(prg, NR_KIB(32))))
        run(t, &banks, &r);
    if (!r.starts && nr_banks_init(&banks, 0, 0, nr_slice(prg, 0, NR_KIB(32))))
        run(t, &banks, &r);
    return r;
}

static bool gets_as_far(const reading *r, const reading *other) {
    return r->starts && r->run.progress >= other->run.progress - other->run.progress / 4;
}

static bool is_exchanged(const test *t, nr_view prg) {
    return prg.size == t->image->header.chr_rom / NR_CHR_UNIT * NR_PRG_UNIT;
}

static bool keeps_a_size(const test *t, nr_view prg, nr_view chr) {
    return prg.size == t->image->header.prg_rom || chr.size == t->image->header.chr_rom;
}

static unsigned chip_sizes(nr_view prg, nr_view chr) {
    return (unsigned)nr_is_power_of_two(prg.size) + (!chr.size || nr_is_power_of_two(chr.size));
}

static bool uploads_tiles(const reading *r) {
    return nr_uploads_tiles(&r->run);
}

static bool board_addresses(const test *t, uint64_t chr_size) {
    const nr_board_info *board = nr_board(t->image->header.mapper);
    return !board || !board->chr_max_kib || chr_size <= NR_KIB(board->chr_max_kib);
}

/* To trim padding or a repeat loses nothing. */
static bool tail_is_idle(const test *t) {
    nr_view tail = t->image->tail, used = nr_slice(t->rom, 0, t->rom.size - tail.size);
    return nr_is_uniform(tail) || nr_equal(tail, nr_slice(used, 0, tail.size)) ||
           nr_equal(tail, nr_last(used, tail.size));
}

/* The other explanation is that the file was cut short. What is left of it may well start, where
 * every bank has start-up code. */
static bool explains_missing_banks(const test *t, const reading *r) {
    const nesrom_header *header = &t->image->header;
    if (r->prg.size == header->prg_rom)
        return r->chr.size ? !board_addresses(t, header->chr_rom) : uploads_tiles(r);
    if (is_exchanged(t, r->prg) && r->chr.size == header->prg_rom / NR_PRG_UNIT * NR_CHR_UNIT)
        return true;
    return !t->declared.starts && !crashed(r) && nr_board_fixes_last_bank(header) &&
           r->chr.size == header->chr_rom;
}

/* The other explanation is that something was appended to a sound file. */
static bool explains_spare_banks(const test *t, const reading *r) {
    const reading *declared = &t->declared;
    if (!gets_as_far(declared, r))
        return true;
    bool was_halved = r->prg.size / NR_PRG_UNIT / 2 == declared->prg.size / NR_PRG_UNIT &&
                      r->chr.size == declared->chr.size;
    bool gains_idle_chr = r->chr.size && !declared->chr.size && uploads_tiles(r);
    if ((chip_sizes(r->prg, r->chr) < 2 && !was_halved) || gains_idle_chr ||
        (crashed(r) && !crashed(declared)))
        return false;
    if (!t->image->tail.size)
        return is_exchanged(t, r->prg) && uploads_tiles(r);
    if (tail_is_idle(t))
        return false;
    if (r->prg.size != declared->prg.size)
        return r->prg.size > declared->prg.size || is_exchanged(t, r->prg);
    return !uploads_tiles(r) && nr_scan_smooth_tiles(t->image->tail) >= NR_SMOOTH_AS_GRAPHICS;
}

static unsigned points(const test *t, const reading *r) {
    return (crashed(r) ? 0 : NO_CRASH_POINTS) + (is_exchanged(t, r->prg) ? EXCHANGED_POINTS : 0) +
           (keeps_a_size(t, r->prg, r->chr) ? KEEPS_A_SIZE_POINTS : 0) +
           CHIP_SIZE_POINTS * chip_sizes(r->prg, r->chr) +
           (uploads_tiles(r) == !r->chr.size ? GRAPHICS_POINTS : 0);
}

static bool is_better(const test *t, const reading *r, const reading *best) {
    if (!gets_as_far(best, r) || !gets_as_far(r, best))
        return gets_as_far(r, best);
    return points(t, r) > points(t, best);
}

static bool is_worth_a_run(const test *t, nr_view prg, nr_view chr) {
    bool is_declared = prg.size == t->image->header.prg_rom && chr.size == t->image->header.chr_rom;
    return !is_declared && chr.size <= NR_LARGEST_CHR && prg.size <= NR_LARGEST_PRG &&
           (is_exchanged(t, prg) || (board_addresses(t, chr.size) &&
                                     (chip_sizes(prg, chr) == 2 || keeps_a_size(t, prg, chr))));
}

static void find_sizes(test *t, nr_arena *arena, nr_evidence *evidence) {
    const nesrom_image *image = t->image;
    reading best = {0};
    bool any_starts = t->declared.starts;
    unsigned tried = 0;
    for (size_t size = NR_PRG_UNIT; size <= t->rom.size && tried < MAX_READINGS;
         size += NR_PRG_UNIT) {
        nr_view prg = nr_slice(t->rom, 0, size), chr = nr_skip(t->rom, size);
        if (!is_worth_a_run(t, prg, chr))
            continue;
        tried++;
        reading r = try_reading(t, prg, chr);
        any_starts |= r.starts;
        if (gets_as_far(&r, &t->declared) && is_better(t, &r, &best) &&
            (image->missing ? explains_missing_banks(t, &r) : explains_spare_banks(t, &r)))
            best = r;
    }
    if (best.starts) {
        evidence->sizes = NR_SIZES_ARE_OTHERS;
        evidence->found.prg_rom = best.prg.size;
        evidence->found.chr_rom = best.chr.size;
    } else if (!any_starts && !tail_is_idle(t) && nr_scan_finds_program(arena, t->rom)) {
        evidence->sizes = NR_SIZES_UNCERTAIN;
    }
}

static bool begin(test *t, nr_arena *arena, const nesrom_image *image, nr_view body) {
    nr_view rest = nr_skip(body, image->trainer.size);
    *t = (test){image, nr_machine_new(arena),
                .rom = nr_slice(rest, 0, rest.size - image->title.size)};
    if (t->machine && image->prg.size == image->header.prg_rom)
        t->declared = try_reading(t, image->prg, image->chr);
    if (!t->declared.starts)
        t->declared.run.progress = 0;
    return t->machine != NULL;
}

void nr_test_sizes(nr_arena *arena, const nesrom_image *image, nr_view body,
                   nr_evidence *evidence) {
    test t;
    if (begin(&t, arena, image, body)) {
        /* In a file that seems cut short, a title is taken for a piece of the ROM. */
        t.rom.size -= t.rom.size % NR_CHR_UNIT;
        find_sizes(&t, arena, evidence);
    }
    nr_block_free(arena, t.machine);
}

/* The ROM is laid against the end of the file. Where the header is too short, the first bytes of
 * the ROM lie inside it. */
void nr_test_shift(nr_arena *arena, const nesrom_image *image, nr_view body,
                   nr_evidence *evidence) {
    const nesrom_header *header = &image->header;
    if (nr_starts_like_program(image->prg) && image->prg.size == header->prg_rom)
        return;
    test t;
    nr_buffer moved = nr_buffer_in(arena);
    if (begin(&t, arena, image, body)) {
        nr_view header_bytes = {image->header_bytes, NESROM_HEADER_SIZE};
        nr_buffer_add(&moved, nr_last(header_bytes, (size_t)image->missing));
        nr_buffer_add(&moved, nr_skip(t.rom, image->tail.size));
    }
    if (t.machine && !moved.failed) {
        nr_view rom = nr_buffer_view(&moved), prg = nr_take(&rom, header->prg_rom);
        reading shifted = try_reading(&t, prg, rom);
        if (shifted.starts && !gets_as_far(&t.declared, &shifted))
            evidence->shift = (int)image->tail.size - (int)image->missing;
        else if (!t.declared.starts && nr_scan_finds_program(arena, image->prg))
            evidence->sizes = NR_SIZES_UNCERTAIN;
    }
    nr_buffer_free(&moved);
    nr_block_free(arena, t.machine);
}
