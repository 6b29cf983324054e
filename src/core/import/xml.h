/* Reads as much of XML as the databases use. The core needs only libc, and every front end must
 * read a database alike, so it has this reader of its own.
 *
 * It checks that tags nest and that the document is whole. It does not read a DTD: nothing is
 * fetched and no entity is expanded but XML's own five and character references. */
#ifndef NR_IMPORT_XML_H
#define NR_IMPORT_XML_H

#include "core/base/text.h"

typedef struct nr_xml_handler {
    /* `attributes` are name, value, ... NULL. Returning false stops the reading. */
    bool (*open)(void *context, const char *element, const char *const *attributes);
    void (*close)(void *context, const char *element);
    void (*text)(void *context, nr_view text); /* may come in several pieces */
    void (*comment)(void *context, nr_view text);
    void *context;
} nr_xml_handler;

/* `text` is UTF-8. Returns NULL for a sound document, and else what is wrong at `*line`. */
const char *nr_xml_read(nr_arena *arena, nr_view text, const nr_xml_handler *handler,
                        uint32_t *line);

/* Where the text starts with one of XML's own five entities, takes it and returns its character.
 * Otherwise NULL. */
const char *nr_xml_take_entity(nr_view *text);

#endif
