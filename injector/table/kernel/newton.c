#include "injector/table/kernel/newton.h"

#include "injector/table/kernel/lookup.h"

#include <math.h>

#ifndef SPOT_NEWTON_PASS
#define SPOT_NEWTON_PASS spot_newton_portable
#endif

enum { DRAIN, GATE, SOURCE, BULK, TERMINALS };

/* Holds a node at its initial voltage. */
#define CLAMP_SIEMENS 1e9
/* Keeps a node with no path at all from making the operating point singular. */
#define FLOOR_SIEMENS 1e-18

typedef int64_t PartMask __attribute__((vector_size(sizeof(SpotPart))));

SPOT_INLINE PartMask mask_of(SpotInts mask, int part) {
    return spot_widen(__builtin_convertvector(mask, SpotFloats), part) < 0;
}

SPOT_INLINE SpotPart choose(PartMask mask, SpotPart yes, SpotPart no) {
    return (SpotPart)((mask & (PartMask)yes) | (~mask & (PartMask)no));
}

SPOT_INLINE void begin_pass(const SpotEquations *equations, SpotLanes *lanes) {
    PartMask accepted[SPOT_PARTS];
    PartMask restarted[SPOT_PARTS];
    SPOT_EACH_PART (p) {
        accepted[p] = mask_of(lanes->accepted, p);
        restarted[p] = mask_of(lanes->restarted, p);
    }
    for (SpotLaneNode *node = lanes->nodes; node < lanes->nodes + equations->free_count; node++) {
        SpotPart predicted[SPOT_PARTS];
        SPOT_EACH_PART (p) {
            SpotPart volts[4] = {node->volts[0].part[p]};
            for (int age = 3; age > 0; age--) {
                node->volts[age].part[p] = volts[age] =
                    choose(accepted[p], node->volts[age - 1].part[p], node->volts[age].part[p]);
            }
            predicted[p] = volts[1] + lanes->trend[0].part[p] * (volts[1] - volts[2]) +
                           lanes->trend[1].part[p] * (volts[2] - volts[3]);
            node->volts[0].part[p] = choose(restarted[p], predicted[p], volts[0]);
            node->amps.part[p] = (SpotPart){0};
        }
        for (int age = 2; age > 0; age--) {
            node->coulombs[age] =
                spot_lanes_choose(lanes->accepted, node->coulombs[age - 1], node->coulombs[age]);
        }
        node->predicted_volts = spot_narrow(predicted);
        node->coulombs[0] = (SpotFloats){0};
    }
    for (SpotLaneSlot *slot = lanes->slots; slot < lanes->slots + equations->slot_count; slot++) {
        SPOT_EACH_PART (p) {
            slot->siemens.part[p] = (SpotPart){0};
        }
        slot->farads = (SpotFloats){0};
    }
}

SPOT_INLINE void add_conductance(SpotLanes *lanes, const SpotBranch *branch, SpotPart siemens,
                                 int p) {
    SpotLaneNode *one = &lanes->nodes[branch->nodes[0]];
    SpotLaneNode *other = &lanes->nodes[branch->nodes[1]];
    SpotPart amps = siemens * (one->volts[0].part[p] - other->volts[0].part[p]);
    one->amps.part[p] += amps;
    other->amps.part[p] -= amps;
    for (const SpotStamp *stamp = branch->stamps; stamp < branch->stamps + branch->stamp_count;
         stamp++) {
        lanes->slots[stamp->slot].siemens.part[p] +=
            stamp->row == stamp->column ? siemens : -siemens;
    }
}

SPOT_INLINE void add_capacitance(SpotLanes *lanes, const SpotBranch *branch) {
    SpotLaneNode *one = &lanes->nodes[branch->nodes[0]];
    SpotLaneNode *other = &lanes->nodes[branch->nodes[1]];
    float farads = (float)branch->value;
    SpotFloats coulombs = farads * spot_lanes_difference(one->volts, other->volts);
    one->coulombs[0] += coulombs;
    other->coulombs[0] -= coulombs;
    for (const SpotStamp *stamp = branch->stamps; stamp < branch->stamps + branch->stamp_count;
         stamp++) {
        lanes->slots[stamp->slot].farads += stamp->row == stamp->column ? farads : -farads;
    }
}

SPOT_INLINE void pull_towards(SpotLanes *lanes, size_t k, double volts, SpotPart siemens, int p) {
    lanes->nodes[k].amps.part[p] += siemens * (lanes->nodes[k].volts[0].part[p] - volts);
    lanes->slots[k].siemens.part[p] += siemens;
}

