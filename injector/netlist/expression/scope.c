/* Parameters are worked out when first needed, so their order in the files does not matter. */
#include "injector/netlist/expression/internal.h"

#include <math.h>
#include <string.h>
#include <strings.h>

typedef struct {
    SpotQuantity value;
    bool pending;
} Known;

static SpotParamScope *empty_scope(SpotArena *arena, SpotParamScope *caller) {
    SpotParamScope *scope = SPOT_ARENA_NEW(arena, SpotParamScope);
    scope->caller = caller;
    scope->values = spot_symbols_new(arena);
    return scope;
}

SpotParamScope *spot_scope_new(SpotArena *arena, SpotParamScope *caller,
                               const SpotSubcircuit *subcircuit, const SpotElementCard *instance) {
    SpotParamScope *scope = empty_scope(arena, caller);
    scope->subcircuit = subcircuit;
    scope->definitions = subcircuit->parameters;
    if (!instance || instance->line.setting_count == 0) {
        return scope;
    }
    scope->arguments = empty_scope(arena, caller);
    scope->arguments->definitions = spot_symbols_new(arena);
    for (size_t i = 0; i < instance->line.setting_count; i++) {
        SpotAssignment setting = instance->line.settings[i];
        if (strcasecmp(setting.name, "m") == 0 && !spot_symbols_get(subcircuit->parameters, "m")) {
            continue; /* a multiplier, not an argument */
        }
        SpotParameter *argument = SPOT_ARENA_NEW(arena, SpotParameter);
        *argument = (SpotParameter){.expression = setting.value, .place = instance->place};
        spot_symbols_set(scope->arguments->definitions, setting.name, argument);
    }
    return scope;
}

SpotStatus spot_guard_test(SpotEvaluator *evaluator, SpotParamScope *scope, const SpotGuard *guard,
                           bool *holds) {
    *holds = true;
    for (; guard && *holds; guard = guard->outer) {
        SpotQuantity value = {0};
        SPOT_TRY(
            spot_expression_evaluate(evaluator, scope, guard->condition, guard->place, &value));
        if (value.formula) {
            return SPOT_REFUSE_PLACE(evaluator->error, guard->place,
                                     "a condition cannot depend on temperature or voltage");
        }
        *holds = (value.number != 0) != guard->negated;
    }
    return SPOT_OK;
}

SpotStatus spot_guard_test_now(const SpotSubcircuit *top, const SpotGuard *guard, bool *holds,
                               SpotError *error) {
    SpotArena arena = {0};
    SpotEvaluator evaluator = {.arena = &arena, .error = error};
    SpotStatus status =
        spot_guard_test(&evaluator, spot_scope_new(&arena, NULL, top, NULL), guard, holds);
    spot_arena_free(&arena);
    return status;
}

SpotStatus spot_parameter_choose(SpotEvaluator *evaluator, SpotParamScope *scope,
                                 const SpotParameter **parameter) {
    for (; *parameter; *parameter = (*parameter)->earlier) {
        bool holds = false;
        SPOT_TRY(spot_guard_test(evaluator, scope, (*parameter)->guard, &holds));
        if (holds) {
            break;
        }
    }
    return SPOT_OK;
}

/* Looks in one scope. A name that is being worked out is passed over, so that w={2*w} takes the
 * caller's w. *known stays NULL if the scope has nothing to offer. */
static SpotStatus look_in(SpotEvaluator *evaluator, SpotParamScope *scope, const char *name,
                          Known **known, bool *circular) {
    Known *entry = spot_symbols_get(scope->values, name);
    if (entry) {
        *circular |= entry->pending;
        *known = entry->pending ? NULL : entry;
        return SPOT_OK;
    }
    const SpotParameter *parameter =
        scope->definitions ? spot_symbols_get(scope->definitions, name) : NULL;
    SPOT_TRY(spot_parameter_choose(evaluator, scope, &parameter));
    if (!parameter) {
        return SPOT_OK;
    }
    entry = SPOT_ARENA_NEW(evaluator->arena, Known);
    entry->pending = true;
    spot_symbols_set(scope->values, spot_arena_format(evaluator->arena, "%s", name), entry);
    SPOT_TRY(spot_expression_parse(evaluator, scope, parameter->expression, parameter->place,
                                   &entry->value));
    entry->pending = false;
    *known = entry;
    return SPOT_OK;
}

SpotStatus spot_scope_look_up(SpotEvaluator *evaluator, SpotParamScope *scope, const char *name,
                              SpotLocation place, SpotQuantity *value) {
    Known *known = NULL;
    bool circular = false;
    for (; scope && !known; scope = scope->caller) {
        if (scope->arguments) {
            SPOT_TRY(look_in(evaluator, scope->arguments, name, &known, &circular));
        }
        if (!known) {
            SPOT_TRY(look_in(evaluator, scope, name, &known, &circular));
        }
    }
    if (known) {
        *value = known->value;
    } else if (spot_word_is_in(name, "temper temp")) {
        *value = (SpotQuantity){27, "temper", false};
    } else if (spot_word_is_in(name, "pi")) {
        *value = (SpotQuantity){M_PI, NULL, false};
    } else if (circular) {
        return SPOT_REFUSE_PLACE(evaluator->error, place,
                                 "parameter '%s' is defined in terms of itself", name);
    } else {
        return SPOT_REFUSE_PLACE(evaluator->error, place,
                                 "parameter '%s' is not defined; add a .param line, or give the "
                                 "kit's file or section that sets it with -m",
                                 name);
    }
    return SPOT_OK;
}

SpotStatus spot_scope_call(SpotEvaluator *evaluator, SpotParamScope *scope, const SpotCall *call,
                           SpotQuantity *value) {
    const SpotParameter *function = NULL;
    SpotParamScope *home = scope;
    for (; home; home = home->caller) {
        function =
            home->subcircuit ? spot_symbols_get(home->subcircuit->functions, call->name) : NULL;
        SPOT_TRY(spot_parameter_choose(evaluator, home, &function));
        if (function) {
            break;
        }
    }
    if (!function) {
        return spot_builtin_call(evaluator, call, value);
    }
    if (function->formals.word_count != call->count) {
        return SPOT_REFUSE_PLACE(evaluator->error, call->place, "%s takes %zu arguments, not %zu",
                                 call->name, function->formals.word_count, call->count);
    }
    SPOT_TRY(spot_evaluator_charge(evaluator, 64 * (call->count + 1), call->place));
    while (!scope->subcircuit) { /* the body sees no other call's arguments */
        scope = scope->caller;
    }
    SpotParamScope *frame = empty_scope(evaluator->arena, scope);
    for (size_t i = 0; i < call->count; i++) {
        Known *argument = SPOT_ARENA_NEW(evaluator->arena, Known);
        argument->value = call->arguments[i];
        spot_symbols_set(frame->values, function->formals.words[i], argument);
    }
    return spot_expression_parse(evaluator, frame, function->expression, function->place, value);
}
