#include "core/guess/cpu.h"

#include "core/guess/opcodes.h"

/* Each opcode gets its own copy of the general code, of which the compiler then keeps only that
 * opcode's part. This about halves the time of a run. */
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define COPIED static inline __attribute__((always_inline))
#else
#define COPIED static inline
#endif

/* The carry from a pointer's low address byte is lost, so it wraps within its page. */
static inline unsigned read_pointer(nr_cpu *c, unsigned address) {
    unsigned low = nr_cpu_read(c, address);
    return low | nr_cpu_read(c, (address & 0xFF00) | ((address + 1) & 0xFF)) << 8;
}

static void push(nr_cpu *c, unsigned value) {
    c->write(c, 0x100U | c->s--, value & 0xFF);
}

static void push_word(nr_cpu *c, unsigned value) {
    push(c, value >> 8);
    push(c, value);
}

static unsigned pull(nr_cpu *c) {
    return nr_cpu_read(c, 0x100U | ++c->s);
}

static unsigned pull_word(nr_cpu *c) {
    unsigned low = pull(c);
    return low | pull(c) << 8;
}

static void pull_flags(nr_cpu *c) {
    c->p = (pull(c) & ~(unsigned)NR_FLAG_B) | NR_FLAG_ONE;
}

static inline void set_flag(nr_cpu *c, unsigned flag, bool on) {
    c->p = (c->p & ~flag) | (on ? flag : 0);
}

/* Sets N and Z from a result, and returns it. */
static inline uint8_t result(nr_cpu *c, unsigned value) {
    value &= 0xFF;
    c->p =
        (c->p & ~(unsigned)(NR_FLAG_N | NR_FLAG_Z)) | (value & NR_FLAG_N) | (value ? 0 : NR_FLAG_Z);
    return value;
}

static void add(nr_cpu *c, unsigned value) {
    unsigned sum = c->a + value + (c->p & NR_FLAG_C);
    set_flag(c, NR_FLAG_C, sum > 0xFF);
    set_flag(c, NR_FLAG_V, (c->a ^ sum) & (value ^ sum) & 0x80);
    c->a = result(c, sum);
}

static uint8_t compare(nr_cpu *c, unsigned left, unsigned right) {
    set_flag(c, NR_FLAG_C, left >= right);
    return result(c, left - right);
}

static void test_bits(nr_cpu *c, unsigned value) {
    set_flag(c, NR_FLAG_N, value & NR_FLAG_N);
    set_flag(c, NR_FLAG_V, value & NR_FLAG_V);
    set_flag(c, NR_FLAG_Z, !(value & c->a));
}

/* The shifts, rotations, INC and DEC. */
COPIED uint8_t alter(nr_cpu *c, nr_operation operation, unsigned value) {
    if (operation == NR_INC || operation == NR_DEC)
        return result(c, operation == NR_INC ? value + 1 : value - 1);
    bool left = operation == NR_ASL || operation == NR_ROL;
    unsigned in = operation == NR_ROL || operation == NR_ROR ? c->p & NR_FLAG_C : 0;
    set_flag(c, NR_FLAG_C, value & (left ? 0x80 : 1));
    return result(c, left ? value << 1 | in : value >> 1 | in << 7);
}

/* The old value is written back first, which is how INC resets an MMC1. */
COPIED unsigned modify(nr_cpu *c, nr_operation operation, unsigned address) {
    unsigned value = nr_cpu_read(c, address);
    c->write(c, address, value);
    value = alter(c, operation, value);
    c->write(c, address, value);
    return value;
}

/* Bits 7 and 6 of the opcode choose the flag, and bit 5 the value that takes the branch. */
COPIED void branch(nr_cpu *c, unsigned opcode, unsigned target) {
    static const uint8_t flags[] = {NR_FLAG_N, NR_FLAG_V, NR_FLAG_C, NR_FLAG_Z};
    if (!(c->p & flags[opcode >> 6]) != !(opcode & 0x20))
        return;
    c->cycles += (c->pc ^ target) & 0xFF00 ? 2 : 1;
    c->pc = target;
}

static void enter(nr_cpu *c, unsigned vector, unsigned flags) {
    push_word(c, c->pc);
    push(c, flags);
    c->p |= NR_FLAG_I;
    c->pc = nr_cpu_vector(c, vector);
}

/* Only an instruction that merely reads saves the cycle where no page is crossed. */
static inline unsigned indexed(nr_cpu *c, unsigned base, unsigned index, bool reads) {
    c->cycles += reads && (base & 0xFF) + index > 0xFF;
    return (base + index) & 0xFFFF;
}

/* One case a line keeps the two switches readable as tables. */
/* clang-format off */
COPIED unsigned operand_address(nr_cpu *c, nr_opcode op, unsigned word) {
    unsigned byte = word & 0xFF;
    switch (op.addressing) {
    case NR_REL: return (c->pc + (byte ^ 0x80) - 0x80) & 0xFFFF;
    case NR_ZPG: return byte;
    case NR_ZPX: return (byte + c->x) & 0xFF;
    case NR_ZPY: return (byte + c->y) & 0xFF;
    case NR_IZX: return read_pointer(c, (byte + c->x) & 0xFF);
    case NR_IZY: return indexed(c, read_pointer(c, byte), c->y, op.cycles == 5);
    case NR_ABS: return word;
    case NR_ABX: return indexed(c, word, c->x, op.cycles == 4);
    case NR_ABY: return indexed(c, word, c->y, op.cycles == 4);
    case NR_IND: return read_pointer(c, word);
    default: return 0;
    }
}

#define VALUE (op.addressing == NR_IMM ? operand & 0xFF : nr_cpu_read(c, at))

