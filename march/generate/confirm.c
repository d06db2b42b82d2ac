/* The last steps before a test is handed over. */
#include "march/generate/stage.h"
#include "march/simulate/fast.h"
#include "march/simulate/words.h"

#include <math.h>
#include <stdlib.h>

/* The plain simulator's budget for all faults at an effort of 1, in accesses to a bit. */
static const double plain_accesses = 1.5e8;

/* And the fast one's for trying ⇕, in cycles of a fault on a port. */
static const double freeing_cycles = 3e7;

static bool is_worse(SpotCoverage coverage, SpotCoverage than) {
    return coverage.sides[SPOT_BELOW] < than.sides[SPOT_BELOW] ||
           coverage.sides[SPOT_ABOVE] < than.sides[SPOT_ABOVE];
}

/* Each try simulates every fault, of which a short costs as much as some tens of others. */
static bool can_free_directions(const SpotFaultSet *faults, const SpotGenerated *result,
                                double effort) {
    enum { SHORT_WEIGHT = 30 };
    double weight = 0;
    for (size_t i = 0; i < faults->count; i++) {
        weight += spot_fault_is_local(&faults->items[i]) ? 1 : SHORT_WEIGHT;
    }
    return weight * (double)(spot_march_length(&result->test) * result->test.element_count *
                             result->memory.ports) <=
           freeing_cycles * (effort + 0.05);
}

static SpotStatus free_directions(const SpotFaultSet *faults, const SpotWatcher *watcher,
                                  SpotGenerated *result, SpotError *error) {
    SPOT_AUTO_FREE SpotCoverage *freed = spot_alloc(faults->count, sizeof *freed);
    for (size_t i = 0; i < result->test.element_count; i++) {
        SpotMarchElement *element = &result->test.elements[i];
        SpotOrder order = element->order;
        if (order == SPOT_ORDER_DELAY || spot_march_traits(&(SpotMarch){element, 1}).guards) {
            continue;
        }
        spot_watcher_progress(watcher, "Trying ⇕", (double)i / (double)result->test.element_count);
        element->order = SPOT_ORDER_ANY;
        SPOT_TRY(spot_simulate(&result->test, &result->memory, faults, freed, NULL, error));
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

/* As many runs of this cost as the budget has left, up to `most`. It may run into debt, which later
 * faults pay off. */
static size_t take_runs(double *budget, double cost, size_t most) {
    double runs = *budget > 0 ? fmin(ceil(*budget / cost), (double)most) : 0;
    *budget -= runs * cost;
    return (size_t)runs;
}

/* For a simulator that holds one fault. If the budget allows, this takes every placement in a small
 * array; else one for each proxy, or for some. */
static SpotCoverage run_plain(const SpotSimulator *simulator, const SpotMarch *test, double *budget,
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
    if (cost <= *budget) {
        *budget -= cost;
        free(spot_fault_placements(fault, &memory, &count));
        confirmation->placements += count;
        return spot_plain_simulate(test, &memory, fault);
    }
    size_t affordable = take_runs(budget, cost_of(test, of_proxies, fault), simulator->proxy_count);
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

/* Makes the memory a slice of a wide word. Its bits' numbers ascend, and each differs from the one
 * before in a single digit where it can, since only one background tells such bits apart. */
static void slice(uint32_t word_bits, SpotRandom *random, SpotMemory *memory) {
    uint32_t number = (uint32_t)spot_random_below(random, word_bits - memory->word_bits + 1);
    memory->is_slice = true;
    for (uint32_t bit = 0; bit < memory->word_bits; bit++) {
        memory->bit_numbers[bit] = (uint16_t)number;
        uint32_t next =
            number | 1U << spot_random_below(random, SPOT_BACKGROUND_COUNT - SPOT_WORD_1);
        number = next > number && next + memory->word_bits - bit <= word_bits ? next : number + 1;
    }
}

/* For wide words: random proxies of a simulator of a few bits, each in a random slice. A fault that
 * is not local has had only the plain simulator anyway. */
static SpotCoverage run_slices(const SpotSimulator *simulator, const SpotGenerated *result,
                               double *budget, SpotConfirmation *confirmation) {
    const SpotMarchFault *fault = simulator->faults->items;
    SpotCoverage coverage = {{SPOT_DETECTED, SPOT_DETECTED}};
    SpotRandom random = {confirmation->placements};
    size_t count = take_runs(budget, cost_of(&result->test, simulator->proxies[0].memory, fault),
                             simulator->proxy_count * result->memory.word_bits);
    for (size_t i = 0; spot_fault_is_local(fault) && i < count; i++) {
        const SpotFaultProxy *proxy =
            &simulator->proxies[spot_random_below(&random, simulator->proxy_count)];
        SpotMemory memory = *proxy->memory;
        slice(result->memory.word_bits, &random, &memory);
        SpotVerdict found = spot_plain_simulate_at(&result->test, &memory,
                                                   &(SpotInjection){fault, proxy->placement});
        coverage.sides[proxy->side] = spot_verdict_worst(coverage.sides[proxy->side], found);
        confirmation->placements++;
    }
    confirmation->is_sample = true;
    return coverage;
}

static SpotStatus confirm_each(const SpotFaultSet *faults, SpotWishes wishes, SpotGenerated *result,
                               SpotError *error) {
    SpotFaultSet one = {0};
    SpotSimulator *simulator = NULL;
    SpotMemory memory = result->memory;
    SpotTraits traits = spot_march_traits(&result->test);
    bool is_wide = memory.word_bits > SPOT_NARROW_WORD_BITS;
    memory.word_bits = is_wide ? SPOT_BENCH_CELLS : memory.word_bits;
    traits.backgrounds = is_wide ? 0 : traits.backgrounds;
    double budget = 0;
    SpotStatus status = spot_simulator_new(&memory, &one, traits, &simulator, error);
    for (size_t i = 0; status == SPOT_OK && i < faults->count; i++) {
        spot_watcher_progress(&wishes.watcher, "Confirming", (double)i / (double)faults->count);
        one = (SpotFaultSet){&faults->items[i], 1};
        budget = fmin(budget, 0) + plain_accesses * (wishes.effort + 0.02) / (double)faults->count;
        status = spot_simulator_load(simulator, &one, error);
        if (status != SPOT_OK || simulator->proxy_count == 0) {
            continue;
        }
        SpotCoverage plain =
            is_wide ? run_slices(simulator, result, &budget, &result->confirmation)
                    : run_plain(simulator, &result->test, &budget, &result->confirmation);
        if (is_worse(plain, result->coverages[i])) {
            status = SPOT_FAIL(error,
                               "the plain simulator does not confirm the generated test on %s; "
                               "this is a bug in spotfp",
                               faults->items[i].name);
        }
    }
    spot_watcher_progress(&wishes.watcher, "Confirming", 1);
    spot_simulator_free(simulator);
    return status;
}

SpotStatus spot_stage_confirm(const SpotFaultSet *faults, SpotWishes wishes, bool frees_directions,
                              SpotGenerated *result, SpotError *error) {
    if (!result->coverages) {
        result->coverages = spot_alloc(faults->count, sizeof *result->coverages);
        SPOT_TRY(spot_simulate(&result->test, &result->memory, faults, result->coverages,
                               &wishes.watcher, error));
    }
    if (frees_directions && can_free_directions(faults, result, wishes.effort)) {
        SPOT_TRY(free_directions(faults, &wishes.watcher, result, error));
    }
    return confirm_each(faults, wishes, result, error);
}
