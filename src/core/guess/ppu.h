/* As much of the PPU as a program needs to get on, and a tally of what it is given. */
#ifndef NR_GUESS_PPU_H
#define NR_GUESS_PPU_H

#include "core/guess/nametables.h"

enum { NR_PPU_VBLANK = 0x80, NR_PPU_SPRITE_0 = 0x40, NR_PPU_OVERFLOW = 0x20 };

/* The counts are of bytes that differ from the byte before, since clearing memory says nothing. */
typedef struct nr_picture {
    uint32_t patterns, nametable[4];
    uint8_t touched; /* a bit for each nametable that was written at all */
    bool shown;      /* rendering was switched on */
} nr_picture;

typedef struct nr_ppu {
    uint8_t control, mask, status, buffer, last;
    bool second_write;
    /* The address that is in use, and the one that $2000, $2005 and $2006 prepare. While the
     * picture is drawn they are scroll positions. */
    uint16_t address, prepared;
    uint8_t fine_x;
    uint8_t sprite_0_line;

    /* Only where this is not NULL is the picture followed. */
    nr_nametables *tables;
    unsigned line; /* how far this frame is drawn */
    bool steady;
    nr_band tallest;

    nr_picture picture;
    uint8_t memory[0x4000];
} nr_ppu;

unsigned nr_ppu_read(nr_ppu *ppu, unsigned address);
void nr_ppu_write(nr_ppu *ppu, unsigned address, unsigned value);

#define NR_PPU_LINES 240U

/* For where the picture is followed. The beam must be brought up to date before each write that may
 * move the picture, and at the frame's end. */
void nr_ppu_begin_frame(nr_ppu *ppu);
void nr_ppu_draw_to(nr_ppu *ppu, unsigned line);

static inline bool nr_ppu_renders(const nr_ppu *ppu) {
    return ppu->mask & 0x18;
}

static inline bool nr_ppu_wants_nmi(const nr_ppu *ppu) {
    return ppu->control & 0x80;
}

#endif
