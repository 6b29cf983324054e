#include "core/patch/search.h"

#include "core/header/codec.h"

#include <string.h>

/* A SHA-1 cannot be combined, so each try costs a pass over the body. */
#define SHA1_BUDGET (UINT64_C(1) << 31)

typedef struct search {
    const nr_wanted *wanted;
    const nr_hashes *hashes;
    nr_variant *variant; /* the one being tried */
    uint32_t body_crc32;
    uint64_t hashed;
} search;

/* What old tools left in bytes 7-15, by the byte that it starts at. */
static const struct {
    unsigned start;
    const char *text;
} junk[] = {{7, "DiskDude!"}, {7, "demiforce"}, {7, "DisNi0330"},
            {7, "aster"},     {10, "Ni0330"},   {10, "Ni03"}};

/* Boards that went under another's number until they got their own. */
static const uint8_t old_numbers[][2] = {
    {206, 4},  {118, 4},  {119, 4},  {155, 1},  {185, 3},  {71, 2},   {94, 2},  {180, 2},
    {152, 70}, {210, 19}, {159, 16}, {153, 16}, {157, 16}, {140, 66}, {48, 33}, {207, 80}};

bool nr_wanted_parse(nr_wanted *wanted, const char *text, nr_error *error) {
    uint8_t crc32[4];
    const char *hex = text + (nr_starts_with(nr_view_of(text), "0x") ? 2 : text[0] == '$');
    *wanted = (nr_wanted){0};
    wanted->by_sha1 = nr_parse_hex(hex, wanted->sha1, NR_SHA1_SIZE);
    if (!wanted->by_sha1 && !nr_parse_hex(hex, crc32, sizeof crc32))
        return nr_fail_about(error, ARGUMENT, "expect",
                             "'%s' is no CRC-32 (8 hexadecimal digits) or SHA-1 (40); give one of "
                             "those for the unpatched game",
                             text);
    for (size_t i = 0; !wanted->by_sha1 && i < sizeof crc32; i++)
        wanted->crc32 = wanted->crc32 << 8 | crc32[i];
    return true;
}

static bool is_wanted(search *s, const uint8_t *header, const char *description) {
    nr_variant *v = s->variant;
    nr_view head = {header, header ? NESROM_HEADER_SIZE : 0};
    uint8_t sha1[NR_SHA1_SIZE];
    if (s->wanted->size && s->wanted->size != head.size + v->body.size)
        return false;
    if (s->wanted->by_sha1) {
        if ((s->hashed += v->body.size) > SHA1_BUDGET)
            return false;
        nr_sha1(s->hashes, head, v->body, sha1);
    }
    if (s->wanted->by_sha1 ? memcmp(sha1, s->wanted->sha1, sizeof sha1) != 0
                           : nr_crc32_combine(nr_crc32(s->hashes, 0, head), s->body_crc32,
                                              v->body.size) != s->wanted->crc32)
        return false;
    v->header_size = head.size;
    if (header)
        memcpy(v->header, header, head.size);
    v->description = nr_wordf("%s", description);
    return true;
}

/* The header as it is, then with each other setting of the nametable and battery bits. */
static bool try_bits(search *s, const uint8_t *header, const char *description) {
    static const uint8_t flips[] = {0, 1, 2, 3, 8, 9, 10, 11};
    uint8_t bytes[NESROM_HEADER_SIZE];
    memcpy(bytes, header, sizeof bytes);
    for (size_t i = 0; i < NR_COUNT(flips); i++) {
        bytes[6] = header[6] ^ flips[i];
        if (is_wanted(s, bytes,
                      i ? nr_wordf("%s, with other nametable or battery bits", description).s
                        : description))
            return true;
    }
    return false;
}

static bool try_ines(search *s, const nesrom_header *header, const char *description) {
    uint8_t plain[NESROM_HEADER_SIZE], bytes[NESROM_HEADER_SIZE];
    nr_store_new(plain, NESROM_FORMAT_INES, header,
                 NR_BASIC_FIELDS | (header->console < NR_EXTENDED_CONSOLE ? NR_BIT(CONSOLE) : 0));
    for (unsigned extras = 0; extras < 4; extras++) {
        memcpy(bytes, plain, sizeof bytes);
        bytes[8] = extras >> 1;
        bytes[9] = extras & NR_INES9_PAL;
        if (try_bits(s, bytes, description))
            return true;
    }
    for (size_t i = 0; i < NR_COUNT(junk); i++) {
        memcpy(bytes, plain, sizeof bytes);
        memcpy(bytes + junk[i].start, junk[i].text, strlen(junk[i].text));
        if (try_bits(s, bytes, nr_wordf("%s with \"%s\"", description, junk[i].text).s))
            return true;
    }
    return false;
}

