/* Works out a ROM's header from its bytes alone. */
#ifndef NR_GUESS_GUESS_H
#define NR_GUESS_GUESS_H

#include "core/base/error.h"
#include "core/guess/layout.h"

#include <nesrom/image.h>

#define NR_MAX_CANDIDATES 4

/* A known game that has the same PRG-ROM or the same CHR-ROM. */
typedef struct nr_relative {
    const char *name;
    const char *source;
    bool shares_prg;
    nr_layout layout; /* of the unknown game, in which the ROM was found */
    nesrom_header header;
    uint32_t known; /* the fields on which all games with that ROM agree */
} nr_relative;

typedef struct nr_candidate {
    nesrom_header header; /* `assumed` marks the fields that the evidence does not settle */
    bool leans;           /* its mirroring is assumed, but likelier than the other */
    uint32_t open;        /* the assumed fields on which the game may depend */
    bool may_be_right;    /* for all but the first: the evidence leaves room for it */
    size_t skipped;       /* bytes of a copier's header, in front of the trainer and the PRG */
    bool interleaved;     /* what follows the trainer must be de-interleaved */
    nesrom_confidence confidence;
    nr_lines evidence;
} nr_candidate;

/* A field that the best candidate may have wrong, and the request that writes the other value. */
typedef struct nr_doubt {
    nesrom_field field;
    nr_remedy remedy;
} nr_doubt;

typedef struct nr_guesses {
    unsigned count;                            /* 0 for what is not NES code */
    nr_candidate candidate[NR_MAX_CANDIDATES]; /* best first */
    unsigned doubt_count;
    nr_doubt doubt[3]; /* the board, the mirroring and the timing */
} nr_guesses;

/* The layouts are those of nr_list_layouts(), and `relative` may be NULL. For want of memory there
 * is no candidate. */
void nr_guess(nr_arena *arena, const nr_layout *layouts, unsigned count,
              const nr_relative *relative, nr_guesses *guesses);

/* In doubts.c. The request that writes a candidate's header as if the user had stated it. */
nr_remedy nr_remedy_stating(nr_arena *arena, const nr_candidate *candidate);
/* Lists the doubts about the best candidate, which with any of them is not of high confidence. */
void nr_list_doubts(nr_arena *arena, nr_guesses *guesses);

#endif
