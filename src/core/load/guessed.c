/* Gives a cartridge the best guess for its header, and marks it as one. */
#include "core/formats/container.h"
#include "core/guess/guess.h"
#include "core/load/load.h"

static void unscramble(nr_cart *cart, const nesrom_header *header) {
    nr_view rest = cart->body;
    nr_buffer sorted = nr_buffer_in(cart->arena);
    nr_buffer_add(&sorted, nr_take(&rest, header->trainer ? NESROM_TRAINER_SIZE : 0));
    nr_deinterleave(&sorted, nr_take(&rest, header->prg_rom + header->chr_rom));
    nr_buffer_add(&sorted, rest);
    cart->owned = sorted;
    cart->body = nr_buffer_view(&sorted);
    cart->format = NR_FORMAT_INTERLEAVED;
}

bool nr_load_guess(nr_cart *cart, nr_error *error) {
    nr_guesses guesses;
    nesrom_header *header = &cart->image.header;
    nr_guess(cart->arena, cart->body, &guesses);
    if (!guesses.count)
        return nr_fail(error, UNSUITABLE,
                       "there is no guess: it does not run as NES code on any board that nesrom "
                       "can try; state the board and the sizes yourself");
    const nr_candidate *best = &guesses.candidate[0];

    /* Of a header that the file has, what cannot be guessed stays. */
    if (nr_is_nes(cart->format)) {
        cart->format = NR_FORMAT_RAW;
        cart->image.format = 0;
        cart->image.other_mapper = -1;
    }
    if (best->header.mapper != header->mapper)
        header->assumed |= NR_BIT(SUBMAPPER) | NR_RAM_FIELDS;
    uint32_t fields = ~best->header.assumed &
                      (header->assumed | NR_LAYOUT_FIELDS | NR_BIT(TRAINER)) &
                      ~(header->battery ? NR_PRG_RAM_FIELDS : 0);
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(fields, field))
            nr_cart_state(cart, field, nesrom_header_get(&best->header, field), NR_SOURCE_GUESSED);
    cart->body = nr_skip(cart->body, best->skipped);
    if (best->interleaved)
        unscramble(cart, &best->header);
    cart->note =
        nr_sprintf(cart->arena,
                   "This header is a guess, of %s confidence; try the game before you rely on it.",
                   nr_confidence_name(best->confidence));
    nr_cart_cut(cart);
    return !cart->owned.failed || nr_fail_memory(error);
}
