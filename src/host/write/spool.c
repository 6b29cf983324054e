#include "host/write/spool.h"

#include "host/write/writer.h"

#include <errno.h>

#define MOST_IN_MEMORY NR_MIB(8)

nr_spool nr_spool_beside(const char *path) {
    return (nr_spool){path, .file = NR_NO_TEMPORARY};
}

static bool is_in_memory(const nr_spool *spool) {
    return spool->file.descriptor < 0;
}

static bool move_to_file(nr_spool *spool) {
    if (!nr_temporary_open(&spool->file, spool->beside, 0600))
        return false;
    nr_temporary_forget_name(&spool->file);
    if (nr_write_at(spool->file.descriptor, 0, nr_buffer_view(&spool->memory))) {
        nr_buffer_free(&spool->memory);
        return true;
    }
    int code = errno;
    nr_temporary_close(&spool->file);
    errno = code;
    return false;
}

bool nr_spool_add(nr_spool *spool, nr_view bytes) {
    if (is_in_memory(spool) && spool->size + bytes.size > MOST_IN_MEMORY && !move_to_file(spool))
        return false;
    if (is_in_memory(spool)) {
        nr_buffer_add(&spool->memory, bytes);
        errno = ENOMEM;
        if (spool->memory.failed)
            return false;
    } else if (!nr_write_at(spool->file.descriptor, spool->size, bytes)) {
        return false;
    }
    spool->size += bytes.size;
    return true;
}

nr_content nr_spool_content(const nr_spool *spool) {
    if (is_in_memory(spool))
        return nr_content_of(nr_buffer_view(&spool->memory));
    return (nr_content){.descriptor = spool->file.descriptor, .size = spool->size};
}

void nr_spool_free(nr_spool *spool) {
    nr_buffer_free(&spool->memory);
    nr_temporary_close(&spool->file);
}
