/* Header fields by number: their names, ranges and values in words. */
#ifndef NR_HEADER_FIELDS_H
#define NR_HEADER_FIELDS_H

#include "core/base/error.h"
#include "core/header/layout.h"

typedef enum nr_kind {
    NR_KIND_NUMBER,
    NR_KIND_ROM,
    NR_KIND_RAM,
    NR_KIND_FLAG,
    NR_KIND_CHOICE
} nr_kind;

typedef struct nr_field_info {
    const char *name, *label, *help;
    nr_kind kind;
} nr_field_info;

typedef struct nr_choice {
    const char *word;  /* what one types, and NULL for a reserved value */
    const char *label; /* what one reads */
} nr_choice;

const nr_field_info *nr_field(nesrom_field field);
/* NULL for a reserved value, and for a field that is no choice. */
const nr_choice *nr_field_choice(nesrom_field field, uint64_t value);
/* The largest value of a number, flag or choice. */
unsigned nr_field_max(nesrom_field field);
/* False for the Vs. fields on other consoles. */
bool nr_field_applies(const nesrom_header *header, nesrom_field field);
/* "32 KiB", "yes", "4 (MMC3)" */
nr_word nr_field_text(nesrom_field field, uint64_t value);
/* "prg_rom=32k": the argument that sets this value. */
nr_word nr_field_argument(nesrom_field field, uint64_t value);

void nr_header_set(nesrom_header *header, nesrom_field field, uint64_t value);
/* Copies `fields`, and for each whether it is assumed. */
void nr_header_copy(nesrom_header *to, const nesrom_header *from, uint32_t fields);
/* The fields whose values differ. */
uint32_t nr_header_difference(const nesrom_header *a, const nesrom_header *b);

#endif
