/* PasoFami: NAME.PRG, and perhaps NAME.CHR, NAME.700 (the trainer) and NAME.PRM (settings). */
#include "core/formats/container.h"

#include <string.h>

enum { TRAINER, PRG, CHR, PRM, PARTS };
enum { PRM_MIRRORING = 0, PRM_BOARD = 1, PRM_BATTERY = 14, PRM_BANKED = 17, PRM_SIZE = 71 };

static const char *const extensions[PARTS] = {".700", ".PRG", ".CHR", ".PRM"};

static int part_named(const nr_input *input) {
    for (int part = 0; input->name && part < PARTS; part++)
        if (nr_ends_with(input->name, extensions[part]))
            return part;
    return -1;
}

bool nr_may_have_siblings(const char *name) {
    return part_named(&(nr_input){.name = name}) >= 0;
}

static bool is_disk(const nr_input *input) {
    return input->name && (nr_ends_with(input->name, ".DKA") || nr_ends_with(input->name, ".DKB"));
}

static bool find(const nr_input *input, int part, nr_view *bytes) {
    *bytes = part == part_named(input) ? input->bytes : (nr_view){0};
    return part == part_named(input) ||
           (input->sibling && input->sibling(input->context, extensions[part], bytes));
}

/* A .chr file on its own is just tiles. In a folder, so is any .prg on its own just a file. */
static bool detect(const nr_input *input) {
    nr_view other;
    int part = part_named(input);
    if (part < 0)
        return is_disk(input);
    if (part == PRG)
        return !input->unasked || find(input, CHR, &other) || find(input, PRM, &other);
    return part != CHR || input->unasked || find(input, PRG, &other);
}

static nr_open_result read_settings(nr_cart *cart, nr_view prm, nr_error *error) {
    const uint8_t *b = prm.data;
    if (prm.size <= PRM_BANKED)
        return nr_broken(error, prm.size,
                         "its .PRM file ends at offset %zu, of %d bytes; move that file away, and "
                         "state the mapper",
                         prm.size, PRM_SIZE);
    NR_STATE(cart, MAPPER,
             b[PRM_BANKED] != 'M'  ? 0
             : b[PRM_BOARD] == 'T' ? 2
             : b[PRM_BOARD] == 'N' ? 4
                                   : 0);
    NR_STATE(cart, BATTERY, b[PRM_BATTERY] == 'E');
    if (b[PRM_MIRRORING] == 'H' || b[PRM_MIRRORING] == 'V')
        NR_STATE(cart, MIRRORING, b[PRM_MIRRORING] == 'V');
    return NR_OPENED;
}

static nr_open_result read_pasofami(nr_cart *cart, const nr_input *input, nr_error *error) {
    nr_view parts[PARTS];
    bool found[PARTS];
    if (is_disk(input))
        return nr_not_a_cart(error, "disk",
                             "this is a PasoFami copy of a Famicom Disk System disk, "
                             "which has no cartridge image; use a tool for FDS disks");
    /* In a folder, the .PRG stands for its set. */
    if (input->unasked && part_named(input) != PRG)
        return nr_not_a_cart(error, "part",
                             "it is named like a part of a PasoFami set, and such a set is read "
                             "through its .PRG file");
    for (int part = 0; part < PARTS; part++)
        found[part] = find(input, part, &parts[part]);
    if (!found[PRG] || !parts[PRG].size || (input->unasked && parts[PRG].size % NR_KIB(8)))
        return nr_not_a_cart(error, "part",
                             "it belongs to a PasoFami set, but there is no .PRG file of "
                             "the same name; put that beside it");
    if (found[TRAINER] && parts[TRAINER].size != NESROM_TRAINER_SIZE)
        return nr_broken(
            error, parts[TRAINER].size,
            "its .700 trainer ends at offset %zu, not 512; replace that file or move it away",
            parts[TRAINER].size);
    if (parts[PRG].size + parts[CHR].size > NR_SIZE_LIMIT)
        return nr_unreadable(error, TOO_LARGE, NULL,
                             "the set is larger than the limit of " NR_SIZE_LIMIT_TEXT);
    for (int part = TRAINER; part <= CHR; part++)
        nr_buffer_add(&cart->owned, parts[part]);
    cart->body = nr_buffer_view(&cart->owned);
    nr_cart_state(cart, NESROM_FIELD_TRAINER, found[TRAINER], "file size");
    nr_cart_state(cart, NESROM_FIELD_PRG_ROM, parts[PRG].size, "file size");
    nr_cart_state(cart, NESROM_FIELD_CHR_ROM, parts[CHR].size, "file size");
    if (found[PRM])
        return read_settings(cart, parts[PRM], error);
    if (parts[PRG].size > NR_KIB(32) || parts[CHR].size > NR_KIB(8))
        nr_needs_mapper(
            cart, "the PasoFami set has no .PRM file to name its board, and is too large for NROM");
    return NR_OPENED;
}

static bool write_pasofami(const nesrom_image *image, const nr_hashes *hashes, nr_files *files,
                           nr_error *error) {
    (void)hashes, (void)error;
    const nesrom_header *header = &image->header;
    uint8_t prm[PRM_SIZE + 1] =
        "          SLR   S          X022A\r\n1234567890123456789012345678901234\r\n\x1A";
    prm[PRM_MIRRORING] = header->mirroring ? 'V' : 'H';
    prm[PRM_BATTERY] = header->battery ? 'E' : ' ';
    if (header->mapper == 2 || header->mapper == 4) {
        prm[PRM_BOARD] = header->mapper == 2 ? 'T' : 'N';
        prm[2] = 'T';
        prm[4] = header->mapper == 2 ? 'C' : 'N';
        prm[PRM_BANKED] = 'M';
    }
    nr_buffer_add(nr_files_add(files, extensions[PRG]), image->prg);
    if (image->chr.size)
        nr_buffer_add(nr_files_add(files, extensions[CHR]), image->chr);
    if (image->trainer.size)
        nr_buffer_add(nr_files_add(files, extensions[TRAINER]), image->trainer);
    nr_buffer_add(nr_files_add(files, extensions[PRM]), (nr_view){prm, PRM_SIZE});
    return true;
}

const nr_container nr_pasofami = {"pasofami", "PasoFami",    ".PRG",
                                  detect,     read_pasofami, .write = write_pasofami};
