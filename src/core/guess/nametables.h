/* Follows what a program writes to the four nametables and what it shows of them, as it would look
 * under horizontal and under vertical mirroring at once. */
#ifndef NR_GUESS_NAMETABLES_H
#define NR_GUESS_NAMETABLES_H

#include "core/base/bytes.h"

#define NR_TABLE_BYTES 1024U

/* The values are those of nesrom_mirroring. */
enum { NR_HORIZONTAL, NR_VERTICAL, NR_MIRRORINGS };

/* The table that is the same memory as `table`. */
static inline unsigned nr_mirror_of(unsigned table, unsigned mirroring) {
    return table ^ (mirroring == NR_HORIZONTAL ? 1 : 2);
}

/* What one mirroring makes of the program's pictures. All count bytes that are drawn, that is, not
 * part of a fill, and each write counts once. */
typedef struct nr_wiring {
    uint32_t shown;        /* reached the screen */
    uint32_t spoiled;      /* were due on the screen, but a write to the mirror had replaced them */
    uint32_t repeated;     /* were written although the mirror held the same already */
    uint32_t borrowed;     /* the most in one band that were shown from the mirror alone */
    uint32_t empty_frames; /* with nothing on the screen, where the other mirroring had a picture */
} nr_wiring;

/* How the picture has moved along one direction. */
typedef struct nr_travel {
    uint32_t stops;     /* a bit for each 16 pixels of the two screens where it has been */
    uint32_t wraps;     /* how often it ran off one table's end and on at the same table's start */
    uint32_t crossings; /* how often it ran on into the next table */
    int last;
} nr_travel;

/* Some scanlines that are drawn from one scroll position. */
typedef struct nr_band {
    uint16_t x, y; /* bit 8 chooses the table, and the rest is the pixel within it */
    uint16_t lines;
    bool steady; /* the picture was on when the frame began, so this is meant to be seen */
} nr_band;

/* What a band showed. */
typedef struct nr_sight {
    nr_band band;
    uint32_t writes; /* how many there had been */
    uint32_t differing, drawn[NR_MIRRORINGS], borrowed[NR_MIRRORINGS];
} nr_sight;

typedef struct nr_nametables {
    nr_wiring wiring[NR_MIRRORINGS];
    uint32_t drawn[4], filled[4]; /* bytes written to each table */
    uint32_t tiles_that_differ;   /* between the two mirrorings; the most in one band */
    uint8_t displayed;            /* a bit for each table whose own drawing was on the screen */
    uint32_t frames;              /* with a steady picture */
    nr_travel across, down;

    struct {
        uint8_t value, flags;
    } cell[4][NR_TABLE_BYTES];
    uint32_t writes;
    uint32_t in_frame[NR_MIRRORINGS]; /* drawn tiles on the screen so far */
    nr_sight recent[4]; /* bands that need no second look until something is written */
    unsigned next_recent;
} nr_nametables;

/* Starts zeroed. `address` is the PPU's. */
void nr_nametables_write(nr_nametables *tables, unsigned address, unsigned value, bool is_drawn);
void nr_nametables_show(nr_nametables *tables, nr_band band);
/* After a frame that had a steady band, with the tallest of those. */
void nr_nametables_end_frame(nr_nametables *tables, nr_band band);

#endif
