#include "cli/batch/batch.h"
#include "cli/batch/deliver.h"
#include "cli/commands.h"
#include "cli/render/failure.h"
#include "cli/render/outcome.h"
#include "core/image/chips.h"
#include "core/report/outcome.h"

#include <string.h>

#define MAX_PIECES 4096

typedef struct sizes {
    uint64_t bank, chip; /* 0 where not asked for */
} sizes;

typedef struct piece {
    const char *path;
    const char *option; /* of `join` */
    nr_part part;
    size_t size; /* of the file, which on a chip may be more than the part's */
    bool at_end; /* of that chip */
} piece;

typedef struct split {
    const cli_job *job;
    const char *stem; /* the folder and the start of each name */
    piece *pieces;
    size_t count;
    const nesrom_outcome *as_nes; /* for another container: the .nes file that is split; or NULL */
} split;

static const char *join_option(nr_area area) {
    return nr_area_name(area == NR_AREA_TITLE ? NR_AREA_TAIL : area);
}

/* The unit and the bank go before the extension: game.unit1.03.prg */
static bool add_part(split *s, const nr_part *part, nr_error *error) {
    const sizes *asked = s->job->batch->context;
    bool rom = part->area == NR_AREA_PRG || part->area == NR_AREA_CHR;
    size_t each = rom && (asked->bank || asked->chip)
                      ? (size_t)(asked->bank ? asked->bank : asked->chip)
                      : part->bytes.size;
    size_t count = (part->bytes.size + each - 1) / each;
    if (s->count + count > MAX_PIECES)
        return nr_fail(error, TOO_LARGE, "that would make over %d files; use a larger size",
                       MAX_PIECES);
    const char *unit = rom ? strchr(part->name, '-') : NULL;
    for (size_t i = 0; i < count; i++) {
        piece *p = &s->pieces[s->count++];
        *p = (piece){.option = join_option(part->area), .part = *part};
        p->part.bytes = nr_slice(part->bytes, i * each, each);
        p->size = rom && asked->chip ? (size_t)asked->chip : p->part.bytes.size;
        p->at_end = part->area == NR_AREA_PRG && count == 1 && p->size > p->part.bytes.size &&
                    (unit || nr_chip_aligns_end(&s->job->cart->image.header, p->size)) &&
                    p->size % p->part.bytes.size;
        p->path =
            nr_sprintf(s->job->arena, "%s%s%s.%s", s->stem, unit ? nr_wordf(".%s", unit + 1).s : "",
                       count > 1 ? nr_wordf(".%0*zu", count > 100 ? 4 : 2, i).s : "",
                       rom ? nr_area_name(part->area) : part->name);
    }
    return true;
}

static bool list_pieces(split *s, const nr_cart *cart, nr_error *error) {
    nr_part parts[NR_MAX_PARTS];
    unsigned count = nr_list_parts(&cart->image, parts);
    if (!cart->unknown)
        s->pieces[s->count++] = (piece){nr_sprintf(s->job->arena, "%s.header", s->stem),
                                        "header",
                                        {.name = "header",
                                         .label = "Header",
                                         .bytes = nr_slice(cart->file, 0, NESROM_HEADER_SIZE)},
                                        .size = NESROM_HEADER_SIZE};
    for (unsigned i = 0; i < count; i++)
        if (parts[i].bytes.size && !add_part(s, &parts[i], error))
            return false;
    return true;
}

static bool write_pieces(const split *s, nr_error *error) {
    bool done = true;
    for (size_t i = 0; done && i < s->count; i++)
        done = cli_may_create(s->job, s->pieces[i].path, error);
    for (size_t i = 0; done && i < s->count; i++) {
        nr_buffer chip = {0};
        nr_chip_fill(&chip, s->pieces[i].part.bytes, s->pieces[i].size, s->pieces[i].at_end);
        done = chip.failed ? nr_fail_memory(error)
                           : cli_create(s->job, s->pieces[i].path, nr_buffer_view(&chip), error);
        nr_buffer_free(&chip);
    }
    return done;
}

static const char *join_command(const split *s) {
    nr_arena *arena = s->job->arena;
    nr_text command = nr_text_in(arena);
    nr_append(&command, "nesrom join");
    for (size_t i = 0; i < s->count; i++) {
        const piece *p = &s->pieces[i];
        size_t used = p->part.bytes.size;
        const char *file = p->path;
        if (used < p->size)
            file = nr_sprintf(arena, "%s:%s%s", file, p->at_end ? "-" : "", nr_size_typed(used).s);
        if (!i || strcmp(p->option, p[-1].option) != 0)
            nr_append(&command, " --%s", p->option);
        nr_append(&command, " %s", cli_quote_path(arena, file));
    }
    nr_append(&command, "%s -o %s", s->job->cart->unknown ? " mapper=N" : "",
              cli_quote_path(arena, nr_sprintf(arena, "%s.joined.nes", s->stem)));
    return command.s;
}

