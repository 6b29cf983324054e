#include "core/image/chips.h"

#include <string.h>

/* What follows the family ("27C", "39SF") gives the capacity. */
static const struct {
    const char *digits;
    uint16_t kib;
} capacities[] = {
    {"16", 2},     {"32", 4},     {"64", 8},     {"128", 16},   {"256", 32},   {"512", 64},
    {"010", 128},  {"100", 128},  {"101", 128},  {"001", 128},  {"1001", 128}, {"020", 256},
    {"002", 256},  {"2001", 256}, {"040", 512},  {"004", 512},  {"4001", 512}, {"080", 1024},
    {"801", 1024}, {"160", 2048}, {"016", 2048}, {"322", 4096}, {"032", 4096},
};

static bool part_size(const char *text, uint64_t *size) {
    static const char digits[] = "0123456789";
    text += strcspn(text, digits);
    if (strspn(text, digits) < 2 || !strchr("234", text[0]) || !strchr("789", text[1]))
        return false;
    text += 2;
    text += strcspn(text, digits);
    for (size_t i = 0; i < NR_COUNT(capacities); i++) {
        size_t length = strlen(capacities[i].digits);
        if (strspn(text, digits) == length && strncmp(text, capacities[i].digits, length) == 0) {
            *size = NR_KIB(capacities[i].kib);
            return true;
        }
    }
    return false;
}

bool nr_chip_size(const char *text, uint64_t *size) {
    return (nr_parse_number(text, true, size) && nr_is_power_of_two(*size) &&
            *size <= NR_SIZE_LIMIT) ||
           part_size(text, size);
}

bool nr_chip_aligns_end(const nesrom_header *header, size_t chip_size) {
    return (header->mapper == 0 || header->prg_rom < NR_KIB(32)) && header->prg_rom &&
           header->prg_rom < chip_size && chip_size % header->prg_rom;
}

void nr_chip_fill(nr_buffer *chip, nr_view rom, size_t size, bool at_end) {
    uint8_t *bytes = nr_buffer_grow(chip, size);
    if (!bytes)
        return;
    memset(bytes, 0xFF, size);
    memcpy(bytes + (at_end ? size - rom.size : 0), rom.data, rom.size);
    for (size_t used = rom.size; !at_end && used < size;) {
        size_t last = NR_MIN(used & (~used + 1), size - used);
        memcpy(bytes + used, bytes + used - last, last);
        used += last;
    }
}
