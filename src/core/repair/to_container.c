/* From NES 2.0's fields to another container. What it loses is found by writing and reading back.
 */
#include "core/boards/boards.h"
#include "core/repair/repair.h"

static void plan_raw(nr_plan *plan) {
    nr_text fields = nr_text_in(plan->arena);
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++) {
        uint64_t value = nesrom_header_get(&plan->header, field);
        if (nr_has(NR_LAYOUT_FIELDS & ~plan->cart->unknown, field) ||
            (value && !nr_has(plan->header.assumed, field)))
            nr_append(&fields, " %s", nr_field_argument(field, value).s);
    }
    nr_lines_add(&plan->notes, "A raw dump has no header. This one's was:%s", fields.s);
    plan->unwritten = NR_ALL_FIELDS;
}

static void fit(nr_plan *plan, const nr_container *container) {
    nesrom_header fitted = plan->header;
    container->fit(&fitted);
    if (fitted.mapper != plan->header.mapper) {
        nr_lines_add(&plan->notes, "%s has the copier's imitation of this board.",
                     container->label);
        plan->header.assumed |= NR_RAM_FIELDS;
    }
    nr_plan_field(plan, NESROM_FIELD_MAPPER, fitted.mapper, container->label);
    nr_plan_field(plan, NESROM_FIELD_SUBMAPPER, fitted.submapper, container->label);
    nr_plan_repeat(plan, NR_AREA_PRG, (size_t)fitted.prg_rom, container->label);
    nr_plan_repeat(plan, NR_AREA_CHR, (size_t)fitted.chr_rom, container->label);
}

static void lose_area(nr_plan *plan, nr_area area) {
    if (plan->area[area].size)
        nr_lines_add(&plan->losses, "the %s (%s)", nr_area_name(area),
                     nr_size(plan->area[area].size).s);
    nr_plan_drop(plan, area, nr_format_label(plan->format));
}

static bool is_harmless(const nesrom_header *header, const nesrom_header *result,
                        nesrom_field field) {
    if (nr_has(NR_NAMETABLE_FIELDS, field))
        return nesrom_board_nametables(header) == nesrom_board_nametables(result);
    if (field == NESROM_FIELD_SUBMAPPER)
        return !header->submapper && nr_board_has(header->mapper, NR_BOARD_CONFLICTS);
    return nr_has(NR_BIT(TRAINER) | NR_BIT(MISC_ROMS), field) ||
           nr_works_the_same(header, result, field);
}

bool nr_plan_as_container(nr_plan *plan, nr_format format, nr_error *error) {
    const nr_container *container = nr_container_of(format);
    nr_plan_format(plan, format, NR_SOURCE_USER);
    if (format == NR_FORMAT_RAW) {
        plan_raw(plan);
        return true;
    }
    if (plan->area[NR_AREA_PRG].size != plan->header.prg_rom ||
        plan->area[NR_AREA_CHR].size != plan->header.chr_rom ||
        plan->area[NR_AREA_TRAINER].size != (plan->header.trainer ? NESROM_TRAINER_SIZE : 0) ||
        !plan->header.prg_rom)
        return nr_fail_with(
            error, UNSUITABLE, NR_SEE_CHECK,
            "the ROM is not the size that the header says; repair it as a .nes file first");
    if (container->fit)
        fit(plan, container);
    nr_rendered trial;
    if (!nr_plan_try(plan, &trial, error))
        return false;
    const nesrom_header result = trial.cart.image.header;

    plan->unwritten = nr_header_difference(&plan->header, &result);
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(plan->unwritten & ~plan->header.assumed, field) &&
            !is_harmless(&plan->header, &result, field))
            nr_plan_lose(plan, field);
    if (!result.trainer)
        lose_area(plan, NR_AREA_TRAINER);
    lose_area(plan, NR_AREA_MISC);
    lose_area(plan, NR_AREA_TAIL);
    if (!container->keeps_title)
        lose_area(plan, NR_AREA_TITLE);
    return true;
}
