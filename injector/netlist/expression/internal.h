/* What the files of the evaluator share. */
#ifndef SPOT_NETLIST_EXPRESSION_INTERNAL_H
#define SPOT_NETLIST_EXPRESSION_INTERNAL_H

#include "injector/netlist/expression/expression.h"

enum { SPOT_MAX_ARGUMENTS = 32 };

typedef struct {
    const char *name;
    SpotQuantity arguments[SPOT_MAX_ARGUMENTS];
    size_t count;
    SpotLocation place;
} SpotCall;

/* As spot_expression_evaluate, but the result may be infinite or not a number. */
SPOT_CHECKED SpotStatus spot_expression_parse(SpotEvaluator *evaluator, SpotParamScope *scope,
                                              const char *text, SpotLocation place,
                                              SpotQuantity *value);

/* Counts work towards the limit. */
SPOT_CHECKED SpotStatus spot_evaluator_charge(SpotEvaluator *evaluator, size_t work,
                                              SpotLocation place);

/* The value as an operand in a formula. */
const char *spot_value_text(SpotEvaluator *evaluator, SpotQuantity value);

SPOT_CHECKED SpotStatus spot_scope_look_up(SpotEvaluator *evaluator, SpotParamScope *scope,
                                           const char *name, SpotLocation place,
                                           SpotQuantity *value);

/* Calls the netlist's function of that name, or else the built-in one. */
SPOT_CHECKED SpotStatus spot_scope_call(SpotEvaluator *evaluator, SpotParamScope *scope,
                                        const SpotCall *call, SpotQuantity *value);
SPOT_CHECKED SpotStatus spot_builtin_call(SpotEvaluator *evaluator, const SpotCall *call,
                                          SpotQuantity *value);

#endif
