/* nesrom_image_check(), which allocates nothing. Its findings promise their repair as a command of
 * the nesrom program, so this is the one file of the core that spells a command line. */
#include "core/lint/lint.h"

#include <assert.h>

/* These checks quote no text from the file but nine bytes of junk, so their messages are short. */
#define STORAGE_SIZE 4096

typedef struct client {
    nr_arena *arena;
    nesrom_finding_fn *report;
    void *context;
} client;

static const char *command_for(nr_arena *arena, const nr_remedy *remedy) {
    if (!remedy || remedy->needs || remedy->action == NESROM_RESIZE)
        return NULL;
    if (remedy->action == NESROM_SET)
        return nr_sprintf(arena, "set %s", remedy->edits);
    if (remedy->action == NESROM_CONVERT)
        return nr_sprintf(arena, "convert --to %s%s%s", remedy->to, remedy->edits ? " " : "",
                          remedy->edits ? remedy->edits : "");
    return nr_sprintf(arena, "fix%s%s%s", remedy->flags & NESROM_TRIM ? " --trim" : "",
                      remedy->flags & NESROM_PAD ? " --pad" : "",
                      remedy->flags & NESROM_CLEAR_RESERVED ? " --clear-reserved" : "");
}

static void pass_on(const nr_finding *finding, void *context) {
    const client *c = context;
    c->report(&(nesrom_finding){nr_check_about(finding->check)->name, finding->message,
                                command_for(c->arena, finding->remedy), finding->severity},
              c->context);
}

nesrom_severity nesrom_image_check(const nesrom_image *image, nesrom_finding_fn *report,
                                   void *context) {
    max_align_t storage[STORAGE_SIZE / sizeof(max_align_t)];
    nr_arena arena = nr_arena_in(storage, sizeof storage);
    nr_lint lint = {&arena, report ? pass_on : NULL, .context = &(client){&arena, report, context}};
    nr_lint_image(&lint, image);
    assert(!arena.failed);
    return nr_lint_worst(&lint);
}
