#include "fp_db/recall.h"

#include <string.h>

static uint8_t hold_rung(const SpotMachine *machine) {
    return spot_rung_within(machine->params->value[SPOT_HOLD_SECONDS]);
}

SpotPast spot_past_of_delay(const SpotMachine *machine, double seconds) {
    if (seconds == 0 || !machine->footprint->remembers) {
        seconds = machine->params->value[SPOT_HOLD_SECONDS];
    }
    return (SpotPast){.least = spot_rung_within(seconds),
                      .most = (uint8_t)(spot_rung_within(0.999 * seconds) + 1),
                      .lead = SPOT_ANY_LEAD};
}

SpotPast spot_past_unknown(const SpotMachine *machine, const SpotView *view) {
    return view->experiment.depth == 0
               ? spot_past_of_delay(machine, 0)
               : (SpotPast){.most = SPOT_BURST_CYCLES, .lead = SPOT_ANY_LEAD};
}

static void find_led(SpotRecall *recall, size_t cell) {
    const SpotMachine *machine = recall->machine;
    SpotExperiment experiment =
        spot_experiment_with_lead(machine->ports, &recall->transition.experiment, cell);
    SpotLed led = {.result = spot_behaviour_find(machine->behaviour, &experiment), .cell = cell};
    SpotExperiment write = spot_experiment_lead(&experiment);
    for (size_t i = 0; led.result && i < SPOT_MAX_HIDDEN; i++) {
        write.floating = (uint8_t)(SPOT_FLOAT_LOW + i);
        SpotExperiment hold = {.cells = write.cells,
                               .observed = write.observed,
                               .floating = write.floating,
                               .states = write.states};
        led.writes[i] = spot_behaviour_find(machine->behaviour, &write);
        led.holds[i] = spot_behaviour_find(machine->behaviour, &hold);
    }
    if (led.result) {
        recall->led[recall->led_count++] = led;
    }
}

SpotRecall spot_machine_recall(const SpotMachine *machine, const SpotView *view, SpotState from,
                               SpotPast past) {
    SpotRecall recall = {.machine = machine,
                         .transition = spot_machine_transition(machine, view, from),
                         .past = past};
    const SpotExperiment *single = &recall.transition.experiment;
    if (!machine->footprint->remembers || single->depth > 1 || past.most == 0) {
        return recall;
    }
    if (single->depth == 1) {
        SpotExperiment burst = spot_experiment_burst(single);
        recall.burst = spot_behaviour_find(machine->behaviour, &burst);
    }
    bool may_be_led =
        machine->footprint->floats && spot_experiment_written_cell(single) == SPOT_BENCH_CELLS;
    for (size_t cell = 0; may_be_led && cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(machine->footprint->cells, cell) &&
            (past.lead == SPOT_ANY_LEAD ||
             (past.lead == 1 + cell && past.data == spot_bit(single->states, cell)))) {
            find_led(&recall, cell);
        }
    }
    return recall;
}

static void join_values(uint8_t *into, const uint8_t *other, size_t count) {
    for (size_t i = 0; i < count; i++) {
        into[i] = into[i] == other[i] ? into[i] : SPOT_UNKNOWN;
    }
}

/* Makes it an outcome that may be either. */
static void join(SpotOutcome *into, const SpotOutcome *other) {
    into->unresolved |= other->unresolved;
    join_values(into->final, other->final, SPOT_BENCH_CELLS);
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        join_values(into->reads[k], other->reads[k], 2);
    }
    into->silent[0] &= other->silent[0];
    into->silent[1] &= other->silent[1];
    into->ends = spot_levels_span(spot_levels_span(into->ends) | spot_levels_span(other->ends));
}

/* A lead that cannot write its cell does not lead to this state. It starts from rest, so a level
 * counts only if the cell rests there, unless it rests at none. */
static const SpotOutcome *led_at(const SpotRecall *recall, const SpotLed *led, int point) {
    bool data = spot_bit(recall->transition.experiment.states, led->cell);
    unsigned writing = 0;
    unsigned resting = 0;
    for (size_t i = 0; i < SPOT_MAX_HIDDEN && led->writes[i] && led->holds[i]; i++) {
        const SpotOutcome *held = spot_result_at(led->holds[i], point);
        writing |= (unsigned)(spot_result_at(led->writes[i], point)->final[led->cell] == data) << i;
        resting |= (unsigned)(held->final[led->cell] == !data && (held->ends >> i & 1U)) << i;
    }
    return (resting ? writing & resting : writing) ? spot_result_at(led->result, point) : NULL;
}

static SpotOutcome after_wait(const SpotRecall *recall, SpotOutcome held, int point) {
    SpotPast past = recall->past;
    SpotOutcome outcome = held;
    if (past.least < hold_rung(recall->machine) && (held.finish == 0 || past.least < held.finish)) {
        outcome = spot_transition_expected(&recall->transition);
        outcome.ends = spot_levels_span(spot_levels_span(held.ends) |
                                        spot_float_levels(recall->transition.experiment.floating));
        if (held.onset > 0 && past.most >= held.onset) {
            SpotOutcome on_its_way = held;
            on_its_way.ends = SPOT_ANY_LEVEL;
            join(&outcome, &on_its_way);
        }
    }
    for (const SpotLed *led = recall->led; led < recall->led + recall->led_count; led++) {
        const SpotOutcome *later = led_at(recall, led, point);
        bool is_kept =
            outcome.final[led->cell] == spot_bit(recall->transition.experiment.states, led->cell);
        if (later && is_kept &&
            (later->unresolved || (later->onset > 0 && past.most >= later->onset))) {
            outcome.unresolved |= later->unresolved;
            outcome.final[led->cell] = SPOT_UNKNOWN;
            outcome.ends = SPOT_ANY_LEVEL;
        }
    }
    return outcome;
}

