#include "cli/output/json.h"

#include "core/base/utf8.h"

#include <jansson.h>
#include <stdlib.h>

static json_t *string_of(nr_view text) {
    nr_buffer valid = {0};
    while (text.size) {
        uint32_t code;
        size_t length = nr_utf8_next(text, &code);
        nr_view character = nr_take(&text, length ? length : 1);
        nr_buffer_add(&valid, length ? character : nr_view_of("\xEF\xBF\xBD"));
    }
    json_t *string =
        valid.failed ? NULL : json_stringn(valid.size ? (const char *)valid.data : "", valid.size);
    nr_buffer_free(&valid);
    return string;
}

static json_t *value_of(nr_token token, double number, nr_view text) {
    switch (token) {
    case NR_TOKEN_OBJECT:
        return json_object();
    case NR_TOKEN_ARRAY:
        return json_array();
    case NR_TOKEN_BOOL:
        return json_boolean(number != 0);
    case NR_TOKEN_NUMBER:
        return number < 0x1p63 ? json_integer((json_int_t)number) : json_real(number);
    case NR_TOKEN_TEXT:
        return string_of(text);
    default:
        return json_null();
    }
}

static void put(nr_sink *sink, nr_token token, const char *key, double number, nr_view text) {
    cli_json *json = (cli_json *)sink;
    if (token == NR_TOKEN_END) {
        json->depth--;
        return;
    }
    json_t *parent = json->open[json->depth], *value = nr_must(value_of(token, number, text));
    if ((key ? json_object_set_new(parent, key, value) : json_array_append_new(parent, value)) != 0)
        nr_must(NULL);
    if (token == NR_TOKEN_OBJECT || token == NR_TOKEN_ARRAY)
        json->open[++json->depth] = value;
}

nr_sink *cli_json_begin(cli_json *json) {
    *json = (cli_json){.sink = {put}, .open = {nr_must(json_object())}};
    return &json->sink;
}

void cli_json_end(cli_json *json, cli_out *out) {
    char *line = nr_must(json_dumps(json->open[0], 0));
    cli_raw(out, nr_view_of(line));
    cli_newline(out);
    free(line);
    json_decref(json->open[0]);
}

void cli_json_path(nr_sink *sink, const char *key, const char *path) {
    cli_json_name(sink, key, path, path);
}

void cli_json_name(nr_sink *sink, const char *key, const char *text, const char *bytes) {
    nr_put_text(sink, key, text);
    if (!bytes || nr_utf8_valid(nr_view_of(bytes)))
        return;
    nr_buffer hex = {0};
    for (nr_view rest = nr_view_of(bytes); rest.size;)
        nr_buffer_add(&hex, nr_view_of(nr_hex(nr_take(&rest, 32)).s));
    nr_put_view(sink, nr_wordf("%s_hex", key).s, nr_buffer_view(&hex));
    nr_buffer_free(&hex);
}
