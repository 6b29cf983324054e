/* UNIF: a 32-byte header, then chunks of ID, length and payload in any order. */
#include "core/boards/boards.h"
#include "core/formats/container.h"
#include "core/formats/unif_boards.h"

#include <string.h>

#define HEADER_SIZE 32
#define REVISION 7
#define DINF_SIZE 204
#define FROM_NAME "board name"

enum { MIRR_HORIZONTAL, MIRR_VERTICAL, MIRR_A, MIRR_B, MIRR_FOUR, MIRR_MAPPER };
enum { PRG, CHR, PCK, CCK, CHIP_KINDS };

static const char chip_ids[CHIP_KINDS][4] = {"PRG", "CHR", "PCK", "CCK"};
static const char chip_digits[] = "0123456789ABCDEF";
/* The expansion device for each bit of CTRL: pad, Zapper, R.O.B., Arkanoid, Power Pad, Four Score.
 */
static const uint8_t devices[] = {0x01, 0x08, 0x1F, 0x0F, 0x0C, 0x02};

static const nr_remedy take_anyway = {NESROM_CONVERT, NESROM_IGNORE_CHECKSUMS, .to = "nes2",
                                      .purpose = "to take it anyway"};

typedef struct chunks {
    nr_view chip[CHIP_KINDS][16];
    /* `data` is NULL where there is none. */
    nr_view mapr, name, batr, mirr, tvci, ctrl, read, dinf, font;
} chunks;

static bool detect(const nr_input *input) {
    return nr_starts_with(input->bytes, "UNIF") && nr_is_uniform(nr_slice(input->bytes, 5, 3));
}

static nr_view *slot_of(chunks *c, nr_view id) {
    const char *digit = id.data[3] ? strchr(chip_digits, id.data[3]) : NULL;
    for (int kind = 0; digit && kind < CHIP_KINDS; kind++)
        if (nr_starts_with(id, chip_ids[kind]))
            return &c->chip[kind][digit - chip_digits];
    static const char *const ids[] = {"MAPR", "NAME", "BATR", "MIRR", "TVCI",
                                      "CTRL", "READ", "DINF", "FONT"};
    nr_view *const slots[] = {&c->mapr, &c->name, &c->batr, &c->mirr, &c->tvci,
                              &c->ctrl, &c->read, &c->dinf, &c->font};
    for (size_t i = 0; i < NR_COUNT(ids); i++)
        if (nr_starts_with(id, ids[i]))
            return slots[i];
    return NULL;
}

/* An empty DINF usually carries its 204 bytes all the same, unless a chunk follows at once. */
static bool starts_chunk(nr_view rest) {
    if (rest.size < 8 || nr_le(rest.data + 4, 4) > rest.size - 8)
        return false;
    for (int i = 0; i < 4; i++)
        if (rest.data[i] < '0' || rest.data[i] > 'Z')
            return false;
    return true;
}

static nr_open_result list_chunks(nr_view file, chunks *c, nr_error *error) {
    if (file.size < HEADER_SIZE)
        return nr_broken(
            error, file.size,
            "the file ends at offset %zu, inside the UNIF header; look for a whole copy",
            file.size);
    for (nr_view rest = nr_skip(file, HEADER_SIZE); rest.size;) {
        if (rest.data[0] == 0 && nr_starts_with(nr_skip(rest, 1), "DINF"))
            nr_take(&rest, 1);
        size_t offset = file.size - rest.size;
        nr_view head = nr_take(&rest, 8);
        if (head.size < 8)
            return nr_broken(
                error, offset,
                "the file ends inside the head of the chunk at offset %zu; look for a whole copy",
                offset);
        uint64_t length = nr_le(head.data + 4, 4);
        if (!length && nr_starts_with(head, "DINF") && rest.size >= DINF_SIZE &&
            !starts_chunk(rest))
            length = DINF_SIZE;
        if (length > rest.size)
            return nr_broken(
                error, offset,
                "chunk %.4s at offset %zu declares %s, but only %s follow; look for a whole copy",
                (const char *)head.data, offset, nr_size(length).s, nr_size(rest.size).s);
        nr_view payload = nr_take(&rest, length), *slot = slot_of(c, head);
        bool is_text = slot == &c->name || slot == &c->read || slot == &c->dinf;
        if (slot && slot->data && !nr_equal(*slot, payload) && !is_text)
            return nr_broken(error, offset,
                             "chunk %.4s at offset %zu contradicts an earlier one of that name; "
                             "look for a sound copy",
                             (const char *)head.data, offset);
        if (slot)
            *slot = payload;
    }
    return NR_OPENED;
}

