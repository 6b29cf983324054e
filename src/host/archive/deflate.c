#include "host/archive/deflate.h"

#include "host/archive/splice.h"
#include "host/archive/zlib_deflate.h"
#include "host/file.h"

#include <libdeflate.h>
#include <stdlib.h>

/* Its streams are a little smaller than those of `zip`, in less than half the time. */
#define LEVEL 5

/* Returns how much of `packed` the stream takes, or 0 unless it gives exactly `size` bytes. */
static size_t inflate_exactly(nr_view packed, uint8_t *bytes, size_t size) {
    size_t used = 0;
    struct libdeflate_decompressor *inflater = nr_must(libdeflate_alloc_decompressor());
    bool whole = libdeflate_deflate_decompress_ex(inflater, packed.data, packed.size, bytes, size,
                                                  &used, NULL) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(inflater);
    return whole ? used : 0;
}

bool nr_inflate(nr_view packed, uint8_t *bytes, size_t size) {
    return inflate_exactly(packed, bytes, size) != 0;
}

/* Also drops what follows the end of the stream. */
static bool gives_back(nr_buffer *packed, nr_view bytes) {
    uint8_t *again = malloc(bytes.size + 1);
    packed->failed |= !again;
    if (!packed->failed)
        packed->size = inflate_exactly(nr_buffer_view(packed), again, bytes.size);
    bool same = !packed->failed && packed->size && nr_equal((nr_view){again, bytes.size}, bytes);
    free(again);
    return same;
}

bool nr_deflate(nr_view bytes, nr_buffer *packed) {
    struct libdeflate_compressor *deflater = nr_must(libdeflate_alloc_compressor(LEVEL));
    packed->size = 0;
    if (nr_buffer_grow(packed, libdeflate_deflate_compress_bound(deflater, bytes.size)))
        packed->size = libdeflate_deflate_compress(deflater, bytes.data, bytes.size, packed->data,
                                                   packed->size);
    libdeflate_free_compressor(deflater);
    return gives_back(packed, bytes);
}

bool nr_deflate_for_torrentzip(nr_view bytes, nr_buffer *packed) {
    if (!nr_zlib_deflate(bytes, Z_BEST_COMPRESSION, Z_FINISH, packed))
        packed->failed = true;
    return gives_back(packed, bytes);
}

bool nr_deflate_new_header(nr_view bytes, nr_view old_packed, nr_buffer *packed) {
    /* A copy reaches back 32 KiB at most, so none behind the last of these can come from the
     * header. Most streams have their last such copy much earlier. */
    static const size_t lengths[] = {NR_KIB(2), NR_KIB(8), NR_KIB(33)};
    /* With less left to keep, libdeflate is as fast on the whole. */
    enum { LEAST_TIMES_AS_LONG = 3 };
    for (size_t i = 0; i < NR_COUNT(lengths) && bytes.size >= LEAST_TIMES_AS_LONG * lengths[i]; i++)
        if (nr_splice(bytes, lengths[i], old_packed, packed) && gives_back(packed, bytes))
            return true;
    return false;
}
