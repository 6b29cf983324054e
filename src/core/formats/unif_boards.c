#include "core/formats/unif_boards.h"

#include "core/boards/boards.h"

#include <string.h>

/* The last column is set by name, so that a row may leave out the members that follow it. */
#define UNIF_BOARD(prefix, name, mapper, submapper, prg_ram, chr_ram, four_screen, ...)            \
    {prefix, name, mapper, submapper, prg_ram, chr_ram, four_screen, .fceux = __VA_ARGS__},
static const nr_unif_board boards[] = {
#include "data/unif_boards.inc"
};

static const nr_unif_board *find(const char *name) {
    for (size_t i = 0; i < NR_COUNT(boards); i++)
        if (!boards[i].min_prg_kib && nr_same_word(name, boards[i].name))
            return &boards[i];
    return NULL;
}

/* Longer readings come first: "NES-NROM-128-02" is NROM-128 before it is NROM. Only numbers are
 * taken off the end, since a word there may mean another board. */
const nr_unif_board *nr_unif_board_named(const char *name) {
    nr_word word = {{0}};
    /* No board's name comes near this length, even with its prefixes and revisions. */
    memcpy(word.s, name, NR_MIN(strlen(name), sizeof word.s - 1));
    for (;;) {
        const char *start = word.s;
        for (int prefixes = 0; start && prefixes <= 2; prefixes++) {
            const nr_unif_board *board = find(start);
            if (board)
                return board;
            start = strchr(start + (*start != '\0'), '-');
        }
        char *suffix = strrchr(word.s, '-');
        if (!suffix || suffix[1 + strspn(suffix + 1, "0123456789 ")] != '\0')
            return NULL;
        *suffix = '\0';
    }
}

const nr_unif_board *nr_unif_board_sized(const nr_unif_board *board, uint64_t prg) {
    for (size_t i = 0; i < NR_COUNT(boards); i++)
        if (boards[i].min_prg_kib && prg >= NR_KIB(boards[i].min_prg_kib) &&
            !strcmp(boards[i].name, board->name))
            return &boards[i];
    return board;
}

/* Boards that differ from a neighbour only in having room for more PRG. */
static bool suits_size(const nr_unif_board *board, uint64_t prg) {
    bool large = prg > NR_KIB(board->mapper == 1 ? 256 : 128);
    bool is_large = !strcmp(board->name, "UOROM") || !strcmp(board->name, "SUROM");
    return large == is_large;
}

static int score(const nr_unif_board *board, const nesrom_header *header) {
    uint64_t prg_ram = header->prg_ram + header->prg_nvram;
    bool four_screen = nesrom_board_nametables(header) == NESROM_NAMETABLES_FOUR_SCREEN;
    bool unspecified = !header->submapper && nr_board_has(header->mapper, NR_BOARD_CONFLICTS);
    return 128 * (board->submapper == header->submapper || unspecified) +
           64 * (four_screen || !board->four_screen) +
           32 * (board->prg_ram < 0 || (uint64_t)board->prg_ram >= prg_ram) +
           16 * suits_size(board, header->prg_rom) + 8 * board->fceux +
           4 * (board->chr_ram < 0 || (uint64_t)board->chr_ram == header->chr_ram) +
           2 * (board->four_screen == four_screen) + ((uint64_t)board->prg_ram == prg_ram);
}

const nr_unif_board *nr_unif_board_for(const nesrom_header *header) {
    const nr_unif_board *best = NULL;
    for (size_t i = 0; i < NR_COUNT(boards); i++)
        if (boards[i].mapper == header->mapper && !boards[i].read_only &&
            (!best || score(&boards[i], header) > score(best, header)))
            best = &boards[i];
    return best;
}
