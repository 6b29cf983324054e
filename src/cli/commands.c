#include "cli/commands.h"

#include <string.h>

#define COMMAND_ROW(name) &cli_command_##name,
const cli_command *const cli_commands[] = {CLI_COMMANDS(COMMAND_ROW) NULL};

const cli_command *cli_command_find(const char *const *words, size_t count, size_t *used,
                                    nr_error *error) {
    const char *family = nr_sprintf(error->arena, "%s ", words[0]);
    const char *both = nr_sprintf(error->arena, "%s%s", family, count > 1 ? words[1] : "");
    nr_speller one = {.typed = words[0]}, two = {.typed = both};
    nr_text members = nr_text_in(error->arena);
    for (const cli_command *const *command = cli_commands; *command; command++) {
        const char *name = (*command)->name;
        *used = strchr(name, ' ') ? 2 : 1;
        if (strcmp(name, *used == 2 ? both : words[0]) == 0)
            return *command;
        nr_speller_offer(*used == 2 ? &two : &one, name);
        if (nr_starts_with(nr_view_of(name), family))
            nr_append(&members, "%s%s", members.s[0] ? ", " : "", name + strlen(family));
    }
    if (members.s[0])
        nr_error_set(error, NESROM_ERROR_ARGUMENT, NULL, "'%s' needs one of: %s.%s", words[0],
                     members.s, count > 1 ? nr_speller_hint(&two).s : "");
    else if (strpbrk(words[0], "./"))
        nr_error_set(error, NESROM_ERROR_ARGUMENT, NULL,
                     "a command comes before the file, as in 'nesrom info %s'", words[0]);
    else
        nr_error_set(error, NESROM_ERROR_ARGUMENT, NULL,
                     "there is no command '%s'.%s 'nesrom help' lists them", words[0],
                     nr_speller_hint(nr_speller_hint(&one).s[0] ? &one : &two).s);
    return NULL;
}
