#include "core/import/reader.h"

#include "core/header/codec.h"

#include <string.h>

void nr_import_set(nr_text *text, const char *value) {
    nr_text_clear(text);
    if (value)
        nr_append_view(text, nr_view_of(value));
}

const char *nr_attribute(const char *const *attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (nr_lower(attributes[0][0]) == name[0] && nr_same_word(attributes[0], name))
            return attributes[1];
    return NULL;
}

bool nr_attribute_is(const char *const *attributes, const char *name, const char *word) {
    const char *value = nr_attribute(attributes, name);
    return value && nr_same_word(value, word);
}

void nr_import_begin_game(nr_import *import) {
    import->game = (nr_game){.hashed = NR_HASHED_CRC_ONLY};
    import->bad = false;
}

void nr_import_end_game(nr_import *import) {
    static const char blanks[] = " \t\r\n";
    nr_text *name = &import->name;
    while (name->size && strchr(blanks, name->s[name->size - 1]))
        name->storage[--name->size] = '\0';
    import->game.name = name->s + strspn(name->s, blanks);
    if (import->bad)
        import->builder.skipped++;
    else
        nr_store_add(&import->builder, &import->game);
    nr_import_begin_game(import);
}

uint64_t nr_import_number(nr_import *import, const char *text) {
    uint64_t value = 0;
    if (text && nr_parse_number(text, true, &value) && value <= NR_SIZE_LIMIT)
        return value;
    import->bad = true;
    return 0;
}

void nr_import_field(nr_import *import, nesrom_field field, uint64_t value) {
    import->bad |= nr_fit_up(field, value) != value;
    nr_header_set(&import->game.header, field, value);
    import->game.known |= NESROM_FIELD_BIT(field);
}

/* Hexadecimal, with or without a prefix. */
static bool parse_crc32(const char *text, uint64_t *number) {
    text += strspn(text, " \t");
    bool prefixed = nr_contains(text, "0x") || strchr(text, '$');
    return strlen(text) < 32 &&
           nr_parse_number(nr_wordf("%s%s", prefixed ? "" : "$", text).s, false, number) &&
           *number <= UINT32_MAX;
}

void nr_import_hashes(nr_import *import, const char *crc32, const char *sha1) {
    uint64_t number = 0;
    import->bad |= !crc32 || !parse_crc32(crc32, &number);
    import->game.crc32 = (uint32_t)number;
    if (!sha1 || !sha1[0])
        return;
    import->bad |= !nr_parse_hex(sha1, import->game.sha1, NR_SHA1_SIZE);
    import->game.hashed = NR_HASHED_BODY;
}

void nr_import_rom_hashes(nr_import *import, unsigned rom, const char *crc32, const char *sha1) {
    nr_rom_hashes hashes = {0};
    uint64_t number;
    if (!crc32 || !parse_crc32(crc32, &number) ||
        (sha1 && sha1[0] && !nr_parse_hex(sha1, hashes.sha1, NR_SHA1_SIZE)))
        return;
    hashes.crc32 = (uint32_t)number;
    import->game.rom[rom] = hashes;
}
