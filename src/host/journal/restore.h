/* Takes back one change of a run. */
#ifndef NR_HOST_JOURNAL_RESTORE_H
#define NR_HOST_JOURNAL_RESTORE_H

#include "host/journal/runs.h"

typedef enum nr_undo_result {
    NR_UNDO_DONE,
    NR_UNDO_NEEDLESS, /* it is as it was */
    NR_UNDO_CHANGED_SINCE,
    NR_UNDO_FAILED
} nr_undo_result;

/* Without `write` it says what would happen. */
nr_undo_result nr_undo(const nr_run *run, const nr_record *change, bool write, nr_error *error);

#endif
