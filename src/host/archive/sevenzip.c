/* 7z archives, through libarchive, which reads entries only in order. */
#include "host/archive/archive.h"
#include "host/dynamic.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

// clang-format off
#define FUNCTIONS(X) \
    X(archive_entry_filetype) X(archive_entry_is_encrypted) X(archive_entry_pathname) \
    X(archive_entry_size) X(archive_error_string) X(archive_read_data) X(archive_read_free) \
    X(archive_read_new) X(archive_read_next_header) X(archive_read_open_fd) \
    X(archive_read_open_memory) X(archive_read_support_format_7zip)
// clang-format on

static struct { FUNCTIONS(NR_DYNAMIC_MEMBER) } lib;
static bool loaded;
static locale_t utf8;

typedef struct state {
    struct archive *reader;
    struct archive_entry *entry;
    uint64_t next; /* the index of the entry that comes next */
} state;

static void load(void) {
    static const char *const names[] = {FUNCTIONS(NR_DYNAMIC_NAME)};
    loaded = nr_dynamic_load(NR_LIBARCHIVE, names, NR_COUNT(names), &lib);
    utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

static bool failed(const state *s, nr_error *error) {
    const char *cause = lib.archive_error_string(s->reader);
    if (cause && nr_contains(cause, "encrypt"))
        return nr_fail(error, IO, "the 7z is encrypted; unpack it with its password first");
    return nr_fail(error, DAMAGED, "cannot read the 7z: %s; test it with '7z t', or replace it",
                   cause ? cause : "it ends too soon");
}

static bool rewind_reader(const nr_archive *archive) {
    state *s = archive->state;
    if (s->reader)
        lib.archive_read_free(s->reader);
    *s = (state){.reader = nr_must(lib.archive_read_new())};
    lib.archive_read_support_format_7zip(s->reader);
    const nr_content *file = &archive->file;
    if (file->memory)
        return lib.archive_read_open_memory(s->reader, file->memory, (size_t)file->size) ==
               ARCHIVE_OK;
    return lseek(file->descriptor, 0, SEEK_SET) == 0 &&
           lib.archive_read_open_fd(s->reader, file->descriptor, NR_KIB(64)) == ARCHIVE_OK;
}

/* libarchive converts names to the thread's locale. */
static int advance(state *s) {
    locale_t before = uselocale(utf8);
    int status = lib.archive_read_next_header(s->reader, &s->entry);
    uselocale(before);
    s->next++;
    return status == ARCHIVE_WARN ? ARCHIVE_OK : status;
}

static bool open_sevenzip(nr_archive *archive, nr_error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (!loaded)
        return nr_fail(error, IO, "reading a 7z needs " NR_LIBARCHIVE "; install libarchive");
    state *s = archive->state = nr_must(calloc(1, sizeof *s));
    int status = rewind_reader(archive) ? ARCHIVE_OK : ARCHIVE_FATAL;
    while (status == ARCHIVE_OK && (status = advance(s)) == ARCHIVE_OK) {
        const char *name = lib.archive_entry_pathname(s->entry);
        if (lib.archive_entry_filetype(s->entry) == AE_IFREG)
            nr_archive_list(archive, name ? name : nr_wordf("member-%zu", archive->count + 1).s,
                            (uint64_t)lib.archive_entry_size(s->entry), s->next - 1);
    }
    return status == ARCHIVE_EOF || failed(s, error);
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
        return failed(s, error);
    while (s->next <= member->index)
        if (advance(s) != ARCHIVE_OK)
            return failed(s, error);
    if (lib.archive_entry_is_encrypted(s->entry))
        return nr_fail(error, IO, "the member is encrypted; unpack it with its password first");
    return (uint64_t)lib.archive_read_data(s->reader, bytes, (size_t)member->size) ==
               member->size ||
           failed(s, error);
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
    lib.archive_read_free(s->reader);
    free(s);
}

const nr_archive_kind nr_sevenzip = {open_sevenzip, read_member, close_sevenzip,
                                     .reads_in_order = true};
