/* Several outcomes whose files go to one place: a folder, an archive or a card.
 *
 * nesrom_run() sees one input, so it cannot know that two of them want the same name, or that the
 * result is there already. A batch decides that. A caller with one file does not need one. */
#ifndef NESROM_BATCH_H
#define NESROM_BATCH_H

#include <nesrom/engine.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct nesrom_batch nesrom_batch;

/* For nesrom_batch_new(). */
enum {
    /* Give names that FAT and exFAT can hold, and a number to a name that is taken. Without this
     * flag a name that is taken is a failure. */
    NESROM_BATCH_FAT_NAMES = 1 << 0,
    /* A copy for a device may replace an older copy of the same game. */
    NESROM_BATCH_REPLACE_OLDER = 1 << 1
};

/* Fails with NESROM_ERROR_MEMORY, or with NESROM_ERROR_ARGUMENT for a flag that is not known. */
NESROM_API nesrom_status nesrom_batch_new(const nesrom_engine *engine, uint32_t flags,
                                          nesrom_batch **batch);

/* Call this with each outcome of nesrom_run(), one at a time and in a fixed order, before you store
 * or show it. The first to want a name gets it. The call may change the outcome's status, its
 * failure, its notes, and its outputs' names and `storing`. The batch keeps no pointer to it.
 *
 * `read` may be NULL. It is given an output's name and reads the file that is there now, whose
 * bytes must last until this call returns.
 *
 * Once the batch has run out of memory, each further outcome fails with NESROM_ERROR_MEMORY. */
NESROM_API void nesrom_batch_add(nesrom_batch *batch, nesrom_outcome *outcome, nesrom_read_fn *read,
                                 void *context);

/* NULL is allowed. */
NESROM_API void nesrom_batch_free(nesrom_batch *batch);

#ifdef __cplusplus
}
#endif
#endif
