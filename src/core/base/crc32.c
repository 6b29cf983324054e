#include "core/base/hashes.h"

/* Polynomials have x^0 in the top bit, as in the CRC's register. */
#define POLYNOMIAL UINT32_C(0xEDB88320)
#define X_TO_THE_8 UINT32_C(0x00800000)

void nr_crc32_make_tables(nr_crc32_tables *tables) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        /* Table N has the effect of a byte that N zero bytes follow. */
        for (size_t table = 0; table < NR_COUNT(tables->of); table++) {
            for (int bit = 0; bit < 8; bit++)
                crc = crc >> 1 ^ (crc & 1 ? POLYNOMIAL : 0);
            tables->of[table][byte] = crc;
        }
    }
}

uint32_t nr_crc32(const nr_hashes *hashes, uint32_t crc, nr_view bytes) {
    if (hashes->crc32)
        return hashes->crc32(hashes->context, crc, bytes);
    const uint32_t(*of)[256] = hashes->tables->of;
    size_t at = 0;
    crc = ~crc;
    for (; bytes.size - at >= 8; at += 8) {
        const uint8_t *b = bytes.data + at;
        crc = of[7][(crc ^ b[0]) & 0xFF] ^ of[6][(crc >> 8 ^ b[1]) & 0xFF] ^
              of[5][(crc >> 16 ^ b[2]) & 0xFF] ^ of[4][crc >> 24 ^ b[3]] ^ of[3][b[4]] ^
              of[2][b[5]] ^ of[1][b[6]] ^ of[0][b[7]];
    }
    for (; at < bytes.size; at++)
        crc = crc >> 8 ^ of[0][(crc ^ bytes.data[at]) & 0xFF];
    return ~crc;
}

static uint32_t multiply(uint32_t a, uint32_t b) {
    uint32_t product = 0;
    for (; a; a <<= 1) {
        product ^= a >> 31 ? b : 0;
        b = b >> 1 ^ (b & 1 ? POLYNOMIAL : 0);
    }
    return product;
}

uint32_t nr_crc32_combine(uint32_t first, uint32_t second, uint64_t second_size) {
    for (uint32_t power = X_TO_THE_8; second_size;
         second_size >>= 1, power = multiply(power, power))
        if (second_size & 1)
            first = multiply(first, power);
    return first ^ second;
}