static nr_open_result join_chips(nr_cart *cart, const chunks *c, const nr_input *input,
                                 nr_error *error) {
    for (int kind = PRG; kind <= CHR; kind++) {
        size_t start = cart->owned.size;
        for (int index = 0; index < 16; index++) {
            nr_view rom = c->chip[kind][index], crc = c->chip[kind + PCK][index];
            bool lost = !rom.size && crc.size == 4 && nr_le(crc.data, 4);
            if (lost && !input->ignore_checksums)
                return nr_unreadable(
                    error, DAMAGED, NULL,
                    "chunk %s%X is missing, though %s%X gives its CRC-32; look for a whole copy",
                    chip_ids[kind], index, chip_ids[kind + PCK], index);
            if (lost || (!rom.data && index < 15 && c->chip[kind][index + 1].size))
                nr_lines_add(&cart->oddities,
                             "Chunk %s%X is missing, so the game may lack a part of its ROM.",
                             chip_ids[kind], index);
            bool fails =
                rom.size && crc.size == 4 && nr_crc32(input->hashes, 0, rom) != nr_le(crc.data, 4);
            if (fails && !input->ignore_checksums)
                return nr_unreadable(error, DAMAGED, &take_anyway,
                                     "chunk %s%X does not have the CRC-32 that %s%X gives, so it "
                                     "is damaged or was edited",
                                     chip_ids[kind], index, chip_ids[kind + PCK], index);
            if (fails)
                nr_lines_add(&cart->oddities, "Chunk %s%X fails its CRC-32.", chip_ids[kind],
                             index);
            nr_buffer_add(&cart->owned, rom);
        }
        nr_cart_state(cart, kind == PRG ? NESROM_FIELD_PRG_ROM : NESROM_FIELD_CHR_ROM,
                      cart->owned.size - start, NULL);
    }
    cart->body = nr_buffer_view(&cart->owned);
    return cart->image.header.prg_rom || cart->owned.failed
               ? NR_OPENED
               : nr_unreadable(
                     error, DAMAGED, NULL,
                     "it has no chunk PRG0, so there is no program; look for a whole copy");
}

/* NULL where the chunk is absent or has no text. */
static const char *text_of(nr_arena *arena, nr_view chunk) {
    while (chunk.size && chunk.data[0] == ' ')
        chunk = nr_skip(chunk, 1);
    return chunk.size && chunk.data[0] ? nr_copy_text(arena, chunk) : NULL;
}

/* Supervision 16-in-1, HP898F and Konami's Q-Tai */
static bool has_own_layout(unsigned mapper) {
    return mapper == 53 || mapper == 319 || mapper == 547;
}

static void state_board(nr_cart *cart, const nr_unif_board *board) {
    const nesrom_header *header = &cart->image.header;
    nr_cart_state(cart, NESROM_FIELD_MAPPER, (unsigned)board->mapper, FROM_NAME);
    nr_cart_state(cart, NESROM_FIELD_SUBMAPPER, (unsigned)board->submapper, FROM_NAME);
    if (has_own_layout((unsigned)board->mapper))
        cart->loss = "a working game, since this board's ROM lies in another order in UNIF";
    if (board->four_screen)
        nr_cart_state(cart, NESROM_FIELD_ALT_NAMETABLES, true, FROM_NAME);
    if (board->prg_ram > 0 || (board->prg_ram == 0 && !header->battery)) {
        /* Of two 8 KiB chips, the battery backs one. */
        unsigned size = (unsigned)board->prg_ram, saved = !header->battery     ? 0
                                                          : size == NR_KIB(16) ? size / 2
                                                                               : size;
        nr_cart_state(cart, NESROM_FIELD_PRG_RAM, size - saved, FROM_NAME);
        nr_cart_state(cart, NESROM_FIELD_PRG_NVRAM, saved, FROM_NAME);
    }
    bool has_chr_ram = board->chr_ram > 0 && (!header->chr_rom || board->chr_ram_beside_rom);
    if (has_chr_ram && !nr_board_has(header->mapper, NR_BOARD_CHR_SAVE))
        nr_cart_state(cart, NESROM_FIELD_CHR_RAM, (unsigned)board->chr_ram, FROM_NAME);
}

static void state_nametables(nr_cart *cart, unsigned mirr) {
    unsigned mapper = cart->image.header.mapper;
    bool unrom512 = nr_board_has(mapper, NR_BOARD_ALT_UNROM512),
         ciram = nr_board_has(mapper, NR_BOARD_ALT_CIRAM);
    bool one_screen = mirr == MIRR_A || mirr == MIRR_B;
    NR_STATE(cart, MIRRORING,
             mirr == MIRR_VERTICAL || (unrom512 && mirr == MIRR_FOUR) || (ciram && mirr == MIRR_B));
    if (!cart->image.header.alt_nametables)
        NR_STATE(cart, ALT_NAMETABLES,
                 mirr == MIRR_FOUR || (one_screen && (unrom512 || ciram)) ||
                     (unrom512 && mirr == MIRR_MAPPER));
    if (one_screen && !unrom512 && !ciram &&
        !nr_board_has(mapper, NR_BOARD_SWITCHED | NR_BOARD_ONE_SCREEN)) {
        cart->note = "MIRR says one-screen, which NES 2.0 cannot state for this board.";
        cart->loss = "its one-screen nametable";
    }
}

