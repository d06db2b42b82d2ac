#include "injector/campaign/prepare.h"

#include "fp_db/behaviour/plan.h"
#include "injector/campaign/macro_stage.h"
#include "injector/inject/inject.h"
#include "injector/macro/fold.h"
#include "injector/netlist/complaints.h"
#include "injector/osdi/binding.h"
#include "injector/spice/ngspice_solver.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Listing this many cycles takes a few seconds. */
enum { CYCLE_BUDGET = 1000000, LEAST_SAMPLE = 6 };

static void describe_cell(const SpotDesign *design, SpotCatalog *catalog) {
    const SpotCell *cell = design->corners[0].cell;
    const SpotCircuit *memory = design->corners[0].memory; /* nothing of it is outside */
    catalog->cell_name = spot_strdup(cell->circuit->name);
    catalog->ports = spot_cell_ports(cell);
    spot_catalog_add_devices(catalog, cell);
    for (size_t i = 0; i < cell->circuit->notes.count; i++) {
        const char *note = cell->circuit->notes.items[i];
        if (!memory || !spot_starts_with(note, "outside ")) {
            SPOT_PUSH(catalog->notes, catalog->note_count, spot_strdup(note));
        }
    }
    for (size_t i = 0; memory && i < memory->notes.count; i++) {
        if (!spot_names_has(&cell->circuit->notes, memory->notes.items[i])) {
            SPOT_PUSH(catalog->notes, catalog->note_count, spot_strdup(memory->notes.items[i]));
        }
    }
}

/* ngspice fails on the good cell, so the netlist or the models are at fault. */
static SpotStatus refuse_circuit(const SpotCorner *corner, SpotError *error) {
    const char *advice = spot_netlist_advice(error->message);
    return SPOT_REFUSE_AT(error, corner->cell->circuit->file, corner->cell->circuit->line,
                          "ngspice cannot simulate the defect-free cell at corner %s: %s%s%s",
                          corner->name, error->message, advice ? "\n" : "", advice ? advice : "");
}

/* The cell's network also holds the models of the memory around it, if there is one. */
static SpotStatus bind_models(SpotNetwork *cell, const SpotCircuit *memory, SpotBinding *binding,
                              SpotError *error) {
    for (size_t i = 0; memory && i < memory->model_count; i++) {
        spot_kit_model(cell, &memory->models[i]);
    }
    for (size_t i = 0; memory && i < memory->element_count; i++) {
        const SpotElement *element = &memory->elements[i];
        for (SpotNetworkDevice *part = element->parts; part < element->parts + element->part_count;
             part++) {
            if (part->model != SPOT_NO_MODEL) {
                spot_device_bind(&memory->models[part->model], part, binding);
            }
        }
    }
    return spot_network_bind(cell, binding, error);
}

/* Kits written for other simulators set parameters that ngspice ignores with a warning. They are
 * dropped, so that every later warning is a failure. */
static SpotStatus measure_corner(const SpotSetup *setup, size_t index, SpotSolver *solver,
                                 SpotPreparation *prepared, SpotError *error) {
    SpotCatalog *catalog = &prepared->catalog;
    const SpotCell *cell = prepared->design.corners[index].cell;
    SpotCircuit *memory = prepared->design.corners[index].memory;
    SPOT_AUTO(spot_binding_free) SpotBinding binding = {0};
    SpotNames *ignored = &binding.ignored;
    SpotStatus status = SPOT_OK;
    do {
        spot_network_free(&catalog->corners[index].cell);
        spot_error_clear(error);
        status = spot_cell_network(cell, &catalog->corners[index].cell, error);
        if (status == SPOT_OK) {
            status = bind_models(&catalog->corners[index].cell, memory, &binding, error);
        }
        if (status != SPOT_OK) {
            break;
        }
        status = memory ? spot_stage_macro(setup, index, solver, prepared, error)
                 : index == 0
                     ? spot_bench_size(catalog, &setup->params, solver, &prepared->measured, error)
                     : spot_corner_check(catalog, index, solver, error);
    } while (status == SPOT_UNRESOLVED &&
             (spot_circuit_drop_ignored(cell->circuit, error->message, ignored) ||
              (memory && spot_circuit_drop_ignored(memory, error->message, ignored))));
    if (ignored->count) {
        SPOT_AUTO_FREE char *list = spot_names_join(ignored, ", ");
        SPOT_PUSH(catalog->notes, catalog->note_count,
                  spot_format("ngspice ignores these model parameters at corner %s: %s",
                              catalog->corners[index].name, list));
    }
    for (size_t i = 0; i < binding.notes.count; i++) {
        SPOT_PUSH(
            catalog->notes, catalog->note_count,
            spot_format("at corner %s, %s", catalog->corners[index].name, binding.notes.items[i]));
    }
    return status;
}

