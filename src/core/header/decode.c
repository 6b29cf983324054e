#include "core/boards/boards.h"
#include "core/header/codec.h"
#include "core/header/trailers.h"

#include <string.h>

#define BITS(field, spans) nr_bits_get(bytes, NESROM_FIELD_##field, spans)

uint64_t nr_declared_size(const nesrom_header *header) {
    uint64_t front = NESROM_HEADER_SIZE + (header->trainer ? NESROM_TRAINER_SIZE : 0);
    return nr_add_saturating(nr_add_saturating(front, header->prg_rom), header->chr_rom);
}

static void decode_nes2(const uint8_t *bytes, nesrom_header *header) {
    header->mapper = BITS(MAPPER, 3);
    header->submapper = BITS(SUBMAPPER, 1);
    header->prg_rom = nr_rom_size(BITS(PRG_ROM, 2), NR_PRG_UNIT);
    header->chr_rom = nr_rom_size(BITS(CHR_ROM, 2), NR_CHR_UNIT);
    header->prg_ram = nr_ram_size(BITS(PRG_RAM, 1));
    header->prg_nvram = nr_ram_size(BITS(PRG_NVRAM, 1));
    header->chr_ram = nr_ram_size(BITS(CHR_RAM, 1));
    header->chr_nvram = nr_ram_size(BITS(CHR_NVRAM, 1));
    header->timing = BITS(TIMING, 1);
    header->misc_roms = BITS(MISC_ROMS, 1);
    header->expansion = BITS(EXPANSION, 1);
    header->console = BITS(CONSOLE, 1);
    if (header->console == NESROM_CONSOLE_VS) {
        header->vs_ppu = BITS(VS_PPU, 1);
        header->vs_hardware = BITS(VS_HARDWARE, 1);
    } else if (header->console == NR_EXTENDED_CONSOLE) {
        header->console = bytes[13] & 15;
    }
}

/* A PRG count of 0 is 256 banks to most emulators, but was also written for the 8 KiB that iNES
 * cannot state. The file's size tells which. */
static uint64_t size_of_zero_prg(const nesrom_header *header, uint64_t file_size) {
    uint64_t others = nr_declared_size(header);
    uint64_t room = file_size > others ? file_size - others : 0;
    if (nr_is_title_size(room % NR_KIB(1)))
        room -= room % NR_KIB(1);
    if (room >= NR_MIB(4))
        return NR_MIB(4);
    return room % NR_PRG_UNIT == 0 || (nr_is_power_of_two(room) && room >= NR_KIB(1)) ? room : 0;
}

static void decode_ines_extensions(const uint8_t *bytes, nesrom_header *header) {
    unsigned unofficial = bytes[10] & ~NR_INES10_KNOWN ? 0 : bytes[10];
    unsigned tv = unofficial & NR_INES10_TV;
    if (bytes[8] || (unofficial & NR_INES10_NO_RAM && !header->battery)) {
        *(header->battery ? &header->prg_nvram : &header->prg_ram) =
            (uint64_t)bytes[8] * NR_INES_RAM_UNIT;
        header->assumed &= ~NR_PRG_RAM_FIELDS;
    }
    if (bytes[9] & NR_INES9_PAL || tv) {
        header->timing = tv & 1 ? NESROM_TIMING_MULTI : NESROM_TIMING_PAL;
        header->assumed &= ~NR_BIT(TIMING);
    }
    if (unofficial & NR_INES10_CONFLICTS && nr_board_has(header->mapper, NR_BOARD_CONFLICTS)) {
        header->submapper = 2;
        header->assumed &= ~NR_BIT(SUBMAPPER);
    }
}

static void decode_ines(const uint8_t *bytes, nesrom_format format, uint64_t file_size,
                        nesrom_header *header) {
    header->assumed = NR_ALL_FIELDS & ~NR_BASIC_FIELDS;
    header->mapper = BITS(MAPPER, 1);
    header->prg_rom = (uint64_t)BITS(PRG_ROM, 1) * NR_PRG_UNIT;
    header->chr_rom = (uint64_t)BITS(CHR_ROM, 1) * NR_CHR_UNIT;
    if (header->prg_rom == 0) {
        header->prg_rom = size_of_zero_prg(header, file_size);
        header->assumed |= NR_BIT(PRG_ROM);
    }
    if (format != NESROM_FORMAT_ARCHAIC) {
        header->mapper = BITS(MAPPER, 2);
        /* Two flags rather than a number; of both at once, Vs. is the one that matters. */
        header->console = bytes[7] & 1 ? NESROM_CONSOLE_VS : BITS(CONSOLE, 1);
        header->assumed &= ~NR_BIT(CONSOLE);
    }
    if (format == NESROM_FORMAT_INES)
        decode_ines_extensions(bytes, header);
    nr_board_assume(header);

    uint64_t declared = nr_declared_size(header);
    if (header->console == NESROM_CONSOLE_PLAYCHOICE && file_size > declared)
        header->misc_roms = nr_playchoice_chips(nr_playchoice_size(file_size - declared));
}

void nr_decode(const uint8_t *bytes, nesrom_format format, uint64_t file_size,
               nesrom_header *header) {
    *header = (nesrom_header){
        .mirroring = BITS(MIRRORING, 1),
        .alt_nametables = BITS(ALT_NAMETABLES, 1),
        .battery = BITS(BATTERY, 1),
        .trainer = BITS(TRAINER, 1),
    };
    if (format == NESROM_FORMAT_NES2)
        decode_nes2(bytes, header);
    else
        decode_ines(bytes, format, file_size, header);
}

nesrom_status nesrom_header_decode(const uint8_t bytes[NESROM_HEADER_SIZE], uint64_t file_size,
                                   nesrom_header *header, nesrom_format *format) {
    if (file_size < NESROM_HEADER_SIZE)
        return NESROM_ERROR_TOO_SHORT;
    if (memcmp(bytes, NR_MAGIC, 4) != 0)
        return NESROM_ERROR_NOT_NES;
    nesrom_format detected = nr_detect(bytes, file_size).format;
    nr_decode(bytes, detected, file_size, header);
    if (format)
        *format = detected;
    return NESROM_OK;
}
