/* CRC-32 and SHA-1 from libdeflate and Nettle, which use the processor's own instructions. */
#ifndef NR_HOST_HASHES_H
#define NR_HOST_HASHES_H

#include "core/base/hashes.h"

#include <nesrom/engine.h>

extern const nr_hashes nr_host_hashes;

bool nr_has_sha1(nr_view bytes, const uint8_t *expected);

/* A new engine that hashes with these. `flags` are those of its options. */
nesrom_engine *nr_host_engine(uint32_t flags);

#endif
