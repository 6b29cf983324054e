#include "core/guess/mirroring.h"

/* How much it takes for a sign to count, in tiles unless the name says otherwise. */
enum {
    SOME_TILES = 8,
    A_PICTURE = 64,
    A_CLEARING = 900,
    A_WHILE_FRAMES = 120,
    MOST_STOPS = 24, /* of the 32 on two screens */
    FAR_MORE = 3     /* times as much as under the other mirroring */
};

/* One mirroring, as the signs against it are gathered. */
typedef struct suspect {
    const nr_nametables *tables;
    const nr_wiring *wiring, *other;
    /* Which table it makes the same as the first, and which it keeps apart. */
    unsigned mirror, apart;
    const nr_travel *towards_mirror, *towards_apart;
    const char *mirror_name, *apart_name;
    nr_candidate *out; /* gets the words, where it is not NULL */
    int against;
} suspect;

#define HOLD(weight, ...) (s->against += (weight), nr_add_evidence(s->out, __VA_ARGS__))

static bool stands_out(uint32_t count, uint32_t others, uint32_t least) {
    return count >= least && count >= FAR_MORE * others;
}

static bool is_drawn(const suspect *s, unsigned table) {
    return s->tables->drawn[table] >= SOME_TILES;
}

static bool has_left_first_screen(const nr_travel *travel) {
    return travel->stops & ~UINT32_C(1);
}

static void weigh_overwriting(suspect *s) {
    uint32_t spoiled = s->wiring->spoiled;
    /* A program that never goes near the mirror may use that address on purpose, for updates. */
    bool goes_there = has_left_first_screen(s->towards_mirror);
    if (stands_out(spoiled, s->other->spoiled, A_PICTURE))
        HOLD(NR_SPOILS_PICTURE, "would overwrite %u tiles of its picture if $2000 and %s were one",
             (unsigned)spoiled, s->mirror_name);
    else if (stands_out(spoiled, s->other->spoiled, SOME_TILES) && goes_there)
        HOLD(NR_SPOILS_SOME_TILES, "would overwrite some tiles if $2000 and %s were one",
             s->mirror_name);
    if (stands_out(s->wiring->repeated, s->other->repeated, A_PICTURE / 2))
        HOLD(NR_WRITES_PICTURE_TWICE, "writes the same picture to $2000 and %s", s->mirror_name);
}

static void weigh_tables_in_use(suspect *s) {
    const nr_nametables *tables = s->tables;
    unsigned both = 1U | 1U << s->mirror;
    if (is_drawn(s, 0) && is_drawn(s, s->mirror) &&
        tables->drawn[s->mirror] >= FAR_MORE * tables->drawn[s->apart]) {
        if ((tables->displayed & both) == both)
            HOLD(NR_SHOWS_TWO_IN_ONE, "draws and shows the nametables at $2000 and %s",
                 s->mirror_name);
        else if (tables->drawn[s->mirror] >= A_PICTURE)
            HOLD(NR_DRAWS_TWO_IN_ONE, "draws on the nametables at $2000 and %s", s->mirror_name);
    }
    if (tables->filled[0] >= A_CLEARING && tables->filled[s->mirror] >= A_CLEARING &&
        tables->filled[s->apart] < A_CLEARING / 2)
        HOLD(NR_CLEARS_ONE_TWICE, "clears the nametables at $2000 and %s, but not the one at %s",
             s->mirror_name, s->apart_name);
    if (s->wiring->empty_frames >= NR_MAX((uint32_t)A_WHILE_FRAMES, tables->frames / 4) &&
        s->wiring->empty_frames >= FAR_MORE * s->other->empty_frames)
        HOLD(NR_LEAVES_SCREEN_EMPTY, "would show an empty screen if $2000 and %s were apart",
             s->apart_name);
}

static unsigned count_stops(const nr_travel *travel) {
    unsigned count = 0;
    for (uint32_t stops = travel->stops; stops; stops &= stops - 1)
        count++;
    return count;
}

/* A game with one picture that scrolls on and on needs it to repeat. One that only slides or shakes
 * it wants an empty margin. */
