#include "report/summary.h"

#include "report/catalog/sentence.h"
#include "report/history.h"

#include "base/names.h"
#include "base/units.h"
#include "march/stress/score.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MODELS_WIDTH = 48 };

/* The faults of one response that lie nearest its harmless end. NAN if there is none. */
typedef struct {
    const SpotResponse *response;
    double ohms;
    double single_port_ohms;
} Onset;

static bool is_open(const SpotCatalog *catalog, size_t defect) {
    return strcmp(catalog->defects[defect].kind, "open") == 0;
}

static Onset onset_of(const SpotCatalog *catalog, const SpotResponse *response) {
    Onset onset = {response, NAN, NAN};
    bool open = is_open(catalog, response->defect);
    double (*nearest)(double, double) = open ? fmin : fmax;
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        if (spot_fault_is_of(catalog, fault, response)) {
            double ohms = open ? fault->min_ohms : fault->max_ohms;
            onset.ohms = nearest(onset.ohms, ohms);
            if (fault->fault_class[0] == '1') {
                onset.single_port_ohms = nearest(onset.single_port_ohms, ohms);
            }
        }
    }
    return onset;
}

/* At the corner where the weakest defect already fails. `finished` is for all its corners. */
static Onset first_onset(const SpotCatalog *catalog, size_t defect, bool *finished) {
    Onset best = {NULL, NAN, NAN};
    *finished = true;
    for (size_t i = 0; i < catalog->response_count; i++) {
        if (catalog->responses[i].defect != defect) {
            continue;
        }
        *finished = *finished && spot_response_is_finished(&catalog->responses[i]);
        Onset onset = onset_of(catalog, &catalog->responses[i]);
        bool better = is_open(catalog, defect) ? onset.ohms < best.ohms : onset.ohms > best.ohms;
        best = better || isnan(best.ohms) ? onset : best;
    }
    return best;
}

/* Where the usual test cannot be scored, it is the corner of the first onset. */
static const char *best_corner(const SpotCatalog *catalog, const SpotStress *stress, Onset first) {
    if (!first.response || isnan(first.ohms)) {
        return "";
    }
    size_t best = stress->range_count == 0
                      ? SIZE_MAX
                      : spot_stress_best_corner(stress, stress->corners, first.response->defect);
    return catalog->corners[best == SIZE_MAX ? first.response->corner : best].name;
}

static bool has_unresolved(const SpotCatalog *catalog, size_t defect) {
    for (size_t i = 0; i < catalog->response_count; i++) {
        if (catalog->responses[i].defect == defect &&
            spot_behaviour_unresolved(&catalog->responses[i].behaviour) > 0) {
            return true;
        }
    }
    return false;
}

/* The paper's models before others; then one cell before two, and several ports before one. */
static int interest(const SpotFault *fault) {
    const char *cells = strstr(fault->fault_class, "PF");
    return (fault->in_paper ? 0 : 4) + (cells && cells[2] == '1' ? 0 : 1) +
           (fault->fault_class[0] == '1' && cells && cells[2] != '1' ? 1 : 0);
}

/* For people, those of the essential faults, as many as fit. */
static char *models_of(const SpotCatalog *catalog, size_t defect, bool is_data) {
    size_t width = is_data ? SIZE_MAX : MODELS_WIDTH;
    SPOT_AUTO(spot_names_free) SpotNames models = {0};
    for (int rank = 0; rank < 8; rank++) {
        for (size_t i = 0; i < catalog->fault_count; i++) {
            const SpotFault *fault = &catalog->faults[i];
            const char *model = is_data ? fault->model : spot_fault_plain_model(fault);
            if (interest(fault) == rank && (is_data || fault->standing == SPOT_ESSENTIAL) &&
                strcmp(fault->defect, catalog->defects[defect].name) == 0) {
                spot_names_add(&models, model);
            }
        }
    }
    SpotText text = {0};
    size_t shown = 0;
    while (shown < models.count &&
           (shown == 0 || text.length + strlen(models.items[shown]) < width)) {
        spot_text_join(&text, " ", models.items[shown++]);
    }
    if (shown < models.count) {
        spot_text_printf(&text, " +%zu", models.count - shown);
    }
    return spot_text_take(&text);
}

static void add_ohms(SpotTable *table, SpotFormat format, bool open, double ohms) {
    if (isnan(ohms)) {
        SPOT_TABLE_PUT(table, format == SPOT_FORMAT_CSV ? "" : "none");
    } else if (format == SPOT_FORMAT_CSV) {
        spot_table_add(table, "%.6g", ohms);
    } else {
        const char *side = open ? "≥" : "≤";
        spot_table_add(table, "%s %s", ohms == (open ? INFINITY : 0) ? "only at" : side,
                       spot_number_pretty(ohms, "Ω").text);
    }
}

SpotTable spot_summary_table(const SpotCatalog *catalog, SpotFormat format) {
    bool csv = format == SPOT_FORMAT_CSV;
    bool ports = csv || catalog->ports.count > 1;
    bool corners = csv || catalog->corner_count > 1;
    SPOT_AUTO_FREE char *header =
        spot_format("defect,faults%s%s,models", ports ? ",single-port faults" : "",
                    corners ? ",best corner" : "");
    SpotTable table =
        spot_table_new(csv ? "defect,onset_ohm,single_port_onset_ohm,best_corner,models" : header);
    SpotStress stress = {0};
    if (catalog->corner_count > 1) {
        spot_stress_usual(catalog, &stress);
    }
    for (size_t i = 0; i < catalog->defect_count; i++) {
        bool finished = true;
        Onset onset = first_onset(catalog, i, &finished);
        SPOT_TABLE_PUT(&table, catalog->defects[i].name);
        add_ohms(&table, format, is_open(catalog, i), onset.ohms);
        if (ports) {
            add_ohms(&table, format, is_open(catalog, i), onset.single_port_ohms);
        }
        if (corners) {
            SPOT_TABLE_PUT(&table, best_corner(catalog, &stress, onset));
        }
        SPOT_AUTO_FREE char *models = models_of(catalog, i, csv);
        if (!csv && !models[0] && onset.response &&
            spot_response_is_harmless(catalog, onset.response)) {
            SpotText reach = {0};
            spot_history_no_fault(catalog, onset.response, &reach);
            free(models);
            models = spot_text_take(&reach);
        }
        spot_table_add(&table, "%s%s%s", finished ? "" : "(unfinished) ",
                       has_unresolved(catalog, i) ? "(unresolved) " : "", models);
    }
    free(stress.ranges);
    return table;
}

SpotTable spot_sim_params_table(const SpotCatalog *catalog) {
    SpotTable table = spot_table_new("figure,value,meaning");
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        const SpotSimParamInfo *info = &spot_sim_param_info[i];
        double value = catalog->params.value[i];
        if (catalog->macro.name && spot_sim_param_is_generic((SpotSimParam)i)) {
            continue;
        }
        SPOT_TABLE_PUT(&table, info->key);
        if (isinf(value)) {
            spot_table_add(&table, "none");
        } else if (info->unit[0] == '\0') {
            spot_table_add(&table, "%g", value);
        } else {
            SPOT_TABLE_PUT(&table, spot_number_pretty(value, info->unit).text);
        }
        SPOT_TABLE_PUT(&table, info->meaning);
    }
    return table;
}
