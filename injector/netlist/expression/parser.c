#include "injector/netlist/expression/parser.h"

#include "injector/netlist/limits.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

typedef struct {
    SpotEvaluator *evaluator;
    SpotResolver names;
    const char *text, *at;
    SpotCardPlace place;
    bool idle; /* in a branch that is not taken, where nothing is looked up */
} Parser;

typedef struct {
    const char *symbol;
    int precedence;
    char code;
    const char *formula;
} Operator;

enum { POWER = 7 };

/* Longer symbols come first. As in ngspice, all associate to the left and comparisons are of one
 * rank. */
static const Operator operators[] = {{"||", 1, '|', "(#||@)"},
                                     {"&&", 2, '&', "(#&&@)"},
                                     {"==", 4, '=', "(#==@)"},
                                     {"!=", 4, '!', "(#!=@)"},
                                     {"<>", 4, '!', "(#!=@)"},
                                     {"<=", 4, 'l', "(#<=@)"},
                                     {">=", 4, 'g', "(#>=@)"},
                                     {"**", POWER, '^', NULL},
                                     {"^", POWER, '^', NULL},
                                     {"<", 4, '<', "(#<@)"},
                                     {">", 4, '>', "(#>@)"},
                                     {"+", 5, '+', "(#+@)"},
                                     {"-", 5, '-', "(#-@)"},
                                     {"*", 6, '*', "(#*@)"},
                                     {"/", 6, '/', "(#/@)"},
                                     {"%", 6, '%', "(#-@*sgn(#/@)*floor(abs(#/@)))"},
                                     {"\\", 6, 'q', "floor(abs(#/@))"},
                                     {"=", 4, '=', "(#==@)"}};

static double compute(char code, double x, double y) {
    switch (code) {
    case '|':
        return x != 0 || y != 0;
    case '&':
        return x != 0 && y != 0;
    case '=':
        return x == y;
    case '!':
        return x != y;
    case 'l':
        return x <= y;
    case 'g':
        return x >= y;
    case '<':
        return x < y;
    case '>':
        return x > y;
    case '+':
        return x + y;
    case '-':
        return x - y;
    case '*':
        return x * y;
    case '/':
        return x / y;
    case '%':
        return x - y * trunc(x / y);
    default:
        return trunc(fabs(x / y));
    }
}

static bool is_plain_zero(SpotQuantity value) {
    return value.number == 0 && !value.formula && !value.is_random;
}

static SpotQuantity combine(SpotEvaluator *evaluator, const Operator *op, SpotQuantity x,
                            SpotQuantity y) {
    if (op->code == '*' && (is_plain_zero(x) || is_plain_zero(y))) {
        return (SpotQuantity){0}; /* how kits switch a term off */
    }
    if (op->code == '^') {
        return spot_builtin_power(evaluator, x, y);
    }
    SpotQuantity result = {compute(op->code, x.number, y.number), NULL, x.is_random || y.is_random};
    if (x.formula || y.formula) {
        result.formula = spot_formula_fill(evaluator, op->formula, x, y);
    }
    return result;
}

static bool accept(Parser *parser, char character) {
    parser->at += strspn(parser->at, " ");
    bool found = *parser->at == character;
    parser->at += found;
    return found;
}

static SpotStatus refuse_syntax(const Parser *parser) {
    return SPOT_REFUSE_PLACE(parser->evaluator->error, parser->place,
                             "cannot read the value \"%.80s\": %s%.20s%s", parser->text,
                             *parser->at ? "unexpected \"" : "it ends too soon", parser->at,
                             *parser->at ? "\"" : "");
}

static SpotStatus expect(Parser *parser, char character) {
    return accept(parser, character) ? SPOT_OK : refuse_syntax(parser);
}

static SpotStatus parse_choice(Parser *parser, SpotQuantity *value);
static SpotStatus parse_binary(Parser *parser, int precedence, SpotQuantity *value);

