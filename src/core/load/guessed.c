/* Gives a cartridge the best guess for its header, and marks it as one. */
#include "core/catalog/relatives.h"
#include "core/formats/container.h"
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

/* A game whose board a database knows needs no relative. */
static void find_relative(nr_cart *cart, const nr_layout *layouts, unsigned count,
                          const nr_knowledge *knowledge) {
    if (knowledge->databases && !(cart->match.known & NR_BIT(MAPPER)))
        cart->relative =
            nr_find_relative(cart->arena, layouts, count, knowledge->databases, cart->hashes);
}

void nr_find_relative_of_image(nr_cart *cart, const nr_knowledge *knowledge) {
    find_relative(cart, &(nr_layout){.prg = cart->image.prg, .chr = cart->image.chr}, 1, knowledge);
}

nr_guesses *nr_guess_with_relative(nr_cart *cart, nr_view body, const nr_knowledge *knowledge) {
    nr_guesses *guesses = NR_NEW(cart->arena, nr_guesses);
    nr_layout layouts[NR_MAX_LAYOUTS];
    nr_buffer unscrambled = nr_buffer_in(cart->arena);
    unsigned count = nr_list_layouts(body, layouts, &unscrambled);
    find_relative(cart, layouts, count, knowledge);
    if (guesses)
        nr_guess(cart->arena, layouts, count, cart->relative, guesses);
    return guesses;
}

/* Of a header that the file has, what the guess does not show to be otherwise stays. */
static uint32_t fields_to_take(const nesrom_header *own, const nesrom_header *guess) {
    uint32_t overruled = NR_LAYOUT_FIELDS | NR_BIT(TRAINER) | NR_NAMETABLE_FIELDS;
    if (guess->battery)
        overruled |= NR_BIT(BATTERY);
    uint32_t fields = ~guess->assumed & (own->assumed | overruled);
    return own->battery && !guess->battery ? fields & ~(NR_PRG_RAM_FIELDS | NR_BIT(BATTERY))
                                           : fields;
}

/* What the file or the user states is not in doubt. */
static void keep_doubts(nr_guesses *guesses, uint32_t open) {
    unsigned kept = 0;
    for (unsigned i = 0; i < guesses->doubt_count; i++)
        if (nr_has(open, guesses->doubt[i].field))
            guesses->doubt[kept++] = guesses->doubt[i];
    guesses->doubt_count = kept;
}

static const char *note_on(const nr_cart *cart, const nr_guesses *guesses) {
    nr_text note = nr_text_in(cart->arena);
    nr_append(&note,
              "This header is a guess, of %s confidence; try the game before you rely on it.",
              nr_confidence_name(guesses->candidate[0].confidence));
    if (cart->relative)
        nr_append(&note, " It has the same %s as %s.",
                  cart->relative->shares_prg ? "PRG-ROM" : "CHR-ROM", cart->relative->name);
    for (unsigned i = 0; i < guesses->doubt_count; i++)
        nr_append(&note, "%s%s%s",
                  i ? ", " : " The evidence leaves open: ", nr_field(guesses->doubt[i].field)->name,
                  i + 1 == guesses->doubt_count ? "." : "");
    return note.s;
}

bool nr_load_guess(nr_cart *cart, const nr_knowledge *knowledge, nr_error *error) {
    nesrom_header *header = &cart->image.header;
    nr_guesses *guesses = nr_guess_with_relative(cart, cart->body, knowledge);
    if (!guesses || !guesses->count)
        return nr_fail(error, UNSUITABLE,
                       "there is no guess: it does not run as NES code on any board that nesrom "
                       "can try; state the board and the sizes yourself");
    const nr_candidate *best = &guesses->candidate[0];

    if (nr_is_nes(cart->format)) {
        cart->format = NR_FORMAT_RAW;
        cart->image.format = 0;
        cart->image.other_mapper = -1;
    }
    if (best->header.mapper != header->mapper)
        header->assumed |= NR_BIT(SUBMAPPER) | NR_RAM_FIELDS;
    uint32_t named = knowledge->edits ? knowledge->edits->named : 0;
    keep_doubts(guesses, (header->assumed | NR_LAYOUT_FIELDS) & ~named);
    uint32_t fields = fields_to_take(header, &best->header);
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(fields, field))
            nr_cart_state(cart, field, nesrom_header_get(&best->header, field), NR_SOURCE_GUESSED);
    if (best->leans && header->assumed & NR_BIT(MIRRORING))
        nr_cart_state(cart, NESROM_FIELD_MIRRORING, best->header.mirroring, NR_SOURCE_ASSUMED);
    cart->body = nr_skip(cart->body, best->skipped);
    if (best->interleaved)
        unscramble(cart, &best->header);
    cart->guessed = guesses;
    cart->note = note_on(cart, guesses);
    nr_cart_cut(cart);
    return !cart->owned.failed || nr_fail_memory(error);
}
