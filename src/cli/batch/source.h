/* From one file of a walk to the cartridge images in it. */
#ifndef CLI_BATCH_SOURCE_H
#define CLI_BATCH_SOURCE_H

#include "cli/batch/batch.h"

/* Calls the batch's `handle` for each image, and reports or counts what is none. */
void cli_read_source(cli_job *job);
/* The same for an archive's members, in members.c. */
void cli_read_members(cli_job *job, nr_content file);
/* For a buffer of a cli_reader. A run that writes has many threads, and each has its own. */
void cli_free_if_large(nr_buffer *buffer);

/* Gives the engine the bytes of the job's file or member. `flags` are an input's. */
void cli_run_input(cli_job *job, nr_view bytes, uint32_t flags);

#endif
