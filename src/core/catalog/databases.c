#include "core/catalog/databases.h"

#include <stdlib.h>
#include <string.h>

const char *nr_source_kind_name(nr_source_kind kind) {
    static const char *const names[] = {"nes20db",  "No-Intro", "NesCartDB",
                                        "Nestopia", "DAT",      "built-in"};
    return names[kind];
}

nesrom_database nr_source_description(const nr_source *source) {
    return (nesrom_database){source->name,
                             source->label.s,
                             nr_source_kind_name(source->kind),
                             source->date.s[0] ? source->date.s : NULL,
                             source->count,
                             source->skipped,
                             source->stored};
}

static bool goes_before(const nr_source *a, const nr_source *b) {
    /* Of two that are preferred, the one that was added first stays first. */
    if (a->preferred || b->preferred)
        return !b->preferred;
    if (a->kind != b->kind)
        return a->kind < b->kind;
    int order = strcmp(a->date.s, b->date.s);
    return order ? order > 0 : strcmp(a->name, b->name) < 0;
}

void nr_databases_add(nr_databases *databases, nr_source *source) {
    nr_source **place = &databases->first;
    while (*place && !goes_before(source, *place))
        place = &(*place)->next;
    source->next = *place;
    *place = source;
}

uint32_t nr_source_seek(const nr_source *source, uint32_t crc32) {
    uint32_t low = 0, high = source->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (source->crc32_at(source, middle) < crc32)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool nr_take_chip(const char **chips, nr_chip *chip) {
    char *colon, hex[2 * NR_SHA1_SIZE + 1] = "";
    chip->size = strtoul(*chips, &colon, 10);
    if (!chip->size)
        return false;
    memcpy(hex, colon + 1, sizeof hex - 1);
    *chips = colon + sizeof hex;
    return nr_parse_hex(hex, chip->sha1, NR_SHA1_SIZE);
}

bool nr_game_answers(const nr_game *game, const char *text, const nr_hashes *hashes) {
    const char *hex = text + (nr_starts_with(nr_view_of(text), "0x") ? 2 : text[0] == '$');
    uint8_t bytes[NR_SHA1_SIZE];
    if (nr_contains(game->name, text))
        return true;
    if (nr_parse_hex(hex, bytes, NR_SHA1_SIZE))
        return game->chips ? nr_contains(game->chips, hex)
                           : memcmp(bytes, game->sha1, NR_SHA1_SIZE) == 0;
    if (!nr_parse_hex(hex, bytes, 4))
        return false;
    uint32_t crc32 = (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | bytes[2] << 8 | bytes[3];
    return crc32 == game->crc32 ||
           (game->hashed == NR_HASHED_WITH_HEADER &&
            crc32 == nr_crc32_combine(
                         nr_crc32(hashes, 0, (nr_view){game->header_bytes, NESROM_HEADER_SIZE}),
                         game->crc32, game->size));
}

/* "[b]" and "[b1]" are the tags of No-Intro and of the older lists; nes20db has "[bad CHR]". */
bool nr_game_is_bad_dump(const nr_game *game) {
    for (const char *tag = game->name; (tag = strstr(tag, "[b")); tag++)
        if (tag[2 + strspn(tag + 2, "0123456789")] == ']' || nr_starts_like(tag, "[bad CHR") ||
            nr_starts_like(tag, "[bad PRG"))
            return true;
    return game->bad_dump || nr_contains(game->name, "bad dump");
}