SPOT_INLINE void add_conductances(const SpotEquations *equations, SpotLanes *lanes, int p) {
    const SpotPart zero = {0};
    add_conductance(lanes, &equations->defect, lanes->defect_siemens.part[p], p);
    for (size_t i = 0; i < equations->resistor_count; i++) {
        add_conductance(lanes, &equations->resistors[i], zero + equations->resistors[i].value, p);
    }
    for (size_t i = 0; i < equations->switch_count; i++) {
        const SpotNetworkSwitch *part = &equations->switches[i];
        SpotPart siemens = lanes->nodes[part->control].volts[0].part[p] * (1 / part->ohms);
        pull_towards(lanes, part->node, part->rail_volts, siemens, p);
    }
    for (size_t i = 0; lanes->clamped && i < equations->initial_count; i++) {
        const SpotInitialVoltage *initial = &equations->initials[i];
        pull_towards(lanes, initial->node, initial->volts, zero + CLAMP_SIEMENS, p);
    }
    for (size_t k = 0; lanes->clamped && k < equations->free_count; k++) {
        lanes->slots[k].siemens.part[p] += FLOOR_SIEMENS;
    }
}

/* A transistor's terminals: [t] for a value at terminal t, and [t][u] for its derivative by the
 * voltage at u. The channel's current is apart, so that what it gives to the source is to the last
 * bit what it takes from the drain. */
typedef struct {
    SpotFloats values[SPOT_KNOT_SIZE];
    SpotFloats slopes[SPOT_KNOT_SIZE][TERMINALS];
} Terminals;

/* A transistor's voltages on the axes of its table: d - s, low - b and g - low. */
typedef struct {
    SpotFloats volts[SPOT_AXIS_COUNT];
    SpotInts reversed; /* the drain is the low terminal */
    SpotInts biased;   /* the low terminal is not the bulk's node, so the body axis counts */
    const SpotFloats *shift;
} Bias;

SPOT_INLINE Bias bias_of(const SpotTabledTransistor *transistor, const SpotFloats *shift,
                         const SpotLanes *lanes) {
    const SpotDoubles *source = lanes->nodes[transistor->nodes[SOURCE]].volts;
    SpotFloats above[TERMINALS];
    for (int t = 0; t < TERMINALS; t += t == GATE ? 2 : 1) {
        above[t] = transistor->sign *
                   spot_lanes_difference(lanes->nodes[transistor->nodes[t]].volts, source);
    }
    Bias bias = {.reversed = above[DRAIN] < 0, .shift = shift};
    SpotFloats low = (SpotFloats)((SpotInts)above[DRAIN] & bias.reversed);
    const uint32_t *nodes = transistor->nodes;
    bias.biased = (bias.reversed & -(nodes[DRAIN] != nodes[BULK])) |
                  (~bias.reversed & -(nodes[SOURCE] != nodes[BULK]));
    bias.volts[SPOT_AXIS_CHANNEL] = above[DRAIN];
    bias.volts[SPOT_AXIS_BODY] = low - above[BULK];
    bias.volts[SPOT_AXIS_GATE] =
        (shift ? above[GATE] - transistor->sign * *shift : above[GATE]) - low;
    return bias;
}

/* From log2 of the channel's scale, and its slopes, to its current. */
SPOT_INLINE void unfold_channel(const SpotTabledTransistor *transistor, SpotFloats log_scale,
                                SpotFloats vds, Terminals *out) {
    float knee_volts = transistor->table->knee_volts;
    SpotFloats scale = spot_lanes_exp2(log_scale);
    SpotFloats inverse = 1 / (spot_lanes_abs(vds) + knee_volts);
    SpotFloats amps = scale * vds * inverse;
    SpotFloats by_shape = scale * knee_volts * inverse * inverse;
    SpotFloats *slopes = out->slopes[SPOT_KNOT_CHANNEL];
    out->values[SPOT_KNOT_CHANNEL] = transistor->sign * amps;
    for (int t = 0; t < TERMINALS; t++) {
        slopes[t] *= amps * (float)M_LN2;
    }
    slopes[DRAIN] += by_shape;
    slopes[SOURCE] -= by_shape;
}

