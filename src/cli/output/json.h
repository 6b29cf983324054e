/* One line of JSON, made through the core's sink. */
#ifndef CLI_OUTPUT_JSON_H
#define CLI_OUTPUT_JSON_H

#include "cli/output/text.h"
#include "core/report/sink.h"

typedef struct cli_json {
    nr_sink sink;
    struct json_t *open[8];
    unsigned depth;
} cli_json;

/* Opens the line's object. */
nr_sink *cli_json_begin(cli_json *json);
void cli_json_end(cli_json *json, cli_out *out);
/* A name that is not UTF-8 is put with U+FFFD, and exactly as KEY_hex. NULL is null. */
void cli_json_path(nr_sink *sink, const char *key, const char *path);
/* The same for a name that was decoded: `text` is what its `bytes` mean. */
void cli_json_name(nr_sink *sink, const char *key, const char *text, const char *bytes);

#endif
