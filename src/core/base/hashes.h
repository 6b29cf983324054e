/* CRC-32 and SHA-1: the caller's where it has them, and else the core's own. */
#ifndef NR_BASE_HASHES_H
#define NR_BASE_HASHES_H

#include "core/base/bytes.h"

#define NR_SHA1_SIZE 20

/* The core's own CRC-32 takes eight bytes a step, with a table for each. */
typedef struct nr_crc32_tables {
    uint32_t of[8][256];
} nr_crc32_tables;

void nr_crc32_make_tables(nr_crc32_tables *tables);

/* The functions are those of nesrom_engine_options. Without `crc32`, `tables` is needed. */
typedef struct nr_hashes {
    uint32_t (*crc32)(void *context, uint32_t crc, nr_view bytes);
    void (*sha1)(void *context, nr_view head, nr_view rest, uint8_t digest[NR_SHA1_SIZE]);
    void *context;
    const nr_crc32_tables *tables;
} nr_hashes;

/* Continues `crc`, which starts as 0. */
uint32_t nr_crc32(const nr_hashes *hashes, uint32_t crc, nr_view bytes);
/* The SHA-1 of `head`, which may be empty, followed by `rest`. */
void nr_sha1(const nr_hashes *hashes, nr_view head, nr_view rest, uint8_t digest[NR_SHA1_SIZE]);

/* The CRC-32 of two pieces, given each one's and the size of the second. Given the whole's in
 * place of the second's, it gives the second's. */
uint32_t nr_crc32_combine(uint32_t first, uint32_t second, uint64_t second_size);

#endif
