/* The 2A03's processor: a 6502 without decimal mode. It is exact to the instruction, and counts
 * cycles, but makes no dummy reads. */
#ifndef NR_GUESS_CPU_H
#define NR_GUESS_CPU_H

#include "core/base/bytes.h"

#define NR_CPU_WINDOW 2048U

enum {
    NR_FLAG_C = 0x01,
    NR_FLAG_Z = 0x02,
    NR_FLAG_I = 0x04,
    NR_FLAG_D = 0x08,
    NR_FLAG_B = 0x10, /* exists only on the stack */
    NR_FLAG_ONE = 0x20,
    NR_FLAG_V = 0x40,
    NR_FLAG_N = 0x80
};

enum { NR_VECTOR_NMI = 0xFFFA, NR_VECTOR_RESET = 0xFFFC, NR_VECTOR_IRQ = 0xFFFE };

typedef struct nr_cpu {
    uint16_t pc;
    uint8_t a, x, y, s, p;
    uint32_t cycles;
    /* Memory that can be read without side effects. `read` answers where a window is NULL. */
    const uint8_t *window[0x10000 / NR_CPU_WINDOW];
    unsigned (*read)(struct nr_cpu *cpu, unsigned address);
    void (*write)(struct nr_cpu *cpu, unsigned address, unsigned value);
} nr_cpu;

void nr_cpu_reset(nr_cpu *cpu);
/* Takes an interrupt whatever the I flag says. */
void nr_cpu_interrupt(nr_cpu *cpu, unsigned vector);
/* By opcode. `operand` is the two bytes after it. */
extern bool (*const nr_cpu_instructions[256])(nr_cpu *cpu, unsigned operand);

static inline unsigned nr_cpu_read(nr_cpu *cpu, unsigned address) {
    const uint8_t *window = cpu->window[address / NR_CPU_WINDOW];
    return window ? window[address % NR_CPU_WINDOW] : cpu->read(cpu, address);
}

/* A read without side effects, for which registers hold 0. */
static inline unsigned nr_cpu_peek(const nr_cpu *cpu, unsigned address) {
    const uint8_t *window = cpu->window[(address & 0xFFFF) / NR_CPU_WINDOW];
    return window ? window[address % NR_CPU_WINDOW] : 0;
}

/* The next instruction's three bytes, with the opcode lowest. */
static inline uint32_t nr_cpu_fetch(const nr_cpu *cpu) {
    unsigned pc = cpu->pc, within = pc % NR_CPU_WINDOW;
    const uint8_t *window = cpu->window[pc / NR_CPU_WINDOW];
    if (window && within < NR_CPU_WINDOW - 2)
        return window[within] | window[within + 1] << 8 | (uint32_t)window[within + 2] << 16;
    return nr_cpu_peek(cpu, pc) | nr_cpu_peek(cpu, pc + 1) << 8 | nr_cpu_peek(cpu, pc + 2) << 16;
}

/* Carries out what nr_cpu_fetch() gave. False at an instruction that halts the processor. */
static inline bool nr_cpu_execute(nr_cpu *cpu, uint32_t instruction) {
    return nr_cpu_instructions[instruction & 0xFF](cpu, instruction >> 8);
}

static inline bool nr_cpu_step(nr_cpu *cpu) {
    return nr_cpu_execute(cpu, nr_cpu_fetch(cpu));
}

static inline unsigned nr_cpu_vector(nr_cpu *cpu, unsigned vector) {
    unsigned low = nr_cpu_read(cpu, vector);
    return low | nr_cpu_read(cpu, vector + 1) << 8;
}

#endif
