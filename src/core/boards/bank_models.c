/* Each board's PRG banking. Mode 0 is always the board's usual one, whatever its own bits say. */
#include "core/boards/banks.h"

static void map_fixed(nr_banks *b) {
    nr_banks_show(b, 0x8000, 4, -1);
}

static void map_32k(nr_banks *b) {
    nr_banks_show(b, 0x8000, 4, b->reg[0]);
}

static void map_16k(nr_banks *b) {
    nr_banks_show(b, 0x8000, 2, b->reg[0]);
    nr_banks_show(b, 0xC000, 2, -1);
}

static void map_16k_high(nr_banks *b) {
    nr_banks_show(b, 0x8000, 2, 0);
    nr_banks_show(b, 0xC000, 2, b->reg[0]);
}

static void map_three_8k(nr_banks *b) {
    for (unsigned i = 0; i < 3; i++)
        nr_banks_show(b, 0x8000 + i * NR_PAGE_SIZE, 1, b->reg[i]);
    nr_banks_show(b, 0xE000, 1, -1);
}

/* In mode 1 the first register and the second-last page change places. */
static void map_two_8k(nr_banks *b) {
    nr_banks_show(b, b->mode ? 0xC000 : 0x8000, 1, b->reg[0]);
    nr_banks_show(b, 0xA000, 1, b->reg[1]);
    nr_banks_show(b, b->mode ? 0x8000 : 0xC000, 1, -2);
    nr_banks_show(b, 0xE000, 1, -1);
}

/* Boards whose PRG banking is one latch: it takes a write where (address & select) == match. */
static const struct {
    uint16_t mapper, select, match;
    uint8_t shift, mask;
} latches[] = {
    {2, 0x8000, 0x8000, 0, 0xFF},   {7, 0x8000, 0x8000, 0, 0x0F},   {9, 0xF000, 0xA000, 0, 0x0F},
    {10, 0xF000, 0xA000, 0, 0x0F},  {11, 0x8000, 0x8000, 0, 0x0F},  {30, 0x8000, 0x8000, 0, 0x1F},
    {34, 0x8000, 0x8000, 0, 0xFF},  {66, 0x8000, 0x8000, 4, 0x03},  {71, 0xC000, 0xC000, 0, 0x0F},
    {73, 0xF000, 0xF000, 0, 0x07},  {79, 0xE100, 0x4100, 3, 0x01},  {113, 0xE100, 0x4100, 3, 0x07},
    {111, 0xD000, 0x5000, 0, 0x0F}, {180, 0x8000, 0x8000, 0, 0x07},
};

static void write_latch(nr_banks *b, unsigned address, unsigned value) {
    for (size_t i = 0; i < NR_COUNT(latches); i++)
        if (latches[i].mapper == b->mapper && (address & latches[i].select) == latches[i].match)
            b->reg[0] = value >> latches[i].shift & latches[i].mask;
}

static void write_nina001(nr_banks *b, unsigned address, unsigned value) {
    if (address == 0x7FFD)
        b->reg[0] = value & 1;
}

enum { MMC1_LAST_FIXED, MMC1_FIRST_FIXED, MMC1_32K };

/* Bit 4 of the bank is a CHR line, which picks the half of a 512 KiB ROM. */
static void write_mmc1(nr_banks *b, unsigned address, unsigned value) {
    static const uint8_t modes[] = {MMC1_32K, MMC1_32K, MMC1_FIRST_FIXED, MMC1_LAST_FIXED};
    if (address < 0x8000)
        return;
    if (value & 0x80) {
        b->shifted = 0;
        b->mode = MMC1_LAST_FIXED;
        return;
    }
    b->shift = b->shift >> 1 | (value & 1) << 4;
    if (++b->shifted < 5)
        return;
    b->shifted = 0;
    if (address < 0xA000)
        b->mode = modes[b->shift >> 2 & 3];
    else if (address < 0xC000)
        b->reg[0] = (b->reg[0] & 15) | (b->pages > 32 ? b->shift & 16 : 0);
    else if (address >= 0xE000)
        b->reg[0] = (b->reg[0] & 16) | (b->shift & 15);
}

