/* spotfp march export: a test as the cycles that a bench plays, or in another spelling. */
#include "cli/march_export.h"

#include "cli/chip_options.h"
#include "cli/progress.h"
#include "march/chip/fail_log.h"
#include "march/export/cycle_csv.h"
#include "march/export/tester.h"
#include "march/notation/text.h"

#define MAX_ROWS 4000000000U

static const SpotOption options[] = {
    {"as", 0, "notation|ascii|cycles|fail-log|stil|vcd",
     "⇑(r0,w1); up(r0,w1); CSV of all cycles (default) or failing reads; a tester's pattern"},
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
    SPOT_AUTO_FREE char *text =
        spot_march_text(test, form == SPOT_AS_ASCII ? SPOT_STYLE_ASCII : SPOT_STYLE_UNICODE);
    puts(text);
    return SPOT_OK;
}

static SpotStatus print_fail_log(const SpotMarch *test, const SpotChip *chip, SpotError *error) {
    if (chip->memory.word_bits > SPOT_MAX_WORD_BITS) {
        return SPOT_REFUSE(
            error, "words of more than %d bits cannot be simulated cell by cell; lower --word-bits",
            SPOT_MAX_WORD_BITS);
    }
    SPOT_TRY(spot_check_chip_size(&chip->memory, error));
    SPOT_TRY(spot_check_exported_rows(spot_march_export_rows(test, &chip->memory), error));
    SpotProgressBar bar = {0};
    SpotWatcher watcher = spot_progress_bar_watcher(&bar);
    bool is_resolved = spot_fail_log_write(chip, test, &watcher, stdout);
    spot_progress_bar_clear(&bar);
    if (is_resolved) {
        return SPOT_OK;
    }
    spot_print_lines("warning: ", "a cycle has no experiment on the four-cell bench, or its "
                                  "simulation failed; what it may affect is '?' in the log");
    return SPOT_UNRESOLVED;
}

static SpotStatus print_pattern(const SpotArgs *args, const SpotChipRequest *request,
                                SpotTestForm form, SpotError *error) {
    const SpotMarch *test = &request->tests.items[0].test;
    SpotInterface interface;
    SPOT_TRY(spot_check_exported_rows(spot_march_export_rows(test, &request->chip.memory), error));
    SPOT_TRY(spot_args_interface(args, request, &interface, error));
    (form == SPOT_AS_STIL ? spot_march_write_stil : spot_march_write_vcd)(test, &interface, stdout);
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_AUTO(spot_chip_request_free) SpotChipRequest request = {0};
    SpotTestForm form = (SpotTestForm)spot_args_choice(args, "as", SPOT_AS_CYCLES);
    SPOT_TRY(spot_args_chip(args, &request, error));
    const SpotMarch *test = &request.tests.items[0].test;
    if (form == SPOT_AS_FAIL_LOG) {
        return print_fail_log(test, &request.chip, error);
    }
    if (request.chip.kind != SPOT_CHIP_GOOD || spot_args_has(args, "init")) {
        return SPOT_REFUSE(error, "--fault, --defect and --init go with '--as fail-log'");
    }
    return form >= SPOT_AS_STIL ? print_pattern(args, &request, form, error)
                                : spot_print_march(test, &request.chip.memory, form, error);
}

const SpotCommand spot_march_export_command = {
    .name = "march export",
    .operands = "TEST",
    .summary = "Write a march test as every port's address and data in every cycle",
    .example =
        "spotfp march export 'March C-' --rows 16 --columns 4 --word-bits 8 > cycles.csv\n"
        "spotfp march export 'March SS' --as ascii\n"
        "spotfp march export MATS+ --as fail-log --catalog out --defect OC3 --ohms 1meg --at 2,5",
    .options = {options, spot_test_options, spot_memory_options, spot_interface_options,
                spot_chip_options},
    .rules = spot_chip_rules,
    .takes_wide_words = true,
    .run = run,
};
