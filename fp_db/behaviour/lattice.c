#include "fp_db/behaviour/lattice.h"

#include <assert.h>
#include <math.h>

static int exponent_of(double ohms) {
    return (int)lround(log10(ohms) * SPOT_POINTS_PER_DECADE);
}

SpotLattice spot_lattice_of(const SpotFigures *figures) {
    int offset = exponent_of(figures->value[SPOT_MIN_OHMS]) - 1;
    SpotLattice lattice = {offset, exponent_of(figures->value[SPOT_MAX_OHMS]) - offset + 1};
    assert(lattice.last >= 2 && lattice.last < SPOT_MAX_POINTS);
    return lattice;
}

double spot_lattice_ohms(SpotLattice lattice, int point) {
    if (point <= 0) {
        return 0;
    }
    if (point >= lattice.last) {
        return INFINITY;
    }
    return pow(10, (double)(lattice.offset + point) / SPOT_POINTS_PER_DECADE);
}

int spot_lattice_point(SpotLattice lattice, double ohms) {
    if (ohms <= 0) {
        return 0;
    }
    if (isinf(ohms)) {
        return lattice.last;
    }
    int point = exponent_of(ohms) - lattice.offset;
    if (point < 1) {
        return 1;
    }
    return point < lattice.last ? point : lattice.last - 1;
}
