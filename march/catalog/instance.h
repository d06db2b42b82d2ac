/* One defect, at one resistance and in one place, as a state machine in a whole array. It takes any
 * cycles, not only those of march tests, through spot_array_step on an array with its hooks.
 * The memory must have the catalog's ports (fit.h). */
#ifndef SPOT_MARCH_CATALOG_INSTANCE_H
#define SPOT_MARCH_CATALOG_INSTANCE_H

#include "base/random.h"
#include "march/catalog/bands.h"
#include "march/catalog/member.h"
#include "march/catalog/recent.h"
#include "march/memory/array.h"

typedef struct {
    SpotMachine machine;
    int point; /* of the scale */
    SpotMember member;
    SpotLocation location;
    /* Optional. With it the hooks draw one of a cycle's alternatives, all equally likely, and do
     * not follow them all. An outcome of "?" stays "?". */
    SpotRandom *chance;
    /* The hooks keep the floating node's level, the sense latches, the count of like cycles and the
     * time since the last visit. Without it the state is the cells alone, and each cycle allows
     * for any past. */
    bool has_past;
} SpotInstance;

/* The simulated member, in rows and columns 0 and 1. */
SpotInstance spot_instance_of(const SpotCatalog *catalog, const SpotResponse *response, int point);

/* A cycle has an alternative for each state that the machine may be in.
 *
 * - A read is "?" where alternatives differ. If each of them fails some compared read, the reads
 *   are those of one of them, so that spot_read_verdict gives SPOT_DETECTED.
 * - Otherwise the cells hold what the alternatives that pass leave in them, "?" where they differ.
 *   So the state is that of the chips that have not failed yet. To follow failed ones too, clear
 *   `compared` in the accesses.
 * - A cycle without an experiment, or whose simulation failed, makes all that it may affect "?" and
 *   sets the array's `unresolved`. A later SPOT_DETECTED holds all the same; nothing else does.
 * - A delay is the retention hold. In a catalog of depth 2, two operations of one port on one word
 *   without a rest between them take their outcome from the pair's experiment.
 *
 * - With `has_past`, a read without a signal repeats the port's last output, unless the memory
 *   senses randomly; and the time since the last visit to the defect's rows acts as a hold does.
 *
 * The hooks refer to the instance, which must outlive them. All but its machine's depth and
 * `has_past` may change between runs. */
SpotArrayHooks spot_instance_hooks(const SpotInstance *instance, const SpotMemory *memory);

/* For an array with those hooks, whose cells are set: starts the floating node at a level.
 * SPOT_FLOAT_NONE is where it would rest with the cells held as they are. */
void spot_instance_float(SpotArray *array, SpotFloat level);

/* What the hooks are built on, for callers that keep the cells themselves. */

/* The view that decides cell column `column` over `depth` cycles (0 for the retention hold), each
 * with an access for each port. view->port_of is indexed by the memory's ports. */
SpotViewStatus spot_instance_view(const SpotInstance *instance, const SpotMemory *memory,
                                  const SpotAccess *const *cycles, size_t depth, size_t column,
                                  SpotView *view);

/* The same for cycles that have been through spot_member_cycle. */
SpotViewStatus spot_instance_bus_view(const SpotInstance *instance, const SpotBusCycle *buses,
                                      size_t depth, size_t column, SpotView *view);

/* What an instance that has a past keeps in spot_array_kept. All 0 at power-up. */
typedef struct {
    SpotRecent recent;
    uint64_t away;                       /* cycles since the last visit */
    uint64_t outputs[SPOT_MAX_PORTS][2]; /* the bits in which a port's last output was 0, and 1 */
    uint32_t levels, earlier_levels;     /* SpotLevels now, and before the last cycle */
} SpotKept;

/* False for two reads that are left to the burst unless they do harm. */
bool spot_pair_always_applies(const SpotFootprint *footprint, const SpotExperiment *pair);

/* The memory's cell that stands for a bench cell of the view. */
static inline SpotPlace spot_view_place(const SpotView *view, size_t cell) {
    return (SpotPlace){(uint32_t)view->location.rows[spot_cell_row(cell)],
                       (uint32_t)view->location.columns[spot_cell_column(cell)]};
}

/* In the memory's polarity, and with `reads` indexed by the memory's ports. An unresolved one has
 * "?" for all that it observes. */
typedef struct {
    SpotOutcome items[SPOT_MAX_STATES];
    size_t count;
    bool is_harmful; /* some item is not what good cells do */
} SpotAlternatives;

/* `before` has a SpotValue for each bench cell of view->experiment.cells, and `levels` is where the
 * floating node may be. */
void spot_instance_alternatives(const SpotInstance *instance, const SpotView *view,
                                const uint8_t *before, uint8_t levels, SpotPast past,
                                SpotAlternatives *alternatives);

#endif
