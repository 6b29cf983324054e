/* File names that FAT and exFAT can hold, and that do not collide there. */
#ifndef NR_ENGINE_FAT_NAMES_H
#define NR_ENGINE_FAT_NAMES_H

#include "core/base/bytes.h"

/* The paths given out so far. Starts zeroed. */
typedef struct nr_fat_names {
    nr_buffer entries; /* each a kind, a path and a NUL */
    uint32_t *slots;
    size_t slot_count, count;
} nr_fat_names;

/* Appends a path for `wanted`, a relative one with "/", and a NUL. Folders whose names become alike
 * are merged; a file gets " (2)" and so on. False for want of memory. */
bool nr_fat_name(nr_fat_names *names, const char *wanted, nr_buffer *path);
void nr_fat_names_free(nr_fat_names *names);

#endif
