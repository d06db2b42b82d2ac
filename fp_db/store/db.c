/* The connection and its failures. */
#include "fp_db/store/db.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Readers and the writer hold each other up for one load or one commit. */
enum { BUSY_MILLISECONDS = 60000, PRIMARY_CODE_MASK = 0xff };

static const char *cause_of(const SpotDb *db, int code, int last_errno) {
    int primary = code & PRIMARY_CODE_MASK;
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
        db->code = code;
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
    /* With "./" in front, a name is never taken for a URI. */
    SPOT_AUTO_FREE char *name = spot_format("%s%s", path[0] == '/' ? "" : "./", path);
    int code = sqlite3_open_v2(name, &db->handle, flags | SQLITE_OPEN_NOMUTEX, vfs);
    if (spot_db_check(db, code)) {
        sqlite3_extended_result_codes(db->handle, 1);
        sqlite3_busy_timeout(db->handle, BUSY_MILLISECONDS);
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
