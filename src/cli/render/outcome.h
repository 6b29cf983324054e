/* What came of a command that changes a cartridge, as text or JSON. */
#ifndef CLI_RENDER_OUTCOME_H
#define CLI_RENDER_OUTCOME_H

#include "cli/batch/job.h"

/* What the program did with an outcome, or would do. */
typedef struct cli_stored {
    bool changed;
    const char *path;    /* of the new file, or NULL */
    const char *refusal; /* in a dry run, why -w would fail; or NULL */
} cli_stored;

void cli_show_outcome(const cli_job *job, const cli_stored *stored);
/* Its two forms. The text is only the lines below the heading: changes, notes and losses. */
void cli_show_outcome_json(const cli_job *job, const cli_stored *stored);
void cli_show_changes(cli_out *out, const cli_job *job);
void cli_show_losses(cli_out *out, const nesrom_outcome *outcome);

/* Puts a changed file in the run's first section, or counts it as changed only cosmetically. */
void cli_list_if_it_matters(const cli_job *job);

#endif
