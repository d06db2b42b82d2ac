/* The connection and its failures. */
#include "fp_db/store/db.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A reader may have to wait for one commit. */
enum { BUSY_MILLISECONDS = 60000, NAP_MILLISECONDS = 10 };

/* The first that can be told not to trust a file's schema. */
enum { LEAST_VERSION = 3031000, PRIMARY_CODE_MASK = 0xff };

/* SQLite takes ENOLCK, which no waiting cures, for a lock that someone else holds. */
static int wait_for_lock(void *context, int naps) {
    SpotDb *db = context;
    db->lacks_locks = errno == ENOLCK;
    if (db->lacks_locks || naps * NAP_MILLISECONDS >= db->patience_milliseconds) {
        return 0;
    }
    sqlite3_sleep(NAP_MILLISECONDS);
    return 1;
}

static const char *cause_of(const SpotDb *db, int code, int last_errno) {
    int primary = code & PRIMARY_CODE_MASK;
    if (db->lacks_locks) {
        return "its file system gives no locks, as NFS without a lock daemon; use a folder on one "
               "that does";
    }
    if (primary == SQLITE_FULL) {
        return "the disk is full";
    }
    if (primary == SQLITE_IOERR || primary == SQLITE_CANTOPEN) {
        int system = sqlite3_system_errno(db->handle);
        if (system != 0 || last_errno != 0) {
            return strerror(system != 0 ? system : last_errno);
        }
    }
    return sqlite3_errmsg(db->handle);
}

bool spot_db_check(SpotDb *db, int code) {
    if (db->code == 0 && code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE) {
        db->cause = spot_strdup(cause_of(db, code, errno));
        db->code = db->lacks_locks ? SQLITE_IOERR_LOCK : code;
    }
    return db->code == 0;
}

bool spot_db_expect(SpotDb *db, bool condition, const char *table) {
    if (db->code == 0 && !condition) {
        db->code = SQLITE_CORRUPT;
        db->cause = spot_format("the table %s is not as spotfp wrote it", table);
    }
    return db->code == 0;
}

void spot_db_open(SpotDb *db, const char *path, int flags, const char *vfs) {
    if (sqlite3_libversion_number() < LEAST_VERSION) {
        db->code = SQLITE_MISUSE;
        db->cause =
            spot_format("this is SQLite %s, and spotfp needs 3.31 or later", sqlite3_libversion());
        return;
    }
    /* With "./" in front, a name is never taken for a URI. */
    SPOT_AUTO_FREE char *name = spot_format("%s%s", path[0] == '/' ? "" : "./", path);
    int code = sqlite3_open_v2(name, &db->handle, flags | SQLITE_OPEN_NOMUTEX, vfs);
    if (spot_db_check(db, code)) {
        sqlite3_extended_result_codes(db->handle, 1);
        db->patience_milliseconds = BUSY_MILLISECONDS;
        sqlite3_busy_handler(db->handle, wait_for_lock, db);
        /* A catalog may come from anyone, so nothing in it is run. */
        sqlite3_db_config(db->handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
        sqlite3_db_config(db->handle, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
        sqlite3_db_config(db->handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    }
}

void spot_db_close(SpotDb *db) {
    for (size_t i = 0; i < SPOT_DB_MAX_TABLES; i++) {
        sqlite3_finalize(db->inserts[i]);
    }
    sqlite3_close(db->handle);
    free(db->cause);
    *db = (SpotDb){0};
}

void spot_db_run(SpotDb *db, const char *sql) {
    if (db->code == 0) {
        spot_db_check(db, sqlite3_exec(db->handle, sql, NULL, NULL, NULL));
    }
}

char *spot_db_value(SpotDb *db, const char *sql) {
    sqlite3_stmt *query = NULL;
    const unsigned char *text = NULL;
    if (db->code == 0 && spot_db_check(db, sqlite3_prepare_v2(db->handle, sql, -1, &query, NULL)) &&
        spot_db_check(db, sqlite3_step(query))) {
        text = sqlite3_column_text(query, 0);
    }
    char *value = spot_strdup(text ? (const char *)text : "");
    sqlite3_finalize(query);
    return value;
}
