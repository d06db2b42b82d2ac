#include "cli/catalog_read.h"
#include "report/html/page.h"

#include <stdlib.h>

static const SpotOption options[] = {
    {"output", 'o', "FILE", "where to write the page (default DIR/report.html)"},
    {"test", 0, "TEST", "show what this march test misses too; may be repeated"},
    {0},
};

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    char *folder = spot_catalog_folder(args->operands[0]);
    char *beside = spot_format("%s/report.html", folder);
    const char *path = spot_args_has(args, "output") ? spot_args_value(args, "output") : beside;
    SpotCatalog catalog = {0};
    SpotMarchList tests = {0};
    SpotStatus status = spot_catalog_read(args->operands[0], SPOT_LOAD_ALL, &catalog, error);
    for (size_t i = 0; status == SPOT_OK && spot_args_nth(args, "test", i); i++) {
        status = spot_march_list_load(spot_args_nth(args, "test", i), &tests, error);
    }
    if (status == SPOT_OK) {
        status = spot_output_check(path, &spot_report_output, error);
    }
    if (status == SPOT_OK) {
        SpotText march = {0};
        spot_report_march(&catalog, &tests, &march);
        status = spot_report_write(&catalog, &march, path, error);
        spot_text_free(&march);
    }
    if (status == SPOT_OK) {
        fprintf(stderr, "Wrote %s\n", path);
    }
    status = spot_catalog_status(&catalog, status);
    spot_catalog_free(&catalog);
    spot_march_list_free(&tests);
    free(beside);
    free(folder);
    return status;
}

const SpotCommand spot_report_command = {
    .name = "report",
    .operands = "DIR",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Draw a catalog as one self-contained web page",
    .example = "spotfp report out\n"
               "spotfp report out --test production.march -o review.html",
    .options = {options},
    .run = run,
};
