/* The records of an IPS patch, and what they show of the file that it was made for. */
#ifndef NR_PATCH_IPS_H
#define NR_PATCH_IPS_H

#include "core/patch/patch.h"

typedef struct nr_ips_record {
    size_t offset, length;
    nr_view bytes; /* `length` of them, or the one that fills the length */
} nr_ips_record;

/* `rest` is the patch from some record on, and `file_size` that of the file being patched. */
bool nr_ips_is_end(nr_view rest, size_t file_size);
/* False where `rest` does not start with a whole record. */
bool nr_ips_take_record(nr_view *rest, nr_ips_record *record);
/* `end` starts with "EOF". False where no size follows. */
bool nr_ips_final_size(nr_view end, size_t *size);

/* Where a patch's offsets start. */
typedef struct nr_ips_origin {
    bool headered;
    const char *reason; /* completes "since ..."; NULL where nothing shows it */
} nr_ips_origin;

/* In ips_origin.c. `body` is the unpatched game without its header. */
nr_ips_origin nr_ips_find_origin(const nr_patch *patch, nr_view body);

#endif
