#include "host/archive/zip_edit.h"

#include "host/archive/deflate.h"
#include "host/archive/zip.h"
#include "host/hashes.h"
#include "host/write/spool.h"
#include "host/write/stage.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define NOT_AS_INTENDED                                                                            \
    "the new zip would not read back as intended, so it was not written; use -o DIR"

typedef struct change {
    char *new_name;   /* NULL where the member is replaced */
    zip_stat_t entry; /* its method, sizes and CRC-32 */
    uint64_t spooled_at;
    nr_zip_file source; /* while the zip is written */
} change;

struct nr_zip_edit {
    nr_archive *archive; /* whose mutex guards the edit too */
    change **changes;    /* for each member, or NULL */
    size_t change_count;
    nr_spool spool; /* the compressed bytes of the changes */
    time_t now;
};

time_t nr_zip_leave_time_zone(void) {
    time_t now = time(NULL);
    struct tm local;
    if (localtime_r(&now, &local))
        now += local.tm_gmtoff;
    setenv("TZ", "UTC0", 1);
    tzset();
    return now;
}

nr_zip_edit *nr_zip_edit_new(nr_archive *archive, const char *path, time_t now) {
    nr_zip_edit *edit = nr_must(malloc(sizeof *edit));
    *edit = (nr_zip_edit){archive, nr_must(calloc(archive->count + 1, sizeof(change *))),
                          .spool = nr_spool_beside(path), .now = now};
    return edit;
}

void nr_zip_edit_free(nr_zip_edit *edit) {
    for (size_t i = 0; i < edit->archive->count; i++) {
        if (edit->changes[i])
            free(edit->changes[i]->new_name);
        free(edit->changes[i]);
    }
    free(edit->changes);
    nr_spool_free(&edit->spool);
    free(edit);
}

bool nr_zip_edit_is_empty(const nr_zip_edit *edit) {
    return edit->change_count == 0;
}

/* How a member is packed, or -1 where that cannot be read. */
static int find_packed(nr_archive *archive, const nr_member *member, nr_content *packed) {
    zip_stat_t entry;
    pthread_mutex_lock(&archive->mutex);
    bool found = nr_zip_entry(archive, member, &entry) && nr_zip_packed(archive, &entry, packed);
    pthread_mutex_unlock(&archive->mutex);
    return found ? entry.comp_method : -1;
}

/* `old_packed` is NULL unless it is a deflate stream that differs only in the header. */
static bool compress(nr_view bytes, const nr_content *old_packed, nr_buffer *packed,
                     nr_error *error) {
    nr_buffer copy = {0};
    nr_view old;
    bool done = (old_packed && nr_content_view(*old_packed, &copy, &old) &&
                 nr_deflate_new_header(bytes, old, packed)) ||
                nr_deflate(bytes, packed);
    nr_buffer_free(&copy);
    if (packed->failed)
        return nr_fail_memory(error);
    return done || nr_fail(error, IO, NOT_AS_INTENDED);
}

static bool keep(nr_zip_edit *edit, const nr_member *member, change made, nr_view packed,
                 nr_error *error) {
    pthread_mutex_lock(&edit->archive->mutex);
    made.spooled_at = edit->spool.size;
    bool kept = nr_spool_add(&edit->spool, packed) || nr_fail_errno(error, "write the new zip");
    if (kept) {
        change *copy = nr_must(malloc(sizeof *copy));
        *copy = made;
        edit->changes[member - edit->archive->members] = copy;
        edit->change_count++;
    }
    pthread_mutex_unlock(&edit->archive->mutex);
    if (!kept)
        free(made.new_name);
    return kept;
}

bool nr_zip_edit_add(nr_zip_edit *edit, const nr_member *member, const char *new_name, nr_view old,
                     nr_view bytes, nr_error *error) {
    nr_buffer deflated = {0};
    nr_content old_packed;
    int method = new_name ? -1 : find_packed(edit->archive, member, &old_packed);
    bool stays_stored = method == ZIP_CM_STORE;
    bool may_splice = method == ZIP_CM_DEFLATE && nr_differ_only_in_header(old, bytes);
    bool done = stays_stored || compress(bytes, may_splice ? &old_packed : NULL, &deflated, error);
    if (done) {
        nr_view packed = stays_stored ? bytes : nr_buffer_view(&deflated);
        zip_stat_t entry = {ZIP_STAT_SIZE | ZIP_STAT_COMP_SIZE | ZIP_STAT_CRC |
                                ZIP_STAT_COMP_METHOD | ZIP_STAT_MTIME,
                            .size = bytes.size,
                            .comp_size = packed.size,
                            .mtime = edit->now,
                            .crc = nr_crc32(&nr_host_hashes, 0, bytes),
                            .comp_method = stays_stored ? ZIP_CM_STORE : ZIP_CM_DEFLATE};
        change made = {new_name ? nr_string("%s", new_name) : NULL, .entry = entry};
        done = keep(edit, member, made, packed, error);
    }
    nr_buffer_free(&deflated);
    return done;
}

static nr_content packed_of(const nr_zip_edit *edit, const change *c) {
    return nr_content_part(nr_spool_content(&edit->spool), c->spooled_at, c->entry.comp_size);
}

