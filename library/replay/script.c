#include "library/replay/script.h"

#include "march/chip/fail_log.h"

#include <stdlib.h>
#include <string.h>

static void choose_power_up(SpotScript *script) {
    for (size_t i = script->count * SPOT_MAX_PORTS; i-- > 0;) {
        const SpotAccess *access = &script->cycles[i / SPOT_MAX_PORTS].accesses[i % SPOT_MAX_PORTS];
        unsigned cell = 1U << spot_cell_at(access->word.row, access->word.column);
        if (access->kind == SPOT_OP_WRITE) {
            script->states =
                (uint8_t)(access->data ? script->states & ~cell : script->states | cell);
        }
    }
}

SpotScript spot_script_new(const SpotMarch *test, const SpotMemory *memory) {
    SpotScript script = {.memory = *memory};
    for (SpotWalk walk = spot_walk_test(memory, test); spot_walk_next(&walk);) {
        SpotScriptCycle cycle = {.element = walk.element_index,
                                 .is_delay = spot_walk_is_delay(&walk),
                                 .delay_seconds = walk.element->delay_seconds};
        memcpy(cycle.accesses, walk.accesses, memory->ports * sizeof *cycle.accesses);
        SPOT_PUSH(script.cycles, script.count, cycle);
    }
    choose_power_up(&script);
    return script;
}

SpotVerdict spot_observation_verdict(const SpotScriptCycle *cycle,
                                     const SpotObservation *observation) {
    SpotVerdict found = SPOT_ESCAPED;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (observation->reads[k] == SPOT_UNKNOWN) {
            found = SPOT_POSSIBLE;
        } else if (observation->reads[k] != SPOT_NONE &&
                   observation->reads[k] != cycle->accesses[k].data) {
            return SPOT_DETECTED;
        }
    }
    return found;
}

void spot_script_write_fail_log(const SpotScript *script, const SpotObservation *observations,
                                FILE *out) {
    fputs(SPOT_FAIL_LOG_HEADER "\n", out);
    for (size_t i = 0; i < script->count; i++) {
        for (size_t port = 0; port < script->memory.ports; port++) {
            const SpotAccess *access = &script->cycles[i].accesses[port];
            SpotFailingRead read = {.cycle = i, .port = port, .expected = access->data};
            spot_read_word_set(&read.got, 0, (SpotValue)observations[i].reads[port]);
            read.address = spot_memory_address(&script->memory, access->word);
            read.verdict = spot_read_verdict(access, read.got);
            if (read.verdict != SPOT_ESCAPED) {
                spot_fail_log_add(&script->memory, &read, out);
            }
        }
    }
}

static SpotPlace place_of(uint32_t cell) {
    return (SpotPlace){(unsigned)spot_cell_row(cell), (unsigned)spot_cell_column(cell)};
}

static SpotObservation step(SpotArray *array, const SpotScriptCycle *cycle, bool begins_element) {
    SpotReadWord reads[SPOT_MAX_PORTS] = {0};
    if (begins_element) {
        array->delay_seconds = cycle->delay_seconds;
        spot_array_rest(array, cycle->is_delay);
    }
    if (!cycle->is_delay) {
        spot_array_step(array, cycle->accesses, reads);
    }
    SpotObservation observation;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        observation.reads[k] =
            (uint8_t)(cycle->accesses[k].compared ? spot_read_word_get(reads[k], 0) : SPOT_NONE);
    }
    for (uint32_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        observation.cells[cell] = spot_array_get(array, place_of(cell));
    }
    return observation;
}

SpotEnding spot_script_predict(const SpotScript *script, const SpotCatalog *catalog,
                               const SpotResponse *response, int point,
                               SpotObservation *observations) {
    SpotInstance instance = spot_instance_of(catalog, response, point);
    SPOT_AUTO(spot_array_free)
    SpotArray array =
        spot_array_new(&script->memory, spot_instance_hooks(&instance, &script->memory));
    for (uint32_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        spot_array_set(&array, place_of(cell), (SpotValue)spot_bit(script->states, cell));
    }
    spot_instance_float(&array, script->floating);
    SpotEnding ending = {SPOT_ESCAPED, 0};
    while (ending.cycles < script->count && ending.verdict != SPOT_DETECTED) {
        size_t i = ending.cycles++;
        const SpotScriptCycle *cycle = &script->cycles[i];
        observations[i] = step(&array, cycle, i == 0 || cycle[-1].element != cycle->element);
        ending.verdict =
            spot_verdict_best(ending.verdict, spot_observation_verdict(cycle, &observations[i]));
    }
    ending.verdict = spot_verdict_of_run(ending.verdict, array.unresolved);
    return ending;
}

void spot_script_free(SpotScript *script) {
    free(script->cycles);
}
