/* The databases in use: the built-in catalogue, and those that were dropped on the page. */
#ifndef WEB_LIBRARY_H
#define WEB_LIBRARY_H

#include "core/catalog/databases.h"

const nr_databases *web_library(void);

#endif
