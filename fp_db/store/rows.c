/* Structures to rows and back. */
#include "fp_db/store/codes.h"
#include "fp_db/store/db.h"

#include <assert.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A field as SQL holds it. */
typedef struct {
    int64_t integer;
    double real;
    const char *bytes; /* NULL for a number or a missing text */
    size_t length;
} Value;

/* The checksum is 32-bit FNV-1a. */
static const uint32_t checksum_start = 2166136261U;

static uint32_t mix_byte(uint32_t sum, uint8_t byte) {
    return (sum ^ byte) * 16777619U;
}

static uint32_t mix_number(uint32_t sum, uint64_t number) {
    for (; number > 0; number >>= CHAR_BIT) {
        sum = mix_byte(sum, (uint8_t)number);
    }
    return mix_byte(sum, 0);
}

static uint32_t mix_value(uint32_t sum, const Value *value) {
    /* Single precision, so that a catalog survives a trip through an SQL dump's decimals. */
    union {
        float value;
        uint32_t bits;
    } real = {value->real == 0 ? 0 : (float)value->real};
    sum = mix_number(sum, isnan(value->real) ? 1 : (uint64_t)value->integer + real.bits);
    for (size_t i = 0; value->bytes && i < value->length; i++) {
        sum = mix_byte(sum, (uint8_t)value->bytes[i]);
    }
    return sum;
}

static int64_t get_integer(const void *field, size_t size) {
    if (size == sizeof(uint8_t)) {
        return *(const uint8_t *)field;
    }
    return size == sizeof(int) ? *(const int *)field : (int64_t) * (const size_t *)field;
}

static bool set_integer(const SpotDbColumn *column, void *field, int64_t number) {
    int64_t widest = column->size == sizeof(uint8_t) ? UINT8_MAX : INT_MAX;
    if (column->size == sizeof(uint8_t)) {
        *(uint8_t *)field = (uint8_t)number;
    } else if (column->size == sizeof(int)) {
        *(int *)field = (int)number;
    } else {
        *(size_t *)field = (size_t)number;
    }
    return number >= -(int64_t)column->optional && number <= (column->max ? column->max : widest);
}

/* The value may point into `code`. */
static Value value_of_field(const SpotDbColumn *column, const void *field, SpotCode *code) {
    const char *text = code->text;
    switch (column->type) {
    case SPOT_FIELD_INTEGER:
        return (Value){.integer = get_integer(field, column->size) + (column->refers != NULL)};
    case SPOT_FIELD_REAL:
        return (Value){.real = *(const double *)field};
    case SPOT_FIELD_BLOB:
        return (Value){.bytes = spot_text_get(field), .length = ((const SpotText *)field)->length};
    case SPOT_FIELD_TEXT:
        text = *(char *const *)field;
        text = text || column->optional ? text : "";
        break;
    case SPOT_FIELD_EXPERIMENT:
        *code = spot_experiment_code(field);
        break;
    case SPOT_FIELD_OUTCOME:
        *code = spot_outcome_code(field);
        break;
    case SPOT_FIELD_ROLE:
        memcpy(code->text, spot_node_name(*(const SpotNodeRole *)field).text, sizeof(SpotNodeName));
        break;
    }
    return (Value){.bytes = text, .length = text ? strlen(text) : 0};
}

static bool field_from_value(const SpotDbColumn *column, const Value *value, void *field) {
    switch (column->type) {
    case SPOT_FIELD_INTEGER:
        return value->integer >= -1 &&
               set_integer(column, field, value->integer - (column->refers != NULL));
    case SPOT_FIELD_REAL:
        *(double *)field = value->real;
        return true;
    case SPOT_FIELD_BLOB:
        spot_text_add_bytes(field, value->bytes ? value->bytes : "", value->length);
        return true;
    case SPOT_FIELD_TEXT:
        *(char **)field = value->bytes ? spot_strdup(value->bytes) : NULL;
        return value->bytes || column->optional;
    case SPOT_FIELD_EXPERIMENT:
        return value->bytes && spot_experiment_decode(value->bytes, field);
    case SPOT_FIELD_OUTCOME:
        return value->bytes && spot_outcome_decode(value->bytes, field);
    case SPOT_FIELD_ROLE:
        return value->bytes && spot_node_parse(value->bytes, field);
    }
    return false;
}

static int bind_value(sqlite3_stmt *insert, int place, SpotFieldType type, const Value *value) {
    if (type == SPOT_FIELD_INTEGER) {
        return sqlite3_bind_int64(insert, place, value->integer);
    }
    if (type == SPOT_FIELD_REAL) {
        return sqlite3_bind_double(insert, place, value->real);
    }
    if (type == SPOT_FIELD_BLOB) {
        return sqlite3_bind_blob64(insert, place, value->bytes, value->length, SQLITE_STATIC);
    }
    return sqlite3_bind_text64(insert, place, value->bytes, value->length, SQLITE_STATIC,
                               SQLITE_UTF8);
}

