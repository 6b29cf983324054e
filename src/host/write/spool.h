/* Bytes that are put by for later. They stay in memory while they are few, and then go to a
 * temporary file. */
#ifndef NR_HOST_WRITE_SPOOL_H
#define NR_HOST_WRITE_SPOOL_H

#include "host/content.h"
#include "host/write/temporary.h"

typedef struct nr_spool {
    const char *beside; /* the temporary file goes into this file's folder */
    nr_buffer memory;
    nr_temporary file;
    uint64_t size;
} nr_spool;

nr_spool nr_spool_beside(const char *path);
/* False with errno set. */
bool nr_spool_add(nr_spool *spool, nr_view bytes);
/* Valid until more is added. */
nr_content nr_spool_content(const nr_spool *spool);
void nr_spool_free(nr_spool *spool);

#endif
