#include "host/hashes.h"

#include "host/file.h"

#include <libdeflate.h>
#include <nettle/sha1.h>
#include <string.h>

static uint32_t crc32_of(void *context, uint32_t crc, nr_view bytes) {
    (void)context;
    return bytes.size ? libdeflate_crc32(crc, bytes.data, bytes.size) : crc;
}

static void sha1_of(void *unused, nr_view head, nr_view bytes, uint8_t digest[NR_SHA1_SIZE]) {
    (void)unused;
    struct sha1_ctx context;
    sha1_init(&context);
    if (head.size)
        sha1_update(&context, head.size, head.data);
    if (bytes.size)
        sha1_update(&context, bytes.size, bytes.data);
    sha1_digest(&context, NR_SHA1_SIZE, digest);
}

const nr_hashes nr_host_hashes = {.crc32 = crc32_of, .sha1 = sha1_of};

nesrom_engine *nr_host_engine(uint32_t flags) {
    nesrom_engine_options options = {sizeof options, flags, .crc32 = crc32_of, .sha1 = sha1_of};
    nesrom_engine *engine = NULL;
    nesrom_engine_new(&options, &engine);
    return nr_must(engine);
}

bool nr_has_sha1(nr_view bytes, const uint8_t *expected) {
    uint8_t sha1[NR_SHA1_SIZE];
    nr_sha1(&nr_host_hashes, (nr_view){0}, bytes, sha1);
    return memcmp(sha1, expected, sizeof sha1) == 0;
}
