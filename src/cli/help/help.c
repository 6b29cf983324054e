#include "cli/help/help.h"

#include "cli/commands.h"

#include <string.h>

cli_out cli_help_open(FILE *stream) {
    cli_out out = cli_out_open(stream);
    out.width = out.width ? out.width : 80;
    return out;
}

void cli_help_entry(cli_out *out, const char *term, unsigned column, const char *text) {
    cli_print(out, CLI_CYAN, "  %s", term);
    cli_tab(out, column, 2);
    cli_wrap(out, column, text);
    cli_newline(out);
}

static void heading(cli_out *out, const char *text) {
    cli_newline(out);
    cli_line(out, CLI_BOLD, "%s", text);
}

void cli_help_overview(FILE *stream) {
    cli_out out = cli_help_open(stream);
    const cli_command *command;
    const cli_topic *topic;
    cli_line(&out, CLI_PLAIN, "nesrom: " CLI_TAGLINE);
    heading(&out, "Usage: nesrom COMMAND [ARGUMENT...]");
    for (size_t i = 0; (command = cli_commands[i]); i++)
        cli_help_entry(&out, command->name, 20, command->summary);
    heading(&out, "Reference: nesrom help TOPIC");
    for (size_t i = 0; (topic = cli_topic_at(i)); i++)
        cli_help_entry(&out, topic->name, 20, topic->summary);
    cli_newline(&out);
    cli_wrap(&out, 0, CLI_GROUND_RULES);
    cli_newline(&out);
    cli_flush(&out);
}

nr_word cli_option_synopsis(cli_option option) {
    const cli_option_info *info = cli_option_about(option);
    return nr_wordf("%s--%s%s%s", info->letter ? nr_wordf("-%c, ", info->letter).s : "", info->name,
                    info->value ? " " : "", info->value ? info->value : "");
}

const char *cli_option_help(nr_arena *arena, cli_option option) {
    return nr_sprintf(arena, "%s%s%s", cli_option_about(option)->help,
                      cli_option_choice(option, 0) ? ": " : "", cli_option_choices(option, ", ").s);
}

static void print_command(cli_out *out, const cli_command *command) {
    cli_print(out, CLI_BOLD, "Usage: nesrom %s ", command->name);
    cli_wrap(out, 9, command->usage);
    cli_newline(out);
    cli_newline(out);
    cli_wrap(out, 0, command->description);
    cli_newline(out);
    heading(out, "Options");
    nr_arena arena = nr_host_arena();
    for (cli_option option = 0; option < OPT_COUNT; option++)
        if (cli_takes(command, option))
            cli_help_entry(out, cli_option_synopsis(option).s, 26, cli_option_help(&arena, option));
    nr_arena_free(&arena);
    heading(out, "Examples");
    for (size_t i = 0; i < NR_COUNT(command->examples) && command->examples[i]; i++)
        cli_line(out, CLI_PLAIN, "  nesrom %s", command->examples[i]);
}

bool cli_help_commands(const char *name) {
    cli_out out = cli_help_open(stdout);
    const cli_command *command;
    bool found = false;
    for (size_t i = 0; (command = cli_commands[i]); i++) {
        bool is_in_family =
            nr_starts_with(nr_view_of(command->name), name) && command->name[strlen(name)] == ' ';
        if (strcmp(command->name, name) != 0 && !is_in_family)
            continue;
        if (found)
            cli_newline(&out);
        print_command(&out, command);
        found = true;
    }
    cli_flush(&out);
    return found;
}
