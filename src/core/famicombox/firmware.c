#include "core/famicombox/firmware.h"

#include <string.h>

static const nr_box_board boards[] = {
    {0, NR_NINTENDO_NROM, 0},    {1, NR_NINTENDO_MMC, 16},   {2, NR_NINTENDO_UNROM, 0},
    {3, NR_NINTENDO_CNROM, 0},   {4, NR_NINTENDO_MMC, 0},    {7, NR_NINTENDO_MMC, 32},
    {9, NR_NINTENDO_MMC, 0},     {10, NR_NINTENDO_MMC, 0},   {21, NR_NINTENDO_MMC, 0},
    {22, NR_NINTENDO_MMC, 0},    {23, NR_NINTENDO_MMC, 0},   {24, NR_NINTENDO_MMC, 0},
    {25, NR_NINTENDO_MMC, 0},    {26, NR_NINTENDO_MMC, 0},   {34, NR_NINTENDO_MMC, 32},
    {66, NR_NINTENDO_GNROM, 32}, {69, NR_NINTENDO_MMC, 0},   {73, NR_NINTENDO_MMC, 0},
    {75, NR_NINTENDO_MMC, 0},    {85, NR_NINTENDO_MMC, 0},   {118, NR_NINTENDO_MMC, 0},
    {119, NR_NINTENDO_MMC, 0},   {155, NR_NINTENDO_MMC, 16},
};

const nr_box_board *nr_box_board_of(const nesrom_header *header) {
    bool nina = header->mapper == 34 &&
                (header->submapper == 1 || (!header->submapper && header->chr_rom > NR_KIB(8)));
    for (size_t i = 0; !nina && i < NR_COUNT(boards); i++)
        if (boards[i].mapper == header->mapper)
            return &boards[i];
    return NULL;
}

bool nr_box_open(nr_box *box, const nesrom_header *header, nr_view prg, nr_error *error) {
    memset(box->page_sum, 0, sizeof box->page_sum);
    if (prg.size != header->prg_rom || !prg.size)
        return nr_fail_with(error, UNSUITABLE, NR_SEE_CHECK, "the PRG-ROM is incomplete");
    if (prg.size > (size_t)NR_BOX_MAX_PAGES * NR_PAGE_SIZE ||
        !nr_banks_init(&box->banks, header->mapper, header->submapper, prg) ||
        nr_banks_has_half_pages(&box->banks))
        return nr_fail(error, UNSUITABLE,
                       "the PRG-ROM is %s; fill it to whole 8 KiB banks, and keep it within 4 MiB",
                       nr_size(prg.size).s);
    return true;
}

void nr_box_forget(nr_box *box, size_t offset) {
    box->page_sum[offset / NR_PAGE_SIZE] = 0;
}

static nr_view page_at(const nr_box *box, unsigned address) {
    return (nr_view){box->banks.prg.data + nr_banks_offset(&box->banks, address), NR_PAGE_SIZE};
}

unsigned nr_box_page_sum(nr_box *box, int page) {
    if (!box->page_sum[page])
        box->page_sum[page] =
            1 +
            nr_nintendo_sum(nr_slice(box->banks.prg, (size_t)page * NR_PAGE_SIZE, NR_PAGE_SIZE));
    return box->page_sum[page] - 1;
}

/* To avoid a bus conflict the firmware writes a ROM byte back to its own address: the first whose
 * masked bits are the wanted ones. Returns that address, or 0. */
static unsigned write_mapper(nr_box *box, unsigned value, unsigned mask) {
    for (unsigned address = 0x8000; address <= 0xFFFF; address += NR_PAGE_SIZE) {
        const uint8_t *page = page_at(box, address).data, *end = page + NR_PAGE_SIZE;
        const uint8_t *at = mask == 0xFF ? memchr(page, (int)value, NR_PAGE_SIZE) : page;
        while (at && at < end && (*at & mask) != value)
            at++;
        if (at && at < end) {
            nr_banks_write(&box->banks, address + (unsigned)(at - page), *at);
            return address + (unsigned)(at - page);
        }
    }
    return 0;
}

