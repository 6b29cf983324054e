/* What answers the CPU's reads and writes, and the log of those that reach the board. */
#include "core/guess/console.h"
#include "core/guess/opcodes.h"

static uint32_t mapping_of(const nr_banks *banks) {
    uint32_t digest = 0;
    for (size_t i = 0; i < NR_COUNT(banks->slot); i++)
        digest = digest * 2053 + (uint32_t)banks->slot[i];
    return digest;
}

static void map_cartridge(nr_machine *m) {
    for (unsigned address = 0x6000; address < 0x10000; address += NR_CPU_WINDOW) {
        unsigned window = address / NR_CPU_WINDOW;
        if (nr_banks_page(&m->banks, address) == NR_NO_PAGE) {
            m->cpu.window[window] = m->work_ram + address % NR_PAGE_SIZE;
            m->known[window] = m->seen + (NR_SEEN_ROM + address) / 8;
        } else {
            size_t offset = nr_banks_offset(&m->banks, address);
            m->cpu.window[window] = m->banks.prg.data + offset;
            m->known[window] = m->seen + offset % NR_SEEN_ROM / 8;
        }
    }
}

/* A program that asks more often than this is waiting for the answer to change. Two pads that are
 * read three times each take 12 writes. */
#define MOST_PAD_POLLS 24
#define MOST_STATUS_POLLS 32

static void wait_for_event(nr_machine *m) {
    if (!m->in_handler)
        m->cpu.cycles = NR_MAX(m->cpu.cycles, m->next_event);
}

static unsigned read_register(nr_cpu *cpu, unsigned address) {
    nr_machine *m = (nr_machine *)cpu;
    m->loops.activity.contacts++;
    if (address < 0x4000) {
        m->changes += address % 8 == 7;
        if (address % 8 == 2 && ++m->status_polls > MOST_STATUS_POLLS)
            wait_for_event(m);
        return nr_ppu_read(&m->ppu, address);
    }
    if (address == 0x4016) {
        unsigned bit = m->pad & 1;
        m->pad = m->pad >> 1 | 0x80;
        return 0x40 | bit;
    }
    /* Where nothing answers, the bus still holds the address's high byte. */
    return address == 0x4015 ? nr_apu_read_status(&m->apu) : address >> 8;
}

static void store(nr_machine *m, uint8_t *cell, unsigned value) {
    m->changes += *cell != value;
    *cell = value;
}

/* The switches of all boards count on every board, which lets boards share a run. */
static void watch_irq_switches(nr_machine *m, const nr_write *write) {
    static const struct {
        uint16_t address;
        uint8_t bit;
    } switches[] = {
        {0x5204, 0x80}, /* MMC5 */
        {0x5800, 0x80}, /* Namco 163 */
        {0xF001, 0x02}, {0xF002, 0x02}, {0xF004, 0x02}, {0xF008, 0x02}, {0xF080, 0x02}, /* VRCs */
    };
    enum { MMC3_OFF = 0xE000, MMC3_ON = 0xE001, FME7_CONTROL = 0x0D };
    if (write->address == MMC3_OFF || write->address == MMC3_ON)
        m->irq_enabled = write->address == MMC3_ON;
    if (write->address == 0xA000 && m->trace.write_count && write[-1].address == 0x8000 &&
        write[-1].value == FME7_CONTROL)
        m->irq_enabled = write->value == 0x81;
    for (size_t i = 0; i < NR_COUNT(switches); i++)
        if (write->address == switches[i].address)
            m->irq_enabled = write->value & switches[i].bit;
}

static nr_opcode running(const nr_machine *m) {
    return nr_opcodes[nr_cpu_peek(&m->cpu, m->instruction)];
}

static void write_board(nr_machine *m, unsigned address, unsigned value) {
    nr_trace *trace = &m->trace;
    nr_write *write = &trace->writes[trace->write_count];
    /* The MMC1 ignores the second of two writes by one instruction. */
    if (trace->write_count && write[-1].step == trace->outcome.steps)
        return;
    nr_opcode op = running(m);
    bool by_pointer = op.addressing == NR_IZY;
    /* INC and its like write back what they read, which shows no care for bus conflicts. */
    bool stores = op.operation == NR_STA || op.operation == NR_STX || op.operation == NR_STY;
    unsigned rom = address >= 0x8000 ? nr_cpu_read(&m->cpu, address) : 0xFF;
    bool matches_rom = stores && address >= 0x8000 && rom == value;
    uint32_t before = trace->write_count ? write[-1].mapping : trace->first_mapping;
    nr_banks_write(&m->banks, address, value);
    *write = (nr_write){trace->outcome.steps,
                        mapping_of(&m->banks),
                        m->instruction,
                        address,
                        value,
                        rom,
                        by_pointer,
                        matches_rom};
    watch_irq_switches(m, write);
    trace->write_count++;
    if (write->mapping != before) {
        m->changes++;
        map_cartridge(m);
    }
}

