#include "core/catalog/relatives.h"

#include "core/base/field_sets.h"

#include <string.h>

/* One game has a title for each region. Graphics under more titles are a stock set. */
#define MOST_TITLES 3
/* With fewer changes from one byte to the next, a ROM is padding and a few tiles. */
#define LEAST_CHANGES 256

/* One ROM of the unknown game, and the SHA-1 of each piece of it that has been asked for. */
typedef struct query {
    unsigned rom;
    nr_view bytes;
    const nr_hashes *hashes;
    struct {
        nr_view piece;
        uint8_t sha1[NR_SHA1_SIZE];
    } hashed[8];
    unsigned hashed_count;
} query;

static bool piece_has_sha1(query *q, nr_view piece, const uint8_t *sha1) {
    unsigned i = 0;
    while (i < q->hashed_count &&
           (q->hashed[i].piece.data != piece.data || q->hashed[i].piece.size != piece.size))
        i++;
    if (i == q->hashed_count) {
        if (i == NR_COUNT(q->hashed))
            i--;
        q->hashed_count = i + 1;
        q->hashed[i].piece = piece;
        nr_sha1(q->hashes, (nr_view){0}, piece, q->hashed[i].sha1);
    }
    return memcmp(q->hashed[i].sha1, sha1, NR_SHA1_SIZE) == 0;
}

static bool has_rom_in_chips(query *q, const nr_game *game) {
    uint64_t before = q->rom == NR_CHR ? game->header.prg_rom : 0;
    nr_view rest = q->bytes;
    nr_chip chip;
    for (const char *chips = game->chips; rest.size && nr_take_chip(&chips, &chip);) {
        if (before)
            before -= NR_MIN(before, chip.size);
        else if (chip.size > rest.size || !piece_has_sha1(q, nr_take(&rest, chip.size), chip.sha1))
            return false;
    }
    return !rest.size;
}

static bool has_rom(query *q, const nr_game *game) {
    static const uint8_t absent[NR_SHA1_SIZE];
    const uint8_t *sha1 = game->rom[q->rom].sha1;
    if ((q->rom == NR_PRG ? game->header.prg_rom : game->header.chr_rom) != q->bytes.size)
        return false;
    if (game->chips)
        return has_rom_in_chips(q, game);
    if (memcmp(sha1, absent, sizeof absent) == 0)
        return game->rom[q->rom].crc32 != 0;
    return piece_has_sha1(q, q->bytes, sha1);
}

/* The games of one source that have the ROM. */
typedef struct family {
    nr_game first;
    unsigned members;
    nr_view titles[MOST_TITLES + 1];
    unsigned title_count;
    bool has_several_boards;
} family;

/* A name without its region, revision and other tags. */
static nr_view title_of(const char *name) {
    nr_view title = {(const uint8_t *)name, strcspn(name, "([")};
    while (title.size && title.data[title.size - 1] == ' ')
        title.size--;
    return title;
}

static void add_member(family *f, const nr_game *game) {
    unsigned i = 0;
    while (i < f->title_count && !nr_equal(f->titles[i], title_of(game->name)))
        i++;
    if (i == f->title_count && i < NR_COUNT(f->titles))
        f->titles[f->title_count++] = title_of(game->name);
    if (!f->members++ || !(f->first.known & NR_BIT(MAPPER))) {
        f->first = *game;
    } else if (game->known & NR_BIT(MAPPER)) {
        f->has_several_boards |= game->header.mapper != f->first.header.mapper;
        f->first.known &= game->known & ~nr_header_difference(&f->first.header, &game->header);
        /* The shortest name has the fewest tags, and so is the likeliest original. */
        if (strlen(game->name) < strlen(f->first.name))
            f->first.name = game->name;
    }
}

static family find_family(const nr_source *source, query *q, uint32_t crc32) {
    family f = {0};
    for (uint32_t i = 0; i < source->count; i++) {
        nr_game game;
        if (!source->may_have_rom(source, i, q->rom, q->bytes.size, crc32))
            continue;
        source->game_at(source, i, &game);
        if (has_rom(q, &game))
            add_member(&f, &game);
    }
    return f;
}

static bool is_nearly_blank(nr_view rom) {
    unsigned changes = 0;
    for (size_t i = 1; i < rom.size && changes < LEAST_CHANGES; i++)
        changes += rom.data[i] != rom.data[i - 1];
    return changes < LEAST_CHANGES;
}

/* The first source that knows the ROM decides. */
static bool find_by_rom(query *q, const nr_databases *databases, nr_relative *relative) {
    if (is_nearly_blank(q->bytes))
        return false;
    uint32_t crc32 = nr_crc32(q->hashes, 0, q->bytes);
    NR_EACH_SOURCE (source, databases) {
        family f = find_family(source, q, crc32);
        if (!f.members)
            continue;
        *relative = (nr_relative){f.first.name, source->label.s, q->rom == NR_PRG,
                                  .header = f.first.header, .known = f.first.known};
        return !f.has_several_boards && (q->rom == NR_PRG || f.title_count <= MOST_TITLES);
    }
    return false;
}

const nr_relative *nr_find_relative(nr_arena *arena, const nr_layout *layouts, unsigned count,
                                    const nr_databases *databases, const nr_hashes *hashes) {
    for (unsigned rom = NR_PRG; rom < NR_ROMS; rom++) {
        for (const nr_layout *layout = layouts; layout < layouts + count; layout++) {
            query q = {rom, rom == NR_PRG ? layout->prg : layout->chr, .hashes = hashes};
            nr_relative found, *kept;
            if (find_by_rom(&q, databases, &found) && (kept = NR_NEW(arena, nr_relative))) {
                *kept = found;
                kept->layout = *layout;
                return kept;
            }
        }
    }
    return NULL;
}
