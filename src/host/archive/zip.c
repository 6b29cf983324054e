/* Reads zips, through libzip. It hands over the compressed bytes, which libdeflate inflates faster,
 * and on several threads at once. */
#include "host/archive/zip.h"

#include "host/archive/deflate.h"
#include "host/hashes.h"

#include <errno.h>
#include <stdlib.h>

typedef struct state {
    nr_zip_file file;
    zip_t *zip;
} state;

static bool open_zip(nr_archive *archive, nr_error *error) {
    state *s = archive->state = nr_must(calloc(1, sizeof *s));
    s->file.content = archive->file;
    s->zip = nr_zip_open(&s->file, error);
    for (zip_int64_t i = 0; s->zip && i < nr_libzip.zip_get_num_entries(s->zip, 0); i++) {
        zip_stat_t entry;
        if (nr_libzip.zip_stat_index(s->zip, (zip_uint64_t)i, ZIP_FL_ENC_RAW, &entry) != 0)
            return nr_fail(error, DAMAGED, "cannot list it: %s" NR_TEST_THE_ZIP,
                           nr_libzip.zip_strerror(s->zip));
        if (!nr_ends_with(entry.name, "/"))
            nr_archive_list(archive, entry.name, entry.size, (uint64_t)i);
    }
    return s->zip != NULL;
}

bool nr_zip_entry(const nr_archive *archive, const nr_member *member, zip_stat_t *entry) {
    const state *s = archive->state;
    return nr_libzip.zip_stat_index(s->zip, member->index, ZIP_FL_ENC_RAW, entry) == 0;
}

static bool read_start(zip_t *zip, uint64_t index, zip_flags_t flags, uint8_t *bytes,
                       uint64_t size) {
    zip_file_t *file = nr_libzip.zip_fopen_index(zip, index, flags);
    bool whole = file && (uint64_t)nr_libzip.zip_fread(file, bytes, size) == size;
    if (file)
        nr_libzip.zip_fclose(file);
    return whole;
}

/* libzip does not tell where a member lies, but it shows when it is asked for the first byte. */
bool nr_zip_packed(const nr_archive *archive, const zip_stat_t *entry, nr_content *packed) {
    state *s = archive->state;
    uint8_t first;
    if (entry->comp_size && !read_start(s->zip, entry->index, NR_ZIP_AS_PACKED, &first, 1))
        return false;
    *packed = nr_content_part(archive->file, s->file.at - 1, entry->comp_size);
    return packed->size == entry->comp_size;
}

static bool cannot_unpack(const zip_stat_t *entry, nr_error *error) {
    bool is_usual = entry->comp_method == ZIP_CM_DEFLATE || entry->comp_method == ZIP_CM_STORE;
    return nr_fail(error, DAMAGED, "cannot unpack the member (method %d)%s",
                   (int)entry->comp_method,
                   is_usual ? NR_TEST_THE_ZIP : "; repack it as an ordinary zip");
}

/* libdeflate needs all the compressed bytes in memory at once, so many are left to libzip. */
static bool is_for_libdeflate(const zip_stat_t *entry) {
    return entry->comp_method == ZIP_CM_DEFLATE && entry->comp_size <= NR_MIB(16);
}

static bool inflate_member(const zip_stat_t *entry, nr_content packed, uint8_t *bytes,
                           nr_error *error) {
    nr_buffer copy = {0};
    nr_view deflated;
    bool done = nr_content_view(packed, &copy, &deflated) || nr_fail_errno(error, "read it");
    done =
        done && (nr_inflate(deflated, bytes, (size_t)entry->size) || cannot_unpack(entry, error));
    nr_buffer_free(&copy);
    return done;
}

/* The part of the reading that needs libzip. A member for libdeflate is only found.
 */
static bool fetch(const nr_archive *archive, const nr_member *member, zip_stat_t *entry,
                  nr_content *packed, uint8_t *bytes, nr_error *error) {
    state *s = archive->state;
    if (!nr_zip_entry(archive, member, entry))
        return nr_fail(error, DAMAGED, "cannot find the member" NR_TEST_THE_ZIP);
    if (entry->encryption_method != ZIP_EM_NONE)
        return nr_fail(error, IO, "the member is encrypted; unpack it with its password first");
    s->file.failure = 0;
    if (!member->size ||
        (is_for_libdeflate(entry) ? nr_zip_packed(archive, entry, packed)
                                  : read_start(s->zip, member->index, 0, bytes, member->size)))
        return true;
    errno = s->file.failure;
    return errno ? nr_fail_errno(error, "read it") : cannot_unpack(entry, error);
}

static bool read_member(nr_archive *archive, const nr_member *member, uint8_t *bytes,
                        nr_error *error) {
    zip_stat_t entry;
    nr_content packed = nr_content_of((nr_view){0});
    pthread_mutex_lock(&archive->mutex);
    bool fetched = fetch(archive, member, &entry, &packed, bytes, error);
    pthread_mutex_unlock(&archive->mutex);
    if (!fetched || !member->size)
        return fetched;
    if (is_for_libdeflate(&entry) && !inflate_member(&entry, packed, bytes, error))
        return false;
    return nr_crc32(&nr_host_hashes, 0, (nr_view){bytes, (size_t)member->size}) == entry.crc ||
           nr_fail(error, DAMAGED, "the member fails its CRC-32" NR_TEST_THE_ZIP);
}

static void close_zip(nr_archive *archive) {
    state *s = archive->state;
    if (s->zip)
        nr_libzip.zip_discard(s->zip);
    free(s);
}

const nr_archive_kind nr_zip = {open_zip, read_member, close_zip, .reads_in_order = false};