static SpotStatus parse_voltage(Parser *parser, SpotQuantity *value) {
    SpotEvaluator *evaluator = parser->evaluator;
    if (!evaluator->find_node) {
        return refuse_syntax(parser);
    }
    const char *terms[2] = {"0", "0"};
    for (size_t i = 0; i < 2 && (i == 0 || accept(parser, ',')); i++) {
        parser->at += strspn(parser->at, " ");
        int length = (int)strcspn(parser->at, " ,)");
        const char *name = spot_arena_format(evaluator->arena, "%.*s", length, parser->at);
        parser->at += length;
        if (!parser->idle) {
            terms[i] = spot_arena_format(evaluator->arena, "v(n%zu)",
                                         evaluator->find_node(evaluator->context, name));
        }
    }
    value->formula = spot_arena_format(evaluator->arena, "(%s-%s)", terms[0], terms[1]);
    return expect(parser, ')');
}

/* The two branches of c ? a : b, or of if(c, a, b). *value holds c to begin with. */
static SpotStatus parse_branches(Parser *parser, char separator, SpotQuantity *value) {
    SpotQuantity condition = *value;
    SpotQuantity branches[2] = {0};
    bool idle = parser->idle;
    size_t taken = condition.number == 0;
    for (size_t i = 0; i < 2; i++) {
        parser->idle = idle || (!condition.formula && i != taken);
        SPOT_TRY(i == 0 ? SPOT_OK : expect(parser, separator));
        SPOT_TRY(parse_choice(parser, &branches[i]));
    }
    parser->idle = idle;
    *value = branches[taken];
    value->is_random |= condition.is_random;
    if (condition.formula) {
        SpotQuantity both = {
            .formula = spot_formula_fill(parser->evaluator, "# : @", branches[0], branches[1])};
        value->formula = spot_formula_fill(parser->evaluator, "(# ? @)", condition, both);
    }
    return SPOT_OK;
}

static SpotStatus parse_call(Parser *parser, const char *name, SpotQuantity *value) {
    if (strcasecmp(name, "v") == 0) {
        return parse_voltage(parser, value);
    }
    if (spot_word_is_in(name, "if ternary_fcn")) {
        SPOT_TRY(parse_choice(parser, value));
        SPOT_TRY(expect(parser, ','));
        SPOT_TRY(parse_branches(parser, ',', value));
        return expect(parser, ')');
    }
    SpotCall call = {.name = name, .place = parser->place};
    if (!accept(parser, ')')) {
        do {
            SPOT_TRY(parse_choice(parser, &call.arguments[call.count++]));
        } while (call.count < SPOT_MAX_ARGUMENTS && accept(parser, ','));
        SPOT_TRY(expect(parser, ')'));
    }
    return parser->idle ? SPOT_OK
                        : parser->names.call(parser->evaluator, parser->names.scope, &call, value);
}

static SpotStatus parse_name(Parser *parser, SpotQuantity *value) {
    const char *start = parser->at;
    while (isalnum((unsigned char)*parser->at) || *parser->at == '_') {
        parser->at++;
    }
    if (parser->at == start) {
        return refuse_syntax(parser);
    }
    SPOT_AUTO_FREE char *name = spot_strndup(start, (size_t)(parser->at - start));
    if (accept(parser, '(')) {
        SPOT_TRY(parse_call(parser, name, value));
    } else if (!parser->idle) {
        SPOT_TRY(parser->names.look_up(parser->evaluator, parser->names.scope, name, parser->place,
                                       value));
    }
    return SPOT_OK;
}

