/* Finding a catalog's file, and telling why it cannot be read. */
#include "fp_db/catalog/essential.h"
#include "fp_db/store/read.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static SpotStatus find_file(const char *folder, char **path, SpotError *error) {
    struct stat facts;
    if (stat(folder, &facts) != 0) {
        return SPOT_REFUSE(error, "there is no catalog at %s: %s", folder, strerror(errno));
    }
    bool is_folder = S_ISDIR(facts.st_mode);
    *path = is_folder ? spot_store_path(folder) : spot_strdup(folder);
    if (is_folder && stat(*path, &facts) != 0) {
        return errno == ENOENT
                   ? SPOT_REFUSE(error,
                                 "%s holds no catalog.db; give a folder that `spotfp characterize` "
                                 "or `spotfp catalog import` wrote",
                                 folder)
                   : SPOT_REFUSE_AT(error, *path, 0, "cannot read it: %s", strerror(errno));
    }
    if (!S_ISREG(facts.st_mode) || facts.st_size == 0) {
        return SPOT_REFUSE_AT(error, *path, 0, "not a spotfp catalog: it is %s",
                              S_ISREG(facts.st_mode) ? "empty" : "not an ordinary file");
    }
    return SPOT_OK;
}

/* Starts the one transaction in which everything is read. */
static void begin(SpotDb *db, const char *path, int flags, const char *vfs) {
    spot_db_close(db);
    spot_db_open(db, path, flags, vfs);
    spot_db_run(db, "BEGIN; PRAGMA schema_version");
}

static long pragma_number(SpotDb *db, const char *sql) {
    SPOT_AUTO_FREE char *text = spot_db_value(db, sql);
    return strtol(text, NULL, 10);
}

static SpotStatus explain(const SpotDb *db, const char *path, SpotError *error) {
    if (db->code == SQLITE_READONLY_ROLLBACK) {
        return SPOT_REFUSE_AT(error, path, 0,
                              "its last write was cut short, and undoing that needs write access; "
                              "copy the whole folder to a writable place");
    }
    switch (db->code & UINT8_MAX) {
    case SQLITE_NOTADB:
        return SPOT_REFUSE_AT(error, path, 0,
                              "not a spotfp catalog, or a damaged one; a CSV of primitives becomes "
                              "a catalog with `spotfp catalog import`");
    case SQLITE_CORRUPT:
    case SQLITE_ERROR:
        return SPOT_REFUSE_AT(error, path, 0,
                              "the catalog is damaged (%s); restore it from a copy, or "
                              "characterize again into another folder",
                              db->cause);
    case SQLITE_CANTOPEN:
        return SPOT_REFUSE_AT(error, path, 0, "cannot read it: %s", db->cause);
    default:
        return SPOT_FAIL(error, "cannot read %s: %s", path, db->cause);
    }
}

static SpotStatus read_file(SpotDb *db, const char *path, SpotLoad what, SpotCatalog *catalog,
                            SpotError *error) {
    begin(db, path, SQLITE_OPEN_READONLY, NULL);
    if (db->code == SQLITE_READONLY_ROLLBACK) {
        /* A writer was killed in the middle of a commit. */
        begin(db, path, SQLITE_OPEN_READWRITE, NULL);
    } else if (db->code == SQLITE_IOERR_LOCK || db->code == SQLITE_IOERR_RDLOCK) {
        /* The file system has no locks, so it cannot have a writer either. */
        begin(db, path, SQLITE_OPEN_READONLY, "unix-none");
    }
    long application = pragma_number(db, "PRAGMA application_id");
    db->version = (int)pragma_number(db, "PRAGMA user_version");
    if (db->code == 0 && (application != SPOT_APPLICATION_ID || db->version < 1)) {
        return SPOT_REFUSE_AT(error, path, 0, "an SQLite database, but not a spotfp catalog");
    }
    if (db->code == 0 && db->version > SPOT_FORMAT_VERSION) {
        return SPOT_REFUSE_AT(error, path, 0,
                              "the catalog has format version %d, and this spotfp reads up to "
                              "version %d; use a newer spotfp",
                              db->version, SPOT_FORMAT_VERSION);
    }
    SPOT_AUTO_FREE char *verdict = spot_db_value(db, "PRAGMA quick_check(1)");
    if (db->code == 0 && strcmp(verdict, "ok") != 0) {
        db->code = SQLITE_CORRUPT;
        db->cause = spot_strdup("SQLite's integrity check fails");
    }
    spot_schema_read(db, what, catalog);
    return db->code == 0 ? SPOT_OK : explain(db, path, error);
}

SpotStatus spot_catalog_load(const char *folder, SpotLoad what, SpotCatalog *catalog,
                             SpotError *error) {
    *catalog = (SpotCatalog){0};
    SPOT_AUTO_FREE char *path = NULL;
    SpotDb db = {0};
    SpotStatus status = find_file(folder, &path, error);
    if (status == SPOT_OK) {
        status = read_file(&db, path, what, catalog, error);
    }
    if (status != SPOT_OK) {
        spot_catalog_free(catalog);
    }
    spot_db_close(&db);
    spot_catalog_mark_essential(catalog);
    return status;
}
