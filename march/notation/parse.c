/* From text to a march test. Each function returns NULL, or what is wrong at parser->at. */
#include "base/units.h"
#include "fp_db/spelling.h"
#include "march/notation/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The control characters are the arrows of spelling.h. A word comes before its own prefixes. */
static const struct {
    const char *word;
    SpotOrder order;
} order_words[] = {
    {"delay", SPOT_ORDER_DELAY},
    {"del", SPOT_ORDER_DELAY},
    {"pause", SPOT_ORDER_DELAY},
    {"wait", SPOT_ORDER_DELAY},
    {"up/down", SPOT_ORDER_ANY},
    {"up-down", SPOT_ORDER_ANY},
    {"up_down", SPOT_ORDER_ANY},
    {"updown", SPOT_ORDER_ANY},
    {"either", SPOT_ORDER_ANY},
    {"both", SPOT_ORDER_ANY},
    {"any", SPOT_ORDER_ANY},
    {"\1\2", SPOT_ORDER_ANY},
    {"\3", SPOT_ORDER_ANY},
    {"^v", SPOT_ORDER_ANY},
    {"b", SPOT_ORDER_ANY},
    {"ascending", SPOT_ORDER_UP},
    {"asc", SPOT_ORDER_UP},
    {"up", SPOT_ORDER_UP},
    {"\1", SPOT_ORDER_UP},
    {"^", SPOT_ORDER_UP},
    {"u", SPOT_ORDER_UP},
    {"a", SPOT_ORDER_UP},
    {"descending", SPOT_ORDER_DOWN},
    {"desc", SPOT_ORDER_DOWN},
    {"down", SPOT_ORDER_DOWN},
    {"dn", SPOT_ORDER_DOWN},
    {"\2", SPOT_ORDER_DOWN},
    {"v", SPOT_ORDER_DOWN},
    {"d", SPOT_ORDER_DOWN},
};

static const char too_long[] = "a test can have at most 10000 operations an address";
static const char no_operations[] =
    "expected the element's operations, as in up(r0,w1); a delay is written Del";

typedef struct {
    const char *start, *at;
    SpotMarch *test;
    SpotBackground background;
    size_t length;
    /* The letter a is "ascending" beside b (both), and "any" beside u (up). */
    const char *first_a;
    size_t *lettered_a;
    size_t lettered_a_count;
    bool has_b, has_u;
} MarchParser;

static bool take(MarchParser *parser, const char *word) {
    bool found = spot_starts_with(parser->at, word);
    parser->at += found ? strlen(word) : 0;
    return found;
}

static void skip(MarchParser *parser, const char *symbols) {
    parser->at += strspn(parser->at, symbols);
}

static bool at_one_of(const MarchParser *parser, const char *symbols) {
    return *parser->at && strchr(symbols, *parser->at);
}

/* People number their elements: "M1:", "1.", "(1)", "Step 1:". 0 if there is no such label. */
static size_t label_length(const char *text) {
    static const char *const words[] = {"element", "step", "me", "m", "e", "s", "(", ""};
    const char *const *word = words;
    while (!spot_starts_with(text, *word)) {
        word++;
    }
    const char *number = text + strlen(*word) + (**word ? strspn(text + strlen(*word), "_{ ") : 0);
    size_t digits = strspn(number, "0123456789");
    const char *end = number + digits + strspn(number + digits, "} ");
    bool is_label = (digits > 0 || **word == 'm') && *end && strchr(":.)", *end);
    return is_label ? (size_t)(end + 1 - text) : 0;
}

/* "N", "^N", "_N" or "^{N}". */
static SpotTarget take_target(MarchParser *parser) {
    static const char letters[] = "nswe";
    const char *at = parser->at;
    at += *at == '^' || *at == '_';
    bool has_brace = *at == '{';
    at += has_brace;
    const char *letter = *at ? strchr(letters, *at) : NULL;
    if (!letter || (has_brace && at[1] != '}')) {
        return SPOT_AT_BASE;
    }
    parser->at = at + 1 + has_brace;
    return (SpotTarget)(SPOT_AT_NORTH + (letter - letters));
}

static SpotValue take_value(MarchParser *parser) {
    const char *at = parser->at + strspn(parser->at, " _");
    bool has_brace = *at == '{';
    at += has_brace;
    if ((*at != '0' && *at != '1') || (has_brace && at[1] != '}')) {
        return SPOT_NONE;
    }
    parser->at = at + 1 + has_brace;
    return *at == '1' ? SPOT_ONE : SPOT_ZERO;
}

