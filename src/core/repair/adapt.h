/* A copy of a cartridge that meets a device's known rules. */
#ifndef NR_REPAIR_ADAPT_H
#define NR_REPAIR_ADAPT_H

#include "core/devices/devices.h"
#include "core/repair/plan.h"

/* What does not stop a copy. */
typedef struct nr_leniency {
    const bool *silenced; /* a flag for each check */
    bool any_mapper;      /* a mapper that the device's list lacks */
} nr_leniency;

/* Repairs the cartridge, makes a .nes file of it, and adapts that. Fails, with the reason, where
 * the game cannot run there. */
bool nr_plan_for_device(nr_plan *plan, const nr_device *device, const nr_leniency *leniency,
                        nr_error *error);

#endif
