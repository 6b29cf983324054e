/* The page's words for the engine's outcomes. */
#ifndef WEB_DESCRIBE_H
#define WEB_DESCRIBE_H

#include "core/report/outcome.h"

/* Adds what the page shows to each change, finding and remedy. */
extern const nr_wording web_wording;

/* Adds "label": what the request does, as a button would say it. */
void web_put_label(const nesrom_request *request);

#endif
