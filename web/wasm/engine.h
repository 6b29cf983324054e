/* The page's one engine, and the files that the page hands to it. */
#ifndef WEB_ENGINE_H
#define WEB_ENGINE_H

#include "core/engine/inspect.h"

/* The page writes this as five 32-bit words. The members are those of nesrom_input. */
typedef struct web_file {
    const char *name, *archive;
    uint32_t flags;
    nr_view bytes;
} web_file;

nesrom_engine *web_engine(void);
/* Sets the request's size. The caller frees the outcome. */
nesrom_outcome *web_run(nesrom_request request, const web_file *file);
/* Opens a file as one that the user chose, also where its board is unknown. */
nesrom_outcome *web_open(const web_file *file);

#endif
