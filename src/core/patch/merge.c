/* The patched game's header: the input's, with what the patch changed. */
#include "core/boards/boards.h"
#include "core/header/codec.h"
#include "core/patch/plan_patch.h"
#include "core/repair/repair.h"

#include <string.h>

#define SOURCE "patch"

/* A patch made for iNES may write bytes 4-7 over a NES 2.0 header. What is left of that is no junk.
 */
static nesrom_format read_patched(const nr_variant *before, const uint8_t *after, size_t body_size,
                                  nesrom_header *header) {
    uint8_t bytes[NESROM_HEADER_SIZE];
    nesrom_format format;
    memcpy(bytes, after, sizeof bytes);
    bool was_nes2 = before->header_size && (before->header[7] & NR_ID_MASK) == NR_ID_NES2;
    for (unsigned i = 8; was_nes2 && (after[7] & NR_ID_MASK) != NR_ID_NES2 && i < sizeof bytes; i++)
        bytes[i] = after[i] == before->header[i] ? 0 : after[i];
    nesrom_header_decode(bytes, sizeof bytes + body_size, header, &format);
    return format;
}

static nesrom_format take_changes(nr_plan *plan, const nr_variant *before, const uint8_t *after) {
    nesrom_header old = plan->header, new;
    nesrom_format format = read_patched(before, after, plan->area[NR_AREA_PRG].size, &new);
    if (before->header_size)
        nesrom_header_decode(before->header, NESROM_HEADER_SIZE + before->body.size, &old, NULL);
    uint32_t changed = nr_header_difference(&old, &new) | (old.assumed & ~new.assumed) |
                       NR_ROM_FIELDS | NR_BIT(TRAINER);
    if (changed & NR_BIT(MAPPER) || plan->cart->unknown)
        changed |= NR_BASIC_FIELDS;
    /* What the input leaves open, the patched header may know. */
    if (format == NESROM_FORMAT_NES2)
        changed |= plan->header.assumed;
    changed &= ~new.assumed | NR_ROM_FIELDS;
    if (plan->cart->unknown) {
        plan->header = new;
        return format;
    }
    /* Whatever depends on a changed field, and was not itself changed, no longer holds. */
    uint32_t stale = 0, differs = nr_header_difference(&plan->header, &new) & changed;
    if (differs & NR_BIT(MAPPER))
        stale |= NR_BIT(SUBMAPPER) | NR_RAM_FIELDS;
    if (!plan->header.chr_rom != !new.chr_rom)
        stale |= NR_CHR_RAM_FIELDS;
    if (differs & NR_BIT(PRG_ROM) && (plan->header.mapper == 1 || plan->header.mapper == 206) &&
        plan->header.prg_rom == NR_KIB(32))
        stale |= NR_BIT(SUBMAPPER);
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(changed, field))
            nr_plan_field(plan, field, nesrom_header_get(&new, field), SOURCE);
    nesrom_header usual = plan->header;
    usual.assumed |= stale & ~changed;
    nr_board_assume(&usual);
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(stale & ~changed & ~plan->header.assumed, field))
            nr_plan_field(plan, field, nesrom_header_get(&usual, field), NR_SOURCE_ASSUMED);
    return format;
}

/* A patch without a header does not say which ROM it has resized. */
static bool resize(nr_plan *plan, const nr_variant *before, nr_error *error) {
    const nesrom_header *header = &plan->header;
    nr_view body = plan->area[NR_AREA_PRG];
    if (before->body.size <
        plan->cart->body.size - plan->cart->image.tail.size - plan->cart->image.title.size)
        nr_plan_field(plan, NESROM_FIELD_TRAINER, false, SOURCE);
    if (body.size == before->body.size)
        return true;
    nr_view rom = nr_skip(body, header->trainer ? NESROM_TRAINER_SIZE : 0);
    uint64_t prg = rom.size - NR_MIN(header->chr_rom, rom.size),
             chr = rom.size - NR_MIN(header->prg_rom, rom.size);
    bool prg_fits =
             prg && (nr_is_power_of_two(prg) || (!header->chr_rom && prg % NR_PRG_UNIT == 0)),
         chr_fits = header->chr_rom && nr_is_power_of_two(chr);
    if (prg_fits && chr_fits) {
        prg_fits = nr_starts_like_program(nr_slice(rom, 0, prg));
        chr_fits = !prg_fits && nr_starts_like_program(nr_slice(rom, 0, header->prg_rom));
    }
    if (!prg_fits && !chr_fits) {
        nr_error_set(error, NESROM_ERROR_FIELDS_UNKNOWN, NR_RETRY_GIVEN("prg_rom chr_rom", NULL),
                     "the patch makes the ROM %s, and has no header to say how that divides",
                     nr_size(rom.size).s);
        nr_error_suggest(error, NR_RETRY_WITH(NESROM_EXACT, "to keep the patch's own output"));
        error->fields = NR_ROM_FIELDS;
        return false;
    }
    nr_plan_field(plan, prg_fits ? NESROM_FIELD_PRG_ROM : NESROM_FIELD_CHR_ROM,
                  prg_fits ? prg : chr, NR_SOURCE_ASSUMED);
    return true;
}

static void follow_battery(nr_plan *plan, bool had_battery) {
    const nesrom_header *header = &plan->header;
    uint64_t ram = header->prg_ram + header->prg_nvram;
    if (header->battery == had_battery || header->assumed & NR_BIT(PRG_NVRAM))
        return;
    if (header->battery ? !nr_save_memory(header) : header->prg_nvram > 0) {
        nr_plan_field(plan, NESROM_FIELD_PRG_RAM, header->battery ? 0 : ram, "battery");
        nr_plan_field(plan, NESROM_FIELD_PRG_NVRAM,
                      !header->battery ? 0
                      : ram            ? ram
                                       : NR_KIB(8),
                      "battery");
    }
}

bool nr_plan_merge_header(nr_plan *plan, const nr_variant *before, const uint8_t *after,
                          const nr_edits *edits, nr_error *error) {
    bool sized = edits && (edits->named & NR_ROM_FIELDS) == NR_ROM_FIELDS;
    bool nes2 =
        plan->format == NR_FORMAT_NES2 || (!nr_is_nes(plan->format) && !plan->cart->unknown);
    nes2 |= nr_plan_board_from_match(plan);
    bool patch_states_mapper = after && (!before->header_size || after[7] != before->header[7]);
    if (!patch_states_mapper && !(plan->cart->match.known & NR_BIT(MAPPER)) &&
        !nr_plan_mapper_is_known(plan, edits ? edits->named : 0, error))
        return false;
    bool had_battery = plan->header.battery;
    if (after)
        nes2 |= take_changes(plan, before, after) == NESROM_FORMAT_NES2;
    else if (!sized && !resize(plan, before, error))
        return false;
    if (edits && !nr_plan_edit_fields(plan, edits, error))
        return false;
    follow_battery(plan, had_battery);
    if (nes2 ||
        nesrom_header_encode(&plan->header, NESROM_FORMAT_INES, plan->header_bytes) != NESROM_OK) {
        nr_plan_as_nes2(plan, SOURCE);
        return true;
    }
    nr_plan_format(plan, NR_FORMAT_INES, SOURCE);
    return true;
}
