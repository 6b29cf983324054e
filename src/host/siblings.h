/* The files that share a name with another, for formats of several files. */
#ifndef NR_HOST_SIBLINGS_H
#define NR_HOST_SIBLINGS_H

#include "host/archive/archive.h"

#include <nesrom/request.h>

typedef struct nr_sibling {
    const char *extension;
    const char *path; /* or its name in the archive */
    nr_buffer bytes;
} nr_sibling;

/* Starts zeroed but for the first three members. */
typedef struct nr_siblings {
    const char *path;    /* of the file itself, or its name in the archive */
    nr_archive *archive; /* NULL for a loose file */
    nr_error failure;    /* has a code where a sibling exists, but could not be read */
    nr_sibling read[4];
    unsigned count;
} nr_siblings;

/* The file named like `path` but for its extension, in any letter case, or NULL. */
const char *nr_sibling_path(nr_arena *arena, const char *path, const char *extension);
/* An input's `read_sibling`, with an nr_siblings for its context. Each file is read once. */
nesrom_read_result nr_sibling_read(void *siblings, const char *extension, nr_view *bytes);
void nr_siblings_free(nr_siblings *siblings);

#endif