/* What follows the r or w of w0x55, wFF, w0101, w0b01, w55h or w8'h55. */
static bool is_data_word(const char *at) {
    at += strspn(at, " _(");
    if (at[0] == '0' && (at[1] == 'x' || at[1] == 'b')) {
        return isxdigit((unsigned char)at[2]);
    }
    size_t digits = strspn(at, "0123456789abcdef");
    bool is_order = (at[0] == '0' || at[0] == '1') && digits > 1 && !isdigit((unsigned char)at[1]);
    return (digits > 1 && !is_order &&
            (at[digits] == 'h' || !isalpha((unsigned char)at[digits]))) ||
           (digits > 0 && at[digits] == '\'' && isalpha((unsigned char)at[digits + 1]));
}

static const char *take_operation(MarchParser *parser, SpotOp *op) {
    const char *start = parser->at;
    if (take(parser, "nop") || take(parser, "n") || take(parser, "-")) {
        return NULL;
    }
    if (take(parser, "read") || take(parser, "r")) {
        *op = (SpotOp){SPOT_OP_READ, (uint8_t)take_target(parser), SPOT_NONE};
    } else if (take(parser, "write") || take(parser, "w")) {
        op->kind = SPOT_OP_WRITE;
    }
    if (op->kind != SPOT_OP_IDLE && is_data_word(parser->at)) {
        parser->at = start;
        return "an operation takes 0 or 1, not a data word; give the word with --word-bits and "
               "--background: word1 and its complement are 0x55 and 0xAA, word2 0x33 and 0xCC, "
               "word3 0x0F and 0xF0";
    }
    op->value = (uint8_t)take_value(parser);
    if (op->kind == SPOT_OP_READ && op->value == SPOT_NONE) {
        take(parser, "d");
    }
    bool lacks_value = op->value == SPOT_NONE &&
                       (op->kind == SPOT_OP_WRITE || isalpha((unsigned char)*parser->at));
    if (op->kind == SPOT_OP_IDLE || lacks_value || isdigit((unsigned char)*parser->at)) {
        parser->at = start;
        return "expected an operation: r0, r1, w0, w1, a guard such as rN1, or n for an idle port";
    }
    return NULL;
}

static const char *take_cycle(MarchParser *parser, SpotMarchElement *element) {
    SpotMarchCycle cycle = {0};
    if (++parser->length > SPOT_MAX_MARCH_CYCLES) {
        return too_long;
    }
    for (size_t port = 0; port < SPOT_MARCH_PORTS; port++) {
        skip(parser, " ");
        const char *problem = take_operation(parser, &cycle.ports[port]);
        if (problem) {
            return problem;
        }
        skip(parser, " ");
        if (!take(parser, ":")) {
            SPOT_PUSH(element->cycles, element->cycle_count, cycle);
            return NULL;
        }
    }
    return "a test can use at most 16 ports";
}

/* Repeats the element's cycles from number `first` on, if "^10", "^{10}" or "*10" follows. */
static const char *take_repeat(MarchParser *parser, SpotMarchElement *element, size_t first) {
    if (!at_one_of(parser, "^*")) {
        return NULL;
    }
    const char *at = parser->at + 1;
    bool is_symbolic = *parser->at == '*' || (at[0] && strchr("nkh{", at[0]));
    at += strspn(at, " ");
    bool has_bracket = *at == '{' || *at == '(';
    if (!isdigit((unsigned char)at[has_bracket])) {
        return is_symbolic ? "give the number of repeats, as in r0^10" : NULL;
    }
    char *end = NULL;
    unsigned long times = strtoul(at + has_bracket, &end, 10);
    if (times == 0 || (has_bracket && *end != '}' && *end != ')')) {
        return "give the number of repeats, as in r0^10";
    }
    size_t count = element->cycle_count - first;
    if (times > SPOT_MAX_MARCH_CYCLES ||
        parser->length + (times - 1) * count > SPOT_MAX_MARCH_CYCLES) {
        return too_long;
    }
    for (size_t i = 0; i < (times - 1) * count; i++, parser->length++) {
        SpotMarchCycle cycle = element->cycles[first + i];
        SPOT_PUSH(element->cycles, element->cycle_count, cycle);
    }
    parser->at = end + has_bracket;
    return NULL;
}

