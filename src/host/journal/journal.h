/* Changes files in place, each after the journal durably holds the way back. */
#ifndef NR_HOST_JOURNAL_JOURNAL_H
#define NR_HOST_JOURNAL_JOURNAL_H

#include "host/file.h"

#include <pthread.h>

#define NR_JOURNAL_EXTENSION ".journal"

/* One run's. Its file is made at the first change, and locked until the run ends. */
typedef struct nr_journal {
    const char *command;
    pthread_mutex_t mutex;
    int descriptor;
    uint64_t size;
} nr_journal;

void nr_journal_open(nr_journal *journal, const char *command);
void nr_journal_close(nr_journal *journal);

/* Any thread may call these. */
bool nr_journal_replace(nr_journal *journal, const char *path, nr_view old, nr_view bytes,
                        nr_error *error);

typedef struct nr_made_from {
    const char *path;
    nr_view bytes;
} nr_made_from;

/* `sources` are all the files that the new one was made from. */
bool nr_journal_create(nr_journal *journal, const char *path, nr_view bytes,
                       const nr_made_from *sources, size_t count, nr_error *error);

/* The caller frees it. */
char *nr_journal_folder(nr_error *error);

#endif