/* What a burst of reads may have come to by now. */
static void add_doubt(const SpotRecall *recall, const SpotOutcome *burst, SpotOutcome *outcome) {
    if (!burst->unresolved && (burst->onset == 0 || recall->past.most < burst->onset)) {
        return;
    }
    SpotOutcome other = spot_transition_adopt(&recall->transition, burst);
    if (burst->finish != burst->onset) {
        SpotOutcome unknown = spot_transition_adopt(&recall->transition, NULL);
        memcpy(other.reads, unknown.reads, sizeof other.reads);
    }
    if (recall->past.most < burst->finish) {
        memcpy(other.final, outcome->final, sizeof other.final);
        other.ends = outcome->ends;
    }
    join(outcome, &other);
}

/* The cell flips for certain in the cycle by which it has done so in every burst that applies. */
static SpotOutcome after_reads(const SpotRecall *recall, SpotOutcome outcome, int point) {
    const SpotOutcome *settled = spot_result_at(recall->burst, point);
    SpotOutcome flipped = spot_transition_adopt(&recall->transition, settled);
    bool is_sure = settled->finish > 0;
    uint8_t finish = settled->finish;
    add_doubt(recall, settled, &outcome);
    for (const SpotLed *led = recall->led; led < recall->led + recall->led_count; led++) {
        const SpotOutcome *written = led_at(recall, led, point);
        if (written) {
            SpotOutcome other = spot_transition_adopt(&recall->transition, written);
            add_doubt(recall, written, &outcome);
            join(&flipped, &other);
            is_sure = is_sure && written->finish > 0;
            finish = written->finish > finish ? written->finish : finish;
        }
    }
    return is_sure && recall->past.before < finish && finish <= recall->past.least ? flipped
                                                                                   : outcome;
}

/* A write that fails alone may succeed when it is repeated. */
static SpotOutcome after_writes(const SpotRecall *recall, SpotOutcome outcome, int point) {
    const SpotOutcome *burst = spot_result_at(recall->burst, point);
    size_t cell = spot_experiment_written_cell(&recall->transition.experiment);
    if (outcome.final[cell] != burst->final[cell] &&
        (burst->unresolved || (burst->onset > 0 && recall->past.most >= burst->onset))) {
        SpotOutcome other = spot_transition_adopt(&recall->transition, burst);
        join(&outcome, &other);
    }
    return outcome;
}

/* Whether accesses move an open word line off its rail, though one of them may not. */
static bool creeps(const SpotBehaviour *behaviour, int point) {
    for (size_t i = behaviour->count; i-- > 0 && behaviour->results[i].experiment.sequel;) {
        const SpotOutcome *burst = spot_result_at(&behaviour->results[i], point);
        if (burst->unresolved || burst->ends != 0) {
            return true;
        }
    }
    return false;
}

SpotOutcome spot_recall_at(const SpotRecall *recall, int point) {
    const SpotFootprint *footprint = recall->machine->footprint;
    const SpotExperiment *single = &recall->transition.experiment;
    SpotOutcome outcome = spot_transition_at(&recall->transition, point);
    if (!footprint->remembers || outcome.unresolved) {
        return outcome;
    }
    if (single->depth == 0) {
        return after_wait(recall, outcome, point);
    }
    size_t written = spot_experiment_written_cell(single);
    if (written < SPOT_BENCH_CELLS && outcome.finish > 0) {
        /* The next access may come before the write has failed, and tip the cell. */
        outcome.final[written] = SPOT_UNKNOWN;
    }
    if (!footprint->cells) {
        if (spot_experiment_visits(footprint, single) &&
            creeps(recall->machine->behaviour, point)) {
            outcome.ends = SPOT_ANY_LEVEL;
        }
        return outcome;
    }
    if (!recall->burst) {
        return outcome;
    }
    if (written < SPOT_BENCH_CELLS) {
        return after_writes(recall, outcome, point);
    }
    SpotOutcome good = spot_transition_expected(&recall->transition);
    return spot_outcome_same_values(&outcome, &good) ? after_reads(recall, outcome, point)
                                                     : outcome;
}

static void add_needs(const SpotExperiment *experiment, const SpotOutcome *outcome,
                      SpotNeeds *needs) {
    needs->latches |= outcome->silent[0] || outcome->silent[1];
    needs->waits |= experiment->depth == 0 && outcome->onset > 0;
    if (experiment->sequel == SPOT_SEQUEL_BURST) {
        uint8_t count = outcome->finish > 0 ? outcome->finish : outcome->onset;
        count = outcome->unresolved ? 1 : count;
        needs->count = count > needs->count ? count : needs->count;
    }
}

SpotNeeds spot_machine_needs(const SpotMachine *machine, int first, int last) {
    SpotNeeds needs = {.waits = spot_machine_has_levels(machine)};
    for (size_t i = 0; machine->footprint->remembers && i < machine->behaviour->count; i++) {
        const SpotResult *result = &machine->behaviour->results[i];
        for (const SpotBand *band = result->bands; band < result->bands + result->band_count;
             band++) {
            if (band->first <= last && first <= band->last) {
                add_needs(&result->experiment, &band->outcome, &needs);
            }
        }
    }
    return needs;
}
