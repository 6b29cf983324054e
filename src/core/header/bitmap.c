#include "core/header/bitmap.h"

#include "core/header/codec.h"

static unsigned ines_extension_owner(const nesrom_image *image, unsigned byte, unsigned mask) {
    unsigned ram = image->header.battery ? NESROM_FIELD_PRG_NVRAM : NESROM_FIELD_PRG_RAM;
    if (byte == 8 || (byte == 10 && mask == NR_INES10_NO_RAM))
        return ram;
    if ((byte == 9 && mask == NR_INES9_PAL) || (byte == 10 && mask & NR_INES10_TV))
        return NESROM_FIELD_TIMING;
    return byte == 10 && mask == NR_INES10_CONFLICTS ? NR_OWNER_BUS_CONFLICTS : NR_OWNER_RESERVED;
}

static unsigned owner_of(const nesrom_image *image, unsigned byte, unsigned bit) {
    unsigned console = nr_bits_get(image->header_bytes, NESROM_FIELD_CONSOLE, 1);
    if (byte < 4)
        return NR_OWNER_MAGIC;
    if (byte >= nr_junk_start(image->format))
        return NR_OWNER_JUNK;
    if (byte == 7 && NR_ID_MASK >> bit & 1)
        return NR_OWNER_FORMAT;
    if (byte >= 8 && image->format != NESROM_FORMAT_NES2)
        return ines_extension_owner(image, byte, 1U << bit);
    if (byte == 13 && console != NESROM_CONSOLE_VS)
        return console == NR_EXTENDED_CONSOLE && bit < 4 ? NESROM_FIELD_CONSOLE : NR_OWNER_RESERVED;
    for (unsigned field = 0; field < NR_FIELD_COUNT; field++) {
        for (unsigned i = 0; i < NR_MAX_SPANS; i++) {
            nr_span span = nr_spans[field][i];
            if (span.byte == byte && bit >= span.shift && bit - span.shift < span.width)
                return field;
        }
    }
    return NR_OWNER_RESERVED;
}

unsigned nr_reserved_bits(const nesrom_image *image, unsigned byte) {
    unsigned reserved = 0;
    for (unsigned bit = 0; bit < 8; bit++)
        if (image->header_bytes[byte] >> bit & 1 && owner_of(image, byte, bit) == NR_OWNER_RESERVED)
            reserved |= 1U << bit;
    return reserved;
}

/* Which part of a field a span holds, where the field has several. */
static nr_word part_of_field(const nesrom_image *image, nesrom_field field, nr_span span) {
    bool nes2 = image->format == NESROM_FORMAT_NES2;
    if (field == NESROM_FIELD_MAPPER)
        return nr_wordf(", bits %d-%d", (span.byte - 6) * 4 + 3, (span.byte - 6) * 4);
    if (nr_has(NR_ROM_FIELDS, field) && nes2) {
        if (nr_bits_get(image->header_bytes, field, 2) >= NR_EXPONENT_FORM)
            return nr_wordf(", exponent form");
        return nr_wordf(", %s bits", span.byte == 9 ? "high" : "low");
    }
    return nr_wordf("%s", span.byte == 10 && !nes2 ? " (unofficial)" : "");
}

static nr_word field_meaning(const nesrom_image *image, nesrom_field field, nr_span span) {
    return nr_wordf("%s%s: %s%s", nr_field(field)->label, part_of_field(image, field, span).s,
                    nr_field_text(field, nesrom_header_get(&image->header, field)).s,
                    nr_has(image->header.assumed, field) ? ", assumed" : "");
}

static nr_word meaning_of(const nesrom_image *image, unsigned owner, nr_span span) {
    unsigned value = nr_span_get(image->header_bytes, span);
    switch (owner) {
    case NR_OWNER_MAGIC:
    case NR_OWNER_JUNK: {
        const char *what = owner == NR_OWNER_MAGIC ? "Signature" : value ? "Junk" : "Unused";
        return nr_is_printable(value) ? nr_wordf("%s: '%c'", what, value) : nr_wordf("%s", what);
    }
    case NR_OWNER_FORMAT:
        return nr_wordf("Format: %s", image->format == NESROM_FORMAT_NES2 ? "NES 2.0" : "iNES");
    case NR_OWNER_BUS_CONFLICTS:
        return nr_wordf("Bus conflicts (unofficial): %s", value ? "yes" : "not stated");
    case NR_OWNER_RESERVED:
        return nr_wordf("Reserved%s", value ? ", but not zero" : "");
    default:
        return field_meaning(image, owner, span);
    }
}

void nr_bit_runs(const nesrom_image *image, nr_bit_run_fn *report, void *context) {
    for (uint8_t byte = 0; byte < NESROM_HEADER_SIZE; byte++) {
        for (uint8_t end = 8; end > 0;) {
            nr_bit_run run = {.span = {byte, end, 0}, .owner = owner_of(image, byte, end - 1)};
            while (run.span.shift > 0 && owner_of(image, byte, run.span.shift - 1) == run.owner)
                run.span.shift--, run.span.width++;
            run.meaning = meaning_of(image, run.owner, run.span);
            report(&run, context);
            end = run.span.shift;
        }
    }
}
