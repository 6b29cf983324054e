/* A cartridge as `info` shows it. */
#ifndef CLI_RENDER_CART_H
#define CLI_RENDER_CART_H

#include "cli/render/findings.h"

void cli_show_summary(const cli_job *job);
/* The header bit by bit, and the map of the file. */
void cli_show_bytes(const cli_job *job);
void cli_show_table_heading(cli_out *out);
void cli_show_table_row(const cli_job *job);
/* The JSON of `info` and `check`. */
void cli_show_json(const cli_job *job, bool with_hashes);

#endif
