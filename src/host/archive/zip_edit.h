/* Changes to a zip of any size. Each changed member is compressed when it is added, and the new zip
 * is then streamed, with all else copied as it is. */
#ifndef NR_HOST_ARCHIVE_ZIP_EDIT_H
#define NR_HOST_ARCHIVE_ZIP_EDIT_H

#include "host/archive/archive.h"

#include <time.h>

typedef struct nr_zip_edit nr_zip_edit;

/* Call this before any thread is started. It sets the process's time zone to UTC, and returns what
 * the user's clock shows as if that were UTC.
 *
 * A zip's times have no zone, but libzip passes each through the local one. That would move a time
 * in the hour that summer time skips, and an encrypted member checks its password with its time. */
time_t nr_zip_leave_time_zone(void);

/* `path` is the zip's, and must last as long as the edit. Changed members get the time `now`. */
nr_zip_edit *nr_zip_edit_new(nr_archive *archive, const char *path, time_t now);
void nr_zip_edit_free(nr_zip_edit *edit);

/* Gives a member, which holds `old`, new bytes; or, with a `new_name`, adds a member that is made
 * from it. Any thread may call this, once for each member. */
bool nr_zip_edit_add(nr_zip_edit *edit, const nr_member *member, const char *new_name, nr_view old,
                     nr_view bytes, nr_error *error);
bool nr_zip_edit_is_empty(const nr_zip_edit *edit);

/* Writes the new zip to an empty file, and reads it back. `shared` gets an nr_shared_range for each
 * member that was copied. */
bool nr_zip_edit_write(nr_zip_edit *edit, int descriptor, nr_buffer *shared, nr_error *error);

#endif
