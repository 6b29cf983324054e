#include "exercise.h"

#include <string.h>

/* The input is a byte that says which files exist, the size of the PRG in 8s, and the files. */
typedef struct set {
    unsigned present;
    nr_view files[4];
} set;

static nesrom_read_result sibling(void *context, const char *extension, nr_view *bytes) {
    static const char *const extensions[] = {".PRM", ".700", ".PRG", ".CHR"};
    const set *s = context;
    for (unsigned i = 0; i < NR_COUNT(extensions); i++) {
        if (strcmp(extension, extensions[i]) == 0 && s->present >> i & 1) {
            *bytes = s->files[i];
            return NESROM_READ_OK;
        }
    }
    return NESROM_READ_ABSENT;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2)
        return 0;
    nr_view rest = {data + 2, size - 2};
    set s = {.present = data[0]};
    s.files[0] = nr_take(&rest, 71);
    s.files[1] = nr_take(&rest, NESROM_TRAINER_SIZE);
    s.files[2] = nr_take(&rest, data[1] * UINT64_C(8));
    s.files[3] = rest;
    bool through_prm = data[0] & 16;
    exercise(NULL, NULL,
             (nesrom_input){.bytes = s.files[through_prm ? 0 : 2],
                            .name = through_prm ? "a.prm" : "a.prg",
                            .read_sibling = sibling,
                            .context = &s});
    return 0;
}
