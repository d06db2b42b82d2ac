#include "march/catalog/recent.h"

#include <math.h>

SpotCycleKind spot_cycle_kind(const SpotFootprint *footprint, const SpotView *view) {
    SpotCycleKind kind = {0};
    if (!view || !spot_experiment_visits(footprint, &view->experiment)) {
        return kind;
    }
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotAction action = view->experiment.cycles[0].port[k];
        size_t cell = spot_cell_at(action.row, action.column);
        kind.actions =
            kind.actions << 8U | (uint8_t)(action.active + 2U * action.drives + 4U * action.data +
                                           8U * (unsigned)cell + 32U * action.selects);
        if (action.drives && spot_bit(footprint->cells, cell)) {
            kind.written = (uint8_t)(1 + cell);
            kind.data = action.data;
        }
    }
    return kind;
}

static uint8_t count_on(uint16_t *count, unsigned more, unsigned limit) {
    *count = (uint16_t)(*count + more < limit ? *count + more : limit);
    return (uint8_t)*count;
}

SpotPast spot_recent_add(SpotRecent *recent, const SpotFootprint *footprint, SpotCycleKind kind,
                         SpotCounting counting) {
    if (kind.actions != recent->actions || counting.is_relaxed) {
        recent->streak = 0;
    }
    recent->actions = kind.actions;
    if (kind.actions == 0) {
        return (SpotPast){0};
    }
    if (kind.written == 0) {
        SpotPast past = {
            .before = (uint8_t)recent->streak, .lead = recent->written, .data = recent->data};
        past.least = count_on(&recent->streak, 1 + counting.least_more, counting.limit);
        past.most = count_on(&recent->visits, 1 + counting.most_more, counting.limit);
        return past;
    }
    /* A write restores its own cell, and is one more visit to any other. */
    bool is_alone = __builtin_popcount(footprint->cells) == 1;
    recent->visits = is_alone ? 0 : count_on(&recent->visits, 1, counting.limit);
    if (!footprint->floats) {
        return (SpotPast){0};
    }
    if (kind.written != recent->written || kind.data != recent->data) {
        recent->writes = is_alone ? 0 : recent->writes;
    }
    recent->written = kind.written;
    recent->data = kind.data;
    return (SpotPast){.most = count_on(&recent->writes, 1, counting.limit)};
}

SpotPace spot_pace_of(const SpotMachine *machine, const SpotMemory *memory) {
    double bench = machine->cycle_seconds;
    double cycle = memory->cycle_seconds > 0 ? memory->cycle_seconds : bench;
    const uint8_t *bit_ports = machine->footprint->bit_ports;
    bool rests = !bit_ports[0] && !bit_ports[1] && !spot_ports_have_column_lines(machine->ports);
    return (SpotPace){cycle, fmax(cycle - bench, 0), cycle > 1.1 * bench, rests};
}

SpotPast spot_pace_wait(const SpotPace *pace, double least, double most) {
    if (most == 0 && pace->slack_seconds < spot_rung_seconds(1)) {
        return (SpotPast){0};
    }
    return (SpotPast){
        .least =
            pace->rests ? spot_rung_within(least * pace->cycle_seconds + pace->slack_seconds) : 0,
        .most = (uint8_t)(spot_rung_within(most * pace->cycle_seconds + pace->slack_seconds) + 1),
        .lead = SPOT_ANY_LEAD};
}
