#include "host/archive/zlib_deflate.h"

/* zlib's usual one, which a TorrentZip demands. */
#define MEMORY_LEVEL 8
/* deflateBound() leaves no room for a flush. */
#define FLUSH_BYTES 16

bool nr_zlib_deflate(nr_view bytes, int level, int flush, nr_buffer *packed) {
    z_stream stream = {bytes.data, .avail_in = (uInt)bytes.size};
    packed->size = 0;
    if (deflateInit2(&stream, level, Z_DEFLATED, NR_ZLIB_RAW, MEMORY_LEVEL, Z_DEFAULT_STRATEGY) !=
        Z_OK)
        return false;
    stream.avail_out = (uInt)deflateBound(&stream, stream.avail_in) + FLUSH_BYTES;
    stream.next_out = nr_buffer_grow(packed, stream.avail_out);
    int success = flush == Z_FINISH ? Z_STREAM_END : Z_OK;
    bool done = stream.next_out && deflate(&stream, flush) == success && stream.avail_out;
    packed->size = stream.total_out;
    deflateEnd(&stream);
    return done;
}
