/* Writing a file so that a failure or a crash leaves the old one or the new one, whole. */
#ifndef NR_HOST_WRITE_H
#define NR_HOST_WRITE_H

#include "host/file.h"

#define NR_TEMPORARY_PREFIX ".nesrom-tmp-"

/* New contents that are durable, but do not have the file's name yet. */
typedef struct nr_staged {
    char *path; /* absolute, with links resolved */
    char *temporary;
    int descriptor;
    int lock; /* on the file that is replaced */
    bool overwrite;
    bool needless; /* the file has the new contents already */
} nr_staged;

/* Stages `bytes` to replace a file that must still hold `old`. After either call, successful or
 * not, nr_staged_close() is needed. */
bool nr_stage_replacement(nr_staged *staged, const char *path, nr_view old, nr_view bytes,
                          nr_error *error);
bool nr_stage_new(nr_staged *staged, const char *path, nr_view bytes, bool overwrite,
                  nr_error *error);
bool nr_staged_commit(nr_staged *staged, nr_error *error);
void nr_staged_close(nr_staged *staged);

/* Whether nr_file_create() would go ahead. */
bool nr_may_create(const char *path, bool overwrite, nr_error *error);
/* Stages and commits a new file. */
bool nr_file_create(const char *path, nr_view bytes, bool overwrite, nr_error *error);
/* Writes straight to a device or a pipe, which the user must have named. */
bool nr_device_write(const char *path, nr_view bytes, nr_error *error);
/* Makes the name of `path` durable. */
void nr_sync_parent(const char *path);

#endif
