#include "fp_db/store/format1.h"

#include "fp_db/network/deck_text.h"

typedef struct {
    SpotCatalogCorner corner;
    char *cell;
    char *models;
} CornerRow;

typedef struct {
    SpotStudy study;
    char *cells[SPOT_BENCH_CELLS];
} StudyRow;

static const SpotDbColumn corner_columns[] = {
    {COLUMN(CornerRow, "name", corner.name)},
    {COLUMN(CornerRow, "vdd_volts", corner.vdd_volts)},
    {COLUMN(CornerRow, "celsius", corner.celsius)},
    {COLUMN(CornerRow, "problem", corner.problem), .optional = true},
    {COLUMN(CornerRow, "cell", cell)},
    {COLUMN(CornerRow, "models", models)},
    {0},
};

static const SpotDbColumn study_columns[] = {
    {COLUMN(StudyRow, "defect", study.defect), .refers = "defects"},
    {COLUMN(StudyRow, "corner", study.corner), .refers = "corners"},
    {COLUMN(StudyRow, "planned", study.planned)},
    {COLUMN(StudyRow, "cut", study.injection.cut), .max = SPOT_CUT_WORD_DRIVER},
    {COLUMN(StudyRow, "node_1", study.injection.ends[0])},
    {COLUMN(StudyRow, "node_2", study.injection.ends[1])},
    {COLUMN(StudyRow, "cell_1", cells[0])},
    {COLUMN(StudyRow, "cell_2", cells[1])},
    {COLUMN(StudyRow, "cell_3", cells[2])},
    {COLUMN(StudyRow, "cell_4", cells[3])},
    {0},
};

static const SpotDbTable corner_table = {TABLE("corners", CornerRow, corner_columns)};
static const SpotDbTable study_table = {TABLE("studies", StudyRow, study_columns)};

void spot_format1_read(SpotDb *db, SpotCatalog *catalog) {
    if (!catalog->imported && catalog->simulator) {
        spot_catalog_add_version(catalog, catalog->simulator);
        spot_catalog_add_version(catalog, "spotfp 0.1.0");
    }
    size_t count = 0;
    CornerRow *corners = spot_db_read(db, &corner_table, &count, NULL);
    for (size_t i = 0; i < count; i++) {
        CornerRow *row = &corners[i];
        spot_db_expect(db, spot_deck_text_read_cell(row->models, row->cell, &row->corner.cell),
                       corner_table.name);
        SPOT_PUSH(catalog->corners, catalog->corner_count, row->corner);
        row->corner = (SpotCatalogCorner){0};
    }
    spot_db_free_rows(&corner_table, corners, count);
    StudyRow *studies = spot_db_read(db, &study_table, &count, NULL);
    for (size_t i = 0; i < count; i++) {
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            spot_deck_text_read_cut(studies[i].cells[cell], cell, &studies[i].study.injection);
        }
        SPOT_PUSH(catalog->studies, catalog->study_count, studies[i].study);
    }
    spot_db_free_rows(&study_table, studies, count);
}
