/* Zips, through libzip. It hands over the compressed bytes, which libdeflate inflates faster. */
#include "host/archive/archive.h"
#include "host/dynamic.h"
#include "host/hashes.h"

#include <libdeflate.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

// clang-format off
#define FUNCTIONS(X) \
    X(zip_close) X(zip_discard) X(zip_error_fini) X(zip_error_init) X(zip_error_strerror) \
    X(zip_fclose) X(zip_file_add) X(zip_file_get_external_attributes) \
    X(zip_file_set_external_attributes) X(zip_file_replace) X(zip_fopen_index) X(zip_fread) \
    X(zip_get_num_entries) X(zip_open_from_source) X(zip_set_file_compression) \
    X(zip_source_buffer_create) X(zip_source_close) X(zip_source_free) X(zip_source_keep) \
    X(zip_source_open) X(zip_source_read) X(zip_stat_index) X(zip_strerror)
// clang-format on

static struct { FUNCTIONS(NR_DYNAMIC_MEMBER) } lib;
static bool loaded;

#define TEST_IT "; the zip is damaged, so test it with 'unzip -t' or replace it"

typedef struct state {
    zip_t *zip;
    struct libdeflate_decompressor *inflater;
    nr_buffer packed;
} state;

static void load(void) {
    static const char *const names[] = {FUNCTIONS(NR_DYNAMIC_NAME)};
    loaded = nr_dynamic_load(NR_LIBZIP, names, NR_COUNT(names), &lib);
}

/* With `owns`, libzip frees the bytes. */
static zip_t *open_bytes(nr_view file, bool owns, zip_source_t **source, nr_error *error) {
    zip_error_t cause;
    lib.zip_error_init(&cause);
    *source = nr_must(lib.zip_source_buffer_create(file.data, file.size, owns, &cause));
    zip_t *zip = lib.zip_open_from_source(*source, 0, &cause);
    if (!zip) {
        nr_error_set(error, NESROM_ERROR_DAMAGED, NULL, "cannot open it: %s" TEST_IT,
                     lib.zip_error_strerror(&cause));
        lib.zip_source_free(*source);
    }
    lib.zip_error_fini(&cause);
    return zip;
}

static bool open_zip(nr_archive *archive, nr_error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (!loaded)
        return nr_fail(error, IO, "reading a zip needs " NR_LIBZIP "; install libzip");
    state *s = archive->state = nr_must(calloc(1, sizeof *s));
    zip_source_t *source;
    s->zip = open_bytes(archive->file, false, &source, error);
    for (zip_int64_t i = 0; s->zip && i < lib.zip_get_num_entries(s->zip, 0); i++) {
        zip_stat_t entry;
        if (lib.zip_stat_index(s->zip, (zip_uint64_t)i, ZIP_FL_ENC_RAW, &entry) != 0)
            return nr_fail(error, DAMAGED, "cannot list it: %s" TEST_IT, lib.zip_strerror(s->zip));
        if (!nr_ends_with(entry.name, "/"))
            nr_archive_list(archive, entry.name, entry.size, (uint64_t)i);
    }
    return s->zip != NULL;
}

static bool read_all(zip_t *zip, uint64_t index, zip_flags_t flags, uint8_t *bytes, uint64_t size) {
    zip_file_t *file = lib.zip_fopen_index(zip, index, flags);
    bool whole = file && (uint64_t)lib.zip_fread(file, bytes, size) == size;
    if (file)
        lib.zip_fclose(file);
    return whole;
}

/* Leaves a member's bytes, as they lie in the zip, in `packed`. */
static bool read_packed(const nr_archive *archive, const zip_stat_t *entry) {
    state *s = archive->state;
    if (entry->comp_size > archive->file.size)
        return false;
    s->packed.size = 0;
    uint8_t *packed = nr_must(nr_buffer_grow(&s->packed, (size_t)entry->comp_size));
    return read_all(s->zip, entry->index, ZIP_FL_COMPRESSED | ZIP_FL_ENCRYPTED, packed,
                    entry->comp_size);
}

static bool inflate_member(const nr_archive *archive, const zip_stat_t *entry, uint8_t *bytes) {
    state *s = archive->state;
    if (!s->inflater)
        s->inflater = nr_must(libdeflate_alloc_decompressor());
    return read_packed(archive, entry) &&
           libdeflate_deflate_decompress(s->inflater, s->packed.data, s->packed.size, bytes,
                                         (size_t)entry->size, NULL) == LIBDEFLATE_SUCCESS;
}

static bool read_member(nr_archive *archive, const nr_member *member, uint8_t *bytes,
                        nr_error *error) {
    const state *s = archive->state;
    zip_stat_t entry;
    if (lib.zip_stat_index(s->zip, member->index, ZIP_FL_ENC_RAW, &entry) != 0)
        return nr_fail(error, DAMAGED, "cannot find the member" TEST_IT);
    if (entry.encryption_method != ZIP_EM_NONE)
        return nr_fail(error, IO, "the member is encrypted; unpack it with its password first");
    if (!member->size)
        return true;
    if (entry.comp_method == ZIP_CM_DEFLATE
            ? !inflate_member(archive, &entry, bytes)
            : !read_all(s->zip, member->index, 0, bytes, member->size))
        return nr_fail(error, DAMAGED, "cannot unpack the member (method %d)%s",
                       (int)entry.comp_method,
                       entry.comp_method == ZIP_CM_DEFLATE || entry.comp_method == ZIP_CM_STORE
                           ? TEST_IT
                           : "; repack it as an ordinary zip");
    return nr_crc32(&nr_host_hashes, 0, (nr_view){bytes, (size_t)member->size}) == entry.crc ||
           nr_fail(error, DAMAGED, "the member fails its CRC-32" TEST_IT);
}

