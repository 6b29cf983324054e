/* Carries a command out: load, plan, render, as the program does. */
#include "bridge.h"
#include "command.h"
#include "core/patch/plan_patch.h"
#include "core/repair/adapt.h"
#include "describe.h"

static bool plan_patch(nr_plan *plan, const web_command *command, nr_view file, nr_text *error) {
    nr_patch patch;
    nr_patch_options options = {.headerless = command->headerless,
                                .edits = &command->reading.edits};
    return nr_patch_open(&patch, file, &web_hashes, error) &&
           nr_plan_patch(plan, &patch, &options, error);
}

static bool make_plan(nr_plan *plan, const web_command *command, nr_view patch, nr_text *error) {
    const nr_edits *edits = &command->reading.edits;
    switch (command->verb) {
    case WEB_FIX:
        return nr_plan_fix(plan, &command->fix, error);
    case WEB_SET:
        return nr_plan_set(plan, edits, error);
    case WEB_CONVERT:
        return nr_plan_convert(plan, command->to, edits, command->lossy, error);
    case WEB_EXPORT_TO:
        return nr_plan_for_device(plan, command->device, command->lossy, error);
    default:
        return plan_patch(plan, command, patch, error);
    }
}

static void put_file(const char *extension, nr_view bytes, web_origin origin) {
    nr_put(web_answer, NR_TOKEN_OBJECT, NULL);
    nr_put_text(web_answer, "extension", extension);
    web_put_bytes("bytes", origin == WEB_PASTED ? nr_slice(bytes, 0, NESROM_HEADER_SIZE) : bytes);
    nr_put_end(web_answer);
}

static bool carry_out(const nr_plan *plan, web_origin origin, nr_text *error) {
    const nr_cart *cart = plan->cart;
    nr_rendered rendered = {0};
    const nr_files *files = &rendered.files;
    /* A PasoFami set is more than the one file that came in. */
    bool renders = !nr_plan_is_empty(plan) || cart->format == NR_FORMAT_PASOFAMI;
    bool done = !renders || nr_plan_render(plan, &rendered, error);
    if (done) {
        bool same_kind =
            plan->format == cart->format || (nr_is_nes(plan->format) && nr_is_nes(cart->format));
        nr_put_bool(web_answer, "same_kind", same_kind);
        nr_put_bool(web_answer, "changed",
                    !nr_plan_is_empty(plan) &&
                        !(same_kind && nr_equal(rendered.cart.file, cart->file)));
        web_put_plan(plan);
        nr_put(web_answer, NR_TOKEN_ARRAY, "files");
        if (!renders)
            put_file(nr_format_extension(cart->format), cart->file, origin);
        for (unsigned i = 0; i < files->count; i++)
            put_file(files->file[i].extension, nr_buffer_view(&files->file[i].bytes), origin);
        nr_put_end(web_answer);
    }
    nr_rendered_free(&rendered);
    return done;
}

WEB_EXPORT(run)
void web_run(const web_file *file, const char *const *words, const uint8_t *patch,
             size_t patch_size) {
    web_command command;
    web_cart loaded;
    nr_text error;
    if (!web_command_parse(&command, words, &error)) {
        web_put_error(&error);
        return;
    }
    nr_put_text(web_answer, "action", web_command_label(&command).s);
    if (web_load(&loaded, file, &command.reading) ||
        (command.verb == WEB_PATCH && loaded.cart.unknown)) {
        nr_plan plan;
        nr_plan_start(&plan, &loaded.cart);
        if (!make_plan(&plan, &command, (nr_view){patch, patch_size}, &error) ||
            !carry_out(&plan, file->origin, &error))
            web_put_error(&error);
        nr_plan_free(&plan);
    } else {
        web_put_error(&loaded.error);
    }
    web_cart_free(&loaded);
}
