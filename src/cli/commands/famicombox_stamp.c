#include "cli/batch/store.h"
#include "cli/commands.h"

static int run(const cli_args *args) {
    nesrom_request request = cli_request(args, NESROM_STAMP);
    uint64_t spare = 0;
    if (cli_has(args, OPT_SPARE) &&
        (!nr_parse_number(cli_value(args, OPT_SPARE), false, &spare) || !spare))
        return cli_usage_error(args,
                               "--spare takes a CPU address in the last bank, such as 0xFFDF");
    request.spare = (uint32_t)NR_MIN(spare, UINT32_MAX);
    return cli_batch_run(
        args, &(cli_batch){request, cli_store_outcome, .summarise = cli_summarise_changes});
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
    .options = CLI_READING | CLI_WRITING | OPT(TITLE) | OPT(LICENSEE) | OPT(SPARE) | OPT(LOSSY),
    .required = OPT(TITLE),
    .min_operands = 1,
    .max_operands = 1,
    .takes_fields = true,
    .run = run,
};
