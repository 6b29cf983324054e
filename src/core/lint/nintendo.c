/* Checks of the Nintendo header against the file's own. It is often the one that is wrong. */
#include "core/famicombox/firmware.h"
#include "core/lint/lint.h"

static void differs(nr_text *list, const char *theirs, const char *ours) {
    nr_append(list, "%s%s (not %s)", list->s[0] ? ", " : "", theirs, ours);
}

static void compare_sizes(const nr_nintendo *nintendo, const nesrom_header *header, nr_text *list) {
    if (nintendo->prg_code != nr_nintendo_prg_code(header->prg_rom))
        differs(list, nr_wordf("%s PRG", nr_size(nr_nintendo_prg_size(nintendo->prg_code)).s).s,
                nr_size(header->prg_rom).s);
    if (header->chr_rom
            ? nintendo->chr_ram || nintendo->chr_code != nr_nintendo_chr_code(header->chr_rom)
            : !nintendo->chr_ram)
        differs(list, nr_nintendo_chr_text(nintendo).s,
                header->chr_rom ? nr_wordf("%s CHR-ROM", nr_size(header->chr_rom).s).s : "CHR-RAM");
}

static void compare_board(const nr_nintendo *nintendo, const nesrom_header *header, nr_text *list) {
    static const char *const mirrorings[] = {"horizontal mirroring", "vertical mirroring"};
    const nr_box_board *board = nr_box_board_of(header);
    bool nrom_for_32k_banks = board && board->bank_kib == 32 && nintendo->board == NR_NINTENDO_NROM;
    /* The MMC type only says which range is summed, and suits any board. */
    if (board && nintendo->board != board->code && nintendo->board != NR_NINTENDO_MMC &&
        !nrom_for_32k_banks)
        differs(list, nr_nintendo_board_name(nintendo->board), nesrom_board_name(header->mapper));
    if (nesrom_board_nametables(header) <= NESROM_NAMETABLES_VERTICAL &&
        nintendo->mirroring != header->mirroring)
        differs(list, mirrorings[nintendo->mirroring], mirrorings[header->mirroring]);
}

void nr_lint_nintendo(nr_lint *lint) {
    nr_nintendo nintendo;
    nr_text list = nr_text_in(lint->arena);
    if (lint->image->missing || !nr_nintendo_find(lint->image->prg, &nintendo))
        return;
    if (nintendo.sized)
        compare_sizes(&nintendo, &lint->image->header, &list);
    if (nintendo.board != NR_NINTENDO_OTHER)
        compare_board(&nintendo, &lint->image->header, &list);
    if (list.s[0])
        nr_found(lint, NR_CHECK_NINTENDO_MISMATCH, NULL,
                 "The Nintendo header at $FFE0 says %s. Such headers are often wrong, so this "
                 "matters only if the game misbehaves.",
                 list.s);
}
