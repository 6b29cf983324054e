/* Checks of the header against the board table. */
#include "core/boards/boards.h"
#include "core/lint/lint.h"

static void check_submapper(nr_lint *lint) {
    /* Submappers that are valid with one size only. */
    static const struct {
        uint16_t mapper, submapper, kib;
        bool of_ram;
    } sized[] = {{1, 1, 512, false}, {1, 2, 16, true},    {1, 4, 32, true},
                 {1, 5, 32, false},  {155, 5, 32, false}, {206, 1, 32, false}};
    const nesrom_header *header = &lint->image->header;
    unsigned mapper = header->mapper, submapper = header->submapper;
    const nr_submapper_info *variant = nr_submapper(mapper, submapper);
    if (!variant && submapper)
        nr_found(lint, NR_CHECK_UNKNOWN_SUBMAPPER, NR_SET("submapper=0"),
                 "Mapper %u has no known submapper %u. Most emulators treat it as 0.", mapper,
                 submapper);
    if (variant && variant->flags & NR_BOARD_DEPRECATED)
        nr_found(lint, NR_CHECK_DEPRECATED_SUBMAPPER,
                 variant->instead ? NR_SET(variant->instead) : NULL,
                 "Submapper %u.%u (%s) has been withdrawn. Emulators need not know it, and may "
                 "pick another version of the board.",
                 mapper, submapper, variant->name);
    for (size_t i = 0; i < NR_COUNT(sized); i++) {
        uint64_t size = sized[i].of_ram ? header->prg_ram + header->prg_nvram : header->prg_rom;
        bool fits = size == NR_KIB(sized[i].kib) ||
                    (sized[i].kib == 32 && size == NR_KIB(16) && !sized[i].of_ram);
        if (sized[i].mapper == mapper && sized[i].submapper == submapper && !fits)
            nr_found(lint, NR_CHECK_SUBMAPPER_SIZE, NR_SET("submapper=0"),
                     "Submapper %u.%u is a board with %u KiB of %s, but the header declares %s. "
                     "Emulators bank it wrongly.",
                     mapper, submapper, sized[i].kib, sized[i].of_ram ? "PRG-RAM" : "PRG-ROM",
                     nr_size(size).s);
    }
}

static void check_limit(nr_lint *lint, const nr_board_info *board, nesrom_field field,
                        uint32_t limit_kib) {
    uint64_t size = nesrom_header_get(&lint->image->header, field);
    if (!limit_kib || size <= NR_KIB(limit_kib) || size > NR_SIZE_LIMIT)
        return;
    if (lint->known_smaller)
        nr_found(lint, NR_CHECK_SIZE_EXCEEDS_MAPPER, NR_FIX(NESROM_TRIM),
                 "The %s is %s, but %s addresses only %s. It is an overdump of a known game, which "
                 "strict emulators refuse.",
                 nr_field(field)->label, nr_size(size).s, board->name,
                 nr_size(NR_KIB(limit_kib)).s);
    else
        nr_found(lint, NR_CHECK_SIZE_EXCEEDS_MAPPER, NULL,
                 "The %s is %s, but %s addresses only %s. Either the mapper is wrong, or the game "
                 "needs an emulator that goes beyond the hardware.",
                 nr_field(field)->label, nr_size(size).s, board->name,
                 nr_size(NR_KIB(limit_kib)).s);
}

static void check_nametables(nr_lint *lint, const nr_board_info *board) {
    const uint32_t has_alternative =
        NR_BOARD_FOUR_OPTION | NR_BOARD_FOUR_ALWAYS | NR_BOARD_ALT_UNROM512 | NR_BOARD_ALT_CIRAM;
    const nesrom_header *header = &lint->image->header;
    nesrom_nametables meaning = nesrom_board_nametables(header);
    bool is_nes2 = lint->image->format == NESROM_FORMAT_NES2;
    if (!header->alt_nametables) {
        /* Only NES 2.0 asks for a zero here. */
        if (is_nes2 && header->mirroring && meaning >= NESROM_NAMETABLES_ONE_SCREEN_SWITCHED)
            nr_found(lint, NR_CHECK_IGNORED_MIRRORING, NR_SET("mirroring=horizontal"),
                     "%s switches the mirroring itself, so the mirroring bit should be 0. The game "
                     "is not affected.",
                     board->name);
    } else if (header->mapper == 70 || header->mapper == 78) {
        const char *instead = header->mapper == 70 ? "mapper=152" : "submapper=3";
        nr_found(lint, NR_CHECK_LEGACY_NAMETABLES,
                 NR_SET(nr_wordf("%s alt_nametables=no", instead).s),
                 "The alternative-nametables bit is the old way to say %s. Emulators that read it "
                 "as four-screen draw the background wrongly.",
                 instead);
    } else if (!(board->flags & has_alternative) && header->console != NESROM_CONSOLE_VS) {
        nr_found(lint, NR_CHECK_UNUSUAL_NAMETABLES, NR_SET("alt_nametables=no"),
                 "The header asks for four-screen nametables, which no known %s board has. Unless "
                 "the game was made for that, it scrolls wrongly.",
                 board->name);
    }
}

void nr_lint_board(nr_lint *lint) {
    unsigned mapper = lint->image->header.mapper;
    const nr_board_info *board = nr_board(mapper);
    if (!board) {
        nr_found(lint, NR_CHECK_UNKNOWN_MAPPER, NR_SET_BY_USER("mapper", "to set the right one"),
                 "Mapper %u is not assigned to any board that nesrom knows. Unless it is new, no "
                 "emulator will run the game.",
                 mapper);
        return;
    }
    if (board->flags & NR_BOARD_DEPRECATED)
        nr_found(lint, NR_CHECK_DEPRECATED_MAPPER, board->instead ? NR_SET(board->instead) : NULL,
                 "Mapper %u (%s) %s. Some emulators do not accept it.", mapper, board->name,
                 board->instead ? "duplicates another number"
                                : "is not meant for cartridge images");
    check_submapper(lint);
    if (!nr_lint_doubts_mapper(lint)) {
        check_limit(lint, board, NESROM_FIELD_PRG_ROM, board->prg_max_kib);
        check_limit(lint, board, NESROM_FIELD_CHR_ROM, board->chr_max_kib);
    }
    check_nametables(lint, board);
}
