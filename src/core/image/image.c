#include "core/image/image.h"

#include "core/header/codec.h"
#include "core/image/title.h"

#include <string.h>

static const struct {
    const char *name, *label;
} areas[NR_AREA_COUNT] = {
    {"trainer", "Trainer"}, {"prg", "PRG-ROM"},        {"chr", "CHR-ROM"},
    {"misc", "Misc. ROM"},  {"tail", "Trailing data"}, {"title", "Title"},
};

nr_view nr_image_area(const nesrom_image *image, nr_area area) {
    const nr_view *views[] = {&image->trainer, &image->prg,  &image->chr,
                              &image->misc,    &image->tail, &image->title};
    return *views[area];
}

const char *nr_area_name(nr_area area) {
    return areas[area].name;
}

const char *nr_area_label(nr_area area) {
    return areas[area].label;
}

void nr_image_cut(nesrom_image *image, nr_view body) {
    const nesrom_header *header = &image->header;
    uint64_t declared = nr_declared_size(header), present = body.size + NESROM_HEADER_SIZE;
    image->missing = declared == UINT64_MAX ? UINT64_MAX
                     : declared > present   ? declared - present
                                            : 0;
    image->trainer = nr_take(&body, header->trainer ? NESROM_TRAINER_SIZE : 0);
    image->prg = nr_take(&body, header->prg_rom);
    image->chr = nr_take(&body, header->chr_rom);

    /* The misc ROM is the rest of the file, but on the PlayChoice-10 its size is known. */
    size_t misc = header->misc_roms ? body.size : 0;
    if (header->console == NESROM_CONSOLE_PLAYCHOICE && misc >= NR_INST_ROM_SIZE)
        misc = nr_playchoice_size(misc);
    image->misc = nr_take(&body, misc);
    image->title = body.size ? nr_title_find(body) : body;
    image->tail = nr_slice(body, 0, body.size - image->title.size);
}

void nr_image_read(nesrom_image *image, const uint8_t *header_bytes, nr_view body) {
    uint64_t size = (uint64_t)body.size + NESROM_HEADER_SIZE;
    nr_generation generation = nr_detect(header_bytes, size);
    image->format = generation.format;
    image->other_mapper = generation.other_mapper;
    memcpy(image->header_bytes, header_bytes, NESROM_HEADER_SIZE);
    memset(image->reserved, 0, sizeof image->reserved);
    nr_decode(header_bytes, generation.format, size, &image->header);
    nr_image_cut(image, body);
}

nesrom_status nesrom_image_parse(const void *data, size_t size, nesrom_image *image) {
    if (size < NESROM_HEADER_SIZE)
        return NESROM_ERROR_TOO_SHORT;
    if (memcmp(data, NR_MAGIC, 4) != 0)
        return NESROM_ERROR_NOT_NES;
    nr_image_read(image, data, nr_skip((nr_view){data, size}, NESROM_HEADER_SIZE));
    return NESROM_OK;
}

bool nr_starts_like_program(nr_view prg) {
    if (prg.size < NR_KIB(1))
        return false;
    size_t reset = (size_t)nr_le(prg.data + prg.size - 4, 2);
    size_t from_end = (0xFFFF - reset) % NR_MIN(prg.size, NR_KIB(32)) + 1;
    if (reset < 0x8000 || from_end < 8)
        return false;
    const uint8_t *code = prg.data + prg.size - from_end;
    /* SEI or CLD, then the other, a load or a jump; or LDA # and STA. */
    static const uint8_t second[] = {0x78, 0xD8, 0xA9, 0xA2, 0xA0, 0xAD, 0x4C, 0xEE};
    return ((code[0] == 0x78 || code[0] == 0xD8) && code[1] != code[0] &&
            memchr(second, code[1], sizeof second)) ||
           (code[0] == 0xA9 && code[2] == 0x8D);
}
