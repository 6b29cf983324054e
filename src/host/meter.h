/* Lets a progress bar follow a long piece of work, without every step of it knowing of the bar. */
#ifndef NR_HOST_METER_H
#define NR_HOST_METER_H

#include <stddef.h>

typedef struct nr_meter {
    void (*count)(void *context, size_t bytes);
    void *context;
} nr_meter;

/* From now on, what this thread streams is reported to `meter`; or to nobody, for NULL. */
void nr_meter_attach(const nr_meter *meter);
void nr_meter_count(size_t bytes);

/* Seconds since some fixed moment. */
double nr_clock(void);

#endif
