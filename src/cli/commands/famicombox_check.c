#include "cli/batch/batch.h"
#include "cli/commands.h"
#include "cli/render/failure.h"
#include "core/report/report.h"

static void print(const cli_job *job, const nr_box_result *result) {
    static const cli_style styles[] = {CLI_GREEN, CLI_RED, CLI_YELLOW, CLI_YELLOW};
    cli_out *out = &job->result->out;
    cli_print(out, CLI_BOLD, "%s: ", job->shown);
    cli_line(out, styles[result->verdict], "%s", nr_box_verdict_name(result->verdict));
    for (unsigned i = 0; i < result->step_count; i++) {
        const nr_box_step *step = &result->steps[i];
        cli_print(out, CLI_PLAIN, "  %u. %-13s", i + 1, step->name);
        cli_print(out, step->passed ? CLI_GREEN : CLI_RED, " %-6s", step->passed ? "ok" : "fails");
        cli_line(out, CLI_PLAIN, "expected %s; actual %s", step->expected.s, step->actual.s);
    }
    cli_paragraph(out, 2, nr_box_explain(job->arena, result, &job->cart->image.header));
    if (result->verdict == NR_BOX_REJECTED || result->verdict == NR_BOX_POWER_ON_DEPENDENT)
        cli_paragraph(out, 2, "'nesrom famicombox stamp' writes a header that passes.");
}

static void handle(cli_job *job) {
    nr_box_result result;
    if (!nr_outcome_famicombox(job->outcome, &result)) {
        cli_show_failure(job, job->outcome);
        return;
    }
    job->result->count[result.verdict == NR_BOX_ACCEPTED ? CLI_CLEAN : CLI_ERRORS]++;
    if (cli_has(job->args, OPT_JSON)) {
        cli_json json;
        nr_report_verdict(cli_job_json(job, &json), &result, job->cart);
        cli_json_end(&json, &job->result->out);
    } else {
        print(job, &result);
    }
}

static void summarise(const cli_args *args, const size_t *count, cli_out *out) {
    (void)args;
    cli_tally(out, CLI_GREEN, count[CLI_CLEAN], "accepted", NULL);
    cli_tally(out, CLI_RED, count[CLI_ERRORS], "not accepted", NULL);
}

static int run(const cli_args *args) {
    return cli_batch_run(
        args, &(cli_batch){cli_request(args, NESROM_IDENTIFY), handle, .summarise = summarise});
}

const cli_command cli_command_famicombox_check = {
    .name = "famicombox check",
    .usage = "PATH...",
    .summary = "Validate the Nintendo header as a FamicomBox does",
    .description = "Runs the firmware's five steps against a model of the cartridge's board, in "
                   "every power-on state. The exit status "
                   "is 0 only if all are accepted. Boards: NROM, CNROM, UNROM, UOROM, GNROM, "
                   "AxROM, BxROM, MMC1 to MMC4, VRC1 to VRC4, VRC6, VRC7 and FME-7.",
    .examples = {"famicombox check game.nes"},
    .options = CLI_READING,
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .takes_fields = true,
    .run = run,
};
