#include "host/archive/libarchive.h"

#include <pthread.h>
#include <unistd.h>

nr_libarchive_functions nr_libarchive;
static bool loaded;

static void load(void) {
    static const char *const names[] = {NR_LIBARCHIVE_FUNCTIONS(NR_DYNAMIC_NAME)};
    loaded = nr_dynamic_load(NR_LIBARCHIVE, names, NR_COUNT(names), &nr_libarchive);
    nr_libarchive.utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

bool nr_libarchive_load(nr_error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return loaded || nr_fail(error, IO, "reading a 7z needs " NR_LIBARCHIVE "; install libarchive");
}

bool nr_sevenzip_reader(nr_content file, struct archive **reader) {
    *reader = nr_must(nr_libarchive.archive_read_new());
    nr_libarchive.archive_read_support_format_7zip(*reader);
    if (file.memory)
        return nr_libarchive.archive_read_open_memory(*reader, file.memory, (size_t)file.size) ==
               ARCHIVE_OK;
    return lseek(file.descriptor, 0, SEEK_SET) == 0 &&
           nr_libarchive.archive_read_open_fd(*reader, file.descriptor, NR_KIB(64)) == ARCHIVE_OK;
}

int nr_sevenzip_next(struct archive *reader, struct archive_entry **entry) {
    locale_t before = uselocale(nr_libarchive.utf8);
    int status = nr_libarchive.archive_read_next_header(reader, entry);
    uselocale(before);
    return status == ARCHIVE_WARN ? ARCHIVE_OK : status;
}

bool nr_sevenzip_failed(struct archive *reader, nr_error *error) {
    const char *cause = nr_libarchive.archive_error_string(reader);
    if (cause && nr_contains(cause, "encrypt"))
        return nr_fail(error, IO, "the 7z is encrypted; unpack it with its password first");
    return nr_fail(error, DAMAGED, "cannot read the 7z: %s; test it with '7z t', or replace it",
                   cause ? cause : "it ends too soon");
}
