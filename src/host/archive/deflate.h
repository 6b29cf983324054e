/* Deflate streams, as a zip's members have them. Any thread may call these. */
#ifndef NR_HOST_ARCHIVE_DEFLATE_H
#define NR_HOST_ARCHIVE_DEFLATE_H

#include "core/base/bytes.h"

/* Whether `packed` inflates to exactly `size` bytes. */
bool nr_inflate(nr_view packed, uint8_t *bytes, size_t size);

/* These replace the contents of `packed` with a stream that was seen to inflate to `bytes`.
 * Where they fail for lack of memory, `packed->failed` is set. */
bool nr_deflate(nr_view bytes, nr_buffer *packed);
/* With the very settings that a TorrentZip demands. */
bool nr_deflate_for_torrentzip(nr_view bytes, nr_buffer *packed);
/* Much faster, for bytes that differ only in the header from those that `old_packed` holds. Some
 * streams do not allow it, and then nr_deflate() is needed. */
bool nr_deflate_new_header(nr_view bytes, nr_view old_packed, nr_buffer *packed);

#endif
