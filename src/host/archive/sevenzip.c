/* Reads 7z archives, through libarchive, which reads entries only in order. */
#include "host/archive/archive.h"
#include "host/archive/libarchive.h"

#include <stdlib.h>

typedef struct state {
    struct archive *reader;
    struct archive_entry *entry;
    uint64_t next; /* the index of the entry that comes next */
} state;

static bool rewind_reader(const nr_archive *archive) {
    state *s = archive->state;
    if (s->reader)
        nr_libarchive.archive_read_free(s->reader);
    *s = (state){0};
    return nr_sevenzip_reader(archive->file, &s->reader);
}

static int advance(state *s) {
    s->next++;
    return nr_sevenzip_next(s->reader, &s->entry);
}

static bool open_sevenzip(nr_archive *archive, nr_error *error) {
    if (!nr_libarchive_load(error))
        return false;
    state *s = archive->state = nr_must(calloc(1, sizeof *s));
    int status = rewind_reader(archive) ? ARCHIVE_OK : ARCHIVE_FATAL;
    while (status == ARCHIVE_OK && (status = advance(s)) == ARCHIVE_OK) {
        const char *name = nr_libarchive.archive_entry_pathname(s->entry);
        if (nr_libarchive.archive_entry_filetype(s->entry) == AE_IFREG)
            nr_archive_list(archive, name ? name : nr_wordf("member-%zu", archive->count + 1).s,
                            (uint64_t)nr_libarchive.archive_entry_size(s->entry), s->next - 1);
    }
    return status == ARCHIVE_EOF || nr_sevenzip_failed(s->reader, error);
}

static bool read_locked(nr_archive *archive, const nr_member *member, uint8_t *bytes,
                        nr_error *error) {
    state *s = archive->state;
    /* In a solid archive, getting past a member means unpacking it. */
    for (const nr_member *earlier = archive->members; earlier < member; earlier++)
        if (earlier->size > NR_SIZE_LIMIT)
            return nr_fail(
                error, IO,
                "it lies behind a member that is larger than the limit of " NR_SIZE_LIMIT_TEXT
                "; unpack the 7z first");
    if (s->next > member->index && !rewind_reader(archive))
        return nr_sevenzip_failed(s->reader, error);
    while (s->next <= member->index)
        if (advance(s) != ARCHIVE_OK)
            return nr_sevenzip_failed(s->reader, error);
    if (nr_libarchive.archive_entry_is_encrypted(s->entry))
        return nr_fail(error, IO, "the member is encrypted; unpack it with its password first");
    return (uint64_t)nr_libarchive.archive_read_data(s->reader, bytes, (size_t)member->size) ==
               member->size ||
           nr_sevenzip_failed(s->reader, error);
}

static bool read_member(nr_archive *archive, const nr_member *member, uint8_t *bytes,
                        nr_error *error) {
    pthread_mutex_lock(&archive->mutex);
    bool read = read_locked(archive, member, bytes, error);
    pthread_mutex_unlock(&archive->mutex);
    return read;
}

static void close_sevenzip(nr_archive *archive) {
    state *s = archive->state;
    nr_libarchive.archive_read_free(s->reader);
    free(s);
}

const nr_archive_kind nr_sevenzip = {open_sevenzip, read_member, close_sevenzip,
                                     .reads_in_order = true};
