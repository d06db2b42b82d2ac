/* A random test: what it draws in each cycle, and what the memory holds when it begins. */
#ifndef SPOT_MARCH_RANDOM_STIMULUS_H
#define SPOT_MARCH_RANDOM_STIMULUS_H

#include "march/memory/walk.h"

/* A vector is one cycle. In it every port draws an address and an operation, and idles if it cannot
 * do that operation or if an earlier port's forbids it. A plain value, copied freely. */
typedef struct {
    /* Bit-oriented, or as spot_random_parallel gives it. */
    SpotMemory memory;
    SpotValue initial; /* of every cell; SPOT_NONE for a toss of a coin each */
    /* The rest are probabilities. */
    double read, write;   /* what they leave is idle */
    double data_bias;     /* that a write is of 1 */
    double address_bias;  /* that an address line is 1 */
    double same_address;  /* that all ports share one address in a cycle */
    double pause;         /* that a vector is a delay, long enough for retention faults */
    double unknown_fails; /* that a read of "?" is detected */
} SpotRandomTest;

/* The terms of Mazumder and Patel: half reads, half writes, no bias, random contents. */
SpotRandomTest spot_random_test_new(SpotMemory memory);

/* Refuses probabilities that contradict each other or the memory. Each must lie in 0..1 already. */
SPOT_CHECKED SpotStatus spot_random_test_check(const SpotRandomTest *test, SpotError *error);

/* The same cells in the testable design's test mode, which has one port: each row is two words, its
 * even and its odd bit lines. A write gives a word's cells one value, and a read compares them with
 * each other. Cells keep their physical places. */
SPOT_CHECKED SpotStatus spot_random_parallel(const SpotRandomTest *test, SpotRandomTest *parallel,
                                             SpotError *error);

/* The probability of drawing this row, or column, out of `lines`. Addresses are mirrored where need
 * be, so that line 0 is always the rarest. */
double spot_random_line_weight(const SpotRandomTest *test, uint32_t lines, uint32_t line);

/* The probability that two draws give the same line. */
double spot_random_line_collision(const SpotRandomTest *test, uint32_t lines);

double spot_random_word_weight(const SpotRandomTest *test, SpotPlace word);

/* Room for one cycle. */
typedef struct {
    SpotAccess of[SPOT_MARCH_PORTS];
} SpotPortAccesses;

/* The three things that a port can draw, in the order of spot_random_operation's `index`. */
enum { SPOT_RANDOM_OPERATIONS = 3 };

/* Sets the access to that operation on the word, and gives its probability. */
double spot_random_operation(const SpotRandomTest *test, size_t index, SpotPlace word,
                             SpotAccess *access);

/* Whether `port` can add its access to those of the ports before it. */
bool spot_random_port_can(const SpotMemory *memory, const SpotAccess *accesses, size_t port);

#endif
