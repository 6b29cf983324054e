#include "host/journal/journal.h"

#include "host/hashes.h"
#include "host/journal/delta.h"
#include "host/journal/record.h"
#include "host/write.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#define ACTION "write the undo journal (under $XDG_STATE_HOME/nesrom), so the file was left alone"

char *nr_journal_folder(nr_error *error) {
    return nr_user_folder("XDG_STATE_HOME", ".local/state", "journal", error);
}

void nr_journal_open(nr_journal *journal, const char *command) {
    *journal = (nr_journal){command, .descriptor = -1};
    pthread_mutex_init(&journal->mutex, NULL);
}

void nr_journal_close(nr_journal *journal) {
    if (journal->descriptor >= 0)
        close(journal->descriptor);
    pthread_mutex_destroy(&journal->mutex);
}

/* Names sort by time. */
static bool make_file(nr_journal *journal, nr_error *error) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    char *folder = nr_journal_folder(error);
    if (!folder)
        return false;
    char *path = nr_string("%s/%012lld.%09ld-%ld" NR_JOURNAL_EXTENSION, folder,
                           (long long)now.tv_sec, now.tv_nsec, (long)getpid());
    if (nr_make_parents(path, error))
        journal->descriptor = open(path, O_CREAT | O_EXCL | O_WRONLY | O_APPEND | O_CLOEXEC, 0600);
    if (journal->descriptor >= 0) {
        flock(journal->descriptor, LOCK_EX);
        nr_sync_parent(path);
        nr_sync_parent(folder);
    } else {
        nr_fail_errno(error, ACTION);
    }
    free(path);
    free(folder);
    return journal->descriptor >= 0;
}

static bool append_locked(nr_journal *journal, const nr_record *record, nr_error *error) {
    if (journal->descriptor < 0 && !make_file(journal, error))
        return false;
    nr_buffer bytes = {0};
    if (!journal->size) {
        nr_record_begin_file(&bytes);
        nr_record_append(
            &bytes, &(nr_record){NR_RECORD_RUN, (uint64_t)time(NULL), .text = journal->command});
    }
    nr_record_append(&bytes, record);
    errno = ENOMEM;
    bool written =
        (!bytes.failed && nr_descriptor_write(journal->descriptor, nr_buffer_view(&bytes))) ||
        nr_fail_errno(error, ACTION);
    if (written)
        journal->size += bytes.size;
    /* Half a record would hide those behind it. If it cannot go, this file takes no more. */
    if (!written && ftruncate(journal->descriptor, (off_t)journal->size) != 0) {
        journal->descriptor = -1;
        journal->size = 0;
    }
    nr_buffer_free(&bytes);
    return written;
}

static bool append(nr_journal *journal, const nr_record *record, nr_error *error) {
    pthread_mutex_lock(&journal->mutex);
    bool written = append_locked(journal, record, error);
    int descriptor = journal->descriptor;
    pthread_mutex_unlock(&journal->mutex);
    return written && (fsync(descriptor) == 0 || nr_fail_errno(error, ACTION));
}

bool nr_journal_replace(nr_journal *journal, const char *path, nr_view old, nr_view bytes,
                        nr_error *error) {
    nr_staged staged;
    nr_buffer delta = {0};
    bool done = nr_stage_replacement(&staged, path, old, bytes, error);
    if (done && !staged.needless) {
        nr_delta_make(&delta, bytes, old);
        nr_record record = {NR_RECORD_REPLACED, old.size, staged.path,
                            .tail = nr_buffer_view(&delta)};
        nr_sha1(&nr_host_hashes, (nr_view){0}, old, record.old_sha1);
        nr_sha1(&nr_host_hashes, (nr_view){0}, bytes, record.new_sha1);
        done = delta.failed ? nr_fail_memory(error)
                            : append(journal, &record, error) && nr_staged_commit(&staged, error);
    }
    nr_buffer_free(&delta);
    nr_staged_close(&staged);
    return done;
}

static void add_source(nr_buffer *tail, const nr_made_from *file) {
    /* A pipe has no path that lasts. It is recorded all the same, and then counts as gone. */
    char *absolute = realpath(file->path, NULL);
    nr_record_source source = {.path = absolute ? absolute : file->path};
    nr_sha1(&nr_host_hashes, (nr_view){0}, file->bytes, source.sha1);
    nr_record_add_source(tail, &source);
    free(absolute);
}

bool nr_journal_create(nr_journal *journal, const char *path, nr_view bytes,
                       const nr_made_from *sources, size_t count, nr_error *error) {
    nr_staged staged;
    nr_buffer tail = {0};
    bool done = nr_stage_new(&staged, path, bytes, false, error);
    if (done) {
        for (size_t i = 0; i < count; i++)
            add_source(&tail, &sources[i]);
        nr_record record = {NR_RECORD_CREATED, .text = staged.path, .tail = nr_buffer_view(&tail)};
        nr_sha1(&nr_host_hashes, (nr_view){0}, bytes, record.new_sha1);
        done = tail.failed ? nr_fail_memory(error)
                           : append(journal, &record, error) && nr_staged_commit(&staged, error);
    }
    nr_buffer_free(&tail);
    nr_staged_close(&staged);
    return done;
}
