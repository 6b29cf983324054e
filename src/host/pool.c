#include "host/pool.h"

#include "core/base/bytes.h"
#include "host/stop.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

typedef struct nr_pool {
    const nr_tasks *tasks;
    pthread_mutex_t mutex;
    pthread_cond_t progress;
    size_t begun, finished;
    size_t turn; /* the first task whose turn has not ended */
    unsigned threads;
    bool worked[NR_POOL_WINDOW], had_turn[NR_POOL_WINDOW];
} pool;

/* With the mutex held. */
static void end_turn(pool *p, size_t index) {
    if (index >= p->turn)
        p->had_turn[index % NR_POOL_WINDOW] = true;
    while (p->had_turn[p->turn % NR_POOL_WINDOW])
        p->had_turn[p->turn++ % NR_POOL_WINDOW] = false;
}

void nr_task_wait_for_turn(const nr_task *task) {
    pool *p = task->pool;
    pthread_mutex_lock(&p->mutex);
    while (p->turn < task->index)
        pthread_cond_wait(&p->progress, &p->mutex);
    pthread_mutex_unlock(&p->mutex);
}

void nr_task_end_turn(const nr_task *task) {
    pool *p = task->pool;
    pthread_mutex_lock(&p->mutex);
    end_turn(p, task->index);
    pthread_cond_broadcast(&p->progress);
    pthread_mutex_unlock(&p->mutex);
}

static void *serve(void *argument) {
    pool *p = argument;
    pthread_mutex_lock(&p->mutex);
    unsigned thread = p->threads++;
    while (p->begun < p->tasks->count && !nr_stop_requested()) {
        if (p->begun - p->finished == NR_POOL_WINDOW) {
            pthread_cond_wait(&p->progress, &p->mutex);
            continue;
        }
        size_t index = p->begun++;
        pthread_mutex_unlock(&p->mutex);
        p->tasks->work(p->tasks->context, &(nr_task){index, thread, p});
        pthread_mutex_lock(&p->mutex);
        end_turn(p, index);
        p->worked[index % NR_POOL_WINDOW] = true;
        while (p->worked[p->finished % NR_POOL_WINDOW]) {
            p->worked[p->finished % NR_POOL_WINDOW] = false;
            p->tasks->finish(p->tasks->context, p->finished++);
        }
        pthread_cond_broadcast(&p->progress);
    }
    pthread_mutex_unlock(&p->mutex);
    return NULL;
}

void nr_pool_run(const nr_tasks *tasks, unsigned threads) {
    pool p = {tasks, .mutex = PTHREAD_MUTEX_INITIALIZER, .progress = PTHREAD_COND_INITIALIZER};
    pthread_t helpers[NR_POOL_MAX_THREADS];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, NR_MIB(2));
    size_t started = 0, wanted = NR_MIN(NR_MIN(threads, NR_POOL_MAX_THREADS), tasks->count);
    while (started + 1 < wanted && pthread_create(&helpers[started], &attributes, serve, &p) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    serve(&p);
    while (started)
        pthread_join(helpers[--started], NULL);
}

unsigned nr_processor_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (unsigned)count : 1;
}
