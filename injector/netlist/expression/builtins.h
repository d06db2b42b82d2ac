/* SPICE's numbers and functions, and the values that they give. */
#ifndef SPOT_NETLIST_BUILTINS_H
#define SPOT_NETLIST_BUILTINS_H

#include "injector/netlist/text/notes.h"
#include "injector/netlist/text/words.h"

typedef struct {
    double number; /* at 27 °C, with every node at 0 V */
    /* NULL for a constant. Otherwise the value depends on `temper` or on node voltages, and this
     * is what ngspice must evaluate. It holds none of the input's text; nodes are v(n<index>). */
    const char *formula;
    bool is_random; /* a statistical function would have moved it */
} SpotQuantity;

typedef struct {
    SpotArena *arena;
    SpotError *error;
    size_t work, depth;
    SpotNotes *notes; /* for readings that are not ngspice's */
    bool *used;       /* by entry of the ledger; NULL if nobody asks */
    /* Gives the index of the node in v(name). NULL where voltages make no sense. */
    size_t (*find_node)(void *context, const char *name);
    void *context;
} SpotEvaluator;

enum { SPOT_MAX_ARGUMENTS = 32 };

typedef struct {
    const char *name;
    SpotQuantity arguments[SPOT_MAX_ARGUMENTS];
    size_t count;
    SpotCardPlace place;
} SpotCall;

/* Whether two expressions are the same text or the same plain number. */
bool spot_expression_same(const char *one, const char *other);

/* Reads a number with a SPICE suffix and any unit. Returns its end, or `text` if there is none. */
const char *spot_expression_number(const char *text, double *number);

/* Counts work towards the limit. */
SPOT_CHECKED SpotStatus spot_evaluator_charge(SpotEvaluator *evaluator, size_t work,
                                              SpotCardPlace place);

/* x ** y as HSPICE, and ngspice in its place, have it: a negative base takes the nearest whole
 * exponent, and a base of 0 gives 0. */
SpotQuantity spot_builtin_power(SpotEvaluator *evaluator, SpotQuantity x, SpotQuantity y);

/* The formula, with # and @ standing for the two operands. */
const char *spot_formula_fill(SpotEvaluator *evaluator, const char *pattern, SpotQuantity x,
                              SpotQuantity y);

/* As spot_expression_number, with a note if ngspice takes the suffix otherwise. */
const char *spot_builtin_number(SpotEvaluator *evaluator, const char *text, bool is_bare,
                                SpotCardPlace place, double *number);

SPOT_CHECKED SpotStatus spot_builtin_call(SpotEvaluator *evaluator, const SpotCall *call,
                                          SpotQuantity *value);

#endif
