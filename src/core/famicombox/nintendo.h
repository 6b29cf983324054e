/* The Nintendo header at CPU $FFE0-$FFF9. */
#ifndef NR_FAMICOMBOX_NINTENDO_H
#define NR_FAMICOMBOX_NINTENDO_H

#include "core/base/error.h"

#include <nesrom/image.h>

#define NR_NINTENDO_ADDRESS 0xFFE0U
/* The header and the vectors, which end a bank. */
#define NR_NINTENDO_BLOCK 32U
#define NR_NINTENDO_TITLE_SIZE 16U

/* Offsets from $FFE0. Checksums are big-endian. */
enum {
    NR_NINTENDO_PRG_SUM = 0x10,
    NR_NINTENDO_CHR_SUM = 0x12,
    NR_NINTENDO_SIZES = 0x14,
    NR_NINTENDO_BOARD = 0x15,
    NR_NINTENDO_ENCODING = 0x16,
    NR_NINTENDO_LENGTH = 0x17,
    NR_NINTENDO_LICENSEE = 0x18,
    NR_NINTENDO_VALIDATION = 0x19,
    NR_NINTENDO_SIZE = 0x1A
};

typedef enum nr_nintendo_board {
    NR_NINTENDO_NROM,
    NR_NINTENDO_CNROM,
    NR_NINTENDO_UNROM,
    NR_NINTENDO_GNROM,
    NR_NINTENDO_MMC,
    NR_NINTENDO_OTHER
} nr_nintendo_board;

enum { NR_NINTENDO_ASCII = 1, NR_NINTENDO_JIS = 2 };

typedef struct nr_nintendo {
    const uint8_t *bytes;
    nr_word title; /* UTF-8; empty where there is none */
    unsigned prg_sum, chr_sum;
    unsigned prg_code, chr_code; /* of the sizes; both count only where `sized` */
    bool sized, chr_ram;
    nr_nintendo_board board; /* NR_NINTENDO_OTHER where it is padding */
    nesrom_mirroring mirroring;
    unsigned licensee;
    bool valid; /* $FFF2-$FFF9 sum to 0 */
} nr_nintendo;

/* Reads the header that ends `bank`, and says whether it is plausibly one. */
bool nr_nintendo_read(nr_view bank, size_t prg_size, nr_nintendo *header);
/* The header of the last bank, or else that of the first 32 KiB. */
bool nr_nintendo_find(nr_view prg, nr_nintendo *header);

/* The 8-bit sum of $FFF2-$FFF9, given the bytes from $FFE0. */
unsigned nr_nintendo_validation(const uint8_t *bytes);
/* The 16-bit sum of some bytes. */
unsigned nr_nintendo_sum(nr_view bytes);

/* The smallest size code that covers a size. */
unsigned nr_nintendo_prg_code(uint64_t size);
unsigned nr_nintendo_chr_code(uint64_t size);
uint32_t nr_nintendo_prg_size(unsigned code);
/* CHR code 3 is 64 or 128 KiB: this gives 128, and the text both. */
uint32_t nr_nintendo_chr_size(unsigned code);
nr_word nr_nintendo_chr_text(const nr_nintendo *header);
const char *nr_nintendo_board_name(nr_nintendo_board board);
/* NULL where the code is not known. */
const char *nr_nintendo_licensee(unsigned code);

/* In title.c: the title field as UTF-8, and UTF-8 as a title of 2 to 16 bytes. */
nr_word nr_nintendo_title_decode(const uint8_t *bytes);
bool nr_nintendo_title_encode(const char *text, nr_word *title, unsigned *encoding,
                              nr_error *error);

#endif
