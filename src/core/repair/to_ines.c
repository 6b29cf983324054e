/* From NES 2.0's fields to what iNES can say. A loss is what may stop the game working as it did.
 */
#include "core/boards/boards.h"
#include "core/header/codec.h"
#include "core/repair/repair.h"

#define SOURCE "needed for iNES"

/* Brings a ROM to a whole number of iNES banks. */
static bool fit_rom(nr_plan *plan, nesrom_field field, nr_area area, size_t unit, nr_error *error) {
    uint64_t size = nesrom_header_get(&plan->header, field);
    if (size > 255 * (uint64_t)unit || (field == NESROM_FIELD_PRG_ROM && size == 0))
        return nr_fail(error, RANGE, "iNES cannot hold %s at all; use NES 2.0",
                       nr_field_argument(field, size).s);
    if (size % unit == 0)
        return true;
    if (plan->area[area].size != size)
        return nr_fail_with(error, UNSUITABLE, NR_SEE_CHECK,
                            "the %s is not the size that the header says", nr_area_label(area));
    size_t whole = ((size_t)size / unit + 1) * unit;
    bool vs = plan->header.console == NESROM_CONSOLE_VS && area == NR_AREA_PRG;
    nr_buffer rom = nr_buffer_in(plan->arena);
    if (nr_is_power_of_two(size)) {
        nr_plan_repeat(plan, area, whole, SOURCE);
    } else if (vs && size == NR_KIB(24)) {
        nr_buffer_fill(&rom, 0xFF, NR_KIB(8));
        nr_buffer_add(&rom, plan->area[area]);
        nr_plan_adopt(plan, area, rom);
        nr_lines_add(&plan->notes, "8 KiB of padding in front keep the program at $A000.");
    } else {
        nr_plan_lose(plan, field);
        nr_plan_pad(plan, area, whole);
    }
    nr_plan_field(plan, field, whole, SOURCE);
    return true;
}

/* Says the submapper in iNES's own way where there is one. */
static bool keep_submapper(nr_plan *plan) {
    const nesrom_header *header = &plan->header;
    unsigned submapper = header->submapper;
    if (header->mapper == 30 && submapper == 1) {
        nr_plan_field(plan, NESROM_FIELD_BATTERY, true, SOURCE);
        nr_lines_add(&plan->notes,
                     "In iNES, the battery bit marks UNROM 512 without bus conflicts.");
        return true;
    }
    if (header->mapper == 78 && submapper == 3) {
        nr_plan_field(plan, NESROM_FIELD_ALT_NAMETABLES, true, SOURCE);
        return true;
    }
    /* Bus conflicts that only a board's name implies are what iNES loaders expect anyway. */
    if (plan->cart->format == NR_FORMAT_UNIF && nr_board_has(header->mapper, NR_BOARD_CONFLICTS))
        return true;
    if (header->mapper == 34 && submapper)
        return submapper == (header->chr_rom > NR_KIB(8) ? 1 : 2);
    return (header->mapper == 30 && submapper == 2 && !header->battery) ||
           (header->mapper == 78 && submapper == 1 && !header->alt_nametables);
}

bool nr_works_the_same(const nesrom_header *header, const nesrom_header *result,
                       nesrom_field field) {
    switch (field) {
    case NESROM_FIELD_PRG_RAM:
        return header->prg_ram + header->prg_nvram <= result->prg_ram + result->prg_nvram &&
               !(header->prg_ram && header->prg_nvram);
    case NESROM_FIELD_PRG_NVRAM:
    case NESROM_FIELD_CHR_RAM:
    case NESROM_FIELD_CHR_NVRAM:
        return nesrom_header_get(header, field) < nesrom_header_get(result, field);
    case NESROM_FIELD_TIMING:
        return header->timing == NESROM_TIMING_MULTI;
    case NESROM_FIELD_EXPANSION:
        return header->expansion == (header->console == NESROM_CONSOLE_VS ? 4 : 1);
    default:
        return false;
    }
}

/* iNES has a number for only one of the copier's modes, but for most of the boards behind them. */
static void undo_imitation(nr_plan *plan) {
    int board = plan->cart->format == NR_FORMAT_FFE ? nr_ffe_imitated(&plan->header) : -1;
    if (board < 0)
        return;
    nr_plan_field(plan, NESROM_FIELD_MAPPER, (unsigned)board, "the copier's mode");
    nr_plan_field(plan, NESROM_FIELD_SUBMAPPER, 0, "the copier's mode");
    plan->header.assumed |= NR_RAM_FIELDS;
    nr_board_assume(&plan->header);
}

bool nr_plan_as_ines(nr_plan *plan, const char *source, nr_error *error) {
    nesrom_header *header = &plan->header;
    if (header->mapper > 255)
        return nr_fail(error, RANGE, "iNES cannot hold mapper=%u at all; use NES 2.0",
                       header->mapper);
    nr_plan_clear_junk(plan);
    nr_plan_format(plan, NR_FORMAT_INES, source);
    undo_imitation(plan);
    if (!fit_rom(plan, NESROM_FIELD_PRG_ROM, NR_AREA_PRG, NR_PRG_UNIT, error) ||
        !fit_rom(plan, NESROM_FIELD_CHR_ROM, NR_AREA_CHR, NR_CHR_UNIT, error))
        return false;
    bool submapper_kept = keep_submapper(plan);

    /* Few loaders read byte 8, so it is written only where the usual size is too small. */
    nesrom_header result = *header;
    result.assumed |= NR_PRG_RAM_FIELDS;
    nr_board_assume(&result);
    uint32_t fields = NR_BASIC_FIELDS | NR_BIT(TIMING);
    if (header->prg_ram + header->prg_nvram > result.prg_ram + result.prg_nvram)
        fields |= NR_PRG_RAM_FIELDS;
    if (header->console < NR_EXTENDED_CONSOLE)
        fields |= NR_BIT(CONSOLE);
    nr_store_new(plan->header_bytes, NESROM_FORMAT_INES, header, fields);
    nr_decode(plan->header_bytes, NESROM_FORMAT_INES, NESROM_HEADER_SIZE + nr_plan_body_size(plan),
              &result);

    nesrom_header wanted = *header;
    uint32_t different = nr_header_difference(&wanted, &result) & ~wanted.assumed;
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++) {
        if (!nr_has(different, field))
            continue;
        if (field == NESROM_FIELD_SUBMAPPER ? !submapper_kept
                                            : !nr_works_the_same(&wanted, &result, field))
            nr_plan_lose(plan, field);
        nr_plan_field(plan, field, nesrom_header_get(&result, field), "implied by iNES");
    }
    *header = result;
    return true;
}
