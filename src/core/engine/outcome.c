/* The start and the end of a job. */
#include "core/engine/job.h"

static const nesrom_failure no_memory = {NESROM_ERROR_MEMORY, NR_NO_MEMORY, .offset = -1};
/* For when there is not even room for a job. Nothing ever writes to it. */
static const nesrom_outcome no_job = {NESROM_FAILED, .failure = &no_memory};

typedef struct cartridge {
    nesrom_cartridge shown; /* first, so that a pointer to it is one to the whole */
    const nr_cart *cart;
} cartridge;

nr_job *nr_job_new(const nesrom_engine *engine) {
    nr_job *job = nr_allocate(&engine->arena.allocator, sizeof *job);
    if (!job)
        return NULL;
    job->arena.allocator = engine->arena.allocator;
    job->engine = engine;
    job->error = nr_error_in(&job->arena);
    job->cart = nr_cart_in(&job->arena, &engine->hashes);
    return job;
}

static const nesrom_failure *failure_of(nr_job *job) {
    nesrom_failure *failure = NR_NEW(&job->arena, nesrom_failure);
    if (failure)
        *failure = nr_error_as_failure(&job->error);
    return failure;
}

static bool blames_the_file(nesrom_status code) {
    return code == NESROM_ERROR_DAMAGED || code == NESROM_ERROR_NOT_CARTRIDGE ||
           code == NESROM_ERROR_FIELDS_UNKNOWN;
}

nesrom_outcome *nr_job_finish(nr_job *job) {
    if (!job)
        return (nesrom_outcome *)&no_job;
    nesrom_outcome *outcome = &job->outcome;
    outcome->outputs = job->outputs;
    if (job->error.code) {
        if (outcome->status != NESROM_SKIPPED)
            outcome->status = NESROM_FAILED;
        if (job->error.code != NESROM_ERROR_UNREPAIRED)
            outcome->outputs = NULL;
        if (job->request.action == NESROM_CHECK && outcome->status == NESROM_FAILED &&
            blames_the_file(job->error.code))
            outcome->verdict = NESROM_BROKEN;
        outcome->failure = failure_of(job);
        outcome->remedies = nr_job_remedies(job, job->error.remedies, NR_FOR_THE_REQUEST);
    }
    /* Any step may have gone on without memory that it wanted, so none of it can be trusted. */
    if (job->arena.failed || job->error.code == NESROM_ERROR_MEMORY)
        *outcome = no_job;
    return outcome;
}

void nesrom_outcome_free(nesrom_outcome *outcome) {
    if (!outcome || outcome == &no_job)
        return;
    nr_job *job = (nr_job *)outcome;
    nr_allocator allocator = job->arena.allocator;
    nr_arena_free(&job->arena);
    nr_release(&allocator, job);
}

const nesrom_cartridge *nr_job_cartridge(nr_job *job, const nr_cart *cart) {
    cartridge *made = NR_NEW(&job->arena, cartridge);
    if (!made)
        return NULL;
    const nr_match *match = &cart->match;
    made->cart = cart;
    made->shown =
        (nesrom_cartridge){nr_format_name(cart->format), &cart->image, .unknown = cart->unknown};
    if (match->source) {
        made->shown.game = match->name;
        made->shown.database = match->source->label.s;
    }
    return &made->shown;
}

const nr_cart *nr_cart_behind(const nesrom_cartridge *shown) {
    return ((const cartridge *)shown)->cart;
}
