/* Deflating with zlib, for what libdeflate cannot do: give zlib's very bytes, or leave a stream
 * open. */
#ifndef NR_HOST_ARCHIVE_ZLIB_DEFLATE_H
#define NR_HOST_ARCHIVE_ZLIB_DEFLATE_H

#include "core/base/bytes.h"

#define ZLIB_CONST
#include <zlib.h>

/* zlib's "window bits" for a stream with no wrapper, as a zip has it. */
#define NR_ZLIB_RAW (-15)

/* Replaces the contents of `packed`. `flush` is Z_FINISH for a whole stream, or Z_SYNC_FLUSH for
 * blocks that end on a whole byte, of which none is marked as the last. It fails only for lack of
 * memory. */
bool nr_zlib_deflate(nr_view bytes, int level, int flush, nr_buffer *packed);

#endif
