#include "host/write.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#define EXISTS "%s exists; add --force to replace it"

static char *temporary_name(const char *path) {
    static atomic_uint serial;
    return nr_string("%.*s" NR_TEMPORARY_PREFIX "%ld-%u", (int)(nr_path_name(path) - path), path,
                     (long)getpid(), atomic_fetch_add(&serial, 1));
}

static bool link_nameless(const nr_staged *staged, const char *name) {
    return linkat(AT_FDCWD, nr_wordf("/proc/self/fd/%d", staged->descriptor).s, AT_FDCWD, name,
                  AT_SYMLINK_FOLLOW) == 0;
}

/* Gives the open file a temporary name, or else makes one under such a name. */
static bool name_temporarily(nr_staged *staged, mode_t mode) {
    for (;;) {
        char *name = temporary_name(staged->path);
        if (staged->descriptor >= 0
                ? link_nameless(staged, name)
                : (staged->descriptor =
                       open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode)) >= 0) {
            staged->temporary = name;
            return true;
        }
        int code = errno;
        free(name);
        errno = code;
        if (code != EEXIST)
            return false;
    }
}

/* Where the system can, the file gets no name until it is whole, so a kill leaves no litter. */
static bool open_sibling(nr_staged *staged, mode_t mode) {
#ifdef O_TMPFILE
    char *folder = nr_path_folder(staged->path);
    if (access("/proc/self/fd", F_OK) == 0)
        staged->descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    free(folder);
#endif
    return staged->descriptor >= 0 || name_temporarily(staged, mode);
}

static void copy_extended_attributes(int from, int to) {
#ifdef __linux__
    char names[4096], value[4096];
    ssize_t size = flistxattr(from, names, sizeof names);
    for (ssize_t at = 0; at < size; at += (ssize_t)strlen(names + at) + 1) {
        ssize_t length = fgetxattr(from, names + at, value, sizeof value);
        if (length >= 0)
            fsetxattr(to, names + at, value, (size_t)length, 0);
    }
#else
    (void)from, (void)to;
#endif
}

static bool copy_attributes(int from, int to, nr_error *error) {
    struct stat old, new;
    if (fstat(from, &old) != 0 || fstat(to, &new) != 0)
        return nr_fail_errno(error, "write it");
    if ((old.st_uid != new.st_uid || old.st_gid != new.st_gid) &&
        fchown(to, old.st_uid, old.st_gid) != 0)
        return nr_fail(error, IO,
                       "cannot keep the file's owner and group; run it as the owner, or "
                       "write a copy with -o");
    copy_extended_attributes(from, to);
    return old.st_mode == new.st_mode || fchmod(to, old.st_mode & 07777) == 0 ||
           nr_fail_errno(error, "keep the file's mode");
}

static bool fill(nr_staged *staged, nr_view bytes, const char *action, nr_error *error) {
    bool replacing = staged->lock >= 0;
    if (!open_sibling(staged, replacing ? 0600 : 0666) ||
        !nr_descriptor_write(staged->descriptor, bytes))
        return nr_fail_errno(error, action);
    if (replacing && !copy_attributes(staged->lock, staged->descriptor, error))
        return false;
    return fsync(staged->descriptor) == 0 || nr_fail_errno(error, action);
}

/* Opening for writing refuses a read-only file. Whoever held the lock before may have put another
 * file in its place, and then that one is locked. */
static bool lock_original(nr_staged *staged) {
    for (;;) {
        struct stat opened, named;
        errno = EPERM;
        if (nr_is_special(staged->path))
            return false;
        staged->lock = open(staged->path, O_RDWR | O_CLOEXEC | O_NONBLOCK);
        if (staged->lock < 0)
            return false;
        flock(staged->lock, LOCK_EX);
        if (fstat(staged->lock, &opened) != 0 || stat(staged->path, &named) != 0)
            return false;
        if (opened.st_ino == named.st_ino) {
            errno = EPERM;
            return S_ISREG(opened.st_mode);
        }
        close(staged->lock);
    }
}

