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

/* x ** y as HSPICE, and ngspice in its place, have it: a negative base takes the nearest whole
 * exponent, and a base of 0 gives 0. */
SpotQuantity spot_builtin_power(SpotEvaluator *evaluator, SpotQuantity x, SpotQuantity y);

/* The formula, with # and @ standing for the two operands. */
const char *spot_formula_fill(SpotEvaluator *evaluator, const char *pattern, SpotQuantity x,
                              SpotQuantity y);

/* As spot_expression_number, with a note if ngspice takes the suffix otherwise. */
const char *spot_builtin_number(SpotEvaluator *evaluator, const char *text, bool is_bare,
                                SpotLocation place, double *number);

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
