/* The one spelling of a primitive that spotfp prints. */
#include "fp_db/primitive_text.h"

static const char *const state_names[] = {"0", "1", "?", "d"};
static const char *const result_names[] = {"0", "1", "?", "-"};
static const char *const arrows[] = {"↓", "↑"};

static bool is_binary(SpotValue value) {
    return value == SPOT_ZERO || value == SPOT_ONE;
}

/* Whether F is an arrow: the victim leaves its state, and not because it was written. */
static bool flips(const SpotPrimitive *primitive) {
    const SpotPart *victim = &primitive->parts[0];
    SpotValue before = spot_part_state(victim, victim->step_count ? victim->step_count - 1U : 0);
    bool has_cause = primitive->when == SPOT_WHEN_RETAINED || spot_primitive_cycles(primitive) > 0;
    return has_cause && is_binary(before) && is_binary(primitive->final) &&
           primitive->final != before && primitive->final != spot_part_step(victim, 0).write;
}

static void add_step(SpotStep step, SpotValue before, const char *written, bool reads_first,
                     SpotText *text) {
    unsigned count = spot_step_operations(step);
    unsigned write_place = step.write == SPOT_NONE ? count : reads_first ? count - 1 : 0;
    for (unsigned i = 0; i < count; i++) {
        spot_text_printf(text, "%s%c%s", i > 0 ? ":" : "", i == write_place ? 'w' : 'r',
                         i == write_place ? written : state_names[before]);
    }
    if (count == 0) {
        spot_text_add(text, "n");
    }
}

/* One cycle leaves the initial state out wherever something else shows it. */
static void add_single_step(const SpotPart *part, bool is_victim, bool shown, SpotText *text) {
    SpotStep step = part->steps[0];
    bool is_transition =
        is_binary(part->initial) && is_binary(step.write) && step.write != part->initial;
    bool has_arrow = is_transition && (is_victim || step.reads == 0);
    if (part->initial != SPOT_NONE && step.reads == 0 && !has_arrow && !shown) {
        spot_text_add(text, state_names[part->initial]);
    }
    add_step(step, part->initial, has_arrow ? arrows[step.write] : state_names[step.write],
             is_victim, text);
}

static void add_part(const SpotPrimitive *primitive, size_t index, SpotText *text) {
    const SpotPart *part = &primitive->parts[index];
    bool is_victim = index == 0;
    if (is_victim && primitive->when == SPOT_WHEN_ALWAYS) {
        spot_text_add(text, "∀");
        return;
    }
    if (part->step_count == 1) {
        add_single_step(part, is_victim, is_victim && flips(primitive), text);
    } else {
        if (part->step_count == 0 || part->initial != SPOT_NONE) {
            spot_text_add(text, state_names[part->initial]);
        }
        for (size_t i = 0; i < part->step_count; i++) {
            add_step(part->steps[i], spot_part_state(part, i), state_names[part->steps[i].write],
                     is_victim, text);
        }
    }
    if (is_victim && primitive->when == SPOT_WHEN_RETAINED) {
        spot_text_add(text, "_T");
    }
}

static bool has_one_operation(const SpotPart *part) {
    return part->step_count == 1 && spot_step_operations(part->steps[0]) == 1;
}

void spot_primitive_format(const SpotPrimitive *primitive, SpotText *text) {
    bool is_av = primitive->part_count == 2 && has_one_operation(&primitive->parts[0]) &&
                 has_one_operation(&primitive->parts[1]);
    spot_text_add(text, "<");
    for (size_t i = 1; i < primitive->part_count; i++) {
        add_part(primitive, i, text);
        spot_text_add(text, is_av ? ":" : ";");
    }
    add_part(primitive, 0, text);
    spot_text_printf(text, "/%s/%s>%s",
                     flips(primitive) ? arrows[primitive->final] : result_names[primitive->final],
                     result_names[primitive->read], is_av ? "av" : "");
}

char *spot_primitive_text(const SpotPrimitive *primitive) {
    SpotText text = {0};
    spot_primitive_format(primitive, &text);
    return spot_text_take(&text);
}
