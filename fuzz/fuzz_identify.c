/* Identification and repair, with hashes that let any bytes of the right size match. */
#include "exercise.h"

#include "core/catalog/store.h"

#include <string.h>

static uint32_t no_crc32(uint32_t crc, nr_view bytes) {
    (void)bytes;
    return crc;
}

/* It still tells some bytes apart, so that the search goes on past a candidate. */
static void weak_sha1(nr_view head, nr_view bytes, uint8_t digest[NR_SHA1_SIZE]) {
    (void)head;
    memset(digest, bytes.size ? (bytes.data[1] ^ bytes.data[bytes.size - 1]) >> 7 : 0,
           NR_SHA1_SIZE);
}

static const nr_databases *library(void) {
    static const nesrom_header headers[] = {
        {.prg_rom = 8192, .chr_rom = 8192},
        {.prg_rom = 8192, .mapper = 1, .trainer = true},
        {.prg_rom = 16384, .chr_rom = 8192, .console = NESROM_CONSOLE_PLAYCHOICE, .misc_roms = 3},
    };
    static const uint32_t sizes[] = {16384, 8704, 32800};
    static nr_databases made;
    static nr_buffer store;
    if (made.count)
        return &made;
    nr_store_builder builder = {0};
    nr_source source;
    nr_text error;
    for (size_t i = 0; i < NR_COUNT(headers); i++)
        nr_store_add(&builder,
                     &(nr_game){"Game", sizes[i], .header = headers[i], .known = NR_ALL_FIELDS});
    REQUIRE(nr_store_finish(&builder, &store, &error) &&
            nr_store_open(nr_buffer_view(&store), "", &source, &error) &&
            nr_databases_add(&made, &source, &error));
    nr_store_builder_free(&builder);
    return &made;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise_with((nr_input){{data, size}, "a.nes", .hashes = &(nr_hashes){no_crc32, weak_sha1}},
                  library());
    return 0;
}
