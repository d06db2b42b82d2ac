#include "report/mismatch/statistics.h"

#include <math.h>
#include <stdlib.h>

/* Each side of a 95% interval, as a probability and in standard deviations. */
#define TAIL 0.025
#define TAIL_SIGMAS 1.959964

/* The number of samples below a true percentile is binomial. This is the least number whose
 * cumulative probability exceeds `probability`. */
static size_t binomial_quantile(size_t count, double share, double probability) {
    double n = (double)count;
    double log_term = n * log1p(-share);
    double sum = exp(log_term);
    size_t below = 0;
    for (; below < count && sum <= probability; below++) {
        log_term += log((n - (double)below) / ((double)below + 1) * share / (1 - share));
        sum += exp(log_term);
    }
    return below;
}

/* Ranks count from 1. The samples without a fault are `skipped` before the sorted ones, or follow.
 */
static double at_rank(const double *sorted, size_t count, size_t skipped, size_t rank) {
    return rank > skipped && rank - skipped <= count ? sorted[rank - skipped - 1] : NAN;
}

SpotEstimate spot_spread_percentile(const SpotCatalog *catalog, const SpotResponse *response,
                                    SpotOnsetKind kind, double share) {
    assert(share > 0 && share < 1);
    const SpotSpread *spread = &response->spread;
    SPOT_AUTO_FREE double *sorted = spot_alloc(spread->sample_count, sizeof *sorted);
    size_t count = 0;
    for (size_t i = 0; i < spread->sample_count; i++) {
        const SpotMismatchSample *sample = &spread->samples[i];
        if (sample->state == SPOT_CELLS_WORK && !isnan(sample->onset_ohms[kind])) {
            sorted[count++] = sample->onset_ohms[kind];
        }
    }
    qsort(sorted, count, sizeof *sorted, spot_number_compare);
    size_t working = spot_spread_count(spread, SPOT_CELLS_WORK);
    size_t skipped = spot_response_harmless_point(catalog, response) == 0 ? 0 : working - count;
    SpotEstimate estimate = {
        at_rank(sorted, count, skipped, (size_t)ceil(share * (double)working - 1e-9)),
        at_rank(sorted, count, skipped, binomial_quantile(working, share, TAIL)),
        at_rank(sorted, count, skipped, binomial_quantile(working, share, 1 - TAIL) + 1)};
    return estimate;
}

SpotEstimate spot_share_estimate(size_t count, size_t total) {
    if (total == 0) {
        return (SpotEstimate){NAN, NAN, NAN};
    }
    double n = (double)total;
    double share = (double)count / n;
    double pull = TAIL_SIGMAS * TAIL_SIGMAS / n;
    double centre = (share + pull / 2) / (1 + pull);
    double half = sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
    return (SpotEstimate){share, count == 0 ? 0 : centre - half,
                          count == total ? 1 : centre + half};
}

size_t spot_spread_faultless(const SpotSpread *spread, SpotOnsetKind kind) {
    size_t count = 0;
    for (size_t i = 0; i < spread->sample_count; i++) {
        count += spread->samples[i].state == SPOT_CELLS_WORK &&
                 isnan(spread->samples[i].onset_ohms[kind]);
    }
    return count;
}

double spot_spread_deviation(const SpotSpread *spread) {
    double worst = NAN;
    for (size_t i = 0; i < spread->check_count; i++) {
        double a = spread->checks[i].table_ohms;
        double b = spread->checks[i].ngspice_ohms;
        worst = fmax(worst, isnan(b) ? INFINITY : a == b ? 0 : fmax(a, b) / fmin(a, b) - 1);
    }
    return worst;
}
