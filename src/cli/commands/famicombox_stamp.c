#include "cli/batch/apply.h"
#include "cli/commands.h"
#include "core/repair/stamp.h"

static bool plan_stamp(const cli_job *job, nr_plan *plan, nr_text *error) {
    return nr_plan_stamp(plan, job->batch->context, error);
}

static void handle(cli_job *job) {
    cli_apply(job, plan_stamp, CLI_TO_EDIT);
}

static bool parse_licensee(const char *text, int *code, nr_text *error) {
    uint64_t number = 0;
    if (!nr_parse_number(text, false, &number))
        while (number <= 0xFF &&
               !(nr_nintendo_licensee(number) && nr_same_word(text, nr_nintendo_licensee(number))))
            number++;
    *code = (int)(number & 0xFF);
    return number <= 0xFF ||
           nr_fail(error, "--licensee takes a number from 0 to 255 or a licensee's name, not '%s'",
                   text);
}

static int run(const cli_args *args) {
    nr_stamp_options options = {
        .title = cli_value(args, OPT_TITLE), .licensee = -1, .force = cli_has(args, OPT_FORCE)};
    nr_text error;
    nr_word title;
    unsigned encoding;
    uint64_t spare = 0;
    if (!nr_nintendo_title_encode(options.title, &title, &encoding, &error) ||
        (cli_has(args, OPT_LICENSEE) &&
         !parse_licensee(cli_value(args, OPT_LICENSEE), &options.licensee, &error)))
        return cli_usage_error(args, error.s);
    if (cli_has(args, OPT_SPARE) && (!nr_parse_number(cli_value(args, OPT_SPARE), false, &spare) ||
                                     spare < 0xC000 || spare > 0xFFEF))
        return cli_usage_error(
            args, "--spare takes a CPU address in the last bank, from 0xC000 to 0xFFEF");
    options.spare = (unsigned)spare;
    return cli_batch_run(
        args, &(cli_batch){handle, .summarise = cli_summarise_changes, .context = &options});
}

const cli_command cli_command_famicombox_stamp = {
    .name = "famicombox stamp",
    .usage = "FILE --title TEXT [--licensee N] [-w | -o OUT]",
    .summary = "Write a Nintendo header that a FamicomBox accepts",
    .description = "Writes a header at $FFE0-$FFF9, in every bank that needs one. It refuses to "
                   "overwrite what looks like code or "
                   "data, unless --force is given. Lower-case letters become capitals.",
    .examples = {"famicombox stamp game.nes --title 'MY GAME' -w",
                 "famicombox stamp game.nes --title GAME --spare 0xFFDF -o box.nes"},
    .options = CLI_READING | CLI_WRITING | OPT(TITLE) | OPT(LICENSEE) | OPT(SPARE),
    .required = OPT(TITLE),
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
