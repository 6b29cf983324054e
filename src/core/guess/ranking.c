#include "core/guess/ranking.h"

#include <stdlib.h>
#include <string.h>

/* Every board gets a short run, enough for start-up code. The best get a long run. Each round has a
 * total as well, which bounds the time on any input. All are counts of instructions. */
#define SHORT_RUN_STEPS 30000U
#define SHORT_RUNS_TOTAL 750000U
#define LONG_RUN_STEPS 500000U
#define LONG_RUNS_TOTAL 1000000U

static void survey(nr_survey *s, const nr_layout *layout) {
    s->layout = *layout;
    nr_scan_code(layout->chr, &s->code);
    s->chr_ppu_stores = s->code.ppu_stores;
    nr_scan_code(layout->prg, &s->code);
    s->smooth_tiles = nr_scan_smooth_tiles(layout->chr);
    s->bootable_banks = nr_scan_bootable_banks(layout->prg, NR_KIB(32));
    s->has_nintendo = nr_nintendo_find(layout->prg, &s->nintendo);
}

/* Programs that were tested only in emulators count on the state that those start in: pages in
 * ascending order, and the first 32 KiB bank. One that cannot start there must expect the last. */
void nr_power_on_as_usual(nr_banks *banks) {
    const nr_bank_model *model = banks->model;
    if (model->registers > 1) {
        uint32_t values = (uint32_t)NR_MIN(banks->pages, 64);
        nr_banks_power_on(banks,
                          (1 % values + (model->registers > 2 ? 2 % values : 0) * values) * values);
    } else if (model->bank_pages == 4 &&
               !nr_scan_bootable_banks(nr_slice(banks->prg, 0, NR_KIB(32)), NR_KIB(32))) {
        nr_banks_power_on(banks, nr_banks_states(banks) - 1);
    }
}

static bool is_layout_of(const nr_relative *relative, const nr_layout *layout) {
    return relative && relative->layout.prg.size == layout->prg.size &&
           relative->layout.interleaved == layout->interleaved;
}

static void enter(nr_ranking *ranking, const nr_survey *s, unsigned claimed,
                  const nr_relative *relative) {
    const nr_signature *signature;
    for (size_t i = 0; (signature = nr_signature_at(i)); i++) {
        nr_trial *trial = &ranking->trials[ranking->count];
        bool fits = s->layout.prg.size <= NR_KIB(signature->prg.largest) &&
                    s->layout.chr.size <= NR_KIB(signature->chr.largest);
        *trial = (nr_trial){.survey = s, .signature = signature};
        if ((!fits && signature->mapper != claimed) ||
            !nr_banks_init(&trial->banks, signature->mapper, signature->submapper, s->layout.prg))
            continue;
        nr_power_on_as_usual(&trial->banks);
        if (is_layout_of(relative, &s->layout) && relative->header.mapper == signature->mapper)
            trial->relative = relative;
        trial->score = nr_prior(trial);
        ranking->ranked[ranking->count++] = trial;
    }
}

/* Insertion keeps equal scores in order, so every platform gives the same answer. */
static void sort(nr_ranking *ranking) {
    for (unsigned i = 1; i < ranking->count; i++) {
        nr_trial *trial = ranking->ranked[i];
        unsigned place = i;
        for (; place && ranking->ranked[place - 1]->score < trial->score; place--)
            ranking->ranked[place] = ranking->ranked[place - 1];
        ranking->ranked[place] = trial;
    }
}

static void rank(nr_ranking *ranking) {
    nr_hallmark chips[NR_MAX_LAYOUTS] = {0};
    for (unsigned i = 0; i < ranking->count; i++) {
        const nr_trial *trial = &ranking->trials[i];
        nr_hallmark *chip = &chips[trial->survey - ranking->surveys], own = nr_hallmark_of(trial);
        *chip = NR_MAX(*chip, own);
        ranking->most_progress = NR_MAX(ranking->most_progress, trial->outcome.progress);
    }
    for (unsigned i = 0; i < ranking->count; i++) {
        nr_trial *trial = &ranking->trials[i];
        if (!trial->signature->mapper)
            trial->chip = chips[trial->survey - ranking->surveys];
        trial->score = nr_score(trial, ranking->most_progress, NULL);
    }
    sort(ranking);
}

