#include "host/journal/steps.h"

#include <errno.h>

/* A step is a length and an offset in the new file. LITERAL for the offset means that the bytes
 * follow. Each shared range gets two steps: the bytes before it, which may be none, and itself. */
#define LITERAL UINT64_MAX
enum { NUMBER_SIZE = 8, STEP_SIZE = 2 * NUMBER_SIZE };

uint64_t nr_steps_size(const nr_steps *steps) {
    uint64_t size = steps->old.size + (2 * (uint64_t)steps->shared_count + 1) * STEP_SIZE;
    for (size_t i = 0; i < steps->shared_count; i++)
        size -= steps->shared[i].size;
    return size;
}

static bool write_step(nr_writer *writer, uint64_t length, uint64_t offset) {
    uint8_t step[STEP_SIZE];
    nr_set_le(step, length, NUMBER_SIZE);
    nr_set_le(step + NUMBER_SIZE, offset, NUMBER_SIZE);
    return nr_writer_add(writer, (nr_view){step, sizeof step});
}

static bool write_literal(nr_writer *writer, nr_content bytes) {
    return write_step(writer, bytes.size, LITERAL) && nr_writer_copy(writer, bytes);
}

bool nr_steps_write(const nr_steps *steps, nr_writer *writer) {
    uint64_t done = 0;
    for (size_t i = 0; i < steps->shared_count; i++) {
        const nr_shared_range *range = &steps->shared[i];
        if (!write_literal(writer, nr_content_part(steps->old, done, range->in_old - done)) ||
            !write_step(writer, range->size, range->in_new))
            return false;
        done = range->in_old + range->size;
    }
    return write_literal(writer, nr_content_part(steps->old, done, UINT64_MAX));
}

static bool malformed(void) {
    errno = EBADMSG;
    return false;
}

bool nr_steps_follow(nr_content steps, nr_content new, uint64_t size,
                     bool (*take)(void *context, nr_view piece), void *context) {
    for (uint64_t at = 0; at < steps.size;) {
        uint8_t step[STEP_SIZE];
        if (steps.size - at < STEP_SIZE)
            return malformed();
        if (!nr_content_read(steps, at, step, sizeof step))
            return false;
        at += STEP_SIZE;
        uint64_t length = nr_le(step, NUMBER_SIZE), offset = nr_le(step + NUMBER_SIZE, NUMBER_SIZE);
        nr_content bytes = offset == LITERAL ? nr_content_part(steps, at, length)
                                             : nr_content_part(new, offset, length);
        if (bytes.size != length || length > size)
            return malformed();
        if (!nr_content_each(bytes, take, context))
            return false;
        size -= length;
        at += offset == LITERAL ? length : 0;
    }
    return !size || malformed();
}
