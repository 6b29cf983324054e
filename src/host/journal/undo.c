#include "host/journal/undo.h"

#include "host/hashes.h"
#include "host/journal/delta.h"
#include "host/journal/journal.h"
#include "host/journal/sources.h"
#include "host/write.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define SET_ASIDE ".partial"
#define CHANGED_SINCE "it has changed since, so it is left alone"

static int is_journal(const struct dirent *entry) {
    return nr_ends_with(entry->d_name, NR_JOURNAL_EXTENSION) ||
           nr_ends_with(entry->d_name, SET_ASIDE);
}

static int newest_first(const struct dirent **a, const struct dirent **b) {
    return strcmp((*b)->d_name, (*a)->d_name);
}

size_t nr_run_list(nr_arena *arena, const char ***paths) {
    nr_error error = nr_error_in(arena);
    struct dirent **names = NULL;
    char *folder = nr_journal_folder(&error);
    int found = folder ? scandir(folder, &names, is_journal, newest_first) : 0;
    size_t count = found > 0 ? (size_t)found : 0;
    *paths = nr_alloc(arena, (count + 1) * sizeof **paths);
    for (size_t i = 0; i < count; i++) {
        (*paths)[i] = nr_sprintf(arena, "%s/%s", folder, names[i]->d_name);
        free(names[i]);
    }
    free(names);
    free(folder);
    return count;
}

bool nr_run_open(nr_run *run, const char *path, nr_error *error) {
    *run =
        (nr_run){path, .lock = nr_regular_file_open(path, error),
                 .set_aside = nr_ends_with(path, SET_ASIDE), .head = {NR_RECORD_RUN, .text = ""}};
    run->busy = run->lock >= 0 && flock(run->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (!nr_file_map(path, &run->file, error))
        return false;
    nr_view rest = run->file;
    nr_record record;
    if (!nr_record_open_file(&rest, error))
        return false;
    while (nr_record_next(&rest, &record)) {
        if (record.type == NR_RECORD_RUN) {
            run->head = record;
            continue;
        }
        if (run->count == 0 || nr_is_power_of_two(run->count))
            run->changes = nr_must(realloc(run->changes, (run->count * 2 + 1) * sizeof record));
        run->changes[run->count++] = record;
    }
    run->damaged = !run->busy && nr_record_is_damage(rest);
    return true;
}

/* The journal's path with the one ending of a run that is set aside. */
static const char *path_when_set_aside(nr_arena *arena, const char *path) {
    while (nr_ends_with(path, SET_ASIDE) || nr_ends_with(path, NR_JOURNAL_EXTENSION))
        path = nr_sprintf(arena, "%.*s", (int)(strrchr(path, '.') - path), path);
    return nr_sprintf(arena, "%s" SET_ASIDE, path);
}

void nr_run_retire(nr_arena *arena, const nr_run *run, const bool *left) {
    nr_buffer rest = {0};
    nr_error ignored = nr_error_in(arena);
    bool keep = run->damaged;
    nr_record_begin_file(&rest);
    nr_record_append(&rest, &run->head);
    for (size_t i = 0; i < run->count; i++) {
        keep |= left[i];
        if (left[i])
            nr_record_append(&rest, &run->changes[i]);
    }
    const char *aside = path_when_set_aside(arena, run->path);
    const char *shorter = nr_sprintf(arena, "%s.new", aside);
    /* It is not replaced directly, since this run holds its lock. Where it cannot be shortened,
     * the whole journal serves too. */
    if (!keep)
        unlink(run->path);
    else if (rename(run->path, aside) == 0 && !run->damaged && !rest.failed &&
             nr_file_create(shorter, nr_buffer_view(&rest), true, &ignored))
        rename(shorter, aside);
    nr_buffer_free(&rest);
    nr_sync_parent(run->path);
}

void nr_run_close(nr_run *run) {
    free(run->changes);
    nr_file_unmap(run->file);
    if (run->lock >= 0)
        close(run->lock);
}

static bool restore(const nr_record *change, nr_view now, bool write, nr_error *error) {
    nr_buffer old = {0};
    bool done = (nr_delta_apply(change->tail, now, change->number, &old) &&
                 nr_has_sha1(nr_buffer_view(&old), change->old_sha1)) ||
                (old.failed ? nr_fail_memory(error)
                            : nr_fail(error, DAMAGED,
                                      "its entry in the journal is damaged, so it was left alone; "
                                      "restore it from a backup"));
    if (done && write) {
        nr_staged staged;
        done = nr_stage_replacement(&staged, change->text, now, nr_buffer_view(&old), error) &&
               nr_staged_commit(&staged, error);
        nr_staged_close(&staged);
    }
    nr_buffer_free(&old);
    return done;
}

static bool delete_created(const char *path, nr_error *error) {
    if (unlink(path) != 0)
        return nr_fail_errno(error, "remove it");
    nr_sync_parent(path);
    return true;
}

static nr_undo_result left_alone(nr_error *error, const char *reason) {
    nr_error_set(error, NESROM_ERROR_UNSUITABLE, NULL, "%s", reason);
    return NR_UNDO_CHANGED_SINCE;
}

/* `now` is what the file holds. */
static nr_undo_result undo_file(const nr_run *run, const nr_record *change, nr_view now, bool write,
                                nr_error *error) {
    bool created = nr_record_creates(change);
    if (!nr_has_sha1(now, change->new_sha1)) {
        if (!created && nr_has_sha1(now, change->old_sha1))
            return NR_UNDO_NEEDLESS;
        return left_alone(error, CHANGED_SINCE);
    }
    if (!created)
        return restore(change, now, write, error) ? NR_UNDO_DONE : NR_UNDO_FAILED;
    if (!nr_sources_are_unchanged(change, run->head.text, now, error))
        return NR_UNDO_CHANGED_SINCE;
    return !write || delete_created(change->text, error) ? NR_UNDO_DONE : NR_UNDO_FAILED;
}

nr_undo_result nr_undo(const nr_run *run, const nr_record *change, bool write, nr_error *error) {
    if (!nr_exists(change->text))
        return nr_record_creates(change) ? NR_UNDO_NEEDLESS
                                         : left_alone(error, "it was moved or removed since");
    if (nr_is_special(change->text))
        return left_alone(error, CHANGED_SINCE);
    nr_buffer file = {0};
    nr_read_result read = nr_regular_file_read(change->text, &file, error);
    nr_undo_result result = NR_UNDO_FAILED;
    if (read == NR_READ_OK)
        result = undo_file(run, change, nr_buffer_view(&file), write, error);
    else if (read == NR_READ_TOO_LARGE)
        result = left_alone(error, CHANGED_SINCE);
    nr_buffer_free(&file);
    return result;
}
