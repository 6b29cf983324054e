/* Plays the game on its best board for much longer than the ranking can, to learn the rest of the
 * header. */
#include "core/boards/boards.h"
#include "core/guess/mirroring.h"

/* In instructions. A stretch is the time between two looks at whether enough is known. */
#define STRETCH_STEPS 200000U
#define LEAST_STEPS 1000000U
#define MOST_STEPS 7000000U
#define MOST_FRAMES 2400U

bool nr_header_decides_mirroring(const nr_trial *trial) {
    const nr_signature *signature = trial->signature;
    if (signature->sets_mirroring.mask)
        return !trial->habits.mirrorings;
    return !nr_board_has(signature->mapper,
                         NR_BOARD_SWITCHED | NR_BOARD_ONE_SCREEN | NR_BOARD_FOUR_ALWAYS);
}

/* Until it has chosen a bank beyond the first 8 KiB, a game may yet need more CHR-RAM. */
static bool may_need_more_chr_ram(const nr_trial *trial) {
    return !trial->survey->layout.chr.size && trial->signature->pair.chr_registers &&
           trial->habits.last_chr_bank < 8;
}

static bool knows_enough(const nr_play *play) {
    const nr_trial *trial = &play->trial;
    if (trial->outcome.steps >= MOST_STEPS || trial->outcome.frames >= MOST_FRAMES)
        return true;
    if (trial->outcome.steps < LEAST_STEPS || may_need_more_chr_ram(trial))
        return false;
    return !nr_header_decides_mirroring(trial) || nr_needs_four_screens(&play->tables) ||
           nr_weigh_mirroring(&play->tables, trial->survey, NULL).sure;
}

const nr_play *nr_play_on(nr_arena *arena, const nr_trial *best) {
    const nr_survey *survey = best->survey;
    nr_play *play = NR_NEW(arena, nr_play);
    nr_machine *machine = nr_machine_new(arena);
    if (!play || !machine)
        return NULL;
    nr_trial *trial = &play->trial;
    *trial = *best;
    nr_machine_begin_play(machine, &best->banks, survey->layout.trainer, survey->layout.chr,
                          &play->tables);
    do {
        const nr_trace *trace = nr_machine_play_on(machine, STRETCH_STEPS);
        nr_habits habits = nr_find_habits(best->signature, trace, &survey->code);
        nr_habits_extend(&trial->habits, &habits);
        trial->outcome = trace->outcome;
    } while (trial->outcome.ending == NR_ENDING_CUT_SHORT && !knows_enough(play));
    /* What a program does once it has crashed shows nothing. */
    if (trial->outcome.ending == NR_ENDING_CRASHED)
        trial->habits = best->habits;
    trial->outcome.uses_ram |= best->outcome.uses_ram;
    nr_block_free(arena, machine);
    return play;
}
