/* The Nintendo header's title. Real ones are often a byte off, left-justified or padded. */
#include "core/base/utf8.h"
#include "core/famicombox/nintendo.h"

#include <string.h>

/* JIS X 0201 $A1-$DF are Unicode's half-width katakana, in order. */
enum { KANA_FIRST = 0xA1, KANA_LAST = 0xDF, KANA_UNICODE = 0xFF61, YEN = 0xA5, OVERLINE = 0x203E };

static uint32_t character(unsigned byte, bool jis) {
    if (jis && byte >= KANA_FIRST && byte <= KANA_LAST)
        return KANA_UNICODE + byte - KANA_FIRST;
    if (jis && (byte == '\\' || byte == '~'))
        return byte == '~' ? OVERLINE : YEN;
    return nr_is_printable(byte) ? byte : 0;
}

nr_word nr_nintendo_title_decode(const uint8_t *bytes) {
    bool jis = bytes[NR_NINTENDO_ENCODING] == NR_NINTENDO_JIS;
    unsigned length = bytes[NR_NINTENDO_LENGTH], end = NR_NINTENDO_TITLE_SIZE;
    bool has_length = length > 0 && length <= NR_NINTENDO_TITLE_SIZE;
    while (end && (bytes[end - 1] == 0x00 || bytes[end - 1] == 0xFF))
        end--;
    unsigned start = end;
    while (start && character(bytes[start - 1], jis))
        start--;

    /* Left of a right-justified title the bytes are the program's, and may look like text. */
    bool right_justified =
        end == NR_NINTENDO_TITLE_SIZE && !(bytes[end - 1] == ' ' && bytes[end - 2] == ' ');
    if (right_justified && has_length && end - start > length + 2) {
        unsigned stated = end - length - 1;
        start = bytes[stated - 2] == ' ' ? stated - 1 : stated;
    }
    bool padded = start == 0 || bytes[start - 1] == 0x00 || bytes[start - 1] == 0xFF;
    /* A length byte of 0 is also how one letter is stated. */
    bool one_letter = !length && start == NR_NINTENDO_TITLE_SIZE - 1 &&
                      (jis || bytes[NR_NINTENDO_ENCODING] == NR_NINTENDO_ASCII);
    bool believable =
        has_length ? padded || end - start >= length : padded && (end - start >= 3 || one_letter);
    while (start < end && bytes[start] == ' ')
        start++;
    while (start < end && bytes[end - 1] == ' ')
        end--;
    nr_word title = {{0}};
    for (size_t size = 0; believable && start < end; start++)
        size += nr_utf8_put(title.s + size, character(bytes[start], jis));
    return title;
}

bool nr_nintendo_title_encode(const char *text, nr_word *title, unsigned *encoding,
                              nr_error *error) {
    *title = (nr_word){{0}};
    *encoding = NR_NINTENDO_ASCII;
    size_t length = 0;
    for (nr_view rest = nr_view_of(text); rest.size; length++) {
        uint32_t code = 0;
        size_t size = nr_utf8_next(rest, &code);
        if (length == NR_NINTENDO_TITLE_SIZE)
            return nr_fail(error, ARGUMENT, "the title has more than 16 characters; shorten it");
        if (code >= 'a' && code <= 'z')
            code -= 'a' - 'A';
        if (size && code >= KANA_UNICODE && code <= KANA_UNICODE + KANA_LAST - KANA_FIRST) {
            code = code - KANA_UNICODE + KANA_FIRST;
            *encoding = NR_NINTENDO_JIS;
        } else if (!size || code < ' ' || code > 'Z' || code == '@') {
            return nr_fail(error, ARGUMENT,
                           "a title cannot hold '%.*s'; use letters, digits, spaces, the signs "
                           "from ! to ?, or half-width katakana",
                           (int)NR_MAX(size, 1), (const char *)rest.data);
        }
        title->s[length] = (char)code;
        rest = nr_skip(rest, size);
    }
    if (strspn(title->s, " ") == length)
        return nr_fail(error, ARGUMENT, "the title is empty; give 1 to 16 characters");
    /* The firmware takes a length of one for no title. */
    if (length == 1)
        title->s[1] = ' ';
    return true;
}