/* From an opening bracket to its closing one. One more level of them groups what is repeated. */
static const char *take_bracket(MarchParser *parser, SpotMarchElement *element, bool is_group) {
    const char *problem = NULL;
    size_t start = element->cycle_count;
    for (skip(parser, " \n"); !problem && *parser->at != ')';) {
        if (*parser->at == '\0' || at_one_of(parser, ";}\1\2\3")) {
            return "expected ')' to close the element";
        }
        size_t first = element->cycle_count;
        problem = !is_group && take(parser, "(") ? take_bracket(parser, element, true)
                                                 : take_cycle(parser, element);
        problem = problem ? problem : take_repeat(parser, element, first);
        skip(parser, problem ? "" : " ,\n");
    }
    if (!problem && element->cycle_count == start) {
        return no_operations;
    }
    parser->at += !problem;
    return problem;
}

/* "100ms" or "(100 ms)", if that follows. */
static const char *take_duration(MarchParser *parser, double *seconds) {
    const char *at = parser->at + strspn(parser->at, " (=,_");
    size_t digits = strspn(at, "0123456789.");
    size_t number = digits + (at[digits] == 'e' ? 1 + strspn(at + digits + 1, "+-0123456789") : 0);
    const char *unit = at + number + strspn(at + number, " ");
    const char *end = unit + strspn(unit, "munpsec");
    bool is_bracketed = memchr(parser->at, '(', (size_t)(at - parser->at)) != NULL;
    if (digits == 0 || (!is_bracketed && end == unit && label_length(at) > 0)) {
        return NULL;
    }
    SPOT_AUTO_FREE char *text = spot_strndup(at, (size_t)(end - at));
    bool is_time = strchr(text, 's') && spot_number_parse(text, "s", seconds) && *seconds > 0;
    parser->at = at;
    if (!is_time || (is_bracketed && *end != ')')) {
        return "give a delay's length with its unit, as in Del 100ms";
    }
    parser->at = end + is_bracketed;
    return NULL;
}

static const char *take_cycles(MarchParser *parser, SpotMarchElement *element) {
    const char *problem = NULL;
    skip(parser, " \"");
    if (take(parser, "(")) {
        return take_bracket(parser, element, false);
    }
    /* A spreadsheet may save "up,r0,w1" as "up;r0;w1". */
    const char *separators = *parser->at == ';' ? " ;\"" : " ,\"";
    for (skip(parser, separators);
         !problem && at_one_of(parser, "rwn-") && !spot_starts_with(parser->at, "wait");) {
        problem = take_cycle(parser, element);
        problem = problem ? problem : take_repeat(parser, element, element->cycle_count - 1);
        skip(parser, problem ? "" : separators);
    }
    return problem || element->cycle_count > 0 ? problem : no_operations;
}

static const char *take_background(MarchParser *parser) {
    skip(parser, " ");
    for (size_t i = SPOT_BACKGROUND_COUNT; i-- > 0;) { /* word10 before word1 */
        if (take(parser, spot_background_names[i])) {
            parser->background = (SpotBackground)i;
            skip(parser, " ");
            return take(parser, "]") ? NULL : "expected ']'";
        }
    }
    return "expected a background: solid, checkerboard, row-stripes, column-stripes or word1 to "
           "word10";
}

static const char *take_element(MarchParser *parser) {
    const char *start = parser->at;
    size_t i = 0;
    while (i < SPOT_COUNT(order_words) && !take(parser, order_words[i].word)) {
        i++;
    }
    if (i == SPOT_COUNT(order_words)) {
        return "expected an address order (⇑, ⇓, ⇕, up, down, any) or Del";
    }
    const char *word = order_words[i].word;
    parser->has_b |= strcmp(word, "b") == 0;
    parser->has_u |= strcmp(word, "u") == 0;
    if (strcmp(word, "a") == 0) {
        parser->first_a = parser->first_a ? parser->first_a : start;
        SPOT_PUSH(parser->lettered_a, parser->lettered_a_count, parser->test->element_count);
    }
    SpotMarchElement element = {.order = order_words[i].order, .background = parser->background};
    const char *problem = element.order == SPOT_ORDER_DELAY
                              ? take_duration(parser, &element.delay_seconds)
                              : take_cycles(parser, &element);
    SPOT_PUSH(parser->test->elements, parser->test->element_count, element);
    return problem;
}

static const char *settle_letter_a(MarchParser *parser) {
    if (parser->first_a && parser->has_b == parser->has_u) {
        parser->at = parser->first_a;
        return "'a' is ambiguous: it can mean ascending or any order; write up or any";
    }
    for (size_t i = 0; parser->has_u && i < parser->lettered_a_count; i++) {
        parser->test->elements[parser->lettered_a[i]].order = SPOT_ORDER_ANY;
    }
    return NULL;
}

