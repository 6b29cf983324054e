/* Adds a database to an engine. */
#include "core/catalog/store.h"
#include "core/engine/job.h"
#include "core/import/import.h"

#include <string.h>

const nr_databases *nr_engine_databases(const nesrom_engine *engine) {
    return &engine->databases;
}

static const nr_source *find_same(const nesrom_engine *engine, const nr_source *source) {
    NR_EACH_SOURCE (other, &engine->databases)
        if (strcmp(other->name, source->name) == 0 && other->preferred == source->preferred &&
            nr_equal(other->stored, source->stored))
            return other;
    return NULL;
}

/* Gives the engine a source of its own. It is one allocation, so that a failure leaves nothing. */
static const nr_source *keep(nesrom_engine *engine, const nr_source *source, bool borrows,
                             nr_error *error) {
    size_t name_size = strlen(source->name) + 1;
    nr_view stored = source->stored;
    nr_source *kept = nr_block_resize(&engine->arena, NULL,
                                      sizeof *kept + name_size + (borrows ? 0 : stored.size));
    if (!kept) {
        nr_error_set(error, NESROM_ERROR_MEMORY, NULL, NR_NO_MEMORY);
        return NULL;
    }
    char *name = memcpy(kept + 1, source->name, name_size);
    if (!borrows)
        stored.data = memcpy(name + name_size, stored.data, stored.size);
    nr_store_open(stored, name, kept, error);
    kept->preferred = source->preferred;
    nr_databases_add(&engine->databases, kept);
    return kept;
}

static bool read_source(nr_job *job, const nesrom_database_input *input, nr_source *source) {
    nr_view stored = input->bytes;
    nr_decoder decoder = {input->decode, input->context};
    if (stored.size > NR_SIZE_LIMIT)
        return nr_fail(&job->error, TOO_LARGE, NR_TOO_LARGE);
    if (!nr_starts_with(stored, NR_STORE_MAGIC) &&
        !nr_import_database(input->bytes, &decoder, &job->engine->hashes, &stored, &job->error))
        return false;
    if (!nr_store_open(stored, input->name ? input->name : "", source, &job->error))
        return false;
    source->preferred = input->flags & NESROM_DATABASE_PREFERRED;
    return true;
}

static void add(nesrom_engine *engine, nr_job *job, const nesrom_database_input *given) {
    const uint32_t known_flags = NESROM_DATABASE_PREFERRED | NESROM_DATABASE_BORROWED;
    nesrom_database_input input;
    if (!nr_take_sized(&input, sizeof input, NR_SIZE_THROUGH(nesrom_database_input, context),
                       given) ||
        input.flags & ~known_flags) {
        (void)nr_fail_about(
            &job->error, ARGUMENT, "database",
            "the database's size is not set, or it needs a later release of nesrom");
        return;
    }
    nesrom_database *shown = NR_NEW(&job->arena, nesrom_database);
    nr_source read;
    if (!read_source(job, &input, &read) || job->arena.failed)
        return;
    job->error = nr_error_in(&job->arena);
    bool borrows = input.flags & NESROM_DATABASE_BORROWED && read.stored.data == input.bytes.data;
    const nr_source *source = find_same(engine, &read);
    if (!source)
        source = keep(engine, &read, borrows, &job->error);
    if (!source)
        return;
    *shown = nr_source_description(source);
    job->outcome.database = shown;
}

nesrom_outcome *nesrom_engine_add_database(nesrom_engine *engine,
                                           const nesrom_database_input *database) {
    nr_job *job = nr_job_new(engine);
    if (job)
        add(engine, job, database);
    return nr_job_finish(job);
}