bool nr_stage_replacement(nr_staged *staged, const char *path, nr_view old, nr_view bytes,
                          nr_error *error) {
    *staged = (nr_staged){realpath(path, NULL), .descriptor = -1, .lock = -1, .overwrite = true};
    if (!staged->path || !lock_original(staged))
        return nr_fail_errno(error, "write it");
    nr_buffer now = {0};
    bool read = nr_descriptor_read(staged->lock, &now, error) == NR_READ_OK;
    bool untouched = nr_equal(nr_buffer_view(&now), old);
    staged->needless = nr_equal(nr_buffer_view(&now), bytes);
    nr_buffer_free(&now);
    if (!read || staged->needless)
        return read;
    if (!untouched)
        return nr_fail(error, IO,
                       "another program changed it meanwhile, so it was left alone; run the "
                       "command again");
    return fill(staged, bytes, "write it", error);
}

bool nr_may_create(const char *path, bool overwrite, nr_error *error) {
    if (nr_is_folder(path))
        return nr_fail(error, IO, "%s is a folder; name a file", path);
    if (nr_is_special(path))
        return nr_fail(error, IO, "%s is a pipe or a device; move it away", path);
    return overwrite || !nr_exists(path) || nr_fail(error, IO, EXISTS, path);
}

bool nr_stage_new(nr_staged *staged, const char *path, nr_view bytes, bool overwrite,
                  nr_error *error) {
    const char *action = nr_sprintf(error->arena, "write %s", path);
    *staged = (nr_staged){.descriptor = -1, .lock = -1, .overwrite = overwrite};
    if (!nr_may_create(path, overwrite, error))
        return false;
    if (overwrite && nr_exists(path)) {
        staged->path = realpath(path, NULL);
        if (!staged->path || !lock_original(staged))
            return nr_fail_errno(error, action);
    } else {
        char *folder = nr_path_folder(path), *real = realpath(folder, NULL);
        if (!real)
            nr_fail_errno(error, action);
        else
            staged->path = nr_string("%s/%s", real[1] ? real : "", nr_path_name(path));
        free(folder);
        free(real);
    }
    return staged->path && fill(staged, bytes, action, error);
}

static bool give_name(nr_staged *staged) {
    if (!staged->overwrite) {
        if (!staged->temporary)
            return link_nameless(staged, staged->path);
        if (link(staged->temporary, staged->path) == 0)
            return true;
        /* FAT has no links, so there the test and the renaming are two steps. */
        errno = EEXIST;
        if (nr_exists(staged->path))
            return false;
    }
    return (staged->temporary || name_temporarily(staged, 0)) &&
           rename(staged->temporary, staged->path) == 0;
}

void nr_sync_parent(const char *path) {
    char *folder = nr_path_folder(path);
    int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    free(folder);
}

bool nr_staged_commit(nr_staged *staged, nr_error *error) {
    if (staged->needless)
        return true;
    if (!give_name(staged))
        return errno == EEXIST ? nr_fail(error, IO, EXISTS, staged->path)
                               : nr_fail_errno(error, "put the new file in place");
    nr_sync_parent(staged->path);
    return true;
}

void nr_staged_close(nr_staged *staged) {
    if (staged->temporary)
        unlink(staged->temporary);
    if (staged->descriptor >= 0)
        close(staged->descriptor);
    if (staged->lock >= 0)
        close(staged->lock);
    free(staged->temporary);
    free(staged->path);
}

bool nr_device_write(const char *path, nr_view bytes, nr_error *error) {
    const char *action = nr_sprintf(error->arena, "write %s", path);
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    bool written =
        (descriptor >= 0 && nr_descriptor_write(descriptor, bytes)) || nr_fail_errno(error, action);
    if (descriptor >= 0)
        close(descriptor);
    return written;
}

bool nr_file_create(const char *path, nr_view bytes, bool overwrite, nr_error *error) {
    nr_staged staged;
    bool done =
        nr_stage_new(&staged, path, bytes, overwrite, error) && nr_staged_commit(&staged, error);
    nr_staged_close(&staged);
    return done;
}
