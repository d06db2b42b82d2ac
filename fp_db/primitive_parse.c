/* From text to a primitive. Each function returns NULL, or what is wrong. */
#include "fp_db/primitive_text.h"
#include "fp_db/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *const contradiction = "a read or an arrow contradicts the cell's state";

static SpotValue arrow_target(char symbol) {
    if (symbol == SPOT_SYMBOL_UP || symbol == '^') {
        return SPOT_ONE;
    }
    return symbol == SPOT_SYMBOL_DOWN || symbol == 'v' ? SPOT_ZERO : SPOT_NONE;
}

/* `none` is the character that stands for SPOT_NONE here. */
static bool take_value(const char **at, char none, SpotValue *value) {
    const char names[] = {'0', '1', '?', none, '\0'};
    const char *found = **at ? strchr(names, **at) : NULL;
    if (found) {
        *value = (SpotValue)(found - names);
        ++*at;
    }
    return found != NULL;
}

static SpotValue opposite(SpotValue value) {
    return value == SPOT_ZERO ? SPOT_ONE : SPOT_ZERO;
}

/* Records that the cell holds `state` before its last step. */
static const char *imply_state(SpotPart *part, SpotValue state) {
    SpotValue known = spot_part_state(part, part->step_count ? part->step_count - 1U : 0);
    if (known == SPOT_NONE) {
        part->initial = state;
    }
    return state == SPOT_NONE || known == SPOT_NONE || known == state ? NULL : contradiction;
}

static const char *take_operation(const char **at, SpotPart *part) {
    SpotStep *step = &part->steps[part->step_count - 1];
    SpotValue value = SPOT_NONE;
    char kind = **at;
    if (kind == 'n') {
        ++*at;
        return NULL;
    }
    if (spot_step_operations(*step) == SPOT_MAX_PORTS) {
        return "it has more than 8 operations in one cycle";
    }
    if (kind == 'r') {
        ++*at;
        step->reads++;
        return take_value(at, 'd', &value) ? imply_state(part, value) : "r needs 0, 1 or d";
    }
    if (kind != 'w' && arrow_target(kind) == SPOT_NONE) {
        return "expected a state (0, 1) or an operation (w0, w1, w↑, w↓, r0, r1)";
    }
    if (step->write != SPOT_NONE) {
        return "two writes to one cell in one cycle; add av after > if they are to two cells";
    }
    *at += kind == 'w';
    step->write = (uint8_t)arrow_target(**at);
    if (step->write != SPOT_NONE) {
        ++*at;
        return imply_state(part, opposite(step->write));
    }
    if (!take_value(at, '0', &value) || value > SPOT_ONE) {
        return "w needs 0, 1, ↑ or ↓";
    }
    step->write = (uint8_t)value;
    return NULL;
}

/* One cycle: its operations, joined by ':'. */
static const char *take_step(const char **at, SpotPart *part) {
    if (part->step_count == SPOT_MAX_STEPS) {
        return "it has more than 17 operations in a row";
    }
    part->steps[part->step_count++] = (SpotStep){SPOT_NONE, 0};
    const char *problem = take_operation(at, part);
    while (!problem && **at == ':') {
        ++*at;
        problem = take_operation(at, part);
    }
    return problem;
}

/* One cycle, or several in brackets. */
static const char *take_group(const char **at, SpotPart *part) {
    if (**at != '(') {
        return take_step(at, part);
    }
    const char *problem = NULL;
    for (++*at; !problem && **at != ')';) {
        *at += **at == ',';
        problem = take_step(at, part);
    }
    *at += !problem;
    return problem;
}

/* A group that "^5" follows is read five times, so that each round is checked against the state. */
static const char *take_steps(const char *at, SpotPart *part) {
    const char *problem = NULL;
    while (*at && !problem) {
        const char *group = at + (*at == ',');
        size_t before = part->step_count;
        at = group;
        problem = take_group(&at, part);
        if (problem || at[0] != '^' || !isdigit((unsigned char)at[1])) {
            continue;
        }
        char *end = NULL;
        unsigned long times = strtoul(at + 1, &end, 10);
        problem = times == 0 || part->step_count == before ? "it repeats nothing" : NULL;
        for (; !problem && times > 1; times--) {
            at = group;
            problem = take_group(&at, part);
        }
        at = end;
    }
    return problem;
}

static const char *parse_part(const char *at, SpotPart *part, SpotWhen *when) {
    *part = (SpotPart){.initial = SPOT_NONE};
    if ((at[0] == SPOT_SYMBOL_ALL && at[1] == '\0') || strcmp(at, "all") == 0) {
        *when = SPOT_WHEN_ALWAYS;
        return NULL;
    }
    if (*at == '\0') {
        return "a cell has neither a state nor an operation";
    }
    if (take_value(&at, 'd', &part->initial) && strcmp(at, "t") == 0) {
        *when = SPOT_WHEN_RETAINED;
        return NULL;
    }
    return take_steps(at, part);
}

