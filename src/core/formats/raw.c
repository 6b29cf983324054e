/* The ROM alone: PRG, then CHR, perhaps behind a trainer or a copier's header. */
#include "core/formats/container.h"

static nr_open_result read_raw(nr_cart *cart, const nr_input *input, nr_error *error) {
    nr_view bytes = input->bytes;
    if ((!input->from || !bytes.size) && nr_describe_other_file(bytes, error))
        return NR_NOT_A_CART;
    cart->body = bytes;
    cart->unknown = NR_LAYOUT_FIELDS;
    nr_error *needs = &cart->needs;
    if (!input->from && nr_starts_with(bytes, "NES") && bytes.size > NESROM_HEADER_SIZE) {
        nr_error_set(needs, NESROM_ERROR_FIELDS_UNKNOWN, NULL,
                     "the signature is damaged: byte 3 is $%02X, not $1A; if this is a "
                     ".nes file, that byte must be corrected",
                     bytes.data[3]);
        return NR_OPENED;
    }
    nr_error_set(needs, NESROM_ERROR_FIELDS_UNKNOWN, NR_RETRY_GIVEN("database", NULL),
                 "it has no header that nesrom knows");
    nr_error_suggest(
        needs,
        NR_REMEDY(.action = NESROM_CONVERT, .to = "nes2", .needs = "mapper prg_rom mirroring",
                  .purpose =
                      "to state the board of a raw dump, as in mapper=0 prg_rom=32k mirroring=V"));
    nr_error_suggest(needs,
                     NR_REMEDY(.action = NESROM_CONVERT, .to = "nes2", .flags = NESROM_USE_GUESS,
                               .purpose = "to work the board out from its code"));
    return NR_OPENED;
}

static bool write_raw(const nesrom_image *image, const nr_hashes *hashes, nr_files *files,
                      nr_error *error) {
    (void)hashes, (void)error;
    nr_buffer *file = nr_files_add(files, nr_raw.extension);
    for (nr_area area = 0; area < NR_AREA_COUNT; area++)
        nr_buffer_add(file, nr_image_area(image, area));
    return true;
}

const nr_container nr_raw = {"raw", "raw dump", ".bin", .read = read_raw, .write = write_raw};
