#include "cli/catalog_read.h"
#include "report/catalog/diff.h"

#include <math.h>

static const SpotOption options[] = {
    {"corner-a", 0, "NAME", "the corner of A (default: its only one, or each that B has too)"},
    {"corner-b", 0, "NAME", "the corner of B"},
    {"defects", 0, "NAME,...", "only these defects"},
    {"ignore", 0, "PERCENT", "leave out boundaries that move by no more than this (default 0)"},
    {"summary", 0, NULL, "compare only the range in which each defect causes any fault"},
    {0},
};

enum { SCREEN_ROWS = 24 };

static void print(const SpotDiff *diff, const SpotCatalog *catalog, SpotFormat format) {
    spot_print_lines("", diff->notes.data);
    if (diff->count > 0 || format == SPOT_FORMAT_CSV) {
        spot_print_defect_table(spot_diff_table(diff, format == SPOT_FORMAT_CSV), NULL, catalog,
                                format);
    }
    size_t counts[SPOT_CHANGE_KIND_COUNT] = {0};
    for (size_t i = 0; i < diff->count; i++) {
        counts[diff->changes[i].kind]++;
    }
    if (format != SPOT_FORMAT_CSV) {
        printf("%s%zu gained, %zu lost, %zu moved, %zu unchanged\n",
               diff->count > 0 ? "\n" : "No differences: ",
               counts[SPOT_CHANGE_GAINED] + counts[SPOT_CHANGE_RANGE_GAINED],
               counts[SPOT_CHANGE_LOST] + counts[SPOT_CHANGE_RANGE_LOST], counts[SPOT_CHANGE_MOVED],
               diff->unchanged);
    }
    if (format == SPOT_FORMAT_TABLE && !diff->summary && diff->count > SCREEN_ROWS) {
        fflush(stdout);
        spot_print_lines("", "--summary shows just how each defect's faulty range has changed");
    }
}

static SpotStatus read_side(const SpotDiffRequest *request, size_t side, SpotCatalog *catalog,
                            SpotError *error) {
    const char *folder = request->sides[side].name;
    if (request->sides[side].catalog == catalog) {
        SPOT_TRY(spot_catalog_read(folder, SPOT_LOAD_BEHAVIOUR, catalog, error));
    }
    SpotFaultFilter filter = {.defects = side == 0 ? request->defects : NULL,
                              .corners = request->sides[side].corner};
    if (spot_filter_check(&filter, request->sides[side].catalog, error) != SPOT_OK) {
        return SPOT_REFUSE_AT(error, folder, 0, "%s", error->message);
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    size_t last = args->operand_count - 1;
    SPOT_AUTO(spot_catalog_free) SpotCatalog a = {0};
    SPOT_AUTO(spot_catalog_free) SpotCatalog b = {0};
    SpotDiffRequest request = {
        .sides = {{&a, args->operands[0], spot_args_value(args, "corner-a")},
                  {last ? &b : &a, args->operands[last], spot_args_value(args, "corner-b")}},
        .defects = spot_args_value(args, "defects"),
        .summary = spot_args_has(args, "summary"),
    };
    SpotFormat format = spot_args_format(args);
    SPOT_TRY(spot_args_number(args, "ignore", (SpotLimits){"%", 0, INFINITY},
                              &request.ignored_percent, error));
    if (last == 0 && !(request.sides[0].corner && request.sides[1].corner)) {
        return SPOT_REFUSE(error, "give two catalogs, or one with --corner-a and --corner-b");
    }
    SPOT_TRY(read_side(&request, 0, &a, error));
    SPOT_TRY(read_side(&request, 1, &b, error));
    SPOT_AUTO(spot_diff_free) SpotDiff diff = {0};
    SPOT_TRY(spot_catalog_diff(&request, &diff, error));
    print(&diff, &a, format);
    return spot_catalog_status(&a, spot_catalog_status(&b, SPOT_OK));
}

const SpotCommand spot_catalog_diff_command = {
    .name = "catalog diff",
    .operands = "A [B]",
    .summary = "Show what a resizing or another corner did to the faults",
    .example = "spotfp catalog diff before after --summary\n"
               "spotfp catalog diff before after --defects OC3 --ignore 2\n"
               "spotfp catalog diff out --corner-a typical --corner-b slow",
    .options = {options, spot_document_format_options},
    .run = run,
};
