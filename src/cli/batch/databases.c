#include "cli/batch/databases.h"

#include "cli/output/text.h"

#include <stdlib.h>

static void complain(const char *path, const char *message) {
    cli_complain(
        CLI_EXIT_FAILED, path,
        nr_textf("%s ('nesrom db remove' removes it, and --no-db does without)", message).s);
}

nr_shelf *cli_open_databases(const cli_args *args) {
    nr_shelf *shelf = nr_must(calloc(1, sizeof *shelf));
    nr_source built_in = nr_built_in_source();
    const cli_list *files = &args->given[OPT_DB];
    nr_text error;
    bool whole =
        cli_has(args, OPT_NO_DB) || (nr_databases_add(&shelf->library, &built_in, &error) &&
                                     !nr_shelf_open_added(shelf, complain));
    for (size_t i = 0; whole && i < files->count; i++)
        whole = nr_shelf_borrow(shelf, files->item[i], &error) ||
                cli_complain(false, files->item[i], error.s);
    if (whole)
        return shelf;
    cli_close_databases(shelf);
    return NULL;
}

void cli_close_databases(nr_shelf *shelf) {
    nr_shelf_close(shelf);
    free(shelf);
}
