/* The ways in which a file's bytes could divide into trainer, PRG and CHR. */
#ifndef NR_GUESS_LAYOUT_H
#define NR_GUESS_LAYOUT_H

#include "core/base/bytes.h"

#define NR_MAX_LAYOUTS 8
/* No board that the guesser knows holds more. This also bounds the time for the scan. */
#define NR_LARGEST_PRG NR_MIB(8)
#define NR_LARGEST_CHR NR_MIB(1)

typedef struct nr_layout {
    size_t skipped;
    nr_view trainer, prg, chr;
    nr_view tail;
    bool titled; /* the tail is a title */
    bool interleaved;
} nr_layout;

/* Returns how many there are. `scratch` holds the bytes of an interleaved one. */
unsigned nr_list_layouts(nr_view body, nr_layout layouts[NR_MAX_LAYOUTS], nr_buffer *scratch);

#endif
