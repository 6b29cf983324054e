/* What -w does. */
#ifndef CLI_BATCH_IN_PLACE_H
#define CLI_BATCH_IN_PLACE_H

#include "cli/batch/job.h"

/* Replaces the input, or makes a file beside it. In an archive, that waits for the other members.
 */
bool cli_write_in_place(const cli_job *job, const nesrom_output *output, nr_error *error);
/* Writes the changes that wait in the job's archive, if there are any. */
bool cli_rewrite_archive(const cli_job *job, nr_error *error);

#endif
