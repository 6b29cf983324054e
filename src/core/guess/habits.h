/* Compares a program's writes with a board's signature. */
#ifndef NR_GUESS_HABITS_H
#define NR_GUESS_HABITS_H

#include "core/guess/machine.h"
#include "core/guess/scan.h"
#include "core/guess/signatures.h"

typedef struct nr_habits {
    unsigned proper, stray; /* different addresses that are the board's registers, and are not */
    uint16_t first_proper, first_stray;
    bool meant_for_latch; /* every stray write avoids a bus conflict */
    bool serial, paired;
    bool sounded, sound_scanned;
    bool outgrown;      /* the code has a register or a bit that only a relative of the board has */
    bool odd_selection; /* the first write of a pair sets a bit that the board lacks */
    uint8_t marks_run, marks_scanned; /* a bit for each of the signature's marks */
    /* For a latch. */
    uint8_t ones, zeros; /* the bits that were ever set, and ever clear */
    uint16_t regions;    /* a bit for each 4 KiB in which it was written */
    bool conflicts;      /* the ROM held another value at a write */
    bool guarded;        /* it held the same value, and not merely 0 */
    uint8_t garbled;     /* the bits that a bus conflict would have cleared */
    /* For a mapper chip. */
    uint8_t mirrorings;    /* a bit for each of the two that it chose */
    uint8_t last_chr_bank; /* the highest of 1 KiB that was chosen */
    uint8_t mmc1_chr_bits; /* those ever set in its first CHR register */
} nr_habits;

nr_habits nr_find_habits(const nr_signature *signature, const nr_trace *trace, const nr_scan *scan);
/* Adds what a later stretch of the same run has shown. */
void nr_habits_extend(nr_habits *habits, const nr_habits *later);
/* Whether `marks` has as many as the signature asks for. */
bool nr_marks_suffice(const nr_signature *signature, unsigned marks);

#endif
