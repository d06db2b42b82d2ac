/* What a generated test may use, and random cycles that keep to it. */
#ifndef SPOT_MARCH_GENERATE_RULES_H
#define SPOT_MARCH_GENERATE_RULES_H

#include "base/random.h"
#include "march/memory/walk.h"

enum { SPOT_ALL_GUARDS = (1U << SPOT_TARGET_COUNT) - 2 };

/* Tests of several ports need no longer elements, but for dynamic faults, and long ones are slow to
 * search through. */
enum { SPOT_LONGEST_ELEMENT = 5 };

typedef struct {
    SpotMemory memory;
    size_t at_once;    /* the most ports that are busy in one cycle */
    SpotTraits traits; /* the guards, and the backgrounds besides solid */
    bool avoids_solid; /* only those backgrounds */
    bool delays;
    double delay_cycles; /* a delay takes as long as this many cycles of a candidate */
    size_t longest; /* edits do not let an element grow beyond this many cycles; 0 for no limit */
    /* The most reads in a row that some defect needs, if only a long element gives them; or 0. */
    size_t burst;
    /* A further limit on cycles, or NULL. It must allow any single operation on the base word. */
    bool (*allows)(const void *context, const SpotMarchCycle *cycle);
    const void *context;
} SpotRules;

/* 1 << port for each port that is not idle. */
uint32_t spot_rules_busy(const SpotRules *rules, const SpotMarchCycle *cycle);

/* False for an idle cycle too. Reads' values are not looked at. */
bool spot_rules_allow(const SpotRules *rules, const SpotMarchCycle *cycle);

/* The number of one of the mask's set bits, of which there must be one. */
unsigned spot_random_bit(SpotRandom *random, uint32_t mask);

/* A read of the base word or a guard, which expects whatever a good memory holds. */
SpotOp spot_rules_random_read(const SpotRules *rules, SpotRandom *random);

/* An allowed cycle on these ports (1 << port each). If none of them writes, or none reads, a port
 * that does joins them. */
SpotMarchCycle spot_rules_random_cycle(const SpotRules *rules, uint32_t ports, SpotRandom *random);

SpotBackground spot_rules_random_background(const SpotRules *rules, SpotRandom *random);

#endif
