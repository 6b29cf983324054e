/* Gives a deflate stream a new beginning, and keeps the rest of it as it is compressed. */
#ifndef NR_HOST_ARCHIVE_SPLICE_H
#define NR_HOST_ARCHIVE_SPLICE_H

#include "core/base/bytes.h"

/* Replaces the contents of `packed` with a stream that takes about the first `length` bytes from
 * `bytes`, and the others from `old_packed`. False where the old stream cannot be cut there.
 *
 * The result must be tested. It is wrong if the old stream's rest copies from bytes that have
 * changed, or has a stored block, which no longer starts on a whole byte. It may also end in a
 * spare byte. */
bool nr_splice(nr_view bytes, size_t length, nr_view old_packed, nr_buffer *packed);

#endif
