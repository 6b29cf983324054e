/* The databases that a command line asks for. */
#ifndef CLI_BATCH_DATABASES_H
#define CLI_BATCH_DATABASES_H

#include "cli/args/args.h"
#include "host/database/added.h"

/* Returns NULL, having said why, where one of them cannot be used: to go on without it could give
 * another repair than the user expects. */
nr_shelf *cli_open_databases(const cli_args *args);
void cli_close_databases(nr_shelf *shelf);

#endif
