#include "march/simulate/fast.h"

#include "march/simulate/local.h"

/* The cycles of all the test's elements, in turn. The caller frees them. */
static SpotLocalCycle *local_cycles(const SpotSimulator *simulator, const SpotMarch *test) {
    SpotLocalCycle *cycles = spot_alloc(spot_march_length(test), sizeof *cycles);
    for (size_t i = 0, at = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        assert(element->background == SPOT_SOLID ||
               ((simulator->traits.backgrounds >> element->background) & 1U));
        for (size_t k = 0; k < element->cycle_count; k++) {
            cycles[at++] = spot_local_cycle(&element->cycles[k], simulator->memory.ports,
                                            simulator->traits.guards);
        }
    }
    return cycles;
}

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
    SPOT_AUTO_FREE SpotLocalCycle *cycles = local_cycles(simulator, test);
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

/* It loads a fault at a time, so that it needs little memory. */
SpotStatus spot_simulate(const SpotMarch *test, const SpotMemory *memory,
                         const SpotFaultSet *faults, SpotCoverage *coverages, SpotError *error) {
    SpotFaultSet one = {0};
    SpotSimulator *simulator = NULL;
    SPOT_TRY(spot_march_check(test, memory, error));
    SpotStatus status =
        spot_simulator_new(memory, &one, spot_march_traits(test), &simulator, error);
    for (size_t i = 0; status == SPOT_OK && i < faults->count; i++) {
        one = (SpotFaultSet){&faults->items[i], 1};
        status = spot_simulator_load(simulator, &one, error);
        if (status == SPOT_OK) {
            const SpotFaultProxy *worst[2];
            coverages[i] = spot_simulator_cover(simulator, 0, test, worst);
        }
    }
    spot_simulator_free(simulator);
    return status;
}
