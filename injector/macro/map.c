#include "injector/macro/map.h"

#include "base/random.h"
#include "injector/bench/clocked.h"

#include <stdlib.h>
#include <string.h>

/* After power-up: two idle cycles, and then two accesses that may fail. */
enum { IDLE_CYCLES = 2, WARM_CYCLES = 4 };

enum { SAMPLED_ADDRESSES = 16 };

typedef struct {
    const SpotBench *bench;
    SpotSolver *solver;
    const SpotCellArray *array;
    SpotSkeleton *skeleton;
    SpotPinout *pinout;
    SpotMacro *macro;
    SpotError *error;
    SpotPinCycle *cycles;
    size_t count;
    /* Of the last run. Signals are each port's word lines, then the cells of the victim's row. */
    SpotWaves waves;
    double *sense_seconds;
} Mapper;

static void add_access(Mapper *mapper, size_t port, SpotPinUse use) {
    SpotPinCycle cycle = {0};
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        cycle.port[k].address = mapper->macro->park_address;
    }
    use.writes = use.selected && (use.writes || !mapper->pinout->widths[port][SPOT_PIN_DATA_OUT]);
    cycle.port[port] = use.selected ? use : cycle.port[port];
    SPOT_PUSH(mapper->cycles, mapper->count, cycle);
}

static void begin(Mapper *mapper, size_t port) {
    mapper->count = 0;
    for (size_t i = 0; i < WARM_CYCLES; i++) {
        add_access(mapper, port, (SpotPinUse){.selected = i >= IDLE_CYCLES});
    }
}

static void add_probes(const Mapper *mapper, SpotTransient *transient) {
    const SpotCellArray *array = mapper->array;
    const SpotMacro *macro = mapper->macro;
    SpotAnalysis *analysis = &transient->analysis;
    analysis->probe_count = 0;
    for (size_t i = 0; i < array->cell->port_count * array->rows; i++) {
        size_t net = array->cell->ports[i / array->rows].word_lines[0].net;
        size_t node = spot_cell_array_node(array, i % array->rows, macro->bench_columns[0], net);
        SPOT_PUSH(analysis->probes, analysis->probe_count,
                  (SpotProbe){mapper->skeleton->node_of[node], false});
    }
    for (size_t column = 0; column < array->columns; column++) {
        size_t node =
            spot_cell_array_node(array, macro->bench_rows[0], column, array->cell->true_net);
        SpotProbe probe = {mapper->skeleton->node_of[node], false};
        for (size_t i = 0; i < 2; i++) {
            if (column == macro->bench_columns[i]) {
                probe.node = spot_network_node(&transient->network,
                                               spot_node_storage(spot_cell_at(0, i), false));
            }
        }
        SPOT_PUSH(analysis->probes, analysis->probe_count, probe);
    }
}

static SpotStatus run(Mapper *mapper) {
    SPOT_AUTO(spot_transient_free)
    SpotTransient transient =
        spot_clocked_transient(mapper->bench, &(SpotStimulus){0}, mapper->cycles, mapper->count);
    add_probes(mapper, &transient);
    spot_waves_free(&mapper->waves);
    SpotStatus status =
        spot_transient_run_once(&transient, mapper->solver, 0, &mapper->waves, mapper->error);
    free(mapper->sense_seconds);
    mapper->sense_seconds = transient.sense_seconds;
    transient.sense_seconds = NULL;
    return status;
}

/* How long a word line is on in a cycle, less what is left over from the cycle before. */
static double on_seconds(const Mapper *mapper, size_t port, size_t row, size_t cycle) {
    const SpotWaves *waves = &mapper->waves;
    const double *volts = waves->volts + (port * mapper->array->rows + row) * waves->point_count;
    bool active_low = mapper->array->cell->ports[port].word_lines[0].active_low;
    double end = mapper->sense_seconds[cycle];
    size_t i = 0;
    for (size_t stride = waves->point_count; stride > 0; stride /= 2) {
        while (i + stride < waves->point_count &&
               waves->seconds[i + stride] <= mapper->sense_seconds[cycle - 1]) {
            i += stride;
        }
    }
    double seconds = 0;
    bool was_off = false;
    for (i++; i < waves->point_count && waves->seconds[i] <= end; i++) {
        bool on = (volts[i] > mapper->bench->corner->vdd_volts / 2) != active_low;
        seconds = on ? seconds + waves->seconds[i] - waves->seconds[i - 1] : was_off ? seconds : 0;
        was_off = was_off || !on;
    }
    return seconds;
}