static nr_open_result read_unif(nr_cart *cart, const nr_input *input, nr_error *error) {
    chunks c = {0};
    if (list_chunks(input->bytes, &c, error) != NR_OPENED ||
        join_chips(cart, &c, input, error) != NR_OPENED)
        return NR_BROKEN;
    cart->board = text_of(cart->arena, c.mapr);
    cart->name = text_of(cart->arena, c.name);
    NR_STATE(cart, TRAINER, false);
    NR_STATE(cart, BATTERY, c.batr.data && (!c.batr.size || c.batr.data[0]));
    const nr_unif_board *board = cart->board ? nr_unif_board_named(cart->board) : NULL;
    if (board)
        state_board(cart, nr_unif_board_sized(board, cart->image.header.prg_rom));
    else if (cart->board)
        nr_needs_mapper(cart, "its UNIF board \"%s\" is not known", cart->board);
    else
        nr_needs_mapper(cart, "it has no chunk MAPR to name its board");
    if (c.mirr.size && c.mirr.data[0] <= MIRR_MAPPER)
        state_nametables(cart, c.mirr.data[0]);
    else if (c.mirr.size)
        nr_lines_add(&cart->oddities,
                     "Chunk MIRR holds %u, which has no meaning, so the mirroring is assumed.",
                     c.mirr.data[0]);
    /* The emulator draws the text of CHINA_ER_SAN2 from it. */
    if (c.font.size)
        cart->loss = "the font in its chunk FONT";
    if (c.read.size)
        cart->remarks = c.dinf.size ? "READ and DINF" : "READ";
    else if (c.dinf.size)
        cart->remarks = "DINF";
    if (c.tvci.size && c.tvci.data[0] <= NESROM_TIMING_MULTI)
        NR_STATE(cart, TIMING, c.tvci.data[0]);
    for (unsigned bit = 0; c.ctrl.size && bit < NR_COUNT(devices); bit++)
        if (c.ctrl.data[0] >> bit & 1 && cart->image.header.expansion <= devices[0])
            NR_STATE(cart, EXPANSION, devices[bit]);
    return NR_OPENED;
}

static void put_chunk(nr_buffer *file, const char *id, nr_view payload, bool terminated) {
    nr_buffer_add(file, nr_view_of(id));
    nr_buffer_add_le(file, payload.size + terminated, 4);
    nr_buffer_add(file, payload);
    nr_buffer_fill(file, 0, terminated);
}

static void put_number(nr_buffer *file, const char *id, uint32_t value, unsigned width) {
    nr_buffer_add(file, nr_view_of(id));
    nr_buffer_add_le(file, width, 4);
    nr_buffer_add_le(file, value, width);
}

static bool write_unif(const nesrom_image *image, const nr_hashes *hashes, nr_files *files,
                       nr_error *error) {
    static const uint8_t mirrs[] = {MIRR_HORIZONTAL, MIRR_VERTICAL, MIRR_FOUR,  MIRR_A,
                                    MIRR_B,          MIRR_MAPPER,   MIRR_MAPPER};
    const nesrom_header *header = &image->header;
    const nr_unif_board *board = nr_unif_board_for(header);
    if (!board)
        return nr_fail(error, RANGE, "UNIF has no board name for mapper %u; use NES 2.0",
                       header->mapper);
    nr_buffer *file = nr_files_add(files, nr_unif.extension);
    nr_buffer_add(file, nr_view_of("UNIF"));
    nr_buffer_add_le(file, REVISION, 4);
    nr_buffer_fill(file, 0, HEADER_SIZE - 8);
    put_chunk(file, "MAPR", nr_view_of(nr_wordf("%s%s", board->prefix, board->name).s), true);
    if (image->title.size)
        put_chunk(file, "NAME", nesrom_image_title(image), true);
    put_number(file, "MIRR", mirrs[nesrom_board_nametables(header)], 1);
    if (header->battery)
        put_number(file, "BATR", 1, 1);
    if (!(header->assumed & NR_BIT(TIMING)) && header->timing <= NESROM_TIMING_MULTI)
        put_number(file, "TVCI", header->timing, 1);
    const uint8_t *device = memchr(devices, header->expansion, sizeof devices);
    if (device)
        put_number(file, "CTRL", 1U | 1U << (device - devices), 1);
    for (int kind = PRG; kind <= CHR; kind++) {
        nr_view rom = kind == PRG ? image->prg : image->chr;
        if (rom.size)
            put_chunk(file, kind == PRG ? "PRG0" : "CHR0", rom, false);
        if (rom.size)
            put_number(file, kind == PRG ? "PCK0" : "CCK0", nr_crc32(hashes, 0, rom), 4);
    }
    return true;
}

const nr_container nr_unif = {"unif", "UNIF", ".unf", detect, read_unif, NULL, write_unif, true};
