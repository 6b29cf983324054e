#include "core/repair/adapt.h"

#include "core/boards/boards.h"
#include "core/header/codec.h"
#include "core/repair/repair.h"

#include <string.h>

static void set(nr_plan *plan, nesrom_field field, uint64_t value, const char *source) {
    nr_plan_field(plan, field, value, source);
    nr_store(plan->header_bytes, (nesrom_format)plan->format, &plan->header,
             NESROM_FIELD_BIT(field));
}

static void record_words(nr_plan *plan, const char *name, const char *from, const char *to,
                         const char *source) {
    nr_plan_record(plan, name, nr_text_value(nr_view_of(from)), nr_text_value(nr_view_of(to)),
                   source);
}

static void clear_byte(nr_plan *plan, unsigned byte, const char *source) {
    if (plan->format == NR_FORMAT_NES2)
        set(plan, byte == 14 ? NESROM_FIELD_MISC_ROMS : NESROM_FIELD_EXPANSION, 0, source);
    if (plan->header_bytes[byte])
        record_words(plan, byte == 14 ? "byte_14" : "byte_15",
                     nr_wordf("$%02X", plan->header_bytes[byte]).s, "$00", source);
    plan->header_bytes[byte] = 0;
}

static void pad_vs(nr_plan *plan, const char *source) {
    nr_buffer rom = {0};
    nr_buffer_fill(&rom, 0xFF, NR_KIB(8));
    nr_buffer_add(&rom, plan->area[NR_AREA_PRG]);
    nr_plan_adopt(plan, NR_AREA_PRG, rom);
    set(plan, NESROM_FIELD_PRG_ROM, NR_KIB(32), source);
}

static void chr_as_exponent(nr_plan *plan, const char *source) {
    unsigned exponent = 0;
    while (!(plan->header.chr_rom >> exponent & 1))
        exponent++;
    nr_bits_put(plan->header_bytes, NESROM_FIELD_CHR_ROM, 2,
                NR_EXPONENT_FORM | exponent << 2 |
                    (unsigned)(plan->header.chr_rom >> exponent) / 2);
    record_words(plan, "chr_notation", "plain", "exponent", source);
}

static bool adapt(nr_plan *plan, const nr_rule *rule, const char *source, nr_text *error) {
    nesrom_header usual = plan->header;
    switch (rule->requirement) {
    case NR_NEEDS_ZERO_BYTE:
        clear_byte(plan, rule->value, source);
        return true;
    case NR_NEEDS_NO_TRAINER:
        plan->area[NR_AREA_TRAINER].size = 0;
        set(plan, NESROM_FIELD_TRAINER, false, source);
        return true;
    case NR_NEEDS_71_AS_2:
        set(plan, NESROM_FIELD_MAPPER, 2, source);
        return true;
    case NR_NEEDS_INES:
    case NR_NEEDS_INES_TERMS:
        return nr_plan_as_ines(plan, source, error);
    case NR_NEEDS_PADDED_VS:
        pad_vs(plan, source);
        return true;
    case NR_NEEDS_NO_SIZE_NIBBLES:
        chr_as_exponent(plan, source);
        return true;
    case NR_NEEDS_DECLARED_CHR_RAM:
        usual.assumed |= NR_CHR_RAM_FIELDS;
        nr_board_assume(&usual);
        set(plan, NESROM_FIELD_CHR_RAM, NR_MAX(usual.chr_ram, NR_KIB(8)), NR_SOURCE_ASSUMED);
        return true;
    default:
        if (plan->header.console == NESROM_CONSOLE_VS && plan->header.assumed & NR_BIT(VS_PPU))
            nr_lines_add(&plan->notes,
                         "Nothing says which Vs. PPU the game has, so its colours may be wrong.");
        nr_plan_as_nes2(plan, source);
        return true;
    }
}

/* The image that the plan has come to so far. */
static nesrom_image image_of(const nr_plan *plan) {
    nesrom_image image = nr_plan_image(plan);
    image.format = (nesrom_format)plan->format;
    memcpy(image.header_bytes, plan->header_bytes, NESROM_HEADER_SIZE);
    return image;
}

static void keep_first_error(const nesrom_finding *finding, void *message) {
    if (finding->severity == NESROM_SEVERITY_ERROR && !((nr_text *)message)->s[0])
        *(nr_text *)message = nr_textf("%s", finding->message);
}

static bool loads_at_all(const nr_plan *plan, nr_text *error) {
    nr_rendered result = {0};
    bool made = nr_plan_render(plan, &result, error);
    if (made)
        error->s[0] = '\0';
    made = made &&
           nesrom_image_check(&result.cart.image, keep_first_error, error) != NESROM_SEVERITY_ERROR;
    nr_rendered_free(&result);
    return made;
}

bool nr_plan_for_device(nr_plan *plan, const nr_device *device, bool lossy, nr_text *error) {
    const nr_match *match = &plan->cart->match;
    if (!nr_plan_fix(plan, &(nr_fix_options){0}, error))
        return false;
    if (!nr_is_nes(plan->format)) {
        nr_plan_unwrap(plan);
        nr_plan_as_nes2(plan, device->name);
    }
    if (!loads_at_all(plan, error))
        return false;
    NR_EACH_RULE (rule, device) {
        nr_word detail;
        nesrom_image image = image_of(plan);
        nesrom_severity severity = nr_rule_judge(rule, &image, match, &detail);
        bool trainer = rule->requirement == NR_NEEDS_NO_TRAINER,
             adaptable = severity && nr_rule_is_adaptable(rule, &image, match);
        if (severity && trainer && !adaptable && lossy)
            nr_lines_add(&plan->losses, "the trainer, which the game may need");
        if (adaptable || (severity && trainer && lossy)) {
            uint32_t named = plan->format == NR_FORMAT_INES || plan->format == NR_FORMAT_NES2
                                 ? NR_BIT(MAPPER)
                                 : 0;
            if (!nr_plan_mapper_is_known(plan, named, error) ||
                !adapt(plan, rule, device->name, error))
                return false;
        } else if (severity == NESROM_SEVERITY_ERROR) {
            return nr_fail(error, "%s%s", nr_rule_explain(device, rule, detail.s).s,
                           trainer ? " The game may need it; --lossy leaves it out anyway." : "");
        } else if (severity) {
            nr_lines_add(&plan->notes, "%s", nr_rule_explain(device, rule, detail.s).s);
        }
    }
    return true;
}