static SpotStatus admit_assist(const SpotSetup *setup, const SpotCorner *corner,
                               SpotCatalog *catalog, SpotError *error) {
    SPOT_AUTO_FREE char *levels = spot_assist_text(&setup->assist, corner->vdd_volts);
    if (!levels) {
        return SPOT_OK;
    }
    if (corner->memory) {
        return SPOT_REFUSE_AT(error, setup->hints.file, 0,
                              "a whole memory drives its own lines; remove [assist]");
    }
    if (spot_assist_check(&setup->assist, corner->vdd_volts, error) != SPOT_OK) {
        return SPOT_REFUSE_AT(error, setup->hints.file, 0, "%s", error->message);
    }
    SPOT_PUSH(catalog->notes, catalog->note_count,
              spot_format("at corner %s, %s", corner->name, levels));
    return SPOT_OK;
}

static SpotStatus add_corner(const SpotSetup *setup, size_t index, SpotSolver *solver,
                             SpotPreparation *prepared, SpotError *error) {
    SpotCatalog *catalog = &prepared->catalog;
    const SpotCorner *corner = &prepared->design.corners[index];
    const SpotCircuit *circuit = corner->cell->circuit;
    SpotCatalogCorner entry = {.name = spot_strdup(corner->name),
                               .vdd_volts = corner->vdd_volts,
                               .celsius = corner->celsius,
                               .assist = setup->assist};
    if (index < setup->corner_count) {
        const SpotCornerSetup *asked = &setup->corners[index];
        entry.is_test_only = asked->is_test_only;
        entry.process = asked->process ? spot_strdup(asked->process) : NULL;
        entry.clock_speed = asked->clock_speed;
    }
    SPOT_PUSH(catalog->corners, catalog->corner_count, entry);
    SPOT_TRY(admit_assist(setup, corner, catalog, error));
    SpotStatus status = measure_corner(setup, index, solver, prepared, error);
    if (status == SPOT_BAD_INPUT && !corner->memory) {
        return SPOT_REFUSE_AT(error, circuit->file, circuit->line, "%s", error->message);
    }
    return status == SPOT_UNRESOLVED ? refuse_circuit(corner, error) : status;
}

static void narrow_cells(SpotPreparation *prepared) {
    for (size_t i = 0; i < prepared->design.corner_count; i++) {
        SpotCell *cell = prepared->design.corners[i].cell;
        for (size_t k = 0; k < cell->port_count; k++) {
            cell->ports[k].can_read = prepared->catalog.ports.port[k].can_read;
            cell->ports[k].can_write = prepared->catalog.ports.port[k].can_write;
            cell->ports[k].twin = prepared->catalog.ports.port[k].twin;
        }
        cell->mirrored = prepared->catalog.ports.mirrored;
    }
}

static bool is_named(const char *defect, const char *name) {
    size_t length = strlen(name);
    return strncasecmp(defect, name, length) == 0 && strchr(".", defect[length]);
}

static SpotStatus choose_defects(const char *names, const SpotDefects *defects, bool *chosen,
                                 SpotError *error) {
    memset(chosen, !names, defects->count);
    SPOT_AUTO_FREE char *list = spot_strdup(names ? names : "");
    char *rest = NULL;
    char *name = strtok_r(list, ", ", &rest);
    bool known = name || !names;
    for (; name && known; name = known ? strtok_r(NULL, ", ", &rest) : name) {
        known = false;
        for (size_t i = 0; i < defects->count; i++) {
            known = known || is_named(defects->items[i].name, name);
            chosen[i] = chosen[i] || is_named(defects->items[i].name, name);
        }
    }
    return known ? SPOT_OK
                 : SPOT_REFUSE(error, "this cell has no defect '%s'; 'spotfp defects' lists them",
                               name ? name : "");
}

/* Of the catalog's last defect. Many defects share a footprint, and with many ports listing the
 * experiments takes a while. */
static size_t count_experiments(const SpotCatalog *catalog) {
    const SpotFootprint *footprint = &catalog->defects[catalog->defect_count - 1].footprint;
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        if (response->planned > 0 && memcmp(&catalog->defects[response->defect].footprint,
                                            footprint, sizeof *footprint) == 0) {
            return response->planned;
        }
    }
    size_t count = 0;
    free(spot_experiments_list(&catalog->ports, footprint, catalog->depth, &count));
    return count;
}

