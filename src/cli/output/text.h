/* Text for people. All of it is escaped, so a name from a file cannot control the terminal. */
#ifndef CLI_OUTPUT_TEXT_H
#define CLI_OUTPUT_TEXT_H

#include "host/file.h"

#include <stdio.h>

typedef enum cli_style {
    CLI_PLAIN,
    CLI_BOLD,
    CLI_DIM,
    CLI_RED,
    CLI_YELLOW,
    CLI_GREEN,
    CLI_CYAN
} cli_style;

/* Collects text until it is flushed. */
typedef struct cli_out {
    FILE *stream;
    nr_buffer text;
    unsigned column;
    unsigned width; /* of the terminal; 0 elsewhere, where lines are not wrapped */
    bool colour;
} cli_out;

cli_out cli_out_open(FILE *stream);
/* Writes the text and frees it. The cli_out can be used again. */
void cli_flush(cli_out *out);

void cli_print(cli_out *out, cli_style style, const char *format, ...) NR_PRINTF(3);
void cli_newline(cli_out *out);
#define cli_line(out, ...) (cli_print(out, __VA_ARGS__), cli_newline(out))
/* Moves to a column, by at least `gap` spaces. */
void cli_tab(cli_out *out, unsigned column, unsigned gap);
/* Prose, whose further lines start at `indent`. */
void cli_wrap(cli_out *out, unsigned indent, const char *text);
/* Prose on lines of its own. */
void cli_paragraph(cli_out *out, unsigned indent, const char *text);
/* Bytes as they are: JSON, or a file for standard output. */
void cli_raw(cli_out *out, nr_view bytes);

/* Text as one word of a shell command. */
const char *cli_quote(nr_arena *arena, const char *text);
/* The same for a path, which must not be taken for an option or for FIELD=VALUE. */
const char *cli_quote_path(nr_arena *arena, const char *path);

/* Prints "nesrom: SUBJECT: MESSAGE" on standard error and returns `status`. No subject is NULL. */
int cli_complain(int status, const char *subject, const char *message);
void cli_error_line(cli_out *out, const char *subject, const char *message);

#endif
