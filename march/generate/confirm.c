/* The last steps before a test is handed over. */
#include "march/generate/stage.h"
#include "march/simulate/fast.h"

#include <stdlib.h>

/* The plain simulator's budget for all faults at an effort of 1, in accesses to a bit. */
static const double plain_accesses = 1.5e9;

static bool is_worse(SpotCoverage coverage, SpotCoverage than) {
    return coverage.sides[SPOT_BELOW] < than.sides[SPOT_BELOW] ||
           coverage.sides[SPOT_ABOVE] < than.sides[SPOT_ABOVE];
}

static SpotStatus free_directions(const SpotFaultSet *faults, SpotGenerated *result,
                                  SpotError *error) {
    SPOT_AUTO_FREE SpotCoverage *freed = spot_alloc(faults->count, sizeof *freed);
    for (size_t i = 0; i < result->test.element_count; i++) {
        SpotMarchElement *element = &result->test.elements[i];
        SpotOrder order = element->order;
        if (order == SPOT_ORDER_DELAY || spot_march_traits(&(SpotMarch){element, 1}).guards) {
            continue;
        }
        element->order = SPOT_ORDER_ANY;
        SPOT_TRY(spot_simulate(&result->test, &result->memory, faults, freed, error));
        for (size_t j = 0; j < faults->count; j++) {
            element->order = is_worse(freed[j], result->coverages[j]) ? order : element->order;
        }
    }
    return SPOT_OK;
}

static double cells_of(const SpotMemory *memory) {
    return (double)spot_memory_words(memory) * memory->word_bits;
}

/* The accesses that one placement takes. */
static double cost_of(const SpotMarch *test, const SpotMemory *memory,
                      const SpotMarchFault *fault) {
    return cells_of(memory) * (double)(spot_march_length(test) * (2 + memory->ports)) *
           spot_fault_initial_count(fault);
}

/* For a simulator that holds one fault. If the budget allows, this takes every placement in a small
 * array; else one for each proxy, or for some. */
static SpotCoverage run_plain(const SpotSimulator *simulator, const SpotMarch *test, double budget,
                              SpotConfirmation *confirmation) {
    const SpotMarchFault *fault = simulator->faults->items;
    const SpotMemory *of_proxies = simulator->proxies[0].memory;
    SpotMemory memory = spot_memory_reduce(&simulator->memory, 3, simulator->traits.backgrounds);
    memory = cells_of(of_proxies) > cells_of(&memory) ? *of_proxies : memory;
    size_t count = 0;
    free(spot_fault_port_choices(fault, &memory, &count));
    double cost = cost_of(test, &memory, fault) * (double)count;
    for (size_t i = 0; i < spot_fault_shape(fault).cells; i++) {
        cost *= cells_of(&memory);
    }
    if (cost <= budget) {
        free(spot_fault_placements(fault, &memory, &count));
        confirmation->placements += count;
        return spot_plain_simulate(test, &memory, fault);
    }
    size_t affordable = 8 + (size_t)(budget / cost_of(test, of_proxies, fault));
    bool is_sample = simulator->proxy_count > affordable;
    SpotCoverage coverage = {{SPOT_DETECTED, SPOT_DETECTED}};
    SpotRandom random = {confirmation->placements};
    for (size_t i = 0; i < simulator->proxy_count && i < affordable; i++) {
        const SpotFaultProxy *proxy =
            &simulator->proxies[is_sample ? spot_random_below(&random, simulator->proxy_count) : i];
        SpotVerdict found =
            spot_plain_simulate_at(test, proxy->memory, &(SpotInjection){fault, proxy->placement});
        coverage.sides[proxy->side] = spot_verdict_worst(coverage.sides[proxy->side], found);
        confirmation->placements++;
    }
    confirmation->is_sample |= is_sample;
    return coverage;
}

static SpotStatus confirm_each(const SpotFaultSet *faults, double budget, SpotGenerated *result,
                               SpotError *error) {
    SpotFaultSet one = {0};
    SpotSimulator *simulator = NULL;
    SpotStatus status = spot_simulator_new(&result->memory, &one, spot_march_traits(&result->test),
                                           &simulator, error);
    for (size_t i = 0; status == SPOT_OK && i < faults->count; i++) {
        one = (SpotFaultSet){&faults->items[i], 1};
        status = spot_simulator_load(simulator, &one, error);
        if (status == SPOT_OK && simulator->proxy_count > 0 &&
            is_worse(run_plain(simulator, &result->test, budget / (double)faults->count,
                               &result->confirmation),
                     result->coverages[i])) {
            status = SPOT_FAIL(error,
                               "the plain simulator does not confirm the generated test on %s; "
                               "this is a bug in spotfp",
                               faults->items[i].name);
        }
    }
    spot_simulator_free(simulator);
    return status;
}

SpotStatus spot_stage_confirm(const SpotFaultSet *faults, double effort, bool frees_directions,
                              SpotGenerated *result, SpotError *error) {
    if (!result->coverages) {
        result->coverages = spot_alloc(faults->count, sizeof *result->coverages);
        SPOT_TRY(spot_simulate(&result->test, &result->memory, faults, result->coverages, error));
    }
    if (frees_directions) {
        SPOT_TRY(free_directions(faults, result, error));
    }
    return confirm_each(faults, plain_accesses * effort, result, error);
}
