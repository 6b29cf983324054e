/* The one table of devices. */
#include "core/devices/devices.h"

#include "core/devices/mapper_lists.h"

#define REFUSES(requirement) NR_NEEDS_##requirement, NESROM_SEVERITY_ERROR
#define DOUBTS(requirement) NR_NEEDS_##requirement, NESROM_SEVERITY_WARNING
#define AT_MOST(bits, kib) .fields = (bits), .value = (kib)*1024

#define POWERPAK "NESdev wiki, PowerPak"
#define N8 "NESdev wiki, Everdrive N8"
#define N8_PRO "NESdev wiki, Everdrive N8 Pro"
#define REPORTS "user reports, Hardware-Target-Game-Database 174"
#define NOIR "README of Nt-Mini-Noir-Jailbreak at becd26f, 2026-07-03"
#define MISTER "source of NES_MiSTer at 1a58317, 2026-06-26"
#define POCKET "source of openfpga-NES at d6024b5, 2026-07-23"
#define N8_PRO_LIST "MAPROUT.BIN of edn8-pro-pub at a35aeda, 2025-01-06"
#define HAKCHI "source of hakchi2, NesGame.cs"
#define INES "NESdev wiki, iNES"

#define HAS_MAPPERS(list, where)                                                                   \
    { REFUSES(BUILT_MAPPER), "has only the mappers on its list", where, .mappers = (list) }

/* The Pocket's core is a port of MiSTer's, with the same loader. Neither refuses a ROM that is too
 * large: it loads, and misbehaves. */
#define RULES_OF_MISTERS_LOADER(where)                                                             \
    {REFUSES(SIZE_AT_MOST), "holds at most 2 MiB of PRG-ROM", where,                               \
     AT_MOST(NR_BIT(PRG_ROM), 2048)},                                                              \
        {REFUSES(SIZE_AT_MOST), "reaches at most 1 MiB of CHR-ROM", where,                         \
         AT_MOST(NR_BIT(CHR_ROM), 1024)},                                                          \
        {REFUSES(NO_TRAINER), "refuses the trainer bit", .source = (where)},                       \
        {DOUBTS(NES2_FOR_SUBMAPPER),                                                               \
         "has no database, so it needs NES 2.0 to tell submappers apart", .source = (where)},      \
        {REFUSES(CLEAN_FOR_HIGH_NIBBLE),                                                           \
         "drops the mapper's high nibble where iNES bytes 9-15 have more than the PAL bit set",    \
         .source = (where)},                                                                       \
        {REFUSES(DECLARED_CHR_RAM), "gives a NES 2.0 game only the CHR-RAM that it declares",      \
         .source = (where)},                                                                       \
    {                                                                                              \
        REFUSES(NO_MISC_ROM), "loads a misc ROM only for mapper 413", where, .mapper = 413         \
    }

