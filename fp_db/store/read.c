#include "fp_db/store/read.h"
#include "fp_db/network/check.h"
#include "fp_db/store/codes.h"
#include "fp_db/store/format1.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void *read_rows(SpotDb *db, SpotDbTableId id, size_t *count) {
    return spot_db_read(db, &spot_db_tables[id], count, NULL);
}

static bool expect(SpotDb *db, SpotDbTableId id, bool condition) {
    return spot_db_expect(db, condition, spot_db_tables[id].name);
}

static void read_head(SpotDb *db, SpotCatalog *catalog) {
    size_t count = 0;
    SpotCatalog *rows = read_rows(db, SPOT_DB_CATALOG, &count);
    if (count == 1) {
        *catalog = rows[0];
        rows[0] = (SpotCatalog){0};
    }
    expect(db, SPOT_DB_CATALOG,
           count == 1 && catalog->shard <= catalog->shard_count &&
               (!catalog->macro.name || spot_macro_is_sound(&catalog->macro)) &&
               (catalog->imported || catalog->ports.count > 0));
    spot_db_free_rows(&spot_db_tables[SPOT_DB_CATALOG], rows, count);
}

static void read_params(SpotDb *db, SpotCatalog *catalog) {
    size_t count = 0;
    SpotSimParamRow *rows = read_rows(db, SPOT_DB_PARAMS, &count);
    double *value = catalog->params.value;
    for (size_t i = 0; !catalog->imported && i < SPOT_SIM_PARAM_COUNT; i++) {
        size_t at = 0;
        while (at < count && strcmp(rows[at].name, spot_sim_param_info[i].key) != 0) {
            at++;
        }
        value[i] = at < count ? rows[at].value : NAN;
        expect(db, SPOT_DB_PARAMS, value[i] >= 0);
    }
    expect(db, SPOT_DB_PARAMS,
           catalog->imported || (spot_sim_param_info[SPOT_MIN_OHMS].min <= value[SPOT_MIN_OHMS] &&
                                 value[SPOT_MIN_OHMS] <= value[SPOT_MAX_OHMS] &&
                                 value[SPOT_MAX_OHMS] <= spot_sim_param_info[SPOT_MAX_OHMS].max));
    spot_db_free_rows(&spot_db_tables[SPOT_DB_PARAMS], rows, count);
}

/* Whether port k refers only to earlier ports' lines, and is within the limits. */
static bool is_sound(const SpotPortInfo *info, size_t k, size_t count) {
    bool sound = info->twin <= k && info->rivals >> count == 0 && !spot_bit(info->rivals, k) &&
                 info->shared_column_line <= 2 * k &&
                 (info->shared_column_line == 0 || info->shared_column_line % 2 == 1) &&
                 (!info->has_column_line || count <= SPOT_MAX_CROSSED_PORTS);
    for (size_t line = 0; line < 2; line++) {
        sound &= info->shared_word_lines[line] <= 2 * k && info->shared_bit_lines[line] <= 2 * k;
    }
    return sound;
}

static void read_ports(SpotDb *db, SpotPorts *ports) {
    size_t count = 0;
    SPOT_AUTO_FREE SpotPortInfo *rows = read_rows(db, SPOT_DB_PORTS, &count);
    expect(db, SPOT_DB_PORTS, count == ports->count);
    for (size_t k = 0; k < count && expect(db, SPOT_DB_PORTS, is_sound(&rows[k], k, count)); k++) {
        ports->port[k] = rows[k];
    }
    ports->excluded = read_rows(db, SPOT_DB_EXCLUDED, &ports->excluded_count);
    for (size_t i = 0; i < ports->excluded_count; i++) {
        SpotCombination combination = ports->excluded[i];
        expect(db, SPOT_DB_EXCLUDED,
               (combination.writer == SPOT_NO_PORT || combination.writer < ports->count) &&
                   combination.open >> ports->count == 0);
    }
}

static void check_defects(SpotDb *db, const SpotCatalog *catalog) {
    for (size_t i = 0; i < catalog->defect_count; i++) {
        const SpotFootprint *footprint = &catalog->defects[i].footprint;
        unsigned ports = footprint->named_ports | footprint->bit_ports[0] |
                         footprint->bit_ports[1] | footprint->word_ports[0] |
                         footprint->word_ports[1];
        expect(db, SPOT_DB_DEFECTS, ports >> catalog->ports.count == 0);
        for (size_t k = 0; k < catalog->defects[i].terminal_count; k++) {
            SpotCatalogTerminal at = catalog->defects[i].terminals[k];
            expect(db, SPOT_DB_DEFECTS, at.device < catalog->device_count && at.terminal < 3);
        }
    }
}

static void read_circuits(SpotDb *db, SpotCatalog *catalog) {
    if (db->version == 1) {
        spot_format1_read(db, catalog);
    } else {
        catalog->defects = read_rows(db, SPOT_DB_DEFECTS, &catalog->defect_count);
        catalog->corners = read_rows(db, SPOT_DB_CORNERS, &catalog->corner_count);
        catalog->responses = read_rows(db, SPOT_DB_RESPONSES, &catalog->response_count);
    }
    for (size_t i = 0; i < catalog->corner_count; i++) {
        expect(db, SPOT_DB_CORNERS, spot_network_is_sound(&catalog->corners[i].cell));
    }
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        bool in_order =
            i == 0 || response[-1].defect < response->defect ||
            (response[-1].defect == response->defect && response[-1].corner < response->corner);
        expect(db, SPOT_DB_RESPONSES,
               !catalog->imported && in_order && response->defect < catalog->defect_count &&
                   response->corner < catalog->corner_count);
    }
}

