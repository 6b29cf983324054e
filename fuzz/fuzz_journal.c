#include "exercise.h"

#include "host/journal/delta.h"
#include "host/journal/record.h"
#include "host/journal/steps.h"

#include <string.h>

static bool count_bytes(void *count, nr_view piece) {
    *(uint64_t *)count += piece.size;
    return true;
}

/* Steps never give more than the size that they are to give, and succeed only with just that. */
static void follow(nr_view steps, nr_view source, uint64_t size) {
    uint64_t count = 0;
    bool whole =
        nr_steps_follow(nr_content_of(steps), nr_content_of(source), size, count_bytes, &count);
    REQUIRE(whole ? count == size : count <= size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const nr_view input = {data, size}, source = nr_slice(input, 0, size / 2),
                  target = nr_skip(input, size / 3);
    nr_view rest = input;
    nr_buffer delta = {0}, made = {0};
    nr_record record;
    nr_arena arena = {0};
    nr_error error = nr_error_in(&arena);
    bool opened = nr_record_open_file(&rest, &error);
    for (nr_view before = rest; opened && nr_record_next(&rest, &record); before = rest) {
        /* Written again, a record must be the very bytes that it was read from. */
        nr_buffer again = nr_buffer_in(&arena);
        nr_record_append(&again, &record);
        nr_buffer_add(&again, record.steps);
        REQUIRE(nr_equal(nr_buffer_view(&again), nr_slice(before, 0, before.size - rest.size)));
        nr_delta_apply(record.tail, input, NR_MIN(record.number, NR_MIB(1)), &made);
        made.size = 0;
        follow(record.steps, input, record.number);
        accepted_inputs++;
    }
    REQUIRE(!nr_record_is_damage(rest) || rest.size > 0);
    nr_arena_free(&arena);

    nr_record_source file;
    for (rest = input; nr_record_next_source(&rest, &file);)
        REQUIRE((const uint8_t *)file.path + strlen(file.path) + 1 == data + size - rest.size);

    /* A record's CRC-32 keeps most inputs from its steps, so those get the input directly too. */
    nr_delta_apply(input, source, NR_KIB(4), &made);
    made.size = 0;
    follow(input, source, NR_KIB(4));
    nr_delta_make(&delta, source, target);
    REQUIRE(nr_delta_apply(nr_buffer_view(&delta), source, target.size, &made) &&
            nr_equal(nr_buffer_view(&made), target));
    nr_buffer_free(&delta);
    nr_buffer_free(&made);
    return 0;
}
