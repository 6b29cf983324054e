/* Which PRG-ROM the CPU sees on a board, and how writes change that. The FamicomBox check and the
 * guesser both run on these models. */
#ifndef NR_BOARDS_BANKS_H
#define NR_BOARDS_BANKS_H

#include "core/base/bytes.h"

#include <nesrom/header.h>

#define NR_PAGE_SIZE 8192U
/* The smallest bank that any board switches: half a page. */
#define NR_SLOT_SIZE 4096U
#define NR_FIRST_SLOT (0x6000 / NR_SLOT_SIZE)
/* A window that shows RAM, or nothing. */
#define NR_NO_PAGE (-1)

typedef struct nr_banks nr_banks;

typedef struct nr_bank_model {
    void (*write)(nr_banks *banks, unsigned address, unsigned value);
    void (*map)(nr_banks *banks);
    /* What is undefined at power-on: how many bank registers, the pages in one of their banks, and
     * how many modes. */
    uint8_t registers, bank_pages, modes;
} nr_bank_model;

struct nr_banks {
    const nr_bank_model *model;
    nr_view prg;
    int pages;
    uint16_t mapper;
    uint8_t submapper;
    uint8_t reg[8], mode, select, shift, shifted;
    int slot[10]; /* which 4 KiB of the PRG lie at $6000, at $7000, and so on; or NR_NO_PAGE */
};

/* Starts in power-on state 0. False where the board has no model, or the PRG is not whole pages. */
bool nr_banks_init(nr_banks *banks, unsigned mapper, unsigned submapper, nr_view prg);
uint32_t nr_banks_states(const nr_banks *banks);
/* In state 0 the registers are 0 and the mode is the usual one, with the last bank on top. */
void nr_banks_power_on(nr_banks *banks, uint32_t state);
/* A CPU write to $4020-$FFFF, without bus conflicts. */
void nr_banks_write(nr_banks *banks, unsigned address, unsigned value);

/* Whether the board is known to show its last 8 KiB, with the vectors, whatever is written to it.
 */
bool nr_board_fixes_last_bank(const nesrom_header *header);

/* Whether the two halves of a page may come from different places. */
bool nr_banks_has_half_pages(const nr_banks *banks);

/* For the models. */
const nr_bank_model *nr_bank_model_of(unsigned mapper, unsigned submapper);
/* Shows bank number `bank`, of `pages` pages, from `address` on. -1 is the last bank. */
void nr_banks_show(nr_banks *banks, unsigned address, int pages, int bank);
/* Shows no ROM in the page at `address`. */
void nr_banks_hide(nr_banks *banks, unsigned address);

/* For addresses from $6000 up. */
static inline int nr_banks_page(const nr_banks *banks, unsigned address) {
    int slot = banks->slot[address / NR_SLOT_SIZE - NR_FIRST_SLOT];
    return slot == NR_NO_PAGE ? NR_NO_PAGE : slot / 2;
}

/* These two need a page at the address. */
static inline size_t nr_banks_offset(const nr_banks *banks, unsigned address) {
    size_t slot = (size_t)banks->slot[address / NR_SLOT_SIZE - NR_FIRST_SLOT];
    return slot * NR_SLOT_SIZE + address % NR_SLOT_SIZE;
}

static inline uint8_t nr_banks_read(const nr_banks *banks, unsigned address) {
    return banks->prg.data[nr_banks_offset(banks, address)];
}

#endif
