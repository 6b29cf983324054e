/* The databases that the user has added, and the memory behind a library. */
#ifndef NR_HOST_DATABASE_ADDED_H
#define NR_HOST_DATABASE_ADDED_H

#include "core/catalog/databases.h"

/* Starts zeroed. */
typedef struct nr_shelf {
    nr_databases library;
    nr_view mapped[NR_MAX_SOURCES];
    nr_buffer imported[NR_MAX_SOURCES];
    unsigned mapped_count, imported_count;
} nr_shelf;

typedef void nr_complaint_fn(const char *path, const char *message);

/* Opens every added database, and complains of those that it cannot. Returns their number. */
unsigned nr_shelf_open_added(nr_shelf *shelf, nr_complaint_fn *complain);
/* Imports a file for this run alone. */
bool nr_shelf_borrow(nr_shelf *shelf, const char *path, nr_text *error);
void nr_shelf_close(nr_shelf *shelf);

/* Imports a file and stores it under a name made from its own. One of the same name and kind is
 * replaced. `source` describes it, but gives no access to its games. */
bool nr_shelf_add(const char *path, nr_source *source, bool *replaced, nr_text *error);
bool nr_shelf_remove(const char *name, nr_text *error);

#endif
