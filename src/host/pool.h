/* Does numbered tasks on several threads, and finishes them in order. */
#ifndef NR_HOST_POOL_H
#define NR_HOST_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* No more tasks than this are begun and unfinished, so `index % NR_POOL_WINDOW` names a slot. */
#define NR_POOL_WINDOW 256
#define NR_POOL_MAX_THREADS 256

typedef struct nr_task {
    size_t index;
    unsigned thread;
    struct nr_pool *pool;
} nr_task;

/* For a step that tasks must take in order. The first waits until every earlier task has called the
 * second, or has done its work. */
void nr_task_wait_for_turn(const nr_task *task);
void nr_task_end_turn(const nr_task *task);

typedef struct nr_tasks {
    size_t count;
    void (*work)(void *context, const nr_task *task);
    void (*finish)(void *context, size_t index); /* one at a time */
    void *context;
} nr_tasks;

/* After nr_stop_requested() no task is begun, and those under way are finished. */
void nr_pool_run(const nr_tasks *tasks, unsigned threads);
unsigned nr_processor_count(void);

#endif
