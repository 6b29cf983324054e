#include "host/write/original.h"

#include "host/stop.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

/* It looks up now and then, for a request to stop. A file system without locks is no failure. */
static bool wait_for_lock(int descriptor) {
    static const struct timespec pause = {.tv_nsec = 2000000};
    while (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        if (nr_stop_requested()) {
            errno = ECANCELED;
            return false;
        }
        nanosleep(&pause, NULL);
    }
    return true;
}

bool nr_original_lock(nr_original *original, const char *path) {
    for (;;) {
        struct stat named;
        if (nr_is_special(path)) {
            errno = EPERM;
            return false;
        }
        int descriptor = open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK);
        original->content.descriptor = descriptor;
        if (descriptor < 0 || !wait_for_lock(descriptor) ||
            !nr_content_of_file(descriptor, &original->content) || stat(path, &named) != 0)
            return false;
        /* Whoever held the lock before may have put another file in its place. */
        if (original->content.stamp.inode == named.st_ino) {
            original->mode = named.st_mode & 0777;
            errno = EPERM;
            return S_ISREG(named.st_mode);
        }
        nr_original_close(original);
    }
}

void nr_original_close(nr_original *original) {
    if (original->content.descriptor >= 0)
        close(original->content.descriptor);
    *original = NR_NO_ORIGINAL;
}

bool nr_original_is_untouched(const nr_original *original, const char *path) {
    nr_stamp now;
    return nr_stamp_of_path(path, &now) && nr_stamps_equal(&now, &original->content.stamp);
}

bool nr_original_has_other_names(const nr_original *original) {
    struct stat status;
    return fstat(original->content.descriptor, &status) != 0 || status.st_nlink != 1;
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

/* The new file is this user's own, so a refusal means that the file system has no modes. */
static bool set_mode(int descriptor, mode_t mode) {
    return fchmod(descriptor, mode & 07777) == 0 || errno == EPERM || errno == ENOTSUP ||
           errno == ENOSYS;
}

bool nr_original_pass_on_attributes(const nr_original *original, int to, nr_error *error) {
    int from = original->content.descriptor;
    struct stat old, new;
    if (fstat(from, &old) != 0 || fstat(to, &new) != 0)
        return nr_fail_errno(error, "write it");
    if ((old.st_uid != new.st_uid || old.st_gid != new.st_gid) &&
        fchown(to, old.st_uid, old.st_gid) != 0)
        return nr_fail(error, IO,
                       "cannot keep the file's owner and group; run it as the owner, or "
                       "write a copy with -o");
    copy_extended_attributes(from, to);
    return old.st_mode == new.st_mode || set_mode(to, old.st_mode) ||
           nr_fail_errno(error, "keep the file's mode");
}