/* The chain rule, from the table's axes to the terminals. */
SPOT_INLINE void evaluate(const SpotTabledTransistor *transistor, const Bias *bias, bool unbiased,
                          SpotInts *outside, Terminals *out) {
    const SpotDeviceTable *table = transistor->table;
    SpotAxisPlace places[SPOT_AXIS_COUNT];
    for (int axis = 0; axis < SPOT_AXIS_COUNT; axis++) {
        places[axis] = unbiased && axis == SPOT_AXIS_BODY
                           ? (SpotAxisPlace){.knot = (SpotInts){0} + table->axes[axis].below}
                           : spot_axis_place(&table->axes[axis], bias->volts[axis], outside);
    }
    SpotFloats body_slope = (SpotFloats)((SpotInts)places[SPOT_AXIS_BODY].slope & bias->biased);
    SpotLookup found;
    spot_table_look_up(table, places, unbiased, &found);
    for (int i = 0; i <= SPOT_KNOT_CHANNEL; i++) {
        SpotFloats by_channel =
            found.across[SPOT_AXIS_CHANNEL][i] * places[SPOT_AXIS_CHANNEL].slope;
        SpotFloats by_gate = found.across[SPOT_AXIS_GATE][i] * places[SPOT_AXIS_GATE].slope;
        SpotFloats by_body =
            unbiased ? (SpotFloats){0} : found.across[SPOT_AXIS_BODY][i] * body_slope;
        SpotInts by_low = (SpotInts)(by_body - by_gate);
        out->values[i] = transistor->sign * found.value[i];
        out->slopes[i][DRAIN] = (SpotFloats)(by_low & bias->reversed) + by_channel;
        out->slopes[i][GATE] = by_gate;
        out->slopes[i][SOURCE] = (SpotFloats)(by_low & ~bias->reversed) - by_channel;
        out->slopes[i][BULK] = -by_body;
    }
    SpotFloats log_scale = found.value[SPOT_KNOT_CHANNEL];
    if (bias->shift) {
        log_scale += found.value[SPOT_KNOT_THRESHOLD] * transistor->sign * *bias->shift;
    }
    unfold_channel(transistor, log_scale, bias->volts[SPOT_AXIS_CHANNEL], out);
}

/* The value for terminal t among three that are `stride` apart; the bulk has the rest. */
SPOT_INLINE SpotFloats of_terminal(const SpotFloats *values, size_t stride, size_t t) {
    return t < BULK ? values[t * stride] : -(values[0] + values[stride] + values[2 * stride]);
}

SPOT_INLINE void add_current(SpotDoubles *sum, SpotFloats leak, SpotFloats channel) {
    SPOT_EACH_PART (p) {
        sum->part[p] += spot_widen(leak, p) + spot_widen(channel, p);
    }
}

SPOT_INLINE void add_transistor(const SpotEquations *equations, size_t index, SpotLanes *lanes) {
    static const float channel_share[TERMINALS] = {[DRAIN] = 1, [SOURCE] = -1};
    const SpotTabledTransistor *transistor = &equations->transistors[index];
    Terminals at;
    Bias bias =
        bias_of(transistor, lanes->threshold_volts ? &lanes->threshold_volts[index] : NULL, lanes);
    if (spot_lanes_any(bias.biased)) {
        evaluate(transistor, &bias, false, &lanes->outside, &at);
    } else {
        evaluate(transistor, &bias, true, &lanes->outside, &at);
    }
    for (int i = 0; i <= SPOT_KNOT_CHANNEL && transistor->copies != 1; i++) {
        at.values[i] *= transistor->copies;
        for (int t = 0; t < TERMINALS; t++) {
            at.slopes[i][t] *= transistor->copies;
        }
    }
    for (size_t t = 0; t < TERMINALS; t++) {
        if (transistor->nodes[t] < equations->free_count) {
            SpotLaneNode *node = &lanes->nodes[transistor->nodes[t]];
            node->coulombs[0] += of_terminal(at.values + SPOT_KNOT_CHARGES, 1, t);
            add_current(&node->amps, of_terminal(at.values + SPOT_KNOT_LEAKS, 1, t),
                        channel_share[t] * at.values[SPOT_KNOT_CHANNEL]);
        }
    }
    for (size_t i = 0; i < transistor->stamp_count; i++) {
        SpotStamp stamp = transistor->stamps[i];
        SpotLaneSlot *slot = &lanes->slots[stamp.slot];
        slot->farads +=
            of_terminal(&at.slopes[SPOT_KNOT_CHARGES][stamp.column], TERMINALS, stamp.row);
        add_current(&slot->siemens,
                    of_terminal(&at.slopes[SPOT_KNOT_LEAKS][stamp.column], TERMINALS, stamp.row),
                    channel_share[stamp.row] * at.slopes[SPOT_KNOT_CHANNEL][stamp.column]);
    }
}

