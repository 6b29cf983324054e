/* How to make a file's old bytes from its new ones, for a file of any size. Unlike delta.h, this is
 * told what the two share, and holds neither in memory. Each function that can fail returns false
 * with errno set. */
#ifndef NR_HOST_JOURNAL_STEPS_H
#define NR_HOST_JOURNAL_STEPS_H

#include "host/write/writer.h"

typedef struct nr_steps {
    nr_content old;
    const nr_shared_range *shared; /* ascending in the old file, and not overlapping there */
    size_t shared_count;
} nr_steps;

/* How many bytes nr_steps_write() adds. */
uint64_t nr_steps_size(const nr_steps *steps);
bool nr_steps_write(const nr_steps *steps, nr_writer *writer);

/* Gives `take` the old bytes, piece by piece. Fails with EBADMSG where the steps are malformed, or
 * do not give exactly `size` bytes. */
bool nr_steps_follow(nr_content steps, nr_content new, uint64_t size,
                     bool (*take)(void *context, nr_view piece), void *context);

#endif
