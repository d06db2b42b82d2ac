/* A precedence-climbing parser that computes as it goes. */
#ifndef SPOT_NETLIST_PARSER_H
#define SPOT_NETLIST_PARSER_H

#include "injector/netlist/expression/builtins.h"

struct SpotParamScope;

/* Where an expression's names get their meaning. */
typedef struct {
    struct SpotParamScope *scope;
    SpotStatus (*look_up)(SpotEvaluator *evaluator, struct SpotParamScope *scope, const char *name,
                          SpotCardPlace place, SpotQuantity *value);
    SpotStatus (*call)(SpotEvaluator *evaluator, struct SpotParamScope *scope, const SpotCall *call,
                       SpotQuantity *value);
} SpotResolver;

/* The result may be infinite or not a number. */
SPOT_CHECKED SpotStatus spot_expression_parse(SpotEvaluator *evaluator, SpotResolver names,
                                              const char *text, SpotCardPlace place,
                                              SpotQuantity *value);

#endif