static bool fits(const SpotCatalog *catalog, const SpotExperiment *experiment, int point) {
    for (size_t i = 0; i < SPOT_MAX_DEPTH; i++) {
        for (size_t k = catalog->ports.count; k < SPOT_MAX_PORTS; k++) {
            if (experiment->cycles[i].port[k].active) {
                return false;
            }
        }
    }
    return !catalog->imported && point <= spot_ohm_scale_of(&catalog->params).last;
}

static void read_faults(SpotDb *db, SpotCatalog *catalog) {
    catalog->faults = read_rows(db, SPOT_DB_FAULTS, &catalog->fault_count);
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        bool bad_range = fault->min_ohms < 0 || fault->max_ohms < fault->min_ohms;
        expect(db, SPOT_DB_FAULTS,
               !bad_range &&
                   (!fault->has_witness || fits(catalog, &fault->witness, fault->witness_point)));
    }
}

/* Bands were written right after their experiment, so both tables are in the same order. */
static void attach_bands(SpotDb *db, SpotExperimentRow *rows, const size_t *ids, size_t count) {
    size_t band_count = 0;
    SPOT_AUTO_FREE SpotBandRow *bands = read_rows(db, SPOT_DB_BANDS, &band_count);
    size_t at = 0;
    for (size_t i = 0; i < band_count; i++) {
        while (at < count && ids[at] <= bands[i].experiment) {
            at++;
        }
        if (at < count && ids[at] == bands[i].experiment + 1) {
            SPOT_PUSH(rows[at].result.bands, rows[at].result.band_count, bands[i].band);
        }
    }
}

static bool covers_scale(const SpotCatalog *catalog, const SpotResult *result) {
    int next = 0;
    for (size_t i = 0; i < result->band_count; i++) {
        if (result->bands[i].first != next || result->bands[i].last < next) {
            return false;
        }
        next = result->bands[i].last + 1;
    }
    return next == spot_ohm_scale_of(&catalog->params).last + 1;
}

static void read_results(SpotDb *db, SpotCatalog *catalog) {
    size_t count = 0;
    SPOT_AUTO_FREE size_t *ids = NULL;
    SPOT_AUTO_FREE SpotExperimentRow *rows =
        spot_db_read(db, &spot_db_tables[SPOT_DB_EXPERIMENTS], &count, &ids);
    attach_bands(db, rows, ids, count);
    for (size_t i = 0; i < count; i++) {
        const SpotResult *result = &rows[i].result;
        if (db->code == 0 &&
            expect(db, SPOT_DB_EXPERIMENTS,
                   rows[i].response < catalog->response_count &&
                       fits(catalog, &result->experiment, 0)) &&
            expect(db, SPOT_DB_BANDS, covers_scale(catalog, result))) {
            SpotBehaviour *behaviour = &catalog->responses[rows[i].response].behaviour;
            SPOT_PUSH(behaviour->results, behaviour->count, *result);
        } else {
            free(result->bands);
        }
    }
    for (size_t i = 0; i < catalog->response_count; i++) {
        SpotBehaviour *behaviour = &catalog->responses[i].behaviour;
        expect(db, SPOT_DB_RESPONSES, behaviour->count <= catalog->responses[i].planned);
        spot_sort(behaviour->results, behaviour->count, sizeof(SpotResult),
                  spot_experiment_compare);
    }
}

static void read_recordings(SpotDb *db, SpotCatalog *catalog) {
    size_t count = 0;
    SpotRecordingRow *rows = read_rows(db, SPOT_DB_RECORDINGS, &count);
    for (size_t i = 0; db->code == 0 && i < count; i++) {
        SpotRecording recording = rows[i].recording;
        bool valid = rows[i].response < catalog->response_count &&
                     fits(catalog, &recording.experiment, recording.point) &&
                     spot_waves_decode(rows[i].signals, &rows[i].samples, &recording.waves);
        if (expect(db, SPOT_DB_RECORDINGS, valid)) {
            recording.waves.sense_seconds = rows[i].recording.waves.sense_seconds;
            recording.waves.final_seconds = rows[i].recording.waves.final_seconds;
            SpotResponse *response = &catalog->responses[rows[i].response];
            SPOT_PUSH(response->recordings, response->recording_count, recording);
        }
    }
    spot_db_free_rows(&spot_db_tables[SPOT_DB_RECORDINGS], rows, count);
}

void spot_schema_read(SpotDb *db, SpotLoad what, SpotCatalog *catalog) {
    read_head(db, catalog);
    read_params(db, catalog);
    read_ports(db, &catalog->ports);
    catalog->notes = read_rows(db, SPOT_DB_NOTES, &catalog->note_count);
    catalog->devices = read_rows(db, SPOT_DB_DEVICES, &catalog->device_count);
    read_circuits(db, catalog);
    check_defects(db, catalog);
    read_faults(db, catalog);
    read_results(db, catalog);
    if (what == SPOT_LOAD_ALL) {
        read_recordings(db, catalog);
    }
}
