/* The parts that several answers share. */
#ifndef WEB_DESCRIBE_H
#define WEB_DESCRIBE_H

#include "core/devices/devices.h"
#include "core/repair/plan.h"
#include "file.h"

/* "findings", each with its repair. `device` may be NULL. */
void web_put_findings(const nr_cart *cart, web_origin origin, const nr_device *device);
/* "changes", "notes" and "losses", in words. */
void web_put_plan(const nr_plan *plan);
/* "game", "format", "board" and the sizes: what a row of the table shows. */
void web_put_identity(const nr_cart *cart);

#endif
