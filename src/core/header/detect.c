/* Tells the generations apart. Byte 7 alone cannot: tools of the 1990s wrote their names over
 * bytes 7-15, and letters such as H, X and j carry the NES 2.0 identifier. */
#include "core/boards/boards.h"
#include "core/header/codec.h"
#include "core/header/trailers.h"

static unsigned text_length(const uint8_t *bytes, unsigned start) {
    unsigned end = start;
    while (end < NESROM_HEADER_SIZE && nr_is_printable(bytes[end]))
        end++;
    return end - start;
}

/* With one span this is the size by bytes 4 and 5, with two it takes in byte 9. */
static uint64_t size_by(const uint8_t *bytes, unsigned spans) {
    nesrom_header header = {
        .prg_rom = nr_rom_size(nr_bits_get(bytes, NESROM_FIELD_PRG_ROM, spans), NR_PRG_UNIT),
        .chr_rom = nr_rom_size(nr_bits_get(bytes, NESROM_FIELD_CHR_ROM, spans), NR_CHR_UNIT),
        .trainer = nr_bits_get(bytes, NESROM_FIELD_TRAINER, 1),
    };
    return nr_declared_size(&header);
}

/* For bytes with the NES 2.0 identifier: whether to believe it. A file that is too short for its
 * sizes is either truncated or not NES 2.0, and the latter needs evidence. */
static bool is_nes2(const uint8_t *bytes, uint64_t file_size) {
    if (size_by(bytes, 2) <= file_size)
        return true;
    uint64_t old_size = size_by(bytes, 1);
    unsigned text = text_length(bytes, 7);
    if (old_size > file_size || bytes[4] == 0)
        return text < 6;
    bool exact = file_size == old_size || nr_is_title_size(file_size - old_size);
    bool unassigned_bits = (bytes[12] | bytes[14]) & 0xFC;
    return !exact && text < 3 && !unassigned_bits;
}

static bool has_junk(const uint8_t *bytes) {
    bool short_text = text_length(bytes, 8) >= 2 || text_length(bytes, 9) >= 2;
    return (bytes[12] | bytes[13] | bytes[14] | bytes[15]) || short_text;
}

/* Whether byte 7 is surely part of the junk behind it. */
static bool byte7_is_junk(const uint8_t *bytes, unsigned mapper) {
    unsigned id = bytes[7] & NR_ID_MASK, flags = bytes[7] & 3;
    if (id == NR_ID_ARCHAIC || nr_is_uniform((nr_view){bytes + 7, 9}))
        return true;
    if (id != NR_ID_INES)
        return text_length(bytes, 7) >= 3 || mapper < 16;
    if (mapper >= 16 && !nr_board(mapper))
        return true;
    /* "@", "P" and "p" are valid values too, and so are "A" and "a" on the Vs. System's boards. */
    bool valid = flags == 0 || (flags == NESROM_CONSOLE_VS && nr_board_has(mapper, NR_BOARD_VS));
    return !valid && text_length(bytes, 7) >= 3;
}

nr_generation nr_detect(const uint8_t *bytes, uint64_t file_size) {
    unsigned id = bytes[7] & NR_ID_MASK;
    if (id == NR_ID_NES2 && is_nes2(bytes, file_size))
        return (nr_generation){NESROM_FORMAT_NES2, -1};
    if (id == NR_ID_INES && !has_junk(bytes))
        return (nr_generation){NESROM_FORMAT_INES, -1};

    unsigned mapper = nr_bits_get(bytes, NESROM_FIELD_MAPPER, 2);
    if (byte7_is_junk(bytes, mapper))
        return (nr_generation){NESROM_FORMAT_ARCHAIC, -1};
    if (id != NR_ID_INES)
        return (nr_generation){NESROM_FORMAT_ARCHAIC, (int)mapper};
    return (nr_generation){NESROM_FORMAT_INES07, mapper < 16 ? -1 : (int)(mapper & 15)};
}

unsigned nr_junk_start(nesrom_format format) {
    return format == NESROM_FORMAT_ARCHAIC  ? 7
           : format == NESROM_FORMAT_INES07 ? 8
                                            : NESROM_HEADER_SIZE;
}

nr_word nr_junk_text(const uint8_t *bytes, nesrom_format format) {
    nr_view junk = nr_skip((nr_view){bytes, NESROM_HEADER_SIZE}, nr_junk_start(format));
    while (junk.size > 1 && junk.data[0] == 0)
        junk = nr_skip(junk, 1);
    while (junk.size > 1 && junk.data[junk.size - 1] == 0)
        junk.size--;
    size_t first = (size_t)(junk.data - bytes);
    if (junk.size == 1)
        return nr_wordf("$%02X in byte %zu", junk.data[0], first);
    nr_word hex = {{0}};
    bool text = true;
    for (size_t i = 0; i < junk.size; i++) {
        text = text && nr_is_printable(junk.data[i]);
        hex = nr_wordf("%s%s$%02X", hex.s, i ? " " : "", junk.data[i]);
    }
    if (text)
        hex = nr_wordf("\"%.*s\"", (int)junk.size, (const char *)junk.data);
    return nr_wordf("%s in bytes %zu-%zu", hex.s, first, first + junk.size - 1);
}
