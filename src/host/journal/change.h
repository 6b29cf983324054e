/* A change in place, which is made only once the journal durably holds the way back.
 *
 * It is prepared with one of three functions, which do the computing, and then committed, which
 * waits for the disk. Whatever the result, nr_change_close() is needed. */
#ifndef NR_HOST_JOURNAL_CHANGE_H
#define NR_HOST_JOURNAL_CHANGE_H

#include "host/journal/journal.h"
#include "host/write/stage.h"

typedef struct nr_change {
    nr_staged staged;
    nr_record record;
    nr_buffer tail;   /* of the record */
    nr_buffer shared; /* nr_shared_range, of a rewritten file */
    nr_steps steps;   /* likewise */
} nr_change;

/* `body_sha1` is that of `old` without its first 16 bytes, or NULL where it is not known yet. */
bool nr_change_replace(nr_change *change, const char *path, nr_view old, const uint8_t *body_sha1,
                       nr_view bytes, nr_error *error);

/* Writes the new contents to the descriptor of an empty file, and adds to `shared` the
 * nr_shared_range of each long stretch that it has copied from the old contents. */
typedef bool nr_rewriter(void *context, int descriptor, nr_buffer *shared, nr_error *error);
/* For a file of any size. `old` must stay readable until the change is closed. */
bool nr_change_rewrite(nr_change *change, const char *path, nr_content old, nr_rewriter *rewrite,
                       void *context, nr_error *error);

typedef struct nr_made_from {
    const char *path;
    nr_view bytes;
} nr_made_from;

/* `sources` are all the files that the new one was made from. */
bool nr_change_create(nr_change *change, const char *path, nr_view bytes,
                      const nr_made_from *sources, size_t count, nr_error *error);

bool nr_change_commit(nr_change *change, nr_journal *journal, nr_error *error);
void nr_change_close(nr_change *change);

#endif
