#include "core/lint/lint.h"

#define CHECK_ROW(id, name, severity, impact, summary)                                             \
    {name, NESROM_SEVERITY_##severity, NESROM_IMPACT_##impact, summary},
static const nr_check_info checks[NR_CHECK_COUNT] = {NR_CHECKS(CHECK_ROW)};

const nr_check_info *nr_check_about(nr_check check) {
    return &checks[check];
}

const char *nr_severity_name(nesrom_severity severity) {
    static const char *const names[] = {"ok", "note", "warning", "error"};
    return names[severity];
}

/* The other repairs would write over the junk, so they wait until the mapper is settled. */
static bool works_with_mapper_in_doubt(nr_check check) {
    return check == NR_CHECK_AMBIGUOUS_MAPPER || check == NR_CHECK_MAPPER_CONTRADICTED ||
           check == NR_CHECK_TRUNCATED || check == NR_CHECK_TRAILING_DATA ||
           check == NR_CHECK_TRAILING_TITLE || check == NR_CHECK_TRAINER_FLAG ||
           check == NR_CHECK_SECOND_HEADER || check == NR_CHECK_SIZES_CONTRADICTED ||
           check == NR_CHECK_DATABASE_MISMATCH;
}

static bool is_mended_by_the_match(nr_check check, nesrom_severity severity) {
    return severity == NESROM_SEVERITY_ERROR || check == NR_CHECK_DIRTY_HEADER ||
           check == NR_CHECK_AMBIGUOUS_MAPPER || check == NR_CHECK_TRAILING_DATA;
}

/* Fits a check's own remedy to this cartridge. False where it has none. */
static bool choose_remedy(const nr_lint *lint, const nr_finding *finding, nr_remedy *remedy) {
    if (lint->match_repairs && is_mended_by_the_match(finding->check, finding->severity)) {
        *remedy = *NR_FIX(0);
        return true;
    }
    if (!finding->remedy ||
        (nr_lint_doubts_mapper(lint) && !works_with_mapper_in_doubt(finding->check)))
        return false;
    *remedy = *finding->remedy;
    /* Only a .nes file has a header that can be set. */
    if (remedy->action == NESROM_SET && !lint->image->format) {
        remedy->action = NESROM_CONVERT;
        remedy->to = "nes2";
    }
    return true;
}

static nesrom_impact impact_of(const nr_lint *lint, nr_check check, nesrom_severity severity) {
    bool harmless_junk = check == NR_CHECK_DIRTY_HEADER && !nr_junk_misleads(lint->image);
    bool harmless_mismatch = check == NR_CHECK_DATABASE_MISMATCH && !lint->mismatch_matters;
    if (severity == NESROM_SEVERITY_NOTE || harmless_junk || harmless_mismatch)
        return NESROM_IMPACT_COSMETIC;
    return checks[check].impact;
}

static bool is_fault_of_the_file(nr_check check, nesrom_severity severity) {
    if (check == NR_CHECK_TARGET_REFUSES || check == NR_CHECK_TARGET_LACKS_MAPPER)
        return false;
    return severity == NESROM_SEVERITY_ERROR || check == NR_CHECK_KNOWN_BAD_DUMP;
}

void nr_lint_fault(nr_lint *lint, nr_check check) {
    if (!lint->has_fault)
        lint->fault = check;
    lint->has_fault = true;
}

void nr_found_as(nr_lint *lint, nr_check check, nesrom_severity severity, const nr_remedy *remedy,
                 const char *format, ...) {
    nesrom_impact impact = impact_of(lint, check, severity);
    lint->unloadable |= severity == NESROM_SEVERITY_ERROR;
    lint->doubted |= severity == NESROM_SEVERITY_WARNING && impact == NESROM_IMPACT_GAME;
    if (is_fault_of_the_file(check, severity))
        nr_lint_fault(lint, check);
    if (lint->silenced && lint->silenced[check])
        return;
    lint->count[severity]++;
    if (!lint->report)
        return;
    nr_arena before = *lint->arena;
    va_list arguments;
    va_start(arguments, format);
    nr_finding finding = {check, severity, impact, nr_vsprintf(lint->arena, format, arguments),
                          remedy};
    va_end(arguments);
    nr_remedy chosen;
    finding.remedy = choose_remedy(lint, &finding, &chosen) ? &chosen : NULL;
    lint->report(&finding, lint->context);
    /* An arena that cannot grow holds one finding at a time, and so has room for any number. */
    if (before.fixed && !lint->arena->failed)
        *lint->arena = before;
}

nesrom_severity nr_lint_worst(const nr_lint *lint) {
    nesrom_severity worst = NESROM_SEVERITY_ERROR;
    while (worst != NESROM_SEVERITY_NONE && !lint->count[worst])
        worst--;
    return worst;
}

void nr_lint_image(nr_lint *lint, const nesrom_image *image) {
    lint->image = image;
    nr_lint_bytes(lint);
    nr_lint_sizes(lint);
    if (!lint->known_whole && !nr_is_cut_wrongly(&lint->evidence))
        nr_lint_overdump(lint);
    nr_lint_extras(lint);
    nr_lint_memory(lint);
    nr_lint_board(lint);
    nr_lint_console(lint);
    nr_lint_nintendo(lint);
}

void nr_lint_header(nr_lint *lint, const nesrom_image *image) {
    lint->image = image;
    nr_lint_bytes(lint);
    nr_lint_sizes(lint);
    nr_lint_memory(lint);
    nr_lint_board(lint);
    nr_lint_console(lint);
}
