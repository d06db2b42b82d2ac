/* A name of the Hamdioui paper is given only to what that paper lists. */
#include "fp_db/primitive_model.h"

#include <assert.h>
#include <stdio.h>

/* What happens to the victim in the last cycle. */
typedef enum {
    STUCK,
    STUCK_UNDEFINED,
    LEAKS,
    LEAKS_FROM_ANY,
    STATE,
    STATE_UNDEFINED,
    STATE_FORCED,
    DISTURBED,
    DISTURBED_UNDEFINED,
    DISTURBED_FORCED,
    TRANSITION,
    WRITE_DESTRUCTIVE,
    WRITE_UNDEFINED,
    WRITE_FAILS,
    READ_DESTRUCTIVE,
    READ_DECEPTIVE,
    READ_RANDOM_DESTRUCTIVE,
    READ_INCORRECT,
    READ_RANDOM,
    READ_UNDEFINED,
    READ_FAILS,
} Effect;

/* The forms in which the paper lists an effect. */
enum {
    ALONE = 1,    /* one cell, at most one operation */
    COUPLED = 2,  /* two cells, at most one operation */
    PARALLEL = 4, /* several operations on one cell */
    BESIDE = 8,   /* one operation on the victim while an aggressor is written */
};

static const struct {
    const char *alone, *coupled;
    unsigned listed;
} effects[] = {
    [STUCK] = {"SAF", "CFsa", ALONE},
    [STUCK_UNDEFINED] = {"stuck-undefined", "CF-stuck-undefined", 0},
    [LEAKS] = {"DRF", "CFret", ALONE},
    [LEAKS_FROM_ANY] = {"retention-forced", "CF-retention-forced", 0},
    [STATE] = {"SF", "CFst", COUPLED},
    [STATE_UNDEFINED] = {"state-undefined", "CFus", 0},
    [STATE_FORCED] = {"state-forced", "CF-state-forced", 0},
    [DISTURBED] = {"disturb", "CFds", COUPLED | PARALLEL},
    [DISTURBED_UNDEFINED] = {"disturb-undefined", "CFud", 0},
    [DISTURBED_FORCED] = {"disturb-forced", "CFid", 0},
    [TRANSITION] = {"TF", "CFtr", ALONE | COUPLED},
    [WRITE_DESTRUCTIVE] = {"WDF", "CFwd", 0},
    [WRITE_UNDEFINED] = {"UWF", "CFuw", 0},
    [WRITE_FAILS] = {"WF", "CFw", 0},
    [READ_DESTRUCTIVE] = {"RDF", "CFrd", ALONE | COUPLED | PARALLEL | BESIDE},
    [READ_DECEPTIVE] = {"DRDF", "CFdr", ALONE | COUPLED | PARALLEL},
    [READ_RANDOM_DESTRUCTIVE] = {"RRDF", "CFrrd", 0},
    [READ_INCORRECT] = {"IRF", "CFir", ALONE | COUPLED | BESIDE},
    [READ_RANDOM] = {"RRF", "CFrr", ALONE | COUPLED | BESIDE},
    [READ_UNDEFINED] = {"URF", "CFur", 0},
    [READ_FAILS] = {"RF", "CFr", 0},
};

/* Who does what in the last cycle. */
typedef struct {
    Effect effect;
    SpotStep victim;
    unsigned aggressors, aggressor_writes, aggressor_reads;
    bool undefined_aggressor;
} Shape;

static Effect read_effect(SpotValue before, SpotValue final, SpotValue read) {
    if (before > SPOT_ONE) {
        return READ_FAILS;
    }
    if (final == before) {
        return read == SPOT_UNKNOWN ? READ_RANDOM : READ_INCORRECT;
    }
    if (read == SPOT_UNKNOWN) {
        return READ_RANDOM_DESTRUCTIVE;
    }
    return read == before ? READ_DECEPTIVE : READ_DESTRUCTIVE;
}

static Effect effect_of(const SpotPrimitive *primitive) {
    const SpotPart *victim = &primitive->parts[0];
    SpotStep step = spot_part_step(victim, 0);
    SpotValue before = spot_part_state(victim, victim->step_count ? victim->step_count - 1U : 0);
    bool undefined = primitive->final == SPOT_UNKNOWN;
    bool from_any = before > SPOT_ONE;
    if (primitive->when == SPOT_WHEN_ALWAYS) {
        return undefined ? STUCK_UNDEFINED : STUCK;
    }
    if (primitive->when == SPOT_WHEN_RETAINED) {
        return from_any && !undefined ? LEAKS_FROM_ANY : LEAKS;
    }
    if (step.write != SPOT_NONE) {
        Effect defined = before == step.write ? WRITE_DESTRUCTIVE : TRANSITION;
        return undefined ? WRITE_UNDEFINED : from_any ? WRITE_FAILS : defined;
    }
    if (step.reads > 0) {
        return undefined ? READ_UNDEFINED : read_effect(before, primitive->final, primitive->read);
    }
    if (spot_primitive_cycles(primitive) > 0) {
        return undefined ? DISTURBED_UNDEFINED : from_any ? DISTURBED_FORCED : DISTURBED;
    }
    return undefined ? STATE_UNDEFINED : from_any ? STATE_FORCED : STATE;
}

