/* Writes Nintendo headers that a FamicomBox accepts in every power-on state. */
#ifndef NR_REPAIR_STAMP_H
#define NR_REPAIR_STAMP_H

#include "core/famicombox/firmware.h"
#include "core/repair/plan.h"

typedef struct nr_stamp_options {
    const char *title;
    int licensee;   /* -1 keeps that of an earlier header, or else is 0 */
    unsigned spare; /* the CPU address of a byte that may be changed, or 0 */
    bool force;     /* overwrite what looks like code or data */
} nr_stamp_options;

bool nr_plan_stamp(nr_plan *plan, const nr_stamp_options *options, nr_error *error);

/* What the steps of stamping share. */
typedef struct nr_stamping {
    const nr_stamp_options *options;
    nr_plan *plan;
    nr_box box;
    uint8_t *prg; /* the copy that is stamped, which `box` reads */
    size_t size;
    unsigned overwritten; /* headers that were forced over code or data */
    size_t spare;         /* the offset of a free byte in the last bank, or SIZE_MAX */
} nr_stamping;

static inline void nr_stamp_byte(nr_stamping *s, size_t offset, unsigned value) {
    s->prg[offset] = (uint8_t)value;
    nr_box_forget(&s->box, offset);
}

/* In stamp_checksums.c. Both need every byte but the PRG checksums to be in place. */
bool nr_stamp_pin_mmc3(nr_stamping *s, nr_error *error);
/* Sets the checksum of each header, and whatever else that takes. */
bool nr_stamp_checksums(nr_stamping *s, size_t bank_size, nr_error *error);

#endif
