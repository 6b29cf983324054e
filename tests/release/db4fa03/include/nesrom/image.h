/* A whole .nes file: its header and the areas behind it. */
#ifndef NESROM_IMAGE_H
#define NESROM_IMAGE_H

#include <nesrom/header.h>

#ifdef __cplusplus
extern "C" {
#endif

#define NESROM_TRAINER_SIZE 512

/* The views point into the parsed bytes, follow each other in this order and together cover all
 * that follows the header. In a truncated file they are shorter than the header says. */
typedef struct nesrom_image {
    nesrom_header header;
    nesrom_view trainer; /* belongs at CPU $7000 */
    nesrom_view prg;
    nesrom_view chr;
    nesrom_view misc;  /* PlayChoice-10: 8192 bytes INST-ROM, 16 PROM data, 16 PROM CounterOut */
    nesrom_view tail;  /* bytes that the header does not account for */
    nesrom_view title; /* the 127 or 128 bytes of a title, padding included */
    uint64_t missing;  /* bytes of trainer, PRG and CHR that the file lacks; saturates */
    uint8_t header_bytes[NESROM_HEADER_SIZE];
    nesrom_format format;
    int32_t other_mapper; /* where junk leaves the mapper in doubt, the other reading; else -1 */
    uint64_t reserved[8];
} nesrom_image;

/* Parses the `size` bytes of a .nes file, which must outlive `image`. `data` may be NULL when
 * `size` is 0. Damage is no failure: test `missing`, or call nesrom_image_check().
 * Fails with NESROM_ERROR_TOO_SHORT or NESROM_ERROR_NOT_NES. */
NESROM_API nesrom_status nesrom_image_parse(const void *data, size_t size, nesrom_image *image);

/* The title without its padding; empty where there is none. Its encoding is not recorded
 * anywhere, so escape it before you show it. */
NESROM_API nesrom_view nesrom_image_title(const nesrom_image *image);

#ifdef __cplusplus
}
#endif
#endif
