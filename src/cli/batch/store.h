/* Stores what the engine gives, where -w or -o says, and shows the outcome. It decides nothing. */
#ifndef CLI_BATCH_STORE_H
#define CLI_BATCH_STORE_H

#include "cli/batch/batch.h"

/* A batch's `handle`, for the commands that change a cartridge. */
void cli_store_outcome(cli_job *job);
/* Their `summarise`. */
void cli_summarise_changes(const cli_args *args, const size_t *count, cli_out *out);

/* Lets the engine settle the names of the job's outputs, against those of the run's earlier jobs
 * and the files that are there. False where the run is to stop: the job must then do no more. */
bool cli_settle_names(cli_job *job);

#endif
