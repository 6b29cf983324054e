#include "cli/batch/batch.h"
#include "cli/batch/deliver.h"
#include "cli/commands.h"
#include "cli/render/plan.h"
#include "core/engine/fat_names.h"
#include "core/repair/adapt.h"
#include "core/report/report.h"
#include "host/write.h"

#include <stdlib.h>
#include <string.h>

typedef struct exporting {
    const nr_device *device;
    nr_fat_names names;
    bool among_masters;       /* the output folder holds an input, or lies in one */
    cli_out adapted, refused; /* the closing lists */
    size_t adapted_count, refused_count;
} exporting;

/* A game that has an archive to itself takes the archive's place. */
static char *destination(const cli_job *job, nr_fat_names *names) {
    const char *folder = cli_has(job->args, OPT_OUTPUT) ? cli_value(job->args, OPT_OUTPUT) : "DIR";
    const char *file = strcmp(job->entry->path, "-") == 0 ? "stdin" : job->entry->relative;
    char *member = job->member ? nr_member_path(job->member->name) : NULL;
    char *place = !member                  ? nr_string("%s", file)
                  : job->archive->one_game ? nr_string("%.*s%s", (int)(nr_path_name(file) - file),
                                                       file, nr_path_name(member))
                                           : nr_string("%.*s/%s", nr_path_stem(file), file, member);
    char *wanted = nr_string("%.*s.nes", nr_path_stem(place), place);
    nr_buffer path = {0};
    nr_buffer_add(&path, nr_view_of(folder));
    nr_buffer_fill(&path, '/', !nr_ends_with(folder, "/"));
    bool named = nr_fat_name(names, wanted, &path);
    free(wanted);
    free(place);
    free(member);
    return nr_must(named ? path.data : NULL);
}

/* Whether a file holds nothing that the copy lacks, but for its header. */
static bool is_older_copy(nr_view file, const nr_cart *copy) {
    nesrom_image old;
    bool same = nesrom_image_parse(file.data, file.size, &old) == NESROM_OK;
    for (nr_area area = 0; same && area < NR_AREA_COUNT; area++) {
        nr_view bytes = nr_image_area(&old, area);
        same = (!bytes.size && area != NR_AREA_PRG) ||
               nr_equal(bytes, nr_image_area(&copy->image, area));
    }
    return same;
}

/* Any file but an older copy may be the user's own, or hold a save in its flash, and needs --force.
 * Among the masters, so does that. */
static bool write_copy(const cli_job *job, const char *path, const nr_cart *copy, bool *current,
                       nr_text *error) {
    nr_buffer file = {0};
    const exporting *e = job->batch->context;
    nr_text ignored;
    bool exists = nr_file_read(path, &file, &ignored) == NR_READ_OK;
    bool older = exists && !e->among_masters && is_older_copy(nr_buffer_view(&file), copy);
    *current = exists && nr_equal(nr_buffer_view(&file), copy->file);
    nr_buffer_free(&file);
    if (*current || !cli_writes(job->args))
        return true;
    bool done = older && !nr_same_file(path, job->entry->path)
                    ? nr_file_create(path, copy->file, true, error)
                    : cli_create(job, path, copy->file, error);
    job->result->count[CLI_REPLACED] += done && exists;
    return done;
}

static void report(const cli_job *job, exporting *e, const nr_plan *plan, const char *path,
                   bool current) {
    job->result->count[current ? CLI_CLEAN : CLI_CHANGED]++;
    if (cli_has(job->args, OPT_JSON)) {
        cli_json json;
        nr_sink *sink = cli_job_json(job, &json);
        nr_put_text(sink, "status",
                    current                 ? "clean"
                    : cli_writes(job->args) ? "changed"
                                            : "would-change");
        cli_json_path(sink, "output", path);
        nr_report_plan(sink, plan);
        cli_json_end(&json, &job->result->out);
    } else if (!current && (plan->change_count || plan->notes.count)) {
        e->adapted_count++;
        cli_line(&e->adapted, CLI_BOLD, "%s", path);
        cli_show_plan(&e->adapted, plan);
    }
}

static void refuse(const cli_job *job, exporting *e, const char *reason) {
    if (cli_has(job->args, OPT_JSON)) {
        cli_job_fail(job, reason);
        return;
    }
    job->result->count[CLI_ERRORS]++;
    e->refused_count++;
    cli_print(&e->refused, CLI_BOLD, "%s: ", job->shown);
    cli_wrap(&e->refused, 2, reason);
    cli_newline(&e->refused);
}

