/* Turns a trial into a header, in which only what was seen is stated. */
#include "core/boards/boards.h"
#include "core/guess/mirroring.h"
#include "core/header/fields.h"

enum { UNROM_512 = 30, UNROM_512_CHR_BANK = 0x60, UNROM_512_SCREEN = 0x80 };
enum { CODEMASTERS = 71, CODEMASTERS_ONE_SCREEN = 1, GTROM = 111 };

/* Twenty seconds of play. */
#define AMPLE_FRAMES 1200
/* In half a megabyte, data spells a few stores to any range by chance. */
#define RAM_STORES_OF_CODE 48

void nr_add_evidence(nr_candidate *candidate, const char *format, ...) {
    if (!candidate)
        return;
    va_list arguments;
    va_start(arguments, format);
    nr_lines_keep(&candidate->evidence, nr_vsprintf(candidate->evidence.arena, format, arguments));
    va_end(arguments);
}

static void state(nr_candidate *candidate, nesrom_field field, uint64_t value) {
    nr_header_set(&candidate->header, field, value);
    candidate->header.assumed &= ~NESROM_FIELD_BIT(field);
}

static void describe_layout(const nr_layout *layout, nr_candidate *candidate) {
    nr_text found = nr_text_in(candidate->evidence.arena);
    candidate->skipped = layout->skipped;
    candidate->interleaved = layout->interleaved;
    state(candidate, NESROM_FIELD_PRG_ROM, layout->prg.size);
    state(candidate, NESROM_FIELD_CHR_ROM, layout->chr.size);
    state(candidate, NESROM_FIELD_TRAINER, layout->trainer.size != 0);
    if (layout->skipped)
        nr_append(&found, ", starts with %s header of %zu bytes",
                  layout->skipped == NESROM_HEADER_SIZE ? "an unreadable" : "a copier's",
                  layout->skipped);
    if (layout->trainer.size)
        nr_append(&found, ", has a trainer");
    if (layout->interleaved)
        nr_append(&found, ", has PRG in its even bytes and CHR in its odd ones");
    if (layout->tail.size)
        nr_append(&found, ", ends with %s of %s", layout->titled ? "a title" : "a remainder",
                  nr_size(layout->tail.size).s);
    if (found.s[0])
        nr_add_evidence(candidate, "the file%s", found.s + 1);
}

/* Start-up code for an MMC3 chooses a mirroring even on a board that ignores the choice. A program
 * that changes it means it. */
static bool may_have_four_screens(const nr_trial *trial) {
    unsigned chosen = trial->habits.mirrorings;
    return nr_header_decides_mirroring(trial) || chosen == 1 || chosen == 2;
}

static void describe_mirroring(const nr_trial *trial, const nr_play *play,
                               nr_candidate *candidate) {
    const nr_habits *habits = &trial->habits;
    unsigned mapper = trial->signature->mapper;
    if (mapper == UNROM_512 && habits->ones & habits->zeros & UNROM_512_SCREEN) {
        nr_add_evidence(candidate, "switches between two single screens, with bit 7 of the latch");
        state(candidate, NESROM_FIELD_ALT_NAMETABLES, true);
        state(candidate, NESROM_FIELD_MIRRORING, NESROM_MIRRORING_HORIZONTAL);
        return;
    }
    if (mapper == CODEMASTERS && habits->marks_run) {
        state(candidate, NESROM_FIELD_SUBMAPPER, CODEMASTERS_ONE_SCREEN);
        return;
    }
    if (play && may_have_four_screens(trial) && nr_needs_four_screens(&play->tables)) {
        nr_add_evidence(candidate, "keeps more pictures than two nametables hold, so it has four");
        state(candidate, NESROM_FIELD_ALT_NAMETABLES, true);
        /* Without the mirroring bit, UNROM 512 would have one screen. */
        state(candidate, NESROM_FIELD_MIRRORING, mapper == UNROM_512);
        return;
    }
    if (!play || !nr_header_decides_mirroring(trial))
        return;
    nr_mirroring found = nr_weigh_mirroring(&play->tables, trial->survey, candidate);
    if (found.sure) {
        state(candidate, NESROM_FIELD_MIRRORING, found.likelier);
    } else {
        const nr_run_result *outcome = &play->trial.outcome;
        bool saw_enough = outcome->ending == NR_ENDING_SETTLED || outcome->frames >= AMPLE_FRAMES;
        candidate->header.mirroring = found.likelier;
        candidate->leans = true;
        if (found.matters || !saw_enough)
            candidate->open |= NR_BIT(MIRRORING);
    }
}

