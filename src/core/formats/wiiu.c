/* The Wii U Virtual Console's wrapper: an iNES image whose signature ends in $00, at offset 0 or
 * $30, and a footer. */
#include "core/formats/container.h"
#include "core/header/codec.h"

#include <string.h>

#define WRAPPED_AT 0x30

static bool has_header_at(nr_view file, size_t offset) {
    nr_view magic = nr_slice(file, offset, 4);
    return magic.size == 4 && nr_starts_with(magic, "NES") &&
           (magic.data[3] == 0 || (offset && magic.data[3] == 0x1A));
}

static bool detect(const nr_input *input) {
    return has_header_at(input->bytes, 0) || has_header_at(input->bytes, WRAPPED_AT);
}

static nr_open_result read_wiiu(nr_cart *cart, const nr_input *input, nr_error *error) {
    size_t offset = has_header_at(input->bytes, 0) ? 0 : WRAPPED_AT;
    nr_view image = nr_skip(input->bytes, offset);
    uint8_t bytes[NESROM_HEADER_SIZE] = NR_MAGIC;
    if (!detect(input) || image.size < sizeof bytes)
        return nr_broken(error, offset,
                         "there is no whole header at offset 0 or $30; look for a whole copy");
    memcpy(bytes + 4, image.data + 4, sizeof bytes - 4);
    nesrom_header_decode(bytes, image.size, &cart->image.header, NULL);
    cart->body = nr_skip(image, sizeof bytes);
    if (!cart->image.header.misc_roms)
        cart->body = nr_slice(cart->body, 0, nr_declared_size(&cart->image.header) - sizeof bytes);
    size_t footer = image.size - sizeof bytes - cart->body.size;
    if (footer)
        cart->note =
            nr_sprintf(cart->arena, "A footer of %s belongs to the wrapper.", nr_size(footer).s);
    return nr_require_whole(cart, offset + sizeof bytes, error);
}

const nr_container nr_wiiu = {"wiiu", "Wii U wrapper", ".bin", detect, .read = read_wiiu};
