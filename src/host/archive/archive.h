/* Reading zip and 7z archives. */
#ifndef NR_HOST_ARCHIVE_ARCHIVE_H
#define NR_HOST_ARCHIVE_ARCHIVE_H

#include "host/content.h"
#include "host/file.h"

#include <pthread.h>

/* A regular file in an archive. Its name is not to be trusted. */
typedef struct nr_member {
    char *name;     /* in UTF-8 */
    char *raw_name; /* as the archive has it; the same pointer where that is UTF-8 */
    uint64_t size;
    uint64_t index; /* among all the archive's entries */
} nr_member;

typedef struct nr_archive nr_archive;

typedef struct nr_archive_kind {
    bool (*open)(nr_archive *archive, nr_error *error);
    bool (*read)(nr_archive *archive, const nr_member *member, uint8_t *bytes, nr_error *error);
    void (*close)(nr_archive *archive);
    bool reads_in_order; /* to go back means to unpack it again from its start */
} nr_archive_kind;

extern const nr_archive_kind nr_zip, nr_sevenzip;

struct nr_archive {
    const nr_archive_kind *kind;
    nr_content file;
    pthread_mutex_t mutex; /* guards `state` */
    nr_member *members;
    size_t count;
    void *state;
};

/* NULL for what is no archive. */
const nr_archive_kind *nr_archive_kind_of(nr_view file);
const nr_archive_kind *nr_archive_kind_of_content(nr_content file);
/* Lists the members. Whatever the result, nr_archive_close() is needed. */
bool nr_archive_open(nr_archive *archive, nr_content file, nr_error *error);
/* Replaces the contents of `bytes`. Any thread may call it. */
bool nr_archive_read(nr_archive *archive, const nr_member *member, nr_buffer *bytes,
                     nr_error *error);
/* NULL where there is no member of that name. */
const nr_member *nr_archive_find(const nr_archive *archive, const char *name);
void nr_archive_close(nr_archive *archive);
/* For the kinds. */
void nr_archive_list(nr_archive *archive, const char *name, uint64_t size, uint64_t index);

#endif
