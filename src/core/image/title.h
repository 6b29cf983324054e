/* The title that some tools append to a file: text, padded to 128 or 127 bytes. */
#ifndef NR_IMAGE_TITLE_H
#define NR_IMAGE_TITLE_H

#include "core/base/error.h"
#include "core/header/trailers.h"

/* The title at the end of the bytes that follow a ROM, padding included; else an empty view. */
nr_view nr_title_find(nr_view rest);
/* Whether `text` can be stored as a title. */
bool nr_title_valid(const char *text, nr_error *error);

#endif
