/* Even bytes are PRG and odd bytes CHR, so the two are equally long. Nothing marks such a file. */
#include "core/formats/container.h"

#include <string.h>

/* Takes the header, and returns the trainer, PRG and CHR in one view and what follows in `rest`. */
static nr_view unwrap(nr_cart *cart, const nr_input *input, nr_view *rest) {
    nesrom_image image;
    nr_error ignored = nr_error_in(cart->arena);
    nr_view bytes = input->bytes;
    if (nesrom_image_parse(bytes.data, bytes.size, &image) == NESROM_OK) {
        cart->image.header = image.header;
        *rest = nr_skip(bytes, NESROM_HEADER_SIZE);
        return nr_take(rest, rest->size - image.title.size - image.misc.size -
                                 (image.tail.size % NR_KIB(8)));
    }
    if (nr_ffe.detect(input) && nr_ffe.read(cart, input, &ignored) == NR_OPENED) {
        cart->unknown &= ~NR_ROM_FIELDS;
        return cart->body;
    }
    cart->unknown = NR_BIT(MAPPER);
    nr_error_set(&cart->needs, NESROM_ERROR_FIELDS_UNKNOWN,
                 NR_RETRY_GIVEN("mapper mirroring", NULL),
                 "an interleaved dump without a header does not say its board");
    if (bytes.size % NR_KIB(8) && bytes.size % NESROM_TRAINER_SIZE == 0 &&
        nr_is_copier_header(bytes))
        bytes = nr_skip(bytes, NESROM_TRAINER_SIZE);
    NR_STATE(cart, TRAINER, bytes.size % NR_KIB(8) == NESROM_TRAINER_SIZE);
    return bytes;
}

static nr_open_result read_interleaved(nr_cart *cart, const nr_input *input, nr_error *error) {
    nr_view rest = {0}, rom = unwrap(cart, input, &rest);
    nr_buffer_add(&cart->owned,
                  nr_take(&rom, cart->image.header.trainer ? NESROM_TRAINER_SIZE : 0));
    if (!rom.size || rom.size % 2)
        return nr_broken(error, input->bytes.size - rest.size,
                         "the ROM ends at offset %zu, which leaves no whole pairs of PRG and CHR "
                         "bytes; check that it is interleaved",
                         input->bytes.size - rest.size);
    nr_deinterleave(&cart->owned, rom);
    nr_buffer_add(&cart->owned, rest);
    cart->body = nr_buffer_view(&cart->owned);
    nr_cart_state(cart, NESROM_FIELD_PRG_ROM, rom.size / 2, "file size");
    nr_cart_state(cart, NESROM_FIELD_CHR_ROM, rom.size / 2, "file size");
    return NR_OPENED;
}

const nr_container nr_interleaved = {"interleaved", "interleaved dump", ".bin",
                                     .read = read_interleaved};
