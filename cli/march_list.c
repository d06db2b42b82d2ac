/* spotfp march list: the built-in tests and fault sets. */
#include "cli/command.h"
#include "march/faults/fault.h"
#include "march/notation/library.h"

static const SpotOption options[] = {
    {"sets", 0, NULL, "list the named fault sets instead"},
    {"ascii", 0, NULL, "write up, down and any instead of arrows"},
    {0},
};

static void add_sets(SpotTable *table) {
    for (const SpotNamedSet *set = spot_named_sets; set->name; set++) {
        spot_table_add(table, "%s", set->name);
        spot_table_add(table, "%s", set->summary);
    }
}

static SpotStatus add_tests(SpotTable *table, SpotMarchStyle style, SpotError *error) {
    for (const SpotPublished *published = spot_published_tests; published->name; published++) {
        SpotMarch test;
        SpotText text = {0};
        SPOT_TRY(spot_march_parse(published->name, 1, published->notation, &test, error));
        spot_march_format(&test, style, &text);
        spot_table_add(table, "%s", published->name);
        spot_table_add(table, "%zuN", spot_march_length(&test));
        spot_table_add(table, "%s", text.data);
        spot_text_free(&text);
        spot_march_free(&test);
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotFormat format = SPOT_FORMAT_TABLE;
    SPOT_TRY(spot_args_format(args, &format, error));
    bool lists_sets = spot_args_has(args, "sets");
    SpotTable table = spot_table_new(lists_sets ? "set,holds" : "test,length,notation");
    SpotStatus status = SPOT_OK;
    if (lists_sets) {
        add_sets(&table);
    } else {
        status = add_tests(
            &table, spot_args_has(args, "ascii") ? SPOT_STYLE_ASCII : SPOT_STYLE_UNICODE, error);
    }
    if (status == SPOT_OK) {
        spot_table_print(&table, format, stdout);
    }
    spot_table_free(&table);
    return status;
}

const SpotCommand spot_march_list_command = {
    .name = "march list",
    .operands = "",
    .summary = "List the built-in march tests or fault sets",
    .example = "spotfp march list\nspotfp march list --sets",
    .options = {options, spot_format_options},
    .run = run,
};
