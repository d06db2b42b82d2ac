/* From a set-up to the cell at each corner. */
#include "injector/netlist/flatten/flatten.h"
#include "injector/setup/setup.h"

#include "injector/cell/periphery.h"

#include <math.h>
#include <stdlib.h>

extern const char spot_reference_cell[];
extern const char spot_reference_models[];

enum { REFERENCE_PORTS = 2 };
static const double reference_volts = 1.0;
static const double room_celsius = 27.0;

static SpotStatus read_netlist(const SpotSetup *setup, const SpotCornerSetup *corner,
                               const SpotSource *cell, SpotNetlist **netlist, SpotError *error) {
    const SpotCornerSetup *giver = corner->model_count ? corner : &setup->base;
    if (!setup->cell_path && !giver->model_count) {
        const SpotSource models = {.path = "reference_models.sp", .text = spot_reference_models};
        return spot_netlist_read(cell, &models, 1, netlist, error);
    }
    SPOT_AUTO_FREE SpotSource *models = spot_alloc(giver->model_count, sizeof *models);
    for (size_t i = 0; i < giver->model_count; i++) {
        models[i] =
            (SpotSource){.path = giver->models[i].path, .section = giver->models[i].section};
    }
    return spot_netlist_read(cell, models, giver->model_count, netlist, error);
}

static SpotStatus find_cell(const SpotSetup *setup, const SpotNetlist *netlist, const char *path,
                            SpotCell **cell, SpotError *error) {
    if (setup->cell_path) {
        SpotStatus chosen =
            spot_cell_choose(netlist, path, setup->subckt, &setup->hints, cell, error);
        if (chosen != SPOT_OK && setup->macro.wanted && !setup->subckt) {
            spot_error_set(error,
                           "%s\nSo the memory's bit cell was not found. Name it with --subckt, or "
                           "as subckt under [cell], to learn what it lacks.",
                           error->message);
        }
        return chosen;
    }
    SPOT_AUTO_FREE char *name =
        spot_format("reference_%zu", setup->ports ? setup->ports : REFERENCE_PORTS);
    SpotStatus status = spot_cell_choose(netlist, path, name, &setup->hints, cell, error);
    if (status != SPOT_OK && spot_starts_with(error->message, path)) {
        spot_error_set(error,
                       "%s\nNo cell file is named, so this is the reference cell. Name your cell, "
                       "or give models that define ref_n and ref_p.",
                       error->message);
    }
    return status;
}

/* Later corners take the first one's roles, so that defects mean the same at all of them. */
static SpotStatus repeat_cell(const SpotCorner *first, const SpotNetlist *netlist, SpotCell **cell,
                              SpotError *error) {
    const SpotCircuit *known = first->cell->circuit;
    size_t index = spot_candidate_find(netlist, known->name);
    SpotCircuit *circuit = NULL;
    if (index != SPOT_NO_INDEX) {
        SPOT_TRY(spot_netlist_flatten(netlist, index, &circuit, error));
        spot_circuit_drop_periphery(circuit, true);
        if (circuit->element_count != known->element_count) {
            spot_circuit_drop_periphery(circuit, false);
        }
        *cell = spot_cell_copy(first->cell, circuit);
    }
    if (!*cell) {
        spot_circuit_free(circuit);
        return SPOT_REFUSE_AT(error, known->file, known->line,
                              "%s is wired otherwise than at corner %s; corners may differ only in "
                              "models, supply and temperature",
                              known->name, first->name);
    }
    return SPOT_OK;
}

static SpotStatus find_memory(const SpotSetup *setup, const SpotNetlist *netlist, const char *path,
                              SpotCircuit **memory, SpotError *error) {
    const char *top = setup->macro.top;
    size_t index = top ? spot_candidate_find(netlist, top) : spot_netlist_largest(netlist);
    if (index == SPOT_NO_INDEX) {
        return SPOT_REFUSE_AT(
            error, path, 0, "no subcircuit '%s'; mend top under [memory], or delete it to take %s",
            top, spot_netlist_candidate_name(netlist, spot_netlist_largest(netlist)));
    }
    return spot_netlist_flatten_memory(netlist, index, memory, error);
}

static SpotStatus load_corner(const SpotSetup *setup, const SpotCornerSetup *wanted,
                              SpotDesign *design, SpotError *error) {
    SpotCorner corner = {
        .name = spot_strdup(wanted->name ? wanted->name : "nominal"),
        .vdd_volts = wanted->vdd_volts > 0 ? wanted->vdd_volts : setup->base.vdd_volts,
        .celsius = isnan(wanted->celsius) ? setup->base.celsius : wanted->celsius,
    };
    corner.celsius = isnan(corner.celsius) ? room_celsius : corner.celsius;
    if (corner.vdd_volts == 0 && !setup->cell_path) {
        corner.vdd_volts = reference_volts;
    }
    const SpotSource source = {.path = setup->cell_path ? setup->cell_path : "reference_cell.sp",
                               .text = setup->cell_path ? NULL : spot_reference_cell};
    SpotNetlist *netlist = NULL;
    SpotStatus status = read_netlist(setup, wanted, &source, &netlist, error);
    if (status == SPOT_OK) {
        status = design->corner_count
                     ? repeat_cell(&design->corners[0], netlist, &corner.cell, error)
                     : find_cell(setup, netlist, source.path, &corner.cell, error);
    }
    if (status == SPOT_OK && setup->macro.wanted) {
        status = find_memory(setup, netlist, source.path, &corner.memory, error);
    }
    spot_netlist_free(netlist);
    SPOT_PUSH(design->corners, design->corner_count, corner);
    return status;
}

SpotStatus spot_design_load(const SpotSetup *setup, bool need_supply, SpotDesign *design,
                            SpotError *error) {
    *design = (SpotDesign){0};
    if (setup->cell_path && setup->ports) {
        return SPOT_REFUSE(error,
                           "--ports is for the reference cell; the ports of %s are found "
                           "from its netlist",
                           setup->cell_path);
    }
    if (!setup->cell_path && setup->subckt) {
        return SPOT_REFUSE(error, "--subckt needs the cell file that defines %s", setup->subckt);
    }
    if (!setup->cell_path && setup->macro.wanted) {
        return SPOT_REFUSE(error, "--macro needs the netlist of a whole memory");
    }
    const SpotCornerSetup *corners = setup->corner_count ? setup->corners : &setup->base;
    for (size_t i = 0; i == 0 || i < setup->corner_count; i++) {
        SpotStatus status = load_corner(setup, &corners[i], design, error);
        if (status == SPOT_OK && need_supply && design->corners[i].vdd_volts == 0) {
            status = SPOT_REFUSE(error, "the supply voltage is not set; give it with --vdd, or as "
                                        "vdd in the set-up file");
        }
        if (status != SPOT_OK) {
            if (corners[i].name) {
                spot_error_set(error, "%s (at corner %s)", error->message, corners[i].name);
            }
            return status;
        }
    }
    return SPOT_OK;
}

void spot_design_free(SpotDesign *design) {
    for (size_t i = 0; i < design->corner_count; i++) {
        free(design->corners[i].name);
        spot_cell_free(design->corners[i].cell);
        spot_circuit_free(design->corners[i].memory);
    }
    free(design->corners);
    *design = (SpotDesign){0};
}
