/* Identification and repair, with hashes that let any bytes of the right size match. */
#include "exercise.h"

#include "core/catalog/store.h"

#include <string.h>

static uint32_t no_crc32(void *context, uint32_t crc, nr_view bytes) {
    (void)context, (void)bytes;
    return crc;
}

/* It still tells some bytes apart, so that the search goes on past a candidate. */
static void weak_sha1(void *context, nr_view head, nr_view bytes, uint8_t digest[NR_SHA1_SIZE]) {
    (void)context, (void)head;
    memset(digest, bytes.size ? (bytes.data[1] ^ bytes.data[bytes.size - 1]) >> 7 : 0,
           NR_SHA1_SIZE);
}

static const nesrom_engine *engine(void) {
    static const nesrom_header headers[] = {
        {.prg_rom = 8192, .chr_rom = 8192},
        {.prg_rom = 8192, .mapper = 1, .trainer = true},
        {.prg_rom = 16384, .chr_rom = 8192, .console = NESROM_CONSOLE_PLAYCHOICE, .misc_roms = 3},
    };
    static const uint32_t sizes[] = {16384, 8704, 32800};
    static nesrom_engine *made;
    if (made)
        return made;
    nr_arena arena = {0};
    nr_store_builder builder = nr_store_builder_in(&arena);
    nr_buffer store = nr_buffer_in(&arena);
    nr_error error = nr_error_in(&arena);
    for (size_t i = 0; i < NR_COUNT(headers); i++)
        nr_store_add(&builder,
                     &(nr_game){"Game", sizes[i], .header = headers[i], .known = NR_ALL_FIELDS});
    nesrom_engine_options options = {sizeof options, NESROM_WITHOUT_CATALOGUE, .crc32 = no_crc32,
                                     .sha1 = weak_sha1};
    REQUIRE(nr_store_finish(&builder, &store, &error) &&
            nesrom_engine_new(&options, &made) == NESROM_OK);
    nesrom_database_input input = {sizeof input, .bytes = nr_buffer_view(&store)};
    nesrom_outcome *added = nesrom_engine_add_database(made, &input);
    REQUIRE(added->database);
    nesrom_outcome_free(added);
    nr_arena_free(&arena);
    return made;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise(engine(), NULL, (nesrom_input){.bytes = {data, size}, .name = "a.nes"});
    return 0;
}
