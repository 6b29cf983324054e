/* UPS: hunks of a distance to skip, and bytes to XOR up to and including a zero. */
#include "core/patch/patch.h"

bool nr_ups_apply(const nr_patch *patch, nr_view source, nr_buffer *target, nr_error *error) {
    nr_view rest = patch->records;
    uint64_t at = 0, skip, end = NR_MAX(patch->source_size, patch->target_size);
    nr_buffer_add(target, nr_slice(source, 0, patch->target_size));
    nr_buffer_fill(target, 0, (size_t)patch->target_size - target->size);
    while (rest.size && !target->failed) {
        const uint8_t *start = rest.data;
        if (!nr_patch_number(&rest, &skip) || at > end || skip > end - at)
            return nr_patch_damaged(patch, start, "points outside the files", error);
        at += skip;
        for (unsigned byte = 1; byte; at++) {
            if (!rest.size)
                return nr_patch_damaged(patch, start, "ends inside a hunk", error);
            byte = *nr_take(&rest, 1).data;
            if (at < target->size)
                target->data[at] ^= byte;
        }
    }
    return true;
}
