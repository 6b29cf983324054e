/* Views of bytes, sizes, and a growing buffer. */
#ifndef NR_BASE_BYTES_H
#define NR_BASE_BYTES_H

#include "core/base/arena.h"

#include <nesrom/base.h>

#define NR_KIB(n) ((size_t)(n)*1024)
#define NR_MIB(n) (NR_KIB(n) * 1024)
#define NR_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define NR_MIN(a, b) ((a) < (b) ? (a) : (b))
#define NR_MAX(a, b) ((a) > (b) ? (a) : (b))

/* A loop over a list that is linked by `next`. */
#define NR_EACH(type, item, first) for (const type *(item) = (first); (item); (item) = (item)->next)

/* The largest image, archive member, patch or database that is read or made. */
#define NR_SIZE_LIMIT NR_MIB(256)
#define NR_SIZE_LIMIT_TEXT "256 MiB"

typedef nesrom_view nr_view;

static inline bool nr_is_power_of_two(uint64_t n) {
    return n != 0 && (n & (n - 1)) == 0;
}

static inline uint64_t nr_add_saturating(uint64_t a, uint64_t b) {
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

/* The part of `view` at `offset`, cut to what is there. */
static inline nr_view nr_slice(nr_view view, uint64_t offset, uint64_t size) {
    size_t start = (size_t)NR_MIN(offset, view.size);
    return (nr_view){start ? view.data + start : view.data,
                     (size_t)NR_MIN(size, view.size - start)};
}

static inline nr_view nr_skip(nr_view view, uint64_t count) {
    return nr_slice(view, count, UINT64_MAX);
}

/* Removes up to `size` bytes from the front of `rest` and returns them. */
static inline nr_view nr_take(nr_view *rest, uint64_t size) {
    nr_view front = nr_slice(*rest, 0, size);
    *rest = nr_skip(*rest, front.size);
    return front;
}

static inline nr_view nr_last(nr_view view, size_t size) {
    return nr_skip(view, view.size - NR_MIN(size, view.size));
}

/* A little-endian number of `width` bytes. */
static inline uint64_t nr_le(const uint8_t *bytes, unsigned width) {
    uint64_t value = 0;
    while (width--)
        value = value << 8 | bytes[width];
    return value;
}

static inline void nr_set_le(uint8_t *bytes, uint64_t value, unsigned width) {
    for (unsigned i = 0; i < width; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

nr_view nr_view_of(const char *text);
bool nr_equal(nr_view a, nr_view b);
bool nr_starts_with(nr_view view, const char *text);
/* True when all bytes are the same, or there are none. */
bool nr_is_uniform(nr_view view);
/* The smallest power of two that is at least `n`, which must not exceed 2^63. */
uint64_t nr_round_up_power(uint64_t n);

/* Starts zeroed but for `arena`. After a failed allocation `failed` stays set and appends do
 * nothing, so one test at the end is enough. */
typedef struct nr_buffer {
    /* The core always gives one, and need not free the buffer. Without one the bytes come from
     * malloc(), and nr_buffer_free() is needed. */
    nr_arena *arena;
    uint8_t *data;
    size_t size;
    size_t capacity;
    bool failed;
} nr_buffer;

static inline nr_buffer nr_buffer_in(nr_arena *arena) {
    return (nr_buffer){.arena = arena};
}

/* Makes the buffer `size` bytes longer and returns those bytes, uninitialised; or NULL. */
uint8_t *nr_buffer_grow(nr_buffer *buffer, size_t size);
void nr_buffer_add(nr_buffer *buffer, nr_view bytes);
void nr_buffer_add_le(nr_buffer *buffer, uint64_t value, unsigned width);
void nr_buffer_fill(nr_buffer *buffer, uint8_t value, size_t count);
/* Appends `size` bytes made of `pattern` over and over. The pattern must not be empty. */
void nr_buffer_repeat(nr_buffer *buffer, nr_view pattern, size_t size);
void nr_buffer_free(nr_buffer *buffer);

static inline nr_view nr_buffer_view(const nr_buffer *buffer) {
    return (nr_view){buffer->data, buffer->size};
}

#endif
