#include "core/guess/guess.h"

#include "core/base/field_sets.h"
#include "core/guess/ranking.h"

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
    return !nr_unusual_sizes(rival) &&
           nr_prior(rival) - NR_UNUSUAL_SIZE > rival->signature->prior &&
           rival->score - nr_prior(rival) >= best->score - nr_prior(best);
}

/* To have seen no mapper shows little while there is code for one that the run did not reach. */
static bool may_hide_a_mapper(const nr_trial *trial) {
    return trial->chip != NR_HALLMARK_NONE ||
           (trial->outcome.ending == NR_ENDING_CUT_SHORT && trial->survey->code.port_stores >= 2);
}

nesrom_confidence nr_confidence_of_best(const nr_ranking *ranking, const nr_trial *best) {
    const nr_layout *layout = &best->survey->layout;
    int lead = NR_HIGH_LEAD;
    bool distinct = true;
    for (unsigned i = 0; i < ranking->count; i++) {
        const nr_trial *rival = ranking->ranked[i];
        if (same_answer(best, rival))
            continue;
        lead = NR_MIN(lead, best->score - rival->score);
        distinct &= !is_lookalike(best, rival);
    }
    bool crashed = best->outcome.ending == NR_ENDING_CRASHED;
    if (lead < NR_MEDIUM_LEAD || (crashed && !best->outcome.picture.shown))
        return NESROM_CONFIDENCE_LOW;
    /* Being the best of the known boards is not enough while something is left unexplained. */
    bool explained =
        !crashed && !best->habits.stray && (!layout->tail.size || layout->titled) &&
        (best->signature->mapper ? best->habits.proper != 0 : !may_hide_a_mapper(best)) &&
        !(best->habits.conflicts && nr_unusual_sizes(best));
    return lead == NR_HIGH_LEAD && explained && distinct ? NESROM_CONFIDENCE_HIGH
                                                         : NESROM_CONFIDENCE_MEDIUM;
}

/* The play may meet what the ranking's shorter runs did not. */
static nesrom_confidence confidence_after(const nr_ranking *ranking, const nr_trial *best,
                                          const nr_play *play) {
    nesrom_confidence confidence = nr_confidence_of_best(ranking, best);
    if (best->relative && best->relative->shares_prg)
        return NESROM_CONFIDENCE_HIGH;
    bool went_wrong = play->trial.outcome.ending == NR_ENDING_CRASHED || play->trial.habits.stray;
    return went_wrong ? NR_MIN(confidence, NESROM_CONFIDENCE_MEDIUM) : confidence;
}

static void list_candidates(nr_arena *arena, const nr_ranking *ranking, nr_guesses *guesses) {
    const nr_trial *listed[NR_MAX_CANDIDATES];
    const nr_play *play = NULL;
    unsigned count = 0;
    for (unsigned i = 0; i < ranking->count && count < NR_MAX_CANDIDATES; i++) {
        const nr_trial *trial = ranking->ranked[i];
        bool wanted = (nr_is_nes_code(trial) || (trial->relative && trial->relative->shares_prg)) &&
                      (!count || trial->score + NR_LISTED_WITHIN >= listed[0]->score);
        for (unsigned k = 0; k < count; k++)
            wanted &= !same_answer(trial, listed[k]);
        if (!wanted)
            continue;
        if (!play && !(play = nr_play_on(arena, trial)))
            return;
        nr_candidate *candidate = &guesses->candidate[count];
        nr_describe(arena, trial, ranking->most_progress, play, candidate);
        if (count)
            candidate->may_be_right =
                count == 1 && guesses->candidate[0].confidence < NESROM_CONFIDENCE_HIGH;
        else
            candidate->confidence = confidence_after(ranking, trial, play);
        listed[count++] = trial;
    }
    guesses->count = count;
}

static bool has_trial_for_relative(const nr_ranking *ranking) {
    for (unsigned i = 0; i < ranking->count; i++)
        if (ranking->trials[i].relative)
            return true;
    return false;
}

/* For a board that cannot be run. Many are copies of one that can, with more registers, so a clear
 * guess for that one does not speak against them. It does where the program has another size. */
static void add_relative(nr_arena *arena, const nr_relative *relative, nr_guesses *guesses) {
    nr_candidate *list = guesses->candidate;
    if (!relative->shares_prg && !guesses->count &&
        !nr_scan_finds_program(arena, relative->layout.prg))
        return;
    bool is_rebuilt = guesses->count && list[0].confidence == NESROM_CONFIDENCE_HIGH &&
                      relative->header.prg_rom != relative->layout.prg.size;
    unsigned place = is_rebuilt ? 1 : 0;
    guesses->count = NR_MIN(guesses->count + 1, (unsigned)NR_MAX_CANDIDATES);
    for (unsigned i = guesses->count - 1; i > place; i--) {
        list[i] = list[i - 1];
        list[i].confidence = NESROM_CONFIDENCE_LOW;
        list[i].may_be_right = i == 1 && !relative->shares_prg;
    }
    nr_describe_relative(arena, relative, &list[place]);
    list[place].may_be_right = is_rebuilt;
    list[0].confidence = relative->shares_prg ? NESROM_CONFIDENCE_HIGH : NESROM_CONFIDENCE_MEDIUM;
}

void nr_guess(nr_arena *arena, const nr_layout *layouts, unsigned count,
              const nr_relative *relative, nr_guesses *guesses) {
    if (relative && !(relative->known & NR_BIT(MAPPER)))
        relative = NULL;
    nr_ranking *ranking = nr_rank_boards(
        arena, layouts, count, relative ? relative->header.mapper : NR_NO_MAPPER, relative);
    guesses->count = 0;
    if (ranking)
        list_candidates(arena, ranking, guesses);
    if (ranking && relative && !has_trial_for_relative(ranking))
        add_relative(arena, relative, guesses);
    nr_list_doubts(arena, guesses);
    nr_block_free(arena, ranking);
}
