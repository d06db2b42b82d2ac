#include "cli/likelihood_options.h"

SpotStatus spot_args_likelihoods(const SpotArgs *args, const SpotCatalog *catalog,
                                 SpotLikelihoods *likelihoods, SpotError *error) {
    const char *path = spot_args_value(args, "likelihoods");
    if (!path) {
        *likelihoods = spot_likelihoods_default(catalog);
        return SPOT_OK;
    }
    SpotText notes = {0};
    SpotStatus status = spot_likelihoods_read(path, catalog, likelihoods, &notes, error);
    spot_print_lines("warning: ", notes.data);
    spot_text_free(&notes);
    return status;
}
