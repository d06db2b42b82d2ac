/* SPICE's numbers and functions. */
#include "injector/netlist/expression/internal.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *spot_expression_number(const char *text, double *number) {
    static const struct {
        const char *suffix;
        double factor;
    } suffixes[] = {{"meg", 1e6},     {"mil", 25.4e-6}, {"t", 1e12}, {"g", 1e9},
                    {"x", 1e6},       {"k", 1e3},       {"m", 1e-3}, {"u", 1e-6},
                    {"\u00b5", 1e-6}, {"\u03bc", 1e-6}, {"n", 1e-9}, {"p", 1e-12},
                    {"f", 1e-15},     {"a", 1e-18}};
    if (!isdigit((unsigned char)text[*text == '.']) || strncasecmp(text, "0x", 2) == 0) {
        return text;
    }
    char *end = NULL;
    *number = strtod(text, &end);
    if (tolower((unsigned char)*end) == 'd' &&
        isdigit((unsigned char)end[1 + (end[1] == '-' || end[1] == '+')])) {
        *number *= pow(10, (double)strtol(end + 1, &end, 10)); /* Fortran's exponent */
    }
    for (size_t i = 0; i < SPOT_COUNT(suffixes); i++) {
        if (strncasecmp(end, suffixes[i].suffix, strlen(suffixes[i].suffix)) == 0) {
            *number *= suffixes[i].factor;
            end += strlen(suffixes[i].suffix);
            break;
        }
    }
    while (isalpha((unsigned char)*end)) {
        end++;
    }
    return spot_starts_with(end, "\u03a9") ? end + strlen("\u03a9") : end;
}

static double square(double x) {
    return x * x;
}

static double sign_of(double x) {
    return (x > 0) - (x < 0);
}

static double power_of_magnitude(double x, double y) {
    return pow(fabs(x), y);
}

static const struct {
    const char *name;
    double (*unary)(double);
    double (*binary)(double, double);
} functions[] = {
    {"sqrt", sqrt, NULL},
    {"sqr", square, NULL},
    {"abs", fabs, NULL},
    {"exp", exp, NULL},
    {"ln", log, NULL},
    {"log", log, NULL},
    {"log10", log10, NULL},
    {"sin", sin, NULL},
    {"cos", cos, NULL},
    {"tan", tan, NULL},
    {"asin", asin, NULL},
    {"acos", acos, NULL},
    {"atan", atan, NULL},
    {"arctan", atan, NULL},
    {"sinh", sinh, NULL},
    {"cosh", cosh, NULL},
    {"tanh", tanh, NULL},
    {"asinh", asinh, NULL},
    {"acosh", acosh, NULL},
    {"atanh", atanh, NULL},
    {"int", trunc, NULL},
    {"nint", rint, NULL},
    {"floor", floor, NULL},
    {"ceil", ceil, NULL},
    {"sgn", sign_of, NULL},
    {"min", NULL, fmin},
    {"max", NULL, fmax},
    {"pow", NULL, pow},
    {"pwr", NULL, power_of_magnitude},
    {"sign", NULL, copysign},
};

static SpotQuantity apply(SpotEvaluator *evaluator, size_t index, SpotQuantity x, SpotQuantity y) {
    bool unary = functions[index].unary != NULL;
    SpotQuantity result = {.is_random = x.is_random || y.is_random};
    result.number =
        unary ? functions[index].unary(x.number) : functions[index].binary(x.number, y.number);
    if (x.formula || y.formula) {
        result.formula = spot_arena_format(evaluator->arena, "%s(%s%s%s)", functions[index].name,
                                           spot_value_text(evaluator, x), unary ? "" : ",",
                                           unary ? "" : spot_value_text(evaluator, y));
    }
    return result;
}

static size_t find(const char *name) {
    size_t index = 0;
    while (index < SPOT_COUNT(functions) && strcasecmp(functions[index].name, name) != 0) {
        index++;
    }
    return index;
}

SpotStatus spot_builtin_call(SpotEvaluator *evaluator, const SpotCall *call, SpotQuantity *value) {
    const SpotQuantity *arguments = call->arguments;
    size_t index = find(call->name);
    if (index < SPOT_COUNT(functions) && call->count == (functions[index].unary ? 1U : 2U)) {
        *value = apply(evaluator, index, arguments[0], arguments[call->count - 1]);
    } else if (spot_word_is_in(call->name, "limit") && call->count == 3) {
        *value = apply(evaluator, find("max"), arguments[0], arguments[1]);
        *value = apply(evaluator, find("min"), *value, arguments[2]);
    } else if (spot_word_is_in(call->name, "agauss gauss aunif unif limit") && call->count >= 2) {
        *value = arguments[0];
        value->is_random |= arguments[1].number != 0;
    } else if (spot_word_is_in(call->name, "sgauss sunif")) {
        *value = (SpotQuantity){.is_random = true};
    } else {
        return SPOT_REFUSE_PLACE(evaluator->error, call->place,
                                 "there is no function '%s' of %zu arguments; define it with .func",
                                 call->name, call->count);
    }
    return SPOT_OK;
}
