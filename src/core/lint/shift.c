/* A ROM that does not start where the header says. Trimming or padding such a file would cut or
 * bury the end of its program. */
#include "core/guess/opcodes.h"
#include "core/header/codec.h"
#include "core/lint/lint.h"

/* Other data decodes as this many documented instructions about once in 5,000 times. */
#define CONVINCING 16

/* Follows the code from the reset vector, within the last 32 KiB. */
static bool runs_from_reset(nr_view prg) {
    nr_view top = nr_last(prg, NR_KIB(32));
    if (top.size < NR_KIB(8))
        return false;
    size_t pc = (size_t)nr_le(top.data + top.size - 4, 2);
    for (unsigned count = 0; count < CONVINCING; count++) {
        if (pc < 0x8000 || pc > 0xFFF7)
            return false;
        nr_view code = nr_last(top, (0xFFFF - pc) % top.size + 1);
        if (code.size < 3 || !nr_opcode_is_documented(code.data[0]))
            return false;
        const nr_opcode *opcode = &nr_opcodes[code.data[0]];
        if (opcode->operation == NR_BRK)
            return false;
        bool jumps = opcode->operation == NR_JMP && opcode->addressing == NR_ABS;
        pc = jumps ? (size_t)nr_le(code.data + 1, 2) : pc + nr_opcode_length(code.data[0]);
    }
    return true;
}

static unsigned likeness_to_program(nr_view prg) {
    return 2U * nr_starts_like_program(prg) + runs_from_reset(prg);
}

bool nr_has_wrong_trainer_bit(const nesrom_image *image) {
    nr_view prg = image->prg;
    bool stray = image->header.trainer && image->missing == NESROM_TRAINER_SIZE,
         lacking =
             !image->header.trainer && image->tail.size == NESROM_TRAINER_SIZE && !image->misc.size;
    if (prg.size < NR_KIB(8) || !(stray || lacking) || nr_starts_like_program(prg))
        return false;
    nr_view shifted = {stray ? image->trainer.data : prg.data + NESROM_TRAINER_SIZE,
                       (size_t)image->header.prg_rom};
    return likeness_to_program(shifted) > likeness_to_program(prg);
}

bool nr_has_second_header(const nesrom_image *image) {
    return image->format && image->tail.size == NESROM_HEADER_SIZE &&
           nr_starts_with(image->header.trainer ? image->trainer : image->prg, NR_MAGIC);
}

bool nr_is_cut_rightly(const nr_cart *cart) {
    const nesrom_image *image = &cart->image;
    return image->header.prg_rom && !image->missing && !cart->evidence.sizes &&
           !cart->evidence.shift && !nr_has_wrong_layout(cart) && !nr_has_second_header(image) &&
           !nr_has_wrong_trainer_bit(image);
}

bool nr_lint_shift(nr_lint *lint) {
    bool trainer = lint->image->header.trainer;
    if (nr_has_second_header(lint->image)) {
        nr_found(lint, NR_CHECK_SECOND_HEADER, NR_FIX(0),
                 "A second header follows the first. Emulators load the program 16 bytes off, and "
                 "it crashes.");
        return true;
    }
    if (!nr_has_wrong_trainer_bit(lint->image))
        return false;
    nr_found(lint, NR_CHECK_TRAINER_FLAG, trainer ? NR_SET("trainer=no") : NR_SET("trainer=yes"),
             "The trainer bit is %s, but the file's size and reset vector show that there is "
             "%s. Emulators load the program 512 bytes off, and it crashes.",
             trainer ? "set" : "clear", trainer ? "no trainer" : "a trainer");
    return true;
}
