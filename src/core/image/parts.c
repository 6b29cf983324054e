#include "core/image/parts.h"

static unsigned add(nr_part *parts, unsigned count, nr_part part) {
    part.declared = NR_MAX(part.declared, part.bytes.size);
    if (part.declared)
        parts[count++] = part;
    return count;
}

static unsigned add_area(nr_part *parts, unsigned count, const nesrom_image *image, nr_area area,
                         uint64_t declared) {
    return add(parts, count,
               (nr_part){nr_area_name(area), nr_area_label(area), nr_image_area(image, area),
                         declared, area});
}

unsigned nr_list_parts(const nesrom_image *image, nr_part parts[NR_MAX_PARTS]) {
    const nesrom_header *header = &image->header;
    nesrom_vs_unit first, second;
    bool dual = !image->missing && nesrom_image_vs_unit(image, 1, &second) &&
                nesrom_image_vs_unit(image, 0, &first);
    unsigned count =
        add_area(parts, 0, image, NR_AREA_TRAINER, header->trainer ? NESROM_TRAINER_SIZE : 0);
    if (dual) {
        count =
            add(parts, count, (nr_part){"prg-unit1", "PRG-ROM, unit 1", first.prg, 0, NR_AREA_PRG});
        count = add(parts, count,
                    (nr_part){"prg-unit2", "PRG-ROM, unit 2", nr_skip(image->prg, first.prg.size),
                              0, NR_AREA_PRG});
    } else {
        count = add_area(parts, count, image, NR_AREA_PRG, header->prg_rom);
    }
    if (dual && first.chr.data != second.chr.data) {
        count =
            add(parts, count, (nr_part){"chr-unit1", "CHR-ROM, unit 1", first.chr, 0, NR_AREA_CHR});
        count = add(parts, count,
                    (nr_part){"chr-unit2", "CHR-ROM, unit 2", nr_skip(image->chr, first.chr.size),
                              0, NR_AREA_CHR});
    } else {
        count = add_area(parts, count, image, NR_AREA_CHR, header->chr_rom);
    }
    if (header->console == NESROM_CONSOLE_PLAYCHOICE && image->misc.size >= NR_INST_ROM_SIZE) {
        nr_view rest = image->misc;
        count = add(
            parts, count,
            (nr_part){"inst-rom", "INST-ROM", nr_take(&rest, NR_INST_ROM_SIZE), 0, NR_AREA_MISC});
        count =
            add(parts, count,
                (nr_part){"prom-data", "PROM data", nr_take(&rest, NR_PROM_SIZE), 0, NR_AREA_MISC});
        count =
            add(parts, count, (nr_part){"prom-counter", "PROM CounterOut", rest, 0, NR_AREA_MISC});
    } else {
        count = add_area(parts, count, image, NR_AREA_MISC, 0);
    }
    count = add_area(parts, count, image, NR_AREA_TAIL, 0);
    return add_area(parts, count, image, NR_AREA_TITLE, 0);
}
