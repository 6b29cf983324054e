#include "hashes.h"

#include "bridge.h"

#include <string.h>

WEB_IMPORT(crc32) uint32_t page_crc32(const uint8_t *bytes, size_t size);
WEB_IMPORT(sha1)
void page_sha1(const uint8_t *head, size_t head_size, const uint8_t *bytes, size_t size,
               uint8_t *digest);

typedef struct memo {
    nr_view bytes;
    bool has_crc32, has_sha1;
    uint32_t crc32;
    uint8_t sha1[NR_SHA1_SIZE];
} memo;

static nr_view lasting_file;
static memo memos[8];

void web_remember_hashes_of(nr_view file) {
    lasting_file = file;
    memset(memos, 0, sizeof memos);
}

/* Gives `spare` for bytes that are not remembered. */
static memo *memo_for(nr_view bytes, memo *spare) {
    size_t offset = (uintptr_t)bytes.data - (uintptr_t)lasting_file.data;
    bool lasts =
        bytes.size && offset < lasting_file.size && bytes.size <= lasting_file.size - offset;
    for (memo *m = memos; lasts && m < memos + NR_COUNT(memos); m++) {
        if (!m->bytes.size)
            m->bytes = bytes;
        if (m->bytes.data == bytes.data && m->bytes.size == bytes.size)
            return m;
    }
    return spare;
}

uint32_t web_crc32(void *context, uint32_t crc, nr_view bytes) {
    (void)context;
    memo spare = {0}, *m = memo_for(bytes, &spare);
    if (!m->has_crc32)
        m->crc32 = page_crc32(bytes.data, bytes.size);
    m->has_crc32 = true;
    /* The page's CRC-32 cannot start from a given value. */
    return crc ? nr_crc32_combine(crc, m->crc32, bytes.size) : m->crc32;
}

void web_sha1(void *context, nr_view head, nr_view rest, uint8_t digest[NR_SHA1_SIZE]) {
    (void)context;
    memo spare = {0}, *m = head.size ? &spare : memo_for(rest, &spare);
    if (!m->has_sha1)
        page_sha1(head.data, head.size, rest.data, rest.size, m->sha1);
    m->has_sha1 = true;
    memcpy(digest, m->sha1, NR_SHA1_SIZE);
}
