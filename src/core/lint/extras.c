/* Checks of the trainer and the misc ROM. */
#include "core/boards/boards.h"
#include "core/lint/lint.h"

static void check_trainer(nr_lint *lint) {
    const nesrom_header *header = &lint->image->header;
    nr_found(lint, NR_CHECK_TRAINER, NULL,
             "The image has a trainer, so it was adapted for a copier or an early emulator. The "
             "game may need it, and some devices refuse it.");
    if (header->prg_ram + header->prg_nvram == 0)
        nr_found(lint, NR_CHECK_TRAINER_WITHOUT_RAM, NR_SET("prg_ram=8k"),
                 "The trainer belongs at $7000, but no PRG-RAM is declared there. An emulator that "
                 "adds none runs the game without it.");
    if (header->misc_roms && !(header->assumed & NR_BIT(MISC_ROMS)))
        nr_found(lint, NR_CHECK_TRAINER_WITH_MISC, NULL,
                 "Both a trainer and a misc ROM are declared, which no known board has. Some "
                 "emulators load only the trainer.");
}

static void check_playchoice(nr_lint *lint) {
    const nesrom_image *image = lint->image;
    size_t size = nr_playchoice_size(image->misc.size + image->tail.size + image->title.size);
    unsigned chips = nr_playchoice_chips(size), declared = image->header.misc_roms;
    nr_word repair = nr_wordf("misc_roms=%u", chips);
    if (chips > declared)
        nr_found(lint, NR_CHECK_MISC_ROM_UNDECLARED, NR_SET(repair.s),
                 "The file holds %u of the PlayChoice-10's three extra chips, but declares %u. "
                 "Emulators leave out the instruction screen.",
                 chips, declared);
    else if (chips < declared)
        nr_found_as(lint, NR_CHECK_MISC_ROM_MISSING, NESROM_SEVERITY_WARNING, NR_SET(repair.s),
                    "The header declares %u PlayChoice-10 chip%s, but the file holds %u. "
                    "The game runs on an NES, but not in an emulated cabinet.",
                    declared, nr_plural(declared), chips);
    else if (chips < 3)
        nr_found(lint, NR_CHECK_PLAYCHOICE_INCOMPLETE, NULL,
                 "The PlayChoice-10's %s missing, as in many older images. The game runs on an "
                 "NES, but an emulated cabinet needs a newer dump.",
                 chips ? "PROM data is" : "INST-ROM and PROMs are");
}

static void check_misc_rom(nr_lint *lint) {
    const nesrom_header *header = &lint->image->header;
    bool expected =
        header->console == NESROM_CONSOLE_VT369 || nr_board_has(header->mapper, NR_BOARD_MISC_ROM);
    if (!lint->image->misc.size)
        nr_found(lint, NR_CHECK_MISC_ROM_MISSING, expected ? NULL : NR_SET("misc_roms=0"),
                 "The header declares a misc ROM, but nothing follows the other ROMs, and a strict "
                 "loader refuses the file. %s",
                 expected ? "The game needs that chip, so look for a whole copy."
                          : "This board has no known use for one.");
    else if (!expected)
        nr_found(lint, NR_CHECK_MISC_ROM_UNEXPECTED, NR_SET("misc_roms=0"),
                 "A misc ROM of %s is declared, but this board has no known use for one. Emulators "
                 "ignore it.",
                 nr_size(lint->image->misc.size).s);
}

void nr_lint_extras(nr_lint *lint) {
    const nesrom_header *header = &lint->image->header;
    if (header->trainer && !nr_has_wrong_trainer_bit(lint->image))
        check_trainer(lint);
    if (lint->image->missing)
        return;
    if (header->console == NESROM_CONSOLE_PLAYCHOICE)
        check_playchoice(lint);
    else if (header->misc_roms)
        check_misc_rom(lint);
}
