#include "classifier/dynamic.h"

#include "fp_db/behaviour/history.h"

#include <string.h>

/* The column that a port reads, as the victim sees it: without a column line, whoever opens its row
 * reads it. */
static size_t read_column(const SpotPortInfo *port, SpotAction action, size_t victim) {
    return action.selects ? action.column : spot_cell_column(victim) != port->has_column_line;
}

static SpotSequence sequence_of(const SpotPorts *ports, const SpotExperiment *experiment,
                                size_t victim) {
    SpotSequence sequence = {.depth =
                                 experiment->sequel == SPOT_SEQUEL_HOLD ? 0 : experiment->depth};
    for (size_t i = 0; i < sequence.depth * SPOT_MAX_PORTS; i++) {
        SpotAction action = experiment->cycles[i / SPOT_MAX_PORTS].port[i % SPOT_MAX_PORTS];
        SpotPortUse *use = &sequence.cycles[i / SPOT_MAX_PORTS].port[i % SPOT_MAX_PORTS];
        if (action.drives) {
            *use = (SpotPortUse){SPOT_PORT_WRITES_0 + action.data, action.row, action.column};
        } else if (action.active) {
            *use = (SpotPortUse){SPOT_PORT_READS, action.row,
                                 read_column(&ports->port[i % SPOT_MAX_PORTS], action, victim)};
        }
    }
    return sequence;
}

static void add_harm(const SpotMachine *machine, const SpotSequence *sequence, size_t victim,
                     uint8_t states, SpotPoints *harm) {
    SpotQuery query = spot_query_new(machine, sequence, victim);
    spot_query_add_harm(&query, states, harm);
    spot_query_add_harm(&query, (uint8_t)(states | 1U << SPOT_FLOAT_BIT), harm);
}

/* Where the lead, the cycle or the hold harms the victim alone. */
static SpotPoints lesser_harm(const SpotMachine *machine, const SpotExperiment *experiment,
                              const SpotSequence *sequence, size_t victim) {
    SpotPoints harm = {{0}};
    uint8_t states = experiment->states;
    if (spot_experiment_has_lead(experiment)) {
        SpotExperiment lead = spot_experiment_lead(experiment);
        SpotSequence write = sequence_of(machine->ports, &lead, victim);
        add_harm(machine, &write, victim, states, &harm);
        states = spot_actions_apply(lead.cycles, states);
    }
    SpotSequence last = {.depth = sequence->depth > 0};
    last.cycles[0] = sequence->cycles[sequence->depth > 1];
    add_harm(machine, &last, victim, states, &harm);
    return harm;
}

static SpotSymptom symptom_of(const SpotOutcome *outcome, const SpotOutcome *good, size_t victim) {
    SpotSymptom symptom = {(SpotValue)outcome->final[victim], SPOT_NONE};
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotValue read = (SpotValue)outcome->reads[k][spot_cell_column(victim)];
        if (read != SPOT_NONE &&
            (symptom.read == SPOT_NONE || symptom.read == good->final[victim])) {
            symptom.read = read;
        }
    }
    return symptom;
}

static bool is_alike(const SpotFinding *a, const SpotFinding *b) {
    bool alike = a->victim == b->victim && a->repeats == b->repeats &&
                 a->sequence.depth == b->sequence.depth && a->cube.fixed == b->cube.fixed &&
                 spot_symptom_equal(a->symptom, b->symptom);
    return alike && memcmp(a->history->experiment.cycles, b->history->experiment.cycles,
                           sizeof a->history->experiment.cycles) == 0;
}

static void add_finding(SpotInquiry *inquiry, size_t first, const SpotFinding *finding) {
    for (SpotFinding *old = inquiry->findings + first;
         old && old < inquiry->findings + inquiry->finding_count; old++) {
        if (is_alike(old, finding) && old->cube.value == finding->cube.value) {
            spot_points_unite(&old->points, &finding->points);
            return;
        }
    }
    SPOT_PUSH(inquiry->findings, inquiry->finding_count, *finding);
}

/* Only a cell that the last cycle opens, and that a lead writes, has a primitive of this form. */
static bool can_be_victim(const SpotPorts *ports, const SpotExperiment *experiment, size_t cell) {
    bool has_other_column = experiment->cells & ~spot_cells_of_column(spot_cell_column(cell));
    for (size_t k = 0; k < ports->count; k++) {
        SpotAction action = experiment->cycles[experiment->depth - 1].port[k];
        bool passes = action.active && !action.drives &&
                      read_column(&ports->port[k], action, cell) != spot_cell_column(cell);
        if (passes &&
            (spot_experiment_has_lead(experiment) || (has_other_column && !action.selects))) {
            return false;
        }
    }
    if (spot_experiment_has_lead(experiment)) {
        SpotExperiment lead = spot_experiment_lead(experiment);
        return spot_experiment_written_cell(&lead) == cell;
    }
    return spot_bit(experiment->observed, cell);
}

