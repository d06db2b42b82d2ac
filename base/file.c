#include "base/file.h"

#include "base/text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    dev_t device;
    ino_t inode;
} FileIdentity;

/* Kept here, so that no reader can forget to name a file, such as one that a netlist includes. */
static _Thread_local FileIdentity *inputs;
static _Thread_local size_t input_count;

bool spot_file_is_input(const char *path) {
    struct stat facts;
    for (size_t i = stat(path, &facts) == 0 ? input_count : 0; i-- > 0;) {
        if (inputs[i].device == facts.st_dev && inputs[i].inode == facts.st_ino) {
            return true;
        }
    }
    return false;
}

void spot_file_forget_inputs(void) {
    free(inputs);
    inputs = NULL;
    input_count = 0;
}

static SpotStatus read_bytes(FILE *file, const char *path, size_t max_bytes, SpotText *bytes,
                             SpotError *error) {
    struct stat facts;
    bool is_regular = fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode);
    if (is_regular) {
        SPOT_PUSH(inputs, input_count, (FileIdentity){facts.st_dev, facts.st_ino});
    }
    bool too_large = is_regular && (size_t)facts.st_size > max_bytes;
    char block[65536];
    size_t count = 0;
    while (!too_large && (count = fread(block, 1, sizeof block, file)) > 0) {
        spot_text_add_bytes(bytes, block, count);
        too_large = bytes->length > max_bytes;
    }
    if (too_large) {
        return SPOT_REFUSE_AT(error, path, 0, "the file is larger than the limit of %g MiB",
                              (double)max_bytes / (1024 * 1024));
    }
    if (ferror(file)) {
        return SPOT_REFUSE_AT(error, path, 0, "cannot read it: %s", strerror(errno));
    }
    return SPOT_OK;
}

SpotStatus spot_file_read_bytes(const char *path, size_t max_bytes, SpotText *bytes,
                                SpotError *error) {
    FILE *file = fopen(path, "rbe");
    if (!file) {
        return SPOT_REFUSE_AT(error, path, 0, "cannot open it: %s", strerror(errno));
    }
    SpotStatus status = read_bytes(file, path, max_bytes, bytes, error);
    fclose(file);
    return status;
}

SpotStatus spot_file_read(const char *path, size_t max_bytes, char **text, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText bytes = {0};
    SPOT_TRY(spot_file_read_bytes(path, max_bytes, &bytes, error));
    return spot_file_decode(path, spot_text_get(&bytes), bytes.length, text, error);
}

static bool write_bytes(const char *path, const char *bytes, size_t length, bool sync) {
    FILE *file = fopen(path, "wbe");
    if (!file) {
        return false;
    }
    bool written = (length == 0 || fwrite(bytes, 1, length, file) == length) && fflush(file) == 0 &&
                   (!sync || fsync(fileno(file)) == 0);
    return fclose(file) == 0 && written;
}

SpotStatus spot_file_write(const char *path, const char *bytes, size_t length, SpotError *error) {
    struct stat facts;
    bool special = lstat(path, &facts) == 0 && !S_ISREG(facts.st_mode);
    SPOT_AUTO_FREE char *partial = spot_format("%s.%ld.partial", path, (long)getpid());
    bool written = special
                       ? write_bytes(path, bytes, length, false)
                       : write_bytes(partial, bytes, length, true) && rename(partial, path) == 0;
    SpotStatus status = SPOT_OK;
    if (!written) {
        status = SPOT_FAIL(error, "cannot write %s: %s", path, strerror(errno));
        unlink(partial);
    }
    return status;
}

SpotStatus spot_folder_create(const char *path, SpotError *error) {
    SPOT_AUTO_FREE char *copy = spot_format("%s/", path);
    int cause = 0;
    for (char *slash = strchr(copy + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        cause = mkdir(copy, 0777) == 0 ? 0 : errno;
        *slash = '/';
    }
    struct stat facts;
    if (stat(path, &facts) == 0 && S_ISDIR(facts.st_mode)) {
        return SPOT_OK;
    }
    if (cause == EEXIST) {
        return SPOT_REFUSE(error, "%s is a file, not a folder", path);
    }
    return SPOT_FAIL(error, "cannot create the folder '%s': %s", path, strerror(cause));
}
