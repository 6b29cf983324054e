/* The engine's judgement of a checked file, as text. Each function that shows one ends the line. */
#ifndef CLI_RENDER_VERDICT_H
#define CLI_RENDER_VERDICT_H

#include "cli/render/remedy.h"

void cli_show_verdict(const cli_job *job);
/* For a check with a device. */
void cli_show_loading(const cli_job *job);
cli_style cli_verdict_style(nesrom_verdict verdict);
/* The first of the most severe findings, or NULL. */
const nesrom_problem *cli_main_problem(const nesrom_outcome *outcome);

#endif