static bool needs_run(const nr_trial *trial, uint32_t steps) {
    return trial->allowance < steps && trial->outcome.ending == NR_ENDING_CUT_SHORT;
}

static bool shows_hallmark(nr_trial trial, const nr_trace *trace) {
    trial.habits = nr_find_habits(trial.signature, trace, &trial.survey->code);
    return nr_hallmark_of(&trial) == NR_HALLMARK_RUN;
}

/* Runs one trial for all that would go the same way, and returns the steps taken. */
static uint32_t run(nr_ranking *ranking, nr_machine *machine, const nr_trial *trial,
                    uint32_t steps) {
    const nr_survey *s = trial->survey;
    const nr_trace *trace =
        nr_machine_run(machine, &trial->banks, s->layout.trainer, s->layout.chr, steps);
    for (unsigned i = 0; i < ranking->count; i++) {
        nr_trial *other = &ranking->trials[i];
        if (other->survey != s || !needs_run(other, steps))
            continue;
        if (other == trial || nr_trace_holds_for(trace, other->banks)) {
            other->allowance = steps;
            other->outcome = trace->outcome;
            other->habits = nr_find_habits(other->signature, trace, &s->code);
        } else if (steps == LONG_RUN_STEPS && trial == ranking->ranked[0]) {
            other->invited = shows_hallmark(*other, trace);
        }
    }
    return trace->outcome.steps;
}

/* Writes for a chip would be strays on NROM, and bus conflicts on a latch. */
static bool is_proven(const nr_trial *trial) {
    if (trial->allowance < LONG_RUN_STEPS || trial->outcome.ending == NR_ENDING_CRASHED ||
        trial->habits.stray)
        return false;
    if (trial->signature->mapper && !trial->signature->latch.bank_kib)
        return nr_hallmark_of(trial) == NR_HALLMARK_RUN;
    return trial->outcome.picture.shown && !trial->habits.conflicts;
}

static bool is_hopeful(const nr_trial *trial, const nr_trial *leader) {
    int reach = is_proven(leader) ? NR_OUT_OF_REACH_OF_PROVEN : NR_OUT_OF_REACH;
    return !trial->allowance || trial->score + reach > leader->score;
}

/* A program that sets up its chip late has left that board far behind in the short runs. So a board
 * whose hallmark the leader's run showed goes first. NULL where none is worth a run. */
static const nr_trial *next_to_run(const nr_ranking *ranking, uint32_t steps) {
    const nr_trial *next = NULL;
    for (unsigned i = 0; i < ranking->count; i++) {
        const nr_trial *trial = ranking->ranked[i];
        if (!needs_run(trial, steps))
            continue;
        if (trial->invited && !is_proven(ranking->ranked[0]))
            return trial;
        if (!next && is_hopeful(trial, ranking->ranked[0]))
            next = trial;
    }
    return next;
}

static void run_round(nr_ranking *ranking, nr_machine *machine, uint32_t steps, uint32_t total,
                      unsigned claimed) {
    const nr_trial *trial;
    for (uint32_t spent = 0; spent + steps / 2 < total && (trial = next_to_run(ranking, steps));)
        spent += run(ranking, machine, trial, steps);
    for (unsigned i = 0; i < ranking->count; i++) {
        trial = ranking->ranked[i];
        if (trial->signature->mapper == claimed && needs_run(trial, steps))
            run(ranking, machine, trial, steps);
    }
    rank(ranking);
}

nr_ranking *nr_rank_boards(nr_arena *arena, const nr_layout *layouts, unsigned count,
                           unsigned claimed, const nr_relative *relative) {
    nr_ranking *ranking = nr_block_resize(arena, NULL, sizeof *ranking);
    nr_machine *machine = nr_machine_new(arena);
    if (!ranking || !machine)
        return NULL;
    memset(ranking, 0, sizeof *ranking);
    for (unsigned i = 0; i < count; i++) {
        survey(&ranking->surveys[i], &layouts[i]);
        enter(ranking, &ranking->surveys[i], claimed, relative);
    }
    sort(ranking);
    run_round(ranking, machine, SHORT_RUN_STEPS, SHORT_RUNS_TOTAL, claimed);
    run_round(ranking, machine, LONG_RUN_STEPS, LONG_RUNS_TOTAL, claimed);
    nr_block_free(arena, machine);
    return ranking;
}
