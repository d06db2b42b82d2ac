/* Tables about a generated test. */
#ifndef SPOT_REPORT_GENERATED_H
#define SPOT_REPORT_GENERATED_H

#include "march/catalog/verdict.h"
#include "march/generate/generate.h"
#include "march/notation/text.h"
#include "report/table.h"

/* A row for each length, with its test if `style` is not NULL. */
SpotTable spot_trade_off_table(const SpotTradeOff *trade_off, size_t fault_count, SpotFormat format,
                               const SpotMarchStyle *style);

/* A row for each fault that the test does not detect for certain. Without `wishes`, the test was
 * not searched for against these faults. */
SpotTable spot_undetected_table(const SpotGenerated *generated, const SpotFaultSet *faults,
                                const SpotWishes *wishes);

/* A row for each range that is not detected for certain. */
SpotTable spot_undetected_ranges_table(const SpotVerdicts *verdicts);

#endif
