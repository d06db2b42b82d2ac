/* Addresses, neighbours and backgrounds. */
#include "march/memory/memory.h"

#include <assert.h>

SpotMemory spot_memory_new(uint32_t rows, uint32_t columns, size_t ports) {
    assert(ports <= SPOT_MARCH_PORTS);
    uint32_t all = (1U << ports) - 1;
    return (SpotMemory){.rows = rows,
                        .columns = columns,
                        .word_bits = 1,
                        .ports = ports,
                        .read_ports = all,
                        .write_ports = all};
}

uint64_t spot_memory_words(const SpotMemory *memory) {
    return (uint64_t)memory->rows * memory->columns;
}

static uint32_t physical_line(const SpotScramble *scramble, uint32_t line) {
    if (scramble->period == 0) {
        return line;
    }
    return line - line % scramble->period + scramble->order[line % scramble->period];
}

static uint32_t logical_line(const SpotScramble *scramble, uint32_t line) {
    for (uint32_t i = 0; i < scramble->period; i++) {
        if (scramble->order[i] == line % scramble->period) {
            return line - scramble->order[i] + i;
        }
    }
    return line;
}

SpotPlace spot_memory_word_at(const SpotMemory *memory, uint64_t step) {
    uint32_t fast_side = memory->rows_first ? memory->rows : memory->columns;
    uint32_t fast = (uint32_t)(step % fast_side);
    uint32_t slow = (uint32_t)(step / fast_side);
    SpotPlace word = memory->rows_first ? (SpotPlace){fast, slow} : (SpotPlace){slow, fast};
    if (memory->topological) {
        return word;
    }
    return (SpotPlace){physical_line(&memory->row_scramble, word.row),
                       physical_line(&memory->column_scramble, word.column)};
}

static uint64_t count_to(const SpotMemory *memory, uint64_t row, uint64_t column) {
    return memory->rows_first ? column * memory->rows + row : row * memory->columns + column;
}

uint64_t spot_memory_address(const SpotMemory *memory, SpotPlace word) {
    return count_to(memory, logical_line(&memory->row_scramble, word.row),
                    logical_line(&memory->column_scramble, word.column));
}

uint64_t spot_memory_step_of(const SpotMemory *memory, SpotPlace word) {
    return memory->topological ? count_to(memory, word.row, word.column)
                               : spot_memory_address(memory, word);
}

bool spot_memory_neighbour(const SpotMemory *memory, SpotPlace base, SpotTarget target,
                           SpotPlace *word) {
    /* One before line 0 wraps round to far beyond the last. */
    word->row = base.row + (target == SPOT_AT_SOUTH) - (target == SPOT_AT_NORTH);
    word->column = base.column + (target == SPOT_AT_EAST) - (target == SPOT_AT_WEST);
    return word->row < memory->rows && word->column < memory->columns;
}

bool spot_background_bit(const SpotMemory *memory, SpotBackground background, SpotPlace cell) {
    if (memory->is_slice) {
        assert(memory->word_bits <= SPOT_BENCH_CELLS);
        cell = spot_memory_cell(memory, spot_memory_word_of(memory, cell),
                                memory->bit_numbers[spot_memory_bit_of(memory, cell)]);
    }
    switch (background) {
    case SPOT_SOLID:
        return false;
    case SPOT_CHECKERBOARD:
        return (cell.row ^ cell.column) & 1U;
    case SPOT_ROW_STRIPES:
        return cell.row & 1U;
    case SPOT_COLUMN_STRIPES:
        return cell.column & 1U;
    default:
        return (spot_memory_bit_of(memory, cell) >> (background - SPOT_WORD_1)) & 1U;
    }
}

unsigned spot_standard_backgrounds(const SpotMemory *memory) {
    unsigned backgrounds = 1U << SPOT_SOLID;
    for (unsigned k = 0; 1U << k < memory->word_bits; k++) {
        backgrounds |= 1U << (SPOT_WORD_1 + k);
    }
    return backgrounds;
}

static size_t first_port(uint32_t ports) {
    return (size_t)__builtin_ctz(ports);
}

size_t spot_memory_default_port(const SpotMemory *memory) {
    uint32_t both = memory->read_ports & memory->write_ports;
    return first_port(both ? both : memory->write_ports);
}

void spot_march_append_for_port(SpotMarch *result, const SpotMarch *test, const SpotMemory *memory,
                                size_t port) {
    size_t writer = (memory->write_ports >> port) & 1U ? port : first_port(memory->write_ports);
    size_t reader = (memory->read_ports >> port) & 1U ? port : first_port(memory->read_ports);
    spot_march_append_through(result, test, writer, reader);
}

/* Drops whole periods of the pattern that scrambling and backgrounds make along a side. */
static uint32_t reduce_side(uint32_t side, uint32_t span, uint32_t scramble_period,
                            bool alternates) {
    uint32_t period = scramble_period > 0 ? scramble_period : 1;
    period *= alternates && period % 2 == 1 ? 2 : 1;
    uint32_t needed = span * period;
    return side <= needed ? side : needed + (side - needed) % period;
}

SpotMemory spot_memory_reduce(const SpotMemory *memory, uint32_t span, unsigned backgrounds) {
    SpotMemory small = *memory;
    if (small.topological) {
        small.row_scramble.period = 0;
        small.column_scramble.period = 0;
    }
    small.rows = reduce_side(small.rows, span, small.row_scramble.period,
                             backgrounds & (1U << SPOT_CHECKERBOARD | 1U << SPOT_ROW_STRIPES));
    small.columns =
        reduce_side(small.columns, span, small.column_scramble.period,
                    backgrounds & (1U << SPOT_CHECKERBOARD | 1U << SPOT_COLUMN_STRIPES));
    small.lost_rows += memory->rows - small.rows;
    small.lost_columns += memory->columns - small.columns;
    return small;
}

SpotMarch spot_march_head(const SpotMarch *test, uint32_t span, SpotMemory *memory) {
    SpotMarch head = {test->elements, 0};
    while (head.element_count < test->element_count &&
           test->elements[head.element_count].background <= SPOT_WORD_1) {
        head.element_count++;
    }
    bool alternates = spot_march_traits(&head).backgrounds & ~(1U << SPOT_ROW_STRIPES);
    memory->word_bits = reduce_side(memory->word_bits, span, 0, alternates);
    return head;
}

double spot_march_seconds(const SpotMarch *test, const SpotMemory *memory, double cycle_seconds,
                          double hold_seconds) {
    double seconds =
        (double)spot_march_length(test) * (double)spot_memory_words(memory) * cycle_seconds;
    for (size_t i = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        if (element->order == SPOT_ORDER_DELAY) {
            seconds += element->delay_seconds > 0 ? element->delay_seconds : hold_seconds;
        }
    }
    return seconds;
}
