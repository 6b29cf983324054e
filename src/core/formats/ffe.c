/* Front Fareast's Magic Card copiers: a 512-byte header, perhaps a trainer, PRG, CHR. */
#include "core/formats/container.h"
#include "core/header/codec.h"

#include <string.h>

#define HEADER_SIZE 512
#define SUPER_MARK 0xAA

enum {
    FLAG_FFE = 0x80,
    FLAG_TRAINER = 0x40,
    FLAG_PRG_256 = 0x20,
    FLAG_CHR_256 = 0x10,
    FLAG_HORIZONTAL = 0x10
};
enum { MAGIC_CARD = 6, MAGIC_CARD_4M = 12, SUPER_MAGIC_CARD = 17 };

/* The banking modes, which are mapper 6's submappers, and the board that each imitates. */
static const struct {
    uint16_t prg_kib, chr_kib, imitates;
} modes[] = {{128, 0, 2},   {256, 0, 94}, {256, 0, 2}, {256, 0, 97},
             {128, 32, 66}, {32, 32, 3},  {32, 16, 3}, {32, 8, 0}};

/* The trainer's address by mapper 17's submapper. */
static const uint8_t trainer_pages[] = {0x70, 0x5D, 0x5E, 0x5F};

/* Not every dump has the signature. Without it, the size must fit and the header be empty. */
static bool detect(const nr_input *input) {
    const uint8_t *b = input->bytes.data;
    size_t size = input->bytes.size, extra = size % NR_KIB(8);
    if (size > 10 && b[8] == 0xAA && b[9] == 0xBB && nr_is_uniform(nr_slice(input->bytes, 32, 256)))
        return true;
    return size > NR_KIB(8) && nr_is_copier_header(input->bytes) && b[0] & FLAG_FFE &&
           extra == (b[0] & FLAG_TRAINER ? 2U : 1U) * HEADER_SIZE;
}

static void state_board(nr_cart *cart, unsigned mapper, unsigned submapper, unsigned prg_kib,
                        unsigned chr_kib) {
    NR_STATE(cart, MAPPER, mapper);
    NR_STATE(cart, SUBMAPPER, submapper);
    NR_STATE(cart, PRG_ROM, NR_KIB(prg_kib));
    NR_STATE(cart, CHR_ROM, NR_KIB(chr_kib));
}

static nr_open_result read_ffe(nr_cart *cart, const nr_input *input, nr_error *error) {
    const uint8_t *b = input->bytes.data;
    if (input->bytes.size <= HEADER_SIZE)
        return nr_broken(error, input->bytes.size,
                         "the file ends at offset %zu, with no ROM behind the 512-byte FFE header; "
                         "look for a whole copy",
                         input->bytes.size);
    if (b[8] == 0xAA && b[9] == 0xBB && b[10] != 0)
        return nr_not_a_cart(
            error, "copier-file",
            "this is a copier file of type %u (offset 10), such as a save state, and no NES game",
            b[10]);
    cart->body = nr_skip(input->bytes, HEADER_SIZE);
    const uint8_t *page = memchr(trainer_pages, b[2], sizeof trainer_pages);
    if (b[7] == SUPER_MARK)
        state_board(cart, SUPER_MAGIC_CARD, page ? (unsigned)(page - trainer_pages) : 0, b[3] * 8U,
                    b[4] * 8U);
    else if (b[0] & (FLAG_PRG_256 | FLAG_CHR_256))
        state_board(cart, MAGIC_CARD_4M, 1, b[0] & FLAG_PRG_256 ? 256 : 128,
                    b[0] & FLAG_CHR_256 ? 256 : 128);
    else
        state_board(cart, MAGIC_CARD, b[1] >> 5, modes[b[1] >> 5].prg_kib,
                    modes[b[1] >> 5].chr_kib);
    NR_STATE(cart, TRAINER,
             b[0] & FLAG_TRAINER || cart->body.size % NR_KIB(8) == NESROM_TRAINER_SIZE);
    NR_STATE(cart, MIRRORING, !(b[1] & FLAG_HORIZONTAL));
    NR_STATE(cart, ALT_NAMETABLES, false);
    NR_STATE(cart, BATTERY, false);

    const nesrom_header *header = &cart->image.header;
    if (!header->prg_rom || nr_declared_size(header) - NESROM_HEADER_SIZE > cart->body.size) {
        nr_require_whole(cart, HEADER_SIZE, &cart->needs);
        cart->needs.code = NESROM_ERROR_FIELDS_UNKNOWN;
        nr_error_suggest(&cart->needs, NR_RETRY_GIVEN("prg_rom mapper", "if the header is wrong"));
        cart->unknown = NR_ROM_FIELDS;
    }
    return NR_OPENED;
}

