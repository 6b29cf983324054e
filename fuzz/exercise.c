#include "exercise.h"

#include "core/engine/inspect.h"
#include "core/header/bitmap.h"
#include "core/report/outcome.h"
#include "core/report/report.h"
#include "host/hashes.h"

#include <string.h>

unsigned accepted_inputs;

/* Requires that a report is well-formed JSON in all but spelling, and sums it up. */
typedef struct checking_sink {
    nr_sink sink;
    bool in_array[8];
    unsigned depth;
    uint32_t crc32;
} checking_sink;

static void put(nr_sink *sink, nr_token token, const char *key, double number, nr_view text) {
    checking_sink *s = (checking_sink *)sink;
    s->crc32 = nr_crc32(&nr_host_hashes, s->crc32, text);
    s->crc32 =
        nr_crc32(&nr_host_hashes, s->crc32, (nr_view){(const uint8_t *)&number, sizeof number});
    if (token == NR_TOKEN_END) {
        REQUIRE(s->depth-- > 0);
        return;
    }
    REQUIRE(s->in_array[s->depth] == (key == NULL));
    if (token == NR_TOKEN_OBJECT || token == NR_TOKEN_ARRAY) {
        REQUIRE(++s->depth < NR_COUNT(s->in_array));
        s->in_array[s->depth] = token == NR_TOKEN_ARRAY;
    }
}

static uint32_t sum_of_report(const nesrom_outcome *outcome) {
    checking_sink s = {.sink = {put}};
    const nr_wording none = {0};
    nr_put_number(&s.sink, "status", outcome->status);
    nr_report_changes(&s.sink, outcome, &none);
    nr_report_problems(&s.sink, outcome, &none);
    nr_report_judgement(&s.sink, outcome);
    nr_report_failure(&s.sink, outcome, &none);
    if (outcome->result)
        nr_report_cart(&s.sink, nr_cart_behind(outcome->result));
    REQUIRE(s.depth == 0);
    return s.crc32;
}

/* A .nes file that the engine gives must parse to the fields that it reports. */
static void require_as_reported(const nesrom_outcome *outcome) {
    const nesrom_image *reported = outcome->result->image;
    nr_view bytes = outcome->outputs->bytes;
    nesrom_image parsed;
    if (!reported->format || !bytes.data)
        return;
    REQUIRE(nesrom_image_parse(bytes.data, bytes.size, &parsed) == NESROM_OK);
    REQUIRE(!nr_header_difference(&parsed.header, &reported->header));
}

nesrom_outcome *run_checked(const nesrom_engine *engine, const nesrom_request *request,
                            const nesrom_input *input) {
    nesrom_outcome *outcome = nesrom_run(engine, request, input);
    const nesrom_failure *failure = outcome->failure;
    REQUIRE((failure != NULL) == (outcome->status >= NESROM_SKIPPED));
    REQUIRE(!failure || (failure->code > NESROM_OK && failure->message[0]));
    REQUIRE(!outcome->outputs || !outcome->losses || request->flags & NESROM_LOSSY);
    /* A plan that does not read back is a fault of the planner, whatever the input. */
    REQUIRE(!failure || !strstr(failure->message, "would not read back"));
    if (outcome->outputs)
        require_as_reported(outcome);
    sum_of_report(outcome);
    return outcome;
}

static void row(const char *label, const char *value, const char *source, void *context) {
    (void)context;
    REQUIRE(label && source && strlen(value) > 0);
}

static void count_bits(const nr_bit_run *run, void *bits) {
    *(unsigned *)bits += run->span.width;
}

static void report(const nr_cart *cart) {
    checking_sink s = {.sink = {put}};
    unsigned bits = 0;
    nr_report_cart(&s.sink, cart);
    REQUIRE(s.depth == 0);
    nr_summarise(cart, row, NULL);
    if (cart->image.header_bytes[0]) {
        nr_bit_runs(&cart->image, count_bits, &bits);
        REQUIRE(bits == 8 * NESROM_HEADER_SIZE);
    }
}

/* A dry run must come to the same as the run that writes. */
static void repair(const nesrom_engine *engine, nesrom_request request, const nesrom_input *input,
                   bool pads) {
    request.action = NESROM_FIX;
    request.placement = NESROM_IN_PLACE;
    request.flags = (input->bytes.size & 1 ? NESROM_TRIM : 0) | (pads ? NESROM_PAD : 0);
    nesrom_outcome *real = run_checked(engine, &request, input);
    request.flags |= NESROM_OMIT_BYTES;
    nesrom_outcome *dry = run_checked(engine, &request, input);
    REQUIRE(sum_of_report(real) == sum_of_report(dry));
    nesrom_outcome_free(real);
    nesrom_outcome_free(dry);
}

static void convert(const nesrom_engine *engine, nesrom_request request,
                    const nesrom_input *input) {
    request.action = NESROM_CONVERT;
    request.flags = NESROM_LOSSY;
    for (nr_format format = NR_FORMAT_NES2; format < NR_FORMAT_COUNT; format++) {
        request.to = nr_format_name(format);
        if (nr_format_is_writable(format))
            nesrom_outcome_free(run_checked(engine, &request, input));
    }
}

/* A file is called repairable only where the repair leaves no error. */
static void require_true_verdict(const nesrom_engine *engine, nesrom_request request,
                                 const nesrom_input *input, nesrom_verdict verdict) {
    request.action = NESROM_FIX;
    nesrom_outcome *fixed = run_checked(engine, &request, input);
    REQUIRE(verdict != NESROM_NO_VERDICT);
    REQUIRE(verdict != NESROM_REPAIRABLE || (fixed->status == NESROM_CHANGED && !fixed->has_error));
    nesrom_outcome_free(fixed);
}

static void resize(const nesrom_engine *engine, const nesrom_input *input) {
    static const char *const sizes[][3] = {
        {"prg_rom=8k", "chr_rom=0"}, {"prg_rom=48k"}, {"chr_rom=24k"}};
    nesrom_request request = {sizeof request, NESROM_RESIZE, NESROM_LOSSY,
                              .edits = sizes[input->bytes.size % NR_COUNT(sizes)]};
    nesrom_outcome_free(run_checked(engine, &request, input));
}

void exercise(const nesrom_engine *engine, const char *from, nesrom_input input) {
    static nesrom_engine *plain;
    static const char *const stated[] = {"mapper=4", "prg_rom=1k", NULL};
    if (!plain)
        plain = nr_host_engine(NESROM_WITHOUT_CATALOGUE);
    engine = engine ? engine : plain;
    input.size = sizeof input;
    nesrom_request request = {sizeof request, NESROM_CHECK, .from = from};
    nesrom_outcome *checked = run_checked(engine, &request, &input);
    /* Where its container leaves fields open, the file gets what the user would state. */
    if (checked->failure && checked->failure->code == NESROM_ERROR_FIELDS_UNKNOWN) {
        request.edits = stated;
        nesrom_outcome_free(checked);
        checked = run_checked(engine, &request, &input);
    }
    if (checked->input) {
        accepted_inputs++;
        report(nr_cart_behind(checked->input));
        repair(engine, request, &input, checked->input->image->missing < NR_KIB(64));
        convert(engine, request, &input);
        resize(engine, &input);
        require_true_verdict(engine, request, &input, checked->verdict);
    }
    nesrom_outcome_free(checked);
}