static void find_in(SpotInquiry *inquiry, size_t first, const SpotResult *result, size_t victim) {
    const SpotExperiment *experiment = &result->experiment;
    SpotOutcome good = spot_experiment_expected(inquiry->machine->ports, experiment);
    SpotFinding finding = {.sequence = sequence_of(inquiry->machine->ports, experiment, victim),
                           .victim = victim,
                           .cube = {experiment->cells, experiment->states},
                           .history = result};
    if (experiment->sequel == SPOT_SEQUEL_HOLD) {
        finding.cube.value = spot_actions_apply(experiment->cycles, experiment->states);
    }
    SpotPoints lesser = lesser_harm(inquiry->machine, experiment, &finding.sequence, victim);
    SpotPortUse last = {0};
    for (size_t k = 0; finding.sequence.depth > 0 && k < SPOT_MAX_PORTS; k++) {
        SpotPortUse use = finding.sequence.cycles[finding.sequence.depth - 1].port[k];
        last = use.op == SPOT_PORT_IDLE ? last : use;
    }
    for (const SpotBand *band = result->bands; band < result->bands + result->band_count; band++) {
        const SpotOutcome *outcome = &band->outcome;
        finding.symptom = symptom_of(outcome, &good, victim);
        if (outcome->unresolved ||
            spot_symptom_equal(finding.symptom, symptom_of(&good, &good, victim))) {
            continue;
        }
        if (experiment->sequel == SPOT_SEQUEL_BURST) {
            finding.repeats = (outcome->finish > 0 ? outcome->finish : outcome->onset) - 1U;
            finding.symptom.read =
                last.row == spot_cell_row(victim) ? finding.symptom.read : SPOT_NONE;
        }
        finding.points = (SpotPoints){{0}};
        spot_points_add_range(&finding.points, band->first, band->last);
        spot_points_subtract(&finding.points, &lesser);
        add_finding(inquiry, first, &finding);
    }
}

static uint8_t final_states(const SpotFinding *finding) {
    return finding->sequence.depth == 0
               ? finding->cube.value
               : spot_sequence_apply(&finding->sequence, 1, finding->cube.value);
}

/* Whether `simple` is `other` with fewer ports, or without its lead and no more reads. */
static bool explains(const SpotFinding *simple, const SpotFinding *other) {
    unsigned ports = spot_bus_cycle_busy(simple->sequence.cycles);
    unsigned others = spot_bus_cycle_busy(&other->sequence.cycles[other->sequence.depth > 1]);
    if (simple->victim != other->victim || simple->sequence.depth != 1 ||
        other->sequence.depth == 0 || final_states(simple) != final_states(other)) {
        return false;
    }
    return other->sequence.depth == 1 ? __builtin_popcount(ports) < __builtin_popcount(others)
                                      : ports == others && simple->repeats <= other->repeats + 1;
}

/* Where both values of another cell give the finding, that cell is no aggressor. */
static void free_aggressors(SpotInquiry *inquiry, size_t first) {
    for (size_t i = first; i < inquiry->finding_count; i++) {
        for (size_t j = first; j < i; j++) {
            SpotFinding *a = &inquiry->findings[i];
            SpotFinding *b = &inquiry->findings[j];
            unsigned apart = a->cube.value ^ b->cube.value;
            if (!is_alike(a, b) || __builtin_popcount(apart) != 1 || spot_bit(apart, a->victim)) {
                continue;
            }
            SpotFinding both = *a;
            both.cube =
                (SpotCube){(uint8_t)(a->cube.fixed & ~apart), a->cube.value & b->cube.value};
            spot_points_intersect(&both.points, &b->points);
            spot_points_subtract(&a->points, &both.points);
            spot_points_subtract(&b->points, &both.points);
            if (!spot_points_empty(&both.points)) {
                add_finding(inquiry, first, &both);
            }
        }
    }
}

void spot_inquiry_find_dynamic(SpotInquiry *inquiry) {
    const SpotBehaviour *behaviour = inquiry->machine->behaviour;
    size_t first = inquiry->finding_count;
    for (size_t i = 0; i < behaviour->count * SPOT_BENCH_CELLS; i++) {
        const SpotResult *result = &behaviour->results[i / SPOT_BENCH_CELLS];
        if (result->experiment.sequel != SPOT_SEQUEL_NONE &&
            can_be_victim(inquiry->machine->ports, &result->experiment, i % SPOT_BENCH_CELLS)) {
            find_in(inquiry, first, result, i % SPOT_BENCH_CELLS);
        }
    }
    for (size_t i = first; i < inquiry->finding_count; i++) {
        for (size_t j = first; j < inquiry->finding_count; j++) {
            if (explains(&inquiry->findings[j], &inquiry->findings[i])) {
                spot_points_subtract(&inquiry->findings[i].points, &inquiry->findings[j].points);
            }
        }
    }
    free_aggressors(inquiry, first);
}
