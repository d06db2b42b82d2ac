#include "classifier/finding.h"

static SpotPart part_of(const SpotFinding *finding, size_t cell) {
    SpotPart part = {.initial = SPOT_NONE};
    if (spot_bit(finding->cube.fixed, cell)) {
        part.initial = spot_bit(finding->cube.value, cell) ? SPOT_ONE : SPOT_ZERO;
    }
    size_t depth = finding->sequence.depth;
    for (size_t i = 0; i < depth + finding->repeats; i++) {
        SpotStep step = {SPOT_NONE, 0};
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            SpotPortUse use = finding->sequence.cycles[i < depth ? i : depth - 1].port[k];
            if (use.op == SPOT_PORT_IDLE || spot_cell_at(use.row, use.column) != cell) {
                continue;
            }
            if (spot_use_writes(use)) {
                step.write = use.op == SPOT_PORT_WRITES_1 ? SPOT_ONE : SPOT_ZERO;
            } else {
                step.reads++;
            }
        }
        if (spot_step_operations(step) > 0) {
            part.steps[part.step_count++] = step;
        }
    }
    return part;
}

SpotPrimitive spot_finding_primitive(const SpotFinding *finding, size_t cells[SPOT_BENCH_CELLS]) {
    SpotPrimitive primitive = {
        .when = finding->sequence.depth == 0 ? SPOT_WHEN_RETAINED : SPOT_WHEN_SENSITIZED,
        .part_count = 1,
        .parts = {part_of(finding, finding->victim)},
        .final = finding->symptom.final,
        .read = finding->symptom.read,
    };
    cells[0] = finding->victim;
    if (finding->whole == SPOT_WHOLE_SAF) {
        primitive.when = SPOT_WHEN_ALWAYS;
        primitive.parts[0] = (SpotPart){.initial = SPOT_NONE};
        return primitive;
    }
    /* Aggressors that only hold a state come before those that are operated on. */
    for (int operated = 0; operated < 2; operated++) {
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            SpotPart part = part_of(finding, cell);
            if (cell != finding->victim && spot_part_is_used(&part) &&
                (part.step_count > 0) == operated) {
                cells[primitive.part_count] = cell;
                primitive.parts[primitive.part_count++] = part;
            }
        }
    }
    return primitive;
}
