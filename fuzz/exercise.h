/* What the fuzz targets share. */
#ifndef FUZZ_EXERCISE_H
#define FUZZ_EXERCISE_H

#include "core/formats/cart.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : abort())

/* Opens the input and, if it is a cartridge, reports on it, repairs it and converts it. */
void exercise(nr_input input);
/* The same with databases. */
void exercise_with(nr_input input, const nr_databases *databases);

#endif
