#include "core/guess/guess.h"

#include "core/guess/ranking.h"

/* Leads in points, over the best other answer. */
#define HIGH_LEAD 20
#define MEDIUM_LEAD 8
#define LISTED_WITHIN 35

/* Random bytes all but never name a register of the console exactly. A program for a board that
 * is not modelled may crash before it does so, but then the scan finds plenty. */
bool nr_is_nes_code(const nr_trial *trial) {
    const nr_run_result *outcome = &trial->outcome;
    if (outcome->console_sites >= (outcome->ending == NR_ENDING_CRASHED ? 4U : 2U))
        return true;
    return outcome->reached >= 6 && trial->survey->code.ppu_stores >= 16 &&
           !trial->survey->layout.tail.size;
}

static bool same_answer(const nr_trial *a, const nr_trial *b) {
    return a->survey == b->survey && a->signature->mapper == b->signature->mapper;
}

/* Whether a rival of the right size loses only for being rarer. */
static bool is_lookalike(const nr_trial *best, const nr_trial *rival) {
    return !nr_unusual_sizes(rival) && nr_prior(rival) + 15 > rival->signature->prior &&
           rival->score - nr_prior(rival) >= best->score - nr_prior(best);
}

/* To have seen no mapper shows little while there is code for one that the run did not reach. */
static bool may_hide_a_mapper(const nr_trial *trial) {
    return trial->chip != NR_HALLMARK_NONE ||
           (trial->outcome.ending == NR_ENDING_CUT_SHORT && trial->survey->code.port_stores >= 2);
}

nesrom_confidence nr_confidence_of_best(const nr_ranking *ranking, const nr_trial *best) {
    const nr_layout *layout = &best->survey->layout;
    int lead = HIGH_LEAD;
    bool distinct = true;
    for (unsigned i = 0; i < ranking->count; i++) {
        const nr_trial *rival = ranking->ranked[i];
        if (same_answer(best, rival))
            continue;
        lead = NR_MIN(lead, best->score - rival->score);
        distinct &= !is_lookalike(best, rival);
    }
    bool crashed = best->outcome.ending == NR_ENDING_CRASHED;
    if (lead < MEDIUM_LEAD || (crashed && !best->outcome.picture.shown))
        return NESROM_CONFIDENCE_LOW;
    /* Being the best of the known boards is not enough while something is left unexplained. */
    bool explained =
        !crashed && !best->habits.stray && (!layout->tail.size || layout->titled) &&
        (best->signature->mapper ? best->habits.proper != 0 : !may_hide_a_mapper(best)) &&
        !(best->habits.conflicts && nr_unusual_sizes(best));
    return lead == HIGH_LEAD && explained && distinct ? NESROM_CONFIDENCE_HIGH
                                                      : NESROM_CONFIDENCE_MEDIUM;
}

static void list_candidates(nr_arena *arena, const nr_ranking *ranking, nr_guesses *guesses) {
    const nr_trial *listed[NR_MAX_CANDIDATES];
    unsigned count = 0;
    for (unsigned i = 0; i < ranking->count && count < NR_MAX_CANDIDATES; i++) {
        const nr_trial *trial = ranking->ranked[i];
        bool wanted =
            nr_is_nes_code(trial) && (!count || trial->score + LISTED_WITHIN >= listed[0]->score);
        for (unsigned k = 0; k < count; k++)
            wanted &= !same_answer(trial, listed[k]);
        if (!wanted)
            continue;
        nr_candidate *candidate = &guesses->candidate[count];
        nr_describe(arena, trial, ranking->most_progress, candidate);
        candidate->confidence =
            count ? NESROM_CONFIDENCE_LOW : nr_confidence_of_best(ranking, trial);
        listed[count++] = trial;
    }
    guesses->count = count;
}

void nr_guess(nr_arena *arena, nr_view body, nr_guesses *guesses) {
    nr_layout layouts[NR_MAX_LAYOUTS];
    nr_buffer scratch = nr_buffer_in(arena);
    unsigned count = nr_list_layouts(body, layouts, &scratch);
    nr_ranking *ranking = nr_rank_boards(arena, layouts, count, NR_NO_MAPPER);
    guesses->count = 0;
    if (ranking)
        list_candidates(arena, ranking, guesses);
    nr_block_free(arena, ranking);
    nr_buffer_free(&scratch);
}
