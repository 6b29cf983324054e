/* The catalogue that is compiled in. Its tables hold offsets and no pointers, so that the program
 * starts without relocating them. */
#include "core/catalog/databases.h"
#include "core/header/codec.h"

#include <string.h>

#define CATALOGUE_DATE(date)

#define GAME(crc, name, chips, ...) char at_##crc[sizeof(name "\0" chips)];
typedef struct texts {
#include "data/catalogue.inc"
} texts;
#undef GAME

#define GAME(crc, name, chips, ...) name "\0" chips,
static const texts all_texts = {
#include "data/catalogue.inc"
};
#undef GAME

#define GAME(crc, ...) crc,
static const uint32_t crcs[] = {
#include "data/catalogue.inc"
};
#undef GAME

static const nesrom_field columns[] = {
    NESROM_FIELD_PRG_ROM,        NESROM_FIELD_CHR_ROM,   NESROM_FIELD_MAPPER,
    NESROM_FIELD_SUBMAPPER,      NESROM_FIELD_PRG_RAM,   NESROM_FIELD_PRG_NVRAM,
    NESROM_FIELD_CHR_RAM,        NESROM_FIELD_CHR_NVRAM, NESROM_FIELD_MIRRORING,
    NESROM_FIELD_ALT_NAMETABLES, NESROM_FIELD_BATTERY,   NESROM_FIELD_CONSOLE,
    NESROM_FIELD_TIMING,         NESROM_FIELD_EXPANSION,
};

#define GAME(crc, name, chips, ...) {offsetof(texts, at_##crc), {__VA_ARGS__}},
static const struct {
    uint32_t text;
    int32_t values[NR_COUNT(columns)];
} rows[] = {
#include "data/catalogue.inc"
};
#undef GAME

#undef CATALOGUE_DATE
#define CATALOGUE_DATE(date) static const char catalogue_date[] = date;
#define GAME(...)
#include "data/catalogue.inc"

static uint32_t crc32_at(const nr_source *source, uint32_t index) {
    (void)source;
    return crcs[index];
}

/* The first two columns are the ROMs' sizes. */
static bool may_have_rom(const nr_source *source, uint32_t index, unsigned rom, size_t size,
                         uint32_t crc32) {
    (void)source, (void)crc32;
    return (size_t)rows[index].values[rom] == size;
}

static void game_at(const nr_source *source, uint32_t index, nr_game *game) {
    (void)source;
    const char *name = (const char *)&all_texts + rows[index].text;
    *game =
        (nr_game){name, .crc32 = crcs[index], .hashed = NR_HASHED_CHIPS,
                  .chips = name + strlen(name) + 1, .known = NR_BIT(TRAINER) | NR_BIT(MISC_ROMS)};
    for (size_t i = 0; i < NR_COUNT(columns); i++) {
        if (rows[index].values[i] >= 0) {
            nr_header_set(&game->header, columns[i], (uint64_t)rows[index].values[i]);
            game->known |= NESROM_FIELD_BIT(columns[i]);
        }
    }
    game->size = (uint32_t)(game->header.prg_rom + game->header.chr_rom);
    /* A few boards have chips whose sum no header can state. */
    if (nr_fit_up(NESROM_FIELD_PRG_ROM, game->header.prg_rom) +
            nr_fit_up(NESROM_FIELD_CHR_ROM, game->header.chr_rom) !=
        game->size)
        game->known = 0;
}

nr_source nr_built_in_source(void) {
    return (nr_source){NR_KIND_BUILT_IN,
                       "built-in",
                       nr_wordf("%s", catalogue_date),
                       nr_wordf("built-in (MAME %s)", catalogue_date),
                       .count = NR_COUNT(crcs),
                       .crc32_at = crc32_at,
                       .game_at = game_at,
                       .may_have_rom = may_have_rom};
}
