/* NesCartDB's XML, and Nestopia's, which is the same without names. They describe boards, chip by
 * chip. */
#include "core/boards/boards.h"
#include "core/formats/unif_boards.h"
#include "core/import/reader.h"

static bool is_cartridge(const char *element) {
    return nr_same_word(element, "cartridge") || nr_same_word(element, "arcade");
}

static bool is_set(const char *const *attributes, const char *name) {
    return nr_attribute_is(attributes, name, "1") || nr_attribute_is(attributes, name, "true");
}

static void begin(nr_import *import, const char *const *attributes) {
    const char *system = nr_attribute(attributes, "system");
    nr_import_begin_game(import);
    import->board = NULL;
    import->vram = 0;
    import->game.known =
        NR_ROM_FIELDS | NR_RAM_FIELDS | NR_BIT(BATTERY) | NR_BIT(TRAINER) | NR_BIT(MISC_ROMS);
    nr_import_hashes(import, nr_attribute(attributes, "crc"), nr_attribute(attributes, "sha1"));
    import->game.bad_dump = nr_attribute_is(attributes, "dump", "bad");
    if (!system)
        return;
    NR_IMPORT(import, CONSOLE,
              nr_contains(system, "VS-")          ? NESROM_CONSOLE_VS
              : nr_contains(system, "Playchoice") ? NESROM_CONSOLE_PLAYCHOICE
                                                  : NESROM_CONSOLE_NES);
    NR_IMPORT(import, TIMING,
              nr_contains(system, "PAL")     ? NESROM_TIMING_PAL
              : nr_contains(system, "Dendy") ? NESROM_TIMING_DENDY
                                             : NESROM_TIMING_NTSC);
}

static void add_memory(nr_import *import, const char *element, const char *const *attributes) {
    nesrom_header *header = &import->game.header;
    bool battery = is_set(attributes, "battery");
    uint64_t *total =
        nr_same_word(element, "prg")    ? &header->prg_rom
        : nr_same_word(element, "chr")  ? &header->chr_rom
        : nr_same_word(element, "wram") ? (battery ? &header->prg_nvram : &header->prg_ram)
        : nr_same_word(element, "vram") ? (battery ? &header->chr_nvram : &import->vram)
                                        : NULL;
    header->battery |= battery;
    /* Of a ROM in several chips, the hashes of the whole are not given. */
    if (total == &header->prg_rom || total == &header->chr_rom) {
        unsigned rom = total == &header->prg_rom ? NR_PRG : NR_CHR;
        import->game.rom[rom] = (nr_rom_hashes){0};
        if (!*total)
            nr_import_rom_hashes(import, rom, nr_attribute(attributes, "crc"),
                                 nr_attribute(attributes, "sha1"));
    }
    if (total)
        *total += nr_import_number(import, nr_attribute(attributes, "size"));
}

static void on_open(nr_import *import, const char *element, const char *const *attributes) {
    const char *text;
    if (import->depth == 1) {
        text = nr_attribute(attributes, "agent");
        import->builder.kind =
            text && nr_contains(text, "NesCartDB") ? NR_KIND_NESCARTDB : NR_KIND_NESTOPIA;
        nr_store_set_date(&import->builder, nr_attribute(attributes, "timestamp"));
    } else if (nr_same_word(element, "game")) {
        const char *region = nr_attribute(attributes, "region");
        text = nr_attribute(attributes, "name");
        nr_import_set(&import->name, text);
        if (text && region)
            nr_append(&import->name, " (%s)", region);
    } else if (is_cartridge(element)) {
        begin(import, attributes);
    } else if (nr_same_word(element, "board")) {
        if ((text = nr_attribute(attributes, "mapper")))
            NR_IMPORT(import, MAPPER, nr_import_number(import, text));
        if ((text = nr_attribute(attributes, "type")))
            import->board = nr_unif_board_named(text);
    } else if (nr_same_word(element, "pad")) {
        /* The pads name the arrangement, which is the opposite of the mirroring. */
        if (is_set(attributes, "h") != is_set(attributes, "v"))
            NR_IMPORT(import, MIRRORING, is_set(attributes, "h"));
    } else {
        add_memory(import, element, attributes);
    }
}

/* Beside CHR-ROM, a small video RAM holds more nametables, unless the board takes tiles from it. */
static void settle_video_ram(nr_import *import) {
    nr_game *game = &import->game;
    const nr_board_info *board = nr_board(game->header.mapper);
    bool nametables = game->header.chr_rom && import->vram && import->vram <= NR_KIB(4) &&
                      !(board && board->chr_ram_beside_rom);
    bool four_screen = nametables || (import->board && import->board->four_screen);
    game->header.chr_ram = nametables ? 0 : import->vram ? nr_round_up_power(import->vram) : 0;
    if (!board ||
        board->flags & (NR_BOARD_ALT_UNROM512 | NR_BOARD_ALT_CIRAM | NR_BOARD_FOUR_ALWAYS) ||
        game->header.console == NESROM_CONSOLE_VS ||
        (import->vram && !board->chr_ram_beside_rom && !nametables && game->header.chr_rom))
        return;
    NR_IMPORT(import, ALT_NAMETABLES, four_screen);
    if (four_screen || (!(game->known & NR_BIT(MIRRORING)) &&
                        board->flags & (NR_BOARD_SWITCHED | NR_BOARD_ONE_SCREEN)))
        NR_IMPORT(import, MIRRORING, NESROM_MIRRORING_HORIZONTAL);
}

static void on_close(nr_import *import, const char *element) {
    if (!is_cartridge(element))
        return;
    nr_game *game = &import->game;
    const nr_unif_board *board = import->board;
    game->size = (uint32_t)NR_MIN(game->header.prg_rom + game->header.chr_rom, UINT32_MAX);
    if (board && game->known & NR_BIT(MAPPER) && board->mapper == game->header.mapper &&
        board->submapper)
        NR_IMPORT(import, SUBMAPPER, (unsigned)board->submapper);
    if (game->known & NR_BIT(MAPPER))
        settle_video_ram(import);
    else
        game->known &= ~NR_CHR_RAM_FIELDS;
    /* Memory inside the mapper, and an EEPROM, are listed as chips without a size. */
    if (!game->header.prg_nvram &&
        (game->header.battery ||
         nr_board_has(game->header.mapper,
                      NR_BOARD_EEPROM | NR_BOARD_INTERNAL_SAVE | NR_BOARD_CHR_SAVE)))
        game->known &= ~(NR_PRG_RAM_FIELDS | (game->header.battery ? 0 : NR_BIT(BATTERY)));
    if (!game->header.chr_rom && !game->header.chr_ram)
        game->known &= ~NR_CHR_RAM_FIELDS;
    nr_import_end_game(import);
}

const nr_dialect nr_dialect_cartdb = {"database", on_open, on_close};
