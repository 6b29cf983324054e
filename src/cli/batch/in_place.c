#include "cli/batch/in_place.h"

#include <stdlib.h>

bool cli_may_write_in_place(const cli_job *job, nr_error *error) {
    const nr_archive *archive = job->member ? &job->archive->archive : NULL;
    if (cli_reads_stdin(job))
        return nr_fail(
            error, NOT_IN_PLACE,
            "-w cannot change standard input; use -o FILE, or '-o -' for standard output");
    if (archive && archive->kind != &nr_zip)
        return nr_fail(error, NOT_IN_PLACE,
                       "it needs a change, but nesrom does not write 7z archives; -o DIR "
                       "writes the file into a folder");
    if (archive && archive->file.size > NR_SIZE_LIMIT)
        return nr_fail(error, NOT_IN_PLACE,
                       "it needs a change, but a zip over " NR_SIZE_LIMIT_TEXT
                       " is not rewritten; -o DIR writes the file into a folder");
    return true;
}

static bool stage_member(const cli_job *job, const nesrom_output *output, nr_error *error) {
    cli_archive *a = job->archive;
    nr_zip_change change = {
        .index = output->storing == NESROM_CREATE ? -1 : (int64_t)job->member->index};
    nr_buffer_add(&change.bytes, output->bytes);
    if (change.bytes.failed)
        return nr_fail_memory(error);
    change.name = nr_string("%s", output->name);
    a->changes = nr_must(realloc(a->changes, (a->change_count + 1) * sizeof change));
    a->changes[a->change_count++] = change;
    return true;
}

/* The journal gets every file that went into the new one: the input, its set, and a patch. */
static bool create_beside(const cli_job *job, const nesrom_output *output, nr_error *error) {
    nr_made_from sources[NR_COUNT(job->siblings.read) + 2] = {{job->entry->path, job->input.bytes}};
    size_t count = 1;
    for (unsigned i = 0; i < job->siblings.count; i++)
        sources[count++] = (nr_made_from){job->siblings.read[i].path,
                                          nr_buffer_view(&job->siblings.read[i].bytes)};
    if (job->request.action == NESROM_PATCH)
        sources[count++] = (nr_made_from){job->args->operands.item[1], job->request.patch};
    return nr_journal_create(&job->shared->journal, output->name, output->bytes, sources, count,
                             error);
}

bool cli_write_in_place(const cli_job *job, const nesrom_output *output, nr_error *error) {
    if (!cli_may_write_in_place(job, error))
        return false;
    if (job->member)
        return stage_member(job, output, error);
    if (output->storing == NESROM_CREATE)
        return create_beside(job, output, error);
    return nr_journal_replace(&job->shared->journal, job->entry->path, job->input.bytes,
                              output->bytes, error);
}
