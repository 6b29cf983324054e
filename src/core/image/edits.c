#include "core/image/edits.h"

#include "core/boards/boards.h"
#include "core/header/codec.h"
#include "core/image/title.h"

#include <inttypes.h>
#include <string.h>

static const struct {
    const char *word;
    nesrom_field field;
} field_aliases[] = {
    {"prg", NESROM_FIELD_PRG_ROM},      {"chr", NESROM_FIELD_CHR_ROM},
    {"region", NESROM_FIELD_TIMING},    {"board", NESROM_FIELD_MAPPER},
    {"device", NESROM_FIELD_EXPANSION},
};

static const struct {
    const char *word;
    nesrom_field field;
    unsigned value;
} value_aliases[] = {
    {"h", NESROM_FIELD_MIRRORING, NESROM_MIRRORING_HORIZONTAL},
    {"v", NESROM_FIELD_MIRRORING, NESROM_MIRRORING_VERTICAL},
    {"dual", NESROM_FIELD_TIMING, NESROM_TIMING_MULTI},
    {"famicom", NESROM_FIELD_CONSOLE, NESROM_CONSOLE_NES},
    {"pc10", NESROM_FIELD_CONSOLE, NESROM_CONSOLE_PLAYCHOICE},
    {"none", NESROM_FIELD_EXPANSION, 0},
};

/* In pairs: the place in the list gives the value. */
static const char *const flag_words[] = {"no", "yes", "false", "true", "off", "on", "n", "y"};

bool nr_is_edit(const char *argument) {
    size_t name = strcspn(argument, "=./\\");
    return name > 0 && argument[name] == '=';
}

static void name_value(nr_edits *edits, nesrom_field field, uint64_t value) {
    nr_header_set(&edits->values, field, value);
    edits->named |= NESROM_FIELD_BIT(field);
}

static bool find_field(const char *name, nesrom_field *field, nr_error *error) {
    nr_speller speller = {.typed = name};
    for (*field = 0; *field < NR_FIELD_COUNT; ++*field) {
        if (nr_same_word(name, nr_field(*field)->name))
            return true;
        nr_speller_offer(&speller, nr_field(*field)->name);
    }
    for (size_t i = 0; i < NR_COUNT(field_aliases); i++) {
        *field = field_aliases[i].field;
        if (nr_same_word(name, field_aliases[i].word))
            return true;
    }
    nr_speller_offer(&speller, "title");
    return nr_fail_about(error, ARGUMENT, "edits", "there is no field '%s'.%s", name,
                         nr_speller_hint(&speller).s);
}

static bool find_word(nesrom_field field, nr_speller *speller, uint64_t *value) {
    nr_kind kind = nr_field(field)->kind;
    for (*value = 0; kind == NR_KIND_CHOICE && *value <= nr_field_max(field); ++*value) {
        const nr_choice *choice = nr_field_choice(field, *value);
        if (!choice)
            continue;
        if (nr_same_word(speller->typed, choice->word) ||
            nr_same_word(speller->typed, choice->label))
            return true;
        nr_speller_offer(speller, choice->word);
    }
    for (size_t i = 0; kind == NR_KIND_FLAG && i < NR_COUNT(flag_words); i++) {
        *value = i % 2;
        if (nr_same_word(speller->typed, flag_words[i]))
            return true;
        nr_speller_offer(speller, flag_words[i]);
    }
    for (size_t i = 0; i < NR_COUNT(value_aliases); i++) {
        *value = value_aliases[i].value;
        if (value_aliases[i].field == field && nr_same_word(speller->typed, value_aliases[i].word))
            return true;
    }
    *value = 0;
    return (kind == NR_KIND_ROM || kind == NR_KIND_RAM) && nr_same_word(speller->typed, "none");
}

static bool name_number(nr_edits *edits, nesrom_field field, uint64_t value, nr_error *error) {
    uint64_t below = nr_fit_down(field, value), above = nr_fit_up(field, value);
    if (below == value) {
        name_value(edits, field, value);
        return true;
    }
    return nr_fail(error, RANGE, "no header can hold %s; the nearest is %s%s%s",
                   nr_field_argument(field, value).s, nr_field_argument(field, below).s,
                   above != below ? " or " : "",
                   above != below ? nr_field_argument(field, above).s : "");
}

static bool parse_value(nr_edits *edits, nesrom_field field, const char *text, nr_error *error) {
    const nr_field_info *info = nr_field(field);
    nr_speller speller = {.typed = text};
    uint64_t value;
    if (field == NESROM_FIELD_MIRRORING && (nr_contains(text, "four") || text[0] == '4'))
        return nr_fail(error, ARGUMENT, "four-screen is a bit of its own: use alt_nametables=yes");
    if (nr_parse_number(text, info->kind == NR_KIND_ROM || info->kind == NR_KIND_RAM, &value) ||
        find_word(field, &speller, &value))
        return name_number(edits, field, value, error);

    const nr_board_alias *alias = field == NESROM_FIELD_MAPPER ? nr_board_find(&speller) : NULL;
    if (alias) {
        name_value(edits, field, alias->mapper);
        if (alias->submapper)
            name_value(edits, NESROM_FIELD_SUBMAPPER, alias->submapper);
        return true;
    }
    return nr_fail_about(error, ARGUMENT, "edits", "'%s' is no value for %s (%s).%s", text,
                         info->name, info->help, nr_speller_hint(&speller).s);
}

bool nr_edits_parse(nr_edits *edits, const char *argument, nr_error *error) {
    const char *equals = strchr(argument, '=');
    if (!equals)
        return nr_fail(error, ARGUMENT, "'%s' is not FIELD=VALUE, as in mapper=4", argument);
    const char *name = nr_sprintf(error->arena, "%.*s", (int)(equals - argument), argument);
    const char *text = equals + 1, *dot = strchr(text, '.');
    if (nr_same_word(name, "title")) {
        edits->title = text;
        return nr_title_valid(text, error);
    }
    nesrom_field field;
    if (!find_field(name, &field, error))
        return false;
    if (field == NESROM_FIELD_MAPPER && dot)
        return parse_value(edits, field, nr_sprintf(error->arena, "%.*s", (int)(dot - text), text),
                           error) &&
               parse_value(edits, NESROM_FIELD_SUBMAPPER, dot + 1, error);
    return parse_value(edits, field, text, error);
}
