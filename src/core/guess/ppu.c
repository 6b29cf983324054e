#include "core/guess/ppu.h"

enum { CONTROL, MASK, STATUS, SCROLL = 5, ADDRESS, DATA };
enum { SHOWS_BACKGROUND = 0x08 };
/* The parts of a scroll position. */
enum { COARSE_X = 0x001F, COARSE_Y = 0x03E0, RIGHT = 0x0400, LOWER = 0x0800, FINE_Y = 0x7000 };

static void advance(nr_ppu *ppu) {
    ppu->address = (ppu->address + (ppu->control & 4 ? 32 : 1)) & 0x3FFF;
}

unsigned nr_ppu_read(nr_ppu *ppu, unsigned address) {
    unsigned value = 0;
    if (address % 8 == STATUS) {
        value = ppu->status;
        ppu->status &= ~NR_PPU_VBLANK;
        ppu->second_write = false;
    } else if (address % 8 == DATA) {
        value = ppu->buffer;
        ppu->buffer = ppu->memory[ppu->address % sizeof ppu->memory];
        advance(ppu);
    }
    return value;
}

static void write_data(nr_ppu *ppu, unsigned value) {
    unsigned address = ppu->address % sizeof ppu->memory;
    bool varied = value != ppu->last;
    if (address < 0x2000) {
        /* Programs leave the address at 0 for the picture, so a palette or a row of text that is
         * sent without an address of its own lands on the first tiles. */
        ppu->picture.patterns += varied && (!nr_ppu_renders(ppu) || address >= 0x100);
    } else if (address < 0x3000) {
        ppu->picture.nametable[address >> 10 & 3] += varied;
        ppu->picture.touched |= 1 << (address >> 10 & 3);
    }
    if (ppu->tables && address >= 0x2000 && address < 0x3F00)
        nr_nametables_write(ppu->tables, address, value, varied);
    ppu->memory[address] = ppu->last = value;
    advance(ppu);
}

static void prepare(nr_ppu *ppu, unsigned part, unsigned bits) {
    ppu->prepared = (ppu->prepared & ~part) | (bits & part);
}

/* A pixel's row within its table, as the two parts of a scroll position. */
static unsigned y_bits(unsigned y) {
    return y / 8 << 5 | y % 8 << 12;
}

static void write_scroll(nr_ppu *ppu, unsigned value) {
    if (ppu->second_write) {
        prepare(ppu, COARSE_Y | FINE_Y, y_bits(value));
    } else {
        prepare(ppu, COARSE_X, value / 8);
        ppu->fine_x = value % 8;
    }
    ppu->second_write = !ppu->second_write;
}

static void write_address(nr_ppu *ppu, unsigned value) {
    if (ppu->second_write) {
        prepare(ppu, 0x00FF, value);
        ppu->address = ppu->prepared;
    } else {
        prepare(ppu, 0x7F00, (value & 0x3F) << 8);
    }
    ppu->second_write = !ppu->second_write;
}

void nr_ppu_write(nr_ppu *ppu, unsigned address, unsigned value) {
    switch (address % 8) {
    case CONTROL:
        ppu->control = value;
        prepare(ppu, RIGHT | LOWER, value << 10);
        break;
    case MASK:
        ppu->mask = value;
        ppu->picture.shown |= nr_ppu_renders(ppu);
        break;
    case ADDRESS:
        write_address(ppu, value);
        break;
    case SCROLL:
        write_scroll(ppu, value);
        break;
    case DATA:
        write_data(ppu, value);
        break;
    default:
        break;
    }
}

void nr_ppu_begin_frame(nr_ppu *ppu) {
    if (ppu->tallest.lines)
        nr_nametables_end_frame(ppu->tables, ppu->tallest);
    ppu->tallest.lines = 0;
    ppu->line = 0;
    ppu->steady = nr_ppu_renders(ppu);
    if (ppu->steady)
        ppu->address = ppu->prepared;
}

/* Each scanline takes its x afresh from the prepared position, but y only counts on. */
static nr_band band_here(const nr_ppu *ppu, unsigned lines) {
    unsigned x = (ppu->prepared & COARSE_X) * 8 + ppu->fine_x;
    unsigned y = ((ppu->address & COARSE_Y) >> 5) * 8 + ((ppu->address & FINE_Y) >> 12);
    return (nr_band){x + (ppu->prepared & RIGHT ? 256 : 0), y + (ppu->address & LOWER ? 256 : 0),
                     lines, ppu->steady};
}

static void move_down(nr_ppu *ppu, nr_band band) {
    unsigned from = band.y % 256, y = from + band.lines;
    if (from < NR_PPU_LINES && y >= NR_PPU_LINES) {
        y -= NR_PPU_LINES;
        ppu->address ^= LOWER;
    }
    ppu->address = (ppu->address & ~(unsigned)(COARSE_Y | FINE_Y)) | y_bits(y % 256);
}

void nr_ppu_draw_to(nr_ppu *ppu, unsigned line) {
    if (line <= ppu->line)
        return;
    nr_band band = band_here(ppu, line - ppu->line);
    ppu->line = line;
    if (!nr_ppu_renders(ppu)) {
        ppu->steady = false;
        return;
    }
    move_down(ppu, band);
    if (!(ppu->mask & SHOWS_BACKGROUND))
        return;
    nr_nametables_show(ppu->tables, band);
    if (!band.steady || band.lines <= ppu->tallest.lines)
        return;
    /* Its y as if it began at the top of the screen, so that a split does not look like a move. */
    unsigned y =
        (band.y / 256 * NR_PPU_LINES + band.y % 256 + 2 * NR_PPU_LINES - (line - band.lines)) %
        (2 * NR_PPU_LINES);
    ppu->tallest = band;
    ppu->tallest.y = y / NR_PPU_LINES * 256 + y % NR_PPU_LINES;
}
