/* Weighs what was seen of a trial. Each rule gives its points and, beside them, its words. */
#include "core/boards/boards.h"
#include "core/guess/trial.h"

#define SAY(...) nr_add_evidence(out, __VA_ARGS__)

/* Points for the signs that a program drives a certain mapper chip. */
enum {
    FURTHER_SIGN_POINTS = 15, /* signs of one chip come together, so only the best counts fully */
    MISUSE_PENALTY = 25,      /* the program selects a register or a bank that the chip lacks */
    NO_SIGN_PENALTY = 25,     /* a program for this chip would have shown one */
};

static bool is_outside(size_t size, unsigned least_kib, unsigned most_kib) {
    return size < NR_KIB(least_kib) || size > NR_KIB(most_kib);
}

int nr_unusual_sizes(const nr_trial *trial) {
    const nr_signature *s = trial->signature;
    size_t prg = trial->survey->layout.prg.size, chr = trial->survey->layout.chr.size;
    return is_outside(prg, s->prg.least, s->prg.most) +
           (chr && is_outside(chr, s->chr.least, s->chr.most));
}

int nr_prior(const nr_trial *trial) {
    const nr_signature *s = trial->signature;
    const nr_layout *layout = &trial->survey->layout;
    size_t prg = layout->prg.size, chr = layout->chr.size;
    int points = s->prior - 15 * nr_unusual_sizes(trial) + (chr ? 0 : s->chr_ram);
    return points - (nr_is_power_of_two(prg) ? 0 : 25) - (prg < NR_KIB(16) ? 10 : 0) -
           (layout->interleaved ? 10 : 0);
}

/* The right board gets furthest. Small differences come from timing and mean nothing. */
static int run_points(const nr_run_result *outcome, uint32_t most_progress, nr_candidate *out) {
    int behind = most_progress ? (int)(100 - UINT64_C(100) * outcome->progress / most_progress) : 0;
    int points = -NR_MAX(behind - 4, 0) * 3 / 4;
    if (outcome->ending == NR_ENDING_CRASHED) {
        SAY("runs %u different instructions, and then into something that is not code at $%04X",
            (unsigned)outcome->reached, outcome->last_pc);
        return points - 40;
    }
    SAY("runs from reset for %u frame%s without a crash: %u different instructions in %u of the "
        "8 KiB pages",
        (unsigned)outcome->frames, nr_plural(outcome->frames), (unsigned)outcome->reached,
        (unsigned)outcome->pages_run);
    return points;
}

static nr_word list_marks(const nr_signature *signature, unsigned marks) {
    nr_word list = {{0}};
    for (unsigned i = 0; i < NR_COUNT(signature->marks.address); i++)
        if (marks >> i & 1)
            list =
                nr_wordf("%s%s$%04X", list.s, list.s[0] ? ", " : "", signature->marks.address[i]);
    return list;
}

/* Data can spell one address by chance, so a lone mark counts only in the run. */
static bool has_scanned_marks(const nr_trial *trial) {
    return trial->signature->marks.needed > 1 &&
           nr_marks_suffice(trial->signature, trial->habits.marks_scanned);
}

nr_hallmark nr_hallmark_of(const nr_trial *trial) {
    const nr_signature *s = trial->signature;
    const nr_habits *habits = &trial->habits;
    /* A loop that runs wild over the ROM hits some registers too, among much else. */
    if (s->latch.bank_kib || habits->stray > 4)
        return NR_HALLMARK_NONE;
    if (habits->serial || habits->paired || habits->sounded ||
        nr_marks_suffice(s, habits->marks_run))
        return NR_HALLMARK_RUN;
    return has_scanned_marks(trial) || habits->sound_scanned ||
                   (s->serial && trial->survey->code.has_serial_write)
               ? NR_HALLMARK_SCANNED
               : NR_HALLMARK_NONE;
}

/* Code for a chip that a finished run never called may be a library's, linked in and unused. */
static int chip_points(const nr_trial *trial, nr_candidate *out) {
    if (trial->chip == NR_HALLMARK_NONE)
        return 0;
    SAY("has code for a mapper chip, which this board lacks");
    return trial->chip == NR_HALLMARK_SCANNED && trial->outcome.ending == NR_ENDING_SETTLED ? -5
                                                                                            : -25;
}