static Value value_of_column(sqlite3_stmt *query, int place, SpotFieldType type) {
    if (type == SPOT_FIELD_INTEGER) {
        return (Value){.integer = sqlite3_column_int64(query, place)};
    }
    if (type == SPOT_FIELD_REAL) {
        bool missing = sqlite3_column_type(query, place) == SQLITE_NULL;
        return (Value){.real = missing ? NAN : sqlite3_column_double(query, place)};
    }
    const void *bytes = type == SPOT_FIELD_BLOB ? sqlite3_column_blob(query, place)
                                                : sqlite3_column_text(query, place);
    return (Value){.bytes = bytes, .length = (size_t)sqlite3_column_bytes(query, place)};
}

static void create_table(SpotDb *db, const SpotDbTable *table, const SpotDbTable *owner) {
    static const char *const sql_types[] = {"INTEGER", "REAL", "TEXT", "BLOB",
                                            "TEXT",    "TEXT", "TEXT"};
    SPOT_AUTO(spot_text_free) SpotText sql = {0};
    spot_text_printf(&sql, "CREATE TABLE %s (id INTEGER PRIMARY KEY", table->name);
    for (const SpotDbColumn *column = table->columns; column->name; column++) {
        spot_text_printf(&sql, ", %s %s", column->name, sql_types[column->type]);
        if (column->refers) {
            spot_text_printf(&sql, " REFERENCES %s", column->refers);
        }
        if (column->rows) {
            create_table(db, column->rows, table);
        }
    }
    spot_text_add(&sql, ", checksum INTEGER");
    if (owner) {
        spot_text_printf(&sql, ", owner INTEGER REFERENCES %s", owner->name);
    }
    if (table->unique) {
        spot_text_printf(&sql, ", UNIQUE (%s) ON CONFLICT IGNORE", table->unique);
    }
    spot_text_add(&sql, ")");
    spot_db_run(db, sql.data);
}

void spot_db_create(SpotDb *db, const SpotDbTable *table) {
    create_table(db, table, NULL);
}

static char *items_of(const SpotDbColumn *column, const char *row) {
    return column->max ? (char *)row + column->rows_offset
                       : *(char *const *)(row + column->rows_offset);
}

static size_t count_of(const SpotDbColumn *column, const char *row) {
    return column->rows ? *(const size_t *)(row + column->offset) : 0;
}

static sqlite3_stmt *insert_for(SpotDb *db, const SpotDbTable *table, bool is_owned) {
    size_t slot = 0;
    while (db->prepared[slot] && db->prepared[slot] != table) {
        slot++;
        assert(slot < SPOT_DB_MAX_TABLES);
    }
    if (!db->inserts[slot]) {
        SPOT_AUTO(spot_text_free) SpotText sql = {0};
        spot_text_printf(&sql, "INSERT INTO %s VALUES (NULL, ?", table->name);
        for (const SpotDbColumn *column = table->columns; column->name; column++) {
            spot_text_add(&sql, ", ?");
        }
        spot_text_add(&sql, is_owned ? ", ?)" : ")");
        spot_db_check(db, sqlite3_prepare_v2(db->handle, sql.data, -1, &db->inserts[slot], NULL));
        db->prepared[slot] = table;
    }
    return db->inserts[slot];
}

/* `owner` is the id of the row whose array has this one, or 0. */
static size_t insert_row(SpotDb *db, const SpotDbTable *table, const char *row, size_t owner) {
    sqlite3_stmt *insert = db->code == 0 ? insert_for(db, table, owner > 0) : NULL;
    if (!insert) {
        return 0;
    }
    SPOT_AUTO_FREE SpotCode *codes =
        spot_alloc((size_t)sqlite3_bind_parameter_count(insert), sizeof *codes);
    uint32_t sum = checksum_start;
    int place = 0;
    for (const SpotDbColumn *column = table->columns; column->name; column++) {
        Value value = value_of_field(column, row + column->offset, &codes[place]);
        sum = column->derived ? sum : mix_value(sum, &value);
        spot_db_check(db, bind_value(insert, ++place, column->type, &value));
    }
    bool added =
        spot_db_check(db, sqlite3_bind_int64(insert, place + 1, sum)) &&
        (owner == 0 || spot_db_check(db, sqlite3_bind_int64(insert, place + 2, (int64_t)owner))) &&
        spot_db_check(db, sqlite3_step(insert)) && sqlite3_changes(db->handle) > 0;
    sqlite3_reset(insert);
    size_t id = added ? (size_t)sqlite3_last_insert_rowid(db->handle) : 0;
    for (const SpotDbColumn *column = table->columns; added && column->name; column++) {
        for (size_t i = 0; i < count_of(column, row); i++) {
            insert_row(db, column->rows, items_of(column, row) + i * column->rows->row_size, id);
        }
    }
    return id;
}

