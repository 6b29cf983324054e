/* One cartridge image of a run, and where its output goes. */
#ifndef CLI_BATCH_JOB_H
#define CLI_BATCH_JOB_H

#include "cli/args/args.h"
#include "cli/batch/outputs.h"
#include "cli/output/json.h"
#include "core/formats/cart.h"
#include "host/archive/archive.h"
#include "host/journal/journal.h"
#include "host/walk.h"

typedef enum cli_count {
    CLI_IMAGES,
    CLI_SKIPPED,
    CLI_FAILED,
    CLI_KNOWN, /* to a database */
    CLI_CHANGED,
    CLI_REPLACED, /* of those, the copies that took an older one's place */
    CLI_CLEAN,
    CLI_NOTES,
    CLI_WARNINGS,
    CLI_ERRORS,
    CLI_ROWS, /* of a table, whose heading goes before the first */
    CLI_COUNTS
} cli_count;

/* What a file gave. It is held back until the files before it are done. */
typedef struct cli_result {
    cli_out out, err;
    size_t count[CLI_COUNTS];
} cli_result;

/* The archive that a job's image is in, with the changes that wait for it. */
typedef struct cli_archive {
    nr_archive archive;
    bool one_game;
    nr_zip_change *changes;
    size_t change_count;
} cli_archive;

typedef struct cli_batch cli_batch;

typedef struct cli_job {
    const cli_args *args;
    const cli_batch *batch;
    const nr_entry *entry;
    const nr_databases *library;
    nr_journal *journal;
    cli_outputs *outputs;    /* NULL where the job is the whole run */
    cli_archive *archive;    /* NULL for a loose file */
    const nr_member *member; /* likewise */
    const char *shown;       /* the path, with the member */
    bool alone;              /* the run's only image */
    nr_cart cart;
    cli_result *result;
} cli_job;

cli_result cli_result_open(const cli_args *args);
void cli_result_flush(cli_result *result);

/* Opens a line of JSON with "path" and "member". */
nr_sink *cli_job_json(const cli_job *job, cli_json *json);
/* Reports a file that is no job's and failed. Returns the exit status. */
int cli_fail_path(const cli_args *args, const char *path, const char *message);
/* Reports and counts an image that failed. */
void cli_job_fail(const cli_job *job, const char *message);

#endif
