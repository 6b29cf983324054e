/* The fields of the 16-byte iNES and NES 2.0 header. */
#ifndef NESROM_HEADER_H
#define NESROM_HEADER_H

#include <nesrom/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#define NESROM_HEADER_SIZE 16

/* The generations of the header. */
typedef enum nesrom_format {
    NESROM_FORMAT_NES2 = 1,
    NESROM_FORMAT_INES = 2,
    NESROM_FORMAT_INES07 = 3, /* bytes 8-15 hold junk */
    NESROM_FORMAT_ARCHAIC = 4 /* bytes 7-15 hold junk */
} nesrom_format;

typedef enum nesrom_field {
    NESROM_FIELD_MAPPER = 0,
    NESROM_FIELD_SUBMAPPER = 1,
    NESROM_FIELD_PRG_ROM = 2,
    NESROM_FIELD_CHR_ROM = 3,
    NESROM_FIELD_PRG_RAM = 4,
    NESROM_FIELD_PRG_NVRAM = 5,
    NESROM_FIELD_CHR_RAM = 6,
    NESROM_FIELD_CHR_NVRAM = 7,
    NESROM_FIELD_MIRRORING = 8,
    NESROM_FIELD_ALT_NAMETABLES = 9,
    NESROM_FIELD_BATTERY = 10,
    NESROM_FIELD_TRAINER = 11,
    NESROM_FIELD_CONSOLE = 12,
    NESROM_FIELD_TIMING = 13,
    NESROM_FIELD_VS_PPU = 14,
    NESROM_FIELD_VS_HARDWARE = 15,
    NESROM_FIELD_MISC_ROMS = 16,
    NESROM_FIELD_EXPANSION = 17
} nesrom_field;

/* A field's bit in nesrom_header.assumed. */
#define NESROM_FIELD_BIT(field) (UINT32_C(1) << (field))

typedef enum nesrom_mirroring {
    NESROM_MIRRORING_HORIZONTAL = 0,
    NESROM_MIRRORING_VERTICAL = 1
} nesrom_mirroring;

typedef enum nesrom_timing {
    NESROM_TIMING_NTSC = 0,
    NESROM_TIMING_PAL = 1,
    NESROM_TIMING_MULTI = 2,
    NESROM_TIMING_DENDY = 3
} nesrom_timing;

typedef enum nesrom_console {
    NESROM_CONSOLE_NES = 0,
    NESROM_CONSOLE_VS = 1,
    NESROM_CONSOLE_PLAYCHOICE = 2,
    NESROM_CONSOLE_DECIMAL = 3,
    NESROM_CONSOLE_EPSM = 4,
    NESROM_CONSOLE_VT01 = 5,
    NESROM_CONSOLE_VT02 = 6,
    NESROM_CONSOLE_VT03 = 7,
    NESROM_CONSOLE_VT09 = 8,
    NESROM_CONSOLE_VT32 = 9,
    NESROM_CONSOLE_VT369 = 10,
    NESROM_CONSOLE_UM6578 = 11,
    NESROM_CONSOLE_NETWORK = 12
} nesrom_console;

/* What a header says, in the terms of NES 2.0 whatever its generation. Sizes are bytes. */
typedef struct nesrom_header {
    uint64_t prg_rom; /* UINT64_MAX where the exponent form overflows 64 bits */
    uint64_t chr_rom; /* likewise */
    uint64_t prg_ram;
    uint64_t prg_nvram;
    uint64_t chr_ram;
    uint64_t chr_nvram;
    uint32_t assumed; /* NESROM_FIELD_BIT of each field that the file does not state */
    uint16_t mapper;
    uint8_t submapper;
    uint8_t mirroring;   /* byte 6 bit 0; nesrom_board_nametables() gives its meaning */
    bool alt_nametables; /* byte 6 bit 3; likewise */
    bool battery;
    bool trainer;
    uint8_t console;     /* nesrom_console, or reserved up to 15: bytes 7 and 13 folded */
    uint8_t timing;      /* nesrom_timing */
    uint8_t vs_ppu;      /* as NES 2.0 numbers it; 0 unless console is NESROM_CONSOLE_VS */
    uint8_t vs_hardware; /* likewise */
    uint8_t misc_roms;
    uint8_t expansion; /* the input device, as NES 2.0 numbers it */
    uint8_t reserved[31];
} nesrom_header;

/* Reads the first 16 bytes of a file of `file_size` bytes. The size tells junk that happens to
 * spell the NES 2.0 identifier from the real thing; give UINT64_MAX where it is unknown, and the
 * identifier is believed. Fields that the generation lacks, or whose bytes hold junk, get the
 * board's usual value and their bit in `assumed`; an archaic header's mapper has four bits.
 * `format` may be NULL. Fails with NESROM_ERROR_TOO_SHORT or NESROM_ERROR_NOT_NES. */
NESROM_API nesrom_status nesrom_header_decode(const uint8_t bytes[NESROM_HEADER_SIZE],
                                              uint64_t file_size, nesrom_header *header,
                                              nesrom_format *format);

/* Writes a clean header as NESROM_FORMAT_NES2 or NESROM_FORMAT_INES (anything else is
 * NESROM_ERROR_ARGUMENT). Fails with NESROM_ERROR_RANGE unless every field would decode to the
 * same value; for iNES, fields marked in `assumed` are neither written nor compared, so change a
 * field with nesrom_header_set(). */
NESROM_API nesrom_status nesrom_header_encode(const nesrom_header *header, nesrom_format format,
                                              uint8_t bytes[NESROM_HEADER_SIZE]);

/* A field's value, or 0 for a field that this release does not know. */
NESROM_API uint64_t nesrom_header_get(const nesrom_header *header, nesrom_field field);

/* States a field, and gives those that are still assumed the usual values of the board that
 * results. To build a header from nothing, start with all bits of `assumed` set. Fails with
 * NESROM_ERROR_RANGE for a value that NES 2.0 cannot hold, and with NESROM_ERROR_ARGUMENT for a
 * field that this release does not know. */
NESROM_API nesrom_status nesrom_header_set(nesrom_header *header, nesrom_field field,
                                           uint64_t value);

/* A field's name, such as "prg_rom". NULL past the last field, which ends an enumeration. */
NESROM_API const char *nesrom_field_name(nesrom_field field);

/* Words for one value of mirroring, console, timing, vs_ppu, vs_hardware or expansion, such as
 * "Zapper ($4017)". NULL for a reserved value and for the other fields. */
NESROM_API const char *nesrom_field_label(nesrom_field field, uint64_t value);

#ifdef __cplusplus
}
#endif
#endif
