/* The actions that change a cartridge. Each adds to a started plan, and lists what would be lost;
 * the engine decides whether that may be. */
#ifndef NR_REPAIR_REPAIR_H
#define NR_REPAIR_REPAIR_H

#include "core/repair/plan.h"

/* Repairs what is certain, and what the request's `flags` ask for. Its result needs no further
 * repair. */
bool nr_plan_fix(nr_plan *plan, uint32_t flags, nr_error *error);

/* Changes the named fields and the title, and as little else as that allows. */
bool nr_plan_set(nr_plan *plan, const nr_edits *edits, nr_error *error);

/* Converts, with `edits` applied first. */
bool nr_plan_convert(nr_plan *plan, nr_format format, const nr_edits *edits, nr_error *error);

/* Steps that these share. */
/* Follows the cart's match in everything. False, with nothing planned, where that settles nothing.
 */
bool nr_plan_from_match(nr_plan *plan, uint32_t flags);
/* For a patch: takes all but the sizes from the match, unless the cart has a sound NES 2.0 header.
 * It removes no battery. Returns whether it took anything that only NES 2.0 can state. */
bool nr_plan_board_from_match(nr_plan *plan);
/* Takes from the match only what would otherwise be assumed. */
void nr_plan_fill_from_match(nr_plan *plan);
bool nr_plan_edit_fields(nr_plan *plan, const nr_edits *edits, nr_error *error);
bool nr_plan_edit_title(nr_plan *plan, const char *title, nr_error *error);
/* Writes `header` as a new iNES header, adapts the ROM to it, and lists what is lost. */
bool nr_plan_as_ines(nr_plan *plan, const char *source, nr_error *error);
/* The same for any format but the .nes file. */
bool nr_plan_as_container(nr_plan *plan, nr_format format, nr_error *error);
/* The first step from another container to a .nes file: records its fields, and pads its ROMs to
 * sizes that a header can state. */
void nr_plan_unwrap(nr_plan *plan);
/* Whether the game works the same when `field` reads as it does in `result`. */
bool nr_works_the_same(const nesrom_header *header, const nesrom_header *result,
                       nesrom_field field);

/* Gives the rendered result of a repair its match and its evidence. A repair leaves the game what
 * it was, so it is not looked up again. */
void nr_examine_repaired(const nr_plan *plan, nr_cart *result);

/* `edits` names one or both of the ROM sizes. */
bool nr_plan_resize(nr_plan *plan, const nr_edits *edits, nr_error *error);

/* Sets the impact of each change of a finished plan, and returns the greatest. */
nesrom_impact nr_plan_weigh(nr_plan *plan);

#endif
