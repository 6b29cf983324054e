/* Linked into a copy of the program, this stands between it and every call that changes the disk.
 *
 *   FAULT_AT=N FAULT=KIND   the Nth such call, in any thread, meets a fault. KIND is one of:
 *       error       it fails with EIO
 *       full        it fails with ENOSPC; a write takes half of its bytes first
 *       kill        the process is killed before it
 *       interrupt   Ctrl-C comes before it
 *   FAT=1                   there are no links, owners, modes or nameless files
 *   FAT=2                   nor can a rename refuse to replace, as with exFAT through FUSE
 *   SYNC_MS=N               each sync takes that long, and one must wait for another
 *
 * The fault is announced on standard error as "FAULT in CALL". */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The linker's --wrap gives these their names. */
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static _Thread_local bool is_full; /* the rest of a write that was cut short fails */

static long number(const char *variable) {
    const char *value = getenv(variable);
    return value ? strtol(value, NULL, 10) : 0;
}

static bool fault_is(const char *kind) {
    const char *value = getenv("FAULT");
    return value && strcmp(value, kind) == 0;
}

static bool refuse(int code) {
    errno = code;
    return true;
}

static bool fails(const char *call) {
    static atomic_long calls;
    if (atomic_fetch_add(&calls, 1) + 1 != number("FAULT_AT"))
        return false;
    fprintf(stderr, "FAULT in %s\n", call);
    if (fault_is("kill") || fault_is("interrupt")) {
        raise(fault_is("kill") ? SIGKILL : SIGINT);
        return false;
    }
    return refuse(fault_is("full") ? ENOSPC : EIO);
}

static bool fat_lacks(int code) {
    return number("FAT") && refuse(code);
}

static bool sync_fails(const char *call) {
    static pthread_mutex_t disk = PTHREAD_MUTEX_INITIALIZER;
    if (number("SYNC_MS")) {
        pthread_mutex_lock(&disk);
        usleep((useconds_t)number("SYNC_MS") * 1000);
        pthread_mutex_unlock(&disk);
    }
    return fails(call);
}

/* May shorten the write instead. */
static bool write_fails(const char *call, size_t *size) {
    if (is_full) {
        is_full = false;
        return refuse(ENOSPC);
    }
    if (!fails(call))
        return false;
    is_full = errno == ENOSPC && *size > 1;
    *size /= 2;
    return !is_full;
}

#define WRAP(type, name, parameters, arguments, refused)                                           \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters;                                                                 \
    type __wrap_##name parameters {                                                                \
        return (refused) ? -1 : __real_##name arguments;                                           \
    }

// clang-format off
WRAP(ssize_t, write, (int d, const void *b, size_t n), (d, b, n), write_fails("write", &n))
WRAP(ssize_t, pwrite64, (int d, const void *b, size_t n, off_t at), (d, b, n, at),
     write_fails("pwrite", &n))
WRAP(int, fsync, (int d), (d), sync_fails("fsync"))
WRAP(int, fdatasync, (int d), (d), sync_fails("fdatasync"))
WRAP(int, sync_file_range, (int d, off_t at, off_t n, unsigned f), (d, at, n, f),
     sync_fails("sync_file_range"))
WRAP(int, ftruncate64, (int d, off_t n), (d, n), fails("ftruncate"))
WRAP(int, mkdir, (const char *p, mode_t m), (p, m), fails("mkdir"))
WRAP(int, unlink, (const char *p), (p), fails("unlink"))
WRAP(int, rename, (const char *a, const char *b), (a, b), fails("rename"))
WRAP(int, renameat2, (int c, const char *a, int d, const char *b, unsigned f), (c, a, d, b, f),
     (number("FAT") == 2 && refuse(EINVAL)) || fails("renameat2"))
WRAP(int, link, (const char *a, const char *b), (a, b), fat_lacks(EPERM) || fails("link"))
WRAP(int, linkat, (int c, const char *a, int d, const char *b, int f), (c, a, d, b, f),
     fat_lacks(EPERM) || fails("linkat"))
WRAP(int, fchown, (int d, uid_t u, gid_t g), (d, u, g), fat_lacks(EPERM) || fails("fchown"))
WRAP(int, fchmod, (int d, mode_t m), (d, m), fat_lacks(EPERM) || fails("fchmod"))
// clang-format on

int __real_open64(const char *path, int flags, ...);
int __wrap_open64(const char *path, int flags, ...);
int __wrap_open64(const char *path, int flags, ...) {
    bool is_nameless = (flags & O_TMPFILE) == O_TMPFILE;
    if (!is_nameless && !(flags & O_CREAT))
        return __real_open64(path, flags);
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = va_arg(arguments, mode_t);
    va_end(arguments);
    if ((is_nameless && fat_lacks(EOPNOTSUPP)) || fails("open"))
        return -1;
    return __real_open64(path, flags, mode);
}

// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
