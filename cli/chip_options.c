#include "cli/chip_options.h"

#include "cli/catalog_read.h"
#include "march/faults/sets.h"

#include <math.h>

const SpotOption spot_chip_options[] = {
    {"fault", 0, "FP", "the memory has this fault primitive, or linked ones"},
    SPOT_AGGRESSORS_OPTION,
    {"catalog", 0, "DIR", "the memory is that of this catalog"},
    {"defect", 0, "NAME", "it has this defect of the catalog"},
    {"ohms", 0, "R", "the defect's resistance, from 0 to inf"},
    {"corner", 0, "NAME", "the corner (default the first)"},
    {"member", 0, "N", "which of the defect's images on other ports and sides (default 1)"},
    {"at", 0, "ROW,COLUMN", "the victim's physical place (default 0,0); repeat for other cells"},
    {"init", 0, "0|1|unknown", "what the cells hold at power-up (default 0)"},
    SPOT_SENSE_OPTION,
    {0},
};

const SpotOption spot_interface_options[] = {
    {"cycle-time", 0, "SECONDS", "the clock's period (default the catalog's, or 10 ns)"},
    {"write-size", 0, "BITS", "the memory has wmask pins, one for this many bits of a word"},
    {0},
};

static const double least_period_seconds = 100e-12; /* so that a picosecond resolves its parts */

const SpotOptionRule spot_chip_rules[] = {
    {"fault", SPOT_EXCLUDES, "defect", NULL},
    {"aggressors", SPOT_NEEDS, "fault", NULL},
    {"defect", SPOT_NEEDS, "catalog", NULL},
    {"ohms", SPOT_NEEDS, "defect", NULL},
    {"corner", SPOT_NEEDS, "defect", NULL},
    {"member", SPOT_NEEDS, "defect", NULL},
    {0},
};

SpotStatus spot_args_one_test(const SpotArgs *args, const char *argument,
                              const SpotCatalog *catalog, SpotMarchList *tests, SpotMemory *memory,
                              SpotError *error) {
    SPOT_TRY(spot_march_list_load(argument, tests, error));
    if (tests->count != 1) {
        return SPOT_REFUSE(error, "%s holds %zu tests; give one at a time", argument, tests->count);
    }
    if (catalog) {
        return spot_args_fit_tests(args, catalog, SPOT_DEFAULT_SIDE, memory, tests, error);
    }
    *memory = spot_memory_new(SPOT_DEFAULT_SIDE, SPOT_DEFAULT_SIDE,
                              spot_march_ports(&tests->items[0].test));
    SPOT_TRY(spot_args_memory(args, memory, error));
    return spot_args_apply_tests(args, memory, tests, error);
}

static SpotStatus read_cells(const SpotArgs *args, SpotPlace *cells, size_t *count,
                             SpotError *error) {
    for (const char *given = NULL; (given = spot_args_nth(args, "at", *count)); ++*count) {
        if (*count == SPOT_BENCH_CELLS) {
            return SPOT_REFUSE(error, "no fault has more than %zu cells to give --at for", *count);
        }
        if (spot_place_parse(given, &cells[*count]) != 2) {
            return SPOT_REFUSE(error, "--at takes a row and a column from 0, such as 2,5, not '%s'",
                               given);
        }
    }
    return SPOT_OK;
}

static SpotStatus read_fault(const SpotArgs *args, SpotChipRequest *request, SpotError *error) {
    const char *given = spot_args_value(args, "fault");
    SPOT_TRY(spot_fault_set_load(given, &request->chip.memory, &request->faults, error));
    if (request->faults.count != 1 || request->faults.items[0].kind != SPOT_FAULT_PRIMITIVES ||
        spot_args_nth(args, "fault", 1)) {
        return SPOT_REFUSE(error, "--fault takes one primitive, such as '<0w1/0/->'; link several "
                                  "with '*'");
    }
    return spot_args_fault_ports(args, &request->faults, error);
}

