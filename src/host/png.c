#include "host/png.h"

#include "host/file.h"

#include <spng.h>
#include <stdlib.h>

#define MAX_PIXELS (UINT64_C(1) << 30)

static int collect(spng_ctx *context, void *png, void *bytes, size_t size) {
    (void)context;
    nr_buffer_add(png, (nr_view){bytes, size});
    return ((nr_buffer *)png)->failed ? SPNG_IO_ERROR : 0;
}

static int encode_lines(spng_ctx *context, nr_view patterns, unsigned scale) {
    size_t width = (size_t)NR_SHEET_WIDTH * scale;
    uint8_t pixels[NR_SHEET_WIDTH], *line = nr_must(malloc(width));
    int status = spng_encode_image(context, NULL, 0, SPNG_FMT_PNG,
                                   SPNG_ENCODE_PROGRESSIVE | SPNG_ENCODE_FINALIZE);
    for (size_t y = 0; status == 0; y++) {
        nr_sheet_line(patterns, y / scale, pixels);
        for (size_t x = 0; x < width; x++)
            line[x] = pixels[x / scale];
        status = spng_encode_row(context, line, width);
    }
    free(line);
    return status;
}

bool nr_png_sheet(nr_view patterns, const nr_palette *palette, unsigned scale, nr_buffer *png,
                  nr_error *error) {
    uint64_t width = (uint64_t)NR_SHEET_WIDTH * scale,
             height = (uint64_t)nr_sheet_height(patterns) * scale;
    if (width * height > MAX_PIXELS)
        return nr_fail(error, TOO_LARGE,
                       "the picture would have over 2^30 pixels; use a smaller --scale or --area");
    struct spng_ihdr head = {(uint32_t)width, (uint32_t)height, .bit_depth = 8,
                             .color_type = SPNG_COLOR_TYPE_INDEXED};
    struct spng_plte colours = {.n_entries = NR_COUNT(palette->rgb)};
    for (size_t i = 0; i < NR_COUNT(palette->rgb); i++)
        colours.entries[i] = (struct spng_plte_entry){
            palette->rgb[i] >> 16, palette->rgb[i] >> 8 & 0xFF, palette->rgb[i] & 0xFF, 0xFF};
    spng_ctx *context = nr_must(spng_ctx_new(SPNG_CTX_ENCODER));
    int status = spng_set_png_stream(context, collect, png);
    status = status ? status : spng_set_ihdr(context, &head);
    status = status ? status : spng_set_plte(context, &colours);
    status = status ? status : encode_lines(context, patterns, scale);
    spng_ctx_free(context);
    return status == SPNG_EOI ||
           nr_fail(error, IO, "cannot make the picture: %s", spng_strerror(status));
}
