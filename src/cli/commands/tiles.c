#include "cli/batch/batch.h"
#include "cli/batch/deliver.h"
#include "cli/commands.h"
#include "cli/render/failure.h"
#include "host/png.h"

#include <string.h>

#define MAX_SCALE 16

typedef struct settings {
    nr_palette palette;
    unsigned scale;
} settings;

static bool choose_area(const cli_job *job, nr_view *patterns, nr_error *error) {
    const char *name = cli_value(job->args, OPT_AREA);
    nr_area area = name ? 0 : NR_AREA_CHR;
    while (name && area < NR_AREA_COUNT && strcmp(name, nr_area_name(area)) != 0)
        area++;
    bool whole = area == NR_AREA_COUNT || job->cart->unknown & NR_ROM_FIELDS;
    if (whole && name && area != NR_AREA_COUNT)
        return nr_fail(error, UNSUITABLE,
                       "nothing says where its %s is; add prg_rom=SIZE, or leave out --area to "
                       "draw the whole file",
                       nr_area_label(area));
    *patterns = whole ? job->cart->file : nr_image_area(&job->cart->image, area);
    return patterns->size ||
           nr_fail(error, UNSUITABLE, "it has no %s; %s", nr_area_label(area),
                   area == NR_AREA_CHR
                       ? "such a game keeps its tiles in the program, so try --area prg"
                       : "choose another --area");
}

static void report(const cli_job *job, const char *path, nr_view patterns, unsigned scale) {
    size_t tiles = (patterns.size + NR_TILE_BYTES - 1) / NR_TILE_BYTES,
           width = (size_t)NR_SHEET_WIDTH * scale, height = nr_sheet_height(patterns) * scale;
    cli_out *out = &job->result->out;
    if (cli_has(job->args, OPT_JSON)) {
        cli_json json;
        nr_sink *sink = cli_job_json(job, &json);
        cli_json_path(sink, "output", path);
        nr_put_number(sink, "tiles", tiles);
        nr_put_number(sink, "width", width);
        nr_put_number(sink, "height", height);
        cli_json_end(&json, out);
        return;
    }
    cli_print(out, CLI_BOLD, "%s: ", job->shown);
    cli_line(out, CLI_PLAIN, "%zu tile%s, %zu by %zu pixels%s%s", tiles, nr_plural(tiles), width,
             height, path ? ", written to " : "; add -o OUT.png to draw them", path ? path : "");
}

static void handle(cli_job *job) {
    const settings *s = job->batch->context;
    const char *path =
        cli_mirrors(job) ? cli_mirrored_path(job, ".png") : cli_value(job->args, OPT_OUTPUT);
    nr_buffer png = {0};
    nr_view patterns;
    nr_error error = nr_error_in(job->arena);
    if (choose_area(job, &patterns, &error) &&
        (!path || (nr_png_sheet(patterns, &s->palette, s->scale, &png, &error) &&
                   cli_create(job, path, nr_buffer_view(&png), &error))))
        report(job, path, patterns, s->scale);
    else
        cli_job_fail(job, &error);
    nr_buffer_free(&png);
}

static int run(const cli_args *args) {
    settings s;
    nr_error error = nr_error_in(args->arena);
    uint64_t scale = 1;
    if (!nr_palette_parse(cli_has(args, OPT_PALETTE) ? cli_value(args, OPT_PALETTE) : "gray",
                          &s.palette, &error))
        return cli_usage_error(args, error.message);
    if (cli_has(args, OPT_SCALE) && (!nr_parse_number(cli_value(args, OPT_SCALE), false, &scale) ||
                                     scale < 1 || scale > MAX_SCALE))
        return cli_usage_error(args, nr_wordf("--scale takes a number from 1 to %d", MAX_SCALE).s);
    s.scale = (unsigned)scale;
    cli_batch batch = {cli_request(args, NESROM_IDENTIFY), handle, .context = &s};
    batch.request.may_lack = NR_ALL_FIELDS;
    return cli_batch_run(args, &batch);
}

const cli_command cli_command_tiles = {
    .name = "tiles",
    .usage = "FILE -o OUT.png [--area AREA] [--palette COLOURS] [--scale N]",
    .summary = "Draw the graphics as a PNG sheet",
    .description = "Draws the CHR-ROM, or another area, as rows of 16 tiles. A file without a "
                   "header is drawn whole.",
    .examples = {"tiles game.nes -o tiles.png",
                 "tiles game.nes --area prg --palette 0F,16,27,30 --scale 3 -o prg.png"},
    .options = CLI_READING | OPT(OUTPUT) | OPT(FORCE) | OPT(AREA) | OPT(PALETTE) | OPT(SCALE),
    .min_operands = 1,
    .max_operands = 1,
    .takes_fields = true,
    .run = run,
};
