/* Makes the firmware's sums come out right, whichever banks it meets. */
#include "core/repair/stamp.h"

#include <string.h>

/* 257 bytes can add anything to a 16-bit sum. They count as the linker's fill only behind more. */
#define BALLAST 257U
#define FILL_MARGIN 63U

bool nr_stamp_pin_mmc3(nr_stamping *s, nr_error *error) {
    if (s->box.banks.model->write != nr_bank_model_of(4, 0)->write || s->box.banks.pages < 2)
        return true;
    /* In PRG mode 1 the second-last bank is at $8000. A write of $00 to an even address there
     * chooses mode 0, so its first $00 must be at one. */
    size_t bank = s->size - 2 * (size_t)NR_PAGE_SIZE;
    const uint8_t *page = s->prg + bank, *zero = memchr(page, 0, NR_PAGE_SIZE);
    size_t first = zero ? (size_t)(zero - page) : NR_PAGE_SIZE;
    if (zero && first % 2 == 0)
        return true;
    bool blank_start = page[0] == 0xFF && nr_is_uniform((nr_view){page, 16});
    bool blank_end = !zero && page[NR_PAGE_SIZE - 1] == 0xFF &&
                     nr_is_uniform((nr_view){page + NR_PAGE_SIZE - 64, 64});
    size_t at = !blank_start && blank_end ? NR_PAGE_SIZE - 2 : 0;
    if (!blank_start && !blank_end && !s->options->force)
        return nr_fail_with(error, UNSUITABLE,
                            NR_RETRY_WITH(NESROM_OVERWRITE_CODE, "to overwrite it"),
                            "an MMC3 that starts in PRG mode 1 fails unless the first $00 byte of "
                            "the second-last 8 KiB bank is at an even address, and bank %zu has "
                            "what looks like code or data at $C000; put a $00 byte there",
                            bank / NR_PAGE_SIZE);
    if (!blank_start && !blank_end)
        nr_lines_add(&s->plan->notes,
                     "Code or data is overwritten at $C000 in bank %zu (of 8 KiB).",
                     bank / NR_PAGE_SIZE);
    nr_stamp_byte(s, bank + at, 0);
    nr_lines_add(
        &s->plan->notes,
        "A $00 at $%04zX in bank %zu (of 8 KiB) makes the firmware's write choose PRG mode 0.",
        0xC000 + at, bank / NR_PAGE_SIZE);
    return true;
}

static void put_checksum(nr_stamping *s, size_t header, unsigned sum) {
    nr_stamp_byte(s, header + NR_NINTENDO_PRG_SUM, sum >> 8);
    nr_stamp_byte(s, header + NR_NINTENDO_PRG_SUM + 1, sum & 0xFF);
}

/* The firmware subtracts the checksum's bytes once, however often it has summed them, and on
 * UOROM they can steer its search. So each checksum that fits the arithmetic is tried for real. */
static bool solve(nr_stamping *s, size_t header, uint32_t state) {
    nr_box_run run;
    put_checksum(s, header, 0);
    nr_box_run_state(&s->box, state, &run);
    unsigned base = run.actual_sum, weight = run.header_counted - 1;
    for (unsigned sum = 0; sum <= 0xFFFF; sum++) {
        if (((base + weight * ((sum >> 8) + (sum & 0xFF))) & 0xFFFF) != sum)
            continue;
        put_checksum(s, header, sum);
        nr_box_run_state(&s->box, state, &run);
        if (nr_box_accepts(&run))
            return true;
    }
    return false;
}

static bool solve_with_spare(nr_stamping *s, uint32_t state, nr_error *error) {
    size_t header = s->size - NR_NINTENDO_BLOCK;
    if (solve(s, header, state))
        return true;
    for (unsigned step = 1; s->spare != SIZE_MAX && step < 256; step++) {
        nr_stamp_byte(s, s->spare, s->prg[s->spare] - 1U);
        if (solve(s, header, state)) {
            nr_lines_add(&s->plan->notes, "The free byte at $%04zX balances the checksum.",
                         0x10000 - (s->size - s->spare));
            return true;
        }
    }
    return nr_fail_with(error, UNSUITABLE, NR_RETRY_GIVEN("spare", "to name a free byte"),
                        "no checksum fits unless a free byte changes; keep the title to 15 "
                        "characters with the bytes left of it free");
}

