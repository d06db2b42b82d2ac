/* The plain sweep, which is the reference for the adaptive one. */
#include "injector/sweep/search.h"

/* The grid's points are those whose exponent is a multiple of the step, so that it has 1 kΩ. */
static int next_point(SpotOhmScale scale, int step, int point) {
    do {
        point++;
    } while (point < scale.last && (scale.offset + point) % step != 0);
    return point;
}

SpotStatus spot_search_grid(const SpotSearch *search, int step, SpotResult *result,
                            SpotError *error) {
    int last = search->scale.last;
    for (int point = 0; point <= last;) {
        SpotSample sample = {.point = point};
        SPOT_TRY(search->probe(search->context, &sample, 1, error));
        result->transients++;
        int next = next_point(search->scale, step, point);
        spot_result_extend(result, point == last ? last : point + (next - point - 1) / 2,
                           &sample.outcome);
        point = next;
    }
    return SPOT_OK;
}
