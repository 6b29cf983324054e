/* The passing of time: frames, interrupts, and the waits that can be skipped. */
#include "core/guess/console.h"
#include "core/guess/opcodes.h"

#include <string.h>

/* The events of an NTSC frame. The first of the two in the picture is the hit of sprite 0. */
enum { VBLANK_STARTS, VBLANK_ENDS, UPPER_SCREEN, LOWER_SCREEN, EVENTS };
#define FRAME_CYCLES 29781U
#define VBLANK_CYCLES 2273U
#define CYCLES_IN_3_LINES 341U
/* For a sprite 0 that lies outside the picture; its hit comes anyway, so that no program hangs. */
#define USUAL_SPLIT_LINE 52U

/* Ten seconds without a new instruction outlast the logos that no button skips. */
#define PATIENCE_FRAMES 600
/* Enough to clear or unpack 32 KiB. A longer stretch of known code is a busy main loop. */
#define PATIENCE_STEPS 250000U
/* A player who explores needs longer to try every direction. */
#define EXPLORING_PATIENCE_FRAMES 1000
#define EXPLORING_PATIENCE_STEPS 2500000U
#define IDLE_CHECK_STEPS 64

enum { RTI = 0x40, JMP_ABSOLUTE = 0x4C };

/* If these come round again, the program is waiting. */
typedef struct snapshot {
    uint32_t changes;
    uint16_t pc;
    uint8_t a, x, y, s;
} snapshot;

static void interrupt(nr_machine *m, unsigned vector) {
    m->loops.activity.contacts++;
    m->in_handler = true;
    nr_cpu_interrupt(&m->cpu, vector);
}

/* No board's counter is modelled: an enabled IRQ comes twice a frame. A table of bank numbers may
 * happen to lie on a switch, so the program must also have a handler of its own. */
static void offer_irq(nr_machine *m) {
    bool raised = nr_apu_advance(&m->apu, m->event == LOWER_SCREEN) || m->irq_enabled;
    if (raised && !(m->cpu.p & NR_FLAG_I) && nr_has_irq_handler(&m->cpu))
        interrupt(m, NR_VECTOR_IRQ);
}

unsigned nr_scanline(const nr_machine *m) {
    if (m->event == VBLANK_ENDS)
        return NR_PPU_LINES;
    /* The first line is not shown. */
    unsigned lines = (m->cpu.cycles - m->frame_start) * 3 / CYCLES_IN_3_LINES;
    return NR_MIN(NR_MAX(lines, 1U) - 1, NR_PPU_LINES);
}

static uint8_t choose_buttons(nr_machine *m) {
    const nr_nametables *tables = m->ppu.tables;
    if (!tables)
        return nr_player_hurry(&m->player);
    uint64_t places = (uint64_t)tables->across.stops << 32 | tables->down.stops;
    if (places != m->places_seen) {
        m->last_new_frame = m->trace.outcome.frames;
        m->last_new_step = m->trace.outcome.steps;
    }
    m->places_seen = places;
    return nr_player_explore(&m->player, m->last_new_frame == m->trace.outcome.frames);
}

static void end_frame(nr_machine *m) {
    if (m->ppu.tables)
        nr_ppu_draw_to(&m->ppu, NR_PPU_LINES);
    m->buttons = choose_buttons(m);
    m->pad_polls = 0;
    m->trace.outcome.frames++;
    m->ppu.status |= NR_PPU_VBLANK;
    m->nmi = nr_ppu_wants_nmi(&m->ppu);
    m->next_event += VBLANK_CYCLES;
}

static void begin_frame(nr_machine *m) {
    unsigned line = m->ppu.sprite_0_line;
    if (!line || line >= NR_PPU_LINES - 4)
        line = USUAL_SPLIT_LINE;
    m->ppu.status = 0;
    m->frame_start = m->next_event;
    m->next_event += (line + 4) * CYCLES_IN_3_LINES / 3;
    if (m->ppu.tables)
        nr_ppu_begin_frame(&m->ppu);
}

