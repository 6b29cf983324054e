#include "host/journal/sources.h"

#include "core/formats/cart.h"
#include "host/database/added.h"
#include "host/hashes.h"
#include "host/siblings.h"

#include <string.h>

#define UNKNOWN_SOURCE "it is left alone, since the journal does not say what it was made from"

static bool is_unchanged(const char *path, const uint8_t *sha1, nr_error *error) {
    nr_buffer source = {0};
    bool same = nr_regular_file_read(path, &source, error) == NR_READ_OK &&
                nr_has_sha1(nr_buffer_view(&source), sha1);
    nr_buffer_free(&source);
    return same ||
           nr_fail(error, UNSUITABLE,
                   "it is left alone, since %s, which it was made from, is gone or has changed",
                   path);
}

/* The words of a command line that state a field. */
static const char *const *edits_in(nr_arena *arena, const char *command) {
    const char **edits = nr_alloc(arena, (strlen(command) + 1) * sizeof *edits);
    size_t count = 0;
    while (*command) {
        int length = (int)strcspn(command, " ");
        const char *word = nr_sprintf(arena, "%.*s", length, command);
        nr_error ignored = nr_error_in(arena);
        if (nr_is_edit(word) && nr_edits_parse(&(nr_edits){0}, word, &ignored))
            edits[count++] = word;
        command += length + (command[length] == ' ');
    }
    return edits;
}

/* Whether `again` has all that a set gives a file: its ROMs, which the file may have had trimmed,
 * and what its .PRM says. */
static bool has_all_of(const nesrom_image *again, const nesrom_image *created) {
    for (nr_area area = NR_AREA_TRAINER; area <= NR_AREA_CHR; area++) {
        nr_view bytes = nr_image_area(created, area);
        if (!nr_equal(nr_slice(nr_image_area(again, area), 0, bytes.size), bytes))
            return false;
    }
    uint32_t settings = NR_BIT(MAPPER) | NR_BIT(MIRRORING) | NR_BIT(BATTERY);
    return !(nr_header_difference(&again->header, &created->header) & settings);
}

/* A version 1 journal names one file of a set. So the set is converted again as it now is, and must
 * give all that the created file has. */
static bool set_gives(const char *path, const char *command, nr_view created, nr_error *error) {
    nr_open_engine open = {.engine = nr_host_engine(0)};
    nr_use_added_databases(&open, NULL);
    nr_siblings siblings = {path, .failure = nr_error_in(error->arena)};
    nr_buffer file = {0};
    nesrom_image image;
    bool whole = nesrom_image_parse(created.data, created.size, &image) == NESROM_OK &&
                 nr_regular_file_read(path, &file, error) == NR_READ_OK;
    if (whole) {
        nesrom_request request = {sizeof request, NESROM_CONVERT,
                                  strstr(command, " --guess") ? NESROM_USE_GUESS : 0,
                                  edits_in(error->arena, command), .to = "nes2"};
        nesrom_input input = {sizeof input, nr_buffer_view(&file), path,
                              .read_sibling = nr_sibling_read, .context = &siblings};
        nesrom_outcome *outcome = nesrom_run(open.engine, &request, &input);
        whole = !outcome->failure && has_all_of(outcome->result->image, &image);
        nesrom_outcome_free(outcome);
    }
    nr_siblings_free(&siblings);
    nr_buffer_free(&file);
    nr_close_engine(&open);
    return whole || nr_fail(error, UNSUITABLE,
                            "it is left alone, since a file of the set %s, which it was made from, "
                            "is gone or has changed",
                            path);
}

static bool one_source_is_unchanged(const nr_record *change, const char *command, nr_view created,
                                    nr_error *error) {
    nr_view tail = change->tail;
    if (!tail.size || tail.data[tail.size - 1])
        return nr_fail(error, DAMAGED, UNKNOWN_SOURCE);
    const char *source = (const char *)tail.data;
    if (!is_unchanged(source, change->old_sha1, error))
        return false;
    /* The journal has the path behind any link, but the set was read beside the link. */
    const char *beside = nr_sibling_path(error->arena, change->text, ".PRG");
    if (beside && nr_same_file(beside, source))
        source = beside;
    return !nr_may_have_siblings(source) || set_gives(source, command, created, error);
}

bool nr_sources_are_unchanged(const nr_record *change, const char *command, nr_view created,
                              nr_error *error) {
    if (change->type == NR_RECORD_CREATED_FROM_ONE)
        return one_source_is_unchanged(change, command, created, error);
    nr_view rest = change->tail;
    do {
        nr_record_source source;
        if (!nr_record_next_source(&rest, &source))
            return nr_fail(error, DAMAGED, UNKNOWN_SOURCE);
        if (!is_unchanged(source.path, source.sha1, error))
            return false;
    } while (rest.size);
    return true;
}
