#include "core/header/trailers.h"

size_t nr_playchoice_size(uint64_t extra) {
    if (extra < NR_INST_ROM_SIZE)
        return 0;
    uint64_t rest = extra - NR_INST_ROM_SIZE;
    if (nr_is_title_size(rest) || rest < NR_PROM_SIZE)
        return NR_INST_ROM_SIZE;
    bool one_prom = rest / NR_PROM_SIZE == 1 || nr_is_title_size(rest - NR_PROM_SIZE);
    return one_prom ? NR_INST_ROM_SIZE + NR_PROM_SIZE : NR_PLAYCHOICE_SIZE;
}

unsigned nr_playchoice_chips(size_t size) {
    return size ? 1 + (unsigned)((size - NR_INST_ROM_SIZE) / NR_PROM_SIZE) : 0;
}
