#include "library/explain.h"
#include "base/output.h"
#include "cli/catalog_read.h"
#include "cli/choice_options.h"

static const SpotOption options[] = {
    {"fp", 0, "FP", "the primitive to show (default the simplest ones at that resistance)"},
    {"all", 0, NULL, "show an experiment for every primitive at that resistance"},
    {"svg", 0, "FILE", "plot the first experiment's waveforms, without and with the defect"},
    {"csv", 0, "FILE", "write the same waveforms as a table"},
    {0},
};

static const SpotOptionRule rules[] = {
    {"fp", SPOT_EXCLUDES, "all", NULL},
    {0},
};

enum { SVG, CSV };
static const char *const file_options[] = {"svg", "csv"};
static const SpotOutputKind file_kinds[] = {
    {"a plot of waveforms", "<svg ", "aria-label='Waveforms without and with the defect'"},
    {"a table of waveforms", "seconds,", ",good_"},
};

static SpotStatus write_waves(const char *path, size_t kind, const SpotQuestion *question,
                              const SpotAnswer *answer, SpotError *error) {
    if (answer->trial_count == 0) {
        return SPOT_FAIL(error, "no experiment fails with this defect, so %s was not written",
                         path);
    }
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    if (kind == SVG) {
        spot_trial_svg(question, answer->trials, &text);
    } else {
        spot_trial_csv(answer->trials, &text);
    }
    SPOT_TRY(spot_output_write(path, &file_kinds[kind], &text, error));
    fprintf(stderr, "Wrote %s\n", path);
    return SPOT_OK;
}

static SpotStatus explain(const SpotArgs *args, const SpotQuestion *question, SpotError *error) {
    const char *paths[] = {spot_args_value(args, file_options[SVG]),
                           spot_args_value(args, file_options[CSV])};
    for (size_t i = 0; i < SPOT_COUNT(paths); i++) {
        SPOT_TRY(paths[i] ? spot_output_check(paths[i], &file_kinds[i], error) : SPOT_OK);
    }
    SPOT_AUTO(spot_answer_free) SpotAnswer answer = {0};
    SpotStatus status = spot_explain(question, &answer, error);
    fputs(spot_text_get(&answer.words), stdout);
    fflush(stdout);
    SPOT_TRY(status);
    spot_catalog_print_bench(question->catalog, stderr);
    for (size_t i = 0; i < SPOT_COUNT(paths); i++) {
        SPOT_TRY(paths[i] ? write_waves(paths[i], i, question, &answer, error) : SPOT_OK);
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_AUTO(spot_choice_free) SpotChoice choice = {0};
    SPOT_TRY(spot_args_choose(args, &choice, error));
    SpotQuestion question = {&choice.catalog, choice.response, choice.ohms, choice.fp,
                             spot_args_has(args, "all")};
    SPOT_TRY(explain(args, &question, error));
    return spot_catalog_status(&choice.catalog, SPOT_OK);
}

const SpotCommand spot_explain_command = {
    .name = "explain",
    .operands = "DIR",
    .summary = "Say what a defect does at one resistance, with the voltages that decide it",
    .example = "spotfp explain out --defect OC3 --ohms 7.5k\n"
               "spotfp explain out --defect SC2 --ohms 25k --svg sc2.svg --csv sc2.csv",
    .options = {spot_choice_options, options},
    .rules = rules,
    .run = run,
};
