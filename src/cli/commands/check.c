#include "cli/batch/batch.h"
#include "cli/commands.h"
#include "cli/render/cart.h"

static void handle(cli_job *job) {
    const nesrom_outcome *outcome = job->outcome;
    cli_out *out = &job->result->out;
    size_t *count = job->result->count;
    NR_EACH (nesrom_problem, problem, outcome->problems) {
        count[CLI_NOTES] += problem->severity == NESROM_SEVERITY_NOTE;
        count[CLI_WARNINGS] += problem->severity == NESROM_SEVERITY_WARNING;
        count[CLI_ERRORS] += problem->severity == NESROM_SEVERITY_ERROR;
    }
    count[CLI_CLEAN] += !outcome->problems;
    if (cli_has(job->args, OPT_JSON)) {
        cli_show_json(job, false);
        return;
    }
    cli_show_findings(&(cli_subject){.job = job}, NESROM_SEVERITY_NOTE, false);
    if (job->request.device) {
        cli_print(out, CLI_BOLD, "%s: ", job->shown);
        cli_line(out, outcome->has_error ? CLI_RED : CLI_GREEN,
                 outcome->has_error ? "will not load on %s"
                                    : "will load on %s, as far as its known rules go",
                 job->request.device);
    } else if (job->alone && !outcome->problems) {
        cli_print(out, CLI_BOLD, "%s: ", job->shown);
        cli_line(out, CLI_GREEN, "clean");
    }
}

static void summarise(const cli_args *args, const size_t *count, cli_out *out) {
    (void)args;
    cli_tally(out, CLI_GREEN, count[CLI_CLEAN], "clean", NULL);
    cli_tally(out, CLI_RED, count[CLI_ERRORS], "error", "errors");
    cli_tally(out, CLI_YELLOW, count[CLI_WARNINGS], "warning", "warnings");
    cli_tally(out, CLI_CYAN, count[CLI_NOTES], "note", "notes");
}

static int run(const cli_args *args) {
    return cli_batch_run(
        args, &(cli_batch){cli_request(args, NESROM_CHECK), handle, .summarise = summarise});
}

const cli_command cli_command_check = {
    .name = "check",
    .usage = "PATH... [--target DEVICE] [--deep] [--strict] [-Wno-NAME]",
    .summary = "Say what is wrong, and how to repair it",
    .description = "Checks cartridge images. An error means that a correct emulator cannot load "
                   "the image properly, and makes the exit status 1. Warnings and notes do not.",
    .examples = {"check roms", "check game.nes --strict", "check roms -Wno-trailing-title",
                 "check game.nes --target mister"},
    .options = CLI_READING | OPT(STRICT) | OPT(DEEP) | OPT(TARGET) | OPT(WARNING),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .takes_fields = true,
    .run = run,
};
