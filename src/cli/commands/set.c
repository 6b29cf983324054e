#include "cli/batch/store.h"
#include "cli/commands.h"

static int run(const cli_args *args) {
    return cli_batch_run(args, &(cli_batch){cli_request(args, NESROM_SET), cli_store_outcome,
                                            .summarise = cli_summarise_changes});
}

const cli_command cli_command_set = {
    .name = "set",
    .usage = "FILE FIELD=VALUE... [-w | -o OUT]",
    .summary = "Change header fields",
    .description = "Changes the named fields and nothing else. A value that iNES cannot hold moves "
                   "the header to NES 2.0. 'nesrom help fields' lists fields and values.",
    .examples = {"set game.nes mirroring=V -w",
                 "set game.nes mapper=mmc3 battery=yes prg_nvram=8k -o new.nes",
                 "set game.nes title= -w"},
    .options = CLI_READING | CLI_WRITING,
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .takes_fields = true,
    .run = run,
};
