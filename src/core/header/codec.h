/* Between the 16 bytes and the fields. */
#ifndef NR_HEADER_CODEC_H
#define NR_HEADER_CODEC_H

#include "core/header/fields.h"

#include <nesrom/image.h>

typedef struct nr_generation {
    nesrom_format format;
    int other_mapper; /* the other reading where the high nibble is in doubt, else -1 */
} nr_generation;

/* Which generation the bytes are. They must start with the magic. */
nr_generation nr_detect(const uint8_t *bytes, uint64_t file_size);
/* The first byte that holds junk in this generation; NESROM_HEADER_SIZE where none does. */
unsigned nr_junk_start(nesrom_format format);
/* "\"DiskDude!\" in bytes 7-15", for a generation that has junk. */
nr_word nr_junk_text(const uint8_t *bytes, nesrom_format format);
void nr_decode(const uint8_t *bytes, nesrom_format format, uint64_t file_size,
               nesrom_header *header);

/* The size of a file with just the trainer, PRG and CHR that `header` declares. Saturates. */
uint64_t nr_declared_size(const nesrom_header *header);

/* Writes `fields` into a NES 2.0 or iNES header and leaves every other bit alone. What does not
 * fit is written wrongly or not at all, so decode the result and compare. */
void nr_store(uint8_t *bytes, nesrom_format format, const nesrom_header *header, uint32_t fields);
/* A new header of that generation with `fields` stored. */
void nr_store_new(uint8_t *bytes, nesrom_format format, const nesrom_header *header,
                  uint32_t fields);

/* The nearest value that NES 2.0 can hold in a field, at or above and at or below `value`. Beyond
 * the largest, both give the largest. */
uint64_t nr_fit_up(nesrom_field field, uint64_t value);
uint64_t nr_fit_down(nesrom_field field, uint64_t value);

#endif
