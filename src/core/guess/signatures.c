#include "core/guess/signatures.h"

#include "core/guess/weights.h"

/* clang-format off */
#define ROM {0x8000, 0x8000}
#define AT(address) {0xFFFF, address}
#define NO_CHR_ROM {0, 0, 8}
#define ALWAYS NR_CONFLICTS_ALWAYS
#define NEVER NR_CONFLICTS_NEVER
#define VARY NR_CONFLICTS_VARY

/* VRC2 and VRC4 boards differ in the two address lines that choose a register. A CHR bank is
 * written as two nibbles, so the order of those writes shows which line is the lower. */
#define VRC4(number, variant, points, low, high)                                                   \
    {number, variant, points, -15, {128, 256, 256}, {128, 512, 512},                               \
     {{0x8FFF & ~((low) | (high)), 0x8000}}, VRC_NIBBLES(low, high)}
/* Emulators join two wirings under one number, and a program that was made there may mix them. */
#define VRC4_MIXED(number, lines, low, high)                                                       \
    {number, 0, -9, -15, {128, 256, 256}, {128, 512, 512}, {{0x8FFF & ~(lines), 0x8000}},          \
     VRC_NIBBLES(low, high)}
#define VRC_NIBBLES(low, high)                                                                     \
    .pair = {{0xFFFF ^ (high), 0xB000}, {0xFFFF ^ (high), 0xB000 | (low)}, 1,                      \
             "writes a CHR bank as two nibbles", 0, 0},                                              \
    .marks = {3, {0xB000 | (low), 0xB000 | (high), 0xC000 | (low), 0xC000 | (high),                \
                  0xD000 | (low), 0xD000 | (high), 0xE000 | (low), 0xE000 | (high)},               \
              "the VRC's CHR banks", 0}
/* The upper byte of a VRC6's pitch has three unused bits, which tells its two wirings apart. */
#define VRC6(number, points, low)                                                                  \
    {number, 0, points, -10, {32, 256, 256}, {8, 256, 256}, {{0x8FFC, 0x8000}},                    \
     .pair = {AT(0xD000), AT(0xD000 | (low)), 1, "writes its CHR banks in this wiring's order", 0, 0},\
     .marks = {4, {0xB003, 0x9001, 0x9002, 0xA001, 0xA002, 0xD003, 0xE003},                        \
               "the VRC6's sound and banking", 0},                                                 \
     .narrow = {{0xCFFF, 0x8003 ^ (low)}, 0x70}}
#define MMC3_PAIR(unused)                                                                          \
    .pair = {{0xE001, 0x8000}, {0xE001, 0x8001}, 2, "writes $8000 then $8001 in pairs", unused, 6}
/* Programs use either end of the range that the board decodes. */
#define NSF_BANKS(first, points, needed)                                                           \
    {31, 0, points, 0, {32, 1024, 1024}, {8, 8, 8}, {{0xFFF8, first}},                             \
     .marks = {needed, {first, (first) + 1, (first) + 2, (first) + 3, (first) + 4, (first) + 5,    \
                        (first) + 6, (first) + 7}, "banks of 4 KiB, as in an NSF", 0}}
#define MMC2_MARKS                                                                                 \
    {{0xCFFF, 0xC000}, {0xEFFF, 0xA000}},                                                          \
    .marks = {4, {0xB000, 0xC000, 0xD000, 0xE000, 0xF000},                                         \
              "two CHR banks for each pattern table", 0}

