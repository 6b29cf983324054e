/* The tile sheet, a page of pattern tables at a time. */
#include "core/image/tiles.h"
#include "bridge.h"
#include "engine.h"

#define TABLE_BYTES NR_KIB(4)
#define TABLES_A_PAGE 2
#define PAGE_BYTES (TABLES_A_PAGE * TABLE_BYTES)

static void put_table(nr_view patterns, const nr_palette *palette) {
    static uint8_t rgba[NR_SHEET_WIDTH * NR_SHEET_WIDTH * 4];
    uint8_t line[NR_SHEET_WIDTH], *out = rgba;
    for (size_t y = 0; y < NR_SHEET_WIDTH; y++) {
        nr_sheet_line(patterns, y, line);
        for (size_t x = 0; x < NR_SHEET_WIDTH; x++) {
            for (int shift = 16; shift >= 0; shift -= 8)
                *out++ = (uint8_t)(palette->rgb[line[x]] >> shift);
            *out++ = 0xFF;
        }
    }
    web_put_bytes(NULL, (nr_view){rgba, sizeof rgba});
}

static void put_page(const nr_cart *cart, bool program, size_t page, const nr_palette *palette) {
    bool whole = cart->unknown & NR_ROM_FIELDS;
    nr_area area = program || !cart->image.chr.size ? NR_AREA_PRG : NR_AREA_CHR;
    nr_view patterns = whole ? cart->file : nr_image_area(&cart->image, area);
    size_t pages = (patterns.size + PAGE_BYTES - 1) / PAGE_BYTES;
    page = NR_MIN(page, pages ? pages - 1 : 0);
    nr_put_text(web_answer, "area", whole ? "Whole file" : nr_area_label(area));
    nr_put_bool(web_answer, "has_graphics", !whole && cart->image.chr.size);
    nr_put_number(web_answer, "page", page);
    nr_put_number(web_answer, "pages", pages);
    nr_put_number(web_answer, "offset", page * PAGE_BYTES);
    nr_put_number(web_answer, "side", NR_SHEET_WIDTH);
    nr_put(web_answer, NR_TOKEN_ARRAY, "tables");
    for (nr_view rest = nr_slice(patterns, page * PAGE_BYTES, PAGE_BYTES); rest.size;)
        put_table(nr_take(&rest, TABLE_BYTES), palette);
    nr_put_end(web_answer);
}

WEB_EXPORT(tiles)
void web_tiles(const web_file *file, bool program, size_t page, const char *colours) {
    nesrom_outcome *opened = web_open(file);
    nr_arena arena = {0};
    nr_error error = nr_error_in(&arena);
    nr_palette palette;
    if (opened->failure)
        web_put_error(opened->failure->message);
    else if (!nr_palette_parse(colours, &palette, &error))
        web_put_error(error.message);
    else
        put_page(nr_cart_behind(opened->input), program, page, &palette);
    nr_arena_free(&arena);
    nesrom_outcome_free(opened);
}
