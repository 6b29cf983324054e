/* SHA-1 as FIPS 180-4 defines it. The databases name games by it; nothing here relies on it for
 * security. */
#include "core/base/hashes.h"

#include <string.h>

enum { BLOCK_SIZE = 64, LENGTH_SIZE = 8 };

typedef struct hasher {
    uint32_t state[5];
    uint8_t block[BLOCK_SIZE];
    size_t filled; /* bytes that wait in `block` */
} hasher;

static uint32_t rotate(uint32_t word, unsigned bits) {
    return word << bits | word >> (32 - bits);
}

/* The standard's function and constant for step `t`, added together. */
static uint32_t mix(unsigned t, uint32_t b, uint32_t c, uint32_t d) {
    if (t < 20)
        return ((b & c) | (~b & d)) + UINT32_C(0x5A827999);
    if (t < 40)
        return (b ^ c ^ d) + UINT32_C(0x6ED9EBA1);
    if (t < 60)
        return ((b & c) | (b & d) | (c & d)) + UINT32_C(0x8F1BBCDC);
    return (b ^ c ^ d) + UINT32_C(0xCA62C1D6);
}

static void compress(uint32_t state[5], const uint8_t *block) {
    uint32_t w[16]; /* the last 16 words of the schedule */
    for (unsigned t = 0; t < 16; t++, block += 4)
        w[t] = (uint32_t)block[0] << 24 | (uint32_t)block[1] << 16 | (uint32_t)block[2] << 8 |
               block[3];
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3], e = state[4];
    for (unsigned t = 0; t < 80; t++) {
        if (t >= 16)
            w[t % 16] = rotate(w[(t - 3) % 16] ^ w[(t - 8) % 16] ^ w[(t - 14) % 16] ^ w[t % 16], 1);
        uint32_t next = rotate(a, 5) + mix(t, b, c, d) + e + w[t % 16];
        e = d;
        d = c;
        c = rotate(b, 30);
        b = a;
        a = next;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
    state[4] += e;
}

static void add(hasher *h, nr_view bytes) {
    while (bytes.size) {
        nr_view piece = nr_take(&bytes, BLOCK_SIZE - h->filled);
        memcpy(h->block + h->filled, piece.data, piece.size);
        h->filled = (h->filled + piece.size) % BLOCK_SIZE;
        if (!h->filled)
            compress(h->state, h->block);
    }
}

void nr_sha1(const nr_hashes *hashes, nr_view head, nr_view rest, uint8_t digest[NR_SHA1_SIZE]) {
    if (hashes->sha1) {
        hashes->sha1(hashes->context, head, rest, digest);
        return;
    }
    hasher h = {.state = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0}};
    add(&h, head);
    add(&h, rest);

    /* A one bit, zeros, and the length in bits, which ends a block. */
    uint8_t padding[BLOCK_SIZE + LENGTH_SIZE] = {0x80};
    size_t size = (h.filled < BLOCK_SIZE - LENGTH_SIZE ? BLOCK_SIZE : 2 * BLOCK_SIZE) - h.filled;
    uint64_t bits = ((uint64_t)head.size + rest.size) * 8;
    for (unsigned i = 0; i < LENGTH_SIZE; i++)
        padding[size - 1 - i] = (uint8_t)(bits >> 8 * i);
    add(&h, (nr_view){padding, size});
    for (unsigned i = 0; i < NR_SHA1_SIZE; i++)
        digest[i] = (uint8_t)(h.state[i / 4] >> (24 - 8 * (i % 4)));
}