static void pass_split(nr_machine *m) {
    bool is_upper = m->event == UPPER_SCREEN;
    uint32_t left = m->frame_start + FRAME_CYCLES - VBLANK_CYCLES - m->next_event;
    if (nr_ppu_renders(&m->ppu))
        m->ppu.status |= is_upper ? NR_PPU_SPRITE_0 : NR_PPU_OVERFLOW;
    offer_irq(m);
    m->next_event += is_upper ? left / 2 : left;
}

static void pass_event(nr_machine *m) {
    if (m->event == VBLANK_STARTS)
        end_frame(m);
    else if (m->event == VBLANK_ENDS)
        begin_frame(m);
    else
        pass_split(m);
    m->event = (m->event + 1) % EVENTS;
    m->status_polls = 0;
    m->changes++;
}

/* With an interrupt to come, a delay is shortened only as far as the next event. Without one,
 * whole frames can go unnoticed, and only the place within the frame is kept. */
static void skip_delay(nr_machine *m, nr_delay delay) {
    nr_cpu *cpu = &m->cpu;
    bool awaits_irq = !(cpu->p & NR_FLAG_I) && (m->irq_enabled || nr_apu_is_armed(&m->apu));
    if (awaits_irq || nr_ppu_wants_nmi(&m->ppu)) {
        uint32_t room = m->next_event - NR_MIN(cpu->cycles, m->next_event);
        delay.laps = NR_MIN(delay.laps, room / NR_MAX(delay.lap_cycles, 1U));
    }
    cpu->cycles += delay.laps * (delay.lap_cycles % FRAME_CYCLES) % FRAME_CYCLES;
    unsigned value = (unsigned)(*delay.counter + (int)delay.laps * delay.step);
    if (delay.counter == &cpu->a || delay.counter == &cpu->x || delay.counter == &cpu->y)
        *delay.counter = value;
    else
        cpu->write(cpu, (unsigned)(delay.counter - m->ram), value);
}

/* To bring an event forward changes no result: it is as if the CPU were slower. But a handler
 * that seemed slow would be entered again before it had finished. */
static void end_lap(nr_machine *m, unsigned before) {
    nr_delay delay;
    nr_loop_kind kind =
        nr_loops_note_lap(&m->loops, &m->cpu, m->ram, before, m->instruction, &delay);
    if (kind == NR_LOOP_DELAYS)
        skip_delay(m, delay);
    else if (kind == NR_LOOP_SPINS && !m->in_handler && nr_ppu_wants_nmi(&m->ppu))
        m->cpu.cycles = NR_MAX(m->cpu.cycles, m->next_event);
}

static inline bool step(nr_machine *m) {
    unsigned pc = m->cpu.pc;
    uint8_t *known = &m->known[pc / NR_CPU_WINDOW][pc % NR_CPU_WINDOW / 8];
    if (!(*known >> pc % 8 & 1)) {
        *known |= 1 << pc % 8;
        if (!nr_admit(m))
            return false;
    }
    m->trace.outcome.steps++;
    uint32_t instruction = nr_cpu_fetch(&m->cpu);
    unsigned before = m->instruction, opcode = instruction & 0xFF;
    m->instruction = pc;
    m->loops.activity.uses += m->uses[opcode];
    if (!nr_cpu_execute(&m->cpu, instruction))
        return false;
    if (opcode == RTI)
        m->in_handler = false;
    else if (m->cpu.pc < pc && (nr_opcodes[opcode].operation == NR_BIF || opcode == JMP_ABSOLUTE))
        end_lap(m, before);
    return true;
}

static bool is_unchanged(const nr_machine *m, const snapshot *then) {
    const nr_cpu *c = &m->cpu;
    return c->pc == then->pc && m->changes == then->changes && c->a == then->a && c->x == then->x &&
           c->y == then->y && c->s == then->s;
}

