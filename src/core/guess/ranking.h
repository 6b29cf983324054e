/* Tries every board on every layout, and ranks the results. */
#ifndef NR_GUESS_RANKING_H
#define NR_GUESS_RANKING_H

#include "core/guess/trial.h"

#define NR_MAX_TRIALS (NR_MAX_LAYOUTS * NR_MAX_SIGNATURES)
#define NR_NO_MAPPER 0xFFFFU

typedef struct nr_ranking {
    nr_survey surveys[NR_MAX_LAYOUTS];
    nr_trial trials[NR_MAX_TRIALS];
    nr_trial *ranked[NR_MAX_TRIALS]; /* best first */
    unsigned count;
    uint32_t most_progress;
} nr_ranking;

/* The `claimed` mapper is tried whatever the sizes, and is sure of a full run. `relative` may be
 * NULL. Returns NULL for want of memory. The result is a block of the arena, and points into the
 * layouts' bytes. */
nr_ranking *nr_rank_boards(nr_arena *arena, const nr_layout *layouts, unsigned count,
                           unsigned claimed, const nr_relative *relative);
/* Puts a board in the state that emulators start it in. */
void nr_power_on_as_usual(nr_banks *banks);

/* In guess.c. */
bool nr_is_nes_code(const nr_trial *trial);
nesrom_confidence nr_confidence_of_best(const nr_ranking *ranking, const nr_trial *best);

#endif
