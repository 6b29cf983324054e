#include "core/base/bytes.h"

#include <stdlib.h>
#include <string.h>

nr_view nr_view_of(const char *text) {
    return (nr_view){(const uint8_t *)text, strlen(text)};
}

bool nr_equal(nr_view a, nr_view b) {
    return a.size == b.size &&
           (a.size == 0 || a.data == b.data || memcmp(a.data, b.data, a.size) == 0);
}

bool nr_starts_with(nr_view view, const char *text) {
    nr_view prefix = nr_view_of(text);
    return nr_equal(nr_slice(view, 0, prefix.size), prefix);
}

bool nr_is_uniform(nr_view view) {
    return view.size < 2 || memcmp(view.data, view.data + 1, view.size - 1) == 0;
}

uint64_t nr_round_up_power(uint64_t n) {
    uint64_t power = 1;
    while (power < n)
        power *= 2;
    return power;
}

static uint8_t *fail(nr_buffer *buffer) {
    buffer->failed = true;
    if (buffer->arena)
        buffer->arena->failed = true;
    return NULL;
}

uint8_t *nr_buffer_grow(nr_buffer *buffer, size_t size) {
    if (buffer->failed || size > SIZE_MAX / 2 - buffer->size) {
        return fail(buffer);
    }
    size_t needed = buffer->size + size;
    if (needed > buffer->capacity || !buffer->data) {
        size_t capacity = NR_MAX(needed, buffer->capacity + buffer->capacity / 2 + 256);
        uint8_t *data = buffer->arena ? nr_block_resize(buffer->arena, buffer->data, capacity)
                                      : realloc(buffer->data, capacity);
        if (!data)
            return fail(buffer);
        buffer->data = data;
        buffer->capacity = capacity;
    }
    buffer->size = needed;
    return buffer->data + needed - size;
}

void nr_buffer_add(nr_buffer *buffer, nr_view bytes) {
    uint8_t *space = nr_buffer_grow(buffer, bytes.size);
    if (space && bytes.size)
        memcpy(space, bytes.data, bytes.size);
}

void nr_buffer_add_le(nr_buffer *buffer, uint64_t value, unsigned width) {
    uint8_t *space = nr_buffer_grow(buffer, width);
    if (space)
        nr_set_le(space, value, width);
}

void nr_buffer_fill(nr_buffer *buffer, uint8_t value, size_t count) {
    uint8_t *space = nr_buffer_grow(buffer, count);
    if (space)
        memset(space, value, count);
}

void nr_buffer_repeat(nr_buffer *buffer, nr_view pattern, size_t size) {
    uint8_t *space = nr_buffer_grow(buffer, size);
    for (size_t done = 0; space && done < size; done += pattern.size)
        memcpy(space + done, pattern.data, NR_MIN(pattern.size, size - done));
}

void nr_buffer_free(nr_buffer *buffer) {
    if (buffer->arena)
        nr_block_free(buffer->arena, buffer->data);
    else
        free(buffer->data);
    *buffer = nr_buffer_in(buffer->arena);
}