/* NES 2.0 sets differ in the fields that iNES lacks: each is as here, or has a usual value. */
static bool try_nes2(search *s, const nesrom_header *header) {
    uint8_t own[NESROM_HEADER_SIZE], bytes[NESROM_HEADER_SIZE];
    nr_store_new(own, NESROM_FORMAT_NES2, header, NR_ALL_FIELDS);
    const uint8_t rams[] = {own[10], 0x00, 0x07, 0x70}, timings[] = {own[12], 0, 1, 2},
                  devices[] = {own[15], 0, 1};
    const uint8_t submappers[] = {own[8], own[8] & 15, own[8] | 0x20};
    for (unsigned n = 0; n < 4 * 4 * 3 * 3; n++) {
        const unsigned ram = n % 4, timing = n / 4 % 4, device = n / 16 % 3, submapper = n / 48;
        memcpy(bytes, own, sizeof bytes);
        bytes[10] = rams[ram], bytes[12] = timings[timing], bytes[15] = devices[device],
        bytes[8] = submappers[submapper];
        bool repeats = (ram && bytes[10] == own[10]) || (timing && bytes[12] == own[12]) ||
                       (device && bytes[15] == own[15]) || (submapper && bytes[8] == own[8]);
        if (!repeats && try_bits(s, bytes, "a NES 2.0 header"))
            return true;
    }
    return false;
}

static bool try_board(search *s, nesrom_header header) {
    if (try_ines(s, &header, "an iNES header") || try_nes2(s, &header))
        return true;
    for (size_t i = 0; i < NR_COUNT(old_numbers); i++) {
        if (header.mapper == old_numbers[i][0]) {
            header.mapper = old_numbers[i][1];
            return try_ines(s, &header, "an iNES header of the old mapper number");
        }
    }
    return false;
}

/* For a dump that nothing is known of: two chips of usual sizes, on any iNES board. */
static bool try_any_board(search *s) {
    size_t size = s->variant->body.size;
    uint8_t bytes[NESROM_HEADER_SIZE];
    for (size_t prg = NR_PRG_UNIT; prg <= NR_MIN(size, NR_MIB(2)); prg *= 2) {
        for (uint16_t mapper = 0; mapper < 256 && (prg == size || nr_is_power_of_two(size - prg));
             mapper++) {
            nr_store_new(bytes, NESROM_FORMAT_INES,
                         &(nesrom_header){.prg_rom = prg, .chr_rom = size - prg, .mapper = mapper},
                         NR_BASIC_FIELDS);
            if (try_bits(s, bytes, "an iNES header"))
                return true;
        }
    }
    return false;
}

static bool try_body(search *s, const nr_cart *cart, nr_view body, const nesrom_header *header) {
    const nr_match *match = &cart->match;
    uint8_t bytes[NESROM_HEADER_SIZE];
    s->variant->body = body;
    s->body_crc32 = nr_crc32(s->hashes, 0, body);
    if ((nr_is_nes(cart->format) && is_wanted(s, cart->image.header_bytes, "this file's header")) ||
        is_wanted(s, NULL, "no header"))
        return true;
    if (cart->unknown)
        return try_any_board(s);
    nesrom_header known = *header;
    nr_header_copy(&known, &match->header, match->known & ~NR_BIT(TRAINER));
    nr_store_new(bytes, NESROM_FORMAT_NES2, &known, NR_ALL_FIELDS);
    return (match->known &&
            is_wanted(s, bytes, nr_wordf("the header of %s", match->source->label.s).s)) ||
           (nr_is_nes(cart->format) &&
            try_bits(s, cart->image.header_bytes, "this file's header")) ||
           try_board(s, *header) || (nr_header_difference(&known, header) && try_board(s, known));
}

bool nr_find_variant(const nr_cart *cart, const nr_wanted *wanted, nr_variant *found) {
    search s = {wanted, cart->hashes, .variant = found};
    const nesrom_image *image = &cart->image;
    nesrom_header bare = image->header;
    nr_view rom = nr_slice(cart->body, 0, cart->body.size - image->tail.size - image->title.size);
    if (try_body(&s, cart, cart->body, &bare))
        return true;
    if (cart->unknown)
        return false;
    if (rom.size < cart->body.size && try_body(&s, cart, rom, &bare))
        return true;
    bare.trainer = false;
    return image->trainer.size && try_body(&s, cart, nr_skip(rom, image->trainer.size), &bare);
}
