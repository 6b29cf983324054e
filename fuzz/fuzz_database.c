/* The unpackers, every importer, and the store's reader. */
#include "exercise.h"

#include "core/base/utf8.h"
#include "core/engine/inspect.h"
#include "host/database/unpack.h"
#include "host/encodings.h"
#include "host/file.h"
#include "host/hashes.h"

/* What was imported is in order, so each game must be found again by its CRC-32. A file that was a
 * store already need not be, and is only read through. */
static void require_sound(const nr_source *source, bool imported) {
    for (uint32_t i = 0; i < source->count; i++) {
        nr_game game;
        source->game_at(source, i, &game);
        REQUIRE(nr_game_answers(&game, nr_wordf("%08lx", (unsigned long)game.crc32).s,
                                &nr_host_hashes));
        if (!imported)
            continue;
        uint32_t first = nr_source_seek(source, game.crc32);
        REQUIRE(first <= i && source->crc32_at(source, first) == game.crc32);
        REQUIRE(nr_utf8_valid(nr_view_of(game.name)));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    nr_arena arena = nr_host_arena();
    nr_error error = nr_error_in(&arena);
    nr_buffer unpacked = {0}, decoded = {0};
    nesrom_database_input input = {
        sizeof input, {data, size}, .decode = nr_decode_to_utf8, .context = &decoded};
    if (nr_database_unpack(&input.bytes, &unpacked, &error)) {
        nesrom_engine *engine = nr_host_engine(NESROM_WITHOUT_CATALOGUE);
        nesrom_outcome *outcome = nesrom_engine_add_database(engine, &input);
        const nr_source *source = nr_engine_databases(engine)->first;
        REQUIRE((source != NULL) == (outcome->failure == NULL));
        if (source) {
            accepted_inputs++;
            require_sound(source, !nr_equal(outcome->database->stored, input.bytes));
        }
        nesrom_outcome_free(outcome);
        nesrom_engine_free(engine);
    }
    nr_buffer_free(&decoded);
    nr_buffer_free(&unpacked);
    nr_arena_free(&arena);
    return 0;
}