static void handle(cli_job *job) {
    exporting *e = job->batch->context;
    char *path = destination(job, &e->names);
    nr_plan plan;
    nr_rendered copy = {0};
    nr_text error;
    bool current;
    nr_plan_start(&plan, &job->cart);
    if (!nr_plan_for_device(&plan, e->device, cli_has(job->args, OPT_LOSSY), &error))
        refuse(job, e, error.s);
    else if (nr_plan_render(&plan, &copy, &error) &&
             write_copy(job, path, &copy.cart, &current, &error))
        report(job, e, &plan, path, current);
    else
        cli_job_fail(job, error.s);
    nr_rendered_free(&copy);
    nr_plan_free(&plan);
    free(path);
}

static void show_list(cli_out *out, cli_out *list, size_t count, const char *heading) {
    if (!count)
        return;
    cli_line(out, CLI_CYAN, "%s (%zu):", heading, count);
    cli_raw(out, nr_buffer_view(&list->text));
    cli_newline(out);
}

static void conclude(const cli_batch *batch, cli_out *out) {
    exporting *e = batch->context;
    show_list(out, &e->adapted, e->adapted_count, "Adapted, or with a caution");
    show_list(out, &e->refused, e->refused_count, "Cannot run there, and left out");
}

static void summarise(const cli_args *args, const size_t *count, cli_out *out) {
    cli_tally(out, CLI_GREEN, count[CLI_CHANGED],
              cli_writes(args) ? "exported" : "would be exported", NULL);
    cli_tally(out, CLI_PLAIN, count[CLI_REPLACED], "over an older file", "over older files");
    cli_tally(out, CLI_PLAIN, count[CLI_CLEAN], "up to date", NULL);
    cli_tally(out, CLI_RED, count[CLI_ERRORS], "cannot run there", NULL);
}

static bool holds_a_master(const char *folder, const cli_list *paths) {
    bool holds = false;
    for (size_t i = 0; !holds && i < paths->count; i++) {
        char *parent = nr_path_folder(paths->item[i]);
        holds = nr_same_file(nr_is_folder(paths->item[i]) ? paths->item[i] : parent, folder);
        free(parent);
    }
    return holds;
}

static bool lies_in(const char *path, const char *folder) {
    char *inner = realpath(path, NULL), *outer = realpath(folder, NULL);
    size_t length = outer ? strlen(outer) : 0;
    bool inside = inner && outer && strncmp(inner, outer, length) == 0 &&
                  (inner[length] == '/' || length == 1);
    free(inner);
    free(outer);
    return inside;
}

static int run(const cli_args *args) {
    const char *folder = cli_value(args, OPT_OUTPUT);
    if (folder && (strcmp(folder, "-") == 0 || (nr_exists(folder) && !nr_is_folder(folder))))
        return cli_usage_error(args, "-o takes a folder here");
    if (folder && holds_a_master(folder, &args->operands))
        return cli_usage_error(args,
                               "-o names the folder that the masters are in; give it another");
    exporting e = {nr_device_named(cli_value(args, OPT_TARGET)), .adapted = cli_out_open(stdout),
                   .refused = cli_out_open(stdout)};
    for (size_t i = 0; folder && i < args->operands.count; i++)
        e.among_masters |=
            lies_in(args->operands.item[i], folder) || lies_in(folder, args->operands.item[i]);
    int status =
        cli_batch_run(args, &(cli_batch){handle, .summarise = summarise, .conclude = conclude,
                                         .context = &e, .one_at_a_time = true});
    nr_buffer_free(&e.adapted.text);
    nr_buffer_free(&e.refused.text);
    nr_fat_names_free(&e.names);
    return status;
}

const cli_command cli_command_export = {
    .name = "export",
    .usage = "PATH... --target DEVICE -o DIR",
    .summary = "Copy a collection, adapted for a flash cart or console",
    .description = "Writes each game as a loose, repaired .nes file that the device will load, in "
                   "the same tree and with names that FAT can hold. "
                   "The originals are left alone, and so are copies that are up to date. 'nesrom "
                   "help devices' has the rules.",
    .examples = {"export roms --target mister -o sdcard"},
    .options = CLI_READING | OPT(TARGET) | OPT(OUTPUT) | OPT(FORCE) | OPT(LOSSY),
    .required = OPT(TARGET),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run,
};
