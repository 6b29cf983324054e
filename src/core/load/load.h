/* From a file to a cartridge that is fit to work on: opens it, and settles what its container does
 * not say. */
#ifndef NR_LOAD_LOAD_H
#define NR_LOAD_LOAD_H

#include "core/formats/cart.h"

/* All may be zero. */
typedef struct nr_knowledge {
    const nr_edits *edits; /* what the user states of a file that is no .nes file */
    const nr_databases *databases;
    bool guess; /* where no database knows the board, it is guessed */
} nr_knowledge;

/* Where it fails for want of a field, the cart keeps its body and has `unknown` set. */
nr_open_result nr_load(nr_cart *cart, const nr_input *input, const nr_knowledge *knowledge,
                       nr_error *error);

/* In guessed.c. `knowledge` has the databases in which a relative is looked for. */

/* Its last resort. */
bool nr_load_guess(nr_cart *cart, const nr_knowledge *knowledge, nr_error *error);
/* Sets the cart's relative, and guesses a header for `body` whatever the cart says. NULL for want
 * of memory. */
nr_guesses *nr_guess_with_relative(nr_cart *cart, nr_view body, const nr_knowledge *knowledge);
/* Sets it by the sizes that the cart has. */
void nr_find_relative_of_image(nr_cart *cart, const nr_knowledge *knowledge);

/* Where the header of a .nes file is in doubt and no database settles it, asks the code, and sets
 * the cart's evidence. nr_load() does this. It costs nothing for a sound file. */
void nr_examine(nr_cart *cart);

#endif
