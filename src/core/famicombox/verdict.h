/* What a FamicomBox makes of a cartridge, over every power-on state. */
#ifndef NR_FAMICOMBOX_VERDICT_H
#define NR_FAMICOMBOX_VERDICT_H

#include "core/famicombox/firmware.h"

typedef enum nr_box_verdict {
    NR_BOX_ACCEPTED,
    NR_BOX_REJECTED,
    NR_BOX_POWER_ON_DEPENDENT,
    NR_BOX_UNKNOWN_BOARD
} nr_box_verdict;

typedef struct nr_box_step {
    const char *name;
    bool passed;
    nr_word expected, actual;
} nr_box_step;

typedef struct nr_box_result {
    nr_box_verdict verdict;
    uint32_t states, accepted;
    nr_word title;  /* as the menu shows it, where any state accepts */
    nr_box_run run; /* the first state that rejects, or else state 0 */
    unsigned step_count;
    nr_box_step steps[NR_BOX_STEPS]; /* of that run */
} nr_box_result;

bool nr_box_check(const nesrom_header *header, nr_view prg, nr_box_result *result, nr_error *error);
const char *nr_box_verdict_name(nr_box_verdict verdict);
/* The verdict's reason, in a sentence or two. */
const char *nr_box_explain(nr_arena *arena, const nr_box_result *result,
                           const nesrom_header *header);

#endif