static Shape shape_of(const SpotPrimitive *primitive) {
    Shape shape = {effect_of(primitive), spot_part_step(&primitive->parts[0], 0), 0, 0, 0, false};
    for (size_t i = 1; i < primitive->part_count; i++) {
        const SpotPart *part = &primitive->parts[i];
        SpotStep step = spot_part_step(part, 0);
        shape.aggressors += spot_part_is_used(part);
        shape.aggressor_writes += step.write != SPOT_NONE;
        shape.aggressor_reads += step.reads;
        shape.undefined_aggressor |= part->initial == SPOT_UNKNOWN;
    }
    return shape;
}

static bool is_listed(const Shape *shape) {
    unsigned on_victim = spot_step_operations(shape->victim);
    unsigned on_aggressor = shape->aggressor_writes + shape->aggressor_reads;
    unsigned listed = effects[shape->effect].listed;
    if (shape->aggressors > 1 || shape->undefined_aggressor) {
        return false;
    }
    if (on_victim + on_aggressor <= 1) {
        return listed & (shape->aggressors > 0 ? COUPLED : ALONE);
    }
    if (on_victim > 0 && on_aggressor > 0) {
        return on_victim == 1 && shape->aggressor_reads == 0 && (listed & BESIDE);
    }
    if (shape->effect == TRANSITION) {
        return on_victim == 2 && shape->aggressors == 0;
    }
    return listed & PARALLEL;
}

static void add_weak(SpotText *name, const char *model, unsigned times) {
    for (unsigned i = 0; i < times; i++) {
        spot_text_printf(name, "%sw%s", name->length > 0 ? "&" : "", model);
    }
}

/* One weak fault for each of the simultaneous operations. */
static void add_weak_faults(const Shape *shape, SpotText *name) {
    unsigned on_victim = spot_step_operations(shape->victim);
    unsigned on_aggressor = shape->aggressor_writes + shape->aggressor_reads;
    const char *alone = effects[shape->effect].alone;
    const char *coupled = effects[shape->effect].coupled;
    if (on_victim == 0) {
        add_weak(name, coupled, on_aggressor);
        return;
    }
    add_weak(name, "CFds", shape->aggressor_writes);
    add_weak(name, "CFdsr", shape->aggressor_reads);
    unsigned by_state = shape->aggressors > 0 && on_aggressor == 0;
    add_weak(name, coupled, by_state);
    if (shape->victim.write == SPOT_NONE) {
        add_weak(name, alone, on_victim - by_state);
    } else {
        add_weak(name, "RDF", shape->victim.reads);
        add_weak(name, alone, 1 - by_state);
    }
}

SpotModel spot_primitive_model(const SpotPrimitive *primitive) {
    Shape shape = shape_of(primitive);
    bool on_victim = spot_step_operations(shape.victim) > 0;
    bool on_aggressor = shape.aggressor_writes + shape.aggressor_reads > 0;
    bool is_weak =
        spot_step_operations(shape.victim) + shape.aggressor_writes + shape.aggressor_reads > 1;
    bool is_dynamic = spot_primitive_cycles(primitive) > 1;
    unsigned ports = spot_primitive_operations(primitive);
    SpotModel model = {.in_paper = !is_dynamic && is_listed(&shape)};

    SPOT_AUTO(spot_text_free) SpotText name = {0};
    if (is_weak) {
        add_weak_faults(&shape, &name);
    } else if (shape.aggressors == 0) {
        spot_text_add(&name, effects[shape.effect].alone);
    } else {
        bool is_cfdrd = is_dynamic && shape.effect == READ_DECEPTIVE;
        spot_text_add(&name, is_cfdrd ? "CFdrd" : effects[shape.effect].coupled);
    }
    static const char *const sizes[SPOT_BENCH_CELLS] = {"", "", "3cell-", "4cell-"};
    bool is_av = on_victim && on_aggressor;
    int length = snprintf(model.model, sizeof model.model, "%s%s%s%s%s", sizes[shape.aggressors],
                          is_dynamic ? (is_weak ? "d-" : "d") : "", spot_text_get(&name),
                          is_av && !model.in_paper && shape.aggressors == 1 ? "_av" : "",
                          shape.undefined_aggressor ? "_u" : "");
    assert(length > 0 && (size_t)length < sizeof model.model);

    bool has_subscript = ports > 1 && shape.aggressors == 1;
    snprintf(model.fault_class, sizeof model.fault_class, "%uPF%u%s%s", ports > 0 ? ports & 63U : 1,
             (shape.aggressors & 3U) + 1, has_subscript && on_aggressor ? "a" : "",
             has_subscript && on_victim ? "v" : "");
    return model;
}
