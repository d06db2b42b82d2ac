#include "march/random/trials.h"

#include "base/random.h"
#include "base/units.h"
#include "march/random/rig.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CELLS = 1 << 24, GAP_LENGTHS = 100 };
static const double max_accesses = 1e10;

SpotStatus spot_trials_check(const SpotRandomTest *test, SpotTrialPlan plan, SpotError *error) {
    const SpotMemory *memory = &test->memory;
    double cells = (double)spot_memory_words(memory) * memory->word_bits;
    if (memory->word_bits > SPOT_MAX_WORD_BITS) {
        return SPOT_REFUSE(error, "trials of the parallel design need at most %d columns",
                           2 * SPOT_MAX_WORD_BITS);
    }
    if (cells > MAX_CELLS) {
        return SPOT_REFUSE(error, "trials need a memory of at most %d cells", MAX_CELLS);
    }
    double each = cells + plan.max_cycles * (double)memory->ports * memory->word_bits;
    if (each * (double)plan.count > max_accesses) {
        return SPOT_REFUSE(error,
                           "%zu trials of up to %.3g cycles are too much to simulate (the limit is "
                           "%g cell accesses); use fewer rows, columns or trials",
                           plan.count, plan.max_cycles, max_accesses);
    }
    return SPOT_OK;
}

static bool happens(SpotRandom *random, double probability) {
    return probability > 0 && spot_random_unit(random) < probability;
}

/* Mirrored as spot_random_line_weight says. */
static uint32_t draw_line(const SpotRandomTest *test, uint32_t lines, SpotRandom *random) {
    if (test->address_bias == 0.5) {
        return (uint32_t)spot_random_below(random, lines);
    }
    uint32_t line = 0;
    for (uint32_t bit = 1; bit < lines; bit <<= 1) {
        line |= happens(random, fmax(test->address_bias, 1 - test->address_bias)) ? bit : 0;
    }
    return line;
}

static void draw_vector(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                        SpotRandom *random, SpotAccess *accesses) {
    const SpotMemory *memory = &test->memory;
    bool is_shared = happens(random, test->same_address);
    SpotPlace word = {0};
    for (size_t port = 0; port < memory->ports; port++) {
        if (port == 0 || !is_shared) {
            word.row = draw_line(test, memory->rows, random);
            word.column = draw_line(test, memory->columns, random);
        }
        double draw = spot_random_unit(random);
        SpotAccess *access = &accesses[port];
        *access = (SpotAccess){.kind = draw < test->read ? SPOT_OP_READ : SPOT_OP_WRITE,
                               .word = word,
                               .data = happens(random, test->data_bias) ? UINT64_MAX : 0};
        if (draw >= test->read + test->write || !spot_random_port_can(memory, accesses, port) ||
            (proxy->allows && !proxy->allows(proxy->hooks.context, accesses, port + 1))) {
            *access = (SpotAccess){0};
        }
    }
}

static void power_up(const SpotRandomTest *test, SpotRandomRig *rig, SpotRandom *random) {
    const SpotMemory *memory = &test->memory;
    spot_rig_fill(rig, test->initial == SPOT_ONE ? SPOT_ONE : SPOT_ZERO);
    for (uint32_t row = 0; test->initial == SPOT_NONE && row < memory->rows; row++) {
        for (uint32_t column = 0; column < memory->columns * memory->word_bits; column++) {
            spot_rig_power_up(rig, (SpotPlace){row, column},
                              (SpotValue)(spot_random_next(random) & 1U));
        }
    }
    spot_array_rest(&rig->array, false);
}

static double run_one(const SpotRandomTest *test, const SpotRandomProxy *proxy, SpotTrialPlan plan,
                      SpotRandomRig *rig, SpotRandom *random) {
    power_up(test, rig, random);
    if (plan.without_latches) {
        memset(rig->expected, SPOT_ZERO, (size_t)spot_memory_words(&test->memory));
    }
    SpotPortAccesses bus;
    for (uint64_t cycle = 1; (double)cycle <= plan.max_cycles; cycle++) {
        if (happens(random, test->pause)) {
            spot_array_rest(&rig->array, true);
            continue;
        }
        draw_vector(test, proxy, random, bus.of);
        if (happens(random, spot_rig_step(rig, bus.of, UINT32_MAX))) {
            return (double)cycle;
        }
    }
    return INFINITY;
}

double *spot_trials_run(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                        SpotTrialPlan plan) {
    SpotRandom random = {plan.seed};
    SPOT_AUTO(spot_rig_free)
    SpotRandomRig rig = spot_rig_new(&test->memory, proxy->hooks, test->unknown_fails);
    double *failures = spot_alloc(plan.count, sizeof *failures);
    for (size_t i = 0; i < plan.count; i++) {
        failures[i] = run_one(test, proxy, plan, &rig, &random);
    }
    qsort(failures, plan.count, sizeof *failures, spot_number_compare);
    return failures;
}

double spot_trials_quality(const double *failures, size_t count, double cycles) {
    size_t failed = 0;
    while (failed < count && isfinite(failures[failed]) && failures[failed] <= cycles) {
        failed++;
    }
    return (double)failed / (double)count;
}

double spot_trials_cycles(const double *failures, size_t count, double quality) {
    size_t needed = (size_t)ceil(quality * (double)count - 1e-9);
    return failures[needed > 0 ? needed - 1 : 0];
}

double spot_trials_gap(const double *failures, SpotTrialPlan plan, SpotChain *chain) {
    double gap = 0;
    for (size_t i = 0; i <= GAP_LENGTHS; i++) {
        double cycles = i < GAP_LENGTHS ? failures[i * plan.count / GAP_LENGTHS] : INFINITY;
        cycles = fmin(cycles, plan.max_cycles);
        gap = fmax(gap, fabs(spot_trials_quality(failures, plan.count, cycles) -
                             spot_chain_quality(chain, cycles)));
    }
    return gap;
}

double spot_trials_tolerance(size_t count) {
    return sqrt(log(2 / 1e-4) / (2 * (double)count));
}
