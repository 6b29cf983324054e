/* A deflate stream is a row of blocks. Each has a head, which gives its Huffman codes, and then
 * symbols, each of which is a byte or a copy of earlier bytes. The new stream is
 *
 *     the new beginning, compressed afresh, in blocks of its own;
 *     the head of the old block in which the cut lies;
 *     the old stream from the symbol at the cut to its end.
 *
 * This uses zlib, since libdeflate can neither stop within a stream nor leave one open. */
#include "host/archive/splice.h"

#include "host/archive/zlib_deflate.h"

#include <stdlib.h>

/* The parts of z_stream.data_type after inflate(). */
enum { UNUSED_BITS = 63, BLOCK_ENDED = 128, HEAD_ENDED = 256 };

/* Places in the old stream, in bits. */
typedef struct cut {
    uint64_t head_start, head_end, symbol;
    size_t bytes_before; /* that the stream gives before that symbol */
} cut;

static uint64_t bits_read(const z_stream *stream) {
    return (uint64_t)stream->total_in * 8 - ((unsigned)stream->data_type & UNUSED_BITS);
}

/* Inflates until the output is full, and notes the last head on the way. */
static bool inflate_to_cut(z_stream *stream, cut *found) {
    while (stream->avail_out) {
        int status = inflate(stream, Z_TREES);
        /* zlib reports "no progress" for a step that took only bits it had read before. */
        bool took_a_step = stream->data_type & (BLOCK_ENDED | HEAD_ENDED);
        if (status != Z_OK && !(status == Z_BUF_ERROR && took_a_step))
            return false;
        if (stream->data_type & BLOCK_ENDED)
            found->head_start = bits_read(stream);
        if (stream->data_type & HEAD_ENDED)
            found->head_end = bits_read(stream);
    }
    /* Negative outside a compressed block. Else it has the bits that were read of the symbol under
     * way, and below them, the bytes that it has given. */
    long mark = inflateMark(stream);
    if (mark < 0)
        return false;
    found->symbol = bits_read(stream) - (uint64_t)(mark >> 16);
    found->bytes_before = stream->total_out - (size_t)(mark & 0xFFFF);
    return found->head_start < found->head_end && found->head_end <= found->symbol;
}

static bool find_cut(nr_view packed, size_t length, cut *found) {
    uint8_t *space = malloc(length);
    z_stream stream = {packed.data, (uInt)packed.size, .next_out = space,
                       .avail_out = (uInt)length};
    *found = (cut){0};
    bool is_open = space && inflateInit2(&stream, NR_ZLIB_RAW) == Z_OK;
    bool has_cut = is_open && inflate_to_cut(&stream, found);
    if (is_open)
        inflateEnd(&stream);
    free(space);
    return has_cut;
}

/* Deflate fills each byte from its lowest bit. `to` must be zero from bit `at` on. */
static void copy_bits(uint8_t *to, uint64_t at, const uint8_t *from, uint64_t start, uint64_t end) {
    for (; start < end && at % 8; start++, at++)
        to[at / 8] |= (from[start / 8] >> start % 8 & 1) << at % 8;
    /* Whole bytes, each made of two of the source's. */
    size_t whole = end - start > 8 ? (size_t)((end - start - 1) / 8) : 0;
    const uint8_t *restrict source = from + start / 8;
    uint8_t *restrict target = to + at / 8;
    unsigned shift = start % 8;
    for (size_t i = 0; i < whole; i++)
        target[i] = (uint8_t)(source[i] >> shift | source[i + 1] << (8 - shift));
    for (start += 8 * (uint64_t)whole, at += 8 * (uint64_t)whole; start < end; start++, at++)
        to[at / 8] |= (from[start / 8] >> start % 8 & 1) << at % 8;
}

bool nr_splice(nr_view bytes, size_t length, nr_view old_packed, nr_buffer *packed) {
    cut at;
    if (!find_cut(old_packed, length, &at) ||
        !nr_zlib_deflate(nr_slice(bytes, 0, at.bytes_before), Z_DEFAULT_COMPRESSION, Z_SYNC_FLUSH,
                         packed))
        return false;
    uint64_t head_bits = at.head_end - at.head_start, end = (uint64_t)old_packed.size * 8;
    size_t beginning = packed->size;
    nr_buffer_fill(packed, 0, (size_t)((head_bits + end - at.symbol + 7) / 8));
    if (packed->failed)
        return false;
    copy_bits(packed->data + beginning, 0, old_packed.data, at.head_start, at.head_end);
    copy_bits(packed->data + beginning, head_bits, old_packed.data, at.symbol, end);
    return true;
}
