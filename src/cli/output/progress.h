/* A progress bar on standard error, where that is a terminal and the run is slow enough. */
#ifndef CLI_OUTPUT_PROGRESS_H
#define CLI_OUTPUT_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct cli_progress {
    bool enabled, shown;
    double next; /* when it is drawn again */
} cli_progress;

cli_progress cli_progress_open(void);
/* `words` follow the numbers, and say what they count. */
void cli_progress_show(cli_progress *progress, size_t done, size_t total, const char *words);
void cli_progress_hide(cli_progress *progress);

#endif
