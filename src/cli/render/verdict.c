#include "cli/render/verdict.h"

#include "core/report/report.h"

cli_style cli_verdict_style(nesrom_verdict verdict) {
    static const cli_style styles[] = {CLI_PLAIN, CLI_GREEN, CLI_PLAIN, CLI_YELLOW, CLI_RED};
    return styles[verdict];
}

const nesrom_problem *cli_main_problem(const nesrom_outcome *outcome) {
    const nesrom_problem *chief = NULL;
    NR_EACH (nesrom_problem, problem, outcome->problems)
        if (!chief || problem->severity > chief->severity ||
            (problem->severity == chief->severity && problem->impact > chief->impact))
            chief = problem;
    return chief;
}

void cli_show_verdict(const cli_job *job) {
    const nesrom_outcome *outcome = job->outcome;
    const nesrom_problem *chief = cli_main_problem(outcome);
    cli_out *out = &job->result->out;
    cli_print(out, cli_verdict_style(outcome->verdict), "%s: ", nr_verdict_name(outcome->verdict));
    cli_wrap(out, 4, outcome->grounds);
    cli_newline(out);
    /* Otherwise a finding has named the repair. */
    if (outcome->remedies && !(chief && chief->impact && chief->remedy))
        cli_show_remedy(out, &(cli_subject){.job = job}, outcome->remedies);
}

void cli_show_loading(const cli_job *job) {
    cli_out *out = &job->result->out;
    const char *device = job->request.device;
    if (job->outcome->loading == NESROM_WILL_LOAD)
        cli_line(out, CLI_GREEN, "will load on %s, by its list of mappers and its known rules",
                 device);
    else if (job->outcome->loading == NESROM_WILL_NOT_LOAD)
        cli_line(out, CLI_RED, "will not load on %s", device);
    else
        cli_line(out, CLI_PLAIN, "no known obstacle on %s", device);
}
