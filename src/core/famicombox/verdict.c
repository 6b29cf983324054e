#include "core/famicombox/verdict.h"

#include "core/header/fields.h"

#include <string.h>

const char *nr_box_verdict_name(nr_box_verdict verdict) {
    static const char *const names[] = {"accepted", "rejected", "power-on-dependent",
                                        "unknown-board"};
    return names[verdict];
}

static bool has_title(const uint8_t *header) {
    return header[NR_NINTENDO_LENGTH] > 0 && header[NR_NINTENDO_LENGTH] < NR_NINTENDO_TITLE_SIZE;
}

/* The menu ignores the encoding byte. */
static nr_word menu_title(const uint8_t *header) {
    nr_word title = {{0}};
    size_t length = has_title(header) ? header[NR_NINTENDO_LENGTH] + 1U : 0;
    const uint8_t *text = header + NR_NINTENDO_TITLE_SIZE - length;
    while (length && text[length - 1] == ' ')
        length--;
    for (size_t i = 0; i < length; i++)
        title.s[i] = (char)(nr_is_printable(text[i]) ? text[i] : '?');
    return title;
}

static nr_box_step checksum_step(const nr_box_run *run) {
    nr_box_step step = {
        "PRG checksum", nr_box_accepts(run), nr_wordf("$%04X", run->stated_sum), {{0}}};
    if (run->board_code >= NR_NINTENDO_OTHER)
        return (nr_box_step){step.name, false, nr_wordf("board type 0 to 4"),
                             nr_wordf("board type %u", run->board_code)};
    nr_word range = nr_wordf("$%04X-$FFFF", run->first_address);
    if (run->board_code == NR_NINTENDO_UNROM)
        range = nr_wordf("banks");
    for (unsigned i = 0; run->board_code == NR_NINTENDO_UNROM && i < run->passes; i++)
        range = nr_wordf("%s %u", range.s, run->visited[i]);
    if (run->board_code == NR_NINTENDO_GNROM)
        range = nr_wordf("pass %u of 4, bank %u", run->passes, run->visited[run->passes - 1]);
    step.actual = nr_wordf("$%04X (%s, %s)", run->actual_sum,
                           nr_nintendo_board_name(run->board_code), range.s);
    return step;
}

static void describe_steps(nr_box_result *result, nr_view prg) {
    const nr_box_run *run = &result->run;
    const uint8_t *header = prg.data + run->header_offset;
    nr_box_step *steps = result->steps;
    /* The firmware also reads $0000, in the console's RAM, and so finds even an empty slot full. */
    steps[0] =
        (nr_box_step){"Slot probe", true, nr_wordf("a byte that is not $FF"),
                      run->probe_address ? nr_wordf("found at $%04X", run->probe_address)
                                         : nr_wordf("none in ROM; it relies on RAM at $0000")};
    steps[1] = (nr_box_step){"Mapper write", true, nr_wordf("a $00 byte to write back"),
                             run->write_address ? nr_wordf("found at $%04X", run->write_address)
                                                : nr_wordf("none, so the mapper is not written")};
    steps[2] = (nr_box_step){"Header sum", run->validation == 0, nr_wordf("$00"),
                             nr_wordf("$%02X ($FFF2-$FFF9)", run->validation)};
    steps[3] = checksum_step(run);
    steps[4] = (nr_box_step){
        "Title", has_title(header), nr_wordf("a length byte of 1 to 15"),
        has_title(header) ? nr_wordf("%u: \"%s\"", header[NR_NINTENDO_LENGTH], menu_title(header).s)
                          : nr_wordf("%u, so the menu shows blanks", header[NR_NINTENDO_LENGTH])};
    result->step_count = NR_MIN(run->steps_passed + 1, NR_BOX_STEPS);
}

bool nr_box_check(const nesrom_header *header, nr_view prg, nr_box_result *result,
                  nr_error *error) {
    *result = (nr_box_result){.verdict = NR_BOX_UNKNOWN_BOARD};
    nr_box box;
    if (!nr_box_board_of(header))
        return true;
    if (!nr_box_open(&box, header, prg, error))
        return false;
    result->states = nr_banks_states(&box.banks);
    for (uint32_t state = 0; state < result->states; state++) {
        nr_box_run run;
        nr_box_run_state(&box, state, &run);
        if (state == 0 || (nr_box_accepts(&result->run) && !nr_box_accepts(&run)))
            result->run = run;
        if (nr_box_accepts(&run) && !result->accepted++)
            result->title = menu_title(prg.data + run.header_offset);
    }
    result->verdict = result->accepted == result->states ? NR_BOX_ACCEPTED
                      : result->accepted                 ? NR_BOX_POWER_ON_DEPENDENT
                                                         : NR_BOX_REJECTED;
    describe_steps(result, prg);
    return true;
}

const char *nr_box_explain(nr_arena *arena, const nr_box_result *result,
                           const nesrom_header *header) {
    const int *pages = result->run.power_on_pages;
    if (result->verdict == NR_BOX_UNKNOWN_BOARD)
        return nr_sprintf(arena, "What mapper %s does with the firmware's writes is not modelled.",
                          nr_field_text(NESROM_FIELD_MAPPER, header->mapper).s);
    if (result->verdict == NR_BOX_ACCEPTED && result->states == 1)
        return "The board has one power-on state, and it passes.";
    if (result->verdict == NR_BOX_ACCEPTED)
        return nr_sprintf(arena, "All %u power-on states pass.", (unsigned)result->states);
    nr_text text = nr_text_in(arena);
    if (result->verdict == NR_BOX_POWER_ON_DEPENDENT)
        nr_append(&text,
                  "%u of %u power-on states pass. The steps are those of one that fails, "
                  "with 8 KiB banks %d, %d, %d and %d from $8000. ",
                  (unsigned)result->accepted, (unsigned)result->states, pages[0], pages[1],
                  pages[2], pages[3]);
    nr_append(&text, "The firmware then looks up checksum $%04X in its own database.",
              result->run.database_sum);
    return text.s;
}
