#include "cli/help/help.h"

#include "cli/commands.h"

#include <string.h>

static int run(const cli_args *args) {
    const cli_list *words = &args->operands;
    if (!words->count) {
        cli_help_overview(stdout);
        return CLI_EXIT_OK;
    }
    const cli_topic *topic;
    nr_speller speller = {.typed = words->item[0]};
    for (size_t i = 0; (topic = cli_topic_at(i)); i++) {
        if (strcmp(topic->name, words->item[0]) == 0) {
            cli_out out = cli_help_open(stdout);
            topic->print(&out);
            cli_flush(&out);
            return CLI_EXIT_OK;
        }
        nr_speller_offer(&speller, topic->name);
    }
    if (words->count == 1 && cli_help_commands(words->item[0]))
        return CLI_EXIT_OK;
    nr_error error = nr_error_in(args->arena);
    size_t used;
    const cli_command *command = cli_command_find(words->item, words->count, &used, &error);
    if (command && cli_help_commands(command->name))
        return CLI_EXIT_OK;
    if (nr_speller_hint(&speller).s[0])
        nr_error_set(&error, NESROM_ERROR_ARGUMENT, NULL, "there is no topic '%s'.%s",
                     speller.typed, nr_speller_hint(&speller).s);
    return cli_complain(CLI_EXIT_USAGE, NULL, error.message);
}

const cli_command cli_command_help = {
    .name = "help",
    .usage = "[COMMAND|TOPIC]",
    .summary = "Show a command's options and examples",
    .description = "Shows the help of a command, or a reference list.",
    .examples = {"help fix", "help fields"},
    .max_operands = 2,
    .run = run,
};
