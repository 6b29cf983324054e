/* Runs the guesser, and lists its candidates, each with the request that adopts it. */
#include "core/engine/job.h"

/* The best one is written as a guess, which the result then says that it is. */
static const nesrom_remedy *remedy_for(nr_job *job, const nr_candidate *candidate, bool best) {
    nr_remedy remedy = {NESROM_CONVERT, NESROM_USE_GUESS, .to = "nes2"};
    if (!best)
        remedy = nr_remedy_stating(&job->arena, candidate);
    return nr_job_remedies(job, &remedy, NR_FOR_THE_INPUT);
}

static const nesrom_doubt *doubts_of(nr_job *job, const nr_guesses *guesses) {
    nesrom_doubt *listed = nr_alloc(&job->arena, NR_COUNT(guesses->doubt) * sizeof *listed);
    for (unsigned i = 0; listed && i < guesses->doubt_count; i++)
        listed[i] = (nesrom_doubt){
            i + 1 < guesses->doubt_count ? &listed[i + 1] : NULL, guesses->doubt[i].field,
            nr_job_remedies(job, &guesses->doubt[i].remedy, NR_FOR_THE_INPUT)};
    return guesses->doubt_count ? listed : NULL;
}

const nesrom_remedy *nr_job_other_guesses(nr_job *job) {
    const nr_guesses *guesses = job->cart.guessed;
    nr_remedy *list = NULL;
    for (unsigned i = 0; guesses && i < guesses->doubt_count; i++)
        nr_remedy_add(&job->arena, &list, &guesses->doubt[i].remedy);
    return nr_job_remedies(job, list, NR_FOR_THE_INPUT);
}

void nr_job_name_relative(nr_job *job) {
    const nr_relative *found = job->cart.relative;
    nesrom_relative *relative = found ? NR_NEW(&job->arena, nesrom_relative) : NULL;
    if (relative)
        *relative =
            (nesrom_relative){found->name, found->source,
                              found->shares_prg ? NESROM_FIELD_PRG_ROM : NESROM_FIELD_CHR_ROM};
    job->outcome.relative = relative;
}

static bool agrees(const nr_cart *cart, const nr_candidate *candidate) {
    uint32_t compared = NR_BIT(MAPPER) | NR_ROM_FIELDS | NR_BIT(TRAINER);
    return nr_cart_states_board(cart) && !candidate->interleaved && !candidate->skipped &&
           !(nr_header_difference(&cart->image.header, &candidate->header) & compared);
}

void nr_job_guess(nr_job *job) {
    nr_cart *cart = &job->cart;
    /* A match may have put the body in order, and the guess is of the bytes as they came. */
    bool rearranged =
        !nr_cart_states_board(cart) && (cart->match.skipped || cart->match.interleaved);
    const nr_guesses *guesses =
        nr_guess_with_relative(cart, rearranged ? cart->file : cart->body, &job->knowledge);
    nesrom_guess *listed = nr_alloc(&job->arena, NR_MAX_CANDIDATES * sizeof *listed);
    if (!guesses || !listed)
        return;
    nr_job_name_relative(job);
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
            .doubts = i == 0 ? doubts_of(job, guesses) : NULL,
        };
    }
    job->outcome.guesses = guesses->count ? listed : NULL;
}
