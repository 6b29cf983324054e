/* A copy of a cartridge that a device will load. */
#ifndef NR_REPAIR_ADAPT_H
#define NR_REPAIR_ADAPT_H

#include "core/devices/devices.h"
#include "core/repair/plan.h"

/* Repairs the cartridge, makes a .nes file of it, and adapts that. Fails, with the reason, where
 * the game cannot run there. */
bool nr_plan_for_device(nr_plan *plan, const nr_device *device, nr_error *error);

#endif
