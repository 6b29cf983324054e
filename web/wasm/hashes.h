/* The engine's hash functions: the page's, which are faster than the engine's own. */
#ifndef WEB_HASHES_H
#define WEB_HASHES_H

#include "core/base/hashes.h"

uint32_t web_crc32(void *context, uint32_t crc, nr_view bytes);
void web_sha1(void *context, nr_view head, nr_view rest, uint8_t digest[NR_SHA1_SIZE]);

/* An export may give the engine one file with several requests. From here to the next call, what
 * is hashed of `file`, which must not change, is hashed only once. An empty view ends that. */
void web_remember_hashes_of(nr_view file);

#endif
