/* What the evidence leaves open, how a player would notice, and what to try then. */
#include "core/base/field_sets.h"
#include "core/guess/guess.h"
#include "core/header/fields.h"

nr_remedy nr_remedy_stating(nr_arena *arena, const nr_candidate *candidate) {
    const nesrom_header *header = &candidate->header;
    uint32_t stated = ~header->assumed | (candidate->leans ? NR_BIT(MIRRORING) : 0);
    nr_text edits = nr_text_in(arena);
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(stated, field) && nr_field_applies(header, field))
            nr_append(&edits, "%s ", nr_field_argument(field, nesrom_header_get(header, field)).s);
    return (nr_remedy){NESROM_CONVERT, .dropped_flags = NESROM_USE_GUESS, .edits = edits.s,
                       .from = candidate->interleaved ? "interleaved" : NULL, .to = "nes2"};
}

static void doubt_board(nr_arena *arena, nr_guesses *guesses) {
    const nr_candidate *best = &guesses->candidate[0], *rival = &guesses->candidate[1];
    nr_doubt *doubt = &guesses->doubt[guesses->doubt_count++];
    doubt->field =
        rival->header.mapper != best->header.mapper ? NESROM_FIELD_MAPPER : NESROM_FIELD_PRG_ROM;
    doubt->remedy = nr_remedy_stating(arena, rival);
    doubt->remedy.purpose = "if the game stops, or shows the wrong graphics";
}

static void doubt_field(nr_arena *arena, nr_guesses *guesses, nesrom_field field, uint64_t other,
                        const char *symptom) {
    if (!nr_has(guesses->candidate[0].open, field))
        return;
    const char *edit = nr_sprintf(arena, "%s", nr_field_argument(field, other).s);
    guesses->doubt[guesses->doubt_count++] = (nr_doubt){
        field, {NESROM_CONVERT, NESROM_USE_GUESS, .edits = edit, .to = "nes2", .purpose = symptom}};
}

void nr_list_doubts(nr_arena *arena, nr_guesses *guesses) {
    nr_candidate *best = &guesses->candidate[0];
    guesses->doubt_count = 0;
    if (!guesses->count)
        return;
    if (guesses->count > 1 && guesses->candidate[1].may_be_right)
        doubt_board(arena, guesses);
    doubt_field(arena, guesses, NESROM_FIELD_MIRRORING, !best->header.mirroring,
                "if the picture is wrong when it scrolls");
    doubt_field(arena, guesses, NESROM_FIELD_TIMING, NESROM_TIMING_PAL,
                "if it runs too fast, or its music is too high");
    if (guesses->doubt_count)
        best->confidence = NR_MIN(best->confidence, NESROM_CONFIDENCE_MEDIUM);
}
