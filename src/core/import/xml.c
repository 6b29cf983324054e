#include "core/import/xml.h"

#include "core/base/utf8.h"

#include <string.h>

/* Both are far beyond any database. */
#define MAX_DEPTH 64
#define MAX_ATTRIBUTES 256

#define CUT_OFF "it ends too soon"
#define MALFORMED "a tag is not well-formed"

typedef struct parser {
    const nr_xml_handler *handler;
    nr_view rest;
    const char *fault;
    bool has_doctype, has_root;
    unsigned depth;
    nr_view open[MAX_DEPTH]; /* the names of the open elements */
    nr_buffer strings;       /* of the tag or the text that is being read */
} parser;

static bool fail(parser *p, const char *fault) {
    p->fault = p->rest.size ? fault : CUT_OFF;
    return false;
}

static bool accept(parser *p, const char *text) {
    if (!p->rest.size || p->rest.data[0] != (uint8_t)text[0] || !nr_starts_with(p->rest, text))
        return false;
    nr_take(&p->rest, strlen(text));
    return true;
}

static void skip_blanks(parser *p) {
    while (p->rest.size && p->rest.data[0] <= ' ')
        nr_take(&p->rest, 1);
}

/* Takes all up to `end`, and then `end` itself. */
static bool take_until(parser *p, const char *end, nr_view *taken) {
    for (size_t at = 0; at < p->rest.size; at++) {
        if (p->rest.data[at] == (uint8_t)end[0] && nr_starts_with(nr_skip(p->rest, at), end)) {
            *taken = nr_take(&p->rest, at);
            return accept(p, end);
        }
    }
    p->fault = CUT_OFF;
    return false;
}

static bool is_name_byte(unsigned byte) {
    int letter = nr_lower((int)byte);
    return (letter >= 'a' && letter <= 'z') || (byte >= '0' && byte <= '9') || byte >= 0x80 ||
           byte == '_' || byte == ':' || byte == '-' || byte == '.';
}

static nr_view take_name(nr_view *text) {
    size_t length = 0;
    while (length < text->size && is_name_byte(text->data[length]))
        length++;
    return nr_take(text, length);
}

/* `digits` is what follows "&#". Gives 0 where that is no character. */
static uint32_t numbered_character(nr_view digits) {
    char text[16] = "";
    uint64_t code;
    if (!digits.size || digits.size >= sizeof text)
        return 0;
    memcpy(text, digits.data, digits.size);
    if (text[0] == 'x')
        text[0] = '$';
    bool valid = nr_parse_number(text, false, &code) && code <= 0x10FFFF &&
                 (code < 0xD800 || code >= 0xE000);
    return valid ? (uint32_t)code : 0;
}

const char *nr_xml_take_entity(nr_view *text) {
    static const char *const entities[][2] = {
        {"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&apos;", "'"}};
    for (size_t i = 0; text->size && text->data[0] == '&' && i < NR_COUNT(entities); i++) {
        if (nr_starts_with(*text, entities[i][0])) {
            nr_take(text, strlen(entities[i][0]));
            return entities[i][1];
        }
    }
    return NULL;
}

/* `*text` starts with an ampersand. */
static bool add_reference(parser *p, nr_view *text) {
    const char *character = nr_xml_take_entity(text);
    if (character) {
        nr_buffer_add(&p->strings, nr_view_of(character));
        return true;
    }
    nr_take(text, 1);
    bool numbered = nr_starts_with(*text, "#");
    nr_take(text, numbered);
    nr_view name = take_name(text);
    if (!name.size || !nr_starts_with(nr_take(text, 1), ";"))
        return fail(p, "an & is not written as &amp;");
    if (numbered) {
        char utf8[4];
        uint32_t code = numbered_character(name);
        nr_buffer_add(&p->strings, (nr_view){(const uint8_t *)utf8, nr_utf8_put(utf8, code)});
        return code || fail(p, "a reference names no character");
    }
    /* The DTD may define it, so it stays as it is written. */
    nr_buffer_add(&p->strings, (nr_view){name.data - 1, name.size + 2});
    return p->has_doctype || fail(p, "an entity is not defined");
}

/* Adds text to `strings`, with its references replaced. In an attribute, a line's end or a tab
 * counts as a space. */
static bool add_text(parser *p, nr_view text, bool is_attribute) {
    while (text.size) {
        size_t plain = 0;
        while (plain < text.size && text.data[plain] != '&' && text.data[plain] != '<' &&
               text.data[plain] >= ' ')
            plain++;
        nr_buffer_add(&p->strings, nr_take(&text, plain));
        if (!text.size)
            break;
        if (text.data[0] == '&') {
            if (!add_reference(p, &text))
                return false;
            continue;
        }
        uint8_t byte = *nr_take(&text, 1).data;
        if (byte != '\t' && byte != '\n' && byte != '\r')
            return fail(p, "a character is not allowed there");
        if (byte != '\r' || !nr_starts_with(text, "\n"))
            nr_buffer_fill(&p->strings, is_attribute ? ' ' : byte, 1);
    }
    return true;
}

static void add_string(parser *p, nr_view text) {
    nr_buffer_add(&p->strings, text);
    nr_buffer_fill(&p->strings, 0, 1);
}

