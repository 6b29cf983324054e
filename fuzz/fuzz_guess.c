#include "exercise.h"

#include "core/guess/evidence.h"

#include <string.h>

static void require_sound(const nr_candidate *candidate, size_t size) {
    const nesrom_header *header = &candidate->header;
    uint8_t bytes[NESROM_HEADER_SIZE];
    REQUIRE(candidate->skipped + (header->trainer ? NESROM_TRAINER_SIZE : 0) + header->prg_rom +
                header->chr_rom <=
            size);
    REQUIRE(candidate->evidence.first);
    REQUIRE(nesrom_header_encode(header, NESROM_FORMAT_NES2, bytes) == NESROM_OK);
}

static void guess(nr_arena *arena, nr_view body) {
    nr_guesses guesses;
    nr_layout layouts[NR_MAX_LAYOUTS];
    nr_buffer unscrambled = nr_buffer_in(arena);
    nr_guess(arena, layouts, nr_list_layouts(body, layouts, &unscrambled), NULL, &guesses);
    REQUIRE(!guesses.doubt_count || guesses.candidate[0].confidence < NESROM_CONFIDENCE_HIGH);
    REQUIRE(!arena->failed);
    accepted_inputs += guesses.count > 0;
    for (unsigned i = 0; i < guesses.count; i++)
        require_sound(&guesses.candidate[i], body.size);
}

/* Mutations seldom hit a ROM's size or its vectors. So the input is also made the start of every
 * page of a ROM, whose size and stated mapper its last two bytes choose. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    nr_arena arena = {0};
    guess(&arena, (nr_view){data, size});
    nr_arena_free(&arena);
    if (size < 2 || size > NR_KIB(4))
        return 0;
    static const uint8_t vectors[] = {0x03, 0xE0, 0x00, 0xE0, 0x06, 0xE0};
    uint8_t page[NR_KIB(8)] = {0};
    memcpy(page, data, size);
    memcpy(page + sizeof page - sizeof vectors, vectors, sizeof vectors);
    nr_buffer rom = nr_buffer_in(&arena);
    nr_buffer_repeat(&rom, (nr_view){page, sizeof page}, sizeof page * (data[size - 1] % 32U + 1));
    guess(&arena, nr_buffer_view(&rom));

    nesrom_image image = {.header = {.prg_rom = rom.size, .mapper = data[size - 2]},
                          .prg = nr_buffer_view(&rom)};
    nr_trial_run run;
    nr_run_as_declared(&arena, &image, &run);
    if (run.contradicted)
        require_sound(&run.better, rom.size);
    nr_evidence evidence = {0};
    nr_test_mapper(&arena, &image, &evidence);
    REQUIRE(evidence.mapper != NR_MAPPER_IS_ANOTHER ||
            evidence.found.mapper % 16 == image.header.mapper % 16);
    nr_arena_free(&arena);
    return 0;
}
