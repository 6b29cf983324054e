/* Whether the code fits the mapper that a header names. */
#include "core/guess/evidence.h"
#include "core/guess/ranking.h"

/* In points, which leave out how common a board is unless they say so. */
enum {
    CONTRADICTION_LEAD = 40, /* of another board over the declared one */
    CONFIRMED_WITHIN = 15,   /* of the best board; relatives such as 2 and 30 are this close */
    CONFIRMED_LEAD = 8       /* over a mapper with the same low bits, commonness included */
};

/* Other data hardly ever runs this far. A program that does may have ended on purpose. */
#define EARLY_INSTRUCTIONS 40
#define START_STEPS 100000U
#define MOST_POWER_ON_STATES 64

static int merit(const nr_trial *trial) {
    return trial->score - nr_prior(trial);
}

static bool crashed(const nr_trial *trial) {
    return trial->outcome.ending == NR_ENDING_CRASHED;
}

/* NULL where the ROM cannot be run. */
static nr_ranking *rank(nr_arena *arena, const nesrom_image *image) {
    nr_layout layout = {.trainer = image->trainer, .prg = image->prg, .chr = image->chr};
    if (image->prg.size < image->header.prg_rom || image->prg.size > NR_LARGEST_PRG ||
        image->chr.size > NR_LARGEST_CHR)
        return NULL;
    return nr_rank_boards(arena, &layout, 1, image->header.mapper, NULL);
}

/* The best trial whose mapper agrees with `mapper` in the bits of `mask`, other than `except`. */
static const nr_trial *best_like(const nr_ranking *ranking, unsigned mapper, unsigned mask,
                                 unsigned except) {
    for (unsigned i = 0; i < ranking->count; i++) {
        unsigned tried = ranking->ranked[i]->signature->mapper;
        if (!((tried ^ mapper) & mask) && tried != except)
            return ranking->ranked[i];
    }
    return NULL;
}

static bool needs_no_mapper(const nr_trial *trial) {
    const nr_layout *layout = &trial->survey->layout;
    return layout->prg.size <= NR_KIB(32) && layout->chr.size <= NR_KIB(8);
}

static bool fits_its_board(const nr_trial *trial) {
    const nr_layout *layout = &trial->survey->layout;
    return layout->prg.size <= NR_KIB(trial->signature->prg.largest) &&
           layout->chr.size <= NR_KIB(trial->signature->chr.largest);
}

/* Most mappers are not modelled, so it is not enough to be the best of those that are. The program
 * must be seen to use this very board. */
static bool is_confirmed(const nr_ranking *ranking, const nr_trial *trial) {
    const nr_signature *board = trial->signature;
    const nr_trial *rival = best_like(ranking, board->mapper, 15, board->mapper);
    if (!fits_its_board(trial))
        return false;
    /* Every other mapper whose low bits are 0 is for larger games. */
    if (!board->mapper)
        return true;
    bool used = board->latch.bank_kib ? trial->habits.proper != 0
                                      : nr_hallmark_of(trial) == NR_HALLMARK_RUN;
    return used && !trial->habits.stray && !trial->habits.odd_selection && !crashed(trial) &&
           nr_is_nes_code(trial) && merit(trial) + CONFIRMED_WITHIN >= merit(ranking->ranked[0]) &&
           (!rival || trial->score >= rival->score + CONFIRMED_LEAD);
}

void nr_test_mapper(nr_arena *arena, const nesrom_image *image, nr_evidence *evidence) {
    unsigned declared = image->header.mapper;
    nr_ranking *ranking = rank(arena, image);
    const nr_trial *best = ranking ? best_like(ranking, declared, 15, NR_NO_MAPPER) : NULL;
    bool runs = ranking && ranking->count && nr_is_nes_code(ranking->ranked[0]);
    if (runs || nr_scan_finds_program(arena, image->prg))
        evidence->mapper = NR_MAPPER_UNCERTAIN;
    if (evidence->mapper && best && is_confirmed(ranking, best)) {
        evidence->found.mapper = best->signature->mapper;
        evidence->mapper =
            evidence->found.mapper == declared ? NR_MAPPER_CONFIRMED : NR_MAPPER_IS_ANOTHER;
    }
    nr_block_free(arena, ranking);
}

static bool runs_as_far(const nr_trial *trial, const nr_trial *best) {
    return !crashed(trial) && trial->outcome.progress >= best->outcome.progress * 3 / 4;
}

/* A header may name a rare board, or one that the program hardly uses. So only what was seen
 * counts against it. A small program may play a sound chip and still be meant for a board without
 * one, where those writes do no harm. */
static bool is_contradicted(const nr_ranking *ranking, const nr_trial *declared) {
    const nr_trial *best = ranking->ranked[0];
    for (unsigned i = 0; i < ranking->count; i++) {
        const nr_trial *trial = ranking->ranked[i];
        if (trial->signature->mapper == declared->signature->mapper &&
            merit(best) < merit(trial) + CONTRADICTION_LEAD)
            return false;
    }
    bool only_plays_sound =
        best->habits.sounded && needs_no_mapper(declared) && runs_as_far(declared, best);
    return !only_plays_sound && best->signature->mapper && nr_is_nes_code(best) &&
           nr_confidence_of_best(ranking, best) == NESROM_CONFIDENCE_HIGH;
}

static nr_crash crash_of(const nr_run_result *run) {
    if (run->ending != NR_ENDING_CRASHED || run->picture.shown)
        return NR_CRASH_NONE;
    if (run->console_sites)
        return NR_CRASH_BEFORE_PICTURE;
    return run->reached < EARLY_INSTRUCTIONS ? NR_CRASH_AT_ONCE : NR_CRASH_NONE;
}

/* A game that starts in even one state of its board works in some emulator. */
static nr_crash mildest_crash(nr_arena *arena, const nr_trial *trial) {
    const nr_layout *layout = &trial->survey->layout;
    nr_machine *machine = nr_machine_new(arena);
    nr_banks banks = trial->banks;
    uint32_t states = nr_banks_states(&banks), tried = NR_MIN(states, MOST_POWER_ON_STATES);
    nr_crash mildest = machine ? crash_of(&trial->outcome) : NR_CRASH_NONE;
    for (uint32_t i = 0; mildest && i < tried; i++) {
        nr_banks_power_on(&banks, states - 1 - i * (states / tried));
        const nr_trace *trace =
            nr_machine_run(machine, &banks, layout->trainer, layout->chr, START_STEPS);
        mildest = NR_MIN(mildest, crash_of(&trace->outcome));
    }
    nr_block_free(arena, machine);
    return mildest;
}

void nr_run_as_declared(nr_arena *arena, const nesrom_image *image, nr_trial_run *result) {
    *result = (nr_trial_run){0};
    nr_ranking *ranking = image->missing ? NULL : rank(arena, image);
    const nr_trial *declared =
        ranking ? best_like(ranking, image->header.mapper, ~0U, NR_NO_MAPPER) : NULL;
    if (declared) {
        result->contradicted = is_contradicted(ranking, declared);
        result->falls_behind = !runs_as_far(declared, ranking->ranked[0]);
        if (result->contradicted)
            nr_describe(arena, ranking->ranked[0], ranking->most_progress, NULL, &result->better);
        /* Other consoles, and boards larger than the model, have memory that the run lacks. */
        if (image->header.console == NESROM_CONSOLE_NES && fits_its_board(declared))
            result->crash = mildest_crash(arena, declared);
        result->crash_address = declared->outcome.last_pc;
        result->instructions = declared->outcome.reached;
    }
    nr_block_free(arena, ranking);
}