/* The row that the cell's port has open for longest, or SPOT_NO_INDEX. */
static size_t open_row(const Mapper *mapper, size_t port, size_t cycle) {
    size_t found = SPOT_NO_INDEX;
    double longest = 0;
    for (size_t row = 0; row < mapper->array->rows; row++) {
        double seconds = on_seconds(mapper, port, row, cycle);
        found = seconds > longest ? row : found;
        longest = seconds > longest ? seconds : longest;
    }
    return found;
}

/* Tries each address bit alone, for the cell's port whose word lines follow, and the bits that
 * choose among them. */
static SpotStatus find_port(Mapper *mapper, size_t port, uint8_t *cell_port, uint32_t *row_bits) {
    size_t width = mapper->pinout->widths[port][SPOT_PIN_ADDRESS];
    begin(mapper, port);
    for (size_t bit = 0; bit < width; bit++) {
        add_access(mapper, port, (SpotPinUse){.selected = true, .address = 1U << bit});
    }
    SPOT_TRY(run(mapper));
    for (size_t k = 0; k < mapper->array->cell->port_count; k++) {
        size_t first = open_row(mapper, k, WARM_CYCLES - 1);
        *cell_port = (uint8_t)k;
        *row_bits = 0;
        for (size_t bit = 0; bit < width; bit++) {
            *row_bits |= (uint32_t)(open_row(mapper, k, WARM_CYCLES + bit) != first) << bit;
        }
        if (*row_bits) {
            mapper->macro->parks |= open_row(mapper, k, IDLE_CYCLES - 1) != SPOT_NO_INDEX;
            return SPOT_OK;
        }
    }
    return SPOT_REFUSE(mapper->error, "no word line follows the address of port %zu", port);
}

static void rename_port(SpotNodeRole *role, const uint8_t *cell_ports) {
    if (spot_node_is_input(*role) || role->kind == SPOT_NODE_DATA_OUT) {
        role->port = cell_ports[role->port];
    }
}

/* Gives the row bits of the cell's first port. */
static SpotStatus find_ports(Mapper *mapper, uint32_t *row_bits) {
    SpotPinout *pinout = mapper->pinout;
    SpotPinout before = *pinout;
    uint8_t cell_ports[SPOT_MAX_PORTS] = {0};
    uint8_t taken = 0;
    for (size_t port = 0; port < pinout->port_count; port++) {
        uint32_t bits = 0;
        SPOT_TRY(find_port(mapper, port, &cell_ports[port], &bits));
        if (spot_bit(taken, cell_ports[port])) {
            return SPOT_REFUSE(mapper->error, "two ports move the same word lines");
        }
        spot_bit_set(&taken, cell_ports[port]);
        *row_bits = cell_ports[port] == 0 ? bits : *row_bits;
    }
    SpotNetwork *network = &mapper->skeleton->corner.cell;
    for (size_t i = 0; i < network->node_count; i++) {
        rename_port(&network->nodes[i], cell_ports);
    }
    for (size_t i = 0; i < pinout->pin_count; i++) {
        rename_port(&pinout->pins[i].role, cell_ports);
    }
    for (size_t port = 0; port < pinout->port_count; port++) {
        memcpy(pinout->widths[cell_ports[port]], before.widths[port], sizeof before.widths[port]);
    }
    return SPOT_OK;
}

/* The next larger number with no bits but these; 0 after the last. */
static uint32_t next_address(uint32_t address, uint32_t bits) {
    return (address - bits) & bits;
}

