/* Decides which claims of a header are worth a test against the code. */
#include "core/header/codec.h"
#include "core/image/title.h"
#include "core/load/load.h"

/* The first eight bytes gave the sizes, so a header that is too short has at least those. */
#define MOST_MISSING_OF_HEADER 8

static bool has_whole_banks_amiss(const nr_cart *cart) {
    const nesrom_image *image = &cart->image;
    size_t over = (cart->body.size - image->trainer.size) % NR_CHR_UNIT;
    bool amiss = image->missing >= NR_KIB(1) || image->tail.size >= NR_CHR_UNIT ||
                 image->header.assumed & NR_BIT(PRG_ROM);
    return amiss && (!over || nr_is_title_size(over));
}

static bool has_a_few_bytes_amiss(const nesrom_image *image) {
    return image->missing ? image->missing <= MOST_MISSING_OF_HEADER
                          : image->tail.size && image->tail.size < NESROM_TRAINER_SIZE;
}

void nr_examine(nr_cart *cart) {
    nesrom_image image = cart->image;
    nr_evidence *evidence = &cart->evidence;
    *evidence = (nr_evidence){0};
    if (!nr_is_nes(cart->format))
        return;
    if (!nr_match_has_sizes(&cart->match)) {
        if (has_whole_banks_amiss(cart) && !image.header.misc_roms)
            nr_test_sizes(cart->arena, &image, cart->body, evidence);
        else if (has_a_few_bytes_amiss(&image) && !nr_starts_with(cart->body, NR_MAGIC))
            nr_test_shift(cart->arena, &image, cart->body, evidence);
    }
    bool byte7_may_be_junk = cart->format == NR_FORMAT_ARCHAIC || image.other_mapper >= 0;
    if (!byte7_may_be_junk || cart->match.known & NR_BIT(MAPPER))
        return;
    if (nr_starts_with(cart->body, NR_MAGIC) && image.tail.size == NESROM_HEADER_SIZE)
        nr_image_cut(&image, nr_skip(cart->body, NESROM_HEADER_SIZE));
    nr_test_mapper(cart->arena, &image, evidence);
}
