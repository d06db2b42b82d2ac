#include "report/catalog/sentence.h"

#include "fp_db/catalog/essential.h"
#include "fp_db/primitive_text.h"

static const char *const neighbours[] = {
    [SPOT_AT_VICTIM] = "another cell",   [SPOT_IN_COLUMN] = "a cell in its column",
    [SPOT_IN_ROW] = "a cell in its row", [SPOT_ON_DIAGONAL] = "a diagonal neighbour",
    [SPOT_ANYWHERE] = "another cell",
};

static const char *const values[] = {"0", "1", "an undefined value"};

static void add_count(SpotText *text, unsigned count, const char *things) {
    static const char *const words[] = {"no", "one", "two", "three", "four"};
    if (count < SPOT_COUNT(words)) {
        spot_text_printf(text, "%s %s", words[count], things);
    } else {
        spot_text_printf(text, "%u %s", count, things);
    }
}

/* These add a phrase, and return whether it is plural. */

static bool add_step(SpotText *text, SpotStep step, SpotValue before) {
    if (step.write != SPOT_NONE) {
        spot_text_printf(text, "a write of %s", values[step.write]);
        if (before != SPOT_NONE) {
            spot_text_printf(text, " over %s", values[before]);
        }
        spot_text_add(text, step.reads > 0 ? " during " : "");
    }
    if (step.reads > 1) {
        add_count(text, step.reads, "simultaneous reads");
    } else if (step.reads == 1 || step.write == SPOT_NONE) {
        spot_text_add(text, step.reads == 1 ? "a read" : "an idle cycle");
    }
    return step.reads > 1 && step.write == SPOT_NONE;
}

static bool add_steps(SpotText *text, const SpotPart *part, bool is_victim) {
    bool is_plural = false;
    for (size_t from = 0, to = 0; from < part->step_count; from = to) {
        SpotStep step = part->steps[from];
        while (to < part->step_count && part->steps[to].write == step.write &&
               part->steps[to].reads == step.reads) {
            to++;
        }
        spot_text_add(text, from > 0 ? " and then " : "");
        if (to - from == 1) {
            SpotValue before = spot_part_state(part, from);
            bool is_plain = is_victim && before != step.write;
            is_plural = add_step(text, step, is_plain ? SPOT_NONE : before) || from > 0;
        } else if (step.write == SPOT_NONE && step.reads == 1) {
            add_count(text, (unsigned)(to - from), "successive reads");
            is_plural = true;
        } else {
            add_count(text, (unsigned)(to - from), "successive cycles of ");
            add_step(text, step, SPOT_NONE);
            is_plural = true;
        }
    }
    return is_plural;
}

static bool add_operations(SpotText *text, const SpotFault *fault, const SpotPrimitive *primitive) {
    bool is_plural = false;
    for (size_t i = 0; i < primitive->part_count; i++) {
        const SpotPart *part = &primitive->parts[i];
        SpotBearing bearing = spot_fault_bearing(fault, i);
        if (part->step_count == 0) {
            continue;
        }
        bool is_first = text->length == 0;
        bool many = false;
        spot_text_add(text, is_first ? "" : " together with ");
        if (fault->is_half_selected && bearing == SPOT_IN_ROW) {
            unsigned lines = spot_step_operations(part->steps[0]);
            spot_text_add(text, "raising ");
            if (lines > 1) {
                add_count(text, lines, "of ");
            }
            spot_text_printf(text, "its word line%s for a neighbour", lines > 1 ? "s" : "");
        } else {
            many = add_steps(text, part, i == 0);
            if (i > 0) {
                bool is_read = spot_part_step(part, 0).reads > 0;
                spot_text_printf(text, " %s %s", is_read ? "of" : "to", neighbours[bearing]);
            }
        }
        is_plural = is_first ? many : is_plural;
    }
    return is_plural;
}

static void add_effect(SpotText *text, const SpotPrimitive *primitive, bool is_plural) {
    const SpotPart *victim = primitive->parts;
    SpotValue good = spot_part_state(victim, victim->step_count);
    const char *s = is_plural ? "" : "s";
    bool harms = primitive->final != good;
    if (primitive->final == SPOT_UNKNOWN) {
        spot_text_printf(text, " leave%s the cell undefined", s);
    } else if (harms && spot_part_step(victim, 0).write != SPOT_NONE &&
               spot_part_state(victim, victim->step_count - 1U) != good) {
        spot_text_printf(text, " fail%s, and leave%s the cell at %s", s, s,
                         values[primitive->final]);
    } else if (harms) {
        spot_text_printf(text, " flip%s the cell", s);
    }
    if (primitive->read != SPOT_NONE) {
        spot_text_printf(text, "%s %sreturn%s %s value", harms ? ", and" : "",
                         primitive->read == good ? "still " : "", s,
                         primitive->read == good           ? "the right"
                         : primitive->read == SPOT_UNKNOWN ? "a random"
                                                           : "the wrong");
    }
}

static void add_event(SpotText *text, const SpotFault *fault, const SpotPrimitive *primitive) {
    bool is_plural = add_operations(text, fault, primitive);
    const SpotPart *victim = primitive->parts;
    SpotValue good = spot_part_state(victim, victim->step_count);
    const char *held = good == SPOT_NONE ? "its value" : values[good];
    if (primitive->when == SPOT_WHEN_ALWAYS) {
        spot_text_printf(text, "the cell is stuck at %s", values[primitive->final]);
    } else if (primitive->when == SPOT_WHEN_RETAINED) {
        SPOT_AUTO_FREE char *before = spot_text_take(text);
        spot_text_printf(text, "the cell loses %s during a pause%s%s", held,
                         before[0] ? " after " : "", before);
    } else if (text->length == 0) {
        spot_text_printf(text, "the cell cannot hold %s", held);
    } else {
        add_effect(text, primitive, is_plural);
    }
}

char *spot_fault_sentence(const SpotFault *fault) {
    SpotText text = {0};
    SpotPrimitive primitive;
    if (!spot_primitive_read(fault->fp, &primitive)) {
        return spot_text_take(&text);
    }
    for (size_t i = 1; i < primitive.part_count; i++) {
        const SpotPart *part = &primitive.parts[i];
        if (part->step_count == 0 && part->initial != SPOT_NONE) {
            spot_text_printf(&text, "%s %s holds %s", text.length > 0 ? " and" : "while",
                             neighbours[spot_fault_bearing(fault, i)], values[part->initial]);
        }
    }
    SPOT_AUTO(spot_text_free) SpotText event = {0};
    add_event(&event, fault, &primitive);
    spot_text_join(&text, ", ", spot_text_get(&event));
    spot_text_add(&text, fault->history ? ", depending on earlier cycles" : "");
    return spot_text_take(&text);
}

const char *spot_fault_plain_model(const SpotFault *fault) {
    return fault->is_half_selected ? "half-select" : fault->model;
}
