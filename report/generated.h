/* Tables about a generated test. */
#ifndef SPOT_REPORT_GENERATED_H
#define SPOT_REPORT_GENERATED_H

#include "march/generate/budget.h"
#include "march/generate/standard.h"
#include "march/notation/text.h"
#include "report/table.h"

/* A row for each length, with its test if `style` is not NULL, and with its delays and time if
 * `timed` is not. */
SpotTable spot_trade_off_table(const SpotTradeOff *trade_off, size_t fault_count, SpotFormat format,
                               const SpotMarchStyle *style, const SpotMemory *memory,
                               const SpotWishes *timed);

/* `fault_count` is that of the further faults, which have no column if there are none. */
SpotTable spot_budget_table(const SpotBudget *budget, size_t fault_count, SpotFormat format,
                            SpotMarchStyle style);

/* A row for each set, with whether the test covers it. */
SpotTable spot_standard_sets_table(const SpotSetCoverages *sets);

/* A row for each fault that the test does not detect for certain. Without `wishes`, the test was
 * not searched for against these faults. */
SpotTable spot_undetected_table(const SpotGenerated *generated, const SpotFaultSet *faults,
                                const SpotWishes *wishes);

/* A row for each range that is not detected for certain. */
SpotTable spot_undetected_ranges_table(const SpotVerdicts *verdicts);

#endif