static bool goes_round(const nr_travel *travel, bool has_second_picture) {
    bool starts_over = travel->wraps > travel->crossings;
    return !has_second_picture &&
           (starts_over || (count_stops(travel) >= MOST_STOPS && travel->crossings > 1));
}

static void weigh_scrolling(suspect *s) {
    if (goes_round(s->towards_apart, is_drawn(s, s->apart)))
        HOLD(s->towards_apart->wraps ? NR_JUMPS_AT_WRAP : NR_SCROLLS_OVER_NOTHING,
             "scrolls one picture round and round, through %s", s->apart_name);
    if (!has_left_first_screen(s->towards_mirror) ||
        goes_round(s->towards_mirror, is_drawn(s, s->mirror)))
        return;
    if (stands_out(s->wiring->borrowed, s->other->borrowed, 1))
        HOLD(NR_SHOWS_FAR_EDGE, "scrolls towards %s, where its own picture would show again",
             s->mirror_name);
    else if (!has_left_first_screen(s->towards_apart) && s->tables->drawn[s->apart] < A_PICTURE)
        HOLD(NR_SCROLLS_INTO_MIRROR, "scrolls towards %s", s->mirror_name);
}

static void weigh_code(suspect *s, const nr_survey *survey, unsigned mirroring) {
    const unsigned *names = survey->code.names_table;
    if (stands_out(names[s->mirror], names[s->apart], 1))
        HOLD(NR_NAMES_MIRROR, "has code that addresses the nametable at %s", s->mirror_name);
    if (survey->has_nintendo && survey->nintendo.valid &&
        survey->nintendo.board < NR_NINTENDO_MMC && survey->nintendo.mirroring != mirroring)
        HOLD(NR_DEFIES_NINTENDO_HEADER, "its Nintendo header gives the mirroring");
}

static int points_against(unsigned mirroring, const nr_nametables *tables, const nr_survey *survey,
                          nr_candidate *out) {
    static const char *const names[] = {"$2000", "$2400", "$2800"};
    bool is_horizontal = mirroring == NR_HORIZONTAL;
    suspect s = {tables,
                 &tables->wiring[mirroring],
                 &tables->wiring[!mirroring],
                 nr_mirror_of(0, mirroring),
                 nr_mirror_of(0, !mirroring),
                 is_horizontal ? &tables->across : &tables->down,
                 is_horizontal ? &tables->down : &tables->across,
                 .out = out};
    s.mirror_name = names[s.mirror];
    s.apart_name = names[s.apart];
    weigh_overwriting(&s);
    weigh_tables_in_use(&s);
    weigh_scrolling(&s);
    weigh_code(&s, survey, mirroring);
    return s.against;
}

/* A game that scrolls both ways on two tables spoils a few tiles at the edges under either. */
bool nr_needs_four_screens(const nr_nametables *tables) {
    enum { EDGES_AT_MOST_ONE_IN = 5 };
    unsigned drawn = 0;
    for (unsigned table = 0; table < 4; table++)
        drawn += tables->drawn[table] >= A_PICTURE;
    for (const nr_wiring *w = tables->wiring; w < tables->wiring + NR_MIRRORINGS; w++)
        if (w->spoiled < NR_MAX((uint32_t)A_PICTURE, w->shown / EDGES_AT_MOST_ONE_IN))
            return false;
    return drawn >= 3;
}

nr_mirroring nr_weigh_mirroring(const nr_nametables *tables, const nr_survey *survey,
                                nr_candidate *candidate) {
    int horizontal = points_against(NR_HORIZONTAL, tables, survey, NULL);
    int vertical = points_against(NR_VERTICAL, tables, survey, NULL);
    int lead = horizontal + NR_IS_HORIZONTAL - vertical;
    nr_mirroring found = {lead > 0 ? NESROM_MIRRORING_VERTICAL : NESROM_MIRRORING_HORIZONTAL,
                          .sure = NR_MAX(lead, -lead) >= NR_MIRRORING_SURE_LEAD,
                          .matters = tables->tiles_that_differ || horizontal || vertical};
    points_against(!found.likelier, tables, survey, candidate);
    if (found.sure)
        nr_add_evidence(candidate, "so its mirroring is %s", lead > 0 ? "vertical" : "horizontal");
    return found;
}
