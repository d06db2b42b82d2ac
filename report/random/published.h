/* The test lengths of Mazumder and Patel, "An Efficient Design of Embedded Memories and their
 * Testability Analysis using Markov Chains", beside computed ones. */
#ifndef SPOT_REPORT_RANDOM_PUBLISHED_H
#define SPOT_REPORT_RANDOM_PUBLISHED_H

#include "report/table.h"

/* A row for each of the paper's lengths. Release the table whatever the status. */
SPOT_CHECKED SpotStatus spot_random_published(SpotTable *table, SpotError *error);

#endif
