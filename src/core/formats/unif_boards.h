/* UNIF names a board where iNES gives a number. The rows are in data/unif_boards.inc. */
#ifndef NR_FORMATS_UNIF_BOARDS_H
#define NR_FORMATS_UNIF_BOARDS_H

#include <nesrom/header.h>

typedef struct nr_unif_board {
    char prefix[5], name[27];
    int32_t mapper, submapper, prg_ram, chr_ram;
    bool four_screen, fceux;
    /* Optional in a row. */
    bool chr_ram_beside_rom; /* has its CHR-RAM even with CHR-ROM, unlike most of its mapper */
    bool read_only;          /* too special a board to be named for a header */
    uint32_t min_prg_kib;    /* from this size on, the name means this row and not its plain one */
} nr_unif_board;

/* Whatever the prefix, revision suffix, letter case and stray spaces. NULL for an unknown name. */
const nr_unif_board *nr_unif_board_named(const char *name);
/* What the name of `board` means in a file with `prg` bytes of PRG-ROM. */
const nr_unif_board *nr_unif_board_sized(const nr_unif_board *board, uint64_t prg);
/* The board that says most of what the header does. NULL where the mapper has none. */
const nr_unif_board *nr_unif_board_for(const nesrom_header *header);

#endif
