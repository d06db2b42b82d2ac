#include "march/random/stimulus.h"

#include <math.h>

SpotRandomTest spot_random_test_new(SpotMemory memory) {
    return (SpotRandomTest){.memory = memory,
                            .initial = SPOT_NONE,
                            .read = 0.5,
                            .write = 0.5,
                            .data_bias = 0.5,
                            .address_bias = 0.5};
}

static bool is_power_of_two(uint32_t number) {
    return __builtin_popcount(number) == 1;
}

SpotStatus spot_random_test_check(const SpotRandomTest *test, SpotError *error) {
    const SpotMemory *memory = &test->memory;
    if (test->read + test->write > 1 + 1e-12) {
        return SPOT_REFUSE(error,
                           "the probabilities of a read (%g) and a write (%g) add up to more than "
                           "1; give only one, and the other is the rest",
                           test->read, test->write);
    }
    if (test->address_bias != 0.5 &&
        !(is_power_of_two(memory->rows) && is_power_of_two(memory->columns))) {
        return SPOT_REFUSE(error,
                           "biased address lines need rows and columns that are powers of two, "
                           "not %u×%u",
                           memory->rows, memory->columns);
    }
    return SPOT_OK;
}

SpotStatus spot_random_parallel(const SpotRandomTest *test, SpotRandomTest *parallel,
                                SpotError *error) {
    uint32_t columns = test->memory.columns;
    if (columns % 2 != 0 || columns < 4 || test->memory.rows < 2) {
        return SPOT_REFUSE(
            error,
            "the parallel design compares the even, or the odd, cells of a row, so "
            "it needs at least 2 rows and an even number of columns from 4, not %u×%u",
            test->memory.rows, columns);
    }
    *parallel = *test;
    parallel->memory = spot_memory_new(test->memory.rows, 2, 1);
    parallel->memory.word_bits = columns / 2;
    return SPOT_OK;
}

double spot_random_line_weight(const SpotRandomTest *test, uint32_t lines, uint32_t line) {
    if (test->address_bias == 0.5) {
        return 1.0 / lines;
    }
    double rare = fmin(test->address_bias, 1 - test->address_bias);
    int ones = __builtin_popcount(line);
    return pow(1 - rare, ones) * pow(rare, __builtin_ctz(lines) - ones);
}

double spot_random_line_collision(const SpotRandomTest *test, uint32_t lines) {
    double bias = test->address_bias;
    return bias == 0.5 ? 1.0 / lines
                       : pow(bias * bias + (1 - bias) * (1 - bias), __builtin_ctz(lines));
}

double spot_random_word_weight(const SpotRandomTest *test, SpotPlace word) {
    return spot_random_line_weight(test, test->memory.rows, word.row) *
           spot_random_line_weight(test, test->memory.columns, word.column);
}

double spot_random_operation(const SpotRandomTest *test, size_t index, SpotPlace word,
                             SpotAccess *access) {
    const double weights[SPOT_RANDOM_OPERATIONS] = {test->read, test->write * (1 - test->data_bias),
                                                    test->write * test->data_bias};
    *access = (SpotAccess){.kind = index == 0 ? SPOT_OP_READ : SPOT_OP_WRITE,
                           .word = word,
                           .data = index == 2 ? UINT64_MAX : 0};
    return weights[index];
}

bool spot_random_port_can(const SpotMemory *memory, const SpotAccess *accesses, size_t port) {
    const SpotAccess *access = &accesses[port];
    bool writes = access->kind == SPOT_OP_WRITE;
    if (!(((writes ? memory->write_ports : memory->read_ports) >> port) & 1U)) {
        return false;
    }
    for (size_t other = 0; other < port; other++) {
        if (accesses[other].kind == SPOT_OP_IDLE ||
            !spot_place_equal(accesses[other].word, access->word)) {
            continue;
        }
        int writers = writes + (accesses[other].kind == SPOT_OP_WRITE);
        if (writers > (memory->exclusive ? 0 : 1)) {
            return false;
        }
    }
    return true;
}
