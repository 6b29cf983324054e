/* Pattern data as a picture: 8 by 8 pixels a tile, 16 tiles a row. */
#ifndef NR_IMAGE_TILES_H
#define NR_IMAGE_TILES_H

#include "core/base/error.h"

#define NR_TILE_BYTES 16U
#define NR_SHEET_WIDTH 128U

typedef struct nr_palette {
    uint32_t rgb[4];
} nr_palette;

/* Reads a palette's name, or four colours between commas: each RRGGBB, or a PPU colour 00-3F. */
bool nr_palette_parse(const char *text, nr_palette *palette, nr_error *error);

size_t nr_sheet_height(nr_view patterns);
/* One line of the sheet, as colours 0-3. Past the data it is colour 0. */
void nr_sheet_line(nr_view patterns, size_t y, uint8_t pixels[NR_SHEET_WIDTH]);

#endif
