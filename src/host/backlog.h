/* How much may be on its way to the disk at once. More makes a fast disk faster, but it holds
 * memory and open files, and all of it must be written before Ctrl-C can end the run. So the limit
 * starts low, and follows how long the disk takes. */
#ifndef NR_HOST_BACKLOG_H
#define NR_HOST_BACKLOG_H

#include <stdbool.h>
#include <stdint.h>

/* In bytes. */
typedef struct nr_backlog {
    uint64_t load, limit, highest_limit;
} nr_backlog;

nr_backlog nr_backlog_empty(void);
bool nr_backlog_is_full(const nr_backlog *backlog);
/* Returns the load that it has added for a file of that size, which is later to be removed. */
uint64_t nr_backlog_add(nr_backlog *backlog, uint64_t bytes);
void nr_backlog_remove(nr_backlog *backlog, uint64_t load, double seconds_taken);

#endif