/* Runs a few instructions, and skips to the next event if they turn out to be a wait loop. */
static bool run_briefly(nr_machine *m) {
    nr_cpu *c = &m->cpu;
    snapshot start = {m->changes, c->pc, c->a, c->x, c->y, c->s};
    uint8_t status = m->ppu.status;
    for (unsigned i = 0; i < IDLE_CHECK_STEPS && c->cycles < m->next_event; i++) {
        if (!step(m))
            return false;
        /* The NMI follows one instruction, so that a loop on $2002 can see the flag first. */
        if (m->nmi) {
            m->nmi = false;
            interrupt(m, NR_VECTOR_NMI);
        } else if (is_unchanged(m, &start) && m->ppu.status == status) {
            c->cycles = NR_MAX(c->cycles, m->next_event);
        }
    }
    return true;
}

/* Each instruction of the next few must find room for a write. */
static bool is_trace_full(const nr_machine *m) {
    return m->trace.write_count + IDLE_CHECK_STEPS > NR_MAX_WRITES;
}

static nr_ending run(nr_machine *m, uint32_t max_steps) {
    const nr_run_result *outcome = &m->trace.outcome;
    bool explores = m->ppu.tables != NULL;
    /* RAM holds no code at power-on. */
    if (!outcome->steps && m->cpu.pc < 0x6000)
        return NR_ENDING_CRASHED;
    while (outcome->steps < max_steps) {
        if (outcome->steps - m->last_new_step >=
            (explores ? EXPLORING_PATIENCE_STEPS : PATIENCE_STEPS))
            return explores ? NR_ENDING_SETTLED : NR_ENDING_CUT_SHORT;
        if (!run_briefly(m))
            return NR_ENDING_CRASHED;
        if (m->cpu.cycles >= m->next_event)
            pass_event(m);
        if (outcome->frames >
            m->last_new_frame + (explores ? EXPLORING_PATIENCE_FRAMES : PATIENCE_FRAMES))
            return NR_ENDING_SETTLED;
        if (is_trace_full(m))
            return explores ? NR_ENDING_CUT_SHORT : NR_ENDING_SETTLED;
    }
    return NR_ENDING_CUT_SHORT;
}

nr_machine *nr_machine_new(nr_arena *arena) {
    nr_machine *m = nr_block_resize(arena, NULL, sizeof *m);
    for (unsigned opcode = 0; m && opcode < NR_COUNT(m->uses); opcode++)
        m->uses[opcode] = nr_uses_of(opcode);
    return m;
}

static void power_on(nr_machine *m, const nr_banks *banks, nr_view trainer, nr_view chr) {
    memset(m, 0, offsetof(nr_machine, trace.writes));
    nr_bus_connect(m, banks);
    if (trainer.size)
        memcpy(m->work_ram + 0x1000, trainer.data, NR_MIN(trainer.size, 0x1000));
    if (chr.size)
        memcpy(m->ppu.memory, chr.data, NR_MIN(chr.size, 0x2000));
    m->event = VBLANK_ENDS;
    nr_cpu_reset(&m->cpu);
}

static const nr_trace *run_until(nr_machine *m, uint32_t max_steps) {
    m->trace.outcome.ending = run(m, max_steps);
    if (m->trace.outcome.ending == NR_ENDING_CRASHED)
        m->trace.outcome.progress = m->sure_progress;
    m->trace.outcome.last_pc = m->cpu.pc;
    m->trace.outcome.picture = m->ppu.picture;
    return &m->trace;
}

const nr_trace *nr_machine_run(nr_machine *m, const nr_banks *banks, nr_view trainer, nr_view chr,
                               uint32_t max_steps) {
    power_on(m, banks, trainer, chr);
    return run_until(m, max_steps);
}

void nr_machine_begin_play(nr_machine *m, const nr_banks *banks, nr_view trainer, nr_view chr,
                           nr_nametables *tables) {
    power_on(m, banks, trainer, chr);
    m->ppu.tables = tables;
}

const nr_trace *nr_machine_play_on(nr_machine *m, uint32_t steps) {
    nr_trace *trace = &m->trace;
    if (trace->write_count)
        trace->first_mapping = trace->writes[trace->write_count - 1].mapping;
    trace->write_count = 0;
    return run_until(m, trace->outcome.steps + steps);
}
