/* Reads the journals of earlier runs, and takes their changes back. */
#ifndef NR_HOST_JOURNAL_UNDO_H
#define NR_HOST_JOURNAL_UNDO_H

#include "host/file.h"
#include "host/journal/record.h"

typedef struct nr_run {
    const char *path;
    nr_view file;
    int lock;
    bool busy;      /* it is still going, or is being undone */
    bool set_aside; /* it was undone but for files that had changed since */
    bool damaged;   /* some of its records cannot be read */
    nr_record head;
    nr_record *changes;
    size_t count;
} nr_run;

/* The paths of the journals, newest first. */
size_t nr_run_list(nr_arena *arena, const char ***paths);
/* Whatever the result, nr_run_close() is needed. */
bool nr_run_open(nr_run *run, const char *path, nr_error *error);
/* Deletes the journal. The changes that `left` flags, or all of a damaged journal, are set aside
 * instead, where only the run's number reaches them. */
void nr_run_retire(nr_arena *arena, const nr_run *run, const bool *left);
void nr_run_close(nr_run *run);

typedef enum nr_undo_result {
    NR_UNDO_DONE,
    NR_UNDO_NEEDLESS, /* it is as it was */
    NR_UNDO_CHANGED_SINCE,
    NR_UNDO_FAILED
} nr_undo_result;

/* Without `write` it says what would happen. */
nr_undo_result nr_undo(const nr_run *run, const nr_record *change, bool write, nr_error *error);

#endif
