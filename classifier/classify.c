/* Findings become the rows of faults.csv. */
#include "classifier/classify.h"

#include "classifier/rules.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A witness lies this far inside a band that reaches an end of the sweep: a factor of two. */
enum { WITNESS_DEPTH = 72 };

/* One run of points of one finding. */
typedef struct {
    const SpotFinding *finding;
    int first;
    int last;
    char *fp;
    SpotModel model;
    bool history;
    char *ports;
    char *placement; /* the victim, a space, and the aggressors */
} Row;

static void add_ports(const SpotFinding *finding, size_t cell, bool writes, SpotText *text) {
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotPortUse use = finding->sequence.cycles[0].port[k];
        char letter[] = {spot_port_letter(k), '\0'};
        if (use.op != SPOT_PORT_IDLE && spot_cell_at(use.row, use.column) == cell &&
            spot_use_writes(use) == writes) {
            spot_text_join(text, ":", letter);
        }
    }
}

/* The notation has an aggressor's write before its reads, and the victim's after them. */
static char *ports_of(const SpotFinding *finding, const size_t *cells, size_t cell_count) {
    SpotText text = {0};
    for (size_t i = 1; i <= cell_count && finding->whole != SPOT_WHOLE_SAF; i++) {
        add_ports(finding, cells[i % cell_count], i < cell_count, &text);
        add_ports(finding, cells[i % cell_count], i == cell_count, &text);
    }
    return spot_text_take(&text);
}

static SpotModel model_of(const SpotFinding *finding, const SpotPrimitive *primitive) {
    SpotModel model = spot_primitive_model(primitive);
    if (finding->whole == SPOT_WHOLE_USF || finding->whole == SPOT_WHOLE_NAF) {
        snprintf(model.model, sizeof model.model, "%s",
                 finding->whole == SPOT_WHOLE_USF ? "USF" : "NAF");
        model.in_paper = primitive->read == SPOT_NONE || primitive->read == SPOT_UNKNOWN;
    }
    return model;
}

static Row row_of(const SpotFinding *finding, int first, int last) {
    size_t cells[SPOT_BENCH_CELLS];
    SpotPrimitive primitive = spot_finding_primitive(finding, cells);
    SpotText placement = {0};
    for (size_t i = 0; i < primitive.part_count; i++) {
        spot_text_printf(&placement, "%sC%zu%s", i > 1 ? "+" : "", cells[i] + 1, i ? "" : " ");
    }
    return (Row){finding,
                 first,
                 last,
                 spot_primitive_text(&primitive),
                 model_of(finding, &primitive),
                 spot_bit(finding->cube.fixed, SPOT_FLOAT_BIT) ||
                     (finding->history && finding->sequence.depth == 0),
                 ports_of(finding, cells, primitive.part_count),
                 spot_text_take(&placement)};
}

/* 0 for rows that faults.csv shows as one. */
static int compare_faults(const Row *left, const Row *right) {
    return SPOT_FIRST_ORDER(strcmp(left->model.fault_class, right->model.fault_class),
                            left->first - right->first, left->last - right->last,
                            strcmp(left->model.model, right->model.model),
                            strcmp(left->fp, right->fp), left->history - right->history);
}

static int compare_rows(const void *left_row, const void *right_row) {
    const Row *left = left_row;
    const Row *right = right_row;
    return SPOT_FIRST_ORDER(compare_faults(left, right), SPOT_ORDER(left->finding, right->finding));
}

static bool find_witness_at(const SpotMachine *machine, const SpotFinding *finding, int point,
                            SpotExperiment *witness, uint8_t *victim) {
    SpotQuery query = spot_query_new(machine, &finding->sequence, finding->victim);
    point = point < 0 ? 0 : point > machine->scale.last ? machine->scale.last : point;
    for (size_t start = 0; start < SPOT_STARTS; start++) {
        SpotSymptoms at = spot_query_symptoms(&query, (uint8_t)start);
        while (spot_cube_has(finding->cube, (uint8_t)start) && spot_symptoms_next(&at)) {
            if (at.band.first <= point && point <= at.band.last &&
                spot_symptom_equal(finding->symptom, at.symptom)) {
                *witness = at.transition.experiment;
                *victim = (uint8_t)query.view_victim;
                return true;
            }
        }
    }
    return false;
}

/* A finding may reach one step beyond its own symptom, to meet the next one. */
static bool find_witness(const SpotMachine *machine, const SpotFinding *finding, int point,
                         SpotExperiment *witness, uint8_t *victim) {
    if (finding->history) {
        *witness = finding->history->experiment;
        *victim = (uint8_t)finding->victim;
        return true;
    }
    return find_witness_at(machine, finding, point, witness, victim) ||
           find_witness_at(machine, finding, point - 1, witness, victim) ||
           find_witness_at(machine, finding, point + 1, witness, victim);
}

