/* What each of the header's 128 bits is for. */
#ifndef NR_HEADER_BITMAP_H
#define NR_HEADER_BITMAP_H

#include "core/header/fields.h"

#include <nesrom/image.h>

/* A bit's owner is a nesrom_field or one of these. */
enum {
    NR_OWNER_MAGIC = NR_FIELD_COUNT,
    NR_OWNER_FORMAT,
    NR_OWNER_BUS_CONFLICTS,
    NR_OWNER_RESERVED,
    NR_OWNER_JUNK
};

/* Neighbouring bits of one byte with one owner. */
typedef struct nr_bit_run {
    nr_span span;
    unsigned owner;
    nr_word meaning;
} nr_bit_run;

typedef void nr_bit_run_fn(const nr_bit_run *run, void *context);

/* Reports the runs in order, each byte from its high bits down. */
void nr_bit_runs(const nesrom_image *image, nr_bit_run_fn *report, void *context);
/* The bits of a byte that are set although they have no meaning. */
unsigned nr_reserved_bits(const nesrom_image *image, unsigned byte);

#endif