/* Sets rows[picks[i]] to the row that addresses[picks[i]] opens, or to SPOT_NO_INDEX. */
static SpotStatus try_addresses(Mapper *mapper, const uint32_t *addresses, const size_t *picks,
                                size_t count, size_t *rows) {
    begin(mapper, 0);
    for (size_t i = 0; i < count; i++) {
        add_access(mapper, 0, (SpotPinUse){.selected = true, .address = addresses[picks[i]]});
    }
    SPOT_TRY(run(mapper));
    for (size_t i = 0; i < count; i++) {
        rows[picks[i]] = open_row(mapper, 0, WARM_CYCLES + i);
    }
    return SPOT_OK;
}

/* In most decoders each address bit flips some bits of the row's number, whatever the others are.
 * Fills in all rows by that rule from those of the single bits, and says whether the picks obey it.
 */
static bool follow_single_bits(const size_t *picks, size_t pick_count, size_t *rows, size_t count) {
    SPOT_AUTO_FREE size_t *seen = spot_alloc(count, sizeof *seen);
    memcpy(seen, rows, count * sizeof *seen);
    for (size_t i = 1; i < count; i++) {
        size_t lowest = i & (0 - i);
        rows[i] = rows[i - lowest] ^ rows[lowest] ^ rows[0];
    }
    bool obeys = true;
    for (size_t i = 0; i < pick_count; i++) {
        obeys = obeys && seen[picks[i]] < count && seen[picks[i]] == rows[picks[i]];
    }
    return obeys;
}

/* Trying every address would cost the square of the rows, so a sample comes first. */
static SpotStatus decode_rows(Mapper *mapper, const uint32_t *addresses, size_t count,
                              size_t *rows) {
    SPOT_AUTO_FREE size_t *picks = spot_alloc(count, sizeof *picks);
    if (count >= (size_t)2 * SAMPLED_ADDRESSES && count == mapper->array->rows) {
        SpotRandom random = {0};
        size_t pick_count = 1;
        for (size_t single = 1; single < count; single *= 2) {
            picks[pick_count++] = single;
        }
        picks[pick_count++] = count - 1;
        for (size_t i = 1; i < SAMPLED_ADDRESSES; i++) {
            picks[pick_count++] = spot_random_below(&random, count);
        }
        SPOT_TRY(try_addresses(mapper, addresses, picks, pick_count, rows));
        if (follow_single_bits(picks, pick_count, rows, count)) {
            return SPOT_OK;
        }
    }
    for (size_t i = 0; i < count; i++) {
        picks[i] = i;
    }
    return try_addresses(mapper, addresses, picks, count, rows);
}

/* A memory whose idle ports open a row needs an address for them that is none of the bench's. */
static SpotStatus find_rows(Mapper *mapper, uint32_t row_bits) {
    SpotMacro *macro = mapper->macro;
    size_t count = (size_t)1 << __builtin_popcount(row_bits);
    if (count >= 2 * macro->row_count) {
        return SPOT_REFUSE(
            mapper->error,
            "%d address bits move the word lines, which is too many for %zu rows in one bank",
            __builtin_popcount(row_bits), macro->row_count);
    }
    SPOT_AUTO_FREE uint32_t *addresses = spot_alloc(count, sizeof *addresses);
    SPOT_AUTO_FREE size_t *rows = spot_alloc(count, sizeof *rows);
    for (size_t i = 1; i < count; i++) {
        addresses[i] = next_address(addresses[i - 1], row_bits);
    }
    SPOT_TRY(decode_rows(mapper, addresses, count, rows));
    bool parked = !macro->parks;
    for (size_t i = 0; i < count; i++) {
        size_t row = rows[i];
        if (row == SPOT_NO_INDEX || macro->rows[row].reached) {
            continue;
        }
        macro->rows[row] = (SpotMacroLine){true, addresses[i], 0, false};
        if (!parked && row != macro->bench_rows[0] && row != macro->bench_rows[1]) {
            macro->park_address = macro->rows[row].address;
            parked = true;
        }
    }
    for (size_t i = 0; i < 2; i++) {
        if (!macro->rows[macro->bench_rows[i]].reached) {
            return SPOT_REFUSE(mapper->error, "no address opens row %zu", macro->bench_rows[i]);
        }
    }
    return parked ? SPOT_OK
                  : SPOT_REFUSE(mapper->error, "idle ports open a row, and there is no third one");
}

