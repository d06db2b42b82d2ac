/* spotfp march list: the built-in tests and fault sets. */
#include "cli/command.h"
#include "march/faults/sets.h"
#include "march/notation/library.h"
#include "march/notation/text.h"

#include <assert.h>

static const SpotOption options[] = {
    {"sets", 0, NULL, "list the named fault sets instead"},
    {"ascii", 0, NULL, "write up, down and any instead of arrows"},
    {0},
};

static SpotTable sets_table(void) {
    SpotTable table = spot_table_new("set,holds");
    for (const SpotNamedSet *set = spot_named_sets; set->name; set++) {
        SPOT_TABLE_PUT(&table, set->name, set->summary);
    }
    return table;
}

static SpotTable tests_table(SpotMarchStyle style, SpotFormat format, SpotError *error) {
    bool is_data = format == SPOT_FORMAT_CSV;
    SpotTable table = spot_table_new(is_data ? "test,length,notation,cycles_per_address"
                                             : "test,length,notation");
    for (const SpotPublished *published = spot_published_tests; published->name; published++) {
        SPOT_AUTO(spot_march_free) SpotMarch test = {0};
        SpotStatus status = spot_march_parse(published->name, 1, published->notation, &test, error);
        assert(status == SPOT_OK);
        SPOT_TABLE_PUT(&table, published->name);
        spot_table_add(&table, "%zuN", spot_march_length(&test));
        spot_table_take(&table, spot_march_text(&test, style));
        if (is_data) {
            spot_table_add(&table, "%zu", spot_march_length(&test));
        }
    }
    return table;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotMarchStyle style = spot_args_has(args, "ascii") ? SPOT_STYLE_ASCII : SPOT_STYLE_UNICODE;
    SpotFormat format = spot_args_format(args);
    spot_print_table(spot_args_has(args, "sets") ? sets_table() : tests_table(style, format, error),
                     NULL, format, stdout);
    return SPOT_OK;
}

const SpotCommand spot_march_list_command = {
    .name = "march list",
    .operands = "",
    .summary = "List the built-in march tests or fault sets",
    .example = "spotfp march list\nspotfp march list --sets",
    .options = {options, spot_format_options},
    .run = run,
};
