/* What a header's values mean for the board and the console. */
#ifndef NESROM_HARDWARE_H
#define NESROM_HARDWARE_H

#include <nesrom/image.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum nesrom_nametables {
    NESROM_NAMETABLES_HORIZONTAL = 0, /* horizontal mirroring: CIRAM A10 = PPU A11 */
    NESROM_NAMETABLES_VERTICAL = 1,   /* vertical mirroring: CIRAM A10 = PPU A10 */
    NESROM_NAMETABLES_FOUR_SCREEN = 2,
    NESROM_NAMETABLES_ONE_SCREEN_A = 3,
    NESROM_NAMETABLES_ONE_SCREEN_B = 4,
    NESROM_NAMETABLES_ONE_SCREEN_SWITCHED = 5, /* the mapper picks A or B */
    NESROM_NAMETABLES_MAPPER = 6               /* the mapper picks the layout */
} nesrom_nametables;

/* A mapper's name, such as "MMC3". NULL for a number that is not assigned. */
NESROM_API const char *nesrom_board_name(unsigned mapper);

/* What `mirroring` and `alt_nametables` mean on this header's board. On a mapper that is not
 * assigned, they have their usual meaning. */
NESROM_API nesrom_nametables nesrom_board_nametables(const nesrom_header *header);

/* Made by the library, which may add members at the end. */
typedef struct nesrom_clock {
    double master_hz;
    double frames_per_second;
    unsigned cpu_divider;
    unsigned ppu_divider;
    unsigned scanlines;       /* in a frame, of 341 dots each */
    unsigned vblank_scanline; /* where the vertical blank starts */
} nesrom_clock;

/* The figures of a nesrom_timing, in static storage; NTSC's for NESROM_TIMING_MULTI. NULL for a
 * value that is no timing mode. */
NESROM_API const nesrom_clock *nesrom_timing_clock(unsigned timing);

/* One of the one or two boards in a Vs. System cabinet. */
typedef struct nesrom_vs_unit {
    nesrom_view prg;
    nesrom_view prg_alternate; /* Vs. Gumshoe: replaces $8000-$9FFF while $4016 bit 2 is set */
    nesrom_view chr;           /* both units have the same view where they share the ROM */
    uint16_t prg_address;      /* the CPU address of `prg`; $8000 where a mapper banks it */
    uint8_t signature;         /* RC2C05: ($2002 AND signature_mask) reads as this */
    uint8_t signature_mask;    /* 0 where the PPU has no known signature */
    bool swaps_registers;      /* RC2C05: $2000 and $2001 change places */
    uint8_t reserved[27];
} nesrom_vs_unit;

/* Fills `unit` for unit 0 or 1 of a Vs. System image. Returns false where there is no such unit:
 * for another console, and for unit 1 of a Unisystem. The views are short where the image's
 * `missing` is not 0. */
NESROM_API bool nesrom_image_vs_unit(const nesrom_image *image, unsigned index,
                                     nesrom_vs_unit *unit);

#ifdef __cplusplus
}
#endif
#endif
