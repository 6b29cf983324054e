/* Tells code from what a wrong board runs into, and measures how far a run gets. */
#include "core/guess/console.h"
#include "core/guess/opcodes.h"

#include <string.h>

/* New instructions in a row that neither jump nor store. Beyond the first number they are no
 * progress, and beyond the second, which allows for unrolled delays, no code. */
#define USUAL_STRAIGHT 12
#define LONGEST_STRAIGHT 2048

enum { RTI = 0x40 };

bool nr_has_irq_handler(nr_cpu *cpu) {
    unsigned handler = nr_cpu_vector(cpu, NR_VECTOR_IRQ);
    return nr_cpu_peek(cpu, handler) && handler < NR_VECTOR_NMI &&
           handler != nr_cpu_vector(cpu, NR_VECTOR_RESET);
}

/* Programs do use the undocumented opcodes that save time, and BRK as a short call. */
static bool is_suspect(nr_cpu *cpu, unsigned opcode) {
    static const uint8_t useful[] = {NR_LAX, NR_SAX, NR_DCP, NR_ISC, NR_AXS, NR_ALR, NR_ANC};
    nr_opcode op = nr_opcodes[opcode];
    if (op.operation == NR_BRK)
        return !nr_has_irq_handler(cpu) ||
               nr_cpu_peek(cpu, nr_cpu_vector(cpu, NR_VECTOR_IRQ)) == RTI;
    return !nr_opcode_is_documented(opcode) && (!memchr(useful, op.operation, sizeof useful) ||
                                                op.addressing == NR_IZX || opcode == 0xFF);
}

/* Tables of small or repeated numbers run without harm, often for thousands of bytes, but unlike
 * code they go nowhere and store nothing. */
static void count(nr_machine *m, nr_opcode op, unsigned operand) {
    static const uint8_t purposeful[] = {NR_BIF, NR_JMP, NR_JSR, NR_RTS, NR_STA, NR_STX, NR_STY};
    nr_run_result *outcome = &m->trace.outcome;
    m->straight = memchr(purposeful, op.operation, sizeof purposeful) ? 0 : m->straight + 1;
    outcome->reached++;
    outcome->progress += m->straight <= USUAL_STRAIGHT;
    if (op.addressing == NR_ABS && op.operation != NR_JSR &&
        ((operand & ~7U) == 0x2000 || (operand >= 0x4000 && operand <= 0x4017))) {
        outcome->console_sites++;
        m->sure_progress = outcome->progress;
    }
}

/* Three in ten random bytes are suspect opcodes. */
bool nr_admit(nr_machine *m) {
    nr_run_result *outcome = &m->trace.outcome;
    unsigned pc = m->cpu.pc, opcode = nr_cpu_peek(&m->cpu, pc);
    unsigned operand = nr_cpu_peek(&m->cpu, pc + 1) | nr_cpu_peek(&m->cpu, pc + 2) << 8;
    int page = pc >= 0x6000 ? nr_banks_page(&m->banks, pc) : NR_NO_PAGE;
    bool is_padding = (opcode == 0x00 && operand == 0) || (opcode == 0xFF && operand == 0xFFFF);
    /* A routine in cleared RAM may end in BRK, to go on through the vector of a new bank. */
    bool ends_routine = page == NR_NO_PAGE && !is_suspect(&m->cpu, opcode) &&
                        nr_cpu_peek(&m->cpu, m->instruction) && pc - m->instruction <= 3;
    if (is_padding && !ends_routine)
        return false;
    m->suspects = (m->suspects << 1 | is_suspect(&m->cpu, opcode)) & 0xFFF;
    uint32_t beyond_one = m->suspects & (m->suspects - 1);
    if (beyond_one & (beyond_one - 1) || m->straight > LONGEST_STRAIGHT)
        return false;
    count(m, nr_opcodes[opcode], operand);
    if (page != NR_NO_PAGE && !(m->pages_run >> page % 64 & 1)) {
        m->pages_run |= UINT64_C(1) << page % 64;
        outcome->pages_run++;
    }
    m->last_new_frame = outcome->frames;
    m->last_new_step = outcome->steps;
    return true;
}
