/* An archive's members as jobs. A zip is rewritten once, after all of them. */
#include "cli/batch/source.h"
#include "cli/render/failure.h"
#include "host/stop.h"

#include <stdlib.h>

static uint32_t flags_of_members(const cli_job *job, const nr_archive *archive) {
    const char **names = nr_alloc(job->arena, (archive->count + 1) * sizeof *names);
    for (size_t i = 0; i < archive->count; i++)
        names[i] = archive->members[i].name;
    return nesrom_archive_flags(names, archive->count, job->entry->named ? 0 : NESROM_INPUT_FOUND);
}

static void read_member(cli_reader *reader, cli_job job, const nr_member *member) {
    nr_arena arena = nr_host_arena();
    nr_error error = nr_error_in(&arena);
    job.arena = &arena;
    job.member = member;
    job.shown = nr_sprintf(&arena, "%s:%s", job.entry->path, member->name);
    if (nr_archive_read(&job.archive->archive, member, &reader->member, &error)) {
        nr_view bytes = nr_buffer_view(&reader->member);
        /* An archive inside an archive is passed over, and not blamed for being no game. */
        uint32_t nested = nr_archive_kind_of(bytes) ? NESROM_INPUT_FOUND : 0;
        cli_run_input(&job, bytes, job.archive->input_flags | nested);
    } else {
        cli_job_fail(&job, &error);
    }
    nr_arena_free(&arena);
}

static bool commit(const cli_job *job, const cli_archive *a, nr_error *error) {
    nr_buffer zip = {0};
    bool done =
        nr_zip_rewrite(&a->archive, a->changes, a->change_count, &zip, error) &&
        (zip.size <= NR_SIZE_LIMIT ||
         nr_fail(error, TOO_LARGE,
                 "the new zip would be over the limit of " NR_SIZE_LIMIT_TEXT "; use -o DIR")) &&
        nr_journal_replace(&job->shared->journal, job->entry->path, a->archive.file,
                           nr_buffer_view(&zip), error);
    nr_buffer_free(&zip);
    return done;
}

void cli_read_members(cli_reader *reader, cli_job *job, nr_view file) {
    cli_archive a = {0};
    cli_result *result = job->result, blank = *result;
    nr_error error = nr_error_in(job->arena);
    bool done = nr_archive_open(&a.archive, file, &error);
    a.input_flags = flags_of_members(job, &a.archive);
    job->archive = &a;
    job->alone = job->alone && a.input_flags & NESROM_INPUT_ONLY_GAME;
    for (size_t i = 0; done && i < a.archive.count && !nr_stop_requested(); i++)
        read_member(reader, *job, &a.archive.members[i]);
    if (done && job->entry->named && !result->count[CLI_IMAGES] && !result->count[CLI_FAILED] &&
        !nr_stop_requested())
        done = nr_fail(&error, NOT_CARTRIDGE,
                       "the archive holds no cartridge image (archives inside it are not "
                       "opened); check that it is the one you meant");
    if (!done || (a.change_count && !commit(job, &a, &error))) {
        /* What was said of its members is not true now. */
        cli_result_free(result);
        *result = blank;
        cli_job_fail(job, &error);
    }
    for (size_t i = 0; i < a.change_count; i++) {
        free(a.changes[i].name);
        nr_buffer_free(&a.changes[i].bytes);
    }
    free(a.changes);
    nr_archive_close(&a.archive);
    job->archive = NULL;
}
