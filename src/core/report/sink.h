/* Structured output. The core says what a report holds; the program makes JSON of it, and the
 * page JavaScript objects. */
#ifndef NR_REPORT_SINK_H
#define NR_REPORT_SINK_H

#include "core/base/bytes.h"

typedef enum nr_token {
    NR_TOKEN_OBJECT = 0,
    NR_TOKEN_ARRAY = 1,
    NR_TOKEN_END = 2,
    NR_TOKEN_NULL = 3,
    NR_TOKEN_BOOL = 4,
    NR_TOKEN_NUMBER = 5,
    NR_TOKEN_TEXT = 6 /* not always valid UTF-8 */
} nr_token;

/* `key` is NULL inside an array. */
typedef struct nr_sink {
    void (*put)(struct nr_sink *sink, nr_token token, const char *key, double number, nr_view text);
} nr_sink;

static inline void nr_put(nr_sink *sink, nr_token token, const char *key) {
    sink->put(sink, token, key, 0, (nr_view){0});
}

static inline void nr_put_end(nr_sink *sink) {
    nr_put(sink, NR_TOKEN_END, NULL);
}

static inline void nr_put_bool(nr_sink *sink, const char *key, bool value) {
    sink->put(sink, NR_TOKEN_BOOL, key, value, (nr_view){0});
}

static inline void nr_put_number(nr_sink *sink, const char *key, uint64_t value) {
    sink->put(sink, NR_TOKEN_NUMBER, key, (double)value, (nr_view){0});
}

/* Null where it is not `known`. */
static inline void nr_put_number_if(nr_sink *sink, const char *key, bool known, uint64_t value) {
    sink->put(sink, known ? NR_TOKEN_NUMBER : NR_TOKEN_NULL, key, (double)value, (nr_view){0});
}

/* Null where it is empty. */
static inline void nr_put_view(nr_sink *sink, const char *key, nr_view text) {
    sink->put(sink, text.size ? NR_TOKEN_TEXT : NR_TOKEN_NULL, key, 0, text);
}

/* Null where it is NULL. */
static inline void nr_put_text(nr_sink *sink, const char *key, const char *text) {
    sink->put(sink, text ? NR_TOKEN_TEXT : NR_TOKEN_NULL, key, 0,
              text ? nr_view_of(text) : (nr_view){0});
}

#endif