/* Of how many defects one is counted. The cycles multiply with each port that has no twin. */
static size_t sample_stride(const SpotPorts *ports, const bool *chosen, size_t defect_count) {
    size_t cycles = 0;
    size_t wanted = 0;
    free(spot_bus_cycles_list(ports, 0, &cycles));
    for (size_t i = 0; i < defect_count; i++) {
        wanted += chosen[i];
    }
    size_t affordable = CYCLE_BUDGET / cycles > LEAST_SAMPLE ? CYCLE_BUDGET / cycles : LEAST_SAMPLE;
    return wanted > affordable ? (wanted + affordable - 1) / affordable : 1;
}

static void add_responses(const SpotDesign *design, const SpotDefect *defect, size_t rank,
                          size_t stride, SpotCatalog *catalog) {
    size_t index = catalog->defect_count;
    spot_catalog_add_defect(catalog, design->corners[0].cell, defect, rank);
    if (catalog->macro.name) {
        /* The search for history is timed for the generic bench, and its bursts are long. But a
         * line that an open has slowed is still busy with one cycle when the next begins. */
        SpotFootprint *footprint = &catalog->defects[index].footprint;
        footprint->remembers = false;
        footprint->has_pairs = footprint->floats && !footprint->cells;
    }
    size_t planned = index % stride == stride / 2 ? count_experiments(catalog) : 0;
    for (size_t corner = 0; corner < design->corner_count; corner++) {
        if (!catalog->corners[corner].problem) {
            SpotResponse response = {.defect = index,
                                     .corner = corner,
                                     .injection =
                                         spot_injection_new(design->corners[corner].cell, defect),
                                     .planned = planned};
            SPOT_PUSH(catalog->responses, catalog->response_count, response);
        }
    }
}

static SpotStatus add_defects(const SpotSetup *setup, const SpotScope *scope,
                              SpotPreparation *prepared, SpotError *error) {
    SPOT_AUTO(spot_defects_free) SpotDefects defects = {0};
    SPOT_TRY(spot_setup_defects(setup, prepared->design.corners[0].cell, &defects, error));
    SPOT_AUTO_FREE bool *chosen = spot_alloc(defects.count, sizeof *chosen);
    SPOT_TRY(choose_defects(scope->defects, &defects, chosen, error));
    size_t stride =
        scope->may_sample ? sample_stride(&prepared->catalog.ports, chosen, defects.count) : 1;
    for (size_t i = 0; i < defects.count; i++) {
        spot_watcher_progress(&scope->watcher, "Planning the experiments",
                              (double)i / (double)defects.count);
        if (chosen[i]) {
            add_responses(&prepared->design, &defects.items[i], i, stride, &prepared->catalog);
        }
    }
    for (size_t i = 0; i < defects.notes.count; i++) {
        SPOT_PUSH(prepared->catalog.notes, prepared->catalog.note_count,
                  spot_strdup(defects.notes.items[i]));
    }
    return SPOT_OK;
}

SpotStatus spot_campaign_confirm(const SpotSetup *setup, SpotPreparation *prepared,
                                 SpotError *error) {
    SPOT_TRY(spot_design_load(setup, true, &prepared->design, error));
    describe_cell(&prepared->design, &prepared->catalog);
    prepared->proposed = prepared->catalog.ports;
    SPOT_AUTO(spot_solver_free)
    SpotSolver *solver = spot_ngspice_solver_new(setup->timeout_seconds);
    solver->watcher = prepared->watcher;
    const char *version = "";
    SPOT_TRY(spot_ngspice_solver_version(solver, &version, error));
    prepared->catalog.simulator = spot_strdup(version);
    for (size_t i = 0; i < prepared->design.corner_count; i++) {
        SPOT_TRY(add_corner(setup, i, solver, prepared, error));
    }
    prepared->usage = solver->usage;
    narrow_cells(prepared);
    return SPOT_OK;
}

SpotStatus spot_campaign_prepare(const SpotSetup *setup, const SpotScope *scope,
                                 SpotPreparation *prepared, SpotError *error) {
    *prepared = (SpotPreparation){
        .watcher = scope->watcher,
        .measured.may_sample = scope->may_sample,
        .catalog = {.depth = scope->depth, .grid_step = scope->grid_step, .solver = scope->solver}};
    prepared->catalog.senses_randomly = setup->senses_randomly;
    SPOT_TRY(spot_campaign_confirm(setup, prepared, error));
    return add_defects(setup, scope, prepared, error);
}

void spot_preparation_free(SpotPreparation *prepared) {
    spot_design_free(&prepared->design);
    free(prepared->pinout.pins);
    spot_survey_free(&prepared->measured.survey);
    spot_catalog_free(&prepared->catalog);
}
