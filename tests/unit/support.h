/* cmocka, and seeded random cartridges. */
#ifndef TESTS_UNIT_SUPPORT_H
#define TESTS_UNIT_SUPPORT_H

#include "core/header/codec.h"
#include "core/repair/repair.h"
#include "host/hashes.h"

#include <nesrom/nesrom.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

static uint64_t random_state = 0x4E45531A;

static inline uint32_t random_below(uint32_t limit) {
    random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((random_state >> 32) * limit >> 32);
}

static inline void random_fill(uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)random_below(256);
}

/* Mostly small sizes and sparse later bytes, so that every generation comes up. */
static inline void random_header_bytes(uint8_t *bytes) {
    static const uint8_t magic[4] = NR_MAGIC;
    unsigned density = random_below(8);
    random_fill(bytes, NESROM_HEADER_SIZE);
    memcpy(bytes, magic, sizeof magic);
    for (unsigned i = 7; i < NESROM_HEADER_SIZE; i++)
        bytes[i] = random_below(7) < density ? bytes[i] : 0;
    if (random_below(8)) {
        bytes[4] %= 3;
        bytes[5] %= 3;
    }
    if (random_below(2)) {
        bytes[7] = (bytes[7] & 0xF3) | (random_below(3) ? 8 : 0);
        bytes[9] = random_below(8) ? 0 : bytes[9];
    }
}

#define RANDOM_FILE_MAX NR_KIB(96)

/* A file near its declared size, valid until the next call. */
static inline nr_view random_file(void) {
    static const int off_by[] = {0, 0, 0, 0, 1, -1, 127, 128, 512, -512, 4096, -4096, 8192, 8224};
    static uint8_t bytes[RANDOM_FILE_MAX];
    if (!bytes[0])
        random_fill(bytes, sizeof bytes);
    random_header_bytes(bytes);
    long size = 16L + (bytes[6] & 4 ? 512 : 0) + bytes[4] * 16384L + bytes[5] * 8192L +
                off_by[random_below(NR_COUNT(off_by))];
    return (nr_view){bytes, (size_t)NR_MIN(NR_MAX(size, 16), (long)sizeof bytes)};
}

static inline void open_cart(nr_arena *arena, nr_cart *cart, nr_view bytes) {
    nr_error error = nr_error_in(arena);
    if (nr_cart_open(cart, &(nr_input){arena, bytes, .hashes = &nr_host_hashes}, &error) !=
        NR_OPENED)
        fail_msg("%s", error.message);
}

#endif
