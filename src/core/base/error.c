#include "core/base/error.h"

void nr_remedy_add(nr_arena *arena, nr_remedy **list, const nr_remedy *remedy) {
    nr_remedy *copy = NR_NEW(arena, nr_remedy);
    if (!copy)
        return;
    *copy = *remedy;
    copy->edits = remedy->edits ? nr_copy_text(arena, nr_view_of(remedy->edits)) : NULL;
    while (*list)
        list = &(*list)->next;
    *list = copy;
}

void nr_error_set(nr_error *error, nesrom_status code, const nr_remedy *remedy, const char *format,
                  ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = nr_vsprintf(error->arena, format, arguments);
    va_end(arguments);
    *error = (nr_error){error->arena, code, message[0] ? message : NR_NO_MEMORY, .offset = -1};
    if (remedy)
        nr_error_suggest(error, remedy);
}

void nr_error_suggest(nr_error *error, const nr_remedy *remedy) {
    nr_remedy_add(error->arena, &error->remedies, remedy);
}
