/* Finds a known game in a damaged file. A sound file that nobody knows costs one CRC-32 pass. */
#include "core/catalog/match.h"
#include "core/header/codec.h"
#include "core/image/dumps.h"
#include "core/image/image.h"
#include "core/image/title.h"

#define BANK NR_KIB(8)
#define MAX_ENDS 48

typedef struct search {
    nr_arena *arena;
    nr_match *match;
    const nr_claims *claims;
    const nr_databases *databases;
    const nr_hashes *hashes;
    nr_view body; /* from the trainer that is being tried, if any */
    size_t front; /* that trainer's size */
} search;

static bool try_game(const search *s, nr_view game, uint32_t crc32) {
    if (!game.size || !nr_match_exactly(s->arena, s->match, game, crc32, s->claims->header_bytes,
                                        s->databases, s->hashes))
        return false;
    s->match->body = s->body;
    s->match->size = game.size;
    s->match->extra_trainer = s->front > 0;
    return true;
}

/* Ascending, and each once. */
typedef struct ends {
    unsigned count;
    size_t at[MAX_ENDS];
} ends;

static void add_end(ends *e, uint64_t end, size_t size) {
    unsigned place = 0;
    while (place < e->count && e->at[place] < end)
        place++;
    if (!end || end > size || e->count == MAX_ENDS || (place < e->count && e->at[place] == end))
        return;
    for (unsigned i = e->count++; i > place; i--)
        e->at[i] = e->at[i - 1];
    e->at[place] = (size_t)end;
}

static bool halves_match(nr_view bytes) {
    return bytes.size % (2 * BANK) == 0 && bytes.size &&
           nr_equal(nr_slice(bytes, 0, bytes.size / 2), nr_skip(bytes, bytes.size / 2));
}

/* Chips have sizes that are powers of two, and a game may lack the second. */
static bool is_sum_of_two_chips(size_t size) {
    size_t without_smallest = size & (size - 1);
    return without_smallest == 0 || nr_is_power_of_two(without_smallest);
}

/* The start of a larger game may be a smaller one, so a game may end only where what follows is
 * clearly no part of it: a title, a scrap, what the header leaves over, padding or a repeat. */
static ends possible_ends(const search *s, nr_view rom) {
    ends e = {0};
    size_t whole = rom.size / BANK * BANK;
    add_end(&e, rom.size, rom.size);
    add_end(&e, rom.size - nr_title_find(rom).size, rom.size);
    add_end(&e, whole, rom.size);
    if (rom.size % BANK >= NESROM_TRAINER_SIZE)
        add_end(&e, whole + NESROM_TRAINER_SIZE, rom.size);
    if (s->claims->header)
        add_end(&e, nr_add_saturating(s->claims->header->prg_rom, s->claims->header->chr_rom),
                rom.size);
    if (rom.size % BANK == 2 * (size_t)NR_PROM_SIZE && whole)
        add_end(&e, whole - BANK, rom.size);
    for (nr_view part = nr_slice(rom, 0, whole); halves_match(part);
         add_end(&e, part.size, rom.size))
        part.size /= 2;
    for (size_t end = whole;
         end > BANK && nr_is_uniform(nr_slice(rom, end - BANK, NR_MIN(whole - end, 1) + BANK));) {
        end -= BANK;
        if (is_sum_of_two_chips(end))
            add_end(&e, end, rom.size);
    }
    return e;
}

static bool try_ends(const search *s, nr_view rom) {
    ends e = possible_ends(s, rom);
    uint32_t crcs[MAX_ENDS];
    for (unsigned i = 0; i < e.count; i++)
        crcs[i] =
            i ? nr_crc32(s->hashes, crcs[i - 1], nr_slice(rom, e.at[i - 1], e.at[i] - e.at[i - 1]))
              : nr_crc32(s->hashes, 0, nr_slice(rom, 0, e.at[0]));
    for (unsigned i = e.count; i--;)
        if (try_game(s, nr_slice(rom, 0, e.at[i]), crcs[i]))
            return true;
    return false;
}

static bool try_pair(const search *s, nr_view prg, nr_view chr) {
    uint32_t crc32 = nr_crc32(s->hashes, nr_crc32(s->hashes, 0, prg), chr);
    if (!nr_databases_has(s->databases, prg.size + chr.size, crc32))
        return false;
    nr_buffer joined = nr_buffer_in(s->arena);
    nr_buffer_add(&joined, prg);
    nr_buffer_add(&joined, chr);
    bool found = !joined.failed && try_game(s, nr_buffer_view(&joined), crc32);
    nr_buffer_free(&joined);
    if (found && nr_match_has_sizes(s->match) && s->match->header.prg_rom != prg.size)
        *s->match = (nr_match){0};
    return s->match->source != NULL;
}

