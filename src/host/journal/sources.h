/* Whether a file that a run created may be removed again. Once a file that it was made from is gone
 * or has changed, it may be the only copy of those bytes. */
#ifndef NR_HOST_JOURNAL_SOURCES_H
#define NR_HOST_JOURNAL_SOURCES_H

#include "host/journal/record.h"

/* `command` is the run's, and `created` what the file holds. Where this is false, the error says
 * which source is the reason. */
bool nr_sources_are_unchanged(const nr_record *change, const char *command, nr_view created,
                              nr_error *error);

#endif
