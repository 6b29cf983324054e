#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise(NULL, NULL, (nesrom_input){.bytes = {data, size}});
    return 0;
}
