/* What each kind of requirement means for an image. */
#include "core/boards/boards.h"
#include "core/devices/devices.h"
#include "core/image/image.h"

#include <stdlib.h>
#include <string.h>

enum { TRAINER_PAGE = 0x70, VECTORS_SIZE = 6 };

static uint64_t stated_sum(const nesrom_header *header, uint32_t fields) {
    uint64_t sum = 0;
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(fields & (NR_ROM_FIELDS | ~header->assumed), field))
            sum = nr_add_saturating(sum, nesrom_header_get(header, field));
    return sum;
}

/* The header's, or where that does not say, a database's. */
static unsigned submapper_of(const nesrom_header *header, const nr_match *match) {
    bool known = match->known & NR_BIT(SUBMAPPER) && match->header.mapper == header->mapper;
    return header->assumed & NR_BIT(SUBMAPPER) && known ? match->header.submapper
                                                        : header->submapper;
}

static bool is_listed(const char *list, unsigned mapper) {
    for (char *end; *list; list = end + strspn(end, ", ")) {
        unsigned long first = strtoul(list, &end, 10);
        unsigned long last = *end == '-' ? strtoul(end + 1, &end, 10) : first;
        if (mapper >= first && mapper <= last)
            return true;
    }
    return false;
}

static bool breaks_ines_terms(const nesrom_image *image, nr_word *detail) {
    const uint8_t *b = image->header_bytes;
    unsigned mapper = nr_bits_get(b, NESROM_FIELD_MAPPER, 2);
    uint64_t prg = (uint64_t)b[4] * NR_PRG_UNIT, chr = (uint64_t)b[5] * NR_CHR_UNIT;
    *detail = nr_wordf("there it finds mapper %u, %s of PRG and %s of CHR", mapper, nr_size(prg).s,
                       nr_size(chr).s);
    return mapper != image->header.mapper || prg != image->header.prg_rom ||
           chr != image->header.chr_rom;
}

static bool breaks(const nr_rule *rule, const nesrom_image *image, const nr_match *match,
                   nr_word *detail) {
    const nesrom_header *h = &image->header;
    const uint8_t *bytes = image->header_bytes;
    bool nes2 = image->format == NESROM_FORMAT_NES2, vs = h->console == NESROM_CONSOLE_VS;
    unsigned submapper = submapper_of(h, match);
    *detail =
        nr_wordf("this is mapper %u%s", h->mapper, submapper ? nr_wordf(".%u", submapper).s : "");
    switch (rule->requirement) {
    case NR_NEEDS_SIZE_AT_MOST:
        *detail = nr_wordf("this game has %s", nr_size(stated_sum(h, rule->fields)).s);
        return (!rule->mapper || rule->mapper == h->mapper) &&
               stated_sum(h, rule->fields) > rule->value;
    case NR_NEEDS_ZERO_BYTE:
        *detail = nr_wordf("here it is $%02X", bytes[rule->value]);
        return bytes[rule->value] != 0;
    case NR_NEEDS_NO_TRAINER:
        *detail = nr_wordf("this file has a trainer");
        return h->trainer;
    case NR_NEEDS_NO_MMC6:
        return h->mapper == 4 && submapper == 1;
    case NR_NEEDS_71_AS_2:
        return h->mapper == 71 && submapper != 1;
    case NR_NEEDS_INES:
        *detail = nr_wordf("this file is NES 2.0");
        return nes2;
    case NR_NEEDS_INES_TERMS:
        return breaks_ines_terms(image, detail);
    case NR_NEEDS_NES2_FOR_VS:
        *detail = nr_wordf("this one is iNES");
        return vs && !nes2;
    case NR_NEEDS_NES2_FOR_SUBMAPPER:
        return !nes2 && submapper && !nr_board_has(h->mapper, NR_BOARD_CONFLICTS) &&
               submapper != h->submapper;
    case NR_NEEDS_PADDED_VS:
        *detail = nr_wordf("this one has none");
        return vs && h->prg_rom == NR_KIB(24);
    case NR_NEEDS_CLEAN_FOR_HIGH_NIBBLE:
        return !nes2 && h->mapper > 15 && (bytes[9] & ~NR_INES9_PAL || nr_le(bytes + 10, 6));
    case NR_NEEDS_SINGLE_VS:
        *detail = nr_wordf("this game needs one");
        return nr_is_vs_dual(h->assumed & NR_BIT(VS_HARDWARE) && match->source ? &match->header
                                                                               : h);
    case NR_NEEDS_DECLARED_CHR_RAM:
        *detail = nr_wordf("this one declares none");
        return nes2 && !h->chr_rom && !h->chr_ram && !nr_board_has(h->mapper, NR_BOARD_NO_CHR) &&
               h->console < NESROM_CONSOLE_VT01;
    case NR_NEEDS_NO_MISC_ROM:
        return h->misc_roms && h->mapper != rule->mapper;
    case NR_NEEDS_LISTED_MAPPER:
    case NR_NEEDS_BUILT_MAPPER:
        return !is_listed(rule->mappers, h->mapper);
    case NR_NEEDS_NO_FOUR_SCREEN:
        *detail = nr_wordf("this is one");
        return nesrom_board_nametables(h) == NESROM_NAMETABLES_FOUR_SCREEN;
    }
    return false;
}

