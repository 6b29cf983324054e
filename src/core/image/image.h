/* The areas of an image. */
#ifndef NR_IMAGE_IMAGE_H
#define NR_IMAGE_IMAGE_H

#include "core/base/bytes.h"
#include "core/header/trailers.h"

#include <nesrom/hardware.h>

typedef enum nr_area {
    NR_AREA_TRAINER,
    NR_AREA_PRG,
    NR_AREA_CHR,
    NR_AREA_MISC,
    NR_AREA_TAIL,
    NR_AREA_TITLE,
    NR_AREA_COUNT
} nr_area;

nr_view nr_image_area(const nesrom_image *image, nr_area area);
/* The word that one types ("prg") and the one that one reads ("PRG-ROM"). */
const char *nr_area_name(nr_area area);
const char *nr_area_label(nr_area area);

/* The field that gives the size of NR_AREA_PRG or NR_AREA_CHR. */
static inline nesrom_field nr_area_field(nr_area area) {
    return area == NR_AREA_PRG ? NESROM_FIELD_PRG_ROM : NESROM_FIELD_CHR_ROM;
}

/* Reads a .nes file whose header, which has the signature, need not adjoin its body. */
void nr_image_read(nesrom_image *image, const uint8_t *header_bytes, nr_view body);
/* Sets the image's views and `missing` by cutting `body` as its header says. */
void nr_image_cut(nesrom_image *image, nr_view body);

bool nr_is_vs_dual(const nesrom_header *header);

/* Whether the last bank's reset vector points at what programs start with. This is a cheap hint:
 * most programs pass, and other data seldom does. */
bool nr_starts_like_program(nr_view prg);

#endif
