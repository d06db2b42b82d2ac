/* Parameters are worked out when first needed, so their order in the files does not matter. */
#include "injector/netlist/expression/expression.h"

#include "injector/netlist/expression/parser.h"

#include <math.h>
#include <string.h>
#include <strings.h>

typedef struct {
    SpotQuantity value;
    bool pending;
} Known;

static SpotResolver names_in(SpotParamScope *scope);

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
    scope->arguments->callee = scope;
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

SpotStatus spot_guard_test_now(SpotNetlist *netlist, const SpotGuard *guard, bool *holds,
                               SpotError *error) {
    SPOT_AUTO(spot_arena_free) SpotArena arena = {0};
    SpotEvaluator evaluator = {.arena = &arena, .error = error, .notes = &netlist->notes};
    return spot_guard_test(&evaluator, spot_scope_new(&arena, NULL, netlist->top, NULL), guard,
                           holds);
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

static void mark_used(const SpotEvaluator *evaluator, const SpotParameter *parameter) {
    if (evaluator->used && parameter) {
        evaluator->used[parameter->entry] = true;
    }
}

typedef struct {
    SpotEvaluator *evaluator;
    const char *name;
    SpotCardPlace place;
    const Known *known; /* NULL until it is found */
    bool circular;
} Search;

/* Looks in one scope. A name that is being worked out is passed over, so that w={2*w} takes the
 * caller's w. */
static SpotStatus look_in(Search *search, SpotParamScope *scope) {
    SpotEvaluator *evaluator = search->evaluator;
    Known *entry = spot_symbols_get(scope->values, search->name);
    if (entry && entry->pending && scope->callee && strcasecmp(scope->pending, search->name) != 0) {
        return SPOT_REFUSE_PLACE(evaluator->error, search->place,
                                 "the arguments %s and %s refer to each other, since an argument "
                                 "sees those beside it; rename the caller's parameters",
                                 search->name, scope->pending);
    }
    if (entry) {
        search->circular |= entry->pending;
        search->known = entry->pending ? NULL : entry;
        return SPOT_OK;
    }
    const SpotParameter *parameter =
        scope->definitions ? spot_symbols_get(scope->definitions, search->name) : NULL;
    SPOT_TRY(spot_parameter_choose(evaluator, scope, &parameter));
    if (!parameter) {
        return SPOT_OK;
    }
    mark_used(evaluator, parameter);
    const char *name = spot_arena_format(evaluator->arena, "%s", search->name);
    const char *outer = scope->pending;
    entry = SPOT_ARENA_NEW(evaluator->arena, Known);
    entry->pending = true;
    scope->pending = name;
    spot_symbols_set(scope->values, name, entry);
    SpotStatus status = spot_expression_parse(evaluator, names_in(scope), parameter->expression,
                                              parameter->place, &entry->value);
    entry->pending = false;
    scope->pending = outer;
    search->known = entry;
    if (status != SPOT_OK) {
        spot_symbols_set(scope->values, name, NULL);
        spot_words_hint_comment(parameter->expression, evaluator->error);
    }
    return status;
}

static bool declares(const SpotParamScope *scope, const char *name) {
    return scope->definitions && spot_symbols_get(scope->definitions, name);
}

bool spot_scope_defines(const SpotParamScope *scope, const char *name) {
    while (scope && !declares(scope, name) &&
           !(scope->arguments && declares(scope->arguments, name))) {
        scope = scope->caller;
    }
    return scope != NULL;
}

/* An argument counts only for a parameter that its subcircuit declares. */
static SpotStatus search_declared(Search *search, SpotParamScope *scope) {
    for (; scope && !search->known; scope = scope->caller) {
        if (scope->callee && !declares(scope->callee, search->name)) {
            continue;
        }
        if (scope->arguments && declares(scope, search->name)) {
            SPOT_TRY(look_in(search, scope->arguments));
        }
        SPOT_TRY(search->known ? SPOT_OK : look_in(search, scope));
    }
    return SPOT_OK;
}

/* What is left when no declaration is in sight: the default of the subcircuit that the expression
 * is an argument of, and then arguments that nobody declared. */
static SpotStatus search_undeclared(Search *search, SpotParamScope *scope) {
    if (scope->callee && !declares(scope, search->name)) {
        SPOT_TRY(look_in(search, scope->callee));
    }
    for (; scope && !search->known; scope = scope->caller) {
        SpotParamScope *arguments = scope->callee ? scope : scope->arguments;
        SPOT_TRY(arguments ? look_in(search, arguments) : SPOT_OK);
        if (search->known) {
            spot_notes_add(search->evaluator->notes, search->place,
                           "%s is taken from the instance's line although its subcircuit does not "
                           "declare it; ngspice would refuse that",
                           search->name);
        }
    }
    return SPOT_OK;
}

static SpotStatus look_up(SpotEvaluator *evaluator, SpotParamScope *scope, const char *name,
                          SpotCardPlace place, SpotQuantity *value) {
    Search search = {evaluator, name, place, NULL, false};
    SPOT_TRY(search_declared(&search, scope));
    if (search.known && scope->callee && !declares(scope, name) && declares(scope->callee, name)) {
        spot_notes_add(evaluator->notes, place,
                       "an argument here takes the caller's %s, as in HSPICE; ngspice would take "
                       "the default of %s",
                       name, scope->callee->subcircuit->name);
    }
    bool is_built_in = spot_word_is_in(name, "temper temp pi");
    SPOT_TRY(search.known || is_built_in ? SPOT_OK : search_undeclared(&search, scope));
    if (search.known) {
        *value = search.known->value;
    } else if (is_built_in) {
        *value = spot_word_is_in(name, "pi") ? (SpotQuantity){M_PI, NULL, false}
                                             : (SpotQuantity){27, "temper", false};
    } else if (search.circular) {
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

/* Calls the netlist's function of that name, or else the built-in one. */
static SpotStatus call_function(SpotEvaluator *evaluator, SpotParamScope *scope,
                                const SpotCall *call, SpotQuantity *value) {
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
    mark_used(evaluator, function);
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
    return spot_expression_parse(evaluator, names_in(frame), function->expression, function->place,
                                 value);
}

static SpotResolver names_in(SpotParamScope *scope) {
    return (SpotResolver){scope, look_up, call_function};
}

SpotStatus spot_expression_evaluate(SpotEvaluator *evaluator, SpotParamScope *scope,
                                    const char *text, SpotCardPlace place, SpotQuantity *value) {
    SPOT_TRY(spot_expression_parse(evaluator, names_in(scope), text, place, value));
    if (!value->formula && !isfinite(value->number)) {
        return SPOT_REFUSE_PLACE(evaluator->error, place,
                                 "\"%.80s\" has no finite value; look for a division by zero or "
                                 "the root of a negative number, and check the units of w and l",
                                 text);
    }
    return spot_evaluator_charge(evaluator, value->formula ? strlen(value->formula) : 0, place);
}
