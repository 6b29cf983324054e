#include "host/meter.h"

#include <time.h>

static _Thread_local const nr_meter *attached;

void nr_meter_attach(const nr_meter *meter) {
    attached = meter;
}

void nr_meter_count(size_t bytes) {
    if (attached)
        attached->count(attached->context, bytes);
}

double nr_clock(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}