static int hallmark_points(const nr_trial *trial, nr_candidate *out) {
    const nr_signature *s = trial->signature;
    const nr_habits *habits = &trial->habits;
    int strongest = 0, signs = 0;
    if (habits->serial) {
        SAY("loads a register one bit at a time, in five writes");
        return 55;
    }
    if (s->serial && trial->survey->code.has_serial_write) {
        SAY("has code that loads a register one bit at a time, though the run did not reach it");
        return 15;
    }
    if (habits->paired) {
        SAY("%s", s->pair.text);
        strongest = 45;
        signs++;
    }
    bool ran = nr_marks_suffice(s, habits->marks_run);
    if (ran || has_scanned_marks(trial)) {
        SAY("%s %s: %s", ran ? "writes" : "has code that writes",
            list_marks(s, ran ? habits->marks_run : habits->marks_scanned).s, s->marks.text);
        int points = s->marks.bonus ? s->marks.bonus : ran ? 45 : 15;
        strongest = NR_MAX(strongest, points);
        signs++;
    }
    if (habits->sounded || (habits->sound_scanned && !signs)) {
        SAY("%s $%04X and $%04X: %s", habits->sounded ? "writes" : "has code that writes",
            s->sound.first, s->sound.second, s->sound.text);
        strongest = NR_MAX(strongest, habits->sounded ? 45 : 15);
        signs++;
    }
    if (!signs) {
        bool has_known_signs = s->serial || s->pair.values || (s->marks.needed && !s->marks.bonus);
        return has_known_signs ? -NO_SIGN_PENALTY : 0;
    }
    int penalty = habits->odd_selection || habits->outgrown ? MISUSE_PENALTY : 0;
    return strongest + FURTHER_SIGN_POINTS * (signs - 1) - penalty;
}

/* The lowest bits of `field`, as many as it takes to tell `banks` banks apart. */
static unsigned bits_needed(unsigned field, size_t banks) {
    unsigned needed = 0;
    for (size_t reach = 1; field && reach < banks; reach *= 2) {
        needed |= field & (0U - field);
        field &= field - 1;
    }
    return needed;
}

static int latch_points(const nr_trial *trial, nr_candidate *out) {
    const nr_signature *s = trial->signature;
    const nr_habits *habits = &trial->habits;
    const nr_layout *layout = &trial->survey->layout;
    size_t bank = NR_KIB(s->latch.bank_kib);
    unsigned prg = bits_needed(s->latch.prg, (layout->prg.size + bank - 1) / bank);
    unsigned chr = bits_needed(s->latch.chr, layout->chr.size / NR_KIB(8));
    unsigned switched = habits->ones & (prg | chr);
    /* With nothing to switch, a latch is no excuse for careless writes. */
    if (!(prg | chr) && habits->proper && (habits->conflicts || !habits->regions))
        return -25;
    if (!habits->regions)
        return 0;
    /* Addresses below the ROM belong to few boards, so any use of them counts. */
    int points = habits->first_proper < 0x8000 ? 25 : 5;
    /* Careless writes all over the ROM are meant for a chip with several registers. */
    if (habits->conflicts && habits->regions & (habits->regions - 1) && !s->marks.bonus)
        points -= 15;
    /* Programs guard against bus conflicts where the board has them, and seldom elsewhere. */
    if (s->latch.conflicts == (habits->conflicts ? NR_CONFLICTS_ALWAYS : NR_CONFLICTS_NEVER))
        points -= 4;
    if (switched) {
        SAY("switches %s%s%s through a latch at $%04X%s", switched & prg ? "PRG" : "",
            switched & prg && switched & chr ? " and " : "", switched & chr ? "CHR" : "",
            habits->first_proper,
            habits->conflicts ? "" : ", where the ROM holds the same value, against bus conflicts");
        points += (switched & prg ? 5 : 0) + (switched & chr ? 5 : 0);
    }
    unsigned spare = habits->ones & ~(prg | chr), idle = spare & ~(unsigned)s->latch.other;
    /* Beside a CHR bank, the other bits serve copy protection, and do not change on their own. */
    if (s->latch.chr && !switched)
        idle |= spare & habits->zeros;
    if (idle) {
        SAY("sets bits of the latch ($%02X) that select nothing on this board", idle);
        return points - 20;
    }
    if (spare & habits->zeros && s->latch.prg && !s->latch.chr) {
        SAY("changes bits of the latch ($%02X) that choose a nametable or CHR-RAM",
            spare & habits->zeros);
        points += 10;
    }
    return points;
}

