/* Between the command line's options and the engine's requests. */
#ifndef CLI_ARGS_REQUEST_H
#define CLI_ARGS_REQUEST_H

#include "cli/args/args.h"

/* The request that the options spell. Its placement is left to each job. */
nesrom_request cli_request(const cli_args *args, nesrom_action action);
/* The option that gives a flag of a request, or OPT_COUNT where there is none. */
cli_option cli_option_for_flag(uint32_t flag);

#endif
