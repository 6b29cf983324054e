/* Sets of header fields, as bits of a uint32_t. */
#ifndef NR_BASE_FIELD_SETS_H
#define NR_BASE_FIELD_SETS_H

#include <nesrom/header.h>

#define NR_FIELD_COUNT (NESROM_FIELD_EXPANSION + 1)

#define NR_BIT(name) NESROM_FIELD_BIT(NESROM_FIELD_##name)
#define NR_ALL_FIELDS (NESROM_FIELD_BIT(NR_FIELD_COUNT) - 1)
#define NR_ROM_FIELDS (NR_BIT(PRG_ROM) | NR_BIT(CHR_ROM))
#define NR_PRG_RAM_FIELDS (NR_BIT(PRG_RAM) | NR_BIT(PRG_NVRAM))
#define NR_CHR_RAM_FIELDS (NR_BIT(CHR_RAM) | NR_BIT(CHR_NVRAM))
#define NR_RAM_FIELDS (NR_PRG_RAM_FIELDS | NR_CHR_RAM_FIELDS)
#define NR_VS_FIELDS (NR_BIT(VS_PPU) | NR_BIT(VS_HARDWARE))
#define NR_NAMETABLE_FIELDS (NR_BIT(MIRRORING) | NR_BIT(ALT_NAMETABLES))
/* What bytes 4 to 6 state in every generation. */
#define NR_BASIC_FIELDS                                                                            \
    (NR_BIT(MAPPER) | NR_ROM_FIELDS | NR_NAMETABLE_FIELDS | NR_BIT(BATTERY) | NR_BIT(TRAINER))

static inline bool nr_has(uint32_t fields, nesrom_field field) {
    return fields >> field & 1;
}

#endif
