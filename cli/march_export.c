/* spotfp march export: a test as the cycles that a bench plays, or in another spelling. */
#include "cli/march_export.h"

#include "cli/march_options.h"
#include "march/export/cycle_csv.h"
#include "march/notation/text.h"

#define MAX_ROWS 4000000000U

static const SpotOption options[] = {
    {"as", 0, "notation|ascii|cycles", "⇑(r0,w1), up(r0,w1), or CSV of every cycle (default)"},
    {0},
};

SpotStatus spot_check_exported_rows(uint64_t rows, SpotError *error) {
    return rows <= MAX_ROWS
               ? SPOT_OK
               : SPOT_REFUSE(
                     error,
                     "the cycles would take more than 4 billion rows; lower --rows or --columns");
}

SpotStatus spot_print_march(const SpotMarch *test, const SpotMemory *memory, SpotTestForm form,
                            SpotError *error) {
    if (form == SPOT_AS_CYCLES) {
        SPOT_TRY(spot_check_exported_rows(spot_march_export_rows(test, memory), error));
        spot_march_export(test, memory, stdout);
        return SPOT_OK;
    }
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    spot_march_format(test, form == SPOT_AS_ASCII ? SPOT_STYLE_ASCII : SPOT_STYLE_UNICODE, &text);
    puts(text.data);
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_AUTO(spot_march_list_free) SpotMarchList tests = {0};
    size_t form = spot_args_choice(args, "as", SPOT_AS_CYCLES);
    SPOT_TRY(spot_args_tests(args, &tests, error));
    if (tests.count != 1) {
        return SPOT_REFUSE(error, "%s holds %zu tests; export one at a time", args->operands[0],
                           tests.count);
    }
    SpotMemory memory = spot_memory_new(SPOT_DEFAULT_SIDE, SPOT_DEFAULT_SIDE,
                                        spot_march_ports(&tests.items[0].test));
    SPOT_TRY(spot_args_memory(args, &memory, error));
    SPOT_TRY(spot_args_apply_tests(args, &memory, &tests, error));
    return spot_print_march(&tests.items[0].test, &memory, (SpotTestForm)form, error);
}

const SpotCommand spot_march_export_command = {
    .name = "march export",
    .operands = "TEST",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Write a march test as every port's address and data in every cycle",
    .example = "spotfp march export 'March C-' --rows 16 --columns 4 --word-bits 8 > cycles.csv\n"
               "spotfp march export 'March SS' --as ascii",
    .options = {options, spot_test_options, spot_memory_options},
    .run = run,
};
