#include "core/boards/banks.h"

bool nr_banks_init(nr_banks *banks, unsigned mapper, unsigned submapper, nr_view prg) {
    *banks = (nr_banks){.model = nr_bank_model_of(mapper, submapper),
                        .prg = prg,
                        .pages = (int)(prg.size / NR_PAGE_SIZE),
                        .mapper = mapper,
                        .submapper = submapper};
    if (!banks->model || !prg.size || prg.size % NR_PAGE_SIZE)
        return false;
    nr_banks_power_on(banks, 0);
    return true;
}

/* Boards with several bank registers have at most six bits in each. */
static uint32_t register_values(const nr_banks *banks) {
    const nr_bank_model *model = banks->model;
    uint32_t count = ((uint32_t)banks->pages + model->bank_pages - 1) / model->bank_pages;
    return NR_MIN(count, model->registers > 1 ? 64U : 256U);
}

uint32_t nr_banks_states(const nr_banks *banks) {
    uint32_t states = banks->model->modes;
    for (unsigned i = 0; i < banks->model->registers; i++)
        states *= register_values(banks);
    return states;
}

void nr_banks_power_on(nr_banks *banks, uint32_t state) {
    uint32_t values = register_values(banks);
    for (unsigned i = 0; i < NR_COUNT(banks->reg); i++) {
        bool undefined = i < banks->model->registers;
        banks->reg[i] = undefined ? state % values : 0;
        state /= undefined ? values : 1;
    }
    banks->mode = state;
    banks->select = banks->shift = banks->shifted = 0;
    nr_banks_hide(banks, 0x6000);
    banks->model->map(banks);
}

void nr_banks_write(nr_banks *banks, unsigned address, unsigned value) {
    if (!banks->model->write)
        return;
    banks->model->write(banks, address, value);
    banks->model->map(banks);
}

void nr_banks_show(nr_banks *banks, unsigned address, int pages, int bank) {
    int *slot = &banks->slot[address / NR_SLOT_SIZE - NR_FIRST_SLOT];
    for (int i = 0; i < pages; i++) {
        int page = (bank * pages + i) % banks->pages;
        if (page < 0)
            page += banks->pages;
        *slot++ = 2 * page;
        *slot++ = 2 * page + 1;
    }
}

void nr_banks_hide(nr_banks *banks, unsigned address) {
    int *slot = &banks->slot[address / NR_SLOT_SIZE - NR_FIRST_SLOT];
    slot[0] = slot[1] = NR_NO_PAGE;
}
