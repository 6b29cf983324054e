/* Syncs of the journal and of folders, which many files wait for at once. Threads that ask for the
 * same one share a call to the disk.
 *
 * Each function returns false with errno set where it fails. After a failed sync, the system may
 * drop the unwritten data and report success the next time. So a file or folder that has failed
 * once fails from then on. */
#ifndef NR_HOST_WRITE_SYNC_H
#define NR_HOST_WRITE_SYNC_H

#include "host/file.h"

/* Makes durable all that was written to the file before this call. */
bool nr_sync_shared(int descriptor);
/* Makes the name of `path` durable, or its removal. */
bool nr_sync_parent(const char *path);
/* Makes a file durable as it is, with its name. */
bool nr_sync_file(const char *path);

/* Makes the folders above `path`, durably. */
bool nr_make_parents(const char *path, nr_error *error);

#endif