/* The smallest mode that imitates the board, which mirrors a smaller ROM. */
static void fit(nesrom_header *header) {
    int best = -1;
    unsigned mapper = header->mapper == 8 ? 66 : header->mapper;
    for (int mode = 0; mode < (int)NR_COUNT(modes); mode++) {
        size_t prg = NR_KIB(modes[mode].prg_kib), chr = NR_KIB(modes[mode].chr_kib);
        bool holds = header->prg_rom && prg % header->prg_rom == 0 &&
                     (chr ? header->chr_rom && chr % header->chr_rom == 0 : !header->chr_rom);
        if (holds && modes[mode].imitates == mapper &&
            (best < 0 || modes[mode].chr_kib < modes[best].chr_kib))
            best = mode;
    }
    if (best < 0)
        return;
    header->mapper = MAGIC_CARD;
    header->submapper = best;
    header->prg_rom = NR_KIB(modes[best].prg_kib);
    header->chr_rom = NR_KIB(modes[best].chr_kib);
}

int nr_ffe_imitated(const nesrom_header *header) {
    /* Mode 1 is what iNES means by mapper 6, and mode 3 is only like its board. */
    bool plain = header->mapper == MAGIC_CARD && !header->trainer &&
                 header->submapper < NR_COUNT(modes) && header->submapper != 1 &&
                 header->submapper != 3;
    return plain ? modes[header->submapper].imitates : -1;
}

static bool is_4m_size(uint64_t size) {
    return size == NR_KIB(128) || size == NR_KIB(256);
}

static bool write_ffe(const nesrom_image *image, const nr_hashes *hashes, nr_files *files,
                      nr_error *error) {
    (void)hashes;
    const nesrom_header *h = &image->header;
    uint8_t b[HEADER_SIZE] = {FLAG_FFE | (h->trainer ? FLAG_TRAINER : 0),
                              h->mirroring ? 0 : FLAG_HORIZONTAL, [8] = 0xAA, 0xBB};
    bool prg_256 = h->prg_rom == NR_KIB(256), chr_256 = h->chr_rom == NR_KIB(256);
    if (h->mapper == MAGIC_CARD && h->submapper < NR_COUNT(modes) &&
        h->prg_rom == NR_KIB(modes[h->submapper].prg_kib) &&
        h->chr_rom == NR_KIB(modes[h->submapper].chr_kib)) {
        b[1] |= h->submapper << 5;
    } else if (h->mapper == MAGIC_CARD_4M && is_4m_size(h->prg_rom) && is_4m_size(h->chr_rom) &&
               (prg_256 || chr_256)) {
        b[0] |= (prg_256 ? FLAG_PRG_256 : 0) | (chr_256 ? FLAG_CHR_256 : 0);
    } else if ((h->prg_rom | h->chr_rom) % NR_KIB(8) == 0 &&
               NR_MAX(h->prg_rom, h->chr_rom) <= 255 * NR_KIB(8)) {
        b[2] = trainer_pages[h->mapper == SUPER_MAGIC_CARD ? h->submapper & 3 : 0];
        b[3] = h->prg_rom / NR_KIB(8);
        b[4] = h->chr_rom / NR_KIB(8);
        b[5] = b[3] - 1;
        b[7] = SUPER_MARK;
    } else {
        return nr_fail(error, RANGE,
                       "FFE holds only whole 8 KiB banks, and fewer than 2 MiB of each ROM; "
                       "use another format");
    }
    nr_buffer *file = nr_files_add(files, nr_ffe.extension);
    nr_buffer_add(file, (nr_view){b, sizeof b});
    for (nr_area area = NR_AREA_TRAINER; area <= NR_AREA_CHR; area++)
        nr_buffer_add(file, nr_image_area(image, area));
    return true;
}

const nr_container nr_ffe = {"ffe", "FFE", ".ffe", detect, read_ffe, fit, write_ffe, false};