static const nr_signature signatures[] = {
    {0, 0, 30, -5, {16, 32, 32}, {8, 8, 8}, {{0}}, .serial = false},

    {2, 0, 15, 0, {64, 256, 4096}, NO_CHR_ROM, {ROM}, .latch = {0xFF, 0, 0, 16, ALWAYS}},
    {3, 0, 15, -30, {16, 32, 32}, {16, 64, 128}, {ROM}, .latch = {0, 0x0F, 0x30, 32, ALWAYS}},
    /* Of these two, a program that never chooses a nametable and guards against bus conflicts is
     * the BNROM. Most AxROM boards have none. */
    {7, 0, 3, 0, {128, 256, 512}, NO_CHR_ROM, {ROM}, .latch = {0x0F, 0, 0x10, 32, VARY}},
    {34, 0, 5, 0, {64, 512, 8192}, NO_CHR_ROM, {ROM}, .latch = {0xFF, 0, 0, 32, ALWAYS}},
    {66, 0, 6, -20, {64, 128, 128}, {8, 32, 32}, {ROM}, .latch = {0x30, 0x03, 0, 32, ALWAYS}},
    {11, 0, 0, -15, {32, 128, 128}, {16, 128, 128}, {ROM},
     .latch = {0x03, 0xF0, 0x0C, 32, ALWAYS}},
    {180, 0, -12, 0, {128, 128, 256}, NO_CHR_ROM, {ROM}, .latch = {0x07, 0, 0, 16, ALWAYS}},
    {30, 0, 8, 0, {512, 512, 512}, {0, 0, 0}, {ROM}, .latch = {0x1F, 0, 0xE0, 16, VARY},
     .marks = {2, {0x9555, 0xAAAA}, "which unlock a flash chip", NR_FLASH_SIGN}},
    {71, 0, -6, 0, {64, 256, 256}, {0, 0, 0}, {{0xC000, 0xC000}, {0xEFFF, 0x8000}},
     .latch = {0x0F, 0, 0x10, 16, NEVER},
     .marks = {1, {0x9000}, "the one-screen switch", NR_OPTIONAL_SIGN}},
    {79, 0, 2, -20, {32, 64, 64}, {16, 64, 64}, {{0xE100, 0x4100}},
     .latch = {0x08, 0x07, 0, 32, NEVER}},
    {113, 0, -8, -20, {32, 256, 256}, {16, 128, 128}, {{0xE100, 0x4100}},
     .latch = {0x38, 0x47, 0x80, 32, NEVER}},
    {111, 0, 0, 0, {256, 512, 512}, {0, 0, 0}, {{0xDFFF, 0x5000}, AT(0xD555), AT(0xAAAA)},
     .latch = {0x0F, 0, 0xF0, 32, NEVER},
     .marks = {2, {0xD555, 0xAAAA}, "which unlock a flash chip", NR_FLASH_SIGN}},

    {1, 0, 15, 0, {32, 512, 512}, {8, 128, 128}, {ROM}, .serial = true},
    {4, 0, 15, -4, {32, 512, 2048}, {8, 256, 256}, {{0x9FFE, 0x8000}}, MMC3_PAIR(0),
     .marks = {3, {0x8001, 0xA000, 0xA001, 0xC001, 0xE000, 0xE001},
               "the MMC3's banks, memory control and IRQ", 0}, .sets_mirroring = {0xE001, 0xA000}},
    {206, 0, 2, -40, {32, 128, 128}, {16, 64, 64}, {{0xFFFE, 0x8000}}, MMC3_PAIR(0xC0),
     .marks = {2, {0x8000, 0x8001}, "the only registers of Namco's 108", 0},
     .marks_need_pair = true, .lacks = {0xA000, 0xA001, 0xC001}},
    {5, 0, 5, -10, {16, 1024, 1024}, {8, 1024, 1024}, {{0xFC00, 0x5000}},
     .marks = {3, {0x5100, 0x5101, 0x5104, 0x5105, 0x5114, 0x5117, 0x5127, 0x5204},
               "the MMC5's modes and banks", 0},
     .sound = {0x5002, 0x5003, 1, "the MMC5's sound", 0x5015}},
    {9, 0, -3, -40, {128, 128, 128}, {128, 128, 128}, MMC2_MARKS},
    {10, 0, -4, -40, {128, 256, 256}, {32, 128, 128}, MMC2_MARKS},
    {19, 0, 0, -10, {32, 512, 512}, {8, 256, 256},
     {{0x87FF, 0x8000}, {0xF7FF, 0x5000}, AT(0x4800)},
     .marks = {3, {0x4800, 0x5800, 0x8800, 0xB800, 0xC800, 0xD800, 0xE800, 0xF800},
               "registers 2 KiB apart", 0},
     .sound = {0xF800, 0x4800, 1, "the Namco 163's sound", 0}},
    {28, 0, 5, 0, {32, 8192, 8192}, {0, 0, 0}, {{0xF000, 0x5000}, ROM},
     .pair = {{0xF000, 0x5000}, ROM, 2, "chooses a register at $5000 and then writes it", 0x7E, 0}},
    NSF_BANKS(0x5FF8, 5, 1),
    NSF_BANKS(0x5000, 0, 2),
    {34, 1, -5, -40, {32, 64, 64}, {16, 64, 64}, {{0xFFFC, 0x7FFC}},
     .marks = {3, {0x7FFD, 0x7FFE, 0x7FFF}, "the NINA-001's banks", NR_OPTIONAL_SIGN}},
    {69, 0, 5, -8, {32, 512, 512}, {8, 256, 256}, {{0x9FFF, 0x8000}},
     .pair = {AT(0x8000), AT(0xA000), 3, "writes a command to $8000 and its value to $A000", 0xF0, 8},
     .sound = {0xC000, 0xE000, 3, "the Sunsoft 5B's sound", 0}},

    VRC4(21, 1, -5, 0x02, 0x04),
    VRC4(21, 2, -5, 0x40, 0x80),
    VRC4(23, 0, -2, 0x01, 0x02),
    VRC4(23, 2, -5, 0x04, 0x08),
    VRC4(25, 0, -4, 0x02, 0x01),
    VRC4(25, 2, -5, 0x08, 0x04),
    VRC4_MIXED(21, 0xC6, 0x02, 0x80),
    VRC4_MIXED(21, 0xC6, 0x40, 0x04),
    VRC4_MIXED(23, 0x0F, 0x01, 0x08),
    VRC4_MIXED(23, 0x0F, 0x04, 0x02),
    VRC4_MIXED(25, 0x0F, 0x08, 0x01),
    {22, 0, -3, -40, {16, 128, 256}, {128, 128, 128},
     {{0xCFFC, 0x8000}, {0xEFFC, 0xC000}, {0xFFFC, 0xE000}}, VRC_NIBBLES(0x02, 0x01)},
    VRC6(24, 0, 0x01),
    VRC6(26, -4, 0x02),
    {73, 0, -10, 0, {128, 128, 128}, {0, 0, 0}, {{0x8FFF, 0x8000}},
     .marks = {5, {0x9000, 0xB000, 0xC000, 0xD000, 0xF000}, "the VRC3's counter and bank", 0}},
    {75, 0, -6, -40, {32, 128, 128}, {32, 128, 128},
     {{0x9FFF, 0x8000}, AT(0x9000), AT(0xF000)},
     .marks = {5, {0x8000, 0x9000, 0xA000, 0xC000, 0xE000, 0xF000}, "the VRC1's banks", 0}},
    {85, 0, -4, 0, {32, 512, 512}, {8, 256, 256}, {{0x8FC7, 0x8000}},
     .marks = {3, {0x8010, 0x9010, 0x9030, 0xA010, 0xD010, 0x8008, 0xA008, 0xD008},
               "the VRC7's banks and sound", 0},
     .sound = {0x9010, 0x9030, 2, "the VRC7's sound", 0}},
};
/* clang-format on */

_Static_assert(NR_COUNT(signatures) <= NR_MAX_SIGNATURES, "raise NR_MAX_SIGNATURES");

const nr_signature *nr_signature_at(size_t index) {
    return index < NR_COUNT(signatures) ? &signatures[index] : NULL;
}
