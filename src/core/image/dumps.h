/* What copiers and dumpers did to a ROM. */
#ifndef NR_IMAGE_DUMPS_H
#define NR_IMAGE_DUMPS_H

#include "core/base/bytes.h"

/* Whether the first 512 bytes are a copier's header, which is nearly empty, and not a trainer. */
bool nr_is_copier_header(nr_view bytes);
/* Appends the even bytes, and then the odd ones. */
void nr_deinterleave(nr_buffer *to, nr_view bytes);
/* Whether bytes without a header have a ROM's size, and a program where a PRG-ROM could end. */
bool nr_looks_like_dump(nr_view bytes);

#endif
