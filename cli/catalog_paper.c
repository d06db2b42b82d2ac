#include "cli/catalog_read.h"
#include "report/catalog/claims.h"

static const SpotOption options[] = {
    {"corner", 0, "NAME,...", "only these corners (default: a fault at any corner counts)"},
    {"summary", 0, NULL, "print only the count of each verdict"},
    {0},
};

static void print(const SpotClaims *claims, bool only_summary, SpotFormat format) {
    if (!only_summary) {
        spot_print_table(spot_claims_table(claims), NULL, format, stdout);
    }
    if (only_summary || format != SPOT_FORMAT_CSV) {
        fputs(only_summary ? "" : "\n", stdout);
        spot_print_table(spot_claims_summary(claims), NULL, format, stdout);
    }
}

static void note_scope(const SpotClaims *claims) {
    size_t absent = 0;
    for (size_t i = 0; i < claims->count; i++) {
        absent += claims->items[i].topic == SPOT_CLAIM_CLASS &&
                  claims->items[i].verdict == SPOT_CLAIM_NOT_SIMULATED;
    }
    if (absent > 0) {
        fprintf(stderr,
                "spotfp: the catalog lacks %zu of the paper's defects; one of them may cause a "
                "primitive that is not seen here\n",
                absent);
    }
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotFormat format = spot_args_format(args);
    SpotFaultFilter filter = {.corners = spot_args_value(args, "corner")};
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_TRY(spot_catalog_read(args->operands[0], SPOT_LOAD_BEHAVIOUR, &catalog, error));
    SPOT_TRY(spot_filter_check(&filter, &catalog, error));
    SPOT_AUTO(spot_claims_free) SpotClaims claims = spot_claims_judge(&catalog, &filter);
    note_scope(&claims);
    print(&claims, spot_args_has(args, "summary"), format);
    return spot_catalog_status(&catalog, SPOT_OK);
}

const SpotCommand spot_catalog_paper_command = {
    .name = "catalog paper",
    .operands = "DIR",
    .summary = "Set the Hamdioui paper's claims beside a catalog",
    .example = "spotfp catalog paper out\n"
               "spotfp catalog paper out --summary --format markdown",
    .options = {options, spot_document_format_options},
    .run = run,
};
