/* A ROM that was read with more address lines than its chip has, and so repeats. */
#include "core/boards/boards.h"
#include "core/lint/lint.h"

size_t nr_unrepeated_size(const nesrom_image *image, nr_area area) {
    const nesrom_header *header = &image->header;
    nr_view rom = nr_image_area(image, area);
    /* The smallest that iNES can state, and that bank-switched boards have. */
    size_t least = area == NR_AREA_CHR                          ? NR_KIB(8)
                   : header->mapper == 0 || header->mapper == 3 ? NR_KIB(16)
                                                                : NR_KIB(32);
    if (image->missing || header->console == NESROM_CONSOLE_VS || !nr_is_power_of_two(rom.size) ||
        nr_is_uniform(rom))
        return rom.size;
    while (rom.size > least && nr_equal(nr_slice(rom, 0, rom.size / 2), nr_skip(rom, rom.size / 2)))
        rom.size /= 2;
    return rom.size;
}

/* iNES cannot state 8 KiB of PRG-ROM, so such a program is usually there twice. */
static void check_doubled_8k(nr_lint *lint) {
    nr_view prg = lint->image->prg;
    if (lint->image->header.mapper != 0 || prg.size != NR_KIB(16) || nr_is_uniform(prg) ||
        !nr_equal(nr_slice(prg, 0, NR_KIB(8)), nr_skip(prg, NR_KIB(8))))
        return;
    nr_found(lint, NR_CHECK_OVERDUMP, lint->known_smaller ? NR_FIX(NESROM_TRIM) : NULL,
             "The PRG-ROM of 16 KiB is the same 8 KiB twice over, as iNES needs it to be. The game "
             "is not affected, but the checksum differs from that of the chip.");
}

void nr_lint_overdump(nr_lint *lint) {
    bool mirrors =
        nr_board_has(lint->image->header.mapper, NR_BOARD_MIRRORS) && !nr_lint_doubts_mapper(lint);
    check_doubled_8k(lint);
    for (nr_area area = NR_AREA_PRG; area <= NR_AREA_CHR; area++) {
        size_t size = nr_image_area(lint->image, area).size,
               real = nr_unrepeated_size(lint->image, area);
        if (real && real < size)
            nr_found(lint, NR_CHECK_OVERDUMP, mirrors ? NR_FIX(NESROM_TRIM) : NULL,
                     "The %s of %s is the same %s %zu times over. The game is not affected, but "
                     "the checksum differs from that of a clean dump.%s",
                     nr_area_label(area), nr_size(size).s, nr_size(real).s, size / real,
                     mirrors ? ""
                             : " This board may not mirror a smaller ROM, so it is not trimmed.");
    }
}
