/* NewRisingSun's NES 2.0 XML database. An absent memory has size 0, and a game's name is the file
 * name in a comment. */
#include "core/boards/boards.h"
#include "core/import/reader.h"
#include "core/import/xml.h"

#include <string.h>

static const struct {
    const char *element, *attribute;
    nesrom_field field;
} numbers[] = {
    {"prgrom", "size", NESROM_FIELD_PRG_ROM},
    {"chrrom", "size", NESROM_FIELD_CHR_ROM},
    {"prgram", "size", NESROM_FIELD_PRG_RAM},
    {"prgnvram", "size", NESROM_FIELD_PRG_NVRAM},
    {"chrram", "size", NESROM_FIELD_CHR_RAM},
    {"chrnvram", "size", NESROM_FIELD_CHR_NVRAM},
    {"miscrom", "number", NESROM_FIELD_MISC_ROMS},
    {"pcb", "mapper", NESROM_FIELD_MAPPER},
    {"pcb", "submapper", NESROM_FIELD_SUBMAPPER},
    {"pcb", "battery", NESROM_FIELD_BATTERY},
    {"console", "type", NESROM_FIELD_CONSOLE},
    {"console", "region", NESROM_FIELD_TIMING},
    {"vs", "ppu", NESROM_FIELD_VS_PPU},
    {"vs", "hardware", NESROM_FIELD_VS_HARDWARE},
    {"expansion", "type", NESROM_FIELD_EXPANSION},
};

static void take_mirroring(nr_import *import, const char *text) {
    int letter = nr_lower(text[strspn(text, " ")]);
    bool unrom512 = nr_board_has(import->game.header.mapper, NR_BOARD_ALT_UNROM512);
    import->bad |= !letter || !strchr("hv401", letter);
    NR_IMPORT(import, MIRRORING, letter == 'v' || letter == (unrom512 ? '4' : '1'));
    NR_IMPORT(import, ALT_NAMETABLES, letter != 'h' && letter != 'v');
}

/* The database escapes its comments as if they were text, though XML asks for no such thing. */
static void append_unescaped(nr_text *text, nr_view escaped) {
    while (escaped.size) {
        const char *character = nr_xml_take_entity(&escaped);
        nr_append_view(text, character ? nr_view_of(character) : nr_take(&escaped, 1));
    }
}

/* The comment is a path, whose first folder is the game's category. */
static void take_name(nr_import *import) {
    const char *path = import->comment.s, *folder_end = strrchr(path, '\\');
    nr_view name = nr_view_of(folder_end ? folder_end + 1 : path);
    while (name.size && name.data[name.size - 1] == ' ')
        name.size--;
    if (name.size >= 4 && nr_starts_like((const char *)nr_last(name, 4).data, ".nes"))
        name.size -= 4;
    import->game.bad_dump = nr_starts_like(path + strspn(path, " "), NR_BAD_DUMPS_FOLDER);
    nr_text_clear(&import->name);
    append_unescaped(&import->name, name);
}

static void on_open(nr_import *import, const char *element, const char *const *attributes) {
    const char *text;
    if (import->depth == 1) {
        import->builder.kind = NR_KIND_NES20DB;
        nr_store_set_date(&import->builder, nr_attribute(attributes, "date"));
    } else if (nr_same_word(element, "game")) {
        nr_import_begin_game(import);
        import->game.known = NR_ROM_FIELDS | NR_RAM_FIELDS | NR_BIT(TRAINER) | NR_BIT(MISC_ROMS);
        if ((text = nr_attribute(attributes, "name")))
            nr_import_set(&import->comment, text);
    } else if (nr_same_word(element, "rom")) {
        import->game.size = (uint32_t)nr_import_number(import, nr_attribute(attributes, "size"));
        nr_import_hashes(import, nr_attribute(attributes, "crc32"),
                         nr_attribute(attributes, "sha1"));
    } else if (nr_same_word(element, "prgrom") || nr_same_word(element, "chrrom")) {
        nr_import_rom_hashes(import, nr_same_word(element, "prgrom") ? NR_PRG : NR_CHR,
                             nr_attribute(attributes, "crc32"), nr_attribute(attributes, "sha1"));
    } else if (nr_same_word(element, "trainer")) {
        NR_IMPORT(import, TRAINER, true);
    } else if (nr_same_word(element, "miscrom")) {
        NR_IMPORT(import, MISC_ROMS, 1);
    }
    for (size_t i = 0; i < NR_COUNT(numbers); i++)
        if (nr_lower(element[0]) == numbers[i].element[0] &&
            nr_same_word(element, numbers[i].element) &&
            (text = nr_attribute(attributes, numbers[i].attribute)))
            nr_import_field(import, numbers[i].field, nr_import_number(import, text));
    if (nr_same_word(element, "pcb") && (text = nr_attribute(attributes, "mirroring")))
        take_mirroring(import, text);
}

static void on_close(nr_import *import, const char *element) {
    if (!nr_same_word(element, "game"))
        return;
    nesrom_header *header = &import->game.header;
    if (header->console != NESROM_CONSOLE_VS)
        header->vs_ppu = header->vs_hardware = 0;
    import->bad |= !(import->game.known & NR_BIT(MAPPER));
    take_name(import);
    nr_text_clear(&import->comment);
    nr_import_end_game(import);
}

const nr_dialect nr_dialect_nes20db = {"nes20db", on_open, on_close};
