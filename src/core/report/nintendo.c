/* The Nintendo header and the FamicomBox's verdict, as structured output and as rows. */
#include "core/boards/boards.h"
#include "core/report/report.h"

/* The PRG checksum that the firmware works out, or -1 where it does not get that far. */
static long actual_prg_sum(const nr_cart *cart, const nr_nintendo *nintendo) {
    const nesrom_image *image = &cart->image;
    nr_box box;
    nr_box_run run;
    nr_error error = nr_error_in(cart->arena);
    if (!nr_box_board_of(&image->header) || !nr_box_open(&box, &image->header, image->prg, &error))
        return -1;
    nr_box_run_state(&box, 0, &run);
    if (nr_box_accepts(&run))
        return nintendo->prg_sum;
    return run.steps_passed == 3 && run.stated_sum == nintendo->prg_sum &&
                   run.board_code < NR_NINTENDO_OTHER
               ? (long)run.actual_sum
               : -1;
}

void nr_report_nintendo(nr_sink *sink, const nr_cart *cart) {
    const nesrom_image *image = &cart->image;
    nr_nintendo n;
    if (image->missing || !nr_nintendo_find(image->prg, &n)) {
        nr_put(sink, NR_TOKEN_NULL, "nintendo_header");
        return;
    }
    long actual = actual_prg_sum(cart, &n);
    nr_put(sink, NR_TOKEN_OBJECT, "nintendo_header");
    nr_put_view(sink, "title", nr_view_of(n.title.s));
    nr_put_bool(sink, "valid", n.valid);
    nr_put_number(sink, "prg_checksum", n.prg_sum);
    nr_put_number_if(sink, "prg_checksum_actual", actual >= 0, (uint64_t)actual);
    nr_put_number(sink, "chr_checksum", n.chr_sum);
    nr_put_number(sink, "chr_checksum_actual", nr_nintendo_sum(image->chr));
    nr_put_number_if(sink, "prg_size", n.sized, n.sized ? nr_nintendo_prg_size(n.prg_code) : 0);
    nr_put_number_if(sink, "chr_size", n.sized, n.sized ? nr_nintendo_chr_size(n.chr_code) : 0);
    nr_put_text(sink, "chr_type", !n.sized ? NULL : n.chr_ram ? "ram" : "rom");
    nr_put_text(sink, "board", nr_nintendo_board_name(n.board));
    nr_put_text(sink, "mirroring",
                n.board == NR_NINTENDO_OTHER
                    ? NULL
                    : nr_field_choice(NESROM_FIELD_MIRRORING, n.mirroring)->word);
    nr_put_number(sink, "licensee", n.licensee);
    nr_put_text(sink, "licensee_name", nr_nintendo_licensee(n.licensee));
    nr_put_end(sink);
}

static nr_word checksum_text(unsigned stated, long actual) {
    if (actual < 0)
        return nr_wordf("$%04X, not verified", stated);
    return stated == (unsigned long)actual
               ? nr_wordf("$%04X, right", stated)
               : nr_wordf("$%04X, fails: the sum is $%04lX", stated, actual);
}

void nr_summarise_nintendo(const nr_cart *cart, nr_row_fn *row, void *context) {
    const nesrom_image *image = &cart->image;
    nr_nintendo n;
    if (image->missing || !nr_nintendo_find(image->prg, &n))
        return;
    const char *licensee = nr_nintendo_licensee(n.licensee);
    long actual = actual_prg_sum(cart, &n);
    bool sums = (actual < 0 || (unsigned long)actual == n.prg_sum) &&
                n.chr_sum == nr_nintendo_sum(image->chr);
    row("Nintendo header",
        !n.valid ? "its validation byte fails"
        : sums   ? "valid"
                 : "a checksum fails",
        "PRG-ROM", context);
    if (n.title.s[0])
        row("  Title", n.title.s, "", context);
    if (n.board != NR_NINTENDO_OTHER)
        row("  Board",
            nr_wordf("%s, %s arrangement (%s)", nr_nintendo_board_name(n.board),
                     n.mirroring ? "horizontal" : "vertical",
                     nr_nametables_text((nesrom_nametables)n.mirroring))
                .s,
            "", context);
    if (n.sized)
        row("  Sizes",
            nr_wordf("%s PRG, %s",
                     nr_size(image->prg.size == NR_KIB(8) && !n.prg_code
                                 ? NR_KIB(8)
                                 : nr_nintendo_prg_size(n.prg_code))
                         .s,
                     nr_nintendo_chr_text(&n).s)
                .s,
            "", context);
    row("  PRG checksum", checksum_text(n.prg_sum, actual).s, "", context);
    row("  CHR checksum", checksum_text(n.chr_sum, nr_nintendo_sum(image->chr)).s, "", context);
    if (n.licensee != 0x00 && n.licensee != 0xFF)
        row("  Licensee", nr_wordf("$%02X (%s)", n.licensee, licensee ? licensee : "unknown").s, "",
            context);
}

void nr_report_verdict(nr_sink *sink, const nr_box_result *result, const nr_cart *cart) {
    nr_put_text(sink, "verdict", nr_box_verdict_name(result->verdict));
    nr_put_text(sink, "title", result->accepted ? result->title.s : NULL);
    nr_put(sink, NR_TOKEN_ARRAY, "steps");
    for (unsigned i = 0; i < result->step_count; i++) {
        nr_put(sink, NR_TOKEN_OBJECT, NULL);
        nr_put_number(sink, "step", i + 1);
        nr_put_text(sink, "name", result->steps[i].name);
        nr_put_bool(sink, "passed", result->steps[i].passed);
        nr_put_text(sink, "expected", result->steps[i].expected.s);
        nr_put_text(sink, "actual", result->steps[i].actual.s);
        nr_put_end(sink);
    }
    nr_put_end(sink);
    nr_put_number(sink, "states", result->states);
    nr_put_number(sink, "states_accepted", result->accepted);
    nr_put_number_if(sink, "database_checksum", result->accepted < result->states,
                     result->run.database_sum);
    nr_put_text(sink, "message", nr_box_explain(cart->arena, result, &cart->image.header));
}
