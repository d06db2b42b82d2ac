#include "march/faults/fault.h"

#include <stdlib.h>

void spot_fault_set_add_wary(SpotFaultSet *set, const SpotMarchFault *fault) {
    SpotMarchFault wary = *fault;
    wary.doubts_sharing = !fault->trusts_sharing;
    for (size_t i = 0; i < fault->linked.count; i++) {
        wary.doubts_sharing &= spot_primitive_operations(&fault->linked.primitives[i]) <= 1;
    }
    spot_fault_set_add(set, &wary);
}

void spot_fault_set_add(SpotFaultSet *set, const SpotMarchFault *fault) {
    SpotMarchFault copy = *fault;
    copy.name = spot_strdup(fault->name);
    copy.model = spot_strdup(fault->model);
    SPOT_PUSH(set->items, set->count, copy);
}

void spot_fault_set_add_linked(SpotFaultSet *set, const SpotLinked *linked, const char *model) {
    SpotText name = {0};
    SpotText models = {0};
    spot_linked_format(linked, &name);
    if (model) {
        spot_text_add(&models, model);
    } else {
        spot_linked_model(linked, &models);
    }
    SpotMarchFault fault = {.kind = SPOT_FAULT_PRIMITIVES,
                            .name = spot_text_take(&name),
                            .model = spot_text_take(&models),
                            .linked = *linked};
    SPOT_PUSH(set->items, set->count, fault);
}

void spot_fault_set_free(SpotFaultSet *set) {
    for (size_t i = 0; i < set->count; i++) {
        free(set->items[i].name);
        free(set->items[i].model);
    }
    free(set->items);
    *set = (SpotFaultSet){0};
}

static bool has_empty_cycle(const SpotPrimitive *primitive) {
    for (size_t back = 0; back < spot_primitive_cycles(primitive); back++) {
        unsigned operations = 0;
        for (size_t i = 0; i < primitive->part_count; i++) {
            operations += spot_step_operations(spot_part_step(&primitive->parts[i], back));
        }
        if (operations == 0) {
            return true;
        }
    }
    return false;
}

SpotStatus spot_fault_set_add_checked(SpotFaultSet *set, const SpotLinked *linked,
                                      SpotError *error) {
    spot_fault_set_add_linked(set, linked, linked->label[0] ? linked->label : NULL);
    set->items[set->count - 1].is_listed = true;
    for (size_t i = 0; i < linked->count; i++) {
        if (has_empty_cycle(&linked->primitives[i])) {
            return SPOT_REFUSE(error, "%s has a cycle without operations; remove its n",
                               set->items[set->count - 1].name);
        }
    }
    return SPOT_OK;
}

SpotStatus spot_fault_separate_aggressors(SpotMarchFault *fault, SpotError *error) {
    if (!spot_linked_separate(&fault->linked)) {
        return SPOT_REFUSE(error, "with an aggressor each, %s would have more than %d cells",
                           fault->name, SPOT_BENCH_CELLS);
    }
    SpotText name = {0};
    spot_linked_format(&fault->linked, &name);
    free(fault->name);
    fault->name = spot_text_take(&name);
    return SPOT_OK;
}