/* Whether there is a store to a round address in ROM, which can hardly guard against a conflict. */
static bool has_plain_store(const nr_scan *code) {
    for (unsigned address = 0x8000; address < 0x10000; address += 0x1000)
        if (nr_addresses_has(&code->stored, address))
            return true;
    return false;
}

/* Where the ROM drives the bus too, a latch gets only the bits that both have. */
static void describe_bus_conflicts(const nr_trial *trial, nr_candidate *candidate) {
    enum { NO_CONFLICTS = 1, CONFLICTS = 2 };
    const nr_signature *s = trial->signature;
    const nr_habits *habits = &trial->habits;
    if (s->mapper != UNROM_512 && !nr_board_has(s->mapper, NR_BOARD_CONFLICTS))
        return;
    bool is_garbled = habits->garbled & (s->latch.prg | s->latch.chr | s->latch.other);
    if (!is_garbled && !has_plain_store(&trial->survey->code)) {
        if (habits->guarded && s->mapper != UNROM_512)
            state(candidate, NESROM_FIELD_SUBMAPPER, CONFLICTS);
        return;
    }
    nr_add_evidence(candidate,
                    "%s its latch with no guard against bus conflicts, so the board has none",
                    is_garbled ? "writes" : "has code that writes");
    /* UNROM 512 has a submapper for this too, but many emulators go only by the battery bit. */
    if (s->mapper == UNROM_512)
        state(candidate, NESROM_FIELD_BATTERY, true);
    else
        state(candidate, NESROM_FIELD_SUBMAPPER, NO_CONFLICTS);
}

/* How much CHR-RAM the banks that it chose take, or 0 where the run does not show it. */
static uint64_t chr_ram_in_use(const nr_trial *trial) {
    const nr_habits *habits = &trial->habits;
    if (habits->last_chr_bank >= 8 ||
        (trial->signature->mapper == UNROM_512 && habits->ones & UNROM_512_CHR_BANK))
        return NR_KIB(32);
    return 0;
}

/* On an MMC1 with CHR-RAM, two bits that would choose a CHR bank choose one of work RAM. */
static uint64_t work_ram_in_use(const nr_trial *trial) {
    enum { SXROM_BIT = 0x04, SOROM_BIT = 0x08 };
    unsigned bits = trial->survey->layout.chr.size ? 0 : trial->habits.mmc1_chr_bits;
    if (bits & SXROM_BIT)
        return NR_KIB(32);
    return bits & SOROM_BIT ? NR_KIB(16) : NR_KIB(8);
}

/* Too much RAM does no harm, so a board keeps its usual amount as an assumption where that is more
 * than the run has used. The GTROM has its latch there. */
static void describe_work_ram(const nr_trial *trial, nr_candidate *candidate) {
    uint64_t usual = candidate->header.prg_ram;
    bool may_use_ram = !usual && trial->survey->code.ram_stores >= RAM_STORES_OF_CODE;
    if (trial->signature->mapper == GTROM || !(trial->outcome.uses_ram || may_use_ram) ||
        usual > work_ram_in_use(trial))
        return;
    state(candidate, NESROM_FIELD_PRG_RAM, work_ram_in_use(trial));
    nr_add_evidence(candidate, "%s RAM at $6000-$7FFF, which may or may not have a battery",
                    trial->outcome.uses_ram ? "uses" : "has code that uses");
}

/* Nestopia believes the battery bit of a NES 2.0 header only beside some save RAM, and without that
 * bit it gives UNROM 512 bus conflicts. An iNES header with the bit implies the same 8 KiB. */
static void describe_flash_board(const nr_trial *trial, nr_candidate *candidate) {
    if (trial->signature->mapper != UNROM_512)
        return;
    state(candidate, NESROM_FIELD_PRG_NVRAM, NR_KIB(8));
    nr_add_evidence(candidate, "is for the board that saves in flash; some emulators need 8 KiB of "
                               "save RAM declared to see that");
}

