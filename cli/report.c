#include "cli/catalog_read.h"
#include "report/html/page.h"

static const SpotOption options[] = {
    {"output", 'o', "FILE", "where to write the page (default DIR/report.html)"},
    {"test", 0, "TEST", "show what this march test misses too; may be repeated"},
    {0},
};

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_AUTO_FREE char *folder = spot_catalog_folder(args->operands[0]);
    SPOT_AUTO_FREE char *beside = spot_format("%s/report.html", folder);
    const char *path = spot_args_has(args, "output") ? spot_args_value(args, "output") : beside;
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_AUTO(spot_march_list_free) SpotMarchList tests = {0};
    SPOT_TRY(spot_catalog_read(args->operands[0], SPOT_LOAD_ALL, &catalog, error));
    for (size_t i = 0; spot_args_nth(args, "test", i); i++) {
        SPOT_TRY(spot_march_list_load(spot_args_nth(args, "test", i), &tests, error));
    }
    SPOT_TRY(spot_output_check(path, &spot_report_output, error));
    SPOT_AUTO(spot_text_free) SpotText march = {0};
    spot_report_march(&catalog, &tests, &march);
    SPOT_TRY(spot_report_write(&catalog, &march, path, error));
    fprintf(stderr, "Wrote %s\n", path);
    return spot_catalog_status(&catalog, SPOT_OK);
}

const SpotCommand spot_report_command = {
    .name = "report",
    .operands = "DIR",
    .summary = "Draw a catalog as one self-contained web page",
    .example = "spotfp report out\n"
               "spotfp report out --test production.march -o review.html",
    .options = {options},
    .run = run,
};