static bool begins_line(const MarchParser *parser) {
    const char *at = parser->at;
    while (at > parser->start && at[-1] == ' ') {
        at--;
    }
    return at == parser->start || at[-1] == '\n';
}

/* Up to a closing brace, or the end. */
static const char *take_elements(MarchParser *parser, const char *between) {
    const char *problem = NULL;
    for (skip(parser, between); !problem && *parser->at && *parser->at != '}';) {
        size_t label = label_length(parser->at);
        size_t bullet = strspn(parser->at, "-*0123456789");
        if (label == 0 && bullet > 0 && parser->at[bullet] == ' ' && begins_line(parser)) {
            label = bullet;
        }
        parser->at += label;
        if (label == 0) {
            problem = take(parser, "[") ? take_background(parser) : take_element(parser);
        }
        skip(parser, problem ? "" : between);
    }
    return problem;
}

static const char *take_test(MarchParser *parser) {
    static const char between[] = " \n,;\"'";
    skip(parser, between);
    bool has_brace = take(parser, "{");
    const char *problem = take_elements(parser, between);
    if (problem) {
        return problem;
    }
    if (has_brace && !take(parser, "}")) {
        return "expected '}' to close the test";
    }
    skip(parser, " \n,;\"'.");
    if (*parser->at) {
        return "expected the end of the test; name several tests as in: mine = {...}";
    }
    return parser->length == 0 ? "expected a march element, such as up(r0,w1)"
                               : settle_letter_a(parser);
}

static void locate(const char *name, size_t line, const char *text, size_t offset,
                   const char *problem, SpotError *error) {
    enum { QUOTED_BYTES = 24 };
    size_t column = 1;
    for (size_t i = 0; i < offset; i++) {
        line += text[i] == '\n';
        column = text[i] == '\n' ? 1 : column + (((unsigned char)text[i] & 0xC0U) != 0x80U);
    }
    size_t length = strcspn(text + offset, "\n");
    length = length < QUOTED_BYTES ? length : QUOTED_BYTES;
    while (((unsigned char)text[offset + length] & 0xC0U) == 0x80U) {
        length++;
    }
    if (length > 0) {
        spot_error_set(error, "column %zu, at '%.*s': %s", column, (int)length, text + offset,
                       problem);
    } else {
        spot_error_set(error, "column %zu, at the end: %s", column, problem);
    }
    if (name) {
        spot_error_set_at(error, name, line, "%s", error->message);
    }
}

SpotStatus spot_march_parse(const char *name, size_t first_line, const char *text, SpotMarch *test,
                            SpotError *error) {
    SPOT_AUTO(spot_spelling_free) SpotSpelling spelling = spot_spelling_fold(text);
    MarchParser parser = {.start = spelling.symbols, .at = spelling.symbols, .test = test};
    *test = (SpotMarch){0};
    const char *problem = take_test(&parser);
    if (problem) {
        size_t offset = spelling.offsets[parser.at - spelling.symbols];
        locate(name, first_line, text, offset, problem, error);
        spot_march_free(test);
    }
    free(parser.lettered_a);
    return problem ? SPOT_BAD_INPUT : SPOT_OK;
}

/* Such as "w0" or "(wo)", which show that a line that cannot be read was meant as an element. */
static bool mentions_operation(const char *symbols) {
    for (const char *at = symbols; (at = strpbrk(at, "rw")); at++) {
        const char *value = at + 1 + strspn(at + 1, "_{");
        bool begins_word = at == symbols || !isalnum((unsigned char)at[-1]);
        bool is_bracketed =
            at > symbols && strchr("(,", at[-1]) && at[1] && at[2] && strchr(",)", at[2]);
        if (begins_word &&
            (is_bracketed || ((*value == '0' || *value == '1') &&
                              !isdigit((unsigned char)value[1]) && value[1] != '.'))) {
            return true;
        }
    }
    return false;
}

bool spot_march_is_notation(const char *text) {
    SPOT_AUTO(spot_spelling_free) SpotSpelling spelling = spot_spelling_fold(text);
    SPOT_AUTO(spot_march_free) SpotMarch test = {0};
    MarchParser parser = {.start = spelling.symbols, .at = spelling.symbols, .test = &test};
    const char *problem = take_elements(&parser, " \n,;\"'{");
    bool is_notation =
        !problem || strpbrk(spelling.symbols, "{}\1\2\3") || mentions_operation(spelling.symbols);
    free(parser.lettered_a);
    return is_notation;
}
