#include "core/engine/fat_names.h"

#include "core/base/text.h"
#include "core/base/utf8.h"

#include <stdlib.h>
#include <string.h>

/* FAT takes 255 UTF-16 units; this leaves room for a number and an extension. */
#define LONGEST_STEM 200

enum { FOLDER = 'd', FILE_KIND = 'f' };

/* FAT ignores case. This folds the alphabets with regular case pairs, and errs towards "alike". */
static uint32_t folded(nr_view *text) {
    uint32_t code = 0;
    size_t length = nr_utf8_next(*text, &code);
    nr_take(text, length ? length : 1);
    if ((code >= 0xC0 && code <= 0xDE) || (code >= 0x391 && code <= 0x3AB) ||
        (code >= 0x410 && code <= 0x42F) || (code >= 0xFF21 && code <= 0xFF3A))
        return code + 0x20;
    if (code >= 0x400 && code <= 0x40F)
        return code + 0x50;
    if ((code >= 0x139 && code <= 0x148) || (code >= 0x179 && code <= 0x17E))
        return (code + 1) & ~1U;
    return (code >= 0x100 && code <= 0x177) || (code >= 0x1E00 && code <= 0x1EFF)
               ? code | 1
               : (uint32_t)nr_lower((int)code);
}

static bool alike(nr_view a, nr_view b) {
    while (a.size && b.size)
        if (folded(&a) != folded(&b))
            return false;
    return a.size == b.size;
}

static const char *entry_at(const nr_fat_names *names, uint32_t slot) {
    return (const char *)names->entries.data + slot - 1;
}

static uint32_t *slot_for(const nr_fat_names *names, nr_view path) {
    uint32_t hash = 0;
    for (nr_view rest = path; rest.size;)
        hash = (hash ^ folded(&rest)) * 0x01000193U + (hash >> 15);
    for (;; hash++) {
        uint32_t *slot = &names->slots[hash & (names->slot_count - 1)];
        if (!*slot || alike(nr_view_of(entry_at(names, *slot) + 1), path))
            return slot;
    }
}

static bool make_room(nr_fat_names *names) {
    if (2 * names->count < names->slot_count)
        return true;
    size_t old_count = names->slot_count, count = NR_MAX(old_count * 4, 64);
    uint32_t *old = names->slots, *slots = calloc(count, sizeof *slots);
    if (!slots)
        return false;
    names->slots = slots;
    names->slot_count = count;
    for (size_t i = 0; i < old_count; i++)
        if (old[i])
            *slot_for(names, nr_view_of(entry_at(names, old[i]) + 1)) = old[i];
    free(old);
    return true;
}

static bool is_device_name(const char *stem) {
    static const char *const devices[] = {"con", "prn", "aux", "nul", "com", "lpt"};
    size_t length = strcspn(stem, ".");
    for (size_t i = 0; i < NR_COUNT(devices); i++)
        if (length == (i < 4 ? 3U : 4U) && nr_ends_with(nr_wordf("%.3s", stem).s, devices[i]) &&
            (i < 4 || strchr("123456789", stem[3])))
            return true;
    return false;
}

static nr_text safe_stem(nr_view name) {
    nr_text stem = {{0}};
    size_t size = 0;
    while (name.size && size < LONGEST_STEM) {
        uint32_t code = 0;
        size_t length = nr_utf8_next(name, &code);
        nr_view character = nr_take(&name, length ? length : 1);
        if (!length || code < ' ' || code == 0x7F ||
            (code < 0x80 && strchr("<>:\"\\|?*", (int)code)))
            character = nr_view_of("_");
        if (size || code != ' ') {
            memcpy(stem.s + size, character.data, character.size);
            size += character.size;
        }
    }
    while (size && (stem.s[size - 1] == '.' || stem.s[size - 1] == ' '))
        stem.s[--size] = '\0';
    return !size || is_device_name(stem.s) ? nr_textf("_%s", stem.s) : stem;
}

static bool add_name(nr_fat_names *names, nr_buffer *path, size_t start, nr_view name, int kind) {
    nr_view extension = kind == FILE_KIND && name.size > 4 && name.data[name.size - 4] == '.'
                            ? nr_last(name, 4)
                            : (nr_view){0};
    nr_text stem = safe_stem(nr_slice(name, 0, name.size - extension.size));
    size_t front = path->size;
    for (unsigned number = 1; make_room(names); number++) {
        path->size = front;
        nr_buffer_add(path,
                      nr_view_of(number > 1 ? nr_textf("%s (%u)", stem.s, number).s : stem.s));
        nr_buffer_add(path, extension);
        nr_view whole = nr_skip(nr_buffer_view(path), start);
        uint32_t *slot = slot_for(names, whole), offset = (uint32_t)names->entries.size;
        if (*slot && kind == FOLDER && *entry_at(names, *slot) == FOLDER) {
            path->size = start;
            nr_buffer_add(path, nr_view_of(entry_at(names, *slot) + 1));
            return true;
        }
        if (*slot && !path->failed)
            continue;
        nr_buffer_fill(&names->entries, (uint8_t)kind, 1);
        nr_buffer_add(&names->entries, whole);
        nr_buffer_fill(&names->entries, 0, 1);
        if (names->entries.failed || path->failed)
            return false;
        *slot = offset + 1;
        names->count++;
        return true;
    }
    return false;
}

bool nr_fat_name(nr_fat_names *names, const char *wanted, nr_buffer *path) {
    for (size_t start = path->size;;) {
        size_t length = strcspn(wanted, "/");
        if (!add_name(names, path, start, (nr_view){(const uint8_t *)wanted, length},
                      wanted[length] ? FOLDER : FILE_KIND))
            return false;
        nr_buffer_fill(path, (uint8_t)wanted[length], 1);
        if (!wanted[length])
            return !path->failed;
        wanted += length + 1;
    }
}

void nr_fat_names_free(nr_fat_names *names) {
    nr_buffer_free(&names->entries);
    free(names->slots);
}
