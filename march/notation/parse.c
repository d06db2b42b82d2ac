/* From text to a march test. Each function returns NULL, or what is wrong at parser->at. */
#include "fp_db/spelling.h"
#include "march/notation/march.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The control characters are the arrows of spelling.h. A word comes before its own prefixes. */
static const struct {
    const char *word;
    SpotOrder order;
} order_words[] = {
    {"delay", SPOT_ORDER_DELAY},  {"del", SPOT_ORDER_DELAY},
    {"pause", SPOT_ORDER_DELAY},  {"up/down", SPOT_ORDER_ANY},
    {"up-down", SPOT_ORDER_ANY},  {"up_down", SPOT_ORDER_ANY},
    {"updown", SPOT_ORDER_ANY},   {"either", SPOT_ORDER_ANY},
    {"both", SPOT_ORDER_ANY},     {"any", SPOT_ORDER_ANY},
    {"\1\2", SPOT_ORDER_ANY},     {"\3", SPOT_ORDER_ANY},
    {"^v", SPOT_ORDER_ANY},       {"b", SPOT_ORDER_ANY},
    {"ascending", SPOT_ORDER_UP}, {"asc", SPOT_ORDER_UP},
    {"up", SPOT_ORDER_UP},        {"\1", SPOT_ORDER_UP},
    {"^", SPOT_ORDER_UP},         {"u", SPOT_ORDER_UP},
    {"a", SPOT_ORDER_UP},         {"descending", SPOT_ORDER_DOWN},
    {"desc", SPOT_ORDER_DOWN},    {"down", SPOT_ORDER_DOWN},
    {"dn", SPOT_ORDER_DOWN},      {"\2", SPOT_ORDER_DOWN},
    {"v", SPOT_ORDER_DOWN},       {"d", SPOT_ORDER_DOWN},
};

typedef struct {
    const char *at;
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
        return "a test can have at most 10000 operations an address";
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

static const char *take_cycles(MarchParser *parser, SpotMarchElement *element) {
    const char *problem = NULL;
    skip(parser, " \"");
    if (take(parser, "(")) {
        for (skip(parser, " \n"); !problem && *parser->at != ')';) {
            if (*parser->at == '\0' || at_one_of(parser, ";}\1\2\3")) {
                return "expected ')' to close the element";
            }
            problem = take_cycle(parser, element);
            skip(parser, problem ? "" : " ,\n");
        }
        parser->at += !problem && element->cycle_count > 0;
    } else {
        /* A spreadsheet may save "up,r0,w1" as "up;r0;w1". */
        const char *separators = *parser->at == ';' ? " ;\"" : " ,\"";
        for (skip(parser, separators); !problem && at_one_of(parser, "rwn-");) {
            problem = take_cycle(parser, element);
            skip(parser, problem ? "" : separators);
        }
    }
    return problem || element->cycle_count > 0
               ? problem
               : "expected the element's operations, as in up(r0,w1); a delay is written Del";
}

static const char *take_background(MarchParser *parser) {
    skip(parser, " ");
    for (size_t i = 0; i < SPOT_BACKGROUND_COUNT; i++) {
        if (take(parser, spot_background_names[i])) {
            parser->background = (SpotBackground)i;
            skip(parser, " ");
            return take(parser, "]") ? NULL : "expected ']'";
        }
    }
    return "expected a background: solid, checkerboard, row-stripes, column-stripes or word1 to "
           "word6";
}

/* Papers number their elements: "M1:". */
static bool take_label(MarchParser *parser) {
    if (*parser->at != 'm') {
        return false;
    }
    const char *end = parser->at + 1 + strspn(parser->at + 1, "_{}0123456789 ");
    if (*end == ':') {
        parser->at = end + 1;
    }
    return *end == ':';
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
    const char *problem = element.order == SPOT_ORDER_DELAY ? NULL : take_cycles(parser, &element);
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

static const char *take_test(MarchParser *parser) {
    static const char between[] = " \n,;\"'";
    const char *problem = NULL;
    skip(parser, between);
    bool has_brace = take(parser, "{");
    for (skip(parser, between); !problem && *parser->at && *parser->at != '}';) {
        if (take(parser, "[")) {
            problem = take_background(parser);
        } else if (!take_label(parser)) {
            problem = take_element(parser);
        }
        skip(parser, problem ? "" : between);
    }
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
    SpotSpelling spelling = spot_spelling_fold(text);
    MarchParser parser = {.at = spelling.symbols, .test = test};
    *test = (SpotMarch){0};
    const char *problem = take_test(&parser);
    if (problem) {
        size_t offset = spelling.offsets[parser.at - spelling.symbols];
        locate(name, first_line, text, offset, problem, error);
        spot_march_free(test);
    }
    free(parser.lettered_a);
    spot_spelling_free(&spelling);
    return problem ? SPOT_BAD_INPUT : SPOT_OK;
}
