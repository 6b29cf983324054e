/* FIELD=VALUE as people type it. */
#ifndef NR_IMAGE_EDITS_H
#define NR_IMAGE_EDITS_H

#include "core/header/fields.h"

/* Starts zeroed. */
typedef struct nr_edits {
    nesrom_header values;
    uint32_t named;    /* which of `values` count */
    const char *title; /* points into the argument; "" removes the title, NULL leaves it */
} nr_edits;

/* Whether an argument has the shape NAME=..., as opposed to a path. */
bool nr_is_edit(const char *argument);
bool nr_edits_parse(nr_edits *edits, const char *argument, nr_error *error);

#endif