static int write_points(const nr_trial *trial, nr_candidate *out) {
    const nr_signature *s = trial->signature;
    const nr_habits *habits = &trial->habits;
    int points = hallmark_points(trial, out) + (s->latch.bank_kib ? latch_points(trial, out) : 0);
    if (habits->stray) {
        SAY("writes $%04X%s, which programs for this board have no cause to", habits->first_stray,
            habits->stray > 1 ? nr_wordf(" and %u more", habits->stray - 1).s : "");
        points -= habits->meant_for_latch ? 25 : 5 + 5 * (int)NR_MIN(habits->stray, 4U);
    } else if (!habits->proper) {
        SAY("writes to no mapper register in that time");
    }
    return points;
}

/* A latch holds anything at power-on, so a board that switches all 32 KiB at once needs start-up
 * code in every bank. Other boards have no use for that. */
static int bank_points(const nr_trial *trial, nr_candidate *out) {
    const nr_survey *survey = trial->survey;
    unsigned banks = (unsigned)(survey->layout.prg.size / NR_KIB(32));
    if (trial->signature->latch.bank_kib != 32 || banks < 2)
        return 0;
    if (survey->bootable_banks < banks)
        return survey->bootable_banks < 2 ? -15 : 0;
    SAY("has a reset vector in each of its %u banks of 32 KiB", banks);
    return 12;
}

static int graphics_points(const nr_trial *trial, nr_candidate *out) {
    const nr_survey *survey = trial->survey;
    const nr_picture *picture = &trial->outcome.picture;
    bool uploads = nr_uploads_tiles(&trial->outcome);
    if (!survey->layout.chr.size) {
        if (uploads)
            SAY("writes tiles to the pattern tables, so they are RAM");
        return uploads ? 10 : picture->shown && !picture->patterns ? -25 : 0;
    }
    bool has_code = survey->chr_ppu_stores >= 4, has_tiles = survey->smooth_tiles >= 60;
    if (has_tiles && !has_code)
        SAY("the last %s look like tiles", nr_size(survey->layout.chr.size).s);
    return (uploads ? -25 : 0) + (has_code ? -20 : has_tiles ? 5 : 0);
}

/* A board that shows one screen at a time reaches the other through its latch. A program that
 * never does so, but clears or draws at a second address, expects two screens to be there. */
static int nametable_points(const nr_trial *trial, nr_candidate *out) {
    const nr_picture *picture = &trial->outcome.picture;
    if (!nr_board_has(trial->signature->mapper, NR_BOARD_ONE_SCREEN) ||
        trial->habits.ones & trial->signature->latch.other ||
        !(picture->touched & (picture->touched - 1)))
        return 0;
    SAY("writes to several nametables, of which this board shows one");
    unsigned screens = 0;
    for (unsigned i = 0; i < 4; i++)
        screens += picture->nametable[i] >= NR_DRAWN;
    return screens > 1 ? -15 : -6;
}

static int nintendo_points(const nr_trial *trial, nr_candidate *out) {
    static const uint16_t discrete[] = {0, 3, 2, 66};
    const nr_survey *survey = trial->survey;
    const nr_nintendo *header = &survey->nintendo;
    if (!survey->has_nintendo)
        return 0;
    bool board = header->board < NR_NINTENDO_MMC
                     ? discrete[header->board] == trial->signature->mapper
                     : header->board == NR_NINTENDO_MMC && trial->signature->mapper &&
                           !trial->signature->latch.bank_kib;
    bool size = header->sized && header->prg_code == nr_nintendo_prg_code(survey->layout.prg.size);
    if (board || size)
        SAY("its Nintendo header agrees on %s%s%s", board ? "the kind of board" : "",
            board && size ? " and " : "", size ? "the PRG size" : "");
    return (board ? 12 : 0) + (size ? 10 : 0);
}

int nr_score(const nr_trial *trial, uint32_t most_progress, nr_candidate *out) {
    /* Separate statements keep the evidence in order. */
    int points = nr_prior(trial);
    points += run_points(&trial->outcome, most_progress, out);
    points += write_points(trial, out);
    points += chip_points(trial, out);
    points += bank_points(trial, out);
    points += nametable_points(trial, out);
    points += graphics_points(trial, out);
    return points + nintendo_points(trial, out);
}
