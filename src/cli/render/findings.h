/* Findings as text. */
#ifndef CLI_RENDER_FINDINGS_H
#define CLI_RENDER_FINDINGS_H

#include "cli/render/remedy.h"

/* Shows the findings of the job's outcome, from the severity `least` up. Indented ones stand below
 * a heading that names the file. */
void cli_show_findings(const cli_subject *subject, nesrom_severity least, bool indented);
cli_style cli_severity_style(nesrom_severity severity);

#endif
