#include "cli/render/findings.h"

#include "core/lint/checks.h"

cli_style cli_severity_style(nesrom_severity severity) {
    static const cli_style styles[] = {CLI_GREEN, CLI_CYAN, CLI_YELLOW, CLI_RED};
    return styles[severity];
}

void cli_show_findings(const cli_subject *subject, nesrom_severity least, bool indented) {
    const cli_job *job = subject->job;
    cli_out *out = &job->result->out;
    NR_EACH (nesrom_problem, problem, job->outcome->problems) {
        if (problem->severity < least)
            continue;
        if (indented)
            cli_tab(out, 2, 0);
        else
            cli_print(out, CLI_BOLD, "%s: ", job->shown);
        cli_print(out, cli_severity_style(problem->severity),
                  "%s: ", nr_severity_name(problem->severity));
        cli_wrap(out, 4, nr_sprintf(job->arena, "%s [%s]", problem->message, problem->id));
        cli_newline(out);
        if (problem->remedy)
            cli_show_remedy(out, subject, problem->remedy);
    }
}
