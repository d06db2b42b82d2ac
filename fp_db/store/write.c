/* A catalog into its tables. */
#include "fp_db/store/codes.h"
#include "fp_db/store/schema.h"

#include <stdlib.h>

static void write_rows(SpotDb *db, SpotDbTableId id, const void *rows, size_t count) {
    const SpotDbTable *table = &spot_db_tables[id];
    for (size_t i = 0; i < count; i++) {
        spot_db_insert(db, table, (const char *)rows + i * table->row_size);
    }
}

static void write_bands(SpotDb *db, const SpotCatalog *catalog, size_t experiment,
                        const SpotResult *result) {
    SpotOhmScale scale = spot_ohm_scale_of(&catalog->params);
    SpotOutcome good = spot_experiment_expected(&catalog->ports, &result->experiment);
    SPOT_AUTO(spot_text_free) SpotText words = {0};
    for (size_t i = 0; i < result->band_count; i++) {
        const SpotBand *band = &result->bands[i];
        spot_text_reset(&words);
        spot_outcome_describe(&result->experiment, &band->outcome, &words);
        SpotBandRow row = {
            .experiment = experiment,
            .band = *band,
            .min_ohms = spot_scale_ohms(scale, band->first),
            .max_ohms = spot_scale_ohms(scale, band->last),
            .faulty = !band->outcome.unresolved && !spot_outcome_same_values(&band->outcome, &good),
            .description = words.data,
        };
        write_rows(db, SPOT_DB_BANDS, &row, 1);
    }
}

void spot_schema_write_results(SpotDb *db, const SpotCatalog *catalog, size_t response,
                               const SpotResult *results, size_t count) {
    SPOT_AUTO(spot_text_free) SpotText words = {0};
    for (size_t i = 0; i < count; i++) {
        spot_text_reset(&words);
        spot_experiment_describe(&results[i].experiment, &words);
        SpotExperimentRow row = {response, results[i], words.data};
        size_t id = spot_db_insert(db, &spot_db_tables[SPOT_DB_EXPERIMENTS], &row);
        if (id > 0) {
            write_bands(db, catalog, id - 1, &results[i]);
        }
    }
}

void spot_schema_replace_faults(SpotDb *db, const SpotCatalog *catalog, size_t first) {
    SPOT_AUTO_FREE char *sql = spot_format("DELETE FROM faults WHERE id > %zu", first);
    spot_db_run(db, sql);
    for (size_t i = first; i < catalog->fault_count; i++) {
        write_rows(db, SPOT_DB_FAULTS, &catalog->faults[i], 1);
    }
}

static void write_recording(SpotDb *db, const SpotCatalog *catalog, size_t response,
                            const SpotRecording *recording) {
    SpotRecordingRow row = {
        .response = response,
        .recording = *recording,
        .ohms = spot_scale_ohms(spot_ohm_scale_of(&catalog->params), recording->point),
    };
    SPOT_AUTO(spot_text_free) SpotText names = {0};
    spot_waves_encode(&recording->waves, &names, &row.samples);
    row.signals = names.data;
    write_rows(db, SPOT_DB_RECORDINGS, &row, 1);
    spot_text_free(&row.samples);
}

void spot_schema_write(SpotDb *db, const SpotCatalog *catalog) {
    write_rows(db, SPOT_DB_CATALOG, catalog, 1);
    write_rows(db, SPOT_DB_NOTES, catalog->notes, catalog->note_count);
    for (size_t i = 0; !catalog->imported && i < SPOT_SIM_PARAM_COUNT; i++) {
        SpotSimParamRow row = {spot_strdup(spot_sim_param_info[i].key), catalog->params.value[i],
                               spot_sim_param_info[i].unit};
        write_rows(db, SPOT_DB_PARAMS, &row, 1);
        free(row.name);
    }
    write_rows(db, SPOT_DB_PORTS, catalog->ports.port, catalog->ports.count);
    write_rows(db, SPOT_DB_EXCLUDED, catalog->ports.excluded, catalog->ports.excluded_count);
    write_rows(db, SPOT_DB_DEVICES, catalog->devices, catalog->device_count);
    write_rows(db, SPOT_DB_CORNERS, catalog->corners, catalog->corner_count);
    write_rows(db, SPOT_DB_DEFECTS, catalog->defects, catalog->defect_count);
    write_rows(db, SPOT_DB_RESPONSES, catalog->responses, catalog->response_count);
    write_rows(db, SPOT_DB_FAULTS, catalog->faults, catalog->fault_count);
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        spot_schema_write_results(db, catalog, i, response->behaviour.results,
                                  response->behaviour.count);
        for (size_t j = 0; j < response->recording_count; j++) {
            write_recording(db, catalog, i, &response->recordings[j]);
        }
    }
}
