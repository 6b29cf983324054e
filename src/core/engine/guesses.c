/* Runs the guesser, and lists its candidates, each with the request that adopts it. */
#include "core/engine/job.h"

#include "core/guess/guess.h"

static const char *stated_fields(nr_arena *arena, const nesrom_header *header) {
    nr_text edits = nr_text_in(arena);
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (!nr_has(header->assumed, field) && nr_field_applies(header, field))
            nr_append(&edits, "%s ", nr_field_argument(field, nesrom_header_get(header, field)).s);
    return edits.s;
}

/* The best one is written as a guess, which the result then says that it is. */
static const nesrom_remedy *remedy_for(nr_job *job, const nr_candidate *candidate, bool best) {
    nr_remedy remedy = {NESROM_CONVERT, .to = "nes2"};
    if (best) {
        remedy.flags = NESROM_USE_GUESS;
    } else {
        remedy.edits = stated_fields(&job->arena, &candidate->header);
        remedy.from = candidate->interleaved ? "interleaved" : NULL;
    }
    return nr_job_remedies(job, &remedy, NR_FOR_THE_INPUT);
}

static bool agrees(const nr_cart *cart, const nr_candidate *candidate) {
    uint32_t compared = NR_BIT(MAPPER) | NR_ROM_FIELDS | NR_BIT(TRAINER);
    return nr_cart_states_board(cart) && !candidate->interleaved && !candidate->skipped &&
           !(nr_header_difference(&cart->image.header, &candidate->header) & compared);
}

void nr_job_guess(nr_job *job) {
    const nr_cart *cart = &job->cart;
    nr_guesses *guesses = NR_NEW(&job->arena, nr_guesses);
    nesrom_guess *listed = nr_alloc(&job->arena, NR_MAX_CANDIDATES * sizeof *listed);
    if (!guesses || !listed)
        return;
    /* A match may have put the body in order, and the guess is of the bytes as they came. */
    bool rearranged =
        !nr_cart_states_board(cart) && (cart->match.skipped || cart->match.interleaved);
    nr_guess(&job->arena, rearranged ? cart->file : cart->body, guesses);
    for (unsigned i = 0; i < guesses->count; i++) {
        const nr_candidate *candidate = &guesses->candidate[i];
        listed[i] = (nesrom_guess){
            .next = i + 1 < guesses->count ? &listed[i + 1] : NULL,
            .header = &candidate->header,
            .confidence = candidate->confidence,
            .evidence = candidate->evidence.first,
            .skipped = candidate->skipped,
            .interleaved = candidate->interleaved,
            .agrees = agrees(cart, candidate),
            .remedy = remedy_for(job, candidate, i == 0),
        };
    }
    job->outcome.guesses = guesses->count ? listed : NULL;
}
