/* Runs a fuzz target on the named files, without libFuzzer, and says how far each got. */
#include "exercise.h"

#include "host/file.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        nr_buffer bytes = {0};
        nr_arena arena = nr_host_arena();
        nr_error error = nr_error_in(&arena);
        REQUIRE(nr_file_read(argv[i], &bytes, &error) == NR_READ_OK);
        /* A copy of the exact size lets the sanitizer see a read past the end. */
        uint8_t *exact = nr_must(malloc(bytes.size + !bytes.size));
        memcpy(exact, bytes.data, bytes.size);
        unsigned before = accepted_inputs;
        LLVMFuzzerTestOneInput(exact, bytes.size);
        printf("%s %s\n", accepted_inputs > before ? "accepted" : "refused", nr_path_name(argv[i]));
        nr_arena_free(&arena);
        free(exact);
        nr_buffer_free(&bytes);
    }
    return 0;
}