static SpotStatus read_instance(const SpotArgs *args, const SpotChoice *choice,
                                SpotInstance *instance, SpotError *error) {
    *instance = spot_instance_of(&choice->catalog, choice->response, choice->point);
    size_t count = 0;
    size_t number = 1;
    SPOT_AUTO_FREE SpotMember *members =
        spot_members_list(&choice->catalog.ports, instance->machine.footprint, &count);
    SPOT_TRY(spot_args_count(args, "member", 1, count, &number, error));
    instance->member = members[number - 1];
    return SPOT_OK;
}

static SpotStatus read_flaw(const SpotArgs *args, SpotChipRequest *request, SpotError *error) {
    SpotPlace cells[SPOT_BENCH_CELLS];
    size_t count = 0;
    SPOT_TRY(read_cells(args, cells, &count, error));
    if (spot_args_has(args, "fault")) {
        SPOT_TRY(read_fault(args, request, error));
        return spot_chip_place_fault(&request->chip, request->faults.items, cells, count, error);
    }
    if (request->choice.response) {
        SpotInstance instance;
        SPOT_TRY(read_instance(args, &request->choice, &instance, error));
        return spot_chip_place_defect(&request->chip, instance, cells, count, error);
    }
    return count == 0 ? SPOT_OK : SPOT_REFUSE(error, "--at goes with --fault or --defect");
}

SpotStatus spot_args_chip(const SpotArgs *args, SpotChipRequest *request, SpotError *error) {
    const char *folder = spot_args_value(args, "catalog");
    SpotCatalog *catalog = folder ? &request->choice.catalog : NULL;
    if (spot_args_has(args, "defect")) {
        SPOT_TRY(spot_args_choose_from(args, folder, &request->choice, error));
    } else if (folder) {
        SPOT_TRY(spot_catalog_read(folder, SPOT_LOAD_BEHAVIOUR, catalog, error));
    }
    SPOT_TRY(spot_args_one_test(args, args->operands[0], catalog, &request->tests,
                                &request->chip.memory, error));
    request->chip.power_up = (SpotValue)spot_args_choice(args, "init", SPOT_ZERO);
    return read_flaw(args, request, error);
}

SpotStatus spot_args_interface(const SpotArgs *args, const SpotChipRequest *request,
                               SpotInterface *interface, SpotError *error) {
    const SpotMemory *memory = &request->chip.memory;
    const SpotCatalog *catalog = &request->choice.catalog;
    double period = SPOT_DEFAULT_CYCLE_SECONDS;
    double hold = spot_sim_param_info[SPOT_HOLD_SECONDS].min;
    if (spot_args_has(args, "catalog") && !catalog->imported) {
        size_t corner = request->choice.response ? request->choice.response->corner : 0;
        period = fmax(spot_catalog_cycle_seconds(catalog, corner), least_period_seconds);
        hold = catalog->params.value[SPOT_HOLD_SECONDS];
    }
    size_t write_size = 0;
    SPOT_TRY(spot_args_count(args, "write-size", 1, memory->word_bits, &write_size, error));
    SPOT_TRY(spot_args_number(args, "cycle-time", (SpotLimits){"s", least_period_seconds, 1},
                              &period, error));
    *interface = (SpotInterface){*memory, (uint32_t)write_size, spot_picoseconds(period),
                                 spot_picoseconds(hold)};
    if (spot_test_seconds(interface, &request->tests.items[0].test) > SPOT_MAX_TEST_SECONDS) {
        return SPOT_REFUSE(error, "the test would take more than a million seconds; shorten its "
                                  "delays, or lower --cycle-time");
    }
    return SPOT_OK;
}

void spot_chip_request_free(SpotChipRequest *request) {
    spot_march_list_free(&request->tests);
    spot_fault_set_free(&request->faults);
    spot_choice_free(&request->choice);
}

SpotStatus spot_check_chip_size(const SpotMemory *memory, SpotError *error) {
    if (spot_memory_words(memory) * memory->word_bits > SPOT_MAX_CHIP_CELLS) {
        return SPOT_REFUSE(error,
                           "a memory of more than %d Mbit is too large to simulate cell by cell; "
                           "lower --rows or --columns",
                           SPOT_MAX_CHIP_CELLS >> 20);
    }
    return SPOT_OK;
}
