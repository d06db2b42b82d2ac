/* A connection that moves C structures to and from tables, as the tables' descriptions direct.
 *
 * The first failure sticks: later calls do nothing, so a caller checks once, at the end. Every row
 * has an id, from 1, and a checksum, because SQLite does not notice a changed value by itself. */
#ifndef SPOT_FP_DB_STORE_DB_H
#define SPOT_FP_DB_STORE_DB_H

#include "base/text.h"
#include "fp_db/behaviour/experiment.h"
#include "fp_db/network/role.h"

#include <sqlite3.h>
#include <stdint.h>

typedef enum {
    SPOT_FIELD_INTEGER, /* of any width, never negative */
    SPOT_FIELD_REAL,    /* NAN is stored as NULL */
    SPOT_FIELD_TEXT,    /* a char * */
    SPOT_FIELD_BLOB,    /* a SpotText */
    SPOT_FIELD_EXPERIMENT,
    SPOT_FIELD_OUTCOME,
    SPOT_FIELD_ROLE,
} SpotFieldType;

typedef struct SpotDbTable SpotDbTable;

/* A list of columns ends with {0}. */
typedef struct {
    const char *name;
    SpotFieldType type;
    int since; /* the format version that added it; older files leave the field zero */
    size_t offset;
    size_t size;
    int64_t max;        /* of an integer; 0 for whatever its field holds */
    bool optional;      /* a text that may be NULL, or an index that may be SIZE_MAX */
    bool derived;       /* only there for people who query; never read back */
    const char *refers; /* the field is an index, and the column the id, of a row of this table */
    /* The field counts the items of an array, which are the next rows of this table. */
    const SpotDbTable *rows;
    size_t rows_offset; /* of the array's pointer, or of the array itself if there is a `max` */
} SpotDbColumn;

struct SpotDbTable {
    const char *name;
    size_t row_size;
    const SpotDbColumn *columns;
    const char *unique; /* columns by which a second row is dropped, or NULL */
    bool gapless;       /* a missing id means damage */
};

/* clang-format off */
#define TYPE_OF(field) _Generic(field, \
    double: SPOT_FIELD_REAL, char *: SPOT_FIELD_TEXT, const char *: SPOT_FIELD_TEXT, \
    SpotText: SPOT_FIELD_BLOB, SpotExperiment: SPOT_FIELD_EXPERIMENT, \
    SpotOutcome: SPOT_FIELD_OUTCOME, SpotNodeRole: SPOT_FIELD_ROLE, default: SPOT_FIELD_INTEGER)
/* clang-format on */

/* The start of a column that holds a member of the structure Row. */
#define COLUMN(Row, label, member)                                                                 \
    .name = (label), .type = TYPE_OF(((Row *)0)->member), .offset = offsetof(Row, member),         \
    .size = sizeof(__typeof__(((Row *)0)->member))

/* The start of a column for an array in Row. That is all it takes to create, write and read the
 * table of its items, which also gets the column `owner` for people who query. */
#define ARRAY(Row, label, items, count, table)                                                     \
    COLUMN(Row, label, count), .rows = &(table), .rows_offset = offsetof(Row, items)

/* The start of a table whose ids have no gaps. */
#define TABLE(label, Row, list)                                                                    \
    .name = (label), .row_size = sizeof(Row), .columns = (list), .gapless = true

enum { SPOT_DB_MAX_TABLES = 64 };

/* Start from {0}. It must not move while it is open. */
typedef struct {
    sqlite3 *handle;
    int version;               /* of the file's format */
    int code;                  /* SQLite's extended code for the first failure, or 0 */
    char *cause;               /* that failure in words */
    int patience_milliseconds; /* how long it waits for a lock */
    bool lacks_locks;          /* the file system refuses every lock */
    const SpotDbTable *prepared[SPOT_DB_MAX_TABLES];
    sqlite3_stmt *inserts[SPOT_DB_MAX_TABLES];
} SpotDb;

/* `flags` and `vfs` are those of sqlite3_open_v2. Close it whatever happens. */
void spot_db_open(SpotDb *db, const char *path, int flags, const char *vfs);

/* Undoes an open transaction and leaves {0}. */
void spot_db_close(SpotDb *db);

/* Notes a failure unless `code` is one of SQLite's successes. Returns whether all is well. */
bool spot_db_check(SpotDb *db, int code);

/* Notes damage unless `condition` holds. Returns whether all is well. */
bool spot_db_expect(SpotDb *db, bool condition, const char *table);

void spot_db_run(SpotDb *db, const char *sql);

/* The first value of a query, as text; "" without one. The caller frees it. */
char *spot_db_value(SpotDb *db, const char *sql);

void spot_db_create(SpotDb *db, const SpotDbTable *table);

/* The new row's id; 0 if it was dropped or after a failure. */
size_t spot_db_insert(SpotDb *db, const SpotDbTable *table, const void *row);

/* The table's rows by id, with their strings and blobs, in an array that SPOT_PUSH can extend.
 * After a failure, the rows before it. If `ids` is not NULL, it gets an array of their ids. */
void *spot_db_read(SpotDb *db, const SpotDbTable *table, size_t *count, size_t **ids);

/* Frees an array from spot_db_read, and whatever its rows still own. */
void spot_db_free_rows(const SpotDbTable *table, void *rows, size_t count);

#endif