/* Gaussian elimination of (G + rate C) x = i + dq/dt. It leaves each pivot's inverse. */
SPOT_INLINE void eliminate(const SpotEquations *equations, SpotLanes *lanes) {
    SpotLaneSlot *slots = lanes->slots;
    for (size_t slot = 0; slot < equations->slot_count; slot++) {
        SPOT_EACH_PART (p) {
            slots[slot].siemens.part[p] += spot_widen(lanes->rate[0] * slots[slot].farads, p);
        }
    }
    const uint32_t *fill = equations->fills;
    for (size_t k = 0; k < equations->free_count; k++) {
        SpotLaneNode *pivot = &lanes->nodes[k];
        const SpotFloats *coulombs = pivot->coulombs;
        SpotFloats charging = lanes->rate[0] * (coulombs[0] - coulombs[1]) -
                              lanes->rate[1] * (coulombs[1] - coulombs[2]);
        SPOT_EACH_PART (p) {
            pivot->amps.part[p] += spot_widen(charging, p);
            slots[k].siemens.part[p] = 1 / slots[k].siemens.part[p];
        }
        const SpotNeighbour *first = equations->neighbours + equations->first_neighbours[k];
        const SpotNeighbour *end = equations->neighbours + equations->first_neighbours[k + 1];
        for (const SpotNeighbour *row = first; row < end; row++) {
            SpotPart factor[SPOT_PARTS];
            SPOT_EACH_PART (p) {
                factor[p] = slots[row->column_slot].siemens.part[p] * slots[k].siemens.part[p];
                lanes->nodes[row->node].amps.part[p] -= factor[p] * pivot->amps.part[p];
            }
            for (const SpotNeighbour *column = first; column < end; column++, fill++) {
                SPOT_EACH_PART (p) {
                    slots[*fill].siemens.part[p] -=
                        factor[p] * slots[column->row_slot].siemens.part[p];
                }
            }
        }
    }
}

/* Substitutes backwards and moves the nodes. Their charges follow to first order, so a step whose
 * first correction is small needs no second look at the tables. */
SPOT_INLINE void correct(const SpotEquations *equations, SpotLanes *lanes) {
    const SpotLaneSlot *slots = lanes->slots;
    SpotFloats largest = {0};
    SpotFloats miss = {0};
    for (size_t k = equations->free_count; k-- > 0;) {
        SpotLaneNode *node = &lanes->nodes[k];
        const SpotNeighbour *first = equations->neighbours + equations->first_neighbours[k];
        const SpotNeighbour *end = equations->neighbours + equations->first_neighbours[k + 1];
        SPOT_EACH_PART (p) {
            SpotPart rest = node->amps.part[p];
            for (const SpotNeighbour *other = first; other < end; other++) {
                rest -=
                    slots[other->row_slot].siemens.part[p] * lanes->nodes[other->node].amps.part[p];
            }
            node->amps.part[p] = rest * slots[k].siemens.part[p];
        }
        SpotFloats wanted = -spot_narrow(node->amps.part);
        SpotFloats move =
            spot_lanes_min(spot_lanes_max(wanted, -lanes->limit_volts), lanes->limit_volts);
        largest = spot_lanes_max(spot_lanes_min(spot_lanes_abs(wanted), spot_lanes_all(INFINITY)),
                                 largest);
        SPOT_EACH_PART (p) {
            node->volts[0].part[p] += spot_widen(move, p);
        }
        miss = spot_lanes_max(
            spot_lanes_abs(spot_narrow(node->volts[0].part) - node->predicted_volts), miss);
        node->scratch = move;
        node->coulombs[0] += slots[k].farads * move;
        for (const SpotNeighbour *other = first; other < end; other++) {
            SpotLaneNode *later = &lanes->nodes[other->node];
            node->coulombs[0] += slots[other->row_slot].farads * later->scratch;
            later->coulombs[0] += slots[other->column_slot].farads * move;
        }
    }
    lanes->move_volts = largest;
    lanes->miss_volts = miss;
}

void SPOT_NEWTON_PASS(const SpotEquations *equations, SpotLanes *lanes) {
    lanes->outside = (SpotInts){0};
    begin_pass(equations, lanes);
    SPOT_EACH_PART (p) {
        add_conductances(equations, lanes, p);
    }
    for (size_t i = 0; i < equations->capacitor_count; i++) {
        add_capacitance(lanes, &equations->capacitors[i]);
    }
    for (size_t i = 0; i < equations->transistor_count && !lanes->linear; i++) {
        add_transistor(equations, i, lanes);
    }
    eliminate(equations, lanes);
    correct(equations, lanes);
}
