/* Decides the mirroring of a board that has it soldered, from what a play of the game showed. */
#ifndef NR_GUESS_MIRRORING_H
#define NR_GUESS_MIRRORING_H

#include "core/guess/trial.h"

typedef struct nr_mirroring {
    nesrom_mirroring likelier;
    bool sure;
    bool matters; /* the picture differs under the other one, or there is a sign that it will */
} nr_mirroring;

bool nr_needs_four_screens(const nr_nametables *tables);
/* Where `candidate` is not NULL, the reasons are added to its evidence. */
nr_mirroring nr_weigh_mirroring(const nr_nametables *tables, const nr_survey *survey,
                                nr_candidate *candidate);

#endif
