/* A tile sheet as a PNG file. */
#ifndef NR_HOST_PNG_H
#define NR_HOST_PNG_H

#include "core/image/tiles.h"

bool nr_png_sheet(nr_view patterns, const nr_palette *palette, unsigned scale, nr_buffer *png,
                  nr_error *error);

#endif