/* Turns into ';' the one ':' that stands between two cells. Without the subscript that is so where
 * a read's result is given beside a write, since one cell would discard it. */
static const char *separate_cells(char *cause, bool has_subscript, SpotValue read) {
    char *colon = strchr(cause, ':');
    if (!colon || strchr(cause, ';')) {
        return NULL;
    }
    bool is_pair = !strchr(colon + 1, ':');
    bool after_state = colon == cause + 1 && strchr("01", cause[0]);
    bool read_beside_write = is_pair && read != SPOT_NONE && colon[1] == 'r' &&
                             strlen(colon) == 3 && colon - cause >= 2 && colon[-2] == 'w';
    if (after_state || read_beside_write || (has_subscript && is_pair)) {
        *colon = ';';
    } else if (has_subscript) {
        return "separate the aggressor's operations from the victim's with ';'";
    }
    return NULL;
}

static const char *parse_cause(char *cause, SpotPrimitive *primitive) {
    primitive->part_count = 1;
    for (char *end = NULL; (end = strchr(cause, ';')); cause = end + 1) {
        if (primitive->part_count == SPOT_BENCH_CELLS) {
            return "it has more than 4 cells";
        }
        *end = '\0';
        const char *problem =
            parse_part(cause, &primitive->parts[primitive->part_count++], &primitive->when);
        if (problem || primitive->when != SPOT_WHEN_SENSITIZED) {
            return problem ? problem : "∀ and _T belong to the victim, which comes last";
        }
    }
    return parse_part(cause, &primitive->parts[0], &primitive->when);
}

static const char *check(const SpotPrimitive *primitive) {
    const SpotPart *victim = &primitive->parts[0];
    SpotStep last = spot_part_step(victim, 0);
    SpotValue good = spot_part_state(victim, victim->step_count);
    bool is_read = last.reads > 0 && last.write == SPOT_NONE;
    if (spot_primitive_operations(primitive) > SPOT_MAX_PORTS) {
        return "it has more than 8 operations in one cycle";
    }
    if (primitive->when != SPOT_WHEN_SENSITIZED && spot_primitive_cycles(primitive) > 0) {
        return "∀ and _T go with states, not with operations";
    }
    if (is_read != (primitive->read != SPOT_NONE)) {
        return is_read ? "the victim is read, so R must be 0, 1 or ?"
                       : "no read of the victim returns data, so R must be -";
    }
    bool is_good = primitive->final == good && (!is_read || primitive->read == good);
    return is_good && good != SPOT_UNKNOWN ? "it describes a good cell" : NULL;
}

static const char *parse_symbols(char *symbols, SpotPrimitive *primitive) {
    char *effect = strchr(symbols, '/');
    if (symbols[0] != '<' || !effect) {
        return "write it as <S/F/R>, such as <0w1/0/->";
    }
    *effect = '\0';
    const char *at = effect + 1;
    SpotValue flipped = arrow_target(*at);
    primitive->final = flipped;
    if (flipped != SPOT_NONE) {
        at++;
    } else if (!take_value(&at, '0', &primitive->final)) {
        return "F must be 0, 1, ↑, ↓ or ?";
    }
    primitive->read = SPOT_NONE;
    if (*at == '/') {
        at++;
        if (!take_value(&at, '-', &primitive->read)) {
            return "R must be 0, 1, ? or -";
        }
    }
    bool has_subscript = strcmp(at, ">av") == 0 || strcmp(at, ">a,v") == 0;
    if (!has_subscript && strcmp(at, ">") != 0 && strcmp(at, ">v") != 0) {
        return "it must end with > or >av";
    }
    const char *problem = separate_cells(symbols + 1, has_subscript, primitive->read);
    problem = problem ? problem : parse_cause(symbols + 1, primitive);
    if (!problem && flipped != SPOT_NONE && primitive->when != SPOT_WHEN_ALWAYS) {
        problem = imply_state(&primitive->parts[0], opposite(flipped));
    }
    return problem ? problem : check(primitive);
}

SpotStatus spot_primitive_parse(const char *text, SpotPrimitive *primitive, SpotError *error) {
    SPOT_AUTO(spot_spelling_free) SpotSpelling spelling = spot_spelling_fold(text);
    char *kept = spelling.symbols;
    for (const char *at = spelling.symbols; *at; at++) {
        if (!strchr(" \n_{}", *at)) {
            *kept++ = *at;
        }
    }
    *kept = '\0';
    *primitive = (SpotPrimitive){0};
    const char *problem = strchr(spelling.symbols, 'x')
                              ? "x stands for two primitives; write 0 or 1 in its place"
                              : parse_symbols(spelling.symbols, primitive);
    return problem ? SPOT_REFUSE(error, "bad fault primitive '%s': %s", text, problem) : SPOT_OK;
}

bool spot_primitive_read(const char *text, SpotPrimitive *primitive) {
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    return spot_primitive_parse(text, primitive, &error) == SPOT_OK;
}
