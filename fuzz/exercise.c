#include "exercise.h"

#include "core/header/bitmap.h"
#include "core/lint/lint.h"
#include "core/load/load.h"
#include "core/repair/repair.h"
#include "core/report/report.h"
#include "host/hashes.h"

#include <string.h>

static void put(nr_sink *sink, nr_token token, const char *key, double number, nr_view text) {
    (void)sink, (void)key, (void)number;
    REQUIRE(token != NR_TOKEN_TEXT || !text.size || nr_equal(nr_last(text, 1), nr_last(text, 1)));
}

static void row(const char *label, const char *value, const char *source, void *context) {
    (void)context;
    REQUIRE(label && source && strlen(value) > 0);
}

static void count_bits(const nr_bit_run *run, void *bits) {
    *(unsigned *)bits += run->span.width;
}

static void report(const nr_cart *cart) {
    nr_lint lint = {0};
    unsigned bits = 0;
    nr_lint_cart(&lint, cart);
    nr_report_cart(&(nr_sink){put}, cart);
    nr_summarise(cart, row, NULL);
    if (cart->image.header_bytes[0]) {
        nr_bit_runs(&cart->image, count_bits, &bits);
        REQUIRE(bits == 8 * NESROM_HEADER_SIZE);
    }
}

/* With NR_FORMAT_NONE it repairs. */
static void change(const nr_cart *cart, nr_format format) {
    nr_plan plan;
    nr_rendered result = {0};
    nr_text error;
    nr_fix_options options = {.trim = cart->file.size & 1, .pad = cart->image.missing < NR_KIB(64)};
    nr_plan_start(&plan, cart);
    bool planned = format ? nr_plan_convert(&plan, format, &(nr_edits){0}, true, &error)
                          : nr_plan_fix(&plan, &options, &error);
    if (planned && nr_plan_render(&plan, &result, &error))
        nr_report_plan(&(nr_sink){put}, &plan);
    nr_rendered_free(&result);
    nr_plan_free(&plan);
}

void exercise(nr_input input) {
    exercise_with(input, NULL);
}

void exercise_with(nr_input input, const nr_databases *databases) {
    /* A file of even size gets what the user would state where its container does not. */
    nr_edits edits = {
        {.mapper = 4, .prg_rom = 1024},
        .named = input.bytes.size % 2 ? 0 : NR_BIT(MAPPER) | (input.from ? NR_BIT(PRG_ROM) : 0)};
    input.hashes = input.hashes ? input.hashes : &nr_host_hashes;
    nr_cart cart;
    nr_text error;
    if (nr_load(&cart, &input, &(nr_knowledge){.edits = &edits, .databases = databases}, &error) ==
        NR_OPENED) {
        report(&cart);
        for (nr_format format = NR_FORMAT_NONE; format < NR_FORMAT_COUNT; format++)
            if (!format || nr_format_is_writable(format))
                change(&cart, format);
    }
    nr_cart_free(&cart);
}
