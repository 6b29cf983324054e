#include "core/image/tiles.h"

#include <string.h>

#define ROW_BYTES (NR_SHEET_WIDTH / 8 * NR_TILE_BYTES)

/* The RGB PPU's colours, which unlike the composite PPU's are exact: an octal digit a channel. */
static const uint16_t ppu_colours[64] = {
    0333, 0014, 0006, 0326, 0403, 0503, 0510, 0420, 0320, 0120, 0031, 0040, 0022, 0000, 0000, 0000,
    0555, 0036, 0027, 0407, 0507, 0704, 0700, 0630, 0430, 0140, 0040, 0053, 0044, 0000, 0000, 0000,
    0777, 0357, 0447, 0637, 0707, 0737, 0740, 0750, 0660, 0360, 0070, 0276, 0077, 0000, 0000, 0000,
    0777, 0567, 0657, 0757, 0747, 0755, 0764, 0772, 0773, 0572, 0473, 0276, 0467, 0000, 0000, 0000,
};

static const struct {
    const char *name, *colours;
} palettes[] = {
    {"gray", "000000,555555,aaaaaa,ffffff"},
    {"grey", "000000,555555,aaaaaa,ffffff"},
    {"red", "0f,06,16,36"},
    {"green", "0f,0a,1a,39"},
    {"blue", "0f,02,21,31"},
};

static bool parse_colour(const char *text, uint32_t *rgb) {
    uint8_t bytes[3];
    text += strspn(text, " #$");
    text += nr_starts_with(nr_view_of(text), "0x") ? 2 : 0;
    if (nr_parse_hex(text, bytes, 3)) {
        *rgb = (uint32_t)bytes[0] << 16 | bytes[1] << 8 | bytes[2];
        return true;
    }
    if (!nr_parse_hex(text, bytes, 1) || bytes[0] >= NR_COUNT(ppu_colours))
        return false;
    *rgb = 0;
    for (int shift = 6; shift >= 0; shift -= 3)
        *rgb = *rgb << 8 | (ppu_colours[bytes[0]] >> shift & 7U) * 255 / 7;
    return true;
}

bool nr_palette_parse(const char *text, nr_palette *palette, nr_error *error) {
    const char *rest = text;
    for (size_t i = 0; i < NR_COUNT(palettes); i++)
        if (nr_same_word(text, palettes[i].name))
            rest = palettes[i].colours;
    for (size_t i = 0; i < NR_COUNT(palette->rgb); i++) {
        int length = (int)strcspn(rest, ",");
        if (!parse_colour(nr_sprintf(error->arena, "%.*s", length, rest), &palette->rgb[i]) ||
            (rest[length] == ',') != (i < 3))
            return nr_fail(error, ARGUMENT,
                           "'%s' is no palette; give gray, red, green, blue, or four colours as in "
                           "0F,16,27,30 or 000000,555555,AAAAAA,FFFFFF",
                           text);
        rest += length + (i < 3);
    }
    return true;
}

size_t nr_sheet_height(nr_view patterns) {
    return (patterns.size + ROW_BYTES - 1) / ROW_BYTES * 8;
}

void nr_sheet_line(nr_view patterns, size_t y, uint8_t pixels[NR_SHEET_WIDTH]) {
    for (size_t x = 0; x < NR_SHEET_WIDTH; x++) {
        size_t low = y / 8 * ROW_BYTES + x / 8 * NR_TILE_BYTES + y % 8, high = low + 8;
        unsigned bit = 7 - x % 8;
        pixels[x] = (low < patterns.size ? patterns.data[low] >> bit & 1 : 0) |
                    (high < patterns.size ? patterns.data[high] >> bit & 1 : 0) << 1;
    }
}
