#include "injector/netlist/expression/builtins.h"

#include "injector/netlist/limits.h"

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

const char *spot_builtin_number(SpotEvaluator *evaluator, const char *text, bool is_bare,
                                SpotCardPlace place, double *number) {
    const char *end = spot_expression_number(text, number);
    const char *suffix = end;
    while (suffix > text && isalpha((unsigned char)suffix[-1])) {
        suffix--;
    }
    if (suffix == end || *number == 0) {
        return end;
    }
    const char *reading = NULL;
    if (tolower(*suffix) == 'x') {
        reading = "x is mega, as in HSPICE; ngspice ignores it";
    } else if (tolower(*suffix) == 'a') {
        reading = "a is atto, as in HSPICE; ngspice 39 ignores it";
    } else if (!is_bare && strncasecmp(suffix, "mil", 3) == 0) {
        reading = "mil is 25.4u; in an expression ngspice takes it for milli";
    }
    if (reading) {
        spot_notes_add(evaluator->notes, place, "the suffix %s", reading);
    }
    return end;
}

bool spot_expression_same(const char *one, const char *other) {
    double numbers[2] = {0};
    return strcasecmp(one, other) == 0 ||
           (*one && *other && !*spot_expression_number(one, &numbers[0]) &&
            !*spot_expression_number(other, &numbers[1]) &&
            fabs(numbers[0] - numbers[1]) <= 1e-12 * fabs(numbers[0]));
}

SpotStatus spot_evaluator_charge(SpotEvaluator *evaluator, size_t work, SpotCardPlace place) {
    evaluator->work += work;
    if (evaluator->work > SPOT_MAX_EXPRESSION_WORK) {
        return SPOT_REFUSE_PLACE(evaluator->error, place,
                                 "the cell's expressions expand past the limit of %d characters",
                                 SPOT_MAX_EXPRESSION_WORK);
    }
    return SPOT_OK;
}

const char *spot_formula_fill(SpotEvaluator *evaluator, const char *pattern, SpotQuantity x,
                              SpotQuantity y) {
    SpotText text = {0};
    for (const char *at = pattern; *at; at++) {
        const SpotQuantity *operand = *at == '#' ? &x : *at == '@' ? &y : NULL;
        if (operand && operand->formula) {
            spot_text_add(&text, operand->formula);
        } else if (operand) {
            spot_text_printf(&text, "(%.15g)", operand->number);
        } else {
            spot_text_add_bytes(&text, at, 1);
        }
    }
    evaluator->work += text.length;
    return spot_arena_adopt(evaluator->arena, spot_text_take(&text));
}

SpotQuantity spot_builtin_power(SpotEvaluator *evaluator, SpotQuantity x, SpotQuantity y) {
    SpotQuantity result = {.is_random = x.is_random || y.is_random};
    result.number = x.number == 0 ? 0 : pow(x.number, x.number < 0 ? round(y.number) : y.number);
    if (x.formula || y.formula) { /* the deck's own ** drops the sign of the base */
        bool is_even = !y.formula && y.number > 0 && fmod(y.number, 2) == 0;
        result.formula =
            spot_formula_fill(evaluator,
                              is_even ? "(#**@)"
                                      : "(#>0 ? #**@ : (#<0 ? (#**(sgn(@)*floor(abs(@)+0.5)))*"
                                        "cos(3.14159265358979*floor(abs(@)+0.5)) : 0))",
                              x, y);
    }
    return result;
}

static double square(double x) {
    return x * x;
}

static double sign_of(double x) {
    return SPOT_ORDER(x, 0);
}

static double power_of_magnitude(double x, double y) {
    return pow(fabs(x), y);
}

static const struct {
    const char *name;
    double (*unary)(double);
    double (*binary)(double, double);
    const char *formula; /* in the functions that ngspice has while it simulates */
} functions[] = {
    {"sqrt", sqrt, NULL, "sqrt(#)"},
    {"sqr", square, NULL, "(#*#)"},
    {"abs", fabs, NULL, "abs(#)"},
    {"exp", exp, NULL, "exp(#)"},
    {"ln", log, NULL, "ln(#)"},
    {"log", log, NULL, "log(#)"},
    {"log10", log10, NULL, "log10(#)"},
    {"sin", sin, NULL, "sin(#)"},
    {"cos", cos, NULL, "cos(#)"},
    {"tan", tan, NULL, "tan(#)"},
    {"asin", asin, NULL, "asin(#)"},
    {"acos", acos, NULL, "acos(#)"},
    {"atan", atan, NULL, "atan(#)"},
    {"arctan", atan, NULL, "atan(#)"},
    {"sinh", sinh, NULL, "sinh(#)"},
    {"cosh", cosh, NULL, "cosh(#)"},
    {"tanh", tanh, NULL, "tanh(#)"},
    {"asinh", asinh, NULL, "asinh(#)"},
    {"acosh", acosh, NULL, "acosh(#)"},
    {"atanh", atanh, NULL, "atanh(#)"},
    {"int", trunc, NULL, "(sgn(#)*floor(abs(#)))"},
    {"nint", rint, NULL, "nint(#)"},
    {"floor", floor, NULL, "floor(#)"},
    {"ceil", ceil, NULL, "ceil(#)"},
    {"sgn", sign_of, NULL, "sgn(#)"},
    {"min", NULL, fmin, "min(#,@)"},
    {"max", NULL, fmax, "max(#,@)"},
    {"pow", NULL, pow, "pow(#,@)"},
    {"pwr", NULL, power_of_magnitude, "pwr(#,@)"},
    {"sign", NULL, copysign, "(@<0 ? -abs(#) : abs(#))"},
};

static SpotQuantity apply(SpotEvaluator *evaluator, size_t index, SpotQuantity x, SpotQuantity y) {
    bool unary = functions[index].unary != NULL;
    SpotQuantity result = {.is_random = x.is_random || y.is_random};
    result.number =
        unary ? functions[index].unary(x.number) : functions[index].binary(x.number, y.number);
    if (x.formula || y.formula) {
        result.formula = spot_formula_fill(evaluator, functions[index].formula, x, y);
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
        spot_notes_add(evaluator->notes, call->place,
                       "limit(x, low, high) keeps x in that range, as in HSPICE; ngspice adds a "
                       "random amount");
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
