#include "core/boards/boards.h"

#include <stdlib.h>

enum {
    SWITCHED = NR_BOARD_SWITCHED,
    ONE_SCREEN = NR_BOARD_ONE_SCREEN,
    FIXED = NR_BOARD_FIXED,
    FOUR_OPTION = NR_BOARD_FOUR_OPTION,
    FOUR_ALWAYS = NR_BOARD_FOUR_ALWAYS,
    ALT_UNROM512 = NR_BOARD_ALT_UNROM512,
    ALT_CIRAM = NR_BOARD_ALT_CIRAM,
    FLASH = NR_BOARD_FLASH,
    INTERNAL_SAVE = NR_BOARD_INTERNAL_SAVE,
    EEPROM = NR_BOARD_EEPROM,
    CHR_SAVE = NR_BOARD_CHR_SAVE,
    NO_CHR = NR_BOARD_NO_CHR,
    MISC_ROM = NR_BOARD_MISC_ROM,
    CONFLICTS = NR_BOARD_CONFLICTS,
    VS = NR_BOARD_VS,
    MIRRORS = NR_BOARD_MIRRORS,
    DEPRECATED = NR_BOARD_DEPRECATED,
    RAM_AT_5000 = NR_BOARD_RAM_AT_5000,
    USUAL = NR_USUAL
};

static const nr_board_info boards[] = {
#include "data/boards.inc"
};

static const nr_submapper_info submappers[] = {
#include "data/submappers.inc"
};

static const nr_board_alias aliases[] = {
#include "data/board_aliases.inc"
};

static int compare_mapper(const void *key, const void *row) {
    unsigned wanted = *(const unsigned *)key, mapper = ((const nr_board_info *)row)->mapper;
    return (wanted > mapper) - (wanted < mapper);
}

const nr_board_info *nr_board(unsigned mapper) {
    /* The rows ascend, and the common numbers have no gaps. */
    if (mapper < NR_COUNT(boards) && boards[mapper].mapper == mapper)
        return &boards[mapper];
    return bsearch(&mapper, boards, NR_COUNT(boards), sizeof boards[0], compare_mapper);
}

const nr_submapper_info *nr_submapper(unsigned mapper, unsigned submapper) {
    for (size_t i = 0; i < NR_COUNT(submappers) && submappers[i].mapper <= mapper; i++)
        if (submappers[i].mapper == mapper && submappers[i].submapper == submapper)
            return &submappers[i];
    return NULL;
}

bool nr_board_has(unsigned mapper, uint32_t flags) {
    const nr_board_info *board = nr_board(mapper);
    return board && board->flags & flags;
}

const nr_board_alias *nr_board_find(nr_speller *speller) {
    for (size_t i = 0; i < NR_COUNT(aliases); i++) {
        if (nr_same_word(speller->typed, aliases[i].word))
            return &aliases[i];
        nr_speller_offer(speller, aliases[i].word);
    }
    return NULL;
}

const char *nesrom_board_name(unsigned mapper) {
    const nr_board_info *board = nr_board(mapper);
    return board ? board->name : NULL;
}
