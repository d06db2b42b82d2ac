#include "fp_db/store/format1.h"

#include "fp_db/network/deck_text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    SpotCatalogCorner corner;
    char *cell;
    char *models;
} CornerRow;

typedef struct {
    SpotCatalogDefect defect;
    char *far_end;
} DefectRow;

typedef struct {
    SpotResponse response;
    char *cells[SPOT_BENCH_CELLS];
} ResponseRow;

static const SpotDbColumn corner_columns[] = {
    {COLUMN(CornerRow, "name", corner.name)},
    {COLUMN(CornerRow, "vdd_volts", corner.vdd_volts)},
    {COLUMN(CornerRow, "celsius", corner.celsius)},
    {COLUMN(CornerRow, "problem", corner.problem), .optional = true},
    {COLUMN(CornerRow, "cell", cell)},
    {COLUMN(CornerRow, "models", models)},
    {0},
};

static const SpotDbColumn defect_columns[] = {
    {COLUMN(DefectRow, "name", defect.name)},
    {COLUMN(DefectRow, "kind", defect.kind)},
    {COLUMN(DefectRow, "location", defect.location)},
    {COLUMN(DefectRow, "members", defect.members)},
    {COLUMN(DefectRow, "rank", defect.rank)},
    {COLUMN(DefectRow, "end_1", defect.ends[0])},
    {COLUMN(DefectRow, "end_2", far_end)},
    {COLUMN(DefectRow, "cells", defect.footprint.cells), .max = (1 << SPOT_BENCH_CELLS) - 1},
    {COLUMN(DefectRow, "bit_ports_1", defect.footprint.bit_ports[0])},
    {COLUMN(DefectRow, "bit_ports_2", defect.footprint.bit_ports[1])},
    {COLUMN(DefectRow, "word_ports_1", defect.footprint.word_ports[0])},
    {COLUMN(DefectRow, "word_ports_2", defect.footprint.word_ports[1])},
    {COLUMN(DefectRow, "named_ports", defect.footprint.named_ports)},
    {COLUMN(DefectRow, "word_drifts", defect.footprint.word_drifts), .max = 1},
    {COLUMN(DefectRow, "floats", defect.footprint.floats), .max = 1},
    {0},
};

static const SpotDbColumn response_columns[] = {
    {COLUMN(ResponseRow, "defect", response.defect), .refers = "defects"},
    {COLUMN(ResponseRow, "corner", response.corner), .refers = "corners"},
    {COLUMN(ResponseRow, "planned", response.planned)},
    {COLUMN(ResponseRow, "cut", response.injection.cut), .max = SPOT_CUT_WORD_DRIVER},
    {COLUMN(ResponseRow, "node_1", response.injection.ends[0])},
    {COLUMN(ResponseRow, "node_2", response.injection.ends[1])},
    {COLUMN(ResponseRow, "cell_1", cells[0])},
    {COLUMN(ResponseRow, "cell_2", cells[1])},
    {COLUMN(ResponseRow, "cell_3", cells[2])},
    {COLUMN(ResponseRow, "cell_4", cells[3])},
    {0},
};

static const SpotDbTable corner_table = {TABLE("corners", CornerRow, corner_columns)};
static const SpotDbTable defect_table = {TABLE("defects", DefectRow, defect_columns)};
static const SpotDbTable response_table = {TABLE("studies", ResponseRow, response_columns)};

/* A node's name, the part of the periphery that an open cuts off, or terminals: "m3.d m4.g". */
static void read_far_end(char *text, SpotCatalogDefect *defect) {
    if (spot_node_parse(text, &defect->ends[1])) {
        return;
    }
    size_t part = spot_word_index("write driver|sense amplifier|word driver", text);
    defect->cut = part == SIZE_MAX ? SPOT_CUT_CELL : (SpotCut)(SPOT_CUT_WRITE_SIDE + part);
    while (part == SIZE_MAX && text && *text == 'm') {
        char *dot = NULL;
        size_t device = strtoul(strsep(&text, " ") + 1, &dot, 10) - 1;
        SPOT_PUSH(defect->terminals, defect->terminal_count,
                  (SpotCatalogTerminal){device, spot_word_index(".d|.g|.s", dot)});
    }
}

/* From "Nb1 to Vss", "T to Nb1" or "Nb1 end of the read select". */
static char *read_label(const char *location, size_t end) {
    char rest[9];
    int found = end == 0 ? sscanf(location, "N%8[a-h0-9]", rest)
                         : sscanf(location, "%*s to N%8[a-h0-9]", rest);
    return found == 1 ? spot_format("N%s", rest) : NULL;
}

static void read_defects(SpotDb *db, SpotCatalog *catalog) {
    size_t count = 0;
    DefectRow *rows = spot_db_read(db, &defect_table, &count, NULL);
    for (DefectRow *row = rows; catalog->defect_count < count; row++) {
        read_far_end(row->far_end, &row->defect);
        row->defect.labels[0] = read_label(row->defect.location, 0);
        row->defect.labels[1] = read_label(row->defect.location, 1);
        SPOT_PUSH(catalog->defects, catalog->defect_count, row->defect);
        row->defect = (SpotCatalogDefect){0};
    }
    spot_db_free_rows(&defect_table, rows, count);
}

void spot_format1_read(SpotDb *db, SpotCatalog *catalog) {
    if (!catalog->imported && catalog->simulator) {
        spot_catalog_add_version(catalog, catalog->simulator);
        spot_catalog_add_version(catalog, "spotfp 0.1.0");
    }
    read_defects(db, catalog);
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
    ResponseRow *responses = spot_db_read(db, &response_table, &count, NULL);
    for (size_t i = 0; i < count; i++) {
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            spot_deck_text_read_cut(responses[i].cells[cell], cell,
                                    &responses[i].response.injection);
        }
        SPOT_PUSH(catalog->responses, catalog->response_count, responses[i].response);
    }
    spot_db_free_rows(&response_table, responses, count);
}
