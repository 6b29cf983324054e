/* A row of the table: what kind of file something is, what is wrong with it, and what a repair
 * would do. */
#include "bridge.h"
#include "describe.h"
#include "engine.h"
#include "hashes.h"

#include <string.h>

static const char *kind_of(const nesrom_outcome *outcome) {
    const nesrom_failure *failure = outcome->failure;
    if (!failure)
        return "cartridge";
    if (failure->code == NESROM_ERROR_FIELDS_UNKNOWN)
        return "headerless";
    if (failure->about && strcmp(failure->about, "patch") == 0)
        return "patch";
    return outcome->status == NESROM_SKIPPED ? "skipped" : "unreadable";
}

static void put_identity(const nesrom_cartridge *cartridge) {
    if (!cartridge)
        return;
    unsigned mapper = cartridge->image->header.mapper;
    nr_put(web_answer, NR_TOKEN_OBJECT, "identity");
    nr_put_view(web_answer, "game", nr_view_of(cartridge->game ? cartridge->game : ""));
    nr_put_text(web_answer, "database", cartridge->database);
    nr_put_text(web_answer, "format", nr_format_label(nr_format_named(cartridge->format)));
    nr_put_text(web_answer, "board",
                cartridge->unknown ? NULL : nr_field_text(NESROM_FIELD_MAPPER, mapper).s);
    nr_put_number(web_answer, "size", nr_cart_behind(cartridge)->file.size);
    nr_put_end(web_answer);
}

static void put_repair(const web_file *file) {
    nesrom_outcome *fixed = web_run(
        (nesrom_request){.action = NESROM_FIX, NESROM_OMIT_BYTES, .placement = NESROM_IN_PLACE},
        file);
    if (fixed->status == NESROM_CHANGED) {
        nr_put(web_answer, NR_TOKEN_OBJECT, "repair");
        nr_report_changes(web_answer, fixed, &web_wording);
        nr_put_end(web_answer);
    }
    nesrom_outcome_free(fixed);
}

/* `device` may be NULL. */
WEB_EXPORT(survey) void web_survey(const web_file *file, const char *device) {
    web_remember_hashes_of(file->bytes);
    nesrom_outcome *checked =
        web_run((nesrom_request){.action = NESROM_CHECK, .device = device}, file);
    nr_put_text(web_answer, "kind", kind_of(checked));
    nr_put_text(web_answer, "message", checked->failure ? checked->failure->message : NULL);
    nr_report_judgement(web_answer, checked);
    nr_report_failure(web_answer, checked, &web_wording);
    if (!checked->failure) {
        put_identity(checked->input);
        nr_report_problems(web_answer, checked, &web_wording);
        put_repair(file);
    } else if (checked->failure->code == NESROM_ERROR_FIELDS_UNKNOWN) {
        nesrom_outcome *opened = web_open(file);
        put_identity(opened->input);
        nesrom_outcome_free(opened);
    }
    nesrom_outcome_free(checked);
    web_remember_hashes_of((nr_view){0});
}
