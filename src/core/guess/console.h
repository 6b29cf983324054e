/* The inside of an nr_machine, for the three files that make it up. */
#ifndef NR_GUESS_CONSOLE_H
#define NR_GUESS_CONSOLE_H

#include "core/guess/apu.h"
#include "core/guess/loops.h"
#include "core/guess/machine.h"
#include "core/guess/player.h"

/* Larger ROMs wrap round, which only makes some code seem known already. */
#define NR_SEEN_ROM NR_KIB(512)

struct nr_machine {
    nr_cpu cpu; /* first, so that its callbacks can find the rest */
    nr_banks banks;
    nr_ppu ppu;
    nr_apu apu;
    nr_loops loops;
    nr_player player;
    uint64_t places_seen; /* to which the picture has scrolled */
    unsigned event;
    uint32_t frame_start; /* the cycle of the first scanline */
    uint32_t next_event, changes, last_new_frame, last_new_step;
    uint32_t suspects;      /* a bit for each of the latest new instructions that programs avoid */
    uint32_t straight;      /* new instructions since one that jumped, branched or stored */
    uint32_t sure_progress; /* as it stood at the latest new use of the console's registers */
    uint64_t pages_run;
    uint16_t instruction; /* the address of the one that is running */
    uint8_t buttons, pad;
    unsigned pad_polls, status_polls; /* since the frame began, and since the last event */
    bool nmi, irq_enabled, in_handler;
    uint8_t ram[0x800], exram[0x800], work_ram[NR_PAGE_SIZE];
    uint8_t seen[(NR_SEEN_ROM + 0x10000) / 8];
    uint8_t *known[0x10000 / NR_CPU_WINDOW]; /* each window's part of `seen` */
    nr_trace trace;     /* a new run clears nothing from its list of writes on */
    uint64_t uses[256]; /* by opcode */
};

/* In machine.c. The scanline that is being drawn, or NR_PPU_LINES between frames. */
unsigned nr_scanline(const nr_machine *m);

/* In bus.c. Plugs a board into a cleared machine. */
void nr_bus_connect(nr_machine *m, const nr_banks *banks);

/* In coverage.c. Takes note of an instruction that is about to run for the first time. False where
 * it is no code: padding, a table, or a stretch that is dense with opcodes that programs avoid. */
bool nr_admit(nr_machine *m);
bool nr_has_irq_handler(nr_cpu *cpu);

#endif
