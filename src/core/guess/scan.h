/* What can be seen in a ROM without running it. This reaches the code that a short run does not. */
#ifndef NR_GUESS_SCAN_H
#define NR_GUESS_SCAN_H

#include "core/base/bytes.h"

typedef struct nr_addresses {
    uint8_t bits[0x10000 / 8];
} nr_addresses;

static inline bool nr_addresses_has(const nr_addresses *set, unsigned address) {
    return set->bits[address / 8] >> address % 8 & 1;
}

/* Returns whether the address is new to the set. */
static inline bool nr_addresses_add(nr_addresses *set, unsigned address) {
    bool is_new = !nr_addresses_has(set, address);
    set->bits[address / 8] |= 1 << address % 8;
    return is_new;
}

typedef struct nr_scan {
    nr_addresses stored;     /* by STA, STX or STY without an index, in what looks like code */
    unsigned ppu_stores;     /* how many such instructions write to the PPU */
    unsigned port_stores;    /* how many write where mappers usually have their registers */
    unsigned ram_stores;     /* how many write to $6000-$7FFF */
    unsigned names_table[4]; /* how many places load an address in each nametable */
    bool has_serial_write;   /* stores to ROM with shifts between them */
} nr_scan;

void nr_scan_code(nr_view bytes, nr_scan *scan);
/* Whether there is code for the PPU somewhere in it. False for want of memory. */
bool nr_scan_finds_program(nr_arena *arena, nr_view bytes);
/* Whether it has a table of musical pitches for a PAL console, and none for an NTSC one. */
bool nr_scan_is_tuned_for_pal(nr_view prg);
/* How many of the ROM's banks end in a reset vector that points at what looks like code. */
unsigned nr_scan_bootable_banks(nr_view prg, size_t bank_size);
/* Fewer stores to the PPU than this are what other data spells by chance. */
#define NR_STORES_OF_CODE 4
/* The share of smooth tiles that graphics reach, and other data hardly ever. */
#define NR_SMOOTH_AS_GRAPHICS 60
/* The share of tiles whose rows resemble their neighbours, in percent of those not blank. */
unsigned nr_scan_smooth_tiles(nr_view chr);

#endif