static void close_zip(nr_archive *archive) {
    state *s = archive->state;
    if (s->zip)
        lib.zip_discard(s->zip);
    libdeflate_free_decompressor(s->inflater);
    nr_buffer_free(&s->packed);
    free(s);
}

const nr_archive_kind nr_zip = {open_zip, read_member, close_zip};

/* A replaced member keeps its mode, and stays stored if it was. */
static bool stage(zip_t *zip, const nr_zip_change *change) {
    zip_source_t *source =
        nr_must(lib.zip_source_buffer_create(change->bytes.data, change->bytes.size, 0, NULL));
    zip_uint64_t index = (zip_uint64_t)change->index;
    zip_stat_t entry;
    zip_uint8_t system;
    zip_uint32_t attributes;
    if (change->index < 0
            ? lib.zip_file_add(zip, change->name, source, ZIP_FL_ENC_GUESS) < 0
            : lib.zip_stat_index(zip, index, ZIP_FL_ENC_RAW, &entry) ||
                  lib.zip_file_get_external_attributes(zip, index, 0, &system, &attributes) ||
                  lib.zip_file_replace(zip, index, source, 0)) {
        lib.zip_source_free(source);
        return false;
    }
    return change->index < 0 ||
           (!lib.zip_file_set_external_attributes(zip, index, 0, system, attributes) &&
            !lib.zip_set_file_compression(
                zip, index, entry.comp_method == ZIP_CM_STORE ? ZIP_CM_STORE : ZIP_CM_DEFLATE, 0));
}

static bool drain(zip_source_t *source, nr_buffer *bytes) {
    zip_int64_t count = lib.zip_source_open(source) == 0 ? 1 : -1;
    while (count > 0) {
        size_t start = bytes->size;
        uint8_t *space = nr_buffer_grow(bytes, NR_KIB(64));
        count = space ? lib.zip_source_read(source, space, NR_KIB(64)) : -1;
        bytes->size = start + (count > 0 ? (size_t)count : 0);
    }
    lib.zip_source_close(source);
    return count == 0;
}

static bool is_copied(const nr_archive *old, const nr_archive *result, size_t at) {
    const nr_archive *both[] = {old, result};
    const state *states[] = {old->state, result->state};
    zip_stat_t entry[2];
    for (size_t i = 0; i < NR_COUNT(both); i++)
        if (lib.zip_stat_index(states[i]->zip, both[i]->members[at].index, ZIP_FL_ENC_RAW,
                               &entry[i]) != 0 ||
            !read_packed(both[i], &entry[i]))
            return false;
    return strcmp(entry[0].name, entry[1].name) == 0 && entry[0].size == entry[1].size &&
           entry[0].comp_method == entry[1].comp_method &&
           nr_equal(nr_buffer_view(&states[0]->packed), nr_buffer_view(&states[1]->packed));
}

static bool holds(nr_archive *result, size_t at, const nr_zip_change *change, nr_error *error) {
    nr_buffer bytes = {0};
    bool same = at < result->count &&
                nr_archive_read(result, &result->members[at], &bytes, error) &&
                nr_equal(nr_buffer_view(&bytes), nr_buffer_view(&change->bytes));
    nr_buffer_free(&bytes);
    return same;
}

static bool reads_back(const nr_archive *old, const nr_zip_change *changes, size_t count,
                       nr_view zip, nr_error *error) {
    nr_archive result;
    size_t at = 0, added = old->count;
    bool same = nr_archive_open(&result, zip, error) && result.count >= old->count;
    for (const nr_zip_change *change = changes; same && change < changes + count; change++) {
        while (same && change->index >= 0 && old->members[at].index != (uint64_t)change->index)
            same = is_copied(old, &result, at++);
        same = same && holds(&result, change->index < 0 ? added++ : at++, change, error);
    }
    while (same && at < old->count)
        same = is_copied(old, &result, at++);
    same = same && result.count == added;
    nr_archive_close(&result);
    return same;
}

bool nr_zip_rewrite(const nr_archive *archive, const nr_zip_change *changes, size_t count,
                    nr_buffer *zip, nr_error *error) {
    /* libzip 1.7 writes into the bytes that it rewrites, and frees them, even if they are only
     * lent. */
    nr_buffer copy = {0};
    nr_buffer_add(&copy, archive->file);
    if (copy.failed)
        return nr_fail_memory(error);
    zip_source_t *source;
    zip_t *editing = open_bytes(nr_buffer_view(&copy), true, &source, error);
    if (!editing)
        return false;
    bool done = true;
    for (size_t i = 0; done && i < count; i++)
        done = stage(editing, &changes[i]);
    lib.zip_source_keep(source);
    if (!done || lib.zip_close(editing) != 0) {
        done =
            nr_fail(error, IO, "cannot rewrite the zip: %s; use -o DIR", lib.zip_strerror(editing));
        lib.zip_discard(editing);
    }
    bool drained = done && drain(source, zip);
    lib.zip_source_free(source);
    return done &&
           ((drained && reads_back(archive, changes, count, nr_buffer_view(zip), error)) ||
            nr_fail(
                error, IO,
                "the new zip would not read back as intended, so it was not written; use -o DIR"));
}