/* For each way to divide the ROM into two chips: without the repeats of either. */
static bool try_repeats(const search *s, nr_view rom) {
    for (size_t size = 2 * BANK; size <= rom.size; size *= 2) {
        const nr_view whole_chr = nr_skip(rom, size);
        if (whole_chr.size && !nr_is_power_of_two(whole_chr.size))
            continue;
        for (nr_view prg = nr_slice(rom, 0, size);; prg.size /= 2) {
            for (nr_view chr = whole_chr;; chr.size /= 2) {
                if (prg.size + chr.size < rom.size && try_pair(s, prg, chr)) {
                    s->match->size = rom.size;
                    s->match->prg_size = size;
                    s->match->chr_size = whole_chr.size;
                    return true;
                }
                if (!halves_match(chr) || nr_is_uniform(chr))
                    break;
            }
            if (!halves_match(prg) || nr_is_uniform(prg))
                break;
        }
    }
    return false;
}

/* The CRC-32 of the de-interleaved bytes, a piece at a time so that they stay in the cache. */
static uint32_t deinterleaved_crc32(const nr_hashes *hashes, nr_view rom) {
    uint8_t even[NR_KIB(4)], odd[NR_KIB(4)];
    uint32_t even_crc = 0, odd_crc = 0;
    for (const uint8_t *pairs = rom.data; pairs < rom.data + rom.size; pairs += 2 * sizeof even) {
        for (size_t i = 0; i < sizeof even; i++) {
            even[i] = pairs[2 * i];
            odd[i] = pairs[2 * i + 1];
        }
        even_crc = nr_crc32(hashes, even_crc, (nr_view){even, sizeof even});
        odd_crc = nr_crc32(hashes, odd_crc, (nr_view){odd, sizeof odd});
    }
    return nr_crc32_combine(even_crc, odd_crc, rom.size / 2);
}

static bool try_interleaved(search s, nr_view rom) {
    if (!nr_is_power_of_two(rom.size) || rom.size < 2 * BANK || nr_starts_like_program(rom) ||
        nr_starts_like_program(nr_slice(rom, 0, rom.size / 2)))
        return false;
    uint32_t crc32 = deinterleaved_crc32(s.hashes, rom);
    if (!nr_databases_has(s.databases, rom.size, crc32))
        return false;
    nr_buffer sorted = nr_buffer_in(s.arena);
    nr_buffer_add(&sorted, nr_slice(s.body, 0, s.front));
    nr_deinterleave(&sorted, rom);
    nr_buffer_add(&sorted, nr_skip(s.body, s.front + rom.size));
    s.body = nr_buffer_view(&sorted);
    if (sorted.failed || !try_game(&s, nr_slice(s.body, s.front, rom.size), crc32)) {
        nr_buffer_free(&sorted);
        return false;
    }
    s.match->interleaved = true;
    return true;
}

static bool try_from(const search *s) {
    nr_view rom = nr_skip(s->body, s->front), banks = nr_slice(rom, 0, rom.size / BANK * BANK);
    return try_ends(s, rom) || try_repeats(s, banks) || try_interleaved(*s, banks);
}

/* Behind a .nes header that is damaged, comes second, or follows a copier's. 0 for none. */
static size_t stray_header_end(nr_view body, const nr_claims *claims) {
    if (body.size % NR_TITLE_SIZE != NESROM_HEADER_SIZE)
        return 0;
    if (nr_starts_with(nr_skip(body, NESROM_TRAINER_SIZE), NR_MAGIC))
        return NESROM_TRAINER_SIZE + NESROM_HEADER_SIZE;
    return !claims->header || nr_starts_with(body, NR_MAGIC) ? NESROM_HEADER_SIZE : 0;
}

void nr_identify(nr_arena *arena, nr_match *match, nr_view body, const nr_claims *claims,
                 const nr_databases *databases, const nr_hashes *hashes) {
    search s = {arena, match, claims, databases, hashes, body, 0};
    *match = (nr_match){0};
    if (!databases->first || try_from(&s))
        return;
    size_t skipped = stray_header_end(body, claims);
    if (skipped) {
        s.body = nr_skip(body, skipped);
        if (try_from(&s)) {
            match->skipped = skipped;
            return;
        }
    }
    bool has_trainer = claims->header && claims->header->trainer;
    for (size_t front = NESROM_TRAINER_SIZE; front <= NR_KIB(1) && front <= body.size % BANK;
         front *= 2) {
        bool copier = front > NESROM_TRAINER_SIZE || (!has_trainer && nr_is_copier_header(body));
        s.body = nr_skip(body, copier ? NESROM_TRAINER_SIZE : 0);
        s.front = front - (copier ? NESROM_TRAINER_SIZE : 0);
        if (try_from(&s)) {
            match->skipped = copier ? NESROM_TRAINER_SIZE : 0;
            break;
        }
    }
    /* Before a trainer that the database has, 512 more bytes can only be a copier's. */
    if (match->extra_trainer && match->header.trainer) {
        match->body = nr_skip(match->body, NESROM_TRAINER_SIZE);
        match->extra_trainer = false;
        match->skipped += NESROM_TRAINER_SIZE;
    }
}
