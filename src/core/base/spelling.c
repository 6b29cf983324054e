/* Suggests the word that a mistyped one was meant to be. */
#include "core/base/text.h"

#include <string.h>

/* Edits that turn `a` into `b`, where exchanging two neighbours is one edit. */
static size_t edit_distance(const char *a, const char *b) {
    enum { LONGEST = 32 };
    size_t rows = strlen(a), columns = strlen(b), cost[LONGEST + 1][LONGEST + 1];
    if (rows > LONGEST || columns > LONGEST)
        return SIZE_MAX;
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i && j) {
                best = cost[i - 1][j - 1] + (nr_lower(a[i - 1]) != nr_lower(b[j - 1]));
                best = NR_MIN(best, NR_MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = NR_MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

void nr_speller_offer(nr_speller *speller, const char *word) {
    size_t length = strlen(speller->typed), distance = edit_distance(speller->typed, word);
    if (length >= 3 && nr_starts_like(word, speller->typed))
        distance = NR_MIN(distance, 1);
    if (distance <= 1 + length / 4 && distance < length &&
        (!speller->best || distance < speller->distance)) {
        speller->best = word;
        speller->distance = distance;
    }
}

nr_word nr_speller_hint(const nr_speller *speller) {
    return speller->best ? nr_wordf(" Did you mean '%s'?", speller->best) : (nr_word){{0}};
}