COPIED bool execute(nr_cpu *c, unsigned opcode, nr_opcode op, unsigned operand) {
    c->pc += nr_length_of(op.addressing);
    unsigned at = operand_address(c, op, operand);
    c->cycles += op.cycles;
    switch ((nr_operation)op.operation) {
    case NR_LDA: c->a = result(c, VALUE); break;
    case NR_LDX: c->x = result(c, VALUE); break;
    case NR_LDY: c->y = result(c, VALUE); break;
    case NR_STA: c->write(c, at, c->a); break;
    case NR_STX: c->write(c, at, c->x); break;
    case NR_STY: c->write(c, at, c->y); break;
    case NR_TAX: c->x = result(c, c->a); break;
    case NR_TAY: c->y = result(c, c->a); break;
    case NR_TSX: c->x = result(c, c->s); break;
    case NR_TXA: c->a = result(c, c->x); break;
    case NR_TYA: c->a = result(c, c->y); break;
    case NR_TXS: c->s = c->x; break;
    case NR_PHA: push(c, c->a); break;
    case NR_PHP: push(c, c->p | NR_FLAG_B); break;
    case NR_PLA: c->a = result(c, pull(c)); break;
    case NR_PLP: pull_flags(c); break;

    case NR_ORA: c->a = result(c, c->a | VALUE); break;
    case NR_AND: c->a = result(c, c->a & VALUE); break;
    case NR_EOR: c->a = result(c, c->a ^ VALUE); break;
    case NR_ADC: add(c, VALUE); break;
    case NR_SBC: case NR_SB2: add(c, VALUE ^ 0xFF); break;
    case NR_CMP: compare(c, c->a, VALUE); break;
    case NR_CPX: compare(c, c->x, VALUE); break;
    case NR_CPY: compare(c, c->y, VALUE); break;
    case NR_BTT: test_bits(c, VALUE); break;
    case NR_INX: c->x = result(c, c->x + 1U); break;
    case NR_INY: c->y = result(c, c->y + 1U); break;
    case NR_DEX: c->x = result(c, c->x - 1U); break;
    case NR_DEY: c->y = result(c, c->y - 1U); break;
    case NR_ASL: case NR_LSR: case NR_ROL: case NR_ROR: case NR_INC: case NR_DEC:
        if (op.addressing == NR_IMP)
            c->a = alter(c, op.operation, c->a);
        else
            modify(c, op.operation, at);
        break;

    case NR_BIF: branch(c, opcode, at); break;
    case NR_JMP: c->pc = at; break;
    case NR_JSR: push_word(c, c->pc - 1U); c->pc = at; break;
    case NR_RTS: c->pc = pull_word(c) + 1; break;
    case NR_RTI: pull_flags(c); c->pc = pull_word(c); break;
    case NR_BRK: c->pc++; enter(c, NR_VECTOR_IRQ, c->p | NR_FLAG_B); break;
    case NR_CLC: case NR_SEC: set_flag(c, NR_FLAG_C, opcode & 0x20); break;
    case NR_CLI: case NR_SEI: set_flag(c, NR_FLAG_I, opcode & 0x20); break;
    case NR_CLD: case NR_SED: set_flag(c, NR_FLAG_D, opcode & 0x20); break;
    case NR_CLV: set_flag(c, NR_FLAG_V, false); break;
    case NR_NOP: case NR_IGN: case NR_ODD: break;

    case NR_LAX: c->a = c->x = result(c, VALUE); break;
    case NR_SAX: c->write(c, at, c->a & c->x); break;
    case NR_SLO: c->a = result(c, c->a | modify(c, NR_ASL, at)); break;
    case NR_RLA: c->a = result(c, c->a & modify(c, NR_ROL, at)); break;
    case NR_SRE: c->a = result(c, c->a ^ modify(c, NR_LSR, at)); break;
    case NR_RRA: add(c, modify(c, NR_ROR, at)); break;
    case NR_DCP: compare(c, c->a, modify(c, NR_DEC, at)); break;
    case NR_ISC: add(c, modify(c, NR_INC, at) ^ 0xFF); break;
    case NR_ALR: c->a = alter(c, NR_LSR, c->a & VALUE); break;
    case NR_AXS: c->x = compare(c, c->a & c->x, VALUE); break;
    case NR_ANC:
        c->a = result(c, c->a & VALUE);
        set_flag(c, NR_FLAG_C, c->a & 0x80);
        break;
    case NR_ARR:
        c->a = alter(c, NR_ROR, c->a & VALUE);
        set_flag(c, NR_FLAG_C, c->a & 0x40);
        set_flag(c, NR_FLAG_V, (c->a ^ c->a << 1) & 0x40);
        break;
    case NR_JAM: c->pc--; return false;
    }
    return true;
}

#define OP(opcode, operation, addressing, cycles)                                                  \
    static bool execute_##opcode(nr_cpu *c, unsigned operand) {                                    \
        return execute(c, opcode, (nr_opcode){NR_##operation, NR_##addressing, cycles}, operand);  \
    }
#include "core/guess/opcodes.inc"
#undef OP

bool (*const nr_cpu_instructions[256])(nr_cpu *, unsigned) = {
#define OP(opcode, ...) [opcode] = execute_##opcode,
#include "core/guess/opcodes.inc"
};
/* clang-format on */

void nr_cpu_reset(nr_cpu *c) {
    c->a = c->x = c->y = 0;
    c->s = 0xFD;
    c->p = NR_FLAG_ONE | NR_FLAG_I;
    c->cycles = 7;
    c->pc = nr_cpu_vector(c, NR_VECTOR_RESET);
}

void nr_cpu_interrupt(nr_cpu *c, unsigned vector) {
    c->cycles += 7;
    enter(c, vector, c->p);
}
