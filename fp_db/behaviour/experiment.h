/* An experiment on the four-cell bench, and its outcome. */
#ifndef SPOT_FP_DB_EXPERIMENT_H
#define SPOT_FP_DB_EXPERIMENT_H

#include "base/text.h"
#include "fp_db/behaviour/cycle.h"

enum { SPOT_MAX_DEPTH = 2 };

/* What a port does to the lines in one cycle. An active port raises a row's word line and stops
 * precharging. It may drive one column; the bit lines of the others are left to the open cells,
 * whether or not anyone wants the data. All zero when idle.
 *
 * A port with a column line raises that of the column which it drives or `selects`. If it selects
 * without being active, it is at work on a row beyond the bench. */
typedef struct {
    uint8_t active;
    uint8_t row;
    uint8_t drives;
    uint8_t column;  /* 0 unless it drives or selects */
    uint8_t data;    /* 0 unless it drives */
    uint8_t selects; /* 0 if it drives */
} SpotAction;

static inline SpotAction spot_action_write(size_t cell, bool data) {
    return (SpotAction){.active = 1,
                        .row = (uint8_t)spot_cell_row(cell),
                        .drives = 1,
                        .column = (uint8_t)spot_cell_column(cell),
                        .data = data};
}

typedef struct {
    SpotAction port[SPOT_MAX_PORTS];
} SpotActions;

/* Where the node behind an open starts. NONE leaves it to settle, and MIDDLE is half the supply. */
typedef enum { SPOT_FLOAT_NONE, SPOT_FLOAT_LOW, SPOT_FLOAT_HIGH, SPOT_FLOAT_MIDDLE } SpotFloat;

/* Where that node may be, as a set of those starts. A node between two of them has both, and is
 * taken to act as one or the other. */
typedef uint8_t SpotLevels;
enum { SPOT_AT_LOW = 1, SPOT_AT_HIGH = 2, SPOT_AT_MIDDLE = 4, SPOT_ANY_LEVEL = 7 };

static inline SpotLevels spot_float_levels(uint8_t start) {
    return start == SPOT_FLOAT_NONE ? SPOT_ANY_LEVEL : (SpotLevels)(1U << (start - 1U));
}

/* With all that lies between them. The empty set, of which nothing is recorded, spans them all. */
static inline SpotLevels spot_levels_span(unsigned levels) {
    bool has_rails = (levels & SPOT_AT_LOW) && (levels & SPOT_AT_HIGH);
    return levels == 0 || has_rails ? SPOT_ANY_LEVEL : (SpotLevels)levels;
}

static inline bool spot_levels_are_rail(unsigned levels) {
    return levels == SPOT_AT_LOW || levels == SPOT_AT_HIGH;
}

/* What follows an experiment's cycles; history.h says what such experiments record. */
typedef enum {
    SPOT_SEQUEL_NONE,
    SPOT_SEQUEL_BURST, /* the last cycle is applied SPOT_BURST_CYCLES times in all */
    SPOT_SEQUEL_HOLD,  /* the long hold */
} SpotSequel;

enum { SPOT_BURST_CYCLES = 16 };

/* Only bytes, so that memcmp orders experiments, with those of one cycle next to each other. */
typedef struct {
    uint8_t sequel;   /* a SpotSequel */
    uint8_t cells;    /* a bit for each cell whose state matters */
    uint8_t observed; /* those of them that the outcome speaks of */
    uint8_t depth;    /* how many cycles: 1 or 2, or 0 for the retention hold */
    SpotActions cycles[SPOT_MAX_DEPTH];
    uint8_t floating; /* a SpotFloat: where the node behind an open starts */
    uint8_t states;   /* a bit for each cell that starts at 1 */
} SpotExperiment;

/* SpotValues; SPOT_NONE for what is not observed. Only bytes, so that memcmp compares outcomes. */
typedef struct {
    uint8_t unresolved; /* the simulation failed, and all values are SPOT_NONE */
    uint8_t final[SPOT_BENCH_CELLS];
    uint8_t reads[SPOT_MAX_PORTS][2]; /* of the last cycle, per port and column */
    /* The rest is 0 unless the footprint `remembers`. */
    uint8_t silent[2]; /* per column, a bit for each port whose "?" read has no signal at all */
    SpotLevels ends;   /* where the node behind an open ends; 0 if that is not recorded */
    /* Cycles of a burst, from 1, or rungs of a hold; 0 for never. */
    uint8_t onset;  /* the first at which something has changed */
    uint8_t finish; /* the first at which the change is complete */
} SpotOutcome;

enum { SPOT_RUNGS_PER_DECADE = 4 };

/* Rung 1 is a nanosecond, and rung 0 no time. */
double spot_rung_seconds(unsigned rung);

/* The last rung that is no later. */
uint8_t spot_rung_within(double seconds);

/* The cell that the last cycle writes, or SPOT_BENCH_CELLS. */
size_t spot_experiment_written_cell(const SpotExperiment *experiment);

int spot_experiment_compare(const void *left, const void *right);
bool spot_outcome_equal(const SpotOutcome *left, const SpotOutcome *right);

/* Whether the cells and the reads are the same, whatever else is recorded. */
bool spot_outcome_same_values(const SpotOutcome *left, const SpotOutcome *right);

/* Whether they differ at most in where a floating node ends, and in when a cell changes outside a
 * burst. */
bool spot_outcome_same_effect(const SpotExperiment *experiment, const SpotOutcome *left,
                              const SpotOutcome *right);

/* Nothing observed; with `unresolved`, the outcome of a failed simulation. */
SpotOutcome spot_outcome_blank(bool unresolved);

/* The states of good cells after a cycle. */
uint8_t spot_actions_apply(const SpotActions *actions, uint8_t states);

/* What the good cells do. Its SPOT_NONE entries define what is not observed: in particular a
 * read of a cell that is being written. */
SpotOutcome spot_experiment_expected(const SpotPorts *ports, const SpotExperiment *experiment);

/* "low", "high" or "halfway". */
const char *spot_float_name(SpotFloat level);

/* In words: "C1=0 C2=1; a opens the row of C1, b writes 1 to C2; floating node high". */
void spot_experiment_describe(const SpotExperiment *experiment, SpotText *text);

/* In words: "C1=1 C2=?; a read 0 from C1". */
void spot_outcome_describe(const SpotExperiment *experiment, const SpotOutcome *outcome,
                           SpotText *text);

#endif