nesrom_severity nr_rule_judge(const nr_rule *rule, const nesrom_image *image, const nr_match *match,
                              nr_word *detail) {
    if (!breaks(rule, image, match, detail))
        return NESROM_SEVERITY_NONE;
    if (rule->requirement != NR_NEEDS_NO_MISC_ROM ||
        image->header.console != NESROM_CONSOLE_PLAYCHOICE)
        return rule->severity;
    *detail = nr_wordf("this PlayChoice-10 game runs without its instruction screen");
    return NESROM_SEVERITY_WARNING;
}

const char *nr_rule_explain(nr_arena *arena, const nr_device *device, const nr_rule *rule,
                            const char *detail) {
    if (rule->requirement == NR_NEEDS_BUILT_MAPPER)
        return nr_sprintf(
            arena, "%s lacks this game's mapper, though newer firmware may have it; %s (%s).",
            device->label, detail, rule->source);
    return nr_sprintf(arena, "%s %s; %s (%s).", device->label, rule->fact, detail, rule->source);
}

/* A game reaches its trainer, at $7000-$71FF, by a vector, a jump or a load. Data can look like
 * one, which errs safely. */
static bool may_need_trainer(const nesrom_image *image, const nr_match *match) {
    if (match->extra_trainer || nr_is_uniform(image->trainer))
        return false;
    /* JSR, JMP and JMP (), then LDA, LDX and LDY */
    static const uint8_t opcodes[] = {0x20, 0x4C, 0x6C, 0xAD, 0xBD, 0xB9, 0xAE, 0xBE, 0xAC, 0xBC};
    for (size_t i = 2; i < image->prg.size; i++)
        if ((image->prg.data[i] & 0xFE) == TRAINER_PAGE &&
            (memchr(opcodes, image->prg.data[i - 2], sizeof opcodes) ||
             (i % 2 && image->prg.size - i < VECTORS_SIZE)))
            return true;
    /* The copiers' own boards start in the trainer. */
    return match->header.trainer || image->header.mapper == 6 || image->header.mapper == 12 ||
           image->header.mapper == 17;
}

bool nr_rule_is_adaptable(const nr_rule *rule, const nesrom_image *image, const nr_match *match) {
    const nesrom_header *h = &image->header;
    switch (rule->requirement) {
    case NR_NEEDS_SIZE_AT_MOST:
    case NR_NEEDS_NO_MMC6:
    case NR_NEEDS_NO_MISC_ROM:
    case NR_NEEDS_LISTED_MAPPER:
    case NR_NEEDS_BUILT_MAPPER:
    case NR_NEEDS_SINGLE_VS:
    case NR_NEEDS_NO_FOUR_SCREEN:
        return false;
    case NR_NEEDS_NO_TRAINER:
        return !may_need_trainer(image, match);
    case NR_NEEDS_ZERO_BYTE:
        return rule->value != 14 || !h->misc_roms || h->console == NESROM_CONSOLE_PLAYCHOICE;
    case NR_NEEDS_INES:
    case NR_NEEDS_INES_TERMS:
        return h->mapper <= 255 && h->prg_rom / NR_PRG_UNIT <= 255 &&
               h->chr_rom / NR_CHR_UNIT <= 255;
    default:
        return true;
    }
}
