/* A deflate stream that gets a new header. zlib makes the streams, and judges the results. */
#include "support.h"

#include "host/archive/deflate.h"

#define ZLIB_CONST
#include <zlib.h>

enum { SIZE = 200 * 1024, RAW = -15 };

static uint8_t file[SIZE], stream[2 * SIZE], inflated[SIZE + 1];
static uint32_t seed;

static uint32_t below(uint32_t limit) {
    seed = seed * 1664525 + 1013904223;
    return (seed >> 8) % limit;
}

/* Like a ROM, it has runs of zeros, and repeats of earlier bytes that reach back to the header. */
static void make_file(void) {
    static const uint8_t header[16] = "NES\x1A\x08\0\0DiskDude!";
    memcpy(file, header, sizeof header);
    for (size_t at = 16; at < SIZE;) {
        size_t kind = below(10), from = at - 1 - below((uint32_t)NR_MIN(at, 32768));
        for (size_t end = at + 1 + below(kind ? 12 : 400); at < NR_MIN(end, SIZE); at++)
            file[at] = (uint8_t)(kind == 0 ? 0 : kind < 5 ? file[from++] : below(40));
    }
}

static nr_view deflated(int level, int memory_level, int strategy) {
    z_stream z = {file, SIZE, .next_out = stream, .avail_out = sizeof stream};
    assert_int_equal(deflateInit2(&z, level, Z_DEFLATED, RAW, memory_level, strategy), Z_OK);
    assert_int_equal(deflate(&z, Z_FINISH), Z_STREAM_END);
    deflateEnd(&z);
    return (nr_view){stream, z.total_out};
}

static void assert_holds_file(const nr_buffer *packed) {
    z_stream z = {packed->data, (uInt)packed->size, .next_out = inflated, .avail_out = SIZE + 1};
    assert_int_equal(inflateInit2(&z, RAW), Z_OK);
    assert_int_equal(inflate(&z, Z_FINISH), Z_STREAM_END);
    inflateEnd(&z);
    assert_int_equal(z.avail_in, 0);
    assert_int_equal(z.total_out, SIZE);
    assert_memory_equal(inflated, file, SIZE);
}

TEST(any_compressed_stream_takes_a_new_header_and_hardly_grows) {
    static const int strategies[] = {Z_DEFAULT_STRATEGY, Z_FIXED, Z_HUFFMAN_ONLY, Z_RLE};
    for (unsigned round = 0; round < 60; round++) {
        nr_buffer packed = {0};
        seed = round;
        make_file();
        nr_view old = deflated(1 + (int)below(9), 1 + (int)below(9), strategies[round % 4]);
        memset(file + 7, 0, 9);
        assert_true(nr_deflate_new_header((nr_view){file, SIZE}, old, &packed));
        assert_holds_file(&packed);
        assert_true(packed.size < old.size + old.size / 100);
        nr_buffer_free(&packed);
    }
}

TEST(a_stream_of_stored_blocks_is_refused_and_can_be_compressed_anew) {
    nr_buffer packed = {0};
    make_file();
    nr_view old = deflated(0, 8, Z_DEFAULT_STRATEGY);
    file[6] ^= 1;
    assert_false(nr_deflate_new_header((nr_view){file, SIZE}, old, &packed));
    assert_true(nr_deflate((nr_view){file, SIZE}, &packed));
    assert_holds_file(&packed);
    nr_buffer_free(&packed);
}

TEST(a_change_behind_the_header_is_never_lost) {
    nr_buffer packed = {0};
    make_file();
    nr_view old = deflated(6, 8, Z_DEFAULT_STRATEGY);
    file[SIZE - 1] ^= 1;
    assert_false(nr_deflate_new_header((nr_view){file, SIZE}, old, &packed));
    nr_buffer_free(&packed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_compressed_stream_takes_a_new_header_and_hardly_grows),
        cmocka_unit_test(a_stream_of_stored_blocks_is_refused_and_can_be_compressed_anew),
        cmocka_unit_test(a_change_behind_the_header_is_never_lost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
