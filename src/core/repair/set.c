#include "core/header/codec.h"
#include "core/image/title.h"
#include "core/repair/repair.h"

#include <string.h>

bool nr_plan_edit_fields(nr_plan *plan, const nr_edits *edits, nr_error *error) {
    nesrom_header *header = &plan->header;
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(edits->named, field))
            nr_plan_field(plan, field, nesrom_header_get(&edits->values, field), NR_SOURCE_USER);
    if (header->console == NESROM_CONSOLE_VS)
        return true;
    if (edits->named & NR_VS_FIELDS)
        return nr_fail_with(error, UNSUITABLE, NR_REMEDY(.edits = "console=vs"),
                            "vs_ppu and vs_hardware exist only on the Vs. System");
    nr_plan_field(plan, NESROM_FIELD_VS_PPU, 0, "console");
    nr_plan_field(plan, NESROM_FIELD_VS_HARDWARE, 0, "console");
    return true;
}

bool nr_plan_edit_title(nr_plan *plan, const char *title, nr_error *error) {
    const nesrom_image *image = &plan->cart->image;
    if (!title || nr_equal(nr_view_of(title), nesrom_image_title(image)))
        return true;
    nr_plan_drop(plan, NR_AREA_TITLE, NR_SOURCE_USER);
    if (!title[0])
        return true;
    if (image->missing || !image->header.prg_rom)
        return nr_fail_with(error, UNSUITABLE, NR_SEE_CHECK,
                            "the ROM is incomplete, so a title would be read as part of it");
    if (plan->header.misc_roms &&
        (plan->header.console != NESROM_CONSOLE_PLAYCHOICE || image->misc.size < NR_INST_ROM_SIZE))
        return nr_fail(error, UNSUITABLE,
                       "the misc ROM takes the rest of the file, so there is no room for a "
                       "title");
    if (strlen(title) > NR_TITLE_SIZE)
        return nr_fail(error, RANGE,
                       "its name is longer than a title can be; give a shorter title");
    nr_view text = nr_view_of(title);
    nr_buffer block = nr_buffer_in(plan->arena);
    nr_buffer_add(&block, text);
    nr_buffer_fill(&block, 0, NR_TITLE_SIZE - text.size);
    nr_plan_adopt(plan, NR_AREA_TITLE, block);
    const char *old = plan->cart->name ? plan->cart->name : "";
    if (image->title.size)
        old = nr_copy_text(plan->arena, nesrom_image_title(image));
    if (strcmp(old, title) != 0 || nr_is_nes(plan->format))
        nr_plan_record(plan, "title", nr_text_value(old), nr_text_value(title), NR_SOURCE_USER);
    return true;
}

/* Stores `named` in the plan's iNES header if it then reads as wanted, and returns the fields that
 * it cannot hold. */
static uint32_t try_in_place(nr_plan *plan, uint32_t named) {
    uint8_t bytes[NESROM_HEADER_SIZE];
    nesrom_header result;
    uint64_t size = NESROM_HEADER_SIZE + nr_plan_body_size(plan);
    memcpy(bytes, plan->header_bytes, sizeof bytes);
    nr_store(bytes, NESROM_FORMAT_INES, &plan->header, named);
    nr_generation generation = nr_detect(bytes, size);
    nr_decode(bytes, generation.format, size, &result);
    bool stays_in_doubt =
        generation.other_mapper >= 0 ||
        (generation.format == NESROM_FORMAT_ARCHAIC && nr_cart_doubts_mapper(plan->cart));
    if (generation.format != (nesrom_format)plan->format ||
        (named & NR_BIT(MAPPER) && stays_in_doubt))
        return named;

    /* Byte 8 is the size of whichever PRG memory the battery bit says. */
    uint32_t follows = named & NR_BIT(BATTERY) ? NR_PRG_RAM_FIELDS & ~named : 0;
    uint32_t lost = nr_header_difference(&plan->header, &result) & ~plan->header.assumed & ~follows;
    lost |= named & result.assumed & NR_BIT(PRG_ROM);
    if (!lost) {
        memcpy(plan->header_bytes, bytes, sizeof bytes);
        plan->header = result;
    }
    return lost;
}

