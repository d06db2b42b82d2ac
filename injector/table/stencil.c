#include "injector/table/stencil.h"

#include <assert.h>

SpotStencil spot_stencil_new(const double *places, size_t count, double place) {
    assert(count >= 2);
    SpotStencil stencil = {.count = 2};
    while (stencil.left + 2 < count && places[stencil.left + 1] <= place) {
        stencil.left++;
    }
    stencil.first = stencil.left;
    stencil.share =
        (place - places[stencil.left]) / (places[stencil.left + 1] - places[stencil.left]);
    if (stencil.share >= 0 && stencil.share <= 1) {
        stencil.count = count < 4 ? count : 4;
        stencil.first -= stencil.left > 0;
        stencil.first =
            stencil.first + stencil.count > count ? count - stencil.count : stencil.first;
    }
    /* Lagrange: weight i is the product over the other samples j of (x - xj) / (xi - xj). */
    const double *near = places + stencil.first;
    for (size_t i = 0; i < stencil.count; i++) {
        stencil.weights[i] = 1;
        for (size_t j = 0; j < stencil.count; j++) {
            stencil.weights[i] *= j == i ? 1 : (place - near[j]) / (near[i] - near[j]);
        }
    }
    return stencil;
}

double spot_stencil_apply(const SpotStencil *stencil, const double *samples) {
    double sum = 0;
    for (size_t i = 0; i < stencil->count; i++) {
        sum += stencil->weights[i] * samples[stencil->first + i];
    }
    return sum;
}
