/* A file is the key, the bytes, and the hash of both. */
#include "injector/table/cache.h"

#include "base/file.h"
#include "base/hash.h"
#include "base/text.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A file has about 360 kB. */
enum { MAX_FILES = 400 };

/* NULL if there is no home. */
static char *cache_folder(void) {
    static const char *const places[][2] = {
        {"SPOTFP_CACHE", ""}, {"XDG_CACHE_HOME", "/spotfp"}, {"HOME", "/.cache/spotfp"}};
    for (size_t i = 0; i < SPOT_COUNT(places); i++) {
        const char *base = getenv(places[i][0]);
        if (base && base[0]) {
            return spot_format("%s%s", base, places[i][1]);
        }
    }
    return NULL;
}

static char *path_of(const char *folder, const char *key) {
    return spot_format("%s/%016" PRIx64 ".curves", folder, spot_hash_bytes(key, strlen(key)));
}

bool spot_cache_read(const char *key, void *bytes, size_t size) {
    SPOT_AUTO_FREE char *folder = cache_folder();
    SPOT_AUTO_FREE char *path = folder ? path_of(folder, key) : NULL;
    FILE *file = path ? fopen(path, "rb") : NULL;
    size_t length = strlen(key) + size;
    SPOT_AUTO_FREE char *stored = spot_alloc(length, 1);
    uint64_t hash = 0;
    bool found = file && fread(stored, length, 1, file) == 1 &&
                 fread(&hash, sizeof hash, 1, file) == 1 &&
                 memcmp(stored, key, length - size) == 0 && hash == spot_hash_bytes(stored, length);
    if (found) {
        memcpy(bytes, stored + length - size, size);
        futimens(fileno(file), NULL);
    }
    if (file) {
        fclose(file);
    }
    return found;
}

static void remove_oldest(const char *folder) {
    DIR *listing = opendir(folder);
    if (!listing) {
        return;
    }
    size_t count = 0;
    time_t oldest_time = 0;
    struct dirent oldest = {0};
    struct stat status;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        if (fnmatch("????????????????.curves", entry->d_name, 0) == 0 &&
            fstatat(dirfd(listing), entry->d_name, &status, 0) == 0 &&
            (count++ == 0 || status.st_mtime < oldest_time)) {
            oldest_time = status.st_mtime;
            snprintf(oldest.d_name, sizeof oldest.d_name, "%s", entry->d_name);
        }
    }
    if (count > MAX_FILES) {
        unlinkat(dirfd(listing), oldest.d_name, 0);
    }
    closedir(listing);
}

void spot_cache_write(const char *key, const void *bytes, size_t size) {
    SPOT_AUTO_FREE char *folder = cache_folder();
    if (!folder) {
        return;
    }
    SPOT_AUTO_FREE char *path = path_of(folder, key);
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    SPOT_AUTO(spot_error_clear) SpotError ignored = {0};
    spot_text_add(&text, key);
    spot_text_add_bytes(&text, bytes, size);
    uint64_t hash = spot_hash_bytes(text.data, text.length);
    spot_text_add_bytes(&text, &hash, sizeof hash);
    if (spot_folder_create(folder, &ignored) == SPOT_OK &&
        spot_file_write(path, text.data, text.length, &ignored) == SPOT_OK) {
        remove_oldest(folder);
    }
}
