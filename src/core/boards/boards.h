/* What is known about each mapper number. The rows are in data/boards.inc. */
#ifndef NR_BOARDS_BOARDS_H
#define NR_BOARDS_BOARDS_H

#include "core/base/text.h"

#include <nesrom/hardware.h>

enum {
    NR_BOARD_SWITCHED = 1 << 0,      /* the mapper controls the nametables: bit 0 is ignored */
    NR_BOARD_ONE_SCREEN = 1 << 1,    /* it can only choose between the two one-screen layouts */
    NR_BOARD_FIXED = 1 << 2,         /* a submapper with solder pads, on a switched board */
    NR_BOARD_FOUR_OPTION = 1 << 3,   /* a four-screen version exists, which bit 3 marks */
    NR_BOARD_FOUR_ALWAYS = 1 << 4,   /* four-screen whatever bit 3 says */
    NR_BOARD_ALT_UNROM512 = 1 << 5,  /* bit 3: one-screen, or with bit 0 four-screen */
    NR_BOARD_ALT_CIRAM = 1 << 6,     /* bit 3: one fixed screen, which bit 0 chooses */
    NR_BOARD_FLASH = 1 << 7,         /* saves by rewriting its PRG flash */
    NR_BOARD_INTERNAL_SAVE = 1 << 8, /* can save in mapper memory that no header counts */
    NR_BOARD_EEPROM = 1 << 9,        /* its PRG memory exists only where the game saves */
    NR_BOARD_CHR_SAVE = 1 << 10,     /* half its CHR-RAM is battery-backed */
    NR_BOARD_NO_CHR = 1 << 11,       /* needs neither CHR-ROM nor CHR-RAM */
    NR_BOARD_MISC_ROM = 1 << 12,     /* has a use for a misc ROM */
    NR_BOARD_CONFLICTS = 1 << 13,    /* submappers 1 and 2 are without and with bus conflicts */
    NR_BOARD_VS = 1 << 14,           /* Vs. System games use it */
    NR_BOARD_MIRRORS = 1 << 15,      /* plain address lines: a smaller ROM repeats */
    NR_BOARD_DEPRECATED = 1 << 16,
    NR_BOARD_RAM_AT_5000 = 1 << 17, /* 4 KiB more of PRG-RAM, which holds no saves */
};

/* The general rule: 8 KiB of PRG-RAM, and 8 KiB of CHR-RAM where there is no CHR-ROM. */
#define NR_USUAL (-1)

typedef struct nr_board_info {
    uint16_t mapper;
    const char *name;
    uint32_t flags;
    uint32_t prg_max_kib, chr_max_kib; /* what the hardware addresses; 0 where unknown */
    int32_t prg_ram, chr_ram;          /* usual bytes, or NR_USUAL */
    uint32_t chr_ram_beside_rom;
    const char *instead; /* the `set` arguments that replace a deprecated number, or NULL */
} nr_board_info;

typedef struct nr_submapper_info {
    uint16_t mapper;
    uint8_t submapper;
    const char *name;
    uint32_t flags; /* its nametable flags replace the board's */
    const char *instead;
} nr_submapper_info;

typedef struct nr_board_alias {
    const char *word;
    uint16_t mapper;
    uint8_t submapper;
} nr_board_alias;

/* NULL where the number is not assigned. */
const nr_board_info *nr_board(unsigned mapper);
const nr_submapper_info *nr_submapper(unsigned mapper, unsigned submapper);
bool nr_board_has(unsigned mapper, uint32_t flags);
/* The board that `speller->typed` names; failing that, the speller has seen every name. */
const nr_board_alias *nr_board_find(nr_speller *speller);

/* Gives the submapper and RAM fields that are marked assumed the board's usual values. */
void nr_board_assume(nesrom_header *header);

const char *nr_nametables_text(nesrom_nametables nametables);
/* Where the battery bit is set: the memory that the game saves to. */
const char *nr_save_memory(const nesrom_header *header);

#endif
