#include "host/file.h"

#include "host/stop.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define SNIFF_SIZE 4096
#define STOP_CHECK_MS 100

static const char *way_out(int code) {
    switch (code) {
    case ENOENT:
    case ENOTDIR:
        return "check the path";
    case EISDIR:
        return "name a file";
    case EACCES:
    case EPERM:
        return "check the permissions of the file and its folder";
    case EROFS:
        return "write somewhere else with -o";
    case ENOSPC:
    case EDQUOT:
        return "free some space and run it again";
    case EFBIG:
        return "raise the file-size limit (ulimit -f)";
    case ENOMEM:
        return "close other programs";
    case ELOOP:
        return "remove the link that points at itself";
    case ENAMETOOLONG:
        return "use a shorter name";
    default:
        return "check the disk and try again";
    }
}

bool nr_fail_errno(nr_error *error, const char *action) {
    int code = errno;
    if (code == ECANCELED)
        return nr_fail(error, IO, "the run was stopped, so it was left as it was");
    return nr_fail(error, IO, "cannot %s: %s; %s", action, strerror(code), way_out(code));
}

static nr_read_result read_failed(nr_error *error) {
    nr_fail_errno(error, "read it");
    return NR_READ_FAILED;
}

/* A pipe may stay silent for ever, so this looks up now and then. False once the run is to stop. */
static bool wait_for_input(int descriptor) {
    struct pollfd input = {descriptor, .events = POLLIN};
    while (!nr_stop_requested()) {
        int ready = poll(&input, 1, STOP_CHECK_MS);
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
    }
    return false;
}

nr_read_result nr_descriptor_read(int descriptor, nr_buffer *bytes, nr_error *error) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return read_failed(error);
    bool regular = S_ISREG(status.st_mode);
    bool too_large = regular && (uint64_t)status.st_size > NR_SIZE_LIMIT;
    /* One byte more than the file has, so that a short read shows its end. */
    size_t step = too_large ? SNIFF_SIZE : regular ? (size_t)status.st_size + 1 : NR_KIB(64);
    bytes->size = 0;
    bytes->failed = false;
    for (;;) {
        size_t start = bytes->size;
        uint8_t *space = nr_buffer_grow(bytes, NR_MIN(step, NR_SIZE_LIMIT + 1 - start));
        if (!space) {
            nr_error_set(error, NESROM_ERROR_MEMORY, NULL, NR_NO_MEMORY);
            return NR_READ_FAILED;
        }
        if (!regular && !wait_for_input(descriptor)) {
            nr_error_set(error, NESROM_ERROR_IO, NULL,
                         "the run was stopped before its end was read");
            return NR_READ_FAILED;
        }
        ssize_t count = read(descriptor, space, bytes->size - start);
        bytes->size = start + (count > 0 ? (size_t)count : 0);
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            return read_failed(error);
        if (too_large || bytes->size > NR_SIZE_LIMIT) {
            nr_error_set(error, NESROM_ERROR_TOO_LARGE, NULL, NR_TOO_LARGE);
            return NR_READ_TOO_LARGE;
        }
        if (count == 0 || (regular && count > 0 && bytes->size == (size_t)status.st_size))
            return NR_READ_OK;
        step = NR_KIB(64);
    }
}

static nr_read_result read_and_close(int descriptor, nr_buffer *bytes, nr_error *error) {
    nr_read_result result = nr_descriptor_read(descriptor, bytes, error);
    close(descriptor);
    return result;
}

int nr_file_open(const char *path, nr_error *error) {
    /* Without O_NONBLOCK, opening a pipe would wait for its writer, deaf to a request to stop. */
    int descriptor = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                            : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        read_failed(error);
    return descriptor;
}

nr_read_result nr_file_read(const char *path, nr_buffer *bytes, nr_error *error) {
    int descriptor = nr_file_open(path, error);
    return descriptor < 0 ? NR_READ_FAILED : read_and_close(descriptor, bytes, error);
}

int nr_regular_file_open(const char *path, nr_error *error) {
    /* Merely to open a device can set it going, so the test comes first. O_NONBLOCK covers a pipe
     * that takes the file's place in between. */
    if (nr_is_special(path)) {
        nr_error_set(error, NESROM_ERROR_IO, NULL,
                     "it is a pipe or a device, and no regular file; move it away");
        return -1;
    }
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        read_failed(error);
    return descriptor;
}

nr_read_result nr_regular_file_read(const char *path, nr_buffer *bytes, nr_error *error) {
    int descriptor = nr_regular_file_open(path, error);
    return descriptor < 0 ? NR_READ_FAILED : read_and_close(descriptor, bytes, error);
}

bool nr_file_map(const char *path, nr_view *bytes, nr_error *error) {
    struct stat status;
    *bytes = (nr_view){0};
    int descriptor = nr_regular_file_open(path, error);
    if (descriptor < 0)
        return false;
    bool mapped = fstat(descriptor, &status) == 0;
    if (mapped && status.st_size > 0) {
        void *memory = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        mapped = memory != MAP_FAILED; // NOLINT(performance-no-int-to-ptr)
        if (mapped)
            *bytes = (nr_view){memory, (size_t)status.st_size};
    }
    if (!mapped)
        read_failed(error);
    close(descriptor);
    return mapped;
}

void nr_file_unmap(nr_view bytes) {
    if (bytes.size)
        munmap((void *)bytes.data, bytes.size);
}

bool nr_descriptor_write(int descriptor, nr_view bytes) {
    while (bytes.size) {
        ssize_t count = write(descriptor, bytes.data, bytes.size);
        if (count < 0 && errno != EINTR)
            return false;
        bytes = nr_skip(bytes, count > 0 ? (size_t)count : 0);
    }
    return true;
}

void *nr_must(void *memory) {
    if (!memory) {
        fputs("nesrom: " NR_NO_MEMORY "\n", stderr);
        _exit(EXIT_FAILURE);
    }
    return memory;
}

static void *allocate_or_exit(void *context, size_t size) {
    (void)context;
    return nr_must(malloc(size));
}

nr_arena nr_host_arena(void) {
    return (nr_arena){.allocator.allocate = allocate_or_exit};
}

char *nr_string(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return nr_must(length < 0 ? NULL : text);
}

char *nr_path_folder(const char *path) {
    int length = (int)(nr_path_name(path) - path);
    return length ? nr_string("%.*s", length > 1 ? length - 1 : 1, path) : nr_string(".");
}

bool nr_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool nr_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool nr_is_special(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

bool nr_exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0;
}

bool nr_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

char *nr_user_folder(const char *variable, const char *fallback, const char *leaf,
                     nr_error *error) {
    const char *base = getenv(variable), *home = getenv("HOME");
    if (base && base[0])
        return nr_string("%s/nesrom/%s", base, leaf);
    if (home && home[0])
        return nr_string("%s/%s/nesrom/%s", home, fallback, leaf);
    nr_error_set(error, NESROM_ERROR_IO, NULL,
                 "there is no place for nesrom's own files; set HOME or %s", variable);
    return NULL;
}