static bool holds_one(const Mapper *mapper, size_t column, size_t cycle) {
    const SpotWaves *waves = &mapper->waves;
    size_t signal = mapper->array->cell->port_count * mapper->array->rows + column;
    return spot_waves_at(waves, waves->volts + signal * waves->point_count,
                         mapper->sense_seconds[cycle]) > mapper->bench->corner->vdd_volts / 2;
}

/* The cycles from `first` wrote one word: 0, and then each plane. A column of that word has spelt
 * out its bit's number, plus 1. */
static void decode_word(Mapper *mapper, size_t first, size_t planes, size_t width,
                        uint32_t address) {
    SpotMacro *macro = mapper->macro;
    for (size_t column = 0; column < macro->column_count; column++) {
        bool zero = holds_one(mapper, column, first);
        uint32_t code = 0;
        for (size_t plane = 0; plane < planes; plane++) {
            code |= (uint32_t)(holds_one(mapper, column, first + 1 + plane) != zero) << plane;
        }
        if (code > 0 && code <= width && !macro->columns[column].reached) {
            macro->columns[column] = (SpotMacroLine){true, address, code - 1, zero};
            macro->word_bits = code > macro->word_bits ? code : macro->word_bits;
        }
    }
}

static SpotStatus find_columns(Mapper *mapper, uint32_t row_bits) {
    SpotMacro *macro = mapper->macro;
    size_t port = 0;
    while (!mapper->pinout->widths[port][SPOT_PIN_DATA_IN]) {
        port++;
    }
    size_t width = mapper->pinout->widths[port][SPOT_PIN_DATA_IN];
    size_t planes = 32 - (size_t)__builtin_clz((unsigned)width);
    uint32_t bits = ((1U << mapper->pinout->widths[port][SPOT_PIN_ADDRESS]) - 1) & ~row_bits;
    if (1U << __builtin_popcount(bits) > macro->column_count) {
        return SPOT_REFUSE(mapper->error,
                           "%d address bits choose no row, which is too many for %zu columns",
                           __builtin_popcount(bits), macro->column_count);
    }
    begin(mapper, port);
    uint32_t address = 0;
    do {
        for (size_t i = 0; i <= planes; i++) {
            add_access(mapper, port,
                       (SpotPinUse){true, true, address | macro->rows[macro->bench_rows[0]].address,
                                    .plane = 1U << i >> 1});
        }
    } while ((address = next_address(address, bits)) != 0);
    SPOT_TRY(run(mapper));
    for (size_t first = WARM_CYCLES; first < mapper->count; first += planes + 1) {
        decode_word(mapper, first, planes, width, mapper->cycles[first].port[port].address & bits);
    }
    for (size_t i = 0; i < 2; i++) {
        if (!spot_macro_bench_column(macro, i)->reached) {
            return SPOT_REFUSE(mapper->error, "no write changes the cell in row %zu, column %zu",
                               macro->bench_rows[0], macro->bench_columns[i]);
        }
    }
    return SPOT_OK;
}

SpotStatus spot_macro_map(const SpotBench *bench, SpotSolver *solver, const SpotCellArray *array,
                          SpotSkeleton *skeleton, SpotPinout *pinout, SpotMacro *macro,
                          SpotError *error) {
    Mapper mapper = {bench, solver, array, skeleton, pinout, macro, .error = error};
    memset(macro->rows, 0, macro->row_count * sizeof *macro->rows);
    memset(macro->columns, 0, macro->column_count * sizeof *macro->columns);
    macro->parks = false;
    macro->park_address = 0;
    macro->word_bits = 0;
    uint32_t row_bits = 0;
    SpotStatus status = find_ports(&mapper, &row_bits);
    status = status == SPOT_OK ? find_rows(&mapper, row_bits) : status;
    status = status == SPOT_OK ? find_columns(&mapper, row_bits) : status;
    spot_waves_free(&mapper.waves);
    free(mapper.sense_seconds);
    free(mapper.cycles);
    return status;
}
