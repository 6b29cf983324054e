/* The paths in a downloaded zip. */
#include "bridge.h"
#include "core/engine/fat_names.h"

static nr_fat_names names;

WEB_EXPORT(forget_names) void web_forget_names(void) {
    nr_fat_names_free(&names);
    names = (nr_fat_names){0};
}

WEB_EXPORT(safe_name) void web_safe_name(const char *wanted) {
    nr_buffer path = {0};
    if (nr_fat_name(&names, wanted, &path))
        nr_put_text(web_answer, "path", (const char *)path.data);
    else
        nr_put_text(web_answer, "error", NR_NO_MEMORY);
    nr_buffer_free(&path);
}
