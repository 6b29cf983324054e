/* The FamicomBox firmware's validation, run against a model of the cartridge's real board. */
#ifndef NR_FAMICOMBOX_FIRMWARE_H
#define NR_FAMICOMBOX_FIRMWARE_H

#include "core/boards/banks.h"
#include "core/famicombox/nintendo.h"

#define NR_BOX_MAX_PAGES 512
#define NR_BOX_STEPS 5

/* How a stamp suits a board. */
typedef struct nr_box_board {
    uint16_t mapper;
    nr_nintendo_board code;
    uint8_t bank_kib; /* each bank of this size needs a header; 0 where the last alone does */
} nr_box_board;

/* NULL for a board whose behaviour in a FamicomBox is not modelled. */
const nr_box_board *nr_box_board_of(const nesrom_header *header);

typedef struct nr_box {
    nr_banks banks;
    uint32_t page_sum[NR_BOX_MAX_PAGES]; /* plus one; 0 until it is needed */
} nr_box;

/* What the firmware saw in one power-on state. */
typedef struct nr_box_run {
    int power_on_pages[4];
    unsigned probe_address; /* the first in ROM that is not $FF, or 0 */
    unsigned write_address; /* where the $00 went; 0 where the ROM has none */
    int summed_page;        /* at $C000 after that write */
    unsigned validation;
    unsigned board_code;
    unsigned stated_sum, actual_sum;
    unsigned first_address; /* of the summed range */
    uint8_t visited[8];     /* UNROM and GNROM: the bank of each pass */
    unsigned passes;
    size_t header_offset;    /* in the PRG, of the header that was read last */
    unsigned header_counted; /* how often that header's page went into the sum */
    unsigned steps_passed;   /* 2 to 5 */
    unsigned database_sum;
} nr_box_run;

bool nr_box_open(nr_box *box, const nesrom_header *header, nr_view prg, nr_error *error);
/* To be called when a byte of the PRG has changed. */
void nr_box_forget(nr_box *box, size_t offset);
unsigned nr_box_page_sum(nr_box *box, int page);
void nr_box_run_state(nr_box *box, uint32_t state, nr_box_run *run);

static inline bool nr_box_accepts(const nr_box_run *run) {
    return run->steps_passed == NR_BOX_STEPS;
}

#endif
