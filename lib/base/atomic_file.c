/* The data goes to a file without a name (O_TMPFILE), which the kernel removes however the process ends. It is given
 * a temporary name only to be renamed. Where the file system cannot do that, it has the temporary name throughout.
 * While that name exists, the signals that end a process are held back on this thread. */
#include "base/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_NAMES = 1000 };

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* `name` in the folder of `sibling`. Like the functions below, it returns false with errno set. */
static bool path_beside(char path[PATH_MAX], const char *sibling, const char *name)
{
    if (snprintf(path, PATH_MAX, "%.*s%s", name[0] == '/' ? 0 : folder_length(sibling), sibling, name) < PATH_MAX)
        return true;
    errno = ENAMETOOLONG;
    return false;
}

static bool follow_links(char target[PATH_MAX], const char *path)
{
    if (!path_beside(target, "", path))
        return false;
    for (int hops = 0; hops < MOST_LINKS; hops++) {
        char link[PATH_MAX], next[PATH_MAX];
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            return true;
        link[length] = '\0';
        if (!path_beside(next, target, link))
            return false;
        memcpy(target, next, strlen(next) + 1);
    }
    errno = ELOOP;
    return false;
}

static void hold_signals(fcv_atomic_file *file)
{
    static const int ending[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXFSZ};
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < sizeof ending / sizeof *ending; i++)
        sigaddset(&held, ending[i]);
    file->holds_signals = pthread_sigmask(SIG_BLOCK, &held, &file->signals_before) == 0;
}

/* Gives a temporary name to the unnamed file `descriptor`, or to a new file if that is -1. Returns the descriptor. */
static int take_temporary_name(fcv_atomic_file *file, int descriptor)
{
    hold_signals(file);
    char name[64], unnamed[64];
    (void)snprintf(unnamed, sizeof unnamed, "/proc/self/fd/%d", descriptor);
    for (int attempt = 0; attempt < MOST_NAMES; attempt++) {
        (void)snprintf(name, sizeof name, ".fontcurve-%ld-%d.tmp", (long)getpid(), attempt);
        if (!path_beside(file->temporary, file->target, name))
            break;
        int result = descriptor < 0 ? open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)
                                    : linkat(AT_FDCWD, unnamed, AT_FDCWD, file->temporary, AT_SYMLINK_FOLLOW);
        if (result >= 0)
            return descriptor < 0 ? result : descriptor;
        if (errno != EEXIST)
            break;
    }
    file->temporary[0] = '\0';
    return -1;
}

static int open_temporary(fcv_atomic_file *file)
{
#ifdef O_TMPFILE
    char folder[PATH_MAX];
    if (path_beside(folder, file->target, ".") && access("/proc/self/fd", X_OK) == 0) {
        int descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
        if (descriptor >= 0)
            return descriptor;
    }
#endif
    return take_temporary_name(file, -1);
}

static int open_descriptor(fcv_atomic_file *file, const char *path)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!exists && (errno != ENOENT || !path[0]))
        return -1;
    if (exists && !S_ISREG(old.st_mode))
        return open(path, O_WRONLY | O_CLOEXEC);
    if ((exists && access(path, W_OK) != 0) || !follow_links(file->target, path))
        return -1;
    int descriptor = open_temporary(file);
    if (descriptor >= 0 && exists) {
        /* Only root may give a file away; for others it becomes their own. */
        bool same_owner = fchown(descriptor, old.st_uid, old.st_gid) == 0;
        (void)fchmod(descriptor, old.st_mode & (same_owner ? 07777 : 0777));
    }
    return descriptor;
}

fcv_status fcv_atomic_file_open(fcv_atomic_file *file, const char *path, fcv_error *error)
{
    int descriptor = open_descriptor(file, path);
    file->stream = descriptor >= 0 ? fdopen(descriptor, "wb") : NULL;
    if (file->stream)
        return FCV_OK;
    int code = errno;
    if (descriptor >= 0)
        close(descriptor);
    return fcv_fail_system(error, "cannot write", code);
}

static bool finish(fcv_atomic_file *file)
{
    if (fflush(file->stream) != 0)
        return false;
    if (file->target[0] && !file->temporary[0] && take_temporary_name(file, fileno(file->stream)) < 0)
        return false;
    FILE *stream = file->stream;
    file->stream = NULL;
    if (fclose(stream) != 0 || (file->target[0] && rename(file->temporary, file->target) != 0))
        return false;
    file->temporary[0] = '\0';
    return true;
}

fcv_status fcv_atomic_file_commit(fcv_atomic_file *file, fcv_error *error)
{
    fcv_status status = finish(file) ? FCV_OK : fcv_fail_system(error, "cannot write", errno);
    fcv_atomic_file_close(file);
    return status;
}

void fcv_atomic_file_close(fcv_atomic_file *file)
{
    if (file->stream)
        (void)fclose(file->stream);
    if (file->temporary[0])
        unlink(file->temporary);
    if (file->holds_signals)
        pthread_sigmask(SIG_SETMASK, &file->signals_before, NULL);
    file->stream = NULL;
    file->temporary[0] = '\0';
    file->holds_signals = false;
}
