/* Turns a trial into a header, in which only what was seen is stated. */
#include "core/boards/boards.h"
#include "core/guess/trial.h"
#include "core/header/fields.h"

enum { UNROM_512 = 30, UNROM_512_CHR_BANK = 0x60 };

void nr_add_evidence(nr_candidate *candidate, const char *format, ...) {
    if (!candidate)
        return;
    va_list arguments;
    va_start(arguments, format);
    nr_lines_keep(&candidate->evidence, nr_vsprintf(candidate->evidence.arena, format, arguments));
    va_end(arguments);
}

static void state(nr_candidate *candidate, nesrom_field field, uint64_t value) {
    nr_header_set(&candidate->header, field, value);
    candidate->header.assumed &= ~NESROM_FIELD_BIT(field);
}

static void describe_layout(const nr_layout *layout, nr_candidate *candidate) {
    nr_text found = nr_text_in(candidate->evidence.arena);
    candidate->skipped = layout->skipped;
    candidate->interleaved = layout->interleaved;
    state(candidate, NESROM_FIELD_PRG_ROM, layout->prg.size);
    state(candidate, NESROM_FIELD_CHR_ROM, layout->chr.size);
    state(candidate, NESROM_FIELD_TRAINER, layout->trainer.size != 0);
    if (layout->skipped)
        nr_append(&found, ", starts with %s header of %zu bytes",
                  layout->skipped == NESROM_HEADER_SIZE ? "an unreadable" : "a copier's",
                  layout->skipped);
    if (layout->trainer.size)
        nr_append(&found, ", has a trainer");
    if (layout->interleaved)
        nr_append(&found, ", has PRG in its even bytes and CHR in its odd ones");
    if (layout->tail.size)
        nr_append(&found, ", ends with %s of %s", layout->titled ? "a title" : "a remainder",
                  nr_size(layout->tail.size).s);
    if (found.s[0])
        nr_add_evidence(candidate, "the file%s", found.s + 1);
}

/* Two nametables that both get a picture are not the same memory. */
static void describe_mirroring(const nr_trial *trial, nr_candidate *candidate) {
    const uint32_t *drawn = trial->outcome.picture.nametable;
    const nr_survey *survey = trial->survey;
    if (nr_board_has(trial->signature->mapper,
                     NR_BOARD_SWITCHED | NR_BOARD_ONE_SCREEN | NR_BOARD_FOUR_ALWAYS))
        return;
    bool beside = drawn[1] >= NR_DRAWN && drawn[2] < NR_DRAWN / 4;
    bool below = drawn[2] >= NR_DRAWN && drawn[1] < NR_DRAWN / 4;
    if (drawn[0] >= NR_DRAWN && drawn[3] < NR_DRAWN / 4 && (beside || below)) {
        state(candidate, NESROM_FIELD_MIRRORING,
              beside ? NESROM_MIRRORING_VERTICAL : NESROM_MIRRORING_HORIZONTAL);
        nr_add_evidence(candidate, "draws on the nametables at $2000 and %s, so mirroring is %s",
                        beside ? "$2400" : "$2800", beside ? "vertical" : "horizontal");
    } else if (survey->has_nintendo && survey->nintendo.valid &&
               survey->nintendo.board < NR_NINTENDO_MMC) {
        state(candidate, NESROM_FIELD_MIRRORING, survey->nintendo.mirroring);
        nr_add_evidence(candidate, "its Nintendo header gives the mirroring");
    }
}

/* Use shows that there is RAM but not how much, so a board with more than 8 KiB keeps its usual
 * amount as an assumption. */
static void describe_memory(const nr_trial *trial, nr_candidate *candidate) {
    const nr_signature *signature = trial->signature;
    nesrom_header *header = &candidate->header;
    if (signature->mapper == UNROM_512) {
        if (nr_marks_suffice(signature, trial->habits.marks_scanned))
            state(candidate, NESROM_FIELD_BATTERY, true);
        if (trial->habits.ones & UNROM_512_CHR_BANK)
            state(candidate, NESROM_FIELD_CHR_RAM, NR_KIB(32));
    }
    nr_board_assume(header);
    if (header->chr_ram == NR_KIB(8) && nr_uploads_tiles(&trial->outcome))
        state(candidate, NESROM_FIELD_CHR_RAM, NR_KIB(8));
    if (trial->outcome.uses_ram && header->prg_ram == NR_KIB(8)) {
        state(candidate, NESROM_FIELD_PRG_RAM, NR_KIB(8));
        nr_add_evidence(candidate, "uses RAM at $6000-$7FFF, which may or may not have a battery");
    }
}

void nr_describe(nr_arena *arena, const nr_trial *trial, uint32_t most_progress,
                 nr_candidate *candidate) {
    *candidate = (nr_candidate){.header.assumed = NR_ALL_FIELDS, .evidence = nr_lines_in(arena)};
    state(candidate, NESROM_FIELD_MAPPER, trial->signature->mapper);
    if (trial->signature->submapper)
        state(candidate, NESROM_FIELD_SUBMAPPER, trial->signature->submapper);
    describe_layout(&trial->survey->layout, candidate);
    nr_score(trial, most_progress, candidate);
    describe_mirroring(trial, candidate);
    describe_memory(trial, candidate);
}
