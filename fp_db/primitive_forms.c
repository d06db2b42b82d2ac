#include "fp_db/primitive_forms.h"

static SpotValue inverse(SpotValue value) {
    static const SpotValue inverses[] = {SPOT_ONE, SPOT_ZERO, SPOT_UNKNOWN, SPOT_NONE};
    return inverses[value];
}

SpotPrimitive spot_primitive_inverted(const SpotPrimitive *primitive) {
    SpotPrimitive image = *primitive;
    image.final = inverse(image.final);
    image.read = inverse(image.read);
    for (size_t i = 0; i < image.part_count; i++) {
        SpotPart *part = &image.parts[i];
        part->initial = inverse(part->initial);
        for (size_t j = 0; j < part->step_count; j++) {
            part->steps[j].write = inverse(part->steps[j].write);
        }
    }
    return image;
}

bool spot_primitive_agrees(const SpotPrimitive *a, const SpotPrimitive *b) {
    SpotPrimitive like_b = *a;
    for (size_t i = 0; i < a->part_count && i < b->part_count; i++) {
        SpotValue theirs = b->parts[i].initial;
        SpotValue *ours = &like_b.parts[i].initial;
        bool is_open = *ours == SPOT_NONE || theirs == SPOT_NONE;
        if (is_open && *ours != SPOT_UNKNOWN && theirs != SPOT_UNKNOWN &&
            a->parts[i].step_count > 0) {
            *ours = theirs;
        }
    }
    return spot_primitive_equal(&like_b, b);
}

static void add_plain_part(const SpotPart *part, SpotText *text) {
    static const char states[] = "01?d";
    spot_text_printf(text, "%c", states[part->initial]);
    for (size_t i = 0; i < part->step_count; i++) {
        SpotStep step = part->steps[i];
        if (step.write != SPOT_NONE) {
            spot_text_printf(text, "w%c", states[step.write]);
        }
        for (size_t k = 0; k < step.reads; k++) {
            spot_text_printf(text, "%sr%c", k > 0 || step.write != SPOT_NONE ? ":" : "",
                             states[spot_part_state(part, i)]);
        }
        spot_text_add(text, spot_step_operations(step) == 0 ? "n" : "");
    }
}

static void add_spelling(const SpotPrimitive *primitive, SpotNames *spellings) {
    static const char results[] = "01?-";
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    spot_text_add(&text, "<");
    for (size_t i = 1; i < primitive->part_count; i++) {
        add_plain_part(&primitive->parts[i], &text);
        spot_text_add(&text, ";");
    }
    add_plain_part(&primitive->parts[0], &text);
    spot_text_printf(&text, "%s/%c/%c>", primitive->when == SPOT_WHEN_RETAINED ? "_T" : "",
                     results[primitive->final], results[primitive->read]);
    /* From one of its states, a primitive may describe a good cell, which the parser refuses. */
    SpotPrimitive parsed;
    if (spot_primitive_read(text.data, &parsed)) {
        spot_names_add(spellings, text.data);
    }
}

void spot_primitive_add_plain(const SpotPrimitive *primitive, SpotNames *spellings) {
    for (size_t i = 0; i < primitive->part_count; i++) {
        const SpotPart *part = &primitive->parts[i];
        if (part->initial == SPOT_NONE && (i == 0 || part->step_count > 0)) {
            SpotPrimitive fixed = *primitive;
            fixed.parts[i].initial = SPOT_ZERO;
            spot_primitive_add_plain(&fixed, spellings);
            fixed.parts[i].initial = SPOT_ONE;
            spot_primitive_add_plain(&fixed, spellings);
            return;
        }
    }
    add_spelling(primitive, spellings);
}
