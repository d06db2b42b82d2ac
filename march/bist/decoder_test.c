/* Decoder_1 and Decoder_2 (Figures 16 and 17). For rows they march along columns l = 0 and m = 1,
 * and for columns along those rows. */
#include "march/bist/stages.h"

enum { L, M };

typedef struct {
    uint8_t line; /* L or M */
    bool descends;
    uint8_t value;
} DecoderUse;

/* The steps up to and including one with `ends_loop` are repeated for each address. */
typedef struct {
    SpotBistOp op;
    DecoderUse ports[SPOT_BIST_PORTS];
    bool ends_loop;
} DecoderStep;

static const DecoderStep decoder_1[] = {
    {SPOT_BIST_WRITE, {{L, false, 0}, {M, false, 0}}, true},
    {SPOT_BIST_READ, {{L, false, 0}, {M, true, 0}}, false},
    {SPOT_BIST_WRITE, {{L, false, 1}, {M, true, 1}}, true},
    {SPOT_BIST_READ, {{L, true, 1}, {M, false, 1}}, false},
    {SPOT_BIST_WRITE, {{L, true, 0}, {M, false, 0}}, true},
};

static const DecoderStep decoder_2[] = {
    {SPOT_BIST_WRITE, {{L, false, 0}, {M, false, 0}}, true},
    {SPOT_BIST_READ, {{L, false, 0}, {L, false, 0}}, false},
    {SPOT_BIST_WRITE, {{L, false, 1}, {M, false, 1}}, false},
    {SPOT_BIST_READ, {{L, false, 1}, {L, false, 1}}, false},
    {SPOT_BIST_WRITE, {{M, false, 0}, {L, false, 0}}, false},
    {SPOT_BIST_READ, {{L, false, 0}, {L, false, 0}}, true},
};

typedef struct {
    unsigned part;
    SpotBistStage stage;
    bool is_columns;
    const DecoderStep *steps;
    size_t step_count;
} DecoderTest;

static const DecoderTest tests[] = {
    {SPOT_PART_DECODER_1, SPOT_STAGE_ROW_DECODER_1, false, decoder_1, SPOT_COUNT(decoder_1)},
    {SPOT_PART_DECODER_2, SPOT_STAGE_ROW_DECODER_2, false, decoder_2, SPOT_COUNT(decoder_2)},
    {SPOT_PART_DECODER_1, SPOT_STAGE_COLUMN_DECODER_1, true, decoder_1, SPOT_COUNT(decoder_1)},
    {SPOT_PART_DECODER_2, SPOT_STAGE_COLUMN_DECODER_2, true, decoder_2, SPOT_COUNT(decoder_2)},
};

static SpotBistUse use_at(const DecoderTest *test, DecoderUse use, uint32_t i, uint32_t addresses) {
    uint32_t address = use.descends ? addresses - 1 - i : i;
    return test->is_columns ? spot_bist_use(use.line, address, use.value)
                            : spot_bist_use(address, use.line, use.value);
}

static void add_loop(SpotBist *bist, const DecoderTest *test, size_t first, size_t last) {
    uint32_t addresses = test->is_columns ? bist->memory.columns : bist->memory.rows;
    for (uint32_t i = 0; i < addresses; i++) {
        for (const DecoderStep *step = &test->steps[first]; step <= &test->steps[last]; step++) {
            spot_bist_add(bist, test->stage, step->op, use_at(test, step->ports[0], i, addresses),
                          use_at(test, step->ports[1], i, addresses));
        }
    }
}

void spot_bist_add_decoder_tests(SpotBist *bist, unsigned parts) {
    for (const DecoderTest *test = tests; test < tests + SPOT_COUNT(tests); test++) {
        for (size_t first = 0, last = 0; (parts & test->part) && last < test->step_count; last++) {
            if (test->steps[last].ends_loop) {
                add_loop(bist, test, first, last);
                first = last + 1;
            }
        }
    }
}
