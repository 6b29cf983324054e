/* The checks that need more than the image: its container, the databases, a device, its code. They
 * are apart so that a program which calls only nesrom_image_check() does not link them. */
#include "core/guess/guess.h"
#include "core/lint/lint.h"

/* A finding gives the first reasons; a guess gives them all. */
#define EVIDENCE_QUOTED 3

static void check_code(nr_lint *lint, const nr_cart *cart) {
    nr_candidate better;
    bool confirmed = cart->match.known & NR_BIT(MAPPER);
    if (confirmed || !nr_guess_contradicts(lint->arena, &cart->image, &better))
        return;
    nr_text message = nr_text_in(lint->arena);
    nr_append(&message,
              "The header says mapper %s, but the code is for mapper %s, so the "
              "game probably crashes. It",
              nr_field_text(NESROM_FIELD_MAPPER, cart->image.header.mapper).s,
              nr_field_text(NESROM_FIELD_MAPPER, better.header.mapper).s);
    const nesrom_line *evidence = better.evidence.first;
    for (unsigned i = 0; evidence && i < EVIDENCE_QUOTED; i++, evidence = evidence->next)
        nr_append(&message, "%s %s", i ? ";" : "", evidence->text);
    nr_found(lint, NR_CHECK_MAPPER_CONTRADICTED,
             NR_SET(nr_wordf("mapper=%u", better.header.mapper).s), "%s.", message.s);
}

void nr_lint_cart(nr_lint *lint, const nr_cart *cart) {
    /* A raw dump that nothing is known of has nothing to check. */
    if (cart->unknown)
        return;
    lint->match_repairs = nr_has_wrong_layout(cart) ||
                          (cart->image.other_mapper >= 0 && cart->match.known & NR_BIT(MAPPER));
    lint->known_whole = nr_is_known_whole(cart);
    lint->known_smaller = cart->match.prg_size > 0;
    nr_lint_image(lint, &cart->image);
    NR_EACH (nesrom_line, oddity, cart->oddities.first)
        nr_found(lint, NR_CHECK_CONTAINER_ODDITY, NULL, "%s", oddity->text);
    if (cart->match.source)
        nr_lint_database(lint, cart);
    lint->match_repairs = false;
    if (lint->deep)
        check_code(lint, cart);
    if (lint->device)
        nr_lint_device(lint, cart);
}
