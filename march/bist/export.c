#include "march/bist/export.h"

#include "march/export/cycle_csv.h"

#include <inttypes.h>

static void add_normal(SpotCycleCsv *csv, const SpotBistCycle *cycle) {
    SpotAccess accesses[SPOT_BIST_PORTS];
    for (size_t port = 0; port < SPOT_BIST_PORTS; port++) {
        SpotBistUse use = cycle->ports[port];
        accesses[port] = (SpotAccess){cycle->op == SPOT_BIST_WRITE ? SPOT_OP_WRITE : SPOT_OP_READ,
                                      {use.row, use.column},
                                      use.value,
                                      true,
                                      0};
    }
    spot_cycle_csv_add(csv, accesses, cycle->stage + 1U);
}

static void add_test_mode(SpotCycleCsv *csv, const SpotBistCycle *cycle) {
    bool verifies = cycle->op == SPOT_BIST_VERIFY;
    for (size_t port = 0; port < SPOT_BIST_PORTS; port++) {
        SpotBistUse use = cycle->ports[port];
        fprintf(csv->out, "%" PRIu64 ",%zu,%s,%" PRIu64 ",%d,%d,%d,%d,%d\n", csv->cycle, port + 1,
                verifies ? "verify" : "sector-write",
                spot_memory_address(csv->memory, (SpotPlace){use.row, use.column}), use.value,
                verifies, use.row, use.column, cycle->stage + 1);
    }
    csv->cycle++;
}

void spot_bist_export(const SpotBist *bist, FILE *out) {
    SpotCycleCsv csv = spot_cycle_csv_begin(&bist->memory, out);
    for (size_t i = 0; i < bist->count && !ferror(out); i++) {
        const SpotBistCycle *cycle = &bist->cycles[i];
        if (cycle->op == SPOT_BIST_READ || cycle->op == SPOT_BIST_WRITE) {
            add_normal(&csv, cycle);
        } else {
            add_test_mode(&csv, cycle);
        }
    }
}