static void map_mmc1(nr_banks *b) {
    int bank = b->reg[0], half = bank & 16, last = b->pages > 32 ? half | 15 : -1;
    if (b->mode == MMC1_32K) {
        nr_banks_show(b, 0x8000, 4, bank / 2);
        return;
    }
    nr_banks_show(b, 0x8000, 2, b->mode == MMC1_FIRST_FIXED ? half : bank);
    nr_banks_show(b, 0xC000, 2, b->mode == MMC1_FIRST_FIXED ? bank : last);
}

static void map_mmc2(nr_banks *b) {
    map_fixed(b);
    nr_banks_show(b, 0x8000, 1, b->reg[0]);
}

/* Namco's 108 is the same, less the second mode. */
static void write_mmc3(nr_banks *b, unsigned address, unsigned value) {
    if ((address & 0xE001) == 0x8000) {
        b->select = value & 7;
        b->mode = b->model->modes > 1 && value & 0x40;
    } else if ((address & 0xE001) == 0x8001 && b->select >= 6) {
        b->reg[b->select - 6] = value & 0x3F;
    }
}

/* The last register is kept inverted, since it is $FF at power-on. */
static void write_mmc5(nr_banks *b, unsigned address, unsigned value) {
    if (address == 0x5100)
        b->mode = ~value & 3;
    else if (address >= 0x5114 && address <= 0x5117)
        b->reg[address - 0x5114] = address == 0x5117 ? ~value & 0x7F : value;
}

static void map_mmc5(nr_banks *b) {
    /* For each mode and window: its register, and the pages in that register's bank. */
    static const uint8_t registers[4][4] = {{0, 1, 2, 3}, {1, 1, 2, 3}, {1, 1, 3, 3}, {3, 3, 3, 3}};
    static const uint8_t sizes[4][4] = {{1, 1, 1, 1}, {2, 2, 1, 1}, {2, 2, 2, 2}, {4, 4, 4, 4}};
    for (unsigned window = 0; window < 4; window++) {
        unsigned reg = registers[b->mode][window], low = sizes[b->mode][window] - 1U;
        unsigned value = reg == 3 ? b->reg[3] ^ 0xFFU : b->reg[reg];
        nr_banks_show(b, 0x8000 + window * NR_PAGE_SIZE, 1,
                      (int)((value & 0x7F & ~low) | (window & low)));
        if (!(value & 0x80))
            nr_banks_hide(b, 0x8000 + window * NR_PAGE_SIZE);
    }
}

static void write_namco163(nr_banks *b, unsigned address, unsigned value) {
    if (address >= 0xE000 && address < 0xF800)
        b->reg[(address - 0xE000) / 0x800] = value & 0x3F;
}

/* The outer bank is kept inverted, since the last one is mapped at power-on. */
static void write_action53(nr_banks *b, unsigned address, unsigned value) {
    if ((address & 0xF000) == 0x5000)
        b->select = value & 0x81;
    else if (address >= 0x8000 && b->select == 0x01)
        b->reg[0] = value & 15;
    else if (address >= 0x8000 && b->select == 0x80)
        b->mode = value >> 2 & 15;
    else if (address >= 0x8000 && b->select == 0x81)
        b->reg[1] = ~value;
}

static void map_action53(nr_banks *b) {
    unsigned outer = (b->reg[1] ^ 0xFFU) << 1, inner_mask = (2U << (b->mode >> 2)) - 1;
    bool is_16k = b->mode & 2, started = b->mode || b->reg[0] || b->reg[1];
    for (unsigned high = 0; high < 2; high++) {
        unsigned inner = is_16k ? b->reg[0] : (unsigned)b->reg[0] << 1 | high;
        bool fixed = !started || (is_16k && (b->mode & 1) == high);
        unsigned bank = fixed ? outer | high : (outer & ~inner_mask) | (inner & inner_mask);
        nr_banks_show(b, 0x8000 + high * 0x4000, 2, (int)bank);
    }
}

