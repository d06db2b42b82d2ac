#include "fp_db/primitive.h"

SpotValue spot_part_state(const SpotPart *part, size_t steps) {
    SpotValue state = part->initial;
    for (size_t i = 0; i < steps; i++) {
        if (part->steps[i].write != SPOT_NONE) {
            state = part->steps[i].write;
        }
    }
    return state;
}

SpotStep spot_part_step(const SpotPart *part, size_t back) {
    return back < part->step_count ? part->steps[part->step_count - 1 - back]
                                   : (SpotStep){SPOT_NONE, 0};
}

bool spot_part_is_used(const SpotPart *part) {
    return part->initial != SPOT_NONE || part->step_count > 0;
}

unsigned spot_primitive_operations(const SpotPrimitive *primitive) {
    unsigned most = 0;
    for (size_t back = spot_primitive_cycles(primitive); back-- > 0;) {
        unsigned count = 0;
        for (size_t i = 0; i < primitive->part_count; i++) {
            count += spot_step_operations(spot_part_step(&primitive->parts[i], back));
        }
        most = count > most ? count : most;
    }
    return most;
}

unsigned spot_primitive_cycles(const SpotPrimitive *primitive) {
    unsigned most = 0;
    for (size_t i = 0; i < primitive->part_count; i++) {
        most = primitive->parts[i].step_count > most ? primitive->parts[i].step_count : most;
    }
    return most;
}

static bool parts_equal(const SpotPart *a, const SpotPart *b) {
    bool equal = a->initial == b->initial && a->step_count == b->step_count;
    for (size_t i = 0; equal && i < a->step_count; i++) {
        equal = a->steps[i].write == b->steps[i].write && a->steps[i].reads == b->steps[i].reads;
    }
    return equal;
}

bool spot_primitive_equal(const SpotPrimitive *a, const SpotPrimitive *b) {
    bool equal = a->when == b->when && a->part_count == b->part_count && a->final == b->final &&
                 a->read == b->read;
    for (size_t i = 0; equal && i < a->part_count; i++) {
        equal = parts_equal(&a->parts[i], &b->parts[i]);
    }
    return equal;
}