static bool store_in_ines(nr_plan *plan, uint32_t named, nr_error *error) {
    bool clean = plan->format == NR_FORMAT_INES;
    bool in_junk = !clean && named & ~NR_BASIC_FIELDS;
    uint32_t lost = in_junk ? named : try_in_place(plan, named);
    if (lost && !clean) {
        if (!nr_plan_mapper_is_known(plan, named, error))
            return false;
        nr_plan_clear_junk(plan);
        lost = try_in_place(plan, named);
    }
    if (!lost)
        return true;
    nesrom_field field = 0;
    while (!nr_has(lost & named ? lost & named : named, field))
        field++;
    nr_lines_add(&plan->notes, "iNES cannot hold %s, so the header moves to NES 2.0.",
                 nr_field_argument(field, nesrom_header_get(&plan->header, field)).s);
    nr_plan_as_nes2(plan, nr_field(field)->name);
    return true;
}

/* A size that is set is a new place to cut the same bytes. That is right only where the old one was
 * wrong. */
static void warn_of_new_sizes(nr_plan *plan) {
    const nesrom_image *image = &plan->cart->image;
    uint32_t changed = nr_header_difference(&plan->header, &image->header) & NR_ROM_FIELDS;
    uint64_t held = plan->area[NR_AREA_PRG].size + plan->area[NR_AREA_CHR].size;
    if (!changed || image->missing || image->tail.size || !image->header.prg_rom ||
        plan->header.prg_rom + plan->header.chr_rom == held)
        return;
    nr_lines_add(&plan->notes,
                 "Warning: this moves no data, so the header no longer fits the file, "
                 "and the game will not run as it did.");
    const char *edits =
        nr_sprintf(plan->arena, "prg_rom=%s chr_rom=%s", nr_size_typed(plan->header.prg_rom).s,
                   nr_size_typed(plan->header.chr_rom).s);
    nr_remedy_add(plan->arena, &plan->remedies,
                  NR_REMEDY(.action = NESROM_RESIZE, .edits = edits,
                            .purpose = "to change the ROM itself instead"));
}

bool nr_plan_set(nr_plan *plan, const nr_edits *edits, nr_error *error) {
    const nesrom_image *image = &plan->cart->image;
    if (!nr_is_nes(plan->format))
        return nr_fail_with(error, UNSUITABLE,
                            NR_REMEDY(.action = NESROM_CONVERT, .to = "nes2",
                                      .purpose = "to make one with these fields"),
                            "only a .nes file has a header to edit, and this is %s",
                            nr_format_name(plan->format));
    if (!nr_plan_edit_title(plan, edits->title, error))
        return false;
    unsigned title_changes = nr_plan_change_count(plan);
    if (!nr_plan_edit_fields(plan, edits, error))
        return false;
    warn_of_new_sizes(plan);
    if (plan->format == NR_FORMAT_NES2) {
        uint32_t changed = nr_header_difference(&plan->header, &image->header);
        nr_store(plan->header_bytes, NESROM_FORMAT_NES2, &plan->header,
                 changed & (NR_BIT(CONSOLE) | NR_VS_FIELDS)
                     ? changed | NR_BIT(CONSOLE) | NR_VS_FIELDS
                     : changed);
        return true;
    }
    if (edits->named && !store_in_ines(plan, edits->named, error))
        return false;
    if (memcmp(plan->header_bytes, image->header_bytes, NESROM_HEADER_SIZE) == 0 &&
        nr_plan_change_count(plan) > title_changes) {
        nr_plan_keep_changes(plan, title_changes);
        nr_lines_add(&plan->notes, "iNES implies that already; only NES 2.0 can state it.");
        nr_remedy_add(plan->arena, &plan->remedies,
                      NR_REMEDY(.action = NESROM_CONVERT, .to = "nes2", .purpose = "to state it"));
    }
    return true;
}
