/* The header's fields, and where they may be written. */
#include "core/repair/stamp.h"

#include "core/famicombox/verdict.h"

#include <string.h>

static bool is_blank(nr_view bytes) {
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] != 0x00 && bytes.data[i] != 0xFF)
            return nr_is_uniform(bytes);
    return true;
}

/* Fills in all but the PRG checksum, and says where the title starts. */
static bool make_fields(const nr_stamping *s, nr_nintendo_board code, uint8_t *fields,
                        size_t *start, nr_error *error) {
    const nesrom_header *header = &s->plan->header;
    nr_word title;
    unsigned encoding;
    if (!nr_nintendo_title_encode(s->options->title, &title, &encoding, error))
        return false;
    size_t length = strlen(title.s);
    *start = NR_NINTENDO_TITLE_SIZE - length;
    memset(fields, 0, NR_NINTENDO_SIZE);
    memcpy(fields + *start, title.s, length);

    nr_nintendo old;
    bool had = nr_nintendo_find(s->plan->area[NR_AREA_PRG], &old);
    unsigned chr_sum = nr_nintendo_sum(s->plan->area[NR_AREA_CHR]);
    fields[NR_NINTENDO_CHR_SUM] = chr_sum >> 8;
    fields[NR_NINTENDO_CHR_SUM + 1] = chr_sum & 0xFF;
    fields[NR_NINTENDO_SIZES] =
        nr_nintendo_prg_code(header->prg_rom) << 4 |
        (header->chr_rom ? nr_nintendo_chr_code(header->chr_rom)
                         : 8 | nr_nintendo_chr_code(header->chr_ram + header->chr_nvram));
    fields[NR_NINTENDO_BOARD] =
        code | (nesrom_board_nametables(header) == NESROM_NAMETABLES_HORIZONTAL ? 0x80 : 0);
    fields[NR_NINTENDO_ENCODING] = encoding;
    fields[NR_NINTENDO_LENGTH] = length - 1;
    fields[NR_NINTENDO_LICENSEE] = s->options->licensee >= 0 ? (unsigned)s->options->licensee
                                   : had                     ? old.licensee
                                                             : 0;
    fields[NR_NINTENDO_VALIDATION] = 0x100 - nr_nintendo_validation(fields);
    return true;
}

/* Marks what an earlier header in this bank owns with padding, in a copy of its bytes. $FFE0 is its
 * own too where it stands alone: that is the spare byte. */
static void erase_earlier(nr_view bank, size_t prg_size, uint8_t *bytes) {
    nr_nintendo old;
    if (!nr_nintendo_read(bank, prg_size, &old))
        return;
    size_t length = old.title.s[0] ? NR_MAX(bytes[NR_NINTENDO_LENGTH], 1U) + 1U : 0;
    size_t start = NR_NINTENDO_TITLE_SIZE - NR_MIN(length, NR_NINTENDO_TITLE_SIZE);
    uint8_t padding = start > 1 && bytes[start - 1] == 0x00 ? 0x00 : 0xFF;
    memset(bytes + start, padding, NR_NINTENDO_SIZE - start);
    if (start > 0 && bytes[0] != padding && is_blank((nr_view){bytes + 1, start - 1}))
        bytes[0] = padding;
}

static bool place(nr_stamping *s, size_t end, size_t bank_size, const uint8_t *fields, size_t start,
                  nr_error *error) {
    size_t at = end - NR_NINTENDO_BLOCK;
    uint8_t bytes[NR_NINTENDO_SIZE];
    memcpy(bytes, s->prg + at, sizeof bytes);
    erase_earlier((nr_view){s->prg, end}, s->size, bytes);
    if (!is_blank((nr_view){bytes + start, sizeof bytes - start})) {
        size_t used = start;
        while (bytes[used] == 0x00 || bytes[used] == 0xFF)
            used++;
        if (s->options->force && !s->overwritten++)
            nr_lines_add(&s->plan->notes,
                         "What looks like code or data is overwritten, first at $%04zX in bank "
                         "%zu (of %s).",
                         NR_NINTENDO_ADDRESS + used, (end - 1) / bank_size, nr_size(bank_size).s);
        if (!s->options->force)
            return nr_fail_with(
                error, UNSUITABLE, NR_RETRY_WITH(NESROM_OVERWRITE_CODE, "to overwrite it"),
                "bank %zu (of %s) has what looks like code or data at $%04zX; keep $%04zX-$FFF9 "
                "free %s",
                (end - 1) / bank_size, nr_size(bank_size).s, NR_NINTENDO_ADDRESS + used,
                NR_NINTENDO_ADDRESS + start,
                nr_box_board_of(&s->plan->header)->bank_kib ? "in every bank" : "in the last bank");
    }
    if (end == s->size && !s->options->spare && start > 0 && is_blank((nr_view){bytes, start}))
        s->spare = at;
    for (size_t i = 0; i < sizeof bytes; i++)
        nr_stamp_byte(s, at + i, i < start ? bytes[i] : fields[i]);
    return true;
}

static bool take_spare(nr_stamping *s, size_t title_start, nr_error *error) {
    unsigned address = s->options->spare;
    if (address && (address < 0xC000 || address >= NR_NINTENDO_ADDRESS + title_start))
        return nr_fail(error, UNSUITABLE,
                       "$%04X cannot be the spare byte; name a byte of the last bank, from "
                       "$C000 to $%04zX",
                       address, NR_NINTENDO_ADDRESS + title_start - 1);
    s->spare = address ? s->size - 1 - (0xFFFF - address) % s->size : SIZE_MAX;
    return true;
}

