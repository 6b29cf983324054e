/* Finds the known game of which an unknown one is a hack or a translation. */
#ifndef NR_CATALOG_RELATIVES_H
#define NR_CATALOG_RELATIVES_H

#include "core/catalog/databases.h"
#include "core/guess/guess.h"

/* A game that has the whole PRG-ROM of one of the layouts, or else its whole CHR-ROM. NULL where
 * there is none, or where the ROM is too blank or too widely shared to show a relation. */
const nr_relative *nr_find_relative(nr_arena *arena, const nr_layout *layouts, unsigned count,
                                    const nr_databases *databases, const nr_hashes *hashes);

#endif
