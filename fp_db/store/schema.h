/* The tables of catalog.db, and the way of a catalog into and out of them.
 *
 * Old catalogs must keep opening. To change the format, raise SPOT_FORMAT_VERSION and give each new
 * column its `since`; spot_schema_read fills in whatever an older file lacks. A new table is one
 * ARRAY column of the row that owns its items, and needs no code. A file is never converted in
 * place: every save writes a new one in the current format. Then add a dump of a small catalog as
 * tests/catalog/data/formatN.sql, and leave the older ones alone: test_old_formats.sh opens and
 * rebuilds each.
 *
 * A catalog holds no SPICE text. Format 1 held the cells and models as deck text, which is read
 * into the same network and passes the same check (network/check.h). */
#ifndef SPOT_FP_DB_STORE_SCHEMA_H
#define SPOT_FP_DB_STORE_SCHEMA_H

#include "fp_db/store/db.h"
#include "fp_db/store/store.h"

enum {
    SPOT_FORMAT_VERSION = 2,
    SPOT_APPLICATION_ID = 0x53504650, /* "SPFP" */
};

typedef struct {
    char *name;
    double value;
    const char *unit;
} SpotSimParamRow;

typedef struct {
    size_t response;
    SpotResult result;
    char *description;
} SpotExperimentRow;

typedef struct {
    size_t experiment;
    SpotBand band;
    double min_ohms;
    double max_ohms;
    bool faulty;
    char *description;
} SpotBandRow;

typedef struct {
    size_t response;
    SpotRecording recording;
    double ohms;
    char *signals;
    SpotText samples;
} SpotRecordingRow;

typedef enum {
    SPOT_DB_CATALOG,     /* SpotCatalog */
    SPOT_DB_NOTES,       /* char * */
    SPOT_DB_PARAMS,      /* SpotFigureRow */
    SPOT_DB_PORTS,       /* SpotPortInfo */
    SPOT_DB_EXCLUDED,    /* SpotCombination */
    SPOT_DB_DEVICES,     /* SpotCatalogDevice */
    SPOT_DB_CORNERS,     /* SpotCatalogCorner */
    SPOT_DB_DEFECTS,     /* SpotCatalogDefect */
    SPOT_DB_RESPONSES,   /* SpotResponse */
    SPOT_DB_EXPERIMENTS, /* SpotExperimentRow */
    SPOT_DB_BANDS,       /* SpotBandRow */
    SPOT_DB_RECORDINGS,  /* SpotRecordingRow */
    SPOT_DB_FAULTS,      /* SpotFault */
    SPOT_DB_TABLE_COUNT
} SpotDbTableId;

extern const SpotDbTable spot_db_tables[SPOT_DB_TABLE_COUNT];

/* Gives an empty database its format version, tables and views. */
void spot_schema_create(SpotDb *db);

/* Fills the empty tables. */
void spot_schema_write(SpotDb *db, const SpotCatalog *catalog);

/* Uses only the ports and the parameters of `catalog`. A result that is there already is dropped.
 */
void spot_schema_write_results(SpotDb *db, const SpotCatalog *catalog, size_t response,
                               const SpotResult *results, size_t count);

/* Replaces the stored faults from number `first` on with the catalog's. */
void spot_schema_replace_faults(SpotDb *db, const SpotCatalog *catalog, size_t first);

#endif
