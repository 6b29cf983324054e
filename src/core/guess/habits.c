#include "core/guess/habits.h"

/* Writes that belong together are at most this many instructions apart. */
#define NEARBY 24

static bool is_register(const nr_signature *signature, unsigned address) {
    for (size_t i = 0; i < NR_COUNT(signature->registers); i++)
        if (nr_decodes(signature->registers[i], address))
            return true;
    return false;
}

/* Five writes to one register, each with the next bit of a number. */
static bool is_serial(const nr_write *w) {
    for (unsigned i = 1; i < 5; i++) {
        unsigned before = w[i - 1].value, value = w[i].value;
        if (w[i].address < 0x8000 || w[i].address != w[0].address ||
            w[i].step - w[i - 1].step > NEARBY || (before | value) & 0x80 ||
            ((value & 15) != (before >> 1 & 15) && (before | value) > 1))
            return false;
    }
    return true;
}

/* One instruction that walks through a table of bank numbers makes no pair. Where a chip has
 * several pairs of one kind, both writes must go to the same one. */
static bool is_pair(const nr_signature *signature, const nr_write *w) {
    nr_decoder first = signature->pair.first, second = signature->pair.second;
    bool apart = first.mask == second.mask && (w[0].address ^ w[1].address) & ~first.mask;
    return nr_decodes(first, w[0].address) && nr_decodes(second, w[1].address) && !apart &&
           w[0].pc != w[1].pc && w[1].step - w[0].step <= NEARBY;
}

static bool plays_sound(const nr_signature *signature, const nr_trace *trace) {
    bool used[256] = {0};
    unsigned values = 0;
    for (unsigned i = 0; signature->sound.values && i + 1 < trace->write_count; i++) {
        const nr_write *w = &trace->writes[i];
        if (w[0].address == signature->sound.first && w[1].address == signature->sound.second) {
            values += !used[w->value];
            used[w->value] = true;
        }
    }
    return values && values >= signature->sound.values;
}

static bool is_copied_after(const nr_write *w) {
    return w[1].pc == w[0].pc && w[1].address == w[0].address + 1 && w[1].step - w[0].step <= 8;
}

/* A wild pointer writes to ROM in many a program, and does no harm on NROM. So does a C runtime
 * whose data was linked into ROM: it copies the data onto itself. */
static bool is_accident(const nr_trace *trace, unsigned i) {
    const nr_write *w = &trace->writes[i];
    return w->by_pointer && w->address >= 0x8000 &&
           (!w->matches_rom || (i && is_copied_after(w - 1)) ||
            (i + 1 < trace->write_count && is_copied_after(w)));
}

static void note_serial(const nr_write *w, nr_habits *found) {
    found->serial = true;
    for (unsigned bit = 0; bit < 5 && (w->address & 0xE000) == 0xA000; bit++)
        found->mmc1_chr_bits |= (w[bit].value & 1) << bit;
}

/* The MMC3 has its modes in the upper bits of the same write. */
static bool chooses_chr_bank(const nr_signature *signature, unsigned selection) {
    return selection % 16 < signature->pair.chr_registers;
}

static void find_sequences(const nr_signature *signature, const nr_trace *trace, nr_habits *found) {
    bool used[256] = {0};
    unsigned values = 0, bits = 0;
    for (unsigned i = 0; i + 1 < trace->write_count; i++) {
        const nr_write *w = &trace->writes[i];
        if (signature->serial && i + 5 <= trace->write_count && is_serial(w))
            note_serial(w, found);
        if (is_pair(signature, w) && chooses_chr_bank(signature, w->value))
            found->last_chr_bank = NR_MAX(found->last_chr_bank, w[1].value);
        if (is_pair(signature, w) && !used[w->value]) {
            used[w->value] = true;
            values++;
            bits |= w->value;
        }
    }
    found->paired = values && values >= signature->pair.values;
    found->odd_selection = bits & signature->pair.unused;
}

