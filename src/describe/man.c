#include "core/header/fields.h"
#include "core/lint/checks.h"
#include "describe/describe.h"

#include <string.h>

/* One line of text, which roff must not take for a request or an escape. */
static void line(FILE *file, const char *front, const char *text) {
    fprintf(file, "%s\\&", front);
    for (; *text; text++) {
        const char *escape = *text == '-'    ? "\\-"
                             : *text == '\\' ? "\\e"
                             : *text == '\'' ? "\\(aq"
                                             : NULL;
        if (escape)
            fputs(escape, file);
        else
            fputc(*text, file);
    }
    fputc('\n', file);
}

static void entry(FILE *file, const char *term, const char *text) {
    line(file, ".TP\n.B ", term);
    line(file, "", text);
}

static void describe_command(nr_arena *arena, FILE *file, const cli_command *command) {
    nr_text options = nr_text_in(arena);
    line(file, ".SS ", nr_sprintf(arena, "nesrom %s", command->name));
    line(file, ".B ", nr_sprintf(arena, "nesrom %s %s", command->name, command->usage));
    line(file, ".PP\n", command->description);
    for (cli_option option = 0; option < OPT_COUNT; option++)
        if (cli_takes(command, option))
            nr_append(&options, " --%s", cli_option_about(option)->name);
    line(file, ".PP\nOptions:", options.s);
    fputs(".PP\n.RS\n", file);
    for (size_t i = 0; i < NR_COUNT(command->examples) && command->examples[i]; i++)
        line(file, i ? ".br\n" : "", nr_sprintf(arena, "nesrom %s", command->examples[i]));
    fputs(".RE\n", file);
}

void describe_man(FILE *file) {
    nr_arena arena = nr_host_arena();
    fprintf(file,
            ".TH NESROM 1 \"\" \"nesrom %s\"\n.nh\n.ad l\n.SH NAME\nnesrom \\- " CLI_TAGLINE "\n",
            nesrom_version());
    fputs(".SH SYNOPSIS\n.B nesrom\n.IR COMMAND \" [\" ARGUMENT ...]\n", file);
    line(file, ".SH DESCRIPTION\n", CLI_GROUND_RULES);
    fputs(".SH COMMANDS\n", file);
    EACH_COMMAND (command)
        describe_command(&arena, file, command);
    fputs(".SH OPTIONS\n", file);
    for (cli_option option = 0; option < OPT_COUNT; option++)
        entry(file, cli_option_synopsis(option).s, cli_option_help(&arena, option));
    line(file, ".SH FIELDS\n", "For FIELD=VALUE. 'nesrom help fields' lists every value.");
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        entry(file, nr_field(field)->name, nr_field(field)->help);
    fputs(".SH CHECKS\n", file);
    for (nr_check check = 0; check < NR_CHECK_COUNT; check++) {
        const nr_check_info *info = nr_check_about(check);
        entry(file, nr_wordf("%s (%s)", info->name, nr_severity_name(info->severity)).s,
              info->summary);
    }
    fputs(".SH ENVIRONMENT\n", file);
    entry(file, "XDG_DATA_HOME",
          "Added databases are in nesrom/databases below it; ~/.local/share if it is not set.");
    entry(file, "XDG_STATE_HOME",
          "The undo journal is in nesrom/journal below it; ~/.local/state if it is not set.");
    entry(file, "NO_COLOR", "Switches colour off.");
    fputs(".SH SEE ALSO\n.BR libnesrom (3)\n", file);
    nr_arena_free(&arena);
}
