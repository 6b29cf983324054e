#include "core/base/text.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

nr_word nr_wordf(const char *format, ...) {
    nr_word word;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(word.s, sizeof word.s, format, arguments);
    va_end(arguments);
    assert(length >= 0 && (size_t)length < sizeof word.s);
    (void)length;
    return word;
}

/* Makes room for `more` characters and a NUL. */
static bool reserve(nr_text *text, size_t more) {
    if (more < text->capacity - text->size)
        return true;
    size_t capacity = NR_MAX(text->size + more + 1, 2 * text->capacity);
    char *storage = nr_alloc(text->arena, capacity);
    if (!storage)
        return false;
    memcpy(storage, text->s, text->size);
    text->s = text->storage = storage;
    text->capacity = capacity;
    return true;
}

void nr_append_view(nr_text *text, nr_view more) {
    if (!more.size || !reserve(text, more.size))
        return;
    memcpy(text->storage + text->size, more.data, more.size);
    text->size += more.size;
    text->storage[text->size] = '\0';
}

static void append_formatted(nr_text *text, const char *format, va_list arguments) {
    /* Most text fits here, and so is formatted only once. */
    char usual[512];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(usual, sizeof usual, format, arguments);
    if (length < 0)
        text->arena->failed = true;
    else if ((size_t)length < sizeof usual)
        nr_append_view(text, (nr_view){(const uint8_t *)usual, (size_t)length});
    else if (reserve(text, (size_t)length))
        text->size +=
            (size_t)vsnprintf(text->storage + text->size, (size_t)length + 1, format, again);
    va_end(again);
}

void nr_append(nr_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append_formatted(text, format, arguments);
    va_end(arguments);
}

void nr_text_clear(nr_text *text) {
    text->size = 0;
    if (text->storage)
        text->storage[0] = '\0';
}

const char *nr_vsprintf(nr_arena *arena, const char *format, va_list arguments) {
    nr_text text = nr_text_in(arena);
    append_formatted(&text, format, arguments);
    return text.s;
}

const char *nr_sprintf(nr_arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = nr_vsprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

const char *nr_copy_text(nr_arena *arena, nr_view text) {
    nr_text copy = nr_text_in(arena);
    nr_append_view(&copy, text);
    return copy.s;
}

void nr_lines_keep(nr_lines *lines, const char *text) {
    nesrom_line *line = NR_NEW(lines->arena, nesrom_line);
    if (!line)
        return;
    line->text = text;
    if (lines->last)
        lines->last->next = line;
    else
        lines->first = line;
    lines->last = line;
}

void nr_lines_add(nr_lines *lines, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    nr_lines_keep(lines, nr_vsprintf(lines->arena, format, arguments));
    va_end(arguments);
}

const char *nr_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

int nr_path_stem(const char *path) {
    const char *name = nr_path_name(path), *dot = strrchr(name, '.');
    return dot && strspn(name, ".") < (size_t)(dot - name) && strlen(dot) <= 5 && !strchr(dot, ' ')
               ? (int)(dot - path)
               : (int)strlen(path);
}

static nr_word size_in(uint64_t bytes, const char *one, const char *kib, const char *mib) {
    if (bytes && bytes % NR_MIB(1) == 0)
        return nr_wordf("%" PRIu64 "%s", bytes / NR_MIB(1), mib);
    if (bytes && bytes % NR_KIB(1) == 0)
        return nr_wordf("%" PRIu64 "%s", bytes / NR_KIB(1), kib);
    return nr_wordf("%" PRIu64 "%s", bytes, one);
}

nr_word nr_size(uint64_t bytes) {
    if (bytes == UINT64_MAX)
        return nr_wordf("over 2^64 bytes");
    return size_in(bytes, bytes == 1 ? " byte" : " bytes", " KiB", " MiB");
}

nr_word nr_size_typed(uint64_t bytes) {
    return bytes == UINT64_MAX ? nr_wordf(">2^64") : size_in(bytes, "", "k", "m");
}

static const char digits[] = "0123456789abcdef";

nr_word nr_hex(nr_view bytes) {
    nr_word word = {{0}};
    for (size_t i = 0; i < bytes.size && 2 * i + 2 < sizeof word.s; i++) {
        word.s[2 * i] = digits[bytes.data[i] >> 4];
        word.s[2 * i + 1] = digits[bytes.data[i] & 15];
    }
    return word;
}

bool nr_same_word(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, "-_ ");
        b += strspn(b, "-_ ");
        if (nr_lower(*a) != nr_lower(*b))
            return false;
        if (!*a)
            return true;
    }
}

bool nr_starts_like(const char *text, const char *prefix) {
    while (*prefix && nr_lower(*text) == nr_lower(*prefix))
        text++, prefix++;
    return !*prefix;
}

bool nr_ends_with(const char *text, const char *suffix) {
    size_t length = strlen(text), wanted = strlen(suffix);
    return length >= wanted && nr_starts_like(text + length - wanted, suffix);
}

bool nr_contains(const char *text, const char *part) {
    while (*text && !nr_starts_like(text, part))
        text++;
    return nr_starts_like(text, part);
}