/* Eight banks of 4 KiB, as in an NSF. The last register is kept inverted, since it is $FF at
 * power-on. */
static void write_nsf(nr_banks *b, unsigned address, unsigned value) {
    if ((address & 0xF000) == 0x5000)
        b->reg[address % 8] = address % 8 == 7 ? ~value : value;
}

static void map_nsf(nr_banks *b) {
    int *slot = &b->slot[0x8000 / NR_SLOT_SIZE - NR_FIRST_SLOT], count = 2 * b->pages;
    for (unsigned i = 0; i < 7; i++)
        slot[i] = b->reg[i] % count;
    slot[7] = count - 1 - b->reg[7] % count;
}

/* Which CPU address lines reach the VRC4's upper register line. Submapper 0 has both wirings. */
static unsigned vrc4_upper_line(const nr_banks *b) {
    static const uint8_t lines[3][2] = {{0x04, 0x80}, {0x02, 0x08}, {0x01, 0x04}};
    const uint8_t *wirings = lines[(b->mapper - 21) / 2];
    return b->submapper == 1 || b->submapper == 2 ? wirings[b->submapper - 1]
                                                  : wirings[0] | wirings[1];
}

static void write_vrc2_4(nr_banks *b, unsigned address, unsigned value) {
    if ((address & 0xD000) == 0x8000)
        b->reg[address >= 0xA000] = value & 0x1F;
    else if ((address & 0xF000) == 0x9000 && b->model->modes > 1 && address & vrc4_upper_line(b))
        b->mode = value >> 1 & 1;
}

static void write_vrc1(nr_banks *b, unsigned address, unsigned value) {
    if ((address & 0x9000) == 0x8000 && address < 0xE000)
        b->reg[(address - 0x8000) / NR_PAGE_SIZE] = value & 15;
}

static void write_vrc6(nr_banks *b, unsigned address, unsigned value) {
    if ((address & 0xB000) == 0x8000)
        b->reg[address >= 0xC000] = value & 0x1F;
}

static void map_vrc6(nr_banks *b) {
    nr_banks_show(b, 0x8000, 2, b->reg[0]);
    nr_banks_show(b, 0xC000, 1, b->reg[1]);
    nr_banks_show(b, 0xE000, 1, -1);
}

static void write_vrc7(nr_banks *b, unsigned address, unsigned value) {
    unsigned line = b->submapper == 1 ? 0x08 : b->submapper == 2 ? 0x10 : 0x18;
    if ((address & 0xF000) == 0x8000)
        b->reg[(address & line) != 0] = value & 0x3F;
    else if ((address & 0xF000) == 0x9000 && !(address & line))
        b->reg[2] = value & 0x3F;
}

/* Command 8 is the window at $6000, where bit 6 chooses RAM. */
static void write_fme7(nr_banks *b, unsigned address, unsigned value) {
    if ((address & 0xE000) == 0x8000)
        b->select = value & 15;
    else if ((address & 0xE000) == 0xA000 && b->select >= 8 && b->select <= 11)
        b->reg[(b->select - 9U) & 3] = value & (b->select == 8 ? 0x7F : 0x3F);
}

static void map_fme7(nr_banks *b) {
    map_three_8k(b);
    nr_banks_show(b, 0x6000, 1, b->reg[3]);
    if (b->reg[3] & 0x40)
        nr_banks_hide(b, 0x6000);
}

#define ANY 0xFF

