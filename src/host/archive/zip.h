/* What an edit needs to know of an open zip. Only one thread may call these at a time. */
#ifndef NR_HOST_ARCHIVE_ZIP_H
#define NR_HOST_ARCHIVE_ZIP_H

#include "host/archive/archive.h"
#include "host/archive/libzip.h"

bool nr_zip_entry(const nr_archive *archive, const nr_member *member, zip_stat_t *entry);
/* The part of the zip that holds an entry's compressed bytes. */
bool nr_zip_packed(const nr_archive *archive, const zip_stat_t *entry, nr_content *packed);

#endif
