#include "core/header/codec.h"
#include "core/repair/repair.h"

static void note_what_stays_behind(nr_plan *plan) {
    const nr_cart *cart = plan->cart;
    if (cart->note)
        nr_lines_keep(&plan->notes, cart->note);
    NR_EACH (nesrom_line, oddity, cart->oddities.first)
        nr_lines_keep(&plan->notes, oddity->text);
    if (cart->remarks)
        nr_lines_add(&plan->notes, "The text about the dump (%s) stays in the source only.",
                     cart->remarks);
}

/* A container's name for the game is no part of its image, so it is not appended as a title. */
static bool carry_name(nr_plan *plan, nr_format format, const char *title, nr_error *error) {
    const char *name = plan->cart->name;
    if (title || !name)
        return nr_plan_edit_title(plan, title, error);
    if (nr_container_of(format)->keeps_title)
        return nr_plan_edit_title(plan, name, error);
    nr_lines_add(&plan->notes, "The name \"%s\" stays in the source only.", name);
    return true;
}

/* Loading has applied the fields to such a cart, so they are only recorded. */
static void leave_container(nr_plan *plan, nr_format format, const nr_edits *edits) {
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(edits->named, field))
            nr_plan_introduce(plan, field, NR_SOURCE_USER);
    if (format != NR_FORMAT_RAW)
        note_what_stays_behind(plan);
}

/* A count of 0 that stands for less than 4 MiB is no iNES that emulators read. */
static bool is_plain_ines(const nesrom_header *header) {
    return !(header->assumed & NR_BIT(PRG_ROM)) || !header->prg_rom || header->prg_rom >= NR_MIB(4);
}

void nr_plan_unwrap(nr_plan *plan) {
    const nr_cart *cart = plan->cart;
    if (nr_is_nes(cart->format))
        return;
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(NR_LAYOUT_FIELDS | NR_BIT(MIRRORING), field) ||
            (nesrom_header_get(&plan->header, field) && !nr_has(plan->header.assumed, field)))
            nr_plan_introduce(plan, field, nr_cart_source(cart, field));
    note_what_stays_behind(plan);
    for (nr_area area = NR_AREA_PRG; area <= NR_AREA_CHR; area++) {
        nesrom_field field = nr_area_field(area);
        size_t size = plan->area[area].size, held = (size_t)nr_fit_up(field, size);
        if (held == size)
            continue;
        nr_plan_pad(plan, area, held);
        nr_plan_field(plan, field, held, "padded");
        nr_lines_add(&plan->notes, "No header can state %s of %s, so it is padded with $FF to %s.",
                     nr_size(size).s, nr_area_label(area), nr_size(held).s);
    }
}

bool nr_plan_convert(nr_plan *plan, nr_format format, const nr_edits *edits, nr_error *error) {
    bool stays = format == plan->format;
    if (stays && (format == NR_FORMAT_NES2 ||
                  (format == NR_FORMAT_INES && !edits->named && is_plain_ines(&plan->header))))
        return nr_plan_set(plan, edits, error);
    if (stays && !nr_is_nes(format) && !edits->named && !edits->title)
        return true;
    if (nr_is_nes(format))
        nr_plan_unwrap(plan);
    else if (!nr_is_nes(plan->format))
        leave_container(plan, format, edits);
    if (nr_is_nes(plan->cart->format) &&
        ((format != NR_FORMAT_RAW && !nr_plan_mapper_is_known(plan, edits->named, error)) ||
         !nr_plan_edit_fields(plan, edits, error)))
        return false;
    if (!carry_name(plan, format, edits->title, error))
        return false;
    if (format == NR_FORMAT_INES)
        return nr_plan_as_ines(plan, NR_SOURCE_USER, error);
    if (format != NR_FORMAT_NES2)
        return nr_plan_as_container(plan, format, error);
    if (nr_is_nes(plan->cart->format))
        nr_plan_fill_from_match(plan);
    nr_plan_as_nes2(plan, NR_SOURCE_USER);
    return true;
}
