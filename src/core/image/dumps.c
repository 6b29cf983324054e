#include "core/image/dumps.h"

#include "core/image/image.h"

bool nr_is_copier_header(nr_view bytes) {
    nr_view unused = nr_slice(bytes, 16, NESROM_TRAINER_SIZE - 16);
    return bytes.size >= NESROM_TRAINER_SIZE && unused.data[0] == 0 && nr_is_uniform(unused);
}

void nr_deinterleave(nr_buffer *to, nr_view bytes) {
    size_t half = bytes.size / 2;
    uint8_t *out = half ? nr_buffer_grow(to, 2 * half) : NULL;
    for (size_t i = 0; out && i < half; i++) {
        out[i] = bytes.data[2 * i];
        out[half + i] = bytes.data[2 * i + 1];
    }
}

bool nr_looks_like_dump(nr_view bytes) {
    size_t over = bytes.size % NR_KIB(8);
    if (bytes.size < NR_KIB(16) ||
        (over && over != NESROM_HEADER_SIZE && over != NESROM_TRAINER_SIZE))
        return false;
    bool program = nr_starts_with(bytes, "NES") || nr_starts_like_program(bytes);
    for (size_t prg = NR_KIB(16); !program && prg < bytes.size; prg *= 2)
        program = nr_starts_like_program(nr_slice(bytes, over, prg));
    return program;
}