/* The first row that fits counts. */
static const struct {
    uint16_t mapper;
    uint8_t submapper;
    nr_bank_model model;
} models[] = {
    {0, ANY, {NULL, map_fixed, 0, 1, 1}},
    {1, 5, {NULL, map_fixed, 0, 1, 1}},
    {1, ANY, {write_mmc1, map_mmc1, 1, 2, 3}},
    {2, ANY, {write_latch, map_16k, 1, 2, 1}},
    {3, ANY, {NULL, map_fixed, 0, 1, 1}},
    {4, ANY, {write_mmc3, map_two_8k, 2, 1, 2}},
    {5, ANY, {write_mmc5, map_mmc5, 0, 1, 1}},
    {7, ANY, {write_latch, map_32k, 1, 4, 1}},
    {9, ANY, {write_latch, map_mmc2, 1, 1, 1}},
    {10, ANY, {write_latch, map_16k, 1, 2, 1}},
    {11, ANY, {write_latch, map_32k, 1, 4, 1}},
    {19, ANY, {write_namco163, map_three_8k, 3, 1, 1}},
    {21, ANY, {write_vrc2_4, map_two_8k, 2, 1, 2}},
    {22, ANY, {write_vrc2_4, map_two_8k, 2, 1, 1}},
    {23, 3, {write_vrc2_4, map_two_8k, 2, 1, 1}},
    {23, ANY, {write_vrc2_4, map_two_8k, 2, 1, 2}},
    {24, ANY, {write_vrc6, map_vrc6, 2, 1, 1}},
    {25, 3, {write_vrc2_4, map_two_8k, 2, 1, 1}},
    {25, ANY, {write_vrc2_4, map_two_8k, 2, 1, 2}},
    {26, ANY, {write_vrc6, map_vrc6, 2, 1, 1}},
    {28, ANY, {write_action53, map_action53, 0, 1, 1}},
    {30, ANY, {write_latch, map_16k, 1, 2, 1}},
    {31, ANY, {write_nsf, map_nsf, 0, 1, 1}},
    {34, 1, {write_nina001, map_32k, 1, 4, 1}},
    {34, ANY, {write_latch, map_32k, 1, 4, 1}},
    {66, ANY, {write_latch, map_32k, 1, 4, 1}},
    {69, ANY, {write_fme7, map_fme7, 3, 1, 1}},
    {71, ANY, {write_latch, map_16k, 1, 2, 1}},
    {73, ANY, {write_latch, map_16k, 1, 2, 1}},
    {75, ANY, {write_vrc1, map_three_8k, 3, 1, 1}},
    {79, ANY, {write_latch, map_32k, 1, 4, 1}},
    {85, ANY, {write_vrc7, map_three_8k, 3, 1, 1}},
    {111, ANY, {write_latch, map_32k, 1, 4, 1}},
    {113, ANY, {write_latch, map_32k, 1, 4, 1}},
    {118, ANY, {write_mmc3, map_two_8k, 2, 1, 2}},
    {119, ANY, {write_mmc3, map_two_8k, 2, 1, 2}},
    {155, ANY, {write_mmc1, map_mmc1, 1, 2, 3}},
    {180, ANY, {write_latch, map_16k_high, 1, 2, 1}},
    {206, 1, {NULL, map_fixed, 0, 1, 1}},
    {206, ANY, {write_mmc3, map_two_8k, 2, 1, 1}},
};

const nr_bank_model *nr_bank_model_of(unsigned mapper, unsigned submapper) {
    for (size_t i = 0; i < NR_COUNT(models); i++)
        if (models[i].mapper == mapper &&
            (models[i].submapper == ANY || models[i].submapper == submapper))
            return &models[i].model;
    return NULL;
}

bool nr_banks_has_half_pages(const nr_banks *banks) {
    return banks->model->map == map_nsf;
}

bool nr_board_fixes_last_bank(const nesrom_header *header) {
    static void (*const fixing[])(nr_banks *) = {map_fixed, map_16k,  map_two_8k, map_three_8k,
                                                 map_mmc2,  map_vrc6, map_fme7};
    const nr_bank_model *model = nr_bank_model_of(header->mapper, header->submapper);
    for (size_t i = 0; model && i < NR_COUNT(fixing); i++)
        if (model->map == fixing[i])
            return true;
    return false;
}
