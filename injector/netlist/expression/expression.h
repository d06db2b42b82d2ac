/* Evaluates SPICE expressions, with ngspice's rules for operators and for the scope of names. */
#ifndef SPOT_NETLIST_EXPRESSION_H
#define SPOT_NETLIST_EXPRESSION_H

#include "injector/netlist/expression/builtins.h"
#include "injector/netlist/library/library.h"

/* The parameters of one instance of a subcircuit. A name that it lacks is sought in the caller. */
typedef struct SpotParamScope {
    struct SpotParamScope *caller;
    const SpotSubcircuit *subcircuit; /* NULL in a scope of arguments */
    SpotSymbols *definitions;         /* of SpotParameter */
    struct SpotParamScope *arguments; /* which override the definitions; or NULL */
    struct SpotParamScope *callee;    /* in a scope of arguments: whose they are */
    const char *pending;              /* the name that is being worked out, or NULL */
    SpotSymbols *values;              /* what has been worked out */
} SpotParamScope;

/* `instance` gives the arguments, and may be NULL. */
SpotParamScope *spot_scope_new(SpotArena *arena, SpotParamScope *caller,
                               const SpotSubcircuit *subcircuit,
                               const SpotElementCard *instance) SPOT_NONNULL;

/* Statistical functions yield their nominal value. A result that is not finite is bad input. */
SPOT_CHECKED SpotStatus spot_expression_evaluate(SpotEvaluator *evaluator, SpotParamScope *scope,
                                                 const char *text, SpotCardPlace place,
                                                 SpotQuantity *value);

SPOT_CHECKED SpotStatus spot_guard_test(SpotEvaluator *evaluator, SpotParamScope *scope,
                                        const SpotGuard *guard, bool *holds);

/* The same, with the parameters that the top level has so far. */
SPOT_CHECKED SpotStatus spot_guard_test_now(SpotNetlist *netlist, const SpotGuard *guard,
                                            bool *holds, SpotError *error);

/* Moves *parameter back to the latest definition whose guard holds, or to NULL. */
SPOT_CHECKED SpotStatus spot_parameter_choose(SpotEvaluator *evaluator, SpotParamScope *scope,
                                              const SpotParameter **parameter);

/* Whether a name would be found as a parameter. Nothing is evaluated. */
bool spot_scope_defines(const SpotParamScope *scope, const char *name);

#endif
