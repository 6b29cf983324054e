/* IPS: records of a 24-bit offset, a 16-bit size and data, big-endian. Size 0 is a run of one byte.
 * "EOF" ends them, and may be followed by the size to cut the file to. */
#include "core/patch/ips.h"

#include <string.h>

/* Offsets reach 16 MiB, so a patch that writes this much only overwrites itself. */
#define MOST_WRITTEN NR_SIZE_LIMIT
#define END_SIZE 3
#define NUMBER_SIZE 3

static size_t big_endian(nr_view bytes) {
    size_t value = 0;
    for (size_t i = 0; i < bytes.size; i++)
        value = value << 8 | bytes.data[i];
    return value;
}

/* "EOF" is also the offset $454F46, which only a file of over 4 MiB has. */
bool nr_ips_is_end(nr_view rest, size_t file_size) {
    return nr_starts_with(rest, "EOF") &&
           (rest.size <= END_SIZE + NUMBER_SIZE || file_size < 0x454F46);
}

bool nr_ips_take_record(nr_view *rest, nr_ips_record *record) {
    if (rest->size < 6)
        return false;
    record->offset = big_endian(nr_take(rest, NUMBER_SIZE));
    size_t size = big_endian(nr_take(rest, 2));
    record->length = size ? size : big_endian(nr_take(rest, 2));
    record->bytes = nr_take(rest, size ? size : 1);
    return record->bytes.size == (size ? size : 1);
}

bool nr_ips_final_size(nr_view end, size_t *size) {
    *size = big_endian(nr_slice(end, END_SIZE, NUMBER_SIZE));
    return end.size == END_SIZE + NUMBER_SIZE;
}

static void write_record(const nr_ips_record *record, nr_buffer *target) {
    size_t end = record->offset + record->length;
    if (end > target->size)
        nr_buffer_fill(target, 0, end - target->size);
    if (target->failed || !record->length)
        return;
    if (record->bytes.size == record->length)
        memcpy(target->data + record->offset, record->bytes.data, record->length);
    else
        memset(target->data + record->offset, record->bytes.data[0], record->length);
}

/* Old transfer programs filled a file's last block with one of these. */
static bool is_padding(nr_view bytes) {
    return nr_is_uniform(bytes) && (!bytes.size || bytes.data[0] == 0 || bytes.data[0] == 0x1A);
}

static bool finish(const nr_patch *patch, nr_view end, nr_buffer *target, nr_error *error) {
    nr_view after = nr_skip(end, END_SIZE);
    size_t size;
    if (nr_ips_final_size(end, &size)) {
        if (size > target->size)
            return nr_fail_at(
                error, after.data - patch->file.data,
                "at offset %zu the IPS patch cuts the file to %zu bytes, but the file has only "
                "%zu; it was made for another game or header, or it is damaged",
                (size_t)(after.data - patch->file.data), size, target->size);
        target->size = size;
        return true;
    }
    return is_padding(after) ||
           nr_fail_at(
               error, after.data - patch->file.data,
               "the IPS patch goes on behind its \"EOF\", for %s from offset %zu; it may be two "
               "patches in one file, so get the original",
               nr_size(after.size).s, (size_t)(after.data - patch->file.data));
}

bool nr_ips_apply(const nr_patch *patch, nr_view source, nr_buffer *target, nr_error *error) {
    nr_view rest = patch->records;
    size_t written = 0;
    nr_buffer_add(target, source);
    while (!nr_ips_is_end(rest, target->size)) {
        nr_view start = rest;
        nr_ips_record record;
        if (!nr_ips_take_record(&rest, &record))
            return nr_patch_damaged(
                patch, start.data, start.size < 6 ? "ends without \"EOF\"" : "ends inside a record",
                error);
        written += record.length;
        if (written > MOST_WRITTEN)
            return nr_patch_damaged(
                patch, start.data, "has written more than the limit of " NR_SIZE_LIMIT_TEXT, error);
        write_record(&record, target);
    }
    return finish(patch, rest, target, error);
}
