/* A parsed command line. */
#ifndef CLI_ARGS_ARGS_H
#define CLI_ARGS_ARGS_H

#include "cli/args/options.h"
#include "core/base/error.h"

enum { CLI_EXIT_OK = 0, CLI_EXIT_FAILED = 1, CLI_EXIT_USAGE = 2 };

#define CLI_ANY_NUMBER SIZE_MAX

typedef struct cli_args cli_args;

/* Drives the parser, the help, the manual page and the completions. */
typedef struct cli_command {
    const char *name; /* one word, or two */
    const char *usage, *summary, *description;
    const char *examples[5]; /* without "nesrom " */
    uint64_t options, required;
    size_t min_operands, max_operands;
    bool takes_fields;
    int (*run)(const cli_args *args);
} cli_command;

typedef struct cli_list {
    const char **item; /* ends with NULL, and is NULL itself where there are none */
    size_t count;
} cli_list;

struct cli_args {
    const cli_command *command;
    nr_arena *arena; /* lasts to the end of the program; for the main thread only */
    char **words;    /* after the command's name, up to a NULL */
    cli_list operands;
    cli_list given[OPT_COUNT]; /* each time's value; a choice in its proper spelling */
    cli_list edits;            /* FIELD=VALUE */
    cli_list silenced;         /* the names of the checks that are switched off */
    unsigned threads;
};

/* `argv[0]` is the command's last word. All memory comes from the error's arena. */
bool cli_args_parse(cli_args *args, const cli_command *command, int argc, char **argv,
                    nr_error *error);
/* The command line, for people to recognise it by. */
const char *cli_args_text(const cli_args *args);
/* Reports wrong usage and returns its exit status. */
int cli_usage_error(const cli_args *args, const char *message);

static inline bool cli_has(const cli_args *args, cli_option option) {
    return args->given[option].count > 0;
}

/* The option's last value, or NULL. */
static inline const char *cli_value(const cli_args *args, cli_option option) {
    return cli_has(args, option) ? args->given[option].item[args->given[option].count - 1] : NULL;
}

/* Whether the command line asks for anything to be written. */
static inline bool cli_writes(const cli_args *args) {
    return cli_has(args, OPT_WRITE) || cli_has(args, OPT_OUTPUT);
}

static inline bool cli_takes(const cli_command *command, cli_option option) {
    return (command->options | OPT(HELP)) >> option & 1;
}

#endif