/* Some boards have a register where others have RAM. A loop that clears the RAM passes over it and
 * means nothing by it, so the instruction must name the register. */
static bool names_register_in_ram(const nr_machine *m, unsigned address) {
    enum { NSF_BANKS = 0x5FF8, GTROM_LATCH = 0x7000, NINA_REGISTERS = 0x7FFD };
    unsigned mode = running(m).addressing;
    unsigned named =
        nr_cpu_peek(&m->cpu, m->instruction + 1U) | nr_cpu_peek(&m->cpu, m->instruction + 2U) << 8;
    if (address < 0x6000)
        return address >= NSF_BANKS && mode >= NR_ABS && named >= NSF_BANKS - 8;
    return mode == NR_ABS &&
           (address == GTROM_LATCH || (address >= NINA_REGISTERS && address < 0x8000));
}

static void write_cartridge(nr_machine *m, unsigned address, unsigned value) {
    enum { MMC5_RAM = 0x5C00 };
    uint8_t *ram = NULL;
    if (address >= 0x6000 && nr_banks_page(&m->banks, address) == NR_NO_PAGE)
        ram = &m->work_ram[address % NR_PAGE_SIZE];
    else if (address >= MMC5_RAM && address < 0x6000)
        ram = &m->exram[address % sizeof m->exram];
    if (ram)
        store(m, ram, value);
    if (ram ? names_register_in_ram(m, address) : address < 0x6000 || address >= 0x8000)
        write_board(m, address, value);
    else if (ram && address >= 0x6000)
        m->trace.outcome.uses_ram = true;
}

static void write_memory(nr_cpu *cpu, unsigned address, unsigned value) {
    nr_machine *m = (nr_machine *)cpu;
    if (address < 0x2000) {
        address %= sizeof m->ram;
        m->loops.activity.memory += (value - m->ram[address]) * nr_weight_of(address);
        store(m, &m->ram[address], value);
        return;
    }
    /* The sound channels tell a program nothing, so a loop that only feeds them is a delay. */
    m->loops.activity.contacts += address < 0x4000 || address >= 0x4014;
    if (address < 0x4000) {
        if (m->ppu.tables)
            nr_ppu_draw_to(&m->ppu, nr_scanline(m));
        bool wanted = nr_ppu_wants_nmi(&m->ppu);
        nr_ppu_write(&m->ppu, address, value);
        m->nmi |= !wanted && nr_ppu_wants_nmi(&m->ppu) && m->ppu.status & NR_PPU_VBLANK;
    } else if (address == 0x4014) {
        m->ppu.sprite_0_line = nr_cpu_peek(cpu, value << 8);
        cpu->cycles += 513;
    } else if (address == 0x4016) {
        m->pad = m->buttons;
        if (++m->pad_polls > MOST_PAD_POLLS)
            wait_for_event(m);
    } else if (address >= 0x4020) {
        write_cartridge(m, address, value);
    } else if (address >= 0x401C) {
        m->trace.outcome.epsm_ports |= (running(m).addressing == NR_ABS) << address % 4;
    } else {
        nr_apu_write(&m->apu, address, value);
    }
}

void nr_bus_connect(nr_machine *m, const nr_banks *banks) {
    m->banks = *banks;
    m->cpu.read = read_register;
    m->cpu.write = write_memory;
    for (unsigned i = 0; i < 0x2000 / NR_CPU_WINDOW; i++)
        m->cpu.window[i] = m->ram;
    m->cpu.window[0x5800 / NR_CPU_WINDOW] = m->exram;
    for (unsigned address = 0; address < 0x6000; address += NR_CPU_WINDOW)
        m->known[address / NR_CPU_WINDOW] = m->seen + (NR_SEEN_ROM + address) / 8;
    map_cartridge(m);
    m->trace.first_mapping = mapping_of(banks);
}

bool nr_trace_holds_for(const nr_trace *trace, nr_banks banks) {
    if (mapping_of(&banks) != trace->first_mapping)
        return false;
    for (unsigned i = 0; i < trace->write_count; i++) {
        const nr_write *write = &trace->writes[i];
        nr_banks_write(&banks, write->address, write->value);
        if (mapping_of(&banks) != write->mapping)
            return false;
    }
    return true;
}
