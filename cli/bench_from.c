#include "cli/bench_from.h"

#include "fp_db/store/store.h"

static void take_params(const char *folder, const SpotSimParams *from, SpotSimParams *into) {
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        if (into->value[i] == 0) {
            into->value[i] = from->value[i];
        } else if (!spot_number_same(into->value[i], from->value[i])) {
            fprintf(stderr,
                    "spotfp: warning: the set-up's %s, %g, overrides the %g of the bench of %s\n",
                    spot_sim_param_info[i].key, into->value[i], from->value[i], folder);
        }
    }
}

SpotStatus spot_args_bench_from(const SpotArgs *args, SpotSetup *setup, SpotError *error) {
    const char *folder = spot_args_value(args, "bench-from");
    if (!folder) {
        return SPOT_OK;
    }
    SpotCatalog other;
    SpotStatus status = spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &other, error);
    if (status == SPOT_OK && other.imported) {
        status = SPOT_REFUSE(error,
                             "--bench-from: %s was imported, so it has no bench; name a "
                             "catalog that 'spotfp characterize' wrote",
                             folder);
    }
    if (status == SPOT_OK) {
        take_params(folder, &other.params, &setup->params);
    }
    spot_catalog_free(&other);
    return status;
}
