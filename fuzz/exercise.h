/* What the fuzz targets share. */
#ifndef FUZZ_EXERCISE_H
#define FUZZ_EXERCISE_H

#include "core/base/text.h"

#include <nesrom/nesrom.h>

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : abort())

/* How many inputs got past their reader. A seed that does not is of no use. */
extern unsigned accepted_inputs;

/* Runs a request, and requires all that any outcome promises. The caller frees the outcome. */
nesrom_outcome *run_checked(const nesrom_engine *engine, const nesrom_request *request,
                            const nesrom_input *input);

/* Reads the input as `from`, which may be NULL. If it is a cartridge, reports on it, repairs it
 * and converts it. `engine` is NULL for one without databases. */
void exercise(const nesrom_engine *engine, const char *from, nesrom_input input);

#endif
