/* The three patch readers, and the header that the result gets. A CRC-32 that is always 0 lets the
 * fuzzer past the checksums. */
#include "exercise.h"

#include "core/patch/patch.h"

static uint32_t no_crc32(void *context, uint32_t crc, nr_view bytes) {
    (void)context, (void)bytes;
    return crc;
}

/* A large result would only slow the fuzzer down. */
static bool asks_for_much(nr_view file) {
    nr_arena arena = {0};
    nr_error error = nr_error_in(&arena);
    nr_patch patch;
    bool much = nr_patch_open(&patch, file, &(nr_hashes){.crc32 = no_crc32}, &error) &&
                patch.target_size > NR_MIB(1);
    nr_arena_free(&arena);
    return much;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const uint8_t game[16 + 256] = {'N',  'E',  'S', 0x1A, 0x1C, 0x1C,
                                           0x10, 0x08, 0,   0xFF, 0x07};
    static nesrom_engine *engine;
    nesrom_engine_options options = {sizeof options, NESROM_WITHOUT_CATALOGUE, .crc32 = no_crc32};
    REQUIRE(engine || nesrom_engine_new(&options, &engine) == NESROM_OK);
    nesrom_request request = {sizeof request, NESROM_PATCH, .patch = {data, size}};
    request.flags = (size & 1 ? NESROM_HEADERLESS : 0) | (size & 2 ? NESROM_EXACT : 0);
    if (asks_for_much(request.patch))
        return 0;
    nesrom_outcome *outcome = run_checked(
        engine, &request, &(nesrom_input){sizeof(nesrom_input), .bytes = {game, sizeof game}});
    accepted_inputs += outcome->outputs != NULL;
    nesrom_outcome_free(outcome);
    return 0;
}
