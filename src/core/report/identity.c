/* Which game it is, and its hashes; and the databases' entries. */
#include "core/report/report.h"

static nr_word crc32_text(uint32_t crc32) {
    return nr_wordf("%08lx", (unsigned long)crc32);
}

void nr_report_match(nr_sink *sink, const nr_match *match) {
    nr_put(sink, match->source ? NR_TOKEN_OBJECT : NR_TOKEN_NULL, "match");
    if (!match->source)
        return;
    nr_put_text(sink, "name", match->name);
    nr_put_text(sink, "source", match->source->label.s);
    nr_put_view(sink, "date", nr_view_of(match->source->date.s));
    nr_put_text(sink, "disagreement", match->disagreement);
    nr_put_bool(sink, "bad_dump", match->called_bad_by != NULL);
    nr_put_end(sink);
}

void nr_report_game(nr_sink *sink, const nr_source *source, const nr_game *game) {
    bool of_file = game->hashed == NR_HASHED_UNKNOWN_HEADER;
    nr_word sha1 = nr_hex((nr_view){game->sha1, NR_SHA1_SIZE});
    nr_put_text(sink, "name", game->name);
    nr_put_text(sink, "source", source->label.s);
    nr_put_bool(sink, "bad_dump", nr_game_is_bad_dump(game));
    nr_put_number(sink, "size", game->size);
    nr_put_text(sink, "crc32", of_file ? NULL : crc32_text(game->crc32).s);
    nr_put_text(sink, "sha1", game->hashed == NR_HASHED_BODY ? sha1.s : NULL);
    if (of_file)
        nr_put_text(sink, "file_crc32", crc32_text(game->crc32).s);
    if (of_file || game->hashed == NR_HASHED_WITH_HEADER)
        nr_put_text(sink, "file_sha1", sha1.s);
    nr_report_header(sink, &game->header, ~game->known);
}

typedef struct digest {
    const char *name, *label;
    nr_view bytes;
    nr_word crc32, sha1;
} digest;

enum { DIGESTS = 4 };

static void hash_parts(const nr_cart *cart, digest digests[DIGESTS]) {
    const digest parts[DIGESTS] = {{"file", "File", .bytes = cart->file},
                                   {"body", "Body", .bytes = cart->body},
                                   {"prg", "PRG", .bytes = cart->image.prg},
                                   {"chr", "CHR", .bytes = cart->image.chr}};
    for (int i = 0; i < DIGESTS; i++) {
        digest *d = &digests[i];
        uint8_t sha1[NR_SHA1_SIZE];
        *d = parts[i];
        if (i && d->bytes.data == d[-1].bytes.data && d->bytes.size == d[-1].bytes.size) {
            d->crc32 = d[-1].crc32;
            d->sha1 = d[-1].sha1;
            continue;
        }
        nr_sha1(cart->hashes, (nr_view){0}, d->bytes, sha1);
        d->crc32 = crc32_text(nr_crc32(cart->hashes, 0, d->bytes));
        d->sha1 = nr_hex((nr_view){sha1, sizeof sha1});
    }
}

void nr_report_hashes(nr_sink *sink, const nr_cart *cart) {
    digest digests[DIGESTS];
    hash_parts(cart, digests);
    nr_put(sink, NR_TOKEN_OBJECT, "hashes");
    for (const digest *d = digests; d < digests + DIGESTS; d++) {
        nr_put(sink, d->bytes.size ? NR_TOKEN_OBJECT : NR_TOKEN_NULL, d->name);
        if (!d->bytes.size)
            continue;
        nr_put_text(sink, "crc32", d->crc32.s);
        nr_put_text(sink, "sha1", d->sha1.s);
        nr_put_end(sink);
    }
    nr_put_end(sink);
}

void nr_summarise_hashes(const nr_cart *cart, nr_row_fn *row, void *context) {
    digest digests[DIGESTS];
    hash_parts(cart, digests);
    row("Hashes", "CRC-32    SHA-1", "", context);
    for (const digest *d = digests; d < digests + DIGESTS; d++)
        if (d->bytes.size)
            row(nr_wordf("  %s", d->label).s, nr_wordf("%s  %s", d->crc32.s, d->sha1.s).s, "",
                context);
}
