/* Runs a program from reset on one board, for a bounded time, and notes what it does. */
#ifndef NR_GUESS_MACHINE_H
#define NR_GUESS_MACHINE_H

#include "core/boards/banks.h"
#include "core/guess/ppu.h"

#define NR_MAX_WRITES 6144

/* A write to where a board may have a register. */
typedef struct nr_write {
    uint32_t step;    /* how many instructions had run */
    uint32_t mapping; /* a digest of the pages that the CPU saw afterwards */
    uint16_t pc, address;
    uint8_t value;
    uint8_t rom; /* what the ROM holds at the address */
    bool by_pointer;
    bool matches_rom; /* the ROM holds the same value there, so a bus conflict does no harm */
} nr_write;

typedef enum nr_ending {
    NR_ENDING_CUT_SHORT, /* a longer run could show more */
    NR_ENDING_SETTLED,
    NR_ENDING_CRASHED
} nr_ending;

typedef struct nr_run_result {
    nr_ending ending;
    uint16_t last_pc;
    uint32_t steps, frames;
    uint32_t reached;       /* different instructions */
    uint32_t progress;      /* the same, less those that may be data that was run into */
    uint32_t console_sites; /* those of them that use a register of the PPU or the APU */
    uint32_t pages_run;     /* 8 KiB pages that held some of them */
    bool uses_ram;          /* it wrote to $6000-$7FFF */
    uint8_t epsm_ports;     /* a bit for each of $401C-$401F that it wrote by name */
    nr_picture picture;
} nr_run_result;

typedef struct nr_trace {
    nr_run_result outcome;
    uint32_t first_mapping;
    unsigned write_count;
    nr_write writes[NR_MAX_WRITES];
} nr_trace;

typedef struct nr_machine nr_machine;

/* NULL for want of memory. It is a block of the arena. */
nr_machine *nr_machine_new(nr_arena *arena);
/* `banks` is the board at power-on. The trace lasts until the machine's next run. */
const nr_trace *nr_machine_run(nr_machine *machine, const nr_banks *banks, nr_view trainer,
                               nr_view chr, uint32_t max_steps);
/* The same in stretches, with a player who explores the game, and with the picture followed in
 * `tables`. A stretch ends after `steps` more instructions or when the trace is full, and its trace
 * has only its own writes. Another may follow one that was cut short. */
void nr_machine_begin_play(nr_machine *machine, const nr_banks *banks, nr_view trainer, nr_view chr,
                           nr_nametables *tables);
const nr_trace *nr_machine_play_on(nr_machine *machine, uint32_t steps);
/* Whether another board with the same ROM would map the same pages throughout. Then the trace is
 * that board's too, and it needs no run of its own. */
bool nr_trace_holds_for(const nr_trace *trace, nr_banks banks);

#endif