/* Gives libzip a change. A replaced member keeps its mode. */
static bool hand_over(const nr_zip_edit *edit, zip_t *zip, change *c, zip_uint64_t index) {
    c->source = (nr_zip_file){packed_of(edit, c), .entry = &c->entry};
    zip_source_t *source = nr_zip_source(&c->source);
    zip_uint8_t system;
    zip_uint32_t attributes;
    if (c->new_name) {
        if (nr_libzip.zip_file_add(zip, c->new_name, source, ZIP_FL_ENC_GUESS) >= 0)
            return true;
    } else if (nr_libzip.zip_file_get_external_attributes(zip, index, 0, &system, &attributes) ==
                   0 &&
               nr_libzip.zip_file_replace(zip, index, source, 0) == 0) {
        return nr_libzip.zip_file_set_external_attributes(zip, index, 0, system, attributes) == 0 &&
               nr_libzip.zip_set_file_compression(zip, index, c->entry.comp_method, 0) == 0;
    }
    nr_libzip.zip_source_free(source);
    return false;
}

static bool write_zip(const nr_zip_edit *edit, nr_writer *writer, nr_error *error) {
    const nr_archive *old = edit->archive;
    nr_zip_file file = {old->file, .writer = writer};
    zip_t *zip = nr_zip_open(&file, error);
    if (!zip)
        return false;
    bool done = true;
    for (size_t i = 0; done && i < old->count; i++)
        done = !edit->changes[i] || hand_over(edit, zip, edit->changes[i], old->members[i].index);
    if (done && nr_libzip.zip_close(zip) == 0)
        return true;
    errno = file.failure;
    if (file.failure)
        nr_fail_errno(error, "write it");
    else
        nr_error_set(error, NESROM_ERROR_IO, NULL, "cannot rewrite the zip: %s; use -o DIR",
                     nr_libzip.zip_strerror(zip));
    nr_libzip.zip_discard(zip);
    return false;
}

/* Whether member `at` of the new zip is as `expected`, and has these compressed bytes. False with
 * errno 0 where it differs. `found` is where they lie. */
static bool holds(const nr_archive *result, size_t at, const zip_stat_t *expected,
                  nr_content packed, nr_content *found) {
    zip_stat_t entry;
    bool is_alike = at < result->count && nr_zip_entry(result, &result->members[at], &entry) &&
                    entry.size == expected->size && entry.crc == expected->crc &&
                    entry.comp_method == expected->comp_method &&
                    nr_zip_packed(result, &entry, found);
    errno = 0;
    return is_alike && nr_content_equal(*found, packed);
}

static bool holds_change(const nr_zip_edit *edit, const nr_archive *result, size_t at,
                         const change *c) {
    nr_content found;
    return holds(result, at, &c->entry, packed_of(edit, c), &found);
}

static bool holds_copy(const nr_archive *old, const nr_archive *result, size_t at,
                       nr_buffer *shared) {
    zip_stat_t entry;
    nr_content packed, found;
    bool is_readable =
        nr_zip_entry(old, &old->members[at], &entry) && nr_zip_packed(old, &entry, &packed);
    errno = 0;
    if (!is_readable || !holds(result, at, &entry, packed, &found))
        return false;
    nr_shared_range range = {packed.start - old->file.start, found.start, packed.size};
    nr_buffer_add(shared, (nr_view){(const uint8_t *)&range, range.size ? sizeof range : 0});
    return true;
}

/* The old members keep their places, and the new ones follow. False with errno 0 where not. */
static bool holds_all(const nr_zip_edit *edit, const nr_archive *result, nr_buffer *shared) {
    const nr_archive *old = edit->archive;
    size_t next_added = old->count;
    for (size_t i = 0; i < old->count; i++) {
        const change *c = edit->changes[i];
        errno = 0;
        if (i >= result->count || strcmp(result->members[i].name, old->members[i].name) != 0)
            return false;
        if (c && !holds_change(edit, result, c->new_name ? next_added++ : i, c))
            return false;
        if ((!c || c->new_name) && !holds_copy(old, result, i, shared))
            return false;
    }
    errno = 0;
    return result->count == next_added;
}

static bool reads_back(const nr_zip_edit *edit, int descriptor, nr_buffer *shared,
                       nr_error *error) {
    nr_content file;
    nr_archive result;
    if (!nr_content_of_file(descriptor, &file))
        return nr_fail_errno(error, "read the new zip");
    bool opened = nr_archive_open(&result, file, error);
    bool same = opened && holds_all(edit, &result, shared);
    if (opened && !same && errno)
        nr_fail_errno(error, "read the new zip");
    else if (!same)
        nr_error_set(error, NESROM_ERROR_IO, NULL, NOT_AS_INTENDED);
    nr_archive_close(&result);
    return same;
}

bool nr_zip_edit_write(nr_zip_edit *edit, int descriptor, nr_buffer *shared, nr_error *error) {
    nr_writer writer = {.descriptor = descriptor};
    bool written = write_zip(edit, &writer, error);
    if (!nr_writer_end(&writer, written))
        return written ? nr_fail_errno(error, "write it") : false;
    return reads_back(edit, descriptor, shared, error);
}