static void describe_memory(const nr_trial *trial, nr_candidate *candidate) {
    const nr_signature *signature = trial->signature;
    nesrom_header *header = &candidate->header;
    if (nr_board_has(signature->mapper, NR_BOARD_FLASH) &&
        nr_marks_suffice(signature, trial->habits.marks_scanned))
        state(candidate, NESROM_FIELD_BATTERY, true);
    nr_board_assume(header);
    if (!header->chr_rom && chr_ram_in_use(trial)) {
        state(candidate, NESROM_FIELD_CHR_RAM, chr_ram_in_use(trial));
        nr_add_evidence(candidate, "chooses banks of CHR-RAM beyond the first 8 KiB");
    } else if (header->chr_ram == NR_KIB(8) && nr_uploads_tiles(&trial->outcome)) {
        state(candidate, NESROM_FIELD_CHR_RAM, NR_KIB(8));
    }
    if (header->battery)
        describe_flash_board(trial, candidate);
    else
        describe_work_ram(trial, candidate);
}

/* The EPSM is a sound module for the expansion port. It has two pairs of address and data ports. */
static void describe_console(const nr_trial *trial, nr_candidate *candidate) {
    enum { FIRST_PAIR = 0x03 };
    if ((trial->outcome.epsm_ports & FIRST_PAIR) != FIRST_PAIR)
        return;
    state(candidate, NESROM_FIELD_CONSOLE, NESROM_CONSOLE_EPSM);
    nr_add_evidence(candidate, "writes $401C and $401D: the EPSM sound module");
}

/* Authors of such games often leave the header at NTSC, and some compute the other pitches. */
static void describe_timing(const nr_trial *trial, nr_candidate *candidate) {
    if (!nr_scan_is_tuned_for_pal(trial->survey->layout.prg))
        return;
    candidate->open |= NR_BIT(TIMING);
    nr_add_evidence(candidate, "has its music tuned for a PAL console");
}

/* With the same program, the relative knows best. With only the same graphics, the program has been
 * changed, so what it was seen to do counts for more. */
static void take_from_relative(const nr_relative *relative, nr_candidate *candidate) {
    nesrom_header *header = &candidate->header;
    uint32_t fields = relative->known & ~(NR_ROM_FIELDS | NR_BIT(TRAINER) | NR_BIT(MISC_ROMS));
    if (!relative->header.chr_rom != !header->chr_rom)
        fields &= ~NR_CHR_RAM_FIELDS;
    if (!relative->shares_prg) {
        fields &= (header->assumed | NR_PRG_RAM_FIELDS) & ~NR_BIT(TIMING);
        bool has_more_ram =
            relative->header.prg_ram + relative->header.prg_nvram >= header->prg_ram;
        if (!has_more_ram)
            fields &= ~NR_PRG_RAM_FIELDS;
    }
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        if (nr_has(fields, field))
            state(candidate, field, nesrom_header_get(&relative->header, field));
    candidate->leans &= !(fields & NR_BIT(MIRRORING));
    candidate->open &= ~fields;
    nr_add_evidence(candidate, "has the same %s as %s, which %s has on this board",
                    relative->shares_prg ? "PRG-ROM" : "CHR-ROM", relative->name, relative->source);
}

static void begin(nr_arena *arena, unsigned mapper, const nr_layout *layout,
                  nr_candidate *candidate) {
    *candidate = (nr_candidate){.header.assumed = NR_ALL_FIELDS, .evidence = nr_lines_in(arena)};
    state(candidate, NESROM_FIELD_MAPPER, mapper);
    describe_layout(layout, candidate);
}

void nr_describe(nr_arena *arena, const nr_trial *trial, uint32_t most_progress,
                 const nr_play *play, nr_candidate *candidate) {
    begin(arena, trial->signature->mapper, &trial->survey->layout, candidate);
    if (trial->signature->submapper)
        state(candidate, NESROM_FIELD_SUBMAPPER, trial->signature->submapper);
    nr_score(trial, most_progress, candidate);
    if (play && play->trial.survey == trial->survey && play->trial.signature == trial->signature)
        trial = &play->trial;
    if (!trial->relative || !trial->relative->shares_prg ||
        !(trial->relative->known & NR_BIT(MIRRORING)))
        describe_mirroring(trial, play, candidate);
    describe_bus_conflicts(trial, candidate);
    describe_memory(trial, candidate);
    describe_console(trial, candidate);
    if (play && trial == &play->trial)
        describe_timing(trial, candidate);
    if (trial->relative)
        take_from_relative(trial->relative, candidate);
}

void nr_describe_relative(nr_arena *arena, const nr_relative *relative, nr_candidate *candidate) {
    begin(arena, relative->header.mapper, &relative->layout, candidate);
    take_from_relative(relative, candidate);
    nr_board_assume(&candidate->header);
    if (nesrom_board_nametables(&candidate->header) <= NESROM_NAMETABLES_VERTICAL)
        candidate->open = candidate->header.assumed & NR_BIT(MIRRORING);
}
