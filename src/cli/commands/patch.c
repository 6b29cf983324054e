#include "cli/batch/store.h"
#include "cli/commands.h"
#include "cli/render/failure.h"

static void handle(cli_job *job) {
    nr_error error = nr_error_in(job->arena);
    if (job->alone || nr_fail(&error, UNSUITABLE, "a patch is for one game; name a single file"))
        cli_store_outcome(job);
    else
        cli_job_fail(job, &error);
}

static int run(const cli_args *args) {
    const char *path = args->operands.item[1];
    if (cli_has(args, OPT_OUTPUT) && nr_same_file(path, cli_value(args, OPT_OUTPUT)))
        return cli_usage_error(args, "-o names the patch itself; give it another name");
    nr_buffer file = nr_buffer_in(args->arena);
    nr_error error = nr_error_in(args->arena);
    if (nr_file_read(path, &file, &error) != NR_READ_OK)
        return cli_fail_path(args, path, &error);
    cli_batch batch = {cli_request(args, NESROM_PATCH), handle, .paths = 1};
    batch.request.patch = nr_buffer_view(&file);
    return cli_batch_run(args, &batch);
}

const cli_command cli_command_patch = {
    .name = "patch",
    .usage = "FILE PATCH -o OUT [--expect HASH] [--headered | --headerless] [--exact]",
    .summary = "Apply an IPS, BPS or UPS patch, whatever header it expects",
    .description = "Applies a patch. Where its checksum fails, the usual other headers are tried "
                   "over the same game, and another game is refused. "
                   "The result gets the input's header, with what a database knows of the game and "
                   "with the patch's changes.",
    .examples = {"patch game.nes translation.bps -o translated.nes",
                 "patch game.nes hack.ips --headerless -o hack.nes"},
    .options = CLI_READING | CLI_WRITING | OPT(HEADERLESS) | OPT(HEADERED) | OPT(EXPECT) |
               OPT(EXACT) | OPT(LOSSY),
    .min_operands = 2,
    .max_operands = 2,
    .takes_fields = true,
    .run = run,
};
