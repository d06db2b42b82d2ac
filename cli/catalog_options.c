#include "cli/catalog_options.h"

#include "cli/catalog_read.h"
#include "fp_db/catalog/filter.h"

#include <string.h>

SpotStatus spot_args_march_catalog(const SpotArgs *args, SpotCatalog *catalog,
                                   SpotVerdictScope *scope, SpotError *error) {
    *scope = (SpotVerdictScope){.defects = spot_args_value(args, "defects"),
                                .corners = spot_args_value(args, "corner"),
                                .each_port = spot_args_choice(args, "fault-ports", 0),
                                .ignores_ports = spot_args_has(args, "fault-ports")};
    SPOT_TRY(
        spot_catalog_read(spot_args_value(args, "catalog"), SPOT_LOAD_BEHAVIOUR, catalog, error));
    if (!catalog->imported && scope->ignores_ports && !spot_args_has(args, "faults")) {
        return SPOT_REFUSE(error,
                           "this catalog knows each defect's ports; leave --fault-ports out");
    }
    SPOT_AUTO(spot_names_free) SpotNames corners = spot_catalog_corner_names(catalog);
    if (scope->corners && strcmp(scope->corners, "all") == 0 && !spot_names_has(&corners, "all")) {
        scope->corners = NULL;
    }
    SpotFaultFilter filter = {.defects = scope->defects, .corners = scope->corners};
    return spot_filter_check(&filter, catalog, error);
}

SpotStatus spot_args_likelihoods(const SpotArgs *args, const SpotCatalog *catalog,
                                 SpotLikelihoods *likelihoods, SpotError *error) {
    const char *path = spot_args_value(args, "likelihoods");
    if (!path) {
        *likelihoods = spot_likelihoods_default(catalog);
        return SPOT_OK;
    }
    SPOT_AUTO(spot_text_free) SpotText notes = {0};
    SpotStatus status = spot_likelihoods_read(path, catalog, likelihoods, &notes, error);
    spot_print_lines("warning: ", notes.data);
    return status;
}