static int witness_point(const Row *row, int last_point) {
    if (row->last - row->first > 2 * WITNESS_DEPTH) {
        if (row->first == 0) {
            return row->last - WITNESS_DEPTH;
        }
        if (row->last == last_point) {
            return row->first + WITNESS_DEPTH;
        }
    }
    return (row->first + row->last) / 2;
}

static void join_alternatives(const Row *rows, size_t count, SpotFault *fault) {
    SpotText ports = {0};
    SpotText victims = {0};
    SpotText aggressors = {0};
    for (size_t i = 0; i < count; i++) {
        bool new_ports = true;
        bool new_placement = true;
        for (size_t j = 0; j < i; j++) {
            new_ports = new_ports && strcmp(rows[j].ports, rows[i].ports) != 0;
            new_placement = new_placement && strcmp(rows[j].placement, rows[i].placement) != 0;
        }
        if (new_ports) {
            spot_text_join(&ports, "|", rows[i].ports);
        }
        if (new_placement) {
            spot_text_printf(&victims, "%s%.2s", i > 0 ? "|" : "", rows[i].placement);
            spot_text_join(&aggressors, "|", strchr(rows[i].placement, ' ') + 1);
        }
    }
    fault->ports = spot_text_take(&ports);
    fault->victim = spot_text_take(&victims);
    fault->aggressor = spot_text_take(&aggressors);
}

static void add_fault(SpotCatalog *catalog, const SpotResponse *response, const Row *rows,
                      size_t count) {
    SpotMachine machine = spot_machine_of(catalog, response);
    SpotFault fault = {
        .defect = spot_strdup(catalog->defects[response->defect].name),
        .corner = spot_strdup(catalog->corners[response->corner].name),
        .min_ohms = spot_scale_ohms(machine.scale, rows->first),
        .max_ohms = spot_scale_ohms(machine.scale, rows->last),
        .fp = spot_strdup(rows->fp),
        .model = spot_strdup(rows->model.model),
        .fault_class = spot_strdup(rows->model.fault_class),
        .in_paper = rows->model.in_paper,
        .history = rows->history,
        .witness_point = witness_point(rows, machine.scale.last),
    };
    join_alternatives(rows, count, &fault);
    fault.has_witness = find_witness(&machine, rows->finding, fault.witness_point, &fault.witness,
                                     &fault.witness_victim);
    SPOT_PUSH(catalog->faults, catalog->fault_count, fault);
}

static void classify_response(SpotCatalog *catalog, const SpotResponse *response) {
    SpotMachine machine = spot_machine_of(catalog, response);
    size_t finding_count = 0;
    SPOT_AUTO_FREE SpotFinding *findings = spot_findings_list(&machine, &finding_count);
    SPOT_AUTO_FREE Row *rows = spot_alloc(0, sizeof *rows);
    size_t count = 0;
    for (size_t i = 0; i < finding_count; i++) {
        int first = 0;
        int last = -1;
        while (spot_points_next_run(&findings[i].points, last + 1, &first, &last)) {
            SPOT_PUSH(rows, count, row_of(&findings[i], first, last));
        }
    }
    qsort(rows, count, sizeof *rows, compare_rows);
    for (size_t from = 0, to = 0; from < count; from = to) {
        while (to < count && compare_faults(&rows[from], &rows[to]) == 0) {
            to++;
        }
        add_fault(catalog, response, rows + from, to - from);
    }
    for (size_t i = 0; i < count; i++) {
        free(rows[i].fp);
        free(rows[i].ports);
        free(rows[i].placement);
    }
}

void spot_catalog_classify(SpotCatalog *catalog) {
    spot_catalog_clear_faults(catalog);
    for (size_t i = 0; i < catalog->response_count; i++) {
        size_t first = catalog->fault_count;
        if (spot_response_is_finished(&catalog->responses[i])) {
            classify_response(catalog, &catalog->responses[i]);
        }
        SpotSolverKind solver = spot_behaviour_solver(&catalog->responses[i].behaviour);
        for (; first < catalog->fault_count; first++) {
            catalog->faults[first].solver = solver;
        }
    }
}

bool spot_response_witness(const SpotCatalog *catalog, const SpotResponse *response, const char *fp,
                           int point, SpotExperiment *witness) {
    SpotMachine machine = spot_machine_of(catalog, response);
    size_t count = 0;
    SPOT_AUTO_FREE SpotFinding *findings = spot_findings_list(&machine, &count);
    bool found = false;
    for (size_t i = 0; i < count && !found; i++) {
        size_t cells[SPOT_BENCH_CELLS];
        SpotPrimitive primitive = spot_finding_primitive(&findings[i], cells);
        SPOT_AUTO_FREE char *spelling = spot_primitive_text(&primitive);
        uint8_t victim = 0;
        found = strcmp(spelling, fp) == 0 && spot_points_has(&findings[i].points, point) &&
                find_witness(&machine, &findings[i], point, witness, &victim);
    }
    return found;
}
