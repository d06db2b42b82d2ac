#include "base/output.h"

#include "base/file.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

bool spot_output_is_own(const char *path, const SpotOutputKind *kind) {
    struct stat facts;
    if (!kind->start || stat(path, &facts) != 0 || !S_ISREG(facts.st_mode)) {
        return false;
    }
    size_t size = (size_t)facts.st_size;
    int file = size >= strlen(kind->start) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0) {
        return false;
    }
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (bytes == MAP_FAILED) {
        return false;
    }
    bool is_own = memcmp(bytes, kind->start, strlen(kind->start)) == 0 &&
                  memmem(bytes, size, kind->mark, strlen(kind->mark));
    munmap(bytes, size);
    return is_own;
}

/* As /dev/stdout is, when the shell has sent it to a file. */
static bool is_standard_output(const struct stat *facts) {
    struct stat output;
    return fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == facts->st_dev &&
           output.st_ino == facts->st_ino;
}

SpotStatus spot_output_check(const char *path, const SpotOutputKind *kind, SpotError *error) {
    struct stat facts;
    if (path[0] == '\0') {
        return SPOT_REFUSE(error, "the name of the output file is empty");
    }
    if (stat(path, &facts) != 0) {
        return SPOT_OK;
    }
    if (S_ISDIR(facts.st_mode)) {
        return SPOT_REFUSE(error, "%s is a folder; give the name of a file", path);
    }
    if (!S_ISREG(facts.st_mode)) {
        return SPOT_OK;
    }
    if (spot_file_is_input(path)) {
        return SPOT_REFUSE(error, "%s is an input of this command; write the output elsewhere",
                           path);
    }
    if (!kind || facts.st_size == 0 || is_standard_output(&facts) ||
        spot_output_is_own(path, kind)) {
        return SPOT_OK;
    }
    return kind->start
               ? SPOT_REFUSE(error,
                             "%s exists, and is not %s that spotfp wrote; move it away, or write "
                             "the output elsewhere",
                             path, kind->name)
               : SPOT_REFUSE(error, "%s exists; choose another name, or replace it with --force",
                             path);
}

SpotStatus spot_output_write(const char *path, const SpotOutputKind *kind, const SpotText *text,
                             SpotError *error) {
    SPOT_TRY(spot_output_check(path, kind, error));
    return spot_file_write(path, text->data, text->length, error);
}
