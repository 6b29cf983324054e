/* How programs for each board behave. */
#ifndef NR_GUESS_SIGNATURES_H
#define NR_GUESS_SIGNATURES_H

#include "core/base/bytes.h"

#define NR_MAX_SIGNATURES 48

/* The addresses where (address & mask) == match. */
typedef struct nr_decoder {
    uint16_t mask, match;
} nr_decoder;

static inline bool nr_decodes(nr_decoder decoder, unsigned address) {
    return decoder.mask && (address & decoder.mask) == decoder.match;
}

/* Whether the ROM drives the bus too during a write to a latch. */
typedef enum nr_conflicts {
    NR_CONFLICTS_VARY,
    NR_CONFLICTS_ALWAYS,
    NR_CONFLICTS_NEVER
} nr_conflicts;

typedef struct nr_signature {
    uint16_t mapper;
    uint8_t submapper;
    int8_t prior;   /* points, as in weights.h, for being common and simple */
    int8_t chr_ram; /* added where there is no CHR-ROM */
    /* In KiB. Outside the usual sizes a board is unlikely, and beyond the largest it is not tried.
     */
    struct {
        uint16_t least, most, largest;
    } prg, chr;
    /* The addresses that programs use, which are fewer than the board decodes. */
    nr_decoder registers[4];

    /* For a board that is one latch: the meaning of its bits, and the KiB in a PRG bank. */
    struct {
        uint8_t prg, chr, other, bank_kib;
        uint8_t conflicts; /* an nr_conflicts */
    } latch;

    /* Hallmarks. A board that has any is unlikely unless one shows. */
    bool serial;
    struct {
        nr_decoder first, second;
        uint8_t values; /* how many different ones the first write must carry */
        const char *text;
        uint8_t unused;        /* bits that mean nothing in the first write */
        uint8_t chr_registers; /* the first write's low values that choose a CHR bank of 1 KiB */
    } pair;
    struct {
        uint8_t needed;
        uint16_t address[8];
        const char *text;
        uint8_t bonus; /* where many programs for the board do without them: their points */
    } marks;
    /* Two registers of a sound chip that are written in turn. A music cartridge may use no more. */
    struct {
        uint16_t first, second;
        uint8_t values; /* as for a pair */
        const char *text;
        uint16_t enable; /* a register without which the chip stays silent, or 0 */
    } sound;

    /* Where a program sets the mirroring. Until it does, emulators go by the header. */
    nr_decoder sets_mirroring;

    /* Signs against the board: registers with bits that it lacks, and the registers that only a
     * larger relative has. */
    struct {
        nr_decoder where;
        uint8_t unused;
    } narrow;
    uint16_t lacks[3];
    bool marks_need_pair; /* alone, they could be a variable that was linked into ROM */
} nr_signature;

/* NULL past the last. */
const nr_signature *nr_signature_at(size_t index);

#endif
