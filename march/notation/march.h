/* March tests: elements of cycles, with one operation a port in each cycle. */
#ifndef SPOT_MARCH_NOTATION_MARCH_H
#define SPOT_MARCH_NOTATION_MARCH_H

#include "base/text.h"
#include "fp_db/value.h"

#include <stdint.h>

/* A test may drive more ports than a characterized cell has. Ports count from 0 in the code and
 * from 1 for people. */
enum { SPOT_MARCH_PORTS = 16, SPOT_MAX_MARCH_CYCLES = 10000 };

typedef enum { SPOT_OP_IDLE, SPOT_OP_READ, SPOT_OP_WRITE } SpotOpKind;

/* The marching address, or a march guard: its physical neighbour. North is the row before and west
 * the column before, so an ascending element has already passed both. */
typedef enum {
    SPOT_AT_BASE,
    SPOT_AT_NORTH,
    SPOT_AT_SOUTH,
    SPOT_AT_WEST,
    SPOT_AT_EAST,
    SPOT_TARGET_COUNT
} SpotTarget;

/* {0} is an idle port. Only a read can be a guard. */
typedef struct {
    uint8_t kind;   /* SpotOpKind */
    uint8_t target; /* SpotTarget */
    uint8_t value;  /* 0 is the background and 1 its complement; a read with SPOT_NONE ("r", "rE")
                     * expects whatever a good memory holds */
} SpotOp;

typedef struct {
    SpotOp ports[SPOT_MARCH_PORTS];
} SpotMarchCycle;

typedef enum { SPOT_ORDER_UP, SPOT_ORDER_DOWN, SPOT_ORDER_ANY, SPOT_ORDER_DELAY } SpotOrder;

/* The pattern that "0" stands for. The first four follow the physical array. SPOT_WORD_1 + k sets
 * the bits of a word whose number has bit k set: 0101..., 0011..., and so on. */
typedef enum {
    SPOT_SOLID,
    SPOT_CHECKERBOARD,
    SPOT_ROW_STRIPES,
    SPOT_COLUMN_STRIPES,
    SPOT_WORD_1,
    SPOT_BACKGROUND_COUNT = SPOT_WORD_1 + 10
} SpotBackground;

extern const char *const spot_background_names[SPOT_BACKGROUND_COUNT];

/* A delay has no cycles. */
typedef struct {
    SpotOrder order;
    SpotBackground background;
    SpotMarchCycle *cycles;
    size_t cycle_count;
    double delay_seconds; /* 0 unless a delay states its length */
} SpotMarchElement;

/* Start from {0}. A test owns its elements and their cycles. */
typedef struct {
    SpotMarchElement *elements;
    size_t element_count;
} SpotMarch;

/* What a test uses beyond plain operations on a solid background. */
typedef struct {
    unsigned guards;      /* 1 << SpotTarget for each guard */
    unsigned backgrounds; /* 1 << SpotBackground for each one but solid */
} SpotTraits;

/* Appends a copy of the element. */
void spot_march_append(SpotMarch *test, const SpotMarchElement *element);
SpotMarch spot_march_copy(const SpotMarch *test);
void spot_march_free(SpotMarch *test);

/* Cycles per address: the 10 of "10N". */
size_t spot_march_length(const SpotMarch *test);

size_t spot_march_delays(const SpotMarch *test);

/* "10N", or "12N+2Del". The caller frees it. */
char *spot_march_length_text(const SpotMarch *test);

/* One more than the highest port that is ever busy. */
size_t spot_march_ports(const SpotMarch *test);

SpotTraits spot_march_traits(const SpotMarch *test);

/* Appends a single-port test to `result`, with its writes and its reads moved to these ports. */
void spot_march_append_through(SpotMarch *result, const SpotMarch *test, size_t write_port,
                               size_t read_port);

/* Appends a test to `result`, on this background throughout. */
void spot_march_append_on(SpotMarch *result, const SpotMarch *test, SpotBackground background);

#endif
