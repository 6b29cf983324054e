/* IPS: records of a 24-bit offset, a 16-bit size and data, big-endian. Size 0 is a run of one byte.
 * "EOF" ends them, and may be followed by the size to cut the file to. */
#include "core/patch/patch.h"

#include <string.h>

/* Offsets reach 16 MiB, so a patch that writes this much only overwrites itself. */
#define MOST_WRITTEN NR_SIZE_LIMIT

static size_t big_endian(nr_view bytes) {
    size_t value = 0;
    for (size_t i = 0; i < bytes.size; i++)
        value = value << 8 | bytes.data[i];
    return value;
}

/* "EOF" is also the offset $454F46, which only a file of over 4 MiB has. */
static bool is_end(nr_view rest, size_t file_size) {
    return nr_starts_with(rest, "EOF") && (rest.size <= 6 || file_size < 0x454F46);
}

bool nr_ips_apply(const nr_patch *patch, nr_view source, nr_buffer *target, nr_error *error) {
    nr_view rest = patch->records;
    size_t written = 0;
    nr_buffer_add(target, source);
    while (!is_end(rest, target->size) && !target->failed) {
        const uint8_t *start = rest.data;
        if (rest.size < 6)
            return nr_patch_damaged(patch, start, "ends without \"EOF\"", error);
        size_t offset = big_endian(nr_take(&rest, 3)), size = big_endian(nr_take(&rest, 2)),
               stored = size ? size : 3;
        nr_view data = nr_take(&rest, stored);
        if (data.size != stored)
            return nr_patch_damaged(patch, start, "ends inside a record", error);
        size_t length = size ? size : big_endian(nr_slice(data, 0, 2));
        if ((written += length) > MOST_WRITTEN)
            return nr_patch_damaged(
                patch, start, "has written more than the limit of " NR_SIZE_LIMIT_TEXT, error);
        if (offset + length > target->size)
            nr_buffer_fill(target, 0, offset + length - target->size);
        if (length && size && !target->failed)
            memcpy(target->data + offset, data.data, length);
        else if (length && !target->failed)
            memset(target->data + offset, data.data[2], length);
    }
    if (rest.size == 6)
        target->size = NR_MIN(target->size, big_endian(nr_skip(rest, 3)));
    return true;
}