static bool stamp_as(nr_stamping *s, nr_nintendo_board code, nr_error *error) {
    const nesrom_header *header = &s->plan->header;
    size_t each = header->submapper == 5 ? 0 : NR_KIB(nr_box_board_of(header)->bank_kib), start;
    size_t bank_size = NR_MIN(each ? each : NR_KIB(16), s->size), step = each ? bank_size : s->size;
    uint8_t fields[NR_NINTENDO_SIZE];
    s->overwritten = 0;
    memcpy(s->prg, s->plan->area[NR_AREA_PRG].data, s->size);
    if (!nr_box_open(&s->box, header, (nr_view){s->prg, s->size}, error) ||
        !make_fields(s, code, fields, &start, error) || !take_spare(s, start, error))
        return false;
    if (s->size % step)
        return nr_fail(error, UNSUITABLE, "the PRG-ROM is not whole banks of %s; fill it up",
                       nr_size(step).s);
    for (size_t end = step; end <= s->size; end += step)
        if (!place(s, end, bank_size, fields, start, error))
            return false;
    return nr_stamp_pin_mmc3(s, error) && nr_stamp_checksums(s, step, error);
}

static void record(nr_plan *plan, nr_view stamped) {
    nr_view before = plan->area[NR_AREA_PRG];
    nr_nintendo old, new;
    size_t count = 0;
    for (size_t i = 0; i < before.size; i++)
        count += before.data[i] != stamped.data[i];
    if (!count) {
        plan->notes = nr_lines_in(plan->arena);
        return;
    }
    bool had = nr_nintendo_find(before, &old);
    nr_nintendo_find(stamped, &new);
    nr_plan_record(plan, "nintendo_header",
                   had ? nr_text_value(nr_wordf("\"%s\", sum $%04X", old.title.s, old.prg_sum).s)
                       : (nesrom_value){0},
                   nr_text_value(nr_wordf("\"%s\", sum $%04X", new.title.s, new.prg_sum).s),
                   NR_SOURCE_USER);
    nr_lines_add(
        &plan->notes,
        "%zu byte%s of PRG-ROM differ. A FamicomBox accepts the result in every power-on state.",
        count, nr_plural(count));
}

/* Several stamps may pass. One that is there already stays, whichever this would have found. */
static bool is_stamped(const nr_stamping *s, nr_nintendo_board code) {
    nr_view prg = s->plan->area[NR_AREA_PRG];
    const uint8_t *old = nr_last(prg, NR_NINTENDO_BLOCK).data;
    uint8_t fields[NR_NINTENDO_SIZE];
    size_t start;
    nr_error error = nr_error_in(s->plan->arena);
    nr_box_result result;
    if (!make_fields(s, code, fields, &start, &error))
        return false;
    memcpy(fields + NR_NINTENDO_PRG_SUM, old + NR_NINTENDO_PRG_SUM, 2);
    return memcmp(fields + start, old + start, sizeof fields - start) == 0 &&
           nr_box_check(&s->plan->header, prg, &result, &error) &&
           result.verdict == NR_BOX_ACCEPTED;
}

bool nr_plan_stamp(nr_plan *plan, const nr_stamp_options *options, nr_error *error) {
    const nr_box_board *board = nr_box_board_of(&plan->header);
    nr_stamping s = {options, plan, .size = plan->area[NR_AREA_PRG].size};
    if (!board)
        return nr_fail(error, UNSUITABLE,
                       "mapper %s is not modelled, so no stamp is sure to pass; build the game for "
                       "one of the boards that are",
                       nr_field_text(NESROM_FIELD_MAPPER, plan->header.mapper).s);
    if (plan->cart->image.missing || nr_cart_doubts_mapper(plan->cart) ||
        nr_is_cut_wrongly(&plan->cart->evidence))
        return nr_fail_with(error, UNSUITABLE, NR_SEE_CHECK, "the file is damaged");
    if (!nr_box_open(&s.box, &plan->header, plan->area[NR_AREA_PRG], error))
        return false;
    if (is_stamped(&s, board->code))
        return true;
    nr_buffer copy = nr_buffer_in(plan->arena);
    s.prg = nr_buffer_grow(&copy, s.size);
    bool done = s.prg ? stamp_as(&s, board->code, error) : nr_fail_memory(error);
    if (s.prg && !done && board->code == NR_NINTENDO_UNROM) {
        plan->notes = nr_lines_in(plan->arena);
        nr_lines_add(&plan->notes, "No UNROM checksum fits without a spare byte, so the "
                                   "header says MMC, which passes too.");
        done = stamp_as(&s, NR_NINTENDO_MMC, error);
    }
    nr_box_result result;
    done = done && nr_box_check(&plan->header, nr_buffer_view(&copy), &result, error) &&
           (result.verdict == NR_BOX_ACCEPTED ||
            nr_fail(error, UNSUITABLE,
                    "the best stamp passes in only %u of %u power-on states; start every bank with "
                    "a $00 byte, and try again",
                    (unsigned)result.accepted, (unsigned)result.states));
    if (done)
        record(plan, nr_buffer_view(&copy));
    nr_plan_adopt(plan, NR_AREA_PRG, copy);
    return done;
}
