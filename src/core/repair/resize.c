/* Makes a ROM larger or smaller, so that every bank stays where the program looks for it. */
#include "core/boards/banks.h"
#include "core/header/codec.h"
#include "core/image/chips.h"
#include "core/lint/lint.h"
#include "core/repair/repair.h"

/* The most that a board keeps in view at the end of its PRG-ROM. Where it switches 32 KiB at once,
 * it is the last of those banks. */
static size_t fixed_size(const nesrom_header *header) {
    enum { MMC2 = 9, PAGES_IN_32_KIB = 4 };
    const nr_bank_model *model = nr_bank_model_of(header->mapper, header->submapper);
    bool has_banks = !model || model->write;
    if (!has_banks || header->mapper == MMC2 || (model && model->bank_pages == PAGES_IN_32_KIB))
        return NR_KIB(32);
    return NR_PRG_UNIT;
}

static void grow(nr_plan *plan, nr_area area, size_t size) {
    nr_view rom = plan->area[area];
    bool at_end = area == NR_AREA_PRG && nr_chip_aligns_end(&plan->header, size);
    nr_buffer grown = nr_buffer_in(plan->arena);
    nr_chip_fill(&grown, rom, size, at_end);
    nr_plan_adopt(plan, area, grown);
    nr_lines_add(&plan->notes,
                 at_end ? "The %s gets $FF in front, so that it still ends with its vectors."
                        : "The %s keeps its banks where they are, and repeats fill the rest.",
                 nr_area_label(area));
}

/* A bank that goes is no loss where it is blank, or where its number now selects the same bytes. A
 * number beyond the ROM selects what `mirrored` has there. */
static size_t bytes_lost(nr_view old, nr_view mirrored, size_t start, size_t end) {
    size_t lost = 0;
    for (size_t at = start; at < end; at += NR_PAGE_SIZE) {
        nr_view bank = nr_slice(old, at, NR_MIN(NR_PAGE_SIZE, end - at));
        if (!nr_is_uniform(bank) && !nr_equal(bank, nr_slice(mirrored, at, bank.size)))
            lost += bank.size;
    }
    return lost;
}

static void shrink(nr_plan *plan, nr_area area, size_t size) {
    nr_view rom = plan->area[area];
    size_t fixed = area == NR_AREA_PRG ? NR_MIN(fixed_size(&plan->header), size) : 0;
    /* Padding behind the program is no fixed bank. */
    if (nr_is_uniform(nr_skip(rom, size)))
        fixed = 0;
    nr_buffer shrunk = nr_buffer_in(plan->arena);
    nr_buffer_add(&shrunk, nr_slice(rom, 0, size - fixed));
    nr_buffer_add(&shrunk, nr_last(rom, fixed));
    nr_plan_adopt(plan, area, shrunk);
    nr_buffer mirrored = nr_buffer_in(plan->arena);
    if (shrunk.size)
        nr_chip_fill(&mirrored, plan->area[area], rom.size, false);
    size_t lost = bytes_lost(rom, nr_buffer_view(&mirrored), size - fixed, rom.size - fixed);
    nr_buffer_free(&mirrored);
    if (lost)
        nr_lines_add(&plan->losses, "%s of the %s, which is neither blank nor a repeat",
                     nr_size(lost).s, nr_area_label(area));
    else
        nr_lines_add(&plan->notes, "What goes from the %s is blank, or repeats what stays.",
                     nr_area_label(area));
}

static bool resize(nr_plan *plan, nr_area area, uint64_t size, nr_error *error) {
    size_t now = plan->area[area].size;
    if (size == now)
        return true;
    if (size > NR_SIZE_LIMIT)
        return nr_fail(error, TOO_LARGE,
                       "the result would be over the limit of " NR_SIZE_LIMIT_TEXT);
    if (!now || (!size && area == NR_AREA_PRG))
        return nr_fail(error, UNSUITABLE,
                       now ? "a game needs its %s; name a size above 0"
                           : "it has no %s to resize; the game draws its tiles in CHR-RAM, whose "
                             "size is a field of the header",
                       nr_area_label(area));
    if (size > now)
        grow(plan, area, (size_t)size);
    else
        shrink(plan, area, (size_t)size);
    return true;
}

bool nr_plan_resize(nr_plan *plan, const nr_edits *edits, nr_error *error) {
    const nr_cart *cart = plan->cart;
    if (!nr_is_nes(cart->format))
        return nr_fail_with(
            error, UNSUITABLE,
            NR_REMEDY(.action = NESROM_CONVERT, .to = "nes2", .purpose = "to make one first"),
            "only a .nes file is resized, and this is %s", nr_format_name(cart->format));
    if (!nr_is_cut_rightly(cart))
        return nr_fail_with(error, UNSUITABLE, NR_SEE_CHECK,
                            "its header does not fit its ROM, so nothing says where the banks lie");
    for (nr_area area = NR_AREA_PRG; area <= NR_AREA_CHR; area++) {
        nesrom_field field = nr_area_field(area);
        if (nr_has(edits->named, field) &&
            !resize(plan, area, nesrom_header_get(&edits->values, field), error))
            return false;
    }
    return nr_plan_set(plan, edits, error);
}
