/* From one file of a walk to the cartridge images in it. */
#ifndef CLI_BATCH_SOURCE_H
#define CLI_BATCH_SOURCE_H

#include "cli/batch/batch.h"

/* A thread's memory, reused from file to file. Starts zeroed. */
typedef struct cli_reader {
    nr_buffer file, member;
} cli_reader;

/* Calls the batch's `handle` for each image, and reports or counts what is none. */
void cli_read_source(cli_reader *reader, cli_job *job);
void cli_reader_free(cli_reader *reader);

/* The same for an archive's members, in members.c. */
void cli_read_members(cli_reader *reader, cli_job *job, nr_view file);
/* Gives the engine the bytes of the job's file or member. `flags` are an input's. */
void cli_run_input(cli_job *job, nr_view bytes, uint32_t flags);

#endif
