#include "core/guess/nametables.h"

#include <stdlib.h>

enum { COLUMNS = 32, ROWS = 30, ATTRIBUTES = COLUMNS * ROWS, SCREEN = 256, LINES = 240 };

/* A cell's flags. Those with a shift of `mirroring` exist once for each mirroring. */
enum {
    DRAWN = 1 << 0,
    REPLACED = 1 << 1, /* its mirror was written since */
    SHOWN = 1 << 3,
    SPOILED = 1 << 5
};

void nr_nametables_write(nr_nametables *tables, unsigned address, unsigned value, bool is_drawn) {
    unsigned table = address / NR_TABLE_BYTES % 4, at = address % NR_TABLE_BYTES;
    is_drawn &= at < ATTRIBUTES;
    for (unsigned mirroring = 0; mirroring < NR_MIRRORINGS; mirroring++) {
        unsigned mirror = nr_mirror_of(table, mirroring), replaced = REPLACED << mirroring;
        uint8_t *flags = &tables->cell[mirror][at].flags;
        tables->wiring[mirroring].repeated += is_drawn && (*flags & (DRAWN | replaced)) == DRAWN &&
                                              tables->cell[mirror][at].value == value;
        *flags |= replaced;
    }
    tables->cell[table][at].value = value;
    tables->cell[table][at].flags = is_drawn ? DRAWN : 0;
    tables->drawn[table] += is_drawn;
    tables->filled[table] += !is_drawn;
    tables->writes++;
}

/* Whether the cell is drawn, and has not had this flag until now. */
static bool mark(uint8_t *flags, unsigned flag) {
    bool is_first = (*flags & (DRAWN | flag)) == DRAWN;
    *flags |= flag;
    return is_first;
}

static void show_cell(nr_nametables *tables, unsigned table, unsigned at, nr_sight *sight) {
    uint8_t shown[NR_MIRRORINGS], *flags = &tables->cell[table][at].flags;
    for (unsigned mirroring = 0; mirroring < NR_MIRRORINGS; mirroring++) {
        nr_wiring *wiring = &tables->wiring[mirroring];
        unsigned writer = *flags & REPLACED << mirroring ? nr_mirror_of(table, mirroring) : table;
        uint8_t *writers_flags = &tables->cell[writer][at].flags;
        shown[mirroring] = tables->cell[writer][at].value;
        if (!sight->band.steady)
            continue;
        sight->drawn[mirroring] += *writers_flags & DRAWN;
        sight->borrowed[mirroring] += *writers_flags & ~*flags & DRAWN;
        wiring->shown += mark(writers_flags, SHOWN << mirroring);
        if (shown[mirroring] != tables->cell[table][at].value)
            wiring->spoiled += mark(flags, SPOILED << mirroring);
    }
    if (sight->band.steady && *flags & DRAWN)
        tables->displayed |= 1 << table;
    sight->differing += shown[NR_HORIZONTAL] != shown[NR_VERTICAL];
}

static void show_row(nr_nametables *tables, unsigned lower, unsigned row, nr_sight *sight) {
    unsigned first = sight->band.x / 8U, last = (sight->band.x + SCREEN - 1U) / 8;
    for (unsigned column = first; column <= last; column++) {
        unsigned table = 2 * lower + column / COLUMNS % 2, within = column % COLUMNS;
        show_cell(tables, table, row * COLUMNS + within, sight);
        /* An attribute byte colours 4 by 4 tiles. */
        if (column == first || within % 4 == 0)
            show_cell(tables, table, ATTRIBUTES + row / 4 * 8 + within / 4, sight);
    }
}

static const nr_sight *look_at(nr_nametables *tables, nr_band band) {
    for (size_t i = 0; i < NR_COUNT(tables->recent); i++) {
        const nr_sight *old = &tables->recent[i];
        if (old->writes == tables->writes && old->band.x == band.x && old->band.y == band.y &&
            old->band.lines == band.lines && old->band.steady == band.steady)
            return old;
    }
    nr_sight *sight = &tables->recent[tables->next_recent++ % NR_COUNT(tables->recent)];
    *sight = (nr_sight){band, .writes = tables->writes};
    unsigned lower = band.y / SCREEN, row = band.y % SCREEN / 8;
    for (unsigned rows = (band.y % 8 + band.lines + 7U) / 8; rows; rows--) {
        show_row(tables, lower, row, sight);
        /* A scroll that starts among the attributes comes back to the same table. */
        lower ^= row == ROWS - 1;
        row = row == ROWS - 1 ? 0 : (row + 1) % 32;
    }
    return sight;
}

void nr_nametables_show(nr_nametables *tables, nr_band band) {
    const nr_sight *sight = look_at(tables, band);
    tables->tiles_that_differ = NR_MAX(tables->tiles_that_differ, sight->differing);
    for (unsigned mirroring = 0; mirroring < NR_MIRRORINGS; mirroring++) {
        nr_wiring *wiring = &tables->wiring[mirroring];
        wiring->borrowed = NR_MAX(wiring->borrowed, sight->borrowed[mirroring]);
        tables->in_frame[mirroring] += sight->drawn[mirroring];
    }
}

/* `length` is that of one screen in this direction. */
static void move(nr_travel *travel, int position, int length) {
    enum { FASTEST_SCROLL = 16 };
    int step = abs(position % SCREEN - travel->last % SCREEN);
    if (step >= length - FASTEST_SCROLL &&
        NR_MAX(position % SCREEN, travel->last % SCREEN) < length) {
        bool same_table = position / SCREEN == travel->last / SCREEN;
        travel->wraps += same_table;
        travel->crossings += !same_table;
    }
    travel->stops |= UINT32_C(1) << position / 16;
    travel->last = position;
}

void nr_nametables_end_frame(nr_nametables *tables, nr_band band) {
    enum { SMALLEST_PICTURE = 4 };
    uint32_t *drawn = tables->in_frame;
    for (unsigned mirroring = 0; mirroring < NR_MIRRORINGS; mirroring++)
        tables->wiring[mirroring].empty_frames +=
            !drawn[mirroring] && drawn[!mirroring] >= SMALLEST_PICTURE;
    drawn[NR_HORIZONTAL] = drawn[NR_VERTICAL] = 0;
    if (!tables->frames++) {
        tables->across.last = band.x;
        tables->down.last = band.y;
    }
    move(&tables->across, band.x, SCREEN);
    move(&tables->down, band.y, LINES);
}
