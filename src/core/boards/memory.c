/* The RAM that a board has when the file does not say. */
#include "core/base/field_sets.h"
#include "core/boards/boards.h"

static const struct {
    uint16_t mapper, submapper;
    int32_t prg_ram, chr_ram;
    uint32_t chr_ram_beside_rom;
} submapper_memory[] = {
#include "data/submapper_memory.inc"
};

/* The mapper's row, with the submapper's own sizes where it has any. */
static nr_board_info board_of(const nesrom_header *header) {
    const nr_board_info *row = nr_board(header->mapper);
    nr_board_info board = row ? *row : (nr_board_info){.prg_ram = NR_USUAL, .chr_ram = NR_USUAL};
    if (board.flags & NR_BOARD_NO_CHR)
        board.chr_ram = 0;
    for (size_t i = 0; i < NR_COUNT(submapper_memory); i++) {
        if (submapper_memory[i].mapper == header->mapper &&
            submapper_memory[i].submapper == header->submapper) {
            board.prg_ram = submapper_memory[i].prg_ram;
            board.chr_ram = submapper_memory[i].chr_ram;
            board.chr_ram_beside_rom = submapper_memory[i].chr_ram_beside_rom;
        }
    }
    return board;
}

static uint64_t usual(int32_t size) {
    return size == NR_USUAL ? NR_KIB(8) : (uint64_t)size;
}

static void assume_prg_ram(const nr_board_info *board, nesrom_header *header) {
    uint64_t size = header->console == NESROM_CONSOLE_VS ? NR_KIB(2) : usual(board->prg_ram);
    if (board->flags & NR_BOARD_EEPROM && !header->battery)
        size = 0;
    /* A battery with nothing to back: the header knows better than the table. */
    if (!size && header->battery &&
        !(board->flags & (NR_BOARD_FLASH | NR_BOARD_CHR_SAVE | NR_BOARD_INTERNAL_SAVE)))
        size = NR_KIB(8);
    /* The trainer is loaded at $7000. */
    if (header->trainer && !(board->flags & NR_BOARD_FLASH))
        size = NR_MAX(size, NR_KIB(8));
    header->prg_ram = header->battery ? 0 : size;
    header->prg_nvram = header->battery ? size : 0;
    /* Without a battery the two make 12 KiB, which a header must round up. */
    if (board->flags & NR_BOARD_RAM_AT_5000)
        header->prg_ram = header->battery ? NR_KIB(4) : NR_KIB(16);
}

static void assume_chr_ram(const nr_board_info *board, nesrom_header *header) {
    uint64_t size = header->chr_rom ? board->chr_ram_beside_rom : usual(board->chr_ram);
    header->chr_nvram = board->flags & NR_BOARD_CHR_SAVE && header->battery ? size / 2 : 0;
    header->chr_ram = size - header->chr_nvram;
}

/* The submappers that an iNES header implies. */
static unsigned implied_submapper(const nesrom_header *header) {
    if (header->mapper == 6)
        return 1;
    return header->mapper == 78 && header->alt_nametables ? 3 : 0;
}

void nr_board_assume(nesrom_header *header) {
    uint32_t assumed = header->assumed;
    if (assumed & NR_BIT(SUBMAPPER))
        header->submapper = implied_submapper(header);
    nr_board_info board = board_of(header);
    nesrom_header guess = *header;
    assume_prg_ram(&board, &guess);
    assume_chr_ram(&board, &guess);

    /* Of a volatile and a saved size, a stated one leaves nothing to assume for the other. */
    if (assumed & NR_BIT(PRG_RAM))
        header->prg_ram = assumed & NR_BIT(PRG_NVRAM) || !header->prg_nvram ? guess.prg_ram : 0;
    if (assumed & NR_BIT(PRG_NVRAM))
        header->prg_nvram = guess.prg_nvram;
    if (assumed & NR_BIT(CHR_RAM))
        header->chr_ram = guess.chr_ram;
    if (assumed & NR_BIT(CHR_NVRAM))
        header->chr_nvram = guess.chr_nvram;
    if (header->console != NESROM_CONSOLE_VS)
        header->assumed &= ~NR_VS_FIELDS;
}

const char *nr_save_memory(const nesrom_header *header) {
    if (header->prg_nvram)
        return nr_board_has(header->mapper, NR_BOARD_EEPROM) ? "EEPROM" : "PRG-NVRAM";
    if (header->chr_nvram)
        return "CHR-NVRAM";
    if (nr_board_has(header->mapper, NR_BOARD_FLASH))
        return "the PRG flash";
    return nr_board_has(header->mapper, NR_BOARD_INTERNAL_SAVE) ? "memory inside the mapper" : NULL;
}
