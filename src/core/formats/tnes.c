/* The 3DS Virtual Console's format: a 16-byte header, PRG, CHR. */
#include "core/formats/container.h"

#define HEADER_SIZE 16
#define DISK_SYSTEM 100

typedef struct numbering {
    uint8_t tnes, mapper, submapper;
} numbering;

/* Two or more sources agree on these. */
static const numbering verified[] = {
    {0, 0, 0},   {1, 1, 0},   {2, 9, 0},    {3, 4, 0},   {4, 10, 0},   {5, 5, 0},   {6, 2, 0},
    {7, 3, 0},   {9, 7, 0},   {10, 184, 0}, {14, 69, 0}, {16, 75, 0},  {18, 23, 0}, {19, 73, 0},
    {21, 25, 0}, {28, 87, 0}, {31, 86, 0},  {35, 95, 0}, {51, 185, 0},
};

/* These have one source, or are inferred. */
static const numbering unverified[] = {
    {8, 66, 0},   {11, 89, 0}, {12, 67, 0}, {13, 68, 0}, {15, 70, 0}, {17, 22, 0}, {20, 21, 0},
    {22, 21, 2},  {23, 25, 2}, {24, 23, 2}, {25, 24, 0}, {26, 26, 0}, {27, 85, 0}, {29, 72, 0},
    {30, 92, 0},  {32, 18, 0}, {33, 93, 0}, {34, 94, 0}, {36, 19, 0}, {37, 76, 0}, {38, 88, 0},
    {39, 118, 0}, {40, 33, 0}, {42, 48, 0}, {43, 80, 0}, {44, 82, 0}, {45, 77, 0}, {46, 97, 0},
    {47, 78, 0},  {49, 32, 0}, {50, 65, 0},
};

static bool detect(const nr_input *input) {
    return nr_starts_with(input->bytes, "TNES");
}

static bool state_mapper(nr_cart *cart, unsigned number, const numbering *table, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (table[i].tnes != number)
            continue;
        NR_STATE(cart, MAPPER, table[i].mapper);
        if (table[i].submapper)
            nr_cart_state(cart, NESROM_FIELD_SUBMAPPER, table[i].submapper, NR_SOURCE_ASSUMED);
        return true;
    }
    return false;
}

static nr_open_result read_tnes(nr_cart *cart, const nr_input *input, nr_error *error) {
    const uint8_t *b = input->bytes.data;
    if (input->bytes.size < HEADER_SIZE)
        return nr_broken(
            error, input->bytes.size,
            "the file ends at offset %zu, inside the TNES header; look for a whole copy",
            input->bytes.size);
    if (b[4] == DISK_SYSTEM)
        return nr_not_a_cart(error, "disk",
                             "this TNES file holds a Famicom Disk System disk, not a cartridge; "
                             "use a tool for FDS disks");
    if (state_mapper(cart, b[4], unverified, NR_COUNT(unverified))) {
        cart->image.header.assumed |= NR_BIT(MAPPER);
    } else if (!state_mapper(cart, b[4], verified, NR_COUNT(verified))) {
        nr_needs_mapper(cart, "TNES mapper %u (offset 4) has no known iNES number", b[4]);
    }
    NR_STATE(cart, PRG_ROM, b[5] * NR_KIB(8));
    NR_STATE(cart, CHR_ROM, b[6] * NR_KIB(8));
    NR_STATE(cart, MIRRORING, b[8] == 2);
    NR_STATE(cart, BATTERY, b[9] == 1);
    NR_STATE(cart, TRAINER, false);
    if (b[7] == 1 || b[9] != 1) {
        NR_STATE(cart, PRG_RAM, b[7] == 1 && b[9] != 1 ? NR_KIB(8) : 0);
        NR_STATE(cart, PRG_NVRAM, b[9] == 1 ? NR_KIB(8) : 0);
    }
    cart->body = nr_skip(input->bytes, HEADER_SIZE);
    return nr_require_whole(cart, HEADER_SIZE, error);
}

const nr_container nr_tnes = {"tnes", "TNES", ".tnes", detect, .read = read_tnes};