static SpotStatus parse_operand(Parser *parser, SpotQuantity *value) {
    static const char *const brackets[] = {"()", "{}", "''", "\"\""};
    static const Operator prefixes[] = {
        {"-", 0, '-', "(#-@)"}, {"+", 0, '+', "(#+@)"}, {"!", 0, '=', "(#==@)"}};
    *value = (SpotQuantity){0};
    for (size_t i = 0; i < SPOT_COUNT(brackets); i++) {
        if (accept(parser, brackets[i][0])) {
            SPOT_TRY(parse_choice(parser, value));
            return expect(parser, brackets[i][1]);
        }
    }
    for (size_t i = 0; i < SPOT_COUNT(prefixes); i++) {
        if (accept(parser, *prefixes[i].symbol)) {
            SPOT_TRY(parse_binary(parser, POWER, value));
            *value = combine(parser->evaluator, &prefixes[i], (SpotQuantity){0}, *value);
            return SPOT_OK;
        }
    }
    const char *start = parser->at;
    parser->at = spot_builtin_number(parser->evaluator, start, start == parser->text, parser->place,
                                     &value->number);
    return parser->at > start ? SPOT_OK : parse_name(parser, value);
}

static const Operator *peek_operator(Parser *parser) {
    parser->at += strspn(parser->at, " ");
    for (size_t i = 0; *parser->at && i < SPOT_COUNT(operators); i++) {
        if (spot_starts_with(parser->at, operators[i].symbol)) {
            return &operators[i];
        }
    }
    return NULL;
}

/* A minus right after an operator: ngspice applies it to the next number alone, before any power.
 * It then agrees with arithmetic only if that number comes at once and no power follows. */
static void check_sign(const Parser *parser, const Operator *op) {
    const char *at = parser->at + strspn(parser->at, " ");
    if (*at != '-' || parser->idle) {
        return;
    }
    double number = 0;
    at += 1 + strspn(at + 1, " ");
    const char *end = spot_expression_number(at, &number);
    const char *next = end + strspn(end, " ");
    if (end == at || *next == '^' || spot_starts_with(next, "**")) {
        spot_notes_add(parser->evaluator->notes, parser->place,
                       "the minus after %s is read as in arithmetic, which ngspice may not do; "
                       "put it in brackets with its operand",
                       op->symbol);
    }
}

static SpotStatus descend(Parser *parser) {
    if (++parser->evaluator->depth > SPOT_MAX_EXPRESSION_DEPTH) {
        return SPOT_REFUSE_PLACE(parser->evaluator->error, parser->place,
                                 "the expression is nested deeper than the limit; does a function "
                                 "call itself?");
    }
    return SPOT_OK;
}

static SpotStatus parse_binary(Parser *parser, int precedence, SpotQuantity *value) {
    SPOT_TRY(descend(parser));
    SPOT_TRY(parse_operand(parser, value));
    for (const Operator *op; (op = peek_operator(parser)) && op->precedence >= precedence;) {
        SpotQuantity right = {0};
        parser->at += strlen(op->symbol);
        check_sign(parser, op);
        SPOT_TRY(parse_binary(parser, op->precedence + 1, &right));
        *value = combine(parser->evaluator, op, *value, right);
        SPOT_TRY(spot_evaluator_charge(parser->evaluator, 0, parser->place));
    }
    parser->evaluator->depth--;
    return spot_evaluator_charge(parser->evaluator, 0, parser->place);
}

static SpotStatus parse_choice(Parser *parser, SpotQuantity *value) {
    SPOT_TRY(descend(parser));
    SPOT_TRY(parse_binary(parser, 0, value));
    if (accept(parser, '?')) {
        SPOT_TRY(parse_branches(parser, ':', value));
    }
    parser->evaluator->depth--;
    return SPOT_OK;
}

SpotStatus spot_expression_parse(SpotEvaluator *evaluator, SpotResolver names, const char *text,
                                 SpotCardPlace place, SpotQuantity *value) {
    Parser parser = {evaluator, names, text, text, place, false};
    SPOT_TRY(spot_evaluator_charge(evaluator, strlen(text) + 1, place));
    SPOT_TRY(parse_choice(&parser, value));
    return *parser.at ? refuse_syntax(&parser) : SPOT_OK;
}
