/* Checks of the RAM sizes and the battery bit. */
#include "core/boards/boards.h"
#include "core/lint/lint.h"

static void check_battery(nr_lint *lint) {
    const nesrom_header *header = &lint->image->header;
    if (header->battery && !nr_save_memory(header)) {
        nr_word repair = header->prg_ram
                             ? nr_wordf("prg_nvram=%s prg_ram=0", nr_size_typed(header->prg_ram).s)
                             : nr_wordf("prg_nvram=8k");
        nr_found(lint, NR_CHECK_BATTERY_WITHOUT_NVRAM, NR_SET(repair.s),
                 "The battery bit is set, but no save memory is declared. An emulator that follows "
                 "the header loses the game's saves; if it has none, set battery=no instead.");
    }
    if (!header->battery && (header->prg_nvram || header->chr_nvram))
        nr_found(lint, NR_CHECK_NVRAM_WITHOUT_BATTERY, NR_FIX(0),
                 "Save memory is declared, but the battery bit that must go with it is clear. "
                 "Emulators that go by the bit lose the game's saves.");
    if (header->battery && header->mapper == 30 && header->submapper == 2)
        nr_found(lint, NR_CHECK_BATTERY_NOT_ALLOWED, NR_SET("submapper=1"),
                 "Submapper 2 is the board with bus conflicts, which cannot write its flash, yet "
                 "the battery bit is set. Saving fails.");
}

static void miscounted(nr_lint *lint, nesrom_field field, const char *what) {
    nr_found(lint, NR_CHECK_MISCOUNTED_RAM, NR_SET(nr_wordf("%s=0", nr_field(field)->name).s),
             "The %s of %s seems to be %s, which the header must not count. Emulators add memory "
             "that the board does not have.",
             nr_size(nesrom_header_get(&lint->image->header, field)).s, nr_field(field)->label,
             what);
}

static void check_counted_memory(nr_lint *lint) {
    static const struct {
        uint16_t mapper, size;
        const char *what;
    } internal[] = {{5, 1024, "the MMC5's ExRAM"}, {19, 128, "the Namco 163's sound RAM"}};
    const nesrom_header *header = &lint->image->header;
    for (size_t i = 0; i < NR_COUNT(internal); i++)
        for (nesrom_field field = NESROM_FIELD_PRG_RAM; field <= NESROM_FIELD_CHR_NVRAM; field++)
            if (header->mapper == internal[i].mapper &&
                nesrom_header_get(header, field) == internal[i].size)
                miscounted(lint, field, internal[i].what);
    if (nr_board_has(header->mapper, NR_BOARD_FLASH) && header->prg_nvram > NR_KIB(32))
        miscounted(lint, NESROM_FIELD_PRG_NVRAM, "the PRG flash");
    if (header->alt_nametables && nr_board_has(header->mapper, NR_BOARD_FOUR_OPTION) &&
        header->chr_rom && (header->chr_ram == NR_KIB(2) || header->chr_ram == NR_KIB(4)))
        miscounted(lint, NESROM_FIELD_CHR_RAM, "the four-screen nametable RAM");
}

/* The two pattern tables take 8 KiB, and a program cannot know that it has less. */
static void check_tiny_chr_ram(nr_lint *lint) {
    const nesrom_header *header = &lint->image->header;
    nesrom_header usual = *header;
    usual.assumed |= NR_CHR_RAM_FIELDS;
    nr_board_assume(&usual);
    uint64_t size = header->chr_ram + header->chr_nvram;
    if (header->chr_rom || !size || size >= NR_MIN(usual.chr_ram + usual.chr_nvram, NR_KIB(8)) ||
        header->console > NESROM_CONSOLE_PLAYCHOICE)
        return;
    nr_found(lint, NR_CHECK_TINY_CHR_RAM, NR_SET("chr_ram=8k"),
             "Only %s of CHR-RAM is declared, and no CHR-ROM. An emulator that follows the header "
             "has no room for the game's tiles, and shows garbage.",
             nr_size(size).s);
}

void nr_lint_memory(nr_lint *lint) {
    const nesrom_header *header = &lint->image->header;
    check_battery(lint);
    check_counted_memory(lint);
    check_tiny_chr_ram(lint);
    /* The VTxx consoles fetch their tiles from the PRG-ROM. */
    bool one_bus =
        header->console >= NESROM_CONSOLE_VT02 && header->console <= NESROM_CONSOLE_UM6578;
    if (!header->chr_rom && !header->chr_ram && !header->chr_nvram && !one_bus &&
        !nr_board_has(header->mapper, NR_BOARD_NO_CHR)) {
        nesrom_header usual = *header;
        usual.assumed |= NR_CHR_RAM_FIELDS;
        nr_board_assume(&usual);
        nr_found(lint, NR_CHECK_NO_CHR_MEMORY,
                 NR_SET(nr_wordf("chr_ram=%s", nr_size_typed(usual.chr_ram).s).s),
                 "Neither CHR-ROM nor CHR-RAM is declared, and under NES 2.0 an emulator must not "
                 "assume any. The program runs, but can show no graphics.");
    }
}
