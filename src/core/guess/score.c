/* Weighs what was seen of a trial. Each rule gives a weight from weights.h and, beside it, its
 * words. */
#include "core/boards/boards.h"
#include "core/guess/trial.h"

#define SAY(...) nr_add_evidence(out, __VA_ARGS__)

/* Smaller differences in progress come from timing, and mean nothing. */
#define EQUAL_PROGRESS_PERCENT 4
#define MOST_COUNTED_STRAYS 4U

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
    int points = s->prior + NR_UNUSUAL_SIZE * nr_unusual_sizes(trial) + (chr ? 0 : s->chr_ram);
    if (!nr_is_power_of_two(prg))
        points += NR_PRG_IS_NO_CHIP;
    if (chr && !nr_is_power_of_two(chr))
        points += NR_CHR_IS_NO_CHIP;
    if (prg < NR_KIB(16))
        points += NR_TINY_PRG;
    return points + (layout->interleaved ? NR_INTERLEAVED : 0);
}

static int run_points(const nr_run_result *outcome, uint32_t most_progress, nr_candidate *out) {
    int behind = most_progress ? (int)(100 - UINT64_C(100) * outcome->progress / most_progress) : 0;
    int points = NR_NO_PROGRESS * NR_MAX(behind - EQUAL_PROGRESS_PERCENT, 0) / 100;
    if (outcome->ending == NR_ENDING_CRASHED) {
        SAY("runs %u different instructions, and then into something that is not code at $%04X",
            (unsigned)outcome->reached, outcome->last_pc);
        return points + NR_CRASH;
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
    if (s->latch.bank_kib || habits->stray > MOST_COUNTED_STRAYS)
        return NR_HALLMARK_NONE;
    if (habits->serial || habits->paired || habits->sounded ||
        nr_marks_suffice(s, habits->marks_run))
        return NR_HALLMARK_RUN;
    return has_scanned_marks(trial) || habits->sound_scanned ||
                   (s->serial && trial->survey->code.has_serial_write)
               ? NR_HALLMARK_SCANNED
               : NR_HALLMARK_NONE;
}

static int chip_points(const nr_trial *trial, nr_candidate *out) {
    if (trial->chip == NR_HALLMARK_NONE)
        return 0;
    SAY("has code for a mapper chip, which this board lacks");
    bool never_called =
        trial->chip == NR_HALLMARK_SCANNED && trial->outcome.ending == NR_ENDING_SETTLED;
    return never_called ? NR_CHIP_NEVER_CALLED : NR_CHIP_IGNORED;
}

static int hallmark_points(const nr_trial *trial, nr_candidate *out) {
    const nr_signature *s = trial->signature;
    const nr_habits *habits = &trial->habits;
    int strongest = 0, signs = 0;
    if (habits->serial) {
        SAY("loads a register one bit at a time, in five writes");
        return NR_SERIAL_RUN;
    }
    if (s->serial && trial->survey->code.has_serial_write) {
        SAY("has code that loads a register one bit at a time, though the run did not reach it");
        return NR_SIGN_SCANNED;
    }
    if (habits->paired) {
        SAY("%s", s->pair.text);
        strongest = NR_SIGN_RUN;
        signs++;
    }
    bool ran = nr_marks_suffice(s, habits->marks_run);
    /* Marks alone are only addresses, which a chip with more registers has too. */
    if ((ran || has_scanned_marks(trial)) && (signs || habits->stray <= MOST_COUNTED_STRAYS)) {
        SAY("%s %s: %s", ran ? "writes" : "has code that writes",
            list_marks(s, ran ? habits->marks_run : habits->marks_scanned).s, s->marks.text);
        int points = ran ? NR_SIGN_RUN : NR_SIGN_SCANNED;
        if (s->marks.bonus)
            points = s->marks.bonus;
        strongest = NR_MAX(strongest, points);
        signs++;
    }
    if (habits->sounded || (habits->sound_scanned && !signs)) {
        SAY("%s $%04X and $%04X: %s", habits->sounded ? "writes" : "has code that writes",
            s->sound.first, s->sound.second, s->sound.text);
        strongest = NR_MAX(strongest, habits->sounded ? NR_SIGN_RUN : NR_SIGN_SCANNED);
        signs++;
    }
    if (!signs) {
        bool has_known_signs = s->serial || s->pair.values || (s->marks.needed && !s->marks.bonus);
        return has_known_signs ? NR_NO_SIGN : 0;
    }
    int misuse = habits->odd_selection || habits->outgrown ? NR_MISUSE : 0;
    return strongest + NR_FURTHER_SIGN * (signs - 1) + misuse;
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
    if (!(prg | chr) && habits->proper && (habits->conflicts || !habits->regions))
        return NR_LATCH_NEEDLESS;
    if (!habits->regions)
        return 0;
    int points = habits->first_proper < 0x8000 ? NR_LATCH_BELOW_ROM : NR_LATCH_IN_ROM;
    if (habits->conflicts && habits->regions & (habits->regions - 1) && !s->marks.bonus)
        points += NR_LATCH_SCATTERED;
    if (s->latch.conflicts == (habits->conflicts ? NR_CONFLICTS_ALWAYS : NR_CONFLICTS_NEVER))
        points += NR_LATCH_GUARD_UNUSUAL;
    if (switched) {
        SAY("switches %s%s%s through a latch at $%04X%s", switched & prg ? "PRG" : "",
            switched & prg && switched & chr ? " and " : "", switched & chr ? "CHR" : "",
            habits->first_proper,
            habits->conflicts ? "" : ", where the ROM holds the same value, against bus conflicts");
        points += NR_LATCH_SWITCHES * (((switched & prg) != 0) + ((switched & chr) != 0));
    }
    unsigned spare = habits->ones & ~(prg | chr), idle = spare & ~(unsigned)s->latch.other;
    /* Beside a CHR bank, the other bits serve copy protection, and do not change on their own. */
    if (s->latch.chr && !switched)
        idle |= spare & habits->zeros;
    if (idle) {
        SAY("sets bits of the latch ($%02X) that select nothing on this board", idle);
        return points + NR_LATCH_IDLE_BITS;
    }
    if (spare & habits->zeros && s->latch.prg && !s->latch.chr) {
        SAY("changes bits of the latch ($%02X) that choose a nametable or CHR-RAM",
            spare & habits->zeros);
        points += NR_LATCH_OTHER_BITS;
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
        int counted = (int)NR_MIN(habits->stray, MOST_COUNTED_STRAYS);
        points += habits->meant_for_latch ? NR_GUARDED_STRAYS : NR_STRAYS + NR_EACH_STRAY * counted;
    } else if (!habits->proper) {
        SAY("writes to no mapper register in that time");
    }
    return points;
}

static int bank_points(const nr_trial *trial, nr_candidate *out) {
    const nr_survey *survey = trial->survey;
    unsigned banks = (unsigned)(survey->layout.prg.size / NR_KIB(32));
    if (trial->signature->latch.bank_kib != 32 || banks < 2)
        return 0;
    if (survey->bootable_banks < banks)
        return survey->bootable_banks < 2 ? NR_ONE_BANK_BOOTS : 0;
    SAY("has a reset vector in each of its %u banks of 32 KiB", banks);
    return NR_EVERY_BANK_BOOTS;
}

static int graphics_points(const nr_trial *trial, nr_candidate *out) {
    const nr_survey *survey = trial->survey;
    const nr_picture *picture = &trial->outcome.picture;
    bool uploads = nr_uploads_tiles(&trial->outcome);
    if (!survey->layout.chr.size) {
        if (!uploads)
            return picture->shown && !picture->patterns ? NR_SHOWS_NO_TILES : 0;
        SAY("writes tiles to the pattern tables, so they are RAM");
        return NR_FILLS_CHR_RAM;
    }
    int points = uploads ? NR_WRITES_CHR_ROM : 0;
    if (survey->chr_ppu_stores >= NR_STORES_OF_CODE)
        return points + NR_CHR_IS_CODE;
    if (survey->smooth_tiles < NR_SMOOTH_AS_GRAPHICS)
        return points;
    SAY("the last %s look like tiles", nr_size(survey->layout.chr.size).s);
    return points + NR_CHR_IS_TILES;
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
    return screens > 1 ? NR_ONE_SCREEN_DRAWS_TWO : NR_ONE_SCREEN_CLEARS_TWO;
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
    return (board ? NR_NINTENDO_NAMES_BOARD : 0) + (size ? NR_NINTENDO_NAMES_SIZE : 0);
}

static int relative_points(const nr_trial *trial) {
    if (!trial->relative)
        return 0;
    return trial->relative->shares_prg ? NR_SAME_PRG_AS_RELATIVE : NR_SAME_CHR_AS_RELATIVE;
}

int nr_score(const nr_trial *trial, uint32_t most_progress, nr_candidate *out) {
    /* Separate statements keep the evidence in order. */
    int points = nr_prior(trial) + relative_points(trial);
    points += run_points(&trial->outcome, most_progress, out);
    points += write_points(trial, out);
    points += chip_points(trial, out);
    points += bank_points(trial, out);
    points += nametable_points(trial, out);
    points += graphics_points(trial, out);
    return points + nintendo_points(trial, out);
}
