/* Whether an IPS patch counts its offsets from the header or from the body. The format does not
 * say, and nor does a hash of the body: patches' notes give that for either kind. */
#include "core/header/codec.h"
#include "core/patch/ips.h"

#include <string.h>

/* A patch is made by comparing two files, so each record starts and ends with a byte that differs.
 * Laid 16 bytes off, some of those bytes are there already. This many are no chance. */
#define TELLING_EDGES 4

typedef struct clues {
    bool edits_header, breaks_signature;
    size_t end;             /* of the patched file, where the patch changes its size */
    unsigned idle_edges[2]; /* without a header, and with one */
} clues;

static bool is_there(nr_view body, size_t offset, size_t header_size, uint8_t byte) {
    return offset >= header_size && offset - header_size < body.size &&
           body.data[offset - header_size] == byte;
}

static void look_at(const nr_ips_record *record, nr_view body, clues *found) {
    size_t end = record->offset + record->length;
    bool is_run = record->bytes.size < record->length;
    if (record->offset < strlen(NR_MAGIC)) {
        nr_view rest_of_signature = nr_slice(nr_view_of(NR_MAGIC), record->offset, record->length);
        bool keeps =
            nr_equal(nr_slice(record->bytes, 0, rest_of_signature.size), rest_of_signature);
        found->edits_header |= keeps && record->offset == 0 && record->length >= strlen(NR_MAGIC);
        found->breaks_signature |= !keeps;
    } else if (record->offset < 8 && end <= NESROM_HEADER_SIZE) {
        found->edits_header = true;
    }
    if (end > body.size)
        found->end = NR_MAX(found->end, end);
    /* A run may take in bytes that did not change. */
    for (unsigned headered = 0; !is_run && headered < 2; headered++) {
        size_t header_size = headered ? NESROM_HEADER_SIZE : 0;
        found->idle_edges[headered] +=
            (unsigned)is_there(body, record->offset, header_size, record->bytes.data[0]) +
            is_there(body, end - 1, header_size, record->bytes.data[record->length - 1]);
    }
}

static bool has_far_fewer(unsigned fewer, unsigned more) {
    return more >= TELLING_EDGES && fewer <= more / (2 * TELLING_EDGES);
}

nr_ips_origin nr_ips_find_origin(const nr_patch *patch, nr_view body) {
    clues found = {0};
    nr_view rest = patch->records;
    nr_ips_record record;
    while (!nr_ips_is_end(rest, body.size) && nr_ips_take_record(&rest, &record))
        if (record.length)
            look_at(&record, body, &found);
    size_t final_size;
    if (nr_ips_final_size(rest, &final_size))
        found.end = final_size;

    bool ends_in_last_16 = found.end > body.size && found.end <= body.size + NESROM_HEADER_SIZE;
    if (found.breaks_signature)
        return (nr_ips_origin){false, "it writes where a header has its signature"};
    if (ends_in_last_16 || found.end % NR_CHR_UNIT == NESROM_HEADER_SIZE)
        return (nr_ips_origin){true, "it reaches 16 bytes further than the ROM does"};
    if (has_far_fewer(found.idle_edges[true], found.idle_edges[false]))
        return (nr_ips_origin){true, "its records fit the game's bytes only that way"};
    if (has_far_fewer(found.idle_edges[false], found.idle_edges[true]))
        return (nr_ips_origin){false, "its records fit the game's bytes only that way"};
    if (found.edits_header)
        return (nr_ips_origin){true, "one of its records edits the header"};
    if (found.end && found.end % NR_CHR_UNIT == 0)
        return (nr_ips_origin){false, "it ends with a whole bank only that way"};
    return (nr_ips_origin){0};
}
