/* The right to write a folder, and writes that happen whole or not at all.
 *
 * A save builds a new file and renames it over the old one. Results are added in transactions with
 * a rollback journal: a write-ahead log would need shared memory, which network file systems lack,
 * and write access for readers. Such a commit must wait for every reader, so one that is held up
 * becomes a save, and the readers keep the old file. */
#include "fp_db/store/store.h"

#include "base/file.h"
#include "fp_db/store/schema.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { WAIT_FOR_READERS_MILLISECONDS = 250 };

struct SpotStore {
    char *folder;
    char *path;
    char *draft_path;
    char *lock_path; /* a file, because a lock on a folder does not reach other NFS clients */
    int lock;
    SpotDb db;             /* opened by the first results after a save */
    size_t response_count; /* of the catalog that was last saved */
};

char *spot_store_path(const char *folder) {
    size_t length = strlen(folder);
    return spot_format("%s%scatalog.db", folder,
                       length > 0 && folder[length - 1] == '/' ? "" : "/");
}

static bool is_same_file(int descriptor, const char *path) {
    struct stat held;
    struct stat named;
    return fstat(descriptor, &held) == 0 && stat(path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

/* The last holder removes the file, so a lock only counts if its file still has the name. */
static SpotStatus take_lock(SpotStore *store, SpotError *error) {
    while (store->lock < 0) {
        int lock = open(store->lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (lock < 0) {
            return SPOT_FAIL(error, "cannot write in %s: %s", store->folder, strerror(errno));
        }
        int cause = flock(lock, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
        if (cause == 0 && is_same_file(lock, store->lock_path)) {
            store->lock = lock;
        } else {
            close(lock);
        }
        if (cause == EWOULDBLOCK) {
            return SPOT_FAIL(error,
                             "another spotfp is writing to %s; wait for it, or use another folder",
                             store->folder);
        }
        if (cause != 0) {
            return SPOT_FAIL(error, "cannot lock %s: %s; use a file system that has locks",
                             store->folder, strerror(cause));
        }
    }
    return SPOT_OK;
}

SpotStatus spot_store_open(const char *folder, SpotStore **store, SpotError *error) {
    *store = NULL;
    if (folder[0] == '\0') {
        return SPOT_REFUSE(error, "the name of the catalog's folder is empty");
    }
    SPOT_TRY(spot_folder_create(folder, error));
    SpotStore *opened = spot_alloc(1, sizeof *opened);
    opened->folder = spot_strdup(folder);
    opened->path = spot_store_path(folder);
    opened->draft_path = spot_format("%s.partial", opened->path);
    opened->lock_path = spot_format("%s.lock", opened->path);
    opened->lock = -1;
    SpotStatus status = take_lock(opened, error);
    if (status != SPOT_OK) {
        spot_store_close(opened);
        return status;
    }
    unlink(opened->draft_path);
    *store = opened;
    return SPOT_OK;
}

SpotStoreState spot_store_state(const char *folder) {
    SPOT_AUTO_FREE char *path = spot_store_path(folder);
    struct stat facts;
    return stat(path, &facts) != 0 ? SPOT_STORE_ABSENT
           : facts.st_size == 0    ? SPOT_STORE_EMPTIED
                                   : SPOT_STORE_PRESENT;
}

bool spot_store_has_catalog(const SpotStore *store) {
    return spot_store_state(store->folder) == SPOT_STORE_PRESENT;
}

static SpotStatus status_of(const SpotStore *store, const SpotDb *db, SpotError *error) {
    return db->code == 0 ? SPOT_OK
                         : SPOT_FAIL(error, "cannot write %s: %s", store->path, db->cause);
}

static SpotStatus write_draft(const SpotStore *store, const SpotCatalog *catalog,
                              SpotError *error) {
    SPOT_AUTO(spot_db_close) SpotDb db = {0};
    spot_db_open(&db, store->draft_path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, NULL);
    spot_db_run(&db, "PRAGMA journal_mode = OFF; BEGIN");
    spot_schema_create(&db);
    spot_schema_write(&db, catalog);
    spot_db_run(&db, "COMMIT");
    return status_of(store, &db, error);
}

static void open_to_write(const SpotStore *store, SpotDb *db) {
    spot_db_open(db, store->path, SQLITE_OPEN_READWRITE, NULL);
    db->patience_milliseconds = WAIT_FOR_READERS_MILLISECONDS;
}

/* A killed writer's journal belongs to the old file, and would wreck the new one. */
static void settle_journal(const SpotStore *store) {
    SPOT_AUTO_FREE char *journal = spot_format("%s-journal", store->path);
    if (access(journal, F_OK) == 0) {
        SpotDb db = {0};
        open_to_write(store, &db);
        spot_db_run(&db, "PRAGMA schema_version");
        spot_db_close(&db);
        unlink(journal);
    }
}

/* Not every file system can do this, and none loses more than the last save without it. */
static void sync_folder(const char *folder) {
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

SpotStatus spot_store_save(SpotStore *store, const SpotCatalog *catalog, SpotError *error) {
    spot_db_close(&store->db);
    SpotStatus status = write_draft(store, catalog, error);
    if (status == SPOT_OK) {
        settle_journal(store);
        if (rename(store->draft_path, store->path) != 0) {
            status = SPOT_FAIL(error, "cannot write %s: %s", store->path, strerror(errno));
        }
    }
    if (status != SPOT_OK) {
        unlink(store->draft_path);
        return status;
    }
    sync_folder(store->folder);
    store->response_count = catalog->response_count;
    return SPOT_OK;
}

/* Someone who still has the old file open may take our journal for that file's, and remove it. */
static bool is_held_up(const SpotDb *db) {
    return (db->code & UINT8_MAX) == SQLITE_BUSY || db->code == SQLITE_IOERR_DELETE_NOENT;
}

SpotStatus spot_store_add_results(SpotStore *store, size_t response, const SpotResult *results,
                                  size_t count, const SpotCatalog *catalog, size_t first_changed,
                                  SpotError *error) {
    assert(response < store->response_count && catalog->response_count == store->response_count);
    SpotDb *db = &store->db;
    if (!db->handle) {
        open_to_write(store, db);
        /* A page that spilled before the commit would wait for the readers too. */
        spot_db_run(db, "PRAGMA synchronous = NORMAL; PRAGMA cache_spill = OFF");
    }
    spot_db_run(db, "BEGIN IMMEDIATE");
    spot_schema_write_results(db, catalog, response, results, count);
    if (first_changed != SPOT_NO_FAULT_CHANGED) {
        spot_schema_replace_faults(db, catalog, first_changed);
    }
    spot_db_run(db, "COMMIT");
    if (is_held_up(db)) {
        return spot_store_save(store, catalog, error);
    }
    SpotStatus status = status_of(store, db, error);
    if (status != SPOT_OK) {
        spot_db_close(db);
    }
    return status;
}

void spot_store_close(SpotStore *store) {
    if (!store) {
        return;
    }
    spot_db_close(&store->db);
    if (store->lock >= 0) {
        unlink(store->lock_path);
        close(store->lock);
    }
    free(store->folder);
    free(store->path);
    free(store->draft_path);
    free(store->lock_path);
    free(store);
}
