#include "core/image/title.h"

#include <nesrom/image.h>

/* Bytes from $80 up are text in UTF-8, Shift-JIS and the DOS code pages alike. */
static size_t text_length(nr_view bytes) {
    size_t length = 0;
    while (length < bytes.size && bytes.data[length] >= 0x20 && bytes.data[length] != 0x7F &&
           bytes.data[length] != 0xFF)
        length++;
    return length;
}

static nr_view trimmed_text(nr_view block) {
    nr_view text = nr_slice(block, 0, text_length(block));
    while (text.size && text.data[text.size - 1] == ' ')
        text.size--;
    return text;
}

static bool is_title(nr_view block, size_t shortest) {
    nr_view text = trimmed_text(block);
    for (size_t i = text.size; i < block.size; i++) {
        uint8_t byte = block.data[i];
        if (byte != 0 && byte != ' ' && byte != 0xFF && byte != 0x1A && byte != '\r' &&
            byte != '\n')
            return false;
    }
    bool is_fill =
        text.size == block.size && text.size && text.data[0] >= 0x80 && nr_is_uniform(text);
    return text.size >= shortest && !is_fill;
}

nr_view nr_title_find(nr_view rest) {
    /* Behind other extra bytes, a title shows by the size it leaves or by its padding. */
    size_t odd = rest.size % NESROM_TRAINER_SIZE;
    nr_view block = nr_last(rest, nr_is_title_size(odd) ? odd : NR_TITLE_SIZE);
    bool found = nr_is_title_size(odd) ? is_title(block, 1)
                                       : odd != 0 && rest.size > NR_TITLE_SIZE &&
                                             block.data[block.size - 1] == 0 && is_title(block, 3);
    return found ? block : nr_last(rest, 0);
}

bool nr_title_valid(const char *text, nr_error *error) {
    nr_view bytes = nr_view_of(text);
    if (bytes.size > NR_TITLE_SIZE)
        return nr_fail(error, ARGUMENT, "the title is %zu bytes long; shorten it to %d", bytes.size,
                       NR_TITLE_SIZE);
    if (text_length(bytes) < bytes.size || (bytes.size && !trimmed_text(bytes).size))
        return nr_fail(error, ARGUMENT,
                       "a title is text without control characters; title= removes it");
    return true;
}

nesrom_view nesrom_image_title(const nesrom_image *image) {
    return trimmed_text(image->title);
}