/* A program that is also built for the MMC1 resets that chip, and means no bank by it. */
static bool resets_mmc1(const nr_write *w) {
    return w->value == 0xFF || (w->value == 0x80 && !w->matches_rom);
}

/* Some places in RAM are logged for the boards that have registers there. */
static bool is_ram(const nr_signature *signature, unsigned address) {
    enum { MMC5 = 5 };
    return address < 0x8000 && address >= (signature->mapper == MMC5 ? 0x5C00 : 0x6000);
}

static void note_latch(const nr_write *w, nr_habits *found) {
    if (resets_mmc1(w))
        return;
    found->conflicts |= !w->matches_rom;
    found->guarded |= w->matches_rom && w->value;
    found->garbled |= w->value & ~w->rom;
    found->regions |= 1U << (w->address >> 12);
    found->ones |= w->value;
    found->zeros |= ~w->value;
}

nr_habits nr_find_habits(const nr_signature *signature, const nr_trace *trace,
                         const nr_scan *scan) {
    nr_habits found = {.meant_for_latch = true};
    nr_addresses written = {0};
    for (unsigned i = 0; i < trace->write_count; i++) {
        const nr_write *w = &trace->writes[i];
        if (is_accident(trace, i))
            continue;
        found.outgrown |=
            nr_decodes(signature->narrow.where, w->address) && w->value & signature->narrow.unused;
        bool proper = is_register(signature, w->address);
        if (proper && signature->latch.bank_kib)
            note_latch(w, &found);
        if (nr_decodes(signature->sets_mirroring, w->address))
            found.mirrorings |= 1 << (w->value & 1);
        if (!nr_addresses_add(&written, w->address) || (!proper && is_ram(signature, w->address)))
            continue;
        found.meant_for_latch &= proper || (w->matches_rom && !resets_mmc1(w));
        if (proper && !found.proper++)
            found.first_proper = w->address;
        if (!proper && !found.stray++)
            found.first_stray = w->address;
    }
    find_sequences(signature, trace, &found);
    unsigned enable = signature->sound.enable;
    bool is_audible =
        !enable || nr_addresses_has(&written, enable) || nr_addresses_has(&scan->stored, enable);
    found.sounded = is_audible && plays_sound(signature, trace);
    found.sound_scanned = is_audible && signature->sound.values &&
                          nr_addresses_has(&scan->stored, signature->sound.first) &&
                          nr_addresses_has(&scan->stored, signature->sound.second);
    for (unsigned i = 0; i < NR_COUNT(signature->lacks) && signature->lacks[i]; i++)
        found.outgrown |= nr_addresses_has(&scan->stored, signature->lacks[i]);
    if (signature->marks_need_pair && !found.paired)
        return found;
    const uint16_t *marks = signature->marks.address;
    for (unsigned i = 0; i < NR_COUNT(signature->marks.address) && marks[i]; i++) {
        found.marks_run |= nr_addresses_has(&written, marks[i]) << i;
        found.marks_scanned |= nr_addresses_has(&scan->stored, marks[i]) << i;
    }
    found.marks_scanned |= found.marks_run;
    return found;
}

void nr_habits_extend(nr_habits *habits, const nr_habits *later) {
    habits->stray = NR_MAX(habits->stray, later->stray);
    habits->marks_run |= later->marks_run;
    habits->marks_scanned |= later->marks_scanned;
    habits->ones |= later->ones;
    habits->zeros |= later->zeros;
    habits->guarded |= later->guarded;
    habits->garbled |= later->garbled;
    habits->mirrorings |= later->mirrorings;
    habits->last_chr_bank = NR_MAX(habits->last_chr_bank, later->last_chr_bank);
    habits->mmc1_chr_bits |= later->mmc1_chr_bits;
}

bool nr_marks_suffice(const nr_signature *signature, unsigned marks) {
    unsigned count = 0;
    for (; marks; marks &= marks - 1)
        count++;
    return count && count >= signature->marks.needed;
}