/* Where a page's ballast goes: at its end, or before the header. Resets ballast that is there,
 * which reads fill, any one byte, inverted fill. Returns false where the page has no such room. */
static bool clear_ballast(nr_stamping *s, int page, size_t *start) {
    size_t end = (size_t)(page + 1) * NR_PAGE_SIZE;
    *start = end - BALLAST - (end == s->size ? NR_NINTENDO_BLOCK : 0);
    const uint8_t *bytes = s->prg + *start - FILL_MARGIN;
    unsigned fill = bytes[0], at = 0, size = FILL_MARGIN + BALLAST;
    while (at < size && bytes[at] == fill)
        at++;
    if ((fill != 0x00 && fill != 0xFF) || at < FILL_MARGIN)
        return false;
    for (at++; at < size; at++)
        if (bytes[at] != (fill ^ 0xFF))
            return false;
    for (size_t i = 0; i < BALLAST; i++)
        nr_stamp_byte(s, *start + i, fill);
    return true;
}

static bool balance(nr_stamping *s, int page, unsigned target, nr_error *error) {
    size_t start;
    if (nr_box_page_sum(&s->box, page) == target)
        return true;
    if (!clear_ballast(s, page, &start))
        return nr_fail(error, UNSUITABLE,
                       "any of several 8 KiB banks can be at $C000 at power-on, so their sums must "
                       "be equal; end bank %d, and each "
                       "of the others, with %u bytes of $FF or $00 fill",
                       page, FILL_MARGIN + BALLAST);
    unsigned fill = s->prg[start], sum = nr_box_page_sum(&s->box, page);
    unsigned rest = (fill ? sum - target : target - sum) & 0xFFFF;
    for (size_t i = BALLAST; i-- && rest; rest -= NR_MIN(rest, 0xFFU))
        nr_stamp_byte(s, start + i, NR_MIN(rest, 0xFFU) ^ fill);
    return true;
}

/* Marks the pages that can be at $C000 when the sum is taken. Returns how many are new. */
static unsigned find_summed_pages(nr_stamping *s, bool *summed, uint32_t *last_page_state) {
    unsigned added = 0;
    for (uint32_t state = 0, states = nr_banks_states(&s->box.banks); state < states; state++) {
        nr_box_run run;
        nr_box_run_state(&s->box, state, &run);
        added += !summed[run.summed_page];
        summed[run.summed_page] = true;
        if (run.summed_page == s->box.banks.pages - 1)
            *last_page_state = state;
    }
    return added;
}

/* Every page that can be at $C000 gets the sum of the highest, which may be the header's own. */
static bool sum_last_bank(nr_stamping *s, nr_error *error) {
    bool summed[NR_BOX_MAX_PAGES] = {false};
    uint32_t state = 0;
    unsigned count = 0, added;
    int last = s->box.banks.pages - 1;
    while ((added = find_summed_pages(s, summed, &state))) {
        count += added;
        int highest = last;
        while (!summed[highest])
            highest--;
        if (highest == last && !solve_with_spare(s, state, error))
            return false;
        for (int page = 0; page < highest; page++)
            if (summed[page] && !balance(s, page, nr_box_page_sum(&s->box, highest), error))
                return false;
        if (highest != last && !solve_with_spare(s, 0, error))
            return false;
    }
    if (count > 1)
        nr_lines_add(
            &s->plan->notes,
            "%u banks of 8 KiB can be at $C000; the fill at their ends makes their sums equal.",
            count);
    return true;
}

bool nr_stamp_checksums(nr_stamping *s, size_t bank_size, nr_error *error) {
    if (bank_size == s->size)
        return sum_last_bank(s, error);
    bool whole =
        (s->prg[s->size - NR_NINTENDO_BLOCK + NR_NINTENDO_BOARD] & 0x7F) == NR_NINTENDO_GNROM;
    for (size_t end = bank_size; end <= s->size; end += bank_size)
        put_checksum(
            s, end - NR_NINTENDO_BLOCK,
            nr_nintendo_sum(nr_last((nr_view){s->prg, end}, whole ? bank_size : NR_KIB(16))));
    nr_lines_add(&s->plan->notes,
                 "Each of the %zu banks gets a header, since any can be mapped at power-on.",
                 s->size / bank_size);
    return true;
}
