/* Compares the guesser's CPU with the public trace of Kevin Horton's nestest, line by line:
 * trace_cpu nestest.nes nestest.log */
#include "core/guess/cpu.h"
#include "host/file.h"

#include <nesrom/image.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint8_t memory[0x10000];

static void write_memory(nr_cpu *cpu, unsigned address, unsigned value) {
    (void)cpu;
    if (address < 0x8000)
        memory[address] = value;
}

static bool load(const char *path) {
    nr_buffer file = {0};
    nr_arena arena = nr_host_arena();
    nr_error error = nr_error_in(&arena);
    nesrom_image image;
    bool loaded = nr_file_read(path, &file, &error) == NR_READ_OK &&
                  nesrom_image_parse(file.data, file.size, &image) == NESROM_OK &&
                  image.prg.size == NR_KIB(16);
    if (loaded)
        memcpy(memory + 0xC000, image.prg.data, image.prg.size);
    nr_buffer_free(&file);
    nr_arena_free(&arena);
    return loaded;
}

/* The log exists in two forms: CYC counts CPU cycles, or beside SL the dots of a scanline. */
static bool agrees(const nr_cpu *cpu, const char *line) {
    nr_word registers =
        nr_wordf("A:%02X X:%02X Y:%02X P:%02X SP:%02X", cpu->a, cpu->x, cpu->y, cpu->p, cpu->s);
    const char *cycles = strstr(line, "CYC:");
    uint32_t expected = strstr(line, "SL:") ? (cpu->cycles - 7) * 3 % 341 : cpu->cycles;
    if (strtoul(line, NULL, 16) == cpu->pc && strstr(line, registers.s) && cycles &&
        strtoul(cycles + 4, NULL, 10) == expected)
        return true;
    printf("the log has %sthe CPU has %04X %s CYC:%u\n", line, cpu->pc, registers.s,
           (unsigned)expected);
    return false;
}

int main(int argc, char **argv) {
    FILE *log = argc == 3 && load(argv[1]) ? fopen(argv[2], "r") : NULL;
    if (!log) {
        fputs("usage: trace_cpu nestest.nes nestest.log\n", stderr);
        return 2;
    }
    nr_cpu cpu = {.write = write_memory};
    for (size_t i = 0; i < NR_COUNT(cpu.window); i++)
        cpu.window[i] = memory + i * NR_CPU_WINDOW;
    nr_cpu_reset(&cpu);
    cpu.pc = 0xC000; /* the entry that needs no PPU */
    char line[256];
    unsigned count = 0;
    bool same = true;
    while (same && fgets(line, sizeof line, log)) {
        same = agrees(&cpu, line) && nr_cpu_step(&cpu);
        count += same;
    }
    fclose(log);
    printf("%u instructions agree\n", count);
    return !same;
}
