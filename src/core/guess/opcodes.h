/* The 6502's instruction set. */
#ifndef NR_GUESS_OPCODES_H
#define NR_GUESS_OPCODES_H

#include "core/base/bytes.h"

/* clang-format off */
typedef enum nr_operation {
    NR_ADC, NR_AND, NR_ASL, NR_BIF, NR_BTT, NR_BRK, NR_CLC, NR_CLD, NR_CLI, NR_CLV, NR_CMP, NR_CPX,
    NR_CPY, NR_DEC, NR_DEX, NR_DEY, NR_EOR, NR_INC, NR_INX, NR_INY, NR_JMP, NR_JSR, NR_LDA, NR_LDX,
    NR_LDY, NR_LSR, NR_NOP, NR_ORA, NR_PHA, NR_PHP, NR_PLA, NR_PLP, NR_ROL, NR_ROR, NR_RTI, NR_RTS,
    NR_SBC, NR_SEC, NR_SED, NR_SEI, NR_STA, NR_STX, NR_STY, NR_TAX, NR_TAY, NR_TSX, NR_TXA, NR_TXS,
    NR_TYA,
    /* Undocumented. NR_IGN reads and ignores; NR_ODD stands for those that vary between chips. */
    NR_ALR, NR_ANC, NR_ARR, NR_AXS, NR_DCP, NR_IGN, NR_ISC, NR_JAM, NR_LAX, NR_ODD, NR_RLA, NR_RRA,
    NR_SAX, NR_SB2, NR_SLO, NR_SRE
} nr_operation;

/* In order of length: one byte, two from NR_IMM, three from NR_ABS. */
typedef enum nr_addressing {
    NR_IMP, NR_IMM, NR_REL, NR_ZPG, NR_ZPX, NR_ZPY, NR_IZX, NR_IZY, NR_ABS, NR_ABX, NR_ABY, NR_IND
} nr_addressing;
/* clang-format on */

/* NR_BIF is any of the eight branches, and NR_BTT is BIT. */
typedef struct nr_opcode {
    uint8_t operation, addressing;
    uint8_t cycles; /* without those for a crossed page or a taken branch */
} nr_opcode;

extern const nr_opcode nr_opcodes[256];

static inline bool nr_opcode_is_documented(unsigned opcode) {
    return nr_opcodes[opcode].operation < NR_ALR;
}

static inline unsigned nr_length_of(unsigned addressing) {
    return 1U + (addressing >= NR_IMM) + (addressing >= NR_ABS);
}

static inline unsigned nr_opcode_length(unsigned opcode) {
    return nr_length_of(nr_opcodes[opcode].addressing);
}

#endif
