/* Compares catalogs as text, without the help of the store. */

#include "tests/support/harness.h"
#include "tests/support/random_catalog.h"

#include <float.h>
#include <stdlib.h>

static void add_bytes(SpotText *text, const void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        spot_text_printf(text, "%x.", ((const uint8_t *)bytes)[i]);
    }
}

static void add_texts(SpotText *text, char *const *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        spot_text_printf(text, "[%s]", texts[i] ? texts[i] : "NULL");
    }
}

#define ADD_BYTES(text, object) add_bytes(text, &(object), sizeof(object))
#define ADD_TEXTS(text, ...)                                                                       \
    add_texts(text, (char *[]){__VA_ARGS__}, sizeof((char *[]){__VA_ARGS__}) / sizeof(char *))

static void add_response(SpotText *text, const SpotResponse *response, int digits) {
    spot_text_printf(text, "\nstudy %zu %zu %zu %d", response->defect, response->corner,
                     response->planned, response->injection.cut);
    ADD_BYTES(text, response->injection.ends);
    add_bytes(text, response->injection.contacts,
              response->injection.contact_count * sizeof(SpotCutContact));
    for (size_t i = 0; i < response->behaviour.count; i++) {
        const SpotResult *result = &response->behaviour.results[i];
        spot_text_printf(text, "\nresult %zu ", result->transients);
        ADD_BYTES(text, result->experiment);
        for (size_t j = 0; j < result->band_count; j++) {
            spot_text_printf(text, " %d-%d ", result->bands[j].first, result->bands[j].last);
            ADD_BYTES(text, result->bands[j].outcome);
        }
    }
    for (size_t i = 0; i < response->recording_count; i++) {
        const SpotWaves *waves = &response->recordings[i].waves;
        spot_text_printf(text, "\nrecording %d %.*g %.*g ", response->recordings[i].point, digits,
                         waves->sense_seconds, digits, waves->final_seconds);
        ADD_BYTES(text, response->recordings[i].experiment);
        add_bytes(text, waves->roles, waves->signal_count * sizeof *waves->roles);
        add_bytes(text, waves->seconds, waves->point_count * sizeof(double));
        add_bytes(text, waves->volts, waves->signal_count * waves->point_count * sizeof(double));
    }
}

static void add_parameters(SpotText *text, const SpotNetworkParameters *parameters, int digits) {
    for (size_t i = 0; i < parameters->count; i++) {
        ADD_TEXTS(text, parameters->items[i].name, parameters->items[i].formula);
        spot_text_printf(text, "%.*g", digits, parameters->items[i].number);
    }
}

static void add_network(SpotText *text, const SpotNetwork *cell, int digits) {
    add_parameters(text, &cell->options, digits);
    add_bytes(text, cell->nodes, cell->node_count * sizeof *cell->nodes);
    for (size_t i = 0; i < cell->model_count; i++) {
        spot_text_printf(text, "\nmodel %s %d", cell->models[i].name, cell->models[i].kind);
        add_parameters(text, &cell->models[i].parameters, digits);
    }
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotNetworkDevice *part = &cell->devices[i];
        spot_text_printf(text, "\npart %d %zu %.*g %zu %zu %zu %zu %zu", part->kind, part->model,
                         digits, part->value, part->terminal_count, part->cell, part->element,
                         part->part, part->transistor);
        add_bytes(text, part->pins, part->pin_count * sizeof *part->pins);
        add_parameters(text, &part->parameters, digits);
    }
}

static void add_cell(SpotText *text, const SpotCatalog *catalog, int digits) {
    const SpotPorts *ports = &catalog->ports;
    spot_text_printf(text, "\nports %zu %d ", ports->count, ports->mirrored);
    ADD_BYTES(text, ports->port);
    add_bytes(text, ports->excluded, ports->excluded_count * sizeof *ports->excluded);
    for (size_t i = 0; i < catalog->device_count; i++) {
        const SpotCatalogDevice *device = &catalog->devices[i];
        spot_text_printf(text, "\ndevice %d", device->is_pmos);
        ADD_TEXTS(text, device->name, device->user_name, device->role);
        ADD_BYTES(text, device->nets);
    }
    for (size_t i = 0; i < catalog->corner_count; i++) {
        const SpotCatalogCorner *corner = &catalog->corners[i];
        spot_text_printf(text, "\ncorner %.*g %.*g", digits, corner->vdd_volts, digits,
                         corner->celsius);
        ADD_TEXTS(text, corner->name, corner->problem);
        add_network(text, &corner->cell, digits);
    }
}

static char *dump(const SpotCatalog *catalog, int digits) {
    SpotText text = {0};
    spot_text_printf(&text, "%d %zu %zu %zu %zu %zu", catalog->imported, catalog->depth,
                     catalog->grid_step, catalog->shard, catalog->shard_count,
                     catalog->shard_planned);
    ADD_TEXTS(&text, catalog->cell_name, catalog->simulator);
    add_texts(&text, catalog->versions, catalog->version_count);
    add_texts(&text, catalog->notes, catalog->note_count);
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        spot_text_printf(&text, " %.*g", digits, catalog->params.value[i]);
    }
    add_cell(&text, catalog, digits);
    for (size_t i = 0; i < catalog->defect_count; i++) {
        const SpotCatalogDefect *defect = &catalog->defects[i];
        spot_text_printf(&text, "\ndefect %zu %zu", defect->members, defect->rank);
        ADD_TEXTS(&text, defect->name, defect->kind, defect->location);
        add_texts(&text, defect->labels, 2);
        ADD_BYTES(&text, defect->ends);
        spot_text_printf(&text, " cut %d", defect->cut);
        add_bytes(&text, defect->terminals, defect->terminal_count * sizeof *defect->terminals);
        ADD_BYTES(&text, defect->footprint);
    }
    for (size_t i = 0; i < catalog->response_count; i++) {
        add_response(&text, &catalog->responses[i], digits);
    }
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        spot_text_printf(&text, "\nfault %.*g %.*g %d %d %d %d %d", digits, fault->min_ohms, digits,
                         fault->max_ohms, fault->in_paper, fault->history, fault->has_witness,
                         fault->witness_point, fault->witness_victim);
        ADD_TEXTS(&text, fault->defect, fault->corner, fault->fp, fault->model, fault->fault_class,
                  fault->ports, fault->victim, fault->aggressor);
        ADD_BYTES(&text, fault->witness);
    }
    return spot_text_take(&text);
}

void test_check_close_catalog(const SpotCatalog *actual, const SpotCatalog *expected, int digits) {
    char *dumps[] = {dump(actual, digits), dump(expected, digits)};
    CHECK_TEXT(dumps[0], dumps[1]);
    free(dumps[0]);
    free(dumps[1]);
}

void test_check_same_catalog(const SpotCatalog *actual, const SpotCatalog *expected) {
    test_check_close_catalog(actual, expected, DBL_DECIMAL_DIG);
}
