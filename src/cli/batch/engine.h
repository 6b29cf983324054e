/* The engine, with the databases that a command line asks for. */
#ifndef CLI_BATCH_ENGINE_H
#define CLI_BATCH_ENGINE_H

#include "cli/args/args.h"
#include "host/database/added.h"

/* Returns the exit status, having said why where it is not 0. Only then is there no need for
 * nr_close_engine().
 *
 * It first tests the `request`, unless that is NULL. A database that cannot be used is a failure,
 * since to go on without it could give another repair than the user expects. */
int cli_open_engine(nr_open_engine *open, const cli_args *args, const nesrom_request *request);

#endif