static bool read_attribute(parser *p) {
    nr_view name = take_name(&p->rest), value;
    skip_blanks(p);
    if (!name.size || !accept(p, "="))
        return fail(p, MALFORMED);
    skip_blanks(p);
    const char *quote = nr_starts_with(p->rest, "'") ? "'" : "\"";
    if (!accept(p, quote))
        return fail(p, MALFORMED);
    add_string(p, name);
    if (!take_until(p, quote, &value) || !add_text(p, value, true))
        return false;
    nr_buffer_fill(&p->strings, 0, 1);
    return true;
}

static bool close_element(parser *p) {
    p->strings.size = 0;
    add_string(p, p->open[--p->depth]);
    if (p->strings.failed)
        return fail(p, "out of memory");
    p->handler->close(p->handler->context, (const char *)p->strings.data);
    return true;
}

/* `strings` holds the element's name, and `count` pairs of a name and a value. */
static bool report_element(parser *p, size_t count) {
    const char *attributes[2 * MAX_ATTRIBUTES + 1];
    const char *element = (const char *)p->strings.data, *string = element;
    if (p->strings.failed)
        return fail(p, "out of memory");
    for (size_t i = 0; i < 2 * count; i++) {
        string += strlen(string) + 1;
        attributes[i] = string;
    }
    attributes[2 * count] = NULL;
    return p->handler->open(p->handler->context, element, attributes) ||
           fail(p, "it is not wanted");
}

static bool read_start_tag(parser *p) {
    nr_view name = take_name(&p->rest);
    if (!name.size)
        return fail(p, MALFORMED);
    if (p->has_root && !p->depth)
        return fail(p, "something follows the document");
    if (p->depth == MAX_DEPTH)
        return fail(p, "the elements nest too deeply");
    p->has_root = true;
    p->open[p->depth++] = name;
    p->strings.size = 0;
    add_string(p, name);
    for (size_t count = 0; count <= MAX_ATTRIBUTES; count++) {
        skip_blanks(p);
        if (accept(p, ">"))
            return report_element(p, count);
        if (accept(p, "/>"))
            return report_element(p, count) && close_element(p);
        if (!read_attribute(p))
            return false;
    }
    return fail(p, "a tag has too many attributes");
}

static bool read_end_tag(parser *p) {
    nr_view name = take_name(&p->rest);
    if (!p->depth || !nr_equal(name, p->open[p->depth - 1]))
        return fail(p, "a tag is closed that is not open");
    skip_blanks(p);
    return accept(p, ">") ? close_element(p) : fail(p, MALFORMED);
}

/* Its declarations stand in brackets, and may have quotes and comments of their own. */
static bool skip_doctype(parser *p) {
    nr_view skipped;
    p->has_doctype = true;
    for (bool in_brackets = false; p->rest.size;) {
        if (accept(p, "<!--")) {
            if (!take_until(p, "-->", &skipped))
                return false;
            continue;
        }
        uint8_t byte = *nr_take(&p->rest, 1).data;
        if (byte == '>' && !in_brackets)
            return true;
        if (byte == '[' || byte == ']')
            in_brackets = byte == '[';
        if ((byte == '"' || byte == '\'') && !take_until(p, byte == '"' ? "\"" : "'", &skipped))
            return false;
    }
    return fail(p, CUT_OFF);
}

static bool read_text(parser *p) {
    if (!p->depth) {
        skip_blanks(p);
        return !p->rest.size || p->rest.data[0] == '<' ||
               fail(p, "there is text outside the document");
    }
    const uint8_t *end = memchr(p->rest.data, '<', p->rest.size);
    nr_view text = nr_take(&p->rest, end ? (size_t)(end - p->rest.data) : p->rest.size);
    p->strings.size = 0;
    if (!add_text(p, text, false))
        return false;
    p->handler->text(p->handler->context, nr_buffer_view(&p->strings));
    return true;
}

static bool report_until(parser *p, const char *end, void (*report)(void *, nr_view)) {
    nr_view text;
    if (!take_until(p, end, &text))
        return false;
    report(p->handler->context, text);
    return true;
}

static bool read_next(parser *p) {
    nr_view skipped;
    if (!accept(p, "<"))
        return read_text(p);
    if (accept(p, "/"))
        return read_end_tag(p);
    if (accept(p, "!--"))
        return report_until(p, "-->", p->handler->comment);
    if (accept(p, "![CDATA["))
        return report_until(p, "]]>", p->handler->text);
    if (accept(p, "!DOCTYPE"))
        return skip_doctype(p);
    return accept(p, "?") ? take_until(p, "?>", &skipped) : read_start_tag(p);
}

static uint32_t line_at_end_of(nr_view text) {
    uint32_t line = 1;
    for (size_t i = 0; i < text.size; i++)
        line += text.data[i] == '\n' ||
                (text.data[i] == '\r' && !nr_starts_with(nr_skip(text, i + 1), "\n"));
    return line;
}

const char *nr_xml_read(nr_arena *arena, nr_view text, const nr_xml_handler *handler,
                        uint32_t *line) {
    parser p = {handler, text, .strings = nr_buffer_in(arena)};
    while (p.rest.size && read_next(&p))
        continue;
    if (!p.fault && (p.depth || !p.has_root))
        p.fault = CUT_OFF;
    if (p.fault)
        *line = line_at_end_of(nr_slice(text, 0, text.size - p.rest.size));
    nr_buffer_free(&p.strings);
    return p.fault;
}
