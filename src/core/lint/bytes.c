/* Checks of how the 16 bytes are written. */
#include "core/header/bitmap.h"
#include "core/header/codec.h"
#include "core/lint/lint.h"

bool nr_junk_misleads(const nesrom_image *image) {
    const uint8_t *bytes = image->header_bytes;
    return nr_bits_get(bytes, NESROM_FIELD_MAPPER, 2) != image->header.mapper ||
           image->other_mapper >= 0 || (bytes[7] & NR_ID_MASK) == NR_ID_NES2;
}

static void check_mapper_in_doubt(nr_lint *lint) {
    const nesrom_image *image = lint->image;
    const nr_evidence *evidence = &lint->evidence;
    nr_word declared = nr_field_text(NESROM_FIELD_MAPPER, image->header.mapper);
    bool found = evidence->mapper == NR_MAPPER_IS_ANOTHER;
    nr_word repair = nr_wordf("mapper=%u", found ? evidence->found.mapper : image->header.mapper);
    nr_found(lint, NR_CHECK_DIRTY_HEADER, evidence->mapper ? NULL : NR_SET(repair.s),
             "The header holds junk: %s. Emulators differ on how much of it to believe.",
             nr_junk_text(image->header_bytes, image->format).s);
    if (found)
        nr_found(lint, NR_CHECK_AMBIGUOUS_MAPPER, NR_SET(repair.s),
                 "Junk hides the mapper's upper bits: the header reads as %s, but the code is for "
                 "%s. The game will not start on the wrong one.",
                 declared.s, nr_field_text(NESROM_FIELD_MAPPER, evidence->found.mapper).s);
    else if (evidence->mapper == NR_MAPPER_UNCERTAIN)
        nr_found(lint, NR_CHECK_AMBIGUOUS_MAPPER, NR_SET_BY_USER("mapper", "to state the board"),
                 "Junk hides the mapper's upper bits: it is %s, or differs from that by a multiple "
                 "of 16, and the code does not show which. The game will not start on the wrong "
                 "one; a database match settles it, or set the one that runs.",
                 declared.s);
    else
        nr_found(lint, NR_CHECK_AMBIGUOUS_MAPPER, NR_SET(repair.s),
                 "The mapper is %s or %s, depending on whether byte 7 is junk too. The game will "
                 "not start on the wrong one; a database match settles it, or set the one that "
                 "runs.",
                 declared.s, nr_field_text(NESROM_FIELD_MAPPER, (unsigned)image->other_mapper).s);
}

static void check_junk(nr_lint *lint) {
    const nesrom_image *image = lint->image;
    unsigned mapper = image->header.mapper;
    unsigned naive = nr_bits_get(image->header_bytes, NESROM_FIELD_MAPPER, 2);
    if (nr_lint_doubts_mapper(lint)) {
        check_mapper_in_doubt(lint);
        return;
    }
    const char *effect =
        "Strict loaders refuse the file, and others may misread its RAM size or region.";
    if ((image->header_bytes[7] & NR_ID_MASK) == NR_ID_NES2)
        effect = "It spells the NES 2.0 identifier, but the sizes that would follow do "
                 "not fit the file; loaders that believe it fail.";
    else if (naive != mapper)
        effect =
            nr_sprintf(lint->arena,
                       "Loaders that believe byte 7 pick mapper %u instead of %u, and the game "
                       "does not start.",
                       naive, mapper);
    nr_found(lint, NR_CHECK_DIRTY_HEADER, NR_FIX(0), "The header holds junk: %s. %s",
             nr_junk_text(image->header_bytes, image->format).s, effect);
}

static void check_reserved_bits(nr_lint *lint) {
    nr_text list = nr_text_in(lint->arena);
    for (unsigned byte = 8; byte < NESROM_HEADER_SIZE; byte++) {
        unsigned bits = nr_reserved_bits(lint->image, byte);
        if (bits)
            nr_append(&list, "%s$%02X in byte %u", list.s[0] ? ", " : "", bits, byte);
    }
    if (list.s[0])
        nr_found(lint, NR_CHECK_RESERVED_BITS, NR_FIX(NESROM_CLEAR_RESERVED),
                 "Reserved bits are set: %s. Most loaders ignore them, but some take the header "
                 "for junk, and a later standard may give them a meaning.",
                 list.s);
}

bool nr_has_needless_exponent(const nesrom_image *image, nesrom_field field) {
    if (image->format != NESROM_FORMAT_NES2 ||
        nr_bits_get(image->header_bytes, field, 2) < NR_EXPONENT_FORM)
        return false;
    uint8_t again[NESROM_HEADER_SIZE];
    nr_store_new(again, NESROM_FORMAT_NES2, &image->header, NESROM_FIELD_BIT(field));
    return nr_bits_get(again, field, 2) < NR_EXPONENT_FORM;
}

bool nr_has_needless_extended_console(const nesrom_image *image) {
    return image->format == NESROM_FORMAT_NES2 && image->header.console < NR_EXTENDED_CONSOLE &&
           nr_bits_get(image->header_bytes, NESROM_FIELD_CONSOLE, 1) == NR_EXTENDED_CONSOLE;
}

static void check_ines_bytes(nr_lint *lint) {
    const uint8_t *bytes = lint->image->header_bytes;
    if ((bytes[7] & 3) == 3)
        nr_found(lint, NR_CHECK_RESERVED_VALUE, NR_SET("console=vs"),
                 "Byte 7 claims both the Vs. System and the PlayChoice-10. Emulators pick one, and "
                 "the wrong one gives wrong colours.");
    if (lint->image->format != NESROM_FORMAT_INES || bytes[10] & ~NR_INES10_KNOWN)
        return;
    if (bytes[10] & NR_INES10_NO_RAM && (bytes[8] || lint->image->header.battery))
        nr_found(lint, NR_CHECK_INES_CONFLICT, NR_REMEDY(.action = NESROM_CONVERT, .to = "nes2"),
                 "Byte 10 denies the PRG-RAM that %s declares. The few emulators that read byte 10 "
                 "leave the game without it.",
                 bytes[8] ? "byte 8" : "the battery bit");
}

void nr_lint_bytes(nr_lint *lint) {
    const nesrom_image *image = lint->image;
    if (nr_junk_start(image->format) < NESROM_HEADER_SIZE)
        check_junk(lint);
    if (image->format == NESROM_FORMAT_INES || image->format == NESROM_FORMAT_INES07)
        check_ines_bytes(lint);
    check_reserved_bits(lint);
    for (nesrom_field field = NESROM_FIELD_PRG_ROM; field <= NESROM_FIELD_CHR_ROM; field++)
        if (nr_has_needless_exponent(image, field))
            nr_found(lint, NR_CHECK_NEEDLESS_EXPONENT, NR_FIX(0),
                     "The %s size, %s, is in exponent form although the plain form holds it. That "
                     "is forbidden, and iNES loaders read a wrong size.",
                     nr_field(field)->label, nr_size(nesrom_header_get(&image->header, field)).s);
    if (nr_has_needless_extended_console(image))
        nr_found(lint, NR_CHECK_NEEDLESS_EXTENDED, NR_FIX(0),
                 "The console, %s, is stored as an extended type although byte 7 holds it. "
                 "Emulators may refuse the game or pick another console.",
                 nr_field_text(NESROM_FIELD_CONSOLE, image->header.console).s);
}