size_t spot_db_insert(SpotDb *db, const SpotDbTable *table, const void *row) {
    return insert_row(db, table, row, 0);
}

static bool is_read(const SpotDb *db, const SpotDbColumn *column) {
    return !column->derived && column->since <= db->version;
}

static sqlite3_stmt *query_for(SpotDb *db, const SpotDbTable *table) {
    SPOT_AUTO(spot_text_free) SpotText sql = {0};
    spot_text_add(&sql, "SELECT id, checksum");
    for (const SpotDbColumn *column = table->columns; column->name; column++) {
        if (is_read(db, column)) {
            spot_text_join(&sql, ", ", column->name);
        }
    }
    spot_text_printf(&sql, " FROM %s ORDER BY id", table->name);
    sqlite3_stmt *query = NULL;
    spot_db_check(db, sqlite3_prepare_v2(db->handle, sql.data, -1, &query, NULL));
    return query;
}

static void free_row(const SpotDbTable *table, char *row) {
    for (const SpotDbColumn *column = table->columns; column->name; column++) {
        void *field = row + column->offset;
        if (column->type == SPOT_FIELD_TEXT) {
            free(*(char **)field);
        } else if (column->type == SPOT_FIELD_BLOB) {
            spot_text_free(field);
        } else if (column->rows && !column->max && items_of(column, row)) {
            spot_db_free_rows(column->rows, items_of(column, row), count_of(column, row));
        }
    }
}

static bool read_row(const SpotDb *db, const SpotDbTable *table, sqlite3_stmt *query, char *row) {
    memset(row, 0, table->row_size);
    uint32_t sum = checksum_start;
    bool valid = true;
    int place = 2;
    for (const SpotDbColumn *column = table->columns; valid && column->name; column++) {
        if (is_read(db, column)) {
            Value value = value_of_column(query, place++, column->type);
            sum = mix_value(sum, &value);
            valid = field_from_value(column, &value, row + column->offset);
        }
    }
    return valid && sqlite3_column_int64(query, 1) == sum;
}

/* Deals the items of one array out to the rows. After a failure, rows get fewer than they count. */
static void read_items(SpotDb *db, const SpotDbTable *table, const SpotDbColumn *column, char *rows,
                       size_t count) {
    size_t size = column->rows->row_size;
    size_t item_count = 0;
    size_t next = 0;
    char *items = spot_db_read(db, column->rows, &item_count, NULL);
    for (size_t i = 0; i < count; i++) {
        char *row = rows + i * table->row_size;
        size_t *held = (size_t *)(row + column->offset);
        char **array = (char **)(row + column->rows_offset);
        size_t wanted =
            spot_db_expect(db, *held <= item_count - next, column->rows->name) ? *held : 0;
        for (*held = 0; *held < wanted && items; ++*held, next++) {
            if (!column->max) {
                *array = spot_grow(*array, *held, size);
            }
            memcpy(items_of(column, row) + *held * size, items + next * size, size);
            memset(items + next * size, 0, size);
        }
    }
    spot_db_expect(db, next == item_count, column->rows->name);
    spot_db_free_rows(column->rows, items, item_count);
}

void *spot_db_read(SpotDb *db, const SpotDbTable *table, size_t *count, size_t **ids) {
    sqlite3_stmt *query = db->code == 0 ? query_for(db, table) : NULL;
    char *rows = NULL;
    size_t id_count = 0;
    int code = SQLITE_DONE;
    *count = 0;
    while (query && (code = sqlite3_step(query)) == SQLITE_ROW) {
        rows = spot_grow(rows, *count, table->row_size);
        char *row = rows + *count * table->row_size;
        size_t id = (size_t)sqlite3_column_int64(query, 0);
        bool valid = read_row(db, table, query, row) && (!table->gapless || id == *count + 1);
        if (!spot_db_expect(db, valid, table->name)) {
            free_row(table, row);
            break;
        }
        ++*count;
        if (ids) {
            SPOT_PUSH(*ids, id_count, id);
        }
    }
    spot_db_check(db, code);
    sqlite3_finalize(query);
    for (const SpotDbColumn *column = table->columns; column->name; column++) {
        if (column->rows && is_read(db, column)) {
            read_items(db, table, column, rows, *count);
        }
    }
    return rows;
}

void spot_db_free_rows(const SpotDbTable *table, void *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free_row(table, (char *)rows + i * table->row_size);
    }
    free(rows);
}
