#include "cli/bist_inject.h"

#include "march/bist/injection.h"
#include "report/bist.h"

static SpotStatus read_places(const SpotArgs *args, SpotBistInjection *request, SpotError *error) {
    const char *given = NULL;
    for (size_t i = 0; (given = spot_args_nth(args, "at", i)); i++) {
        if (i == SPOT_MAX_PATTERN_CELLS) {
            return SPOT_REFUSE(error, "no fault has more than %zu cells to give --at for", i);
        }
        size_t numbers = spot_place_parse(given, &request->at.cells[request->at.count++]);
        request->has_lone_number |= numbers == 1;
        if (numbers == 0) {
            return SPOT_REFUSE(error, "--at takes numbers from 0, such as 2,5, not '%s'", given);
        }
    }
    return SPOT_OK;
}

static SpotTable result_table(const SpotBistInjection *request) {
    SpotBistResult result = request->result;
    SpotTable table = spot_table_new("fault,verdict,cycle,port,row,stage");
    SPOT_TABLE_PUT(&table, request->name, spot_fault_verdict_names[result.verdict]);
    if (result.verdict != SPOT_ESCAPED) {
        const SpotBistCycle *cycle = &request->bist->cycles[result.cycle];
        spot_table_add(&table, "%zu", result.cycle);
        spot_table_add(&table, "%zu", result.port + 1);
        spot_table_add(&table, "%d", cycle->ports[result.port].row);
        SPOT_TABLE_PUT(&table, spot_bist_stage_names[cycle->stage]);
    }
    while (table.cell_count < 2 * table.columns) {
        SPOT_TABLE_PUT(&table, "");
    }
    return table;
}

SpotStatus spot_bist_show_injection(const SpotArgs *args, const SpotBist *bist, SpotFormat format,
                                    SpotError *error) {
    SpotBistInjection request = {.bist = bist, .name = spot_args_value(args, "inject")};
    if (spot_args_nth(args, "inject", 1)) {
        return SPOT_REFUSE(error, "--inject takes one fault at a time; link primitives with '*'");
    }
    SPOT_TRY(read_places(args, &request, error));
    SPOT_TRY(spot_bist_inject(&request, error));
    spot_print_table(result_table(&request), spot_bist_title(bist).text, format, stdout);
    return SPOT_OK;
}
