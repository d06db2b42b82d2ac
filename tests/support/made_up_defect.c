#include "tests/support/made_up_defect.h"

#include "classifier/classify.h"
#include "fp_db/behaviour/plan.h"
#include "fp_db/primitive_text.h"
#include "tests/support/harness.h"

#include <stdlib.h>

SpotPorts made_up_ports(size_t count) {
    SpotPorts ports = {.count = count, .mirrored = true};
    for (size_t k = 0; k < count; k++) {
        ports.port[k] = (SpotPortInfo){.can_read = true,
                                       .can_write = true,
                                       .word_line_count = 1,
                                       .bit_line_count = 2,
                                       .inverted = {false, true}};
    }
    return ports;
}

/* What a cycle does to a cell of the first column. */
static SpotStep step_on(const SpotActions *actions, size_t row) {
    SpotStep step = {SPOT_NONE, 0};
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotAction action = actions->port[k];
        if (action.active && action.row == row && action.drives) {
            step.write = (SpotValue)action.data;
        } else if (action.active && action.row == row) {
            step.reads++;
        }
    }
    return step;
}

static bool part_fits(const SpotPart *part, const SpotExperiment *experiment, size_t cell) {
    if (part->step_count > experiment->depth) {
        return false;
    }
    size_t skipped = experiment->depth - part->step_count;
    uint8_t states = experiment->states;
    for (size_t i = 0; i < skipped; i++) {
        states = spot_actions_apply(&experiment->cycles[i], states);
    }
    bool fits = part->initial == SPOT_NONE || part->initial == (SpotValue)spot_bit(states, cell);
    for (size_t i = 0; i < part->step_count; i++) {
        SpotStep step = step_on(&experiment->cycles[skipped + i], cell);
        fits = fits && step.write == part->steps[i].write && step.reads >= part->steps[i].reads;
    }
    return fits;
}

static bool sensitizes(const SpotPrimitive *primitive, const SpotExperiment *experiment) {
    bool fits = primitive->when != SPOT_WHEN_RETAINED || experiment->depth == 0;
    for (size_t cell = 0; cell < primitive->part_count; cell++) {
        fits = fits && part_fits(&primitive->parts[cell], experiment, cell);
    }
    return fits;
}

static void apply_rule(const MadeUpRule *rule, const SpotExperiment *experiment,
                       SpotOutcome *outcome) {
    SpotPrimitive primitive;
    SpotError error = {0};
    REQUIRE_OK(spot_primitive_parse(rule->fp, &primitive, &error), &error);
    if (!sensitizes(&primitive, experiment) ||
        (rule->floating != SPOT_FLOAT_NONE && rule->floating != experiment->floating)) {
        return;
    }
    outcome->final[0] = (uint8_t)primitive.final;
    const SpotActions *last = &experiment->cycles[experiment->depth == 2];
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (outcome->reads[k][0] != SPOT_NONE && last->port[k].row == 0) {
            outcome->reads[k][0] =
                (uint8_t)(primitive.read == SPOT_NONE ? primitive.final : primitive.read);
        }
    }
    *outcome = rule->unresolved ? spot_outcome_blank(true) : *outcome;
}

static bool starts_or_ends_rule(const MadeUpDefect *defect, int point) {
    bool found = point == 0;
    for (const MadeUpRule *rule = defect->rules; rule && rule->fp; rule++) {
        found = found || point == rule->first || point == rule->last + 1;
    }
    return found;
}

static void sweep(const MadeUpDefect *defect, const SpotPorts *ports, SpotResult *result) {
    SpotOutcome ruled = {0};
    for (int point = 0; point <= MADE_UP_LAST; point++) {
        if (starts_or_ends_rule(defect, point)) {
            ruled = spot_experiment_expected(ports, &result->experiment);
            for (const MadeUpRule *rule = defect->rules; rule && rule->fp; rule++) {
                if (point >= rule->first && point <= rule->last) {
                    apply_rule(rule, &result->experiment, &ruled);
                }
            }
        }
        SpotOutcome outcome = ruled;
        if (defect->change) {
            defect->change(&result->experiment, point, &outcome);
        }
        spot_result_extend(result, point, &outcome);
    }
}

static SpotCatalog catalog_of(const MadeUpDefect *defect) {
    SpotCatalog catalog = {.ports = made_up_ports(defect->ports),
                           .depth = defect->depth > 0 ? defect->depth : 1};
    catalog.params.value[SPOT_MIN_OHMS] = 1000;
    catalog.params.value[SPOT_MAX_OHMS] = 1778;
    REQUIRE(spot_ohm_scale_of(&catalog.params).last == MADE_UP_LAST);
    SPOT_PUSH(catalog.corners, catalog.corner_count, (SpotCatalogCorner){.name = spot_strdup("c")});
    SPOT_PUSH(catalog.defects, catalog.defect_count,
              (SpotCatalogDefect){.name = spot_strdup("d"), .footprint = defect->footprint});
    SpotResponse response = {0};
    SpotExperiment *experiments =
        spot_experiments_list(&catalog.ports, &defect->footprint, catalog.depth, &response.planned);
    response.behaviour =
        (SpotBehaviour){spot_alloc(response.planned, sizeof(SpotResult)), response.planned};
    for (size_t i = 0; i < response.planned; i++) {
        response.behaviour.results[i].experiment = experiments[i];
        sweep(defect, &catalog.ports, &response.behaviour.results[i]);
    }
    free(experiments);
    SPOT_PUSH(catalog.responses, catalog.response_count, response);
    return catalog;
}

const char *made_up_faults(const MadeUpDefect *defect) {
    static SpotText text;
    SpotCatalog catalog = catalog_of(defect);
    SpotOhmScale scale = spot_ohm_scale_of(&catalog.params);
    spot_catalog_classify(&catalog);
    spot_text_reset(&text);
    spot_text_add(&text, "\n");
    for (size_t i = 0; i < catalog.fault_count; i++) {
        const SpotFault *fault = &catalog.faults[i];
        CU_ASSERT(fault->has_witness);
        spot_text_printf(&text, "%d-%d %s %s %s%s%s\n", spot_scale_point(scale, fault->min_ohms),
                         spot_scale_point(scale, fault->max_ohms), fault->fp, fault->model,
                         fault->fault_class, fault->in_paper ? "" : " new",
                         fault->history ? " history" : "");
    }
    spot_catalog_free(&catalog);
    return text.data;
}
