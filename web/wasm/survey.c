/* What kind of file something is, and what is wrong with it. */
#include "bridge.h"
#include "core/image/dumps.h"
#include "core/patch/patch.h"
#include "core/repair/repair.h"
#include "describe.h"

static const char *kind_of(const web_cart *loaded, const web_file *file) {
    if (loaded->result == NR_OPENED)
        return "cartridge";
    if (nr_is_patch(file->bytes))
        return "patch";
    if (loaded->result != NR_BROKEN && file->origin == WEB_FOUND &&
        !(loaded->cart.format == NR_FORMAT_RAW && nr_looks_like_dump(file->bytes)))
        return "skipped";
    return loaded->cart.unknown ? "headerless" : "unreadable";
}

static void put_repair(const nr_cart *cart) {
    nr_plan plan;
    nr_text error;
    nr_plan_start(&plan, cart);
    if (nr_plan_fix(&plan, &(nr_fix_options){0}, &error) && !nr_plan_is_empty(&plan)) {
        nr_put(web_answer, NR_TOKEN_OBJECT, "repair");
        web_put_plan(&plan);
        nr_put_end(web_answer);
    }
    nr_plan_free(&plan);
}

WEB_EXPORT(survey) void web_survey(const web_file *file, const char *device) {
    web_cart loaded;
    bool opened = web_load(&loaded, file, NULL);
    nr_put_text(web_answer, "kind", kind_of(&loaded, file));
    nr_put_text(web_answer, "message", opened ? NULL : loaded.error.s);
    if (opened || loaded.cart.unknown) {
        nr_put(web_answer, NR_TOKEN_OBJECT, "identity");
        web_put_identity(&loaded.cart);
        nr_put_end(web_answer);
    }
    if (opened) {
        web_put_findings(&loaded.cart, file->origin, nr_device_named(device));
        put_repair(&loaded.cart);
    }
    web_cart_free(&loaded);
}
