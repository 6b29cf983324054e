/* The ROM alone: PRG, then CHR, perhaps behind a trainer or a copier's header. */
#include "core/formats/container.h"

static nr_open_result read_raw(nr_cart *cart, const nr_input *input, nr_text *error) {
    nr_view bytes = input->bytes;
    if ((!input->from || !bytes.size) && nr_describe_other_file(bytes, error))
        return NR_NOT_A_CART;
    cart->body = bytes;
    cart->unknown = NR_LAYOUT_FIELDS;
    cart->needs = nr_textf("it has no header that nesrom knows. If it is a raw dump, state the "
                           "board, as in 'nesrom convert FILE --to nes2 "
                           "mapper=0 prg_rom=32k chr_rom=8k mirroring=V -o OUT', or let --guess "
                           "work it out, or add a database that knows it");
    if (!input->from && nr_starts_with(bytes, "NES") && bytes.size > NESROM_HEADER_SIZE)
        cart->needs = nr_textf("the signature is damaged: byte 3 is $%02X, not $1A; if this is a "
                               ".nes file, correct that byte in a hex editor",
                               bytes.data[3]);
    return NR_OPENED;
}

static bool write_raw(const nesrom_image *image, const nr_hashes *hashes, nr_files *files,
                      nr_text *error) {
    (void)hashes, (void)error;
    nr_buffer *file = nr_files_add(files, nr_raw.extension);
    for (nr_area area = 0; area < NR_AREA_COUNT; area++)
        nr_buffer_add(file, nr_image_area(image, area));
    return true;
}

const nr_container nr_raw = {"raw", "raw dump", ".bin", .read = read_raw, .write = write_raw};