static unsigned sum_range(nr_box *box, nr_box_run *run, unsigned first, unsigned last) {
    unsigned sum = 0;
    for (unsigned address = first; address < last; address += NR_PAGE_SIZE) {
        int page = nr_banks_page(&box->banks, address);
        sum += nr_box_page_sum(box, page);
        run->header_counted += page == nr_banks_page(&box->banks, NR_NINTENDO_ADDRESS);
    }
    run->first_address = first;
    return sum;
}

static bool same_page(const nr_box *box, unsigned a, unsigned b) {
    return nr_banks_page(&box->banks, a) == nr_banks_page(&box->banks, b) ||
           nr_equal(page_at(box, a), page_at(box, b));
}

static unsigned unique_start(const nr_box *box) {
    if (same_page(box, 0xC000, 0xE000))
        return 0xE000;
    return same_page(box, 0xA000, 0xE000) && same_page(box, 0x8000, 0xC000) ? 0xC000 : 0x8000;
}

static bool compare(const nr_box *box, nr_box_run *run, unsigned sum) {
    run->header_offset = nr_banks_offset(&box->banks, NR_NINTENDO_ADDRESS);
    const uint8_t *stated = box->banks.prg.data + run->header_offset + NR_NINTENDO_PRG_SUM;
    run->stated_sum = stated[0] << 8 | stated[1];
    run->actual_sum = (sum - stated[0] - stated[1]) & 0xFFFF;
    return run->stated_sum == run->actual_sum;
}

static bool check_prg(nr_box *box, nr_box_run *run) {
    unsigned sum = 0;
    switch (run->board_code) {
    case NR_NINTENDO_NROM:
    case NR_NINTENDO_CNROM:
        return compare(box, run, sum_range(box, run, unique_start(box), 0x10000));
    case NR_NINTENDO_UNROM:
        while (run->passes < 8) {
            write_mapper(box, run->passes, 0x07);
            run->visited[run->passes++] = nr_banks_page(&box->banks, 0x8000) / 2;
            sum += sum_range(box, run, 0x8000, 0xC000);
        }
        return compare(box, run, sum);
    case NR_NINTENDO_GNROM:
        while (run->passes < 4) {
            write_mapper(box, run->passes << 4, 0x30);
            run->visited[run->passes++] = nr_banks_page(&box->banks, 0x8000) / 4;
            run->header_counted = 0;
            if (!compare(box, run, sum_range(box, run, 0x8000, 0x10000)))
                return false;
        }
        return true;
    case NR_NINTENDO_MMC:
        return compare(box, run, sum_range(box, run, 0xC000, 0x10000));
    default:
        return false;
    }
}

/* $8000, and $8000 with each address line raised in turn. */
static unsigned probe(const nr_box *box) {
    for (unsigned line = 0; line <= 0x4000; line = line ? line << 1 : 1)
        if (nr_banks_read(&box->banks, 0x8000 + line) != 0xFF)
            return 0x8000 + line;
    return 0;
}

void nr_box_run_state(nr_box *box, uint32_t state, nr_box_run *run) {
    nr_banks_power_on(&box->banks, state);
    *run = (nr_box_run){.probe_address = probe(box), .steps_passed = 2};
    for (unsigned i = 0; i < NR_COUNT(run->power_on_pages); i++)
        run->power_on_pages[i] = nr_banks_page(&box->banks, 0x8000 + i * NR_PAGE_SIZE);
    run->write_address = write_mapper(box, 0x00, 0xFF);
    run->summed_page = nr_banks_page(&box->banks, 0xC000);
    run->header_offset = nr_banks_offset(&box->banks, NR_NINTENDO_ADDRESS);
    const uint8_t *header = box->banks.prg.data + run->header_offset;
    run->validation = nr_nintendo_validation(header);
    run->board_code = header[NR_NINTENDO_BOARD] & 0x7F;
    if (run->validation == 0)
        run->steps_passed = check_prg(box, run) ? NR_BOX_STEPS : 3;
    if (!nr_box_accepts(run)) {
        nr_box_run lookup = {0};
        write_mapper(box, 0x00, 0xFF);
        run->database_sum = sum_range(box, &lookup, unique_start(box), 0x10000) & 0xFFFF;
    }
}