static void report_json(const split *s, const char *command) {
    cli_json json;
    nr_sink *sink = cli_job_json(s->job, &json);
    nr_put(sink, NR_TOKEN_ARRAY, "files");
    for (size_t i = 0; i < s->count; i++) {
        nr_put(sink, NR_TOKEN_OBJECT, NULL);
        cli_json_path(sink, "path", s->pieces[i].path);
        nr_put_text(sink, "area", s->pieces[i].part.name);
        nr_put_number(sink, "size", s->pieces[i].size);
        nr_put_end(sink);
    }
    nr_put_end(sink);
    nr_put_text(sink, "join", command);
    nr_report_lines(sink, "losses", s->as_nes ? s->as_nes->losses : NULL);
    cli_json_end(&json, &s->job->result->out);
}

static void report_text(const split *s, const char *command) {
    cli_out *out = &s->job->result->out;
    cli_print(out, CLI_BOLD, "%s: ", s->job->shown);
    cli_line(out, CLI_PLAIN,
             cli_writes(s->job->args) ? "%zu files written"
                                      : "would write %zu files; add -o DIR to do it",
             s->count);
    for (const piece *p = s->pieces; p < s->pieces + s->count; p++) {
        size_t used = p->part.bytes.size;
        cli_print(out, CLI_PLAIN, "  %-17s %9s  %s", p->part.label, nr_size(p->size).s, p->path);
        if (used && used < p->size)
            cli_print(out, CLI_DIM, "  (%s, %s)", nr_size(used).s,
                      p->at_end        ? "at the end"
                      : p->size % used ? "its end repeated"
                                       : "repeated");
        cli_newline(out);
    }
    cli_line(out, CLI_PLAIN,
             nr_is_nes(s->job->cart->format) ? "This rebuilds the file byte for byte:"
                                             : "This makes a .nes file of them:");
    cli_line(out, CLI_GREEN, "%s", command);
    if (s->as_nes)
        cli_show_losses(out, s->as_nes);
}

static void split_cart(const cli_job *job, const nr_cart *cart, const nesrom_outcome *as_nes) {
    split s = {job, cli_mirrored_path(job, ""), nr_alloc(job->arena, MAX_PIECES * sizeof(piece)),
               .as_nes = as_nes};
    nr_error error = nr_error_in(job->arena);
    if (!list_pieces(&s, cart, &error) || (cli_writes(job->args) && !write_pieces(&s, &error)))
        cli_job_fail(job, &error);
    else if (cli_has(job->args, OPT_JSON))
        report_json(&s, join_command(&s));
    else
        report_text(&s, join_command(&s));
}

static void handle(cli_job *job) {
    /* Without a board there is no header to write. */
    if (nr_is_nes(job->cart->format) || job->cart->unknown) {
        split_cart(job, job->cart, NULL);
        return;
    }
    /* The ROMs are whole whatever the header cannot say, so that is shown and not refused. */
    nesrom_request request = job->request;
    request.action = NESROM_CONVERT;
    request.to = "nes2";
    request.flags |= NESROM_LOSSY;
    nesrom_outcome *as_nes = nesrom_run(job->shared->engine, &request, &job->input);
    if (as_nes->failure)
        cli_show_failure(job, as_nes);
    else
        split_cart(job, nr_cart_behind(as_nes->result), as_nes);
    nesrom_outcome_free(as_nes);
}

static int run(const cli_args *args) {
    sizes asked = {0};
    if (cli_has(args, OPT_CHIP_SIZE) && !nr_chip_size(cli_value(args, OPT_CHIP_SIZE), &asked.chip))
        return cli_usage_error(args, "--chip-size takes a part number such as 27C256 or 39SF040, "
                                     "or a power of two such as 128k");
    if (cli_has(args, OPT_BANK_SIZE) &&
        (!nr_parse_number(cli_value(args, OPT_BANK_SIZE), true, &asked.bank) || !asked.bank ||
         asked.bank > (asked.chip ? asked.chip : NR_SIZE_LIMIT)))
        return cli_usage_error(args,
                               "--bank-size takes a size such as 16k, no larger than the chip");
    if (cli_writes(args) && strcmp(cli_value(args, OPT_OUTPUT), "-") == 0)
        return cli_usage_error(args, "-o takes a folder here");
    cli_batch batch = {cli_request(args, NESROM_IDENTIFY), handle, .context = &asked};
    batch.request.may_lack = NR_BIT(MAPPER);
    return cli_batch_run(args, &batch);
}

const cli_command cli_command_split = {
    .name = "split",
    .usage = "FILE -o DIR [--chip-size CHIP] [--bank-size SIZE]",
    .summary = "Write each ROM of a cartridge to its own file",
    .description = "Writes the header, trainer, PRG, CHR, misc ROM and tail as files, and prints "
                   "the join command that rebuilds the image. "
                   "With --chip-size, a smaller ROM is repeated to fill the chip, and a larger one "
                   "is cut into several.",
    .examples = {"split game.nes -o parts", "split game.nes --chip-size 27C256 -o chips",
                 "split game.nes --bank-size 8k -o banks"},
    .options = CLI_READING | OPT(OUTPUT) | OPT(FORCE) | OPT(CHIP_SIZE) | OPT(BANK_SIZE),
    .min_operands = 1,
    .max_operands = 1,
    .takes_fields = true,
    .run = run,
};