/* Rules that rewrite the whole header come before those that clear a byte of it. */
static const nr_device devices[] = {
    {"powerpak",
     "The PowerPak",
     {
         {REFUSES(SIZE_AT_MOST), "holds at most 512 KiB of PRG-ROM", POWERPAK,
          AT_MOST(NR_BIT(PRG_ROM), 512)},
         {REFUSES(SIZE_AT_MOST), "holds at most 512 KiB of CHR-ROM", POWERPAK,
          AT_MOST(NR_BIT(CHR_ROM), 512)},
         {REFUSES(SIZE_AT_MOST), "has 32 KiB of PRG-RAM", POWERPAK, AT_MOST(NR_PRG_RAM_FIELDS, 32)},
         {REFUSES(SIZE_AT_MOST), "stops at 256 KiB with its stock mapper 2", POWERPAK,
          AT_MOST(NR_BIT(PRG_ROM), 256), .mapper = 2},
         {REFUSES(NO_MMC6), "lacks the MMC6 in its stock mapper 4", .source = POWERPAK},
         {REFUSES(ZERO_BYTE), "refuses a non-zero header byte 15 in its official loader",
          "NESdev wiki, NES 2.0", .value = 15},
     }},
    {"everdrive-n8",
     "The EverDrive N8",
     {
         {REFUSES(SIZE_AT_MOST), "holds at most 512 KiB of PRG-ROM", N8,
          AT_MOST(NR_BIT(PRG_ROM), 512)},
         {REFUSES(SIZE_AT_MOST), "holds at most 512 KiB of CHR-ROM", N8,
          AT_MOST(NR_BIT(CHR_ROM), 512)},
         {REFUSES(71_AS_2), "needs mapper 71 games other than Fire Hawk (71.1) labelled mapper 2",
          .source = N8},
         {DOUBTS(INES), "had no NES 2.0 support as of 2020, though that is uncertain",
          .source = REPORTS},
     }},
    {"everdrive-n8-pro",
     "The EverDrive N8 Pro",
     {
         HAS_MAPPERS(NR_N8_PRO_MAPPERS, N8_PRO_LIST),
         {REFUSES(SIZE_AT_MOST), "holds at most 8 MiB of PRG-ROM", N8_PRO,
          AT_MOST(NR_BIT(PRG_ROM), 8192)},
         {REFUSES(SIZE_AT_MOST), "holds at most 8 MiB of CHR-ROM", N8_PRO,
          AT_MOST(NR_BIT(CHR_ROM), 8192)},
         {REFUSES(SIZE_AT_MOST), "has 256 KiB of battery RAM", N8_PRO,
          AT_MOST(NR_BIT(PRG_NVRAM), 256)},
     }},
    {"nt-mini",
     "The Nt Mini (2017 jailbreak)",
     {
         {REFUSES(ZERO_BYTE), "refuses a non-zero header byte 14", REPORTS, .value = 14},
         {REFUSES(ZERO_BYTE), "refuses a non-zero header byte 15", REPORTS, .value = 15},
     }},
    {"nt-mini-noir",
     "The Nt Mini Noir",
     {
         HAS_MAPPERS(NR_NOIR_MAPPERS, NOIR),
         {REFUSES(SINGLE_VS), "has no Vs. Dual System", .source = NOIR},
         {REFUSES(SIZE_AT_MOST), "has 32 KiB of CHR-RAM", NOIR, AT_MOST(NR_BIT(CHR_RAM), 32)},
         {REFUSES(SIZE_AT_MOST), "has 64 KiB of PRG-RAM", NOIR, AT_MOST(NR_PRG_RAM_FIELDS, 64)},
         {REFUSES(NES2_FOR_VS), "needs NES 2.0 for Vs. games", .source = NOIR},
         {REFUSES(PADDED_VS), "needs 8 KiB of padding in front of a 24 KiB Vs. PRG",
          .source = NOIR},
     }},
    {"mister", "MiSTer", {HAS_MAPPERS(NR_MISTER_MAPPERS, MISTER), RULES_OF_MISTERS_LOADER(MISTER)}},
    {"pocket",
     "The Analogue Pocket",
     {HAS_MAPPERS(NR_POCKET_MAPPERS, POCKET), RULES_OF_MISTERS_LOADER(POCKET)}},
    {"nes-classic",
     "The NES Classic's installer",
     {
         {REFUSES(LISTED_MAPPER), "accepts only mappers 0-5, 7, 9, 10, 86, 87 and 184", HAKCHI,
          .mappers = "0-5, 7, 9, 10, 86, 87, 184"},
         {DOUBTS(NO_FOUR_SCREEN), "warns of four-screen games", .source = HAKCHI},
     }},
    {"ines",
     "A plain iNES loader",
     {
         {REFUSES(INES_TERMS), "takes the mapper and the sizes from bytes 4-7 alone",
          .source = INES},
         {DOUBTS(INES), "ignores what only NES 2.0 says", .source = INES},
     }},
};

const nr_device *nr_device_at(size_t index) {
    return index < NR_COUNT(devices) ? &devices[index] : NULL;
}

const char *nesrom_device_name(size_t index) {
    return index < NR_COUNT(devices) ? devices[index].name : NULL;
}

const nr_device *nr_device_named(const char *name) {
    for (size_t i = 0; name && i < NR_COUNT(devices); i++)
        if (nr_same_word(name, devices[i].name))
            return &devices[i];
    return NULL;
}

bool nr_device_lists_mappers(const nr_device *device) {
    NR_EACH_RULE (rule, device)
        if (rule->mappers)
            return true;
    return false;
}
