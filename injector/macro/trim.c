#include "injector/macro/trim.h"

#include "injector/cell/sets.h"
#include "injector/macro/alike.h"
#include "injector/macro/fold.h"
#include "injector/netlist/circuit.h"

#include <stdlib.h>

/* In supplies: how near a quiet node stays to its rail. Coupling moves it a little. */
#define QUIET 0.12

typedef enum { MOVES, STAYS_LOW, STAYS_HIGH, DROPPED } Fate;

/* Whether nothing outside the periphery knows the node by its role. */
static bool is_anonymous(const SpotMacro *macro, SpotNodeRole role) {
    return role.kind == SPOT_NODE_MEMORY ||
           (role.kind == SPOT_NODE_DATA_OUT &&
            role.number != spot_macro_bench_column(macro, 0)->bit &&
            role.number != spot_macro_bench_column(macro, 1)->bit);
}

static Fate *find_quiet(const SpotCatalogCorner *corner, const SpotMacro *macro,
                        const SpotWaves *proof) {
    const SpotNetwork *network = &corner->cell;
    Fate *fates = spot_alloc(network->node_count, sizeof *fates);
    fates[0] = STAYS_LOW;
    for (size_t node = 1; node < network->node_count; node++) {
        SpotNodeRole role = network->nodes[node];
        const double *volts = proof->volts + (node - 1) * proof->point_count;
        bool low = is_anonymous(macro, role) || spot_node_is_input(role) || spot_node_is_rail(role);
        bool high = low;
        for (size_t i = 0; i < proof->point_count; i++) {
            low = low && volts[i] < QUIET * corner->vdd_volts;
            high = high && volts[i] > (1 - QUIET) * corner->vdd_volts;
        }
        fates[node] = low ? STAYS_LOW : high ? STAYS_HIGH : MOVES;
    }
    return fates;
}

/* A quiet node that conducts to a moving one is in the path of its current, as in a stack, and
 * would make that path stronger if it were tied. */
static void keep_paths(const SpotNetwork *network, Fate *fates) {
    for (bool grew = true; grew;) {
        grew = false;
        for (const SpotNetworkDevice *device = network->devices;
             device < network->devices + network->device_count; device++) {
            bool is_transistor = spot_part_is_transistor(device->kind);
            Fate off = device->kind == SPOT_PART_PMOS ? STAYS_HIGH : STAYS_LOW;
            bool conducts = is_transistor ? fates[device->pins[SPOT_GATE].node] != off
                                          : device->kind != SPOT_PART_CAPACITOR &&
                                                device->kind != SPOT_PART_DIODE;
            SpotNodeIndex ends[] = {device->pins[0].node,
                                    device->pins[is_transistor ? SPOT_SOURCE : 1].node};
            for (size_t i = 0; i < 2 && conducts; i++) {
                SpotNodeRole role = network->nodes[ends[i]];
                if (fates[ends[i]] != MOVES && fates[ends[!i]] == MOVES &&
                    !spot_node_is_rail(role) && !spot_node_is_input(role)) {
                    fates[ends[i]] = MOVES;
                    grew = true;
                }
            }
        }
    }
}

/* Drops the moving nodes that only rails join to the bench. */
static void drop_islands(const SpotNetwork *network, const SpotMacro *macro, Fate *fates) {
    SPOT_AUTO_FREE size_t *sets = spot_sets_new(network->node_count);
    for (size_t node = 0; node < network->node_count; node++) {
        if (fates[node] == MOVES && !is_anonymous(macro, network->nodes[node])) {
            spot_sets_join(sets, 0, node);
        }
    }
    for (size_t i = 0; i < network->device_count; i++) {
        const SpotNetworkDevice *device = &network->devices[i];
        for (size_t pin = 0, last = 0; pin < device->pin_count; pin++) {
            size_t node = device->pins[pin].node;
            if (fates[node] == MOVES) {
                spot_sets_join(sets, last ? last : node, node);
                last = node;
            }
        }
    }
    for (size_t node = 0; node < network->node_count; node++) {
        fates[node] =
            fates[node] == MOVES && spot_sets_find(sets, node) != 0 ? DROPPED : fates[node];
    }
}

/* `leaders` has, for each node, the one that stands for it, which is no later. */
static SpotNetwork rebuild(const SpotNetwork *from, const SpotMacro *macro, const Fate *fates,
                           const size_t *leaders) {
    SpotFold fold = spot_fold_new(from);
    SpotNodeIndex supply = spot_network_node(&fold.network, SPOT_NODE(SUPPLY));
    SPOT_AUTO_FREE SpotNodeIndex *node_of = spot_alloc(from->node_count, sizeof *node_of);
    for (size_t node = 0; node < from->node_count; node++) {
        if (fates[node] != MOVES) {
            node_of[node] = fates[node] == STAYS_HIGH ? supply : 0;
        } else if (leaders[node] != node) {
            node_of[node] = node_of[leaders[node]];
        } else {
            node_of[node] = is_anonymous(macro, from->nodes[node])
                                ? spot_fold_node(&fold)
                                : spot_network_node(&fold.network, from->nodes[node]);
        }
    }
    for (size_t i = fold.first; i < from->device_count; i++) {
        SpotNetworkDevice device = from->devices[i];
        for (size_t pin = 0; pin < device.pin_count; pin++) {
            device.pins[pin].node = node_of[device.pins[pin].node];
        }
        spot_fold_add(&fold, &device, 1);
    }
    for (size_t i = 0; i < from->initial_count; i++) {
        SpotInitialVoltage initial = from->initials[i];
        if (fates[initial.node] == MOVES && leaders[initial.node] == initial.node) {
            initial.node = node_of[initial.node];
            SPOT_PUSH(fold.network.initials, fold.network.initial_count, initial);
        }
    }
    return spot_fold_finish(&fold);
}

SpotNetwork spot_macro_trim(const SpotCatalogCorner *corner, const SpotMacro *macro,
                            const SpotWaves *proof) {
    SPOT_AUTO_FREE Fate *fates = find_quiet(corner, macro, proof);
    keep_paths(&corner->cell, fates);
    drop_islands(&corner->cell, macro, fates);
    SPOT_AUTO_FREE size_t *leaders = spot_sets_new(corner->cell.node_count);
    SPOT_AUTO(spot_network_free) SpotNetwork tied = rebuild(&corner->cell, macro, fates, leaders);
    SPOT_AUTO_FREE Fate *all_move = spot_alloc(tied.node_count, sizeof *all_move);
    SPOT_AUTO_FREE size_t *alike = spot_nodes_alike(&tied, corner->vdd_volts);
    return rebuild(&tied, macro, all_move, alike);
}
