/* A database as it was downloaded: perhaps zipped or gzipped. */
#ifndef NR_HOST_DATABASE_UNPACK_H
#define NR_HOST_DATABASE_UNPACK_H

#include "core/base/error.h"

/* Makes `file` the database itself. `unpacked`, which starts zeroed, may come to hold it. */
bool nr_database_unpack(nr_view *file, nr_buffer *unpacked, nr_error *error);

#endif
