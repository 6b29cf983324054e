/* From a database as it was published to its stored form. */
#ifndef NR_IMPORT_IMPORT_H
#define NR_IMPORT_IMPORT_H

#include "core/base/hashes.h"
#include "core/import/encoding.h"

/* `store` gets its bytes from the error's arena. */
bool nr_import_database(nr_view file, const nr_decoder *decoder, const nr_hashes *hashes,
                        nr_view *store, nr_error *error);

#endif
