/* The sizes of what may follow the ROMs: a title, and the PlayChoice-10's chips. The decoder needs
 * them to read a header by the size of its file. */
#ifndef NR_HEADER_TRAILERS_H
#define NR_HEADER_TRAILERS_H

#include "core/base/bytes.h"

#define NR_TITLE_SIZE 128

static inline bool nr_is_title_size(uint64_t size) {
    return size == NR_TITLE_SIZE || size == NR_TITLE_SIZE - 1;
}

#define NR_INST_ROM_SIZE 8192U
#define NR_PROM_SIZE 16U
#define NR_PLAYCHOICE_SIZE (NR_INST_ROM_SIZE + 2 * NR_PROM_SIZE)

/* How much of the `extra` bytes behind a PlayChoice-10 game's CHR is INST-ROM and PROMs. Older
 * images end after the INST-ROM. */
size_t nr_playchoice_size(uint64_t extra);
/* How many of the three chips that many bytes hold. */
unsigned nr_playchoice_chips(size_t size);

#endif
