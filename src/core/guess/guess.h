/* Works out a ROM's header from its bytes alone. */
#ifndef NR_GUESS_GUESS_H
#define NR_GUESS_GUESS_H

#include "core/base/text.h"

#include <nesrom/image.h>

#define NR_MAX_CANDIDATES 4

typedef struct nr_candidate {
    nesrom_header header; /* `assumed` marks the fields for which there is no evidence */
    size_t skipped;       /* bytes of a copier's header, in front of the trainer and the PRG */
    bool interleaved;     /* what follows the trainer must be de-interleaved */
    nesrom_confidence confidence;
    nr_lines evidence;
} nr_candidate;

typedef struct nr_guesses {
    unsigned count;                            /* 0 for what is not NES code */
    nr_candidate candidate[NR_MAX_CANDIDATES]; /* best first */
} nr_guesses;

/* `body` is a file without its .nes header. For want of memory there is no candidate. */
void nr_guess(nr_arena *arena, nr_view body, nr_guesses *guesses);

#endif
