#include "march/simulate/fast.h"

#include "march/simulate/local.h"
#include "march/simulate/words.h"

/* Whether every run on a local proxy has a read at this level. */
static bool reaches(const SpotMarchFault *fault, const SpotFaultProxy *proxy, const SpotMarch *test,
                    const SpotLocalCycle *cycles, SpotVerdict level) {
    SpotLocalElement local = {test->elements, cycles, SPOT_POWER_UP, proxy->memory->exclusive};
    uint32_t contents = spot_local_power_up(fault, proxy);
    for (; contents && local.element < test->elements + test->element_count; local.element++) {
        contents = spot_local_step(fault, proxy, &local, level, contents);
        local.before = spot_contents_after(local.before, local.element);
        local.cycles += local.element->cycle_count;
    }
    return contents == 0;
}

static SpotVerdict run_proxy(const SpotMarchFault *fault, const SpotFaultProxy *proxy,
                             const SpotMarch *test, const SpotLocalCycle *cycles) {
    if (!proxy->layout) {
        return spot_plain_simulate_at(test, proxy->memory,
                                      &(SpotInjection){fault, proxy->placement});
    }
    if (reaches(fault, proxy, test, cycles, SPOT_DETECTED)) {
        return SPOT_DETECTED;
    }
    return reaches(fault, proxy, test, cycles, SPOT_POSSIBLE) ? SPOT_POSSIBLE : SPOT_ESCAPED;
}

SpotCoverage spot_simulator_cover(const SpotSimulator *simulator, size_t fault,
                                  const SpotMarch *test, const SpotFaultProxy *worst[2]) {
    assert(fault < simulator->faults->count);
    assert(!(spot_march_traits(test).backgrounds & ~simulator->traits.backgrounds));
    SPOT_AUTO_FREE SpotLocalCycle *cycles =
        spot_local_cycles(test, simulator->memory.ports, simulator->traits.guards);
    SpotCoverage coverage = {{SPOT_DETECTED, SPOT_DETECTED}};
    worst[SPOT_BELOW] = worst[SPOT_ABOVE] = NULL;
    for (size_t i = 0; i < simulator->proxy_count; i++) {
        const SpotFaultProxy *proxy = &simulator->proxies[i];
        if (proxy->fault != fault || coverage.sides[proxy->side] == SPOT_ESCAPED) {
            continue;
        }
        SpotVerdict verdict = run_proxy(&simulator->faults->items[fault], proxy, test, cycles);
        if (!worst[proxy->side] || verdict < coverage.sides[proxy->side]) {
            worst[proxy->side] = proxy;
            coverage.sides[proxy->side] = verdict;
        }
        if (proxy->cell_count < 2) {
            coverage.sides[SPOT_ABOVE] = coverage.sides[SPOT_BELOW];
        }
    }
    return worst[SPOT_BELOW] || worst[SPOT_ABOVE] ? coverage
                                                  : (SpotCoverage){{SPOT_ESCAPED, SPOT_ESCAPED}};
}

/* A test, and the simulators that its faults have needed so far. They load a fault at a time, so
 * that they need little memory. */
typedef struct {
    const SpotMarch *test;
    const SpotMemory *memory;
    SpotMarch head;
    SpotMemory narrow; /* the head's */
    SpotSimulator *whole, *of_head, *by_digits;
} Simulation;

static SpotStatus cover_on(SpotSimulator **simulator, const SpotMarch *test,
                           const SpotMemory *memory, const SpotFaultSet *one,
                           SpotCoverage *coverage, SpotError *error) {
    SPOT_TRY(*simulator
                 ? spot_simulator_load(*simulator, one, error)
                 : spot_simulator_new(memory, one, spot_march_traits(test), simulator, error));
    assert(*simulator);
    const SpotFaultProxy *worst[2];
    *coverage = spot_simulator_cover(*simulator, 0, test, worst);
    return SPOT_OK;
}

static SpotStatus cover(Simulation *run, const SpotFaultSet *one, SpotCoverage *coverage,
                        SpotError *error) {
    uint32_t bits = run->memory->word_bits;
    bool is_all_head = run->head.element_count == run->test->element_count;
    if (bits > SPOT_NARROW_WORD_BITS && !is_all_head && spot_fault_is_local(one->items)) {
        if (!run->by_digits) {
            SPOT_TRY(spot_words_simulator_new(run->memory, run->test, &run->by_digits, error));
        }
        SPOT_TRY(spot_simulator_load(run->by_digits, one, error));
        return spot_words_cover(run->by_digits, run->test, bits, coverage, error);
    }
    if (bits > SPOT_NARROW_WORD_BITS) {
        SPOT_TRY(cover_on(&run->of_head, &run->head, &run->narrow, one, coverage, error));
        if (is_all_head || bits > SPOT_MAX_WORD_BITS ||
            spot_coverage_worst(*coverage) == SPOT_DETECTED) {
            return SPOT_OK;
        }
    }
    return cover_on(&run->whole, run->test, run->memory, one, coverage, error);
}

SpotStatus spot_simulate(const SpotMarch *test, const SpotMemory *memory,
                         const SpotFaultSet *faults, SpotCoverage *coverages,
                         const SpotWatcher *watcher, SpotError *error) {
    SPOT_TRY(spot_march_check(test, memory, error));
    Simulation run = {.test = test, .memory = memory, .narrow = *memory};
    run.head = spot_march_head(test, SPOT_BENCH_CELLS, &run.narrow);
    SpotStatus status = SPOT_OK;
    for (size_t i = 0; status == SPOT_OK && i < faults->count; i++) {
        spot_watcher_progress(watcher, "Simulating", (double)i / (double)faults->count);
        status = cover(&run, &(SpotFaultSet){&faults->items[i], 1}, &coverages[i], error);
    }
    spot_watcher_progress(watcher, "Simulating", 1);
    spot_simulator_free(run.whole);
    spot_simulator_free(run.of_head);
    spot_simulator_free(run.by_digits);
    return status;
}
