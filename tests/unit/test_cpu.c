/* The 6502, in cases worked out from its documentation. */
#include "support.h"

#include "core/guess/cpu.h"
#include "core/guess/opcodes.h"

enum { START = 0x8000, N = NR_FLAG_N, V = NR_FLAG_V, Z = NR_FLAG_Z, C = NR_FLAG_C };

static uint8_t memory[0x10000];
static unsigned writes;

static void write_memory(nr_cpu *cpu, unsigned address, unsigned value) {
    (void)cpu;
    memory[address] = value;
    writes++;
}

static nr_cpu boot(const uint8_t *code, size_t size) {
    nr_cpu cpu = {.write = write_memory};
    for (size_t i = 0; i < NR_COUNT(cpu.window); i++)
        cpu.window[i] = memory + i * NR_CPU_WINDOW;
    memset(memory, 0, sizeof memory);
    memcpy(memory + START, code, size);
    memory[NR_VECTOR_RESET + 1] = START >> 8;
    writes = 0;
    nr_cpu_reset(&cpu);
    return cpu;
}

#define BOOT(...) boot((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

/* Returns the instruction's cycles. */
static unsigned step(nr_cpu *cpu) {
    uint32_t before = cpu->cycles;
    assert_true(nr_cpu_step(cpu));
    return cpu->cycles - before;
}

TEST(arithmetic_sets_the_flags) {
    enum { ADC = 0x69, SBC = 0xE9, CMP = 0xC9, ROL = 0x2A, ROR = 0x6A, LSR = 0x4A };
    static const struct {
        uint8_t opcode, a, operand, flags_in, result, flags;
    } cases[] = {
        {ADC, 0x50, 0x50, 0, 0xA0, N | V}, {ADC, 0xFF, 0x00, C, 0x00, Z | C},
        {ADC, 0x80, 0xFF, 0, 0x7F, V | C}, {ADC, 0x09, 0x01, NR_FLAG_D, 0x0A, 0},
        {SBC, 0x00, 0x01, C, 0xFF, N},     {SBC, 0x80, 0x01, C, 0x7F, V | C},
        {SBC, 0x05, 0x04, 0, 0x00, Z | C}, {CMP, 0x10, 0x10, 0, 0x10, Z | C},
        {CMP, 0x10, 0x11, C, 0x10, N},     {ROL, 0x80, 0, C, 0x01, C},
        {ROR, 0x02, 0, C, 0x81, N},        {LSR, 0x01, 0, N, 0x00, Z | C},
    };
    for (size_t i = 0; i < NR_COUNT(cases); i++) {
        nr_cpu cpu = BOOT(cases[i].opcode, cases[i].operand);
        cpu.a = cases[i].a;
        cpu.p |= cases[i].flags_in;
        assert_int_equal(step(&cpu), 2);
        assert_int_equal(cpu.a, cases[i].result);
        assert_int_equal(cpu.p & (N | V | Z | C), cases[i].flags);
    }
}

TEST(pointers_wrap_within_their_page) {
    nr_cpu cpu = BOOT(0xB1, 0xFF, 0x6C, 0xFF, 0x02); /* LDA ($FF),Y; JMP ($02FF) */
    memory[0x00] = 0x03;
    memory[0x300] = 0x55;
    memory[0x2FF] = 0x34;
    memory[0x200] = 0x12;
    step(&cpu);
    assert_int_equal(cpu.a, 0x55);
    step(&cpu);
    assert_int_equal(cpu.pc, 0x1234);
}

TEST(crossing_a_page_costs_reads_and_branches_a_cycle) {
    /* LDA $0200,X; LDA $02FF,X; STA $02FF,X; BNE +0; BEQ +0; BEQ -128 */
    nr_cpu cpu = BOOT(0xBD, 0, 2, 0xBD, 0xFF, 2, 0x9D, 0xFF, 2, 0xD0, 0, 0xF0, 0, 0xF0, 0x80);
    static const uint8_t cycles[] = {4, 5, 5, 2, 3, 4};
    cpu.x = 1;
    for (size_t i = 0; i < sizeof cycles; i++)
        assert_int_equal(step(&cpu), cycles[i]);
    assert_int_equal(cpu.pc, START + 15 - 128);
}

TEST(jsr_pushes_the_address_of_its_last_byte) {
    nr_cpu cpu = BOOT(0x20, 0x04, 0x80, 0xEA, 0x60);
    step(&cpu);
    assert_int_equal(nr_le(memory + 0x1FC, 2), START + 2);
    step(&cpu);
    assert_int_equal(cpu.pc, START + 3);
}

TEST(only_brk_pushes_the_b_flag) {
    nr_cpu cpu = BOOT(0x00);
    memory[NR_VECTOR_IRQ + 1] = 0x90;
    memory[0x9000] = 0x40; /* RTI */
    assert_int_equal(step(&cpu), 7);
    assert_true(memory[0x1FB] & NR_FLAG_B);
    step(&cpu);
    assert_int_equal(cpu.pc, START + 2);
    nr_cpu_interrupt(&cpu, NR_VECTOR_IRQ);
    assert_false(memory[0x1FB] & NR_FLAG_B);
}

TEST(inc_writes_twice) {
    nr_cpu cpu = BOOT(0xE6, 0x10);
    assert_int_equal(step(&cpu), 5);
    assert_int_equal(writes, 2);
    assert_int_equal(memory[0x10], 1);
}

TEST(there_are_151_documented_opcodes_and_12_that_halt) {
    unsigned documented = 0, halting = 0;
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        nr_cpu cpu = BOOT(opcode);
        documented += nr_opcode_is_documented(opcode);
        halting += !nr_cpu_step(&cpu);
    }
    assert_int_equal(documented, 151);
    assert_int_equal(halting, 12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_sets_the_flags),
        cmocka_unit_test(pointers_wrap_within_their_page),
        cmocka_unit_test(crossing_a_page_costs_reads_and_branches_a_cycle),
        cmocka_unit_test(jsr_pushes_the_address_of_its_last_byte),
        cmocka_unit_test(only_brk_pushes_the_b_flag),
        cmocka_unit_test(inc_writes_twice),
        cmocka_unit_test(there_are_151_documented_opcodes_and_12_that_halt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
