/* Assist levels: how far a memory moves its lines and its array's supply from the usual rails.
 * They are offsets, so that they follow the supply from corner to corner. */
#ifndef SPOT_FP_DB_ASSIST_H
#define SPOT_FP_DB_ASSIST_H

#include "base/status.h"

#include <stdbool.h>

typedef enum {
    SPOT_ASSIST_WORD_LINE,    /* added to the swing of a selected word line */
    SPOT_ASSIST_BIT_LINE,     /* the level to which a write driver pulls its line down */
    SPOT_ASSIST_ARRAY_SUPPLY, /* added to the supply of the cells and their wells */
    SPOT_ASSIST_LEVELS,
} SpotAssistLevel;

/* {0} is no assist. */
typedef struct {
    double offset_volts[SPOT_ASSIST_LEVELS];
} SpotAssist;

/* The set-up file's keys. */
extern const char *const spot_assist_keys[SPOT_ASSIST_LEVELS];

bool spot_assist_equal(const SpotAssist *one, const SpotAssist *other);

/* Refuses an offset of more than half the supply, which is more likely meant as a level. */
SPOT_CHECKED SpotStatus spot_assist_check(const SpotAssist *assist, double vdd_volts,
                                          SpotError *error);

/* The levels in words, or NULL if there is no assist. The caller frees it. */
char *spot_assist_text(const SpotAssist *assist, double vdd_volts);

#endif
