/* Tests what a header claims against the game's own code. */
#ifndef NR_GUESS_EVIDENCE_H
#define NR_GUESS_EVIDENCE_H

#include "core/guess/guess.h"

typedef enum nr_mapper_evidence {
    NR_MAPPER_UNTESTED, /* there was no cause to, or the ROM has no code for any mapper to run */
    NR_MAPPER_CONFIRMED,
    NR_MAPPER_IS_ANOTHER,
    NR_MAPPER_UNCERTAIN
} nr_mapper_evidence;

typedef enum nr_size_evidence {
    NR_SIZES_UNCHALLENGED,
    NR_SIZES_ARE_OTHERS,
    NR_SIZES_UNCERTAIN /* the code starts neither as declared nor in any other way */
} nr_size_evidence;

/* All zero where nothing was tested. */
typedef struct nr_evidence {
    nr_mapper_evidence mapper;
    nr_size_evidence sizes;
    nesrom_header found; /* the other mapper, and the other sizes */
    int shift; /* how many bytes later than the header's end the ROM really starts; or earlier */
} nr_evidence;

/* Each sets its own part of the evidence, and leaves it for want of memory. `body` is the file
 * without its header. */

/* For a header whose byte 7 may be junk, so that only the mapper's low four bits are certain. */
void nr_test_mapper(nr_arena *arena, const nesrom_image *image, nr_evidence *evidence);
/* For a file with whole banks left over or missing. */
void nr_test_sizes(nr_arena *arena, const nesrom_image *image, nr_view body, nr_evidence *evidence);
/* For a file with a few bytes left over or missing. */
void nr_test_shift(nr_arena *arena, const nesrom_image *image, nr_view body, nr_evidence *evidence);

/* Mildest first. */
typedef enum nr_crash {
    NR_CRASH_NONE,
    NR_CRASH_BEFORE_PICTURE, /* which may be for want of something that the run does not model */
    NR_CRASH_AT_ONCE         /* before it has used any register of the console */
} nr_crash;

/* What comes of running a game on the board that its header names. */
typedef struct nr_trial_run {
    bool contradicted; /* the code is clearly for the board in `better` */
    nr_candidate better;
    bool falls_behind; /* it gets less far than on that board */
    nr_crash crash;    /* however the board powers on */
    unsigned crash_address, instructions;
} nr_trial_run;

void nr_run_as_declared(nr_arena *arena, const nesrom_image *image, nr_trial_run *result);

#endif
