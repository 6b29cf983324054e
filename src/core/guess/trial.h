/* A trial is one board with one layout: what was seen of it, and what that is worth. */
#ifndef NR_GUESS_TRIAL_H
#define NR_GUESS_TRIAL_H

#include "core/famicombox/nintendo.h"
#include "core/guess/guess.h"
#include "core/guess/habits.h"
#include "core/guess/layout.h"
#include "core/guess/weights.h"

/* What a layout's bytes show, whatever the board. */
typedef struct nr_survey {
    nr_layout layout;
    nr_scan code;
    unsigned chr_ppu_stores, smooth_tiles;
    unsigned bootable_banks; /* of 32 KiB */
    bool has_nintendo;
    nr_nintendo nintendo;
} nr_survey;

typedef enum nr_hallmark { NR_HALLMARK_NONE, NR_HALLMARK_SCANNED, NR_HALLMARK_RUN } nr_hallmark;

typedef struct nr_trial {
    const nr_survey *survey;
    const nr_signature *signature;
    nr_banks banks;     /* at power-on */
    uint32_t allowance; /* the steps that its latest run was given */
    bool invited;       /* its hallmark showed in a run that it could not share */
    nr_run_result outcome;
    nr_habits habits;
    /* For NROM: the most that any chip's hallmark shows in the same layout. */
    nr_hallmark chip;
    const nr_relative *relative; /* where it has this board and this layout; else NULL */
    int score;
} nr_trial;

typedef struct nr_play {
    nr_trial trial; /* with all that the play has added to its habits */
    nr_nametables tables;
} nr_play;

/* The varied bytes that it takes to call a nametable drawn on. */
#define NR_DRAWN 32

/* Tiles written to the pattern tables, rather than stray bytes. */
static inline bool nr_uploads_tiles(const nr_run_result *outcome) {
    return outcome->picture.patterns >= 64;
}

/* In score.c. `most_progress` is that of the trial that got furthest. Where `candidate` is not
 * NULL, the reasons are added to its evidence. */
int nr_score(const nr_trial *trial, uint32_t most_progress, nr_candidate *candidate);
/* The part of the score that is known before anything is looked at. */
int nr_prior(const nr_trial *trial);
nr_hallmark nr_hallmark_of(const nr_trial *trial);
/* How many of the two ROMs have a size that is unusual for the board. */
int nr_unusual_sizes(const nr_trial *trial);

/* In play.c. NULL for want of memory. */
const nr_play *nr_play_on(nr_arena *arena, const nr_trial *best);
/* Whether the header's mirroring bit counts, as far as the trial's habits show. */
bool nr_header_decides_mirroring(const nr_trial *trial);

/* In describe.c. Fills in all but the confidence. `play` is the best trial's, or NULL. */
void nr_describe(nr_arena *arena, const nr_trial *trial, uint32_t most_progress,
                 const nr_play *play, nr_candidate *candidate);
/* The same for a relative whose board cannot be run. */
void nr_describe_relative(nr_arena *arena, const nr_relative *relative, nr_candidate *candidate);
/* Does nothing for NULL. */
void nr_add_evidence(nr_candidate *candidate, const char *format, ...) NR_PRINTF(2);

#endif
