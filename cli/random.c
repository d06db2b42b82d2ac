/* spotfp random: how long must a random test be? */
#include "base/output.h"
#include "cli/catalog_read.h"
#include "cli/march_options.h"
#include "cli/progress.h"
#include "cli/random_options.h"
#include "march/catalog/fit.h"
#include "report/random/plot.h"
#include "report/random/published.h"
#include "report/random/tables.h"
#include "report/random/words.h"

#include <string.h>

static const SpotOption source_options[] = {
    {"faults", 0, "SET_OR_FILE",
     "as for march simulate, or pattern faults, or snpsf5, pnpsf5, anpsf5; may be repeated"},
    {"fault-ports", 0, "any|each", "a primitive responds to any ports (default), or to one choice"},
    SPOT_AGGRESSORS_OPTION,
    {"destructive-read", 0, NULL, "reading an aggressor couples as writing it does"},
    {"catalog", 0, "DIR", "the defects of a characterized cell, on its own ports"},
    {"defects", 0, "NAME,...", "only these of the catalog's defects"},
    {"corner", 0, "NAME,...", "only these of its corners"},
    {"paper", 0, NULL, "compute the tables of Mazumder and Patel, and show theirs beside them"},
    {0},
};

static const SpotOption output_options[] = {
    {"by", 0, "defect|range", "a row a defect (the default for tables) or a range (for CSV)"},
    {"plot", 0, "FILE.svg", "also draw quality against length"},
    {0},
};

static const SpotOptionRule rules[] = {
    {"fault-ports", SPOT_NEEDS, "faults", NULL},
    {"aggressors", SPOT_NEEDS, "faults", NULL},
    {"destructive-read", SPOT_NEEDS, "faults", NULL},
    {"defects", SPOT_NEEDS, "catalog", NULL},
    {"corner", SPOT_NEEDS, "catalog", NULL},
    {"by", SPOT_NEEDS, "catalog", NULL},
    {0},
};

static const SpotOutputKind plot_output = {
    "a plot of quality", "<svg ",
    "<title>Quality of detection against the length of a random test</title>"};

static SpotStatus check_combination(const SpotArgs *args, SpotError *error) {
    if (spot_args_has(args, "faults") + spot_args_has(args, "catalog") +
            spot_args_has(args, "paper") !=
        1) {
        return SPOT_REFUSE(error, "give one of --faults, --catalog and --paper, such as --faults "
                                  "static48");
    }
    for (size_t i = 0; spot_args_has(args, "paper") && i < args->given_count; i++) {
        const char *name = args->given[i].option->name;
        if (strcmp(name, "paper") != 0 && strcmp(name, "format") != 0) {
            return SPOT_REFUSE(error, "--paper keeps to the paper's terms; leave --%s out", name);
        }
    }
    return SPOT_OK;
}

static SpotStatus save_plot(const char *path, const SpotAssessment *assessment, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText svg = {0};
    spot_random_plot(assessment, &svg);
    return spot_output_write(path, &plot_output, &svg, error);
}

/* Beside CSV, the conclusions go to standard error. `catalog` may be NULL. */
static SpotStatus present(const SpotArgs *args, const SpotAssessment *assessment, SpotFormat format,
                          const SpotCatalog *catalog, bool by_defect, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText heading = {0};
    SPOT_AUTO(spot_text_free) SpotText summary = {0};
    spot_random_heading(assessment->question, &heading);
    spot_random_summary(assessment, &summary);
    if (assessment->question->is_parallel) {
        spot_random_false_alarms(spot_count_false_alarms(assessment->question), &summary);
    }
    spot_print_defect_table(by_defect ? spot_random_table_by_defect(assessment, format)
                                      : spot_random_table(assessment, format),
                            spot_trim(heading.data), catalog, format);
    if (format == SPOT_FORMAT_TABLE) {
        printf("\n%s", spot_text_get(&summary));
    } else if (assessment->has_defects || assessment->question->is_parallel) {
        spot_print_lines("", summary.data);
    }
    const char *plot = spot_args_value(args, "plot");
    return plot ? save_plot(plot, assessment, error) : SPOT_OK;
}

static SpotStatus load_subjects(const SpotArgs *args, const SpotMemory *memory,
                                SpotRandomSubjects *subjects, SpotError *error) {
    bool is_noted = false;
    const char *source = NULL;
    for (size_t i = 0; (source = spot_args_nth(args, "faults", i)); i++) {
        SPOT_TRY(spot_subjects_load(source, memory, subjects, error));
    }
    for (size_t i = 0; i < subjects->count; i++) {
        SPOT_TRY(spot_args_place_fault(args, &subjects->items[i].fault, &is_noted, error));
        if (spot_args_has(args, "destructive-read")) {
            SPOT_TRY(spot_subject_read_destructively(&subjects->items[i], error));
        }
    }
    return SPOT_OK;
}

/* The named sets are those of two ports unless --ports says otherwise, as in march simulate. */
static SpotStatus against_faults(const SpotArgs *args, SpotFormat format, SpotError *error) {
    SPOT_AUTO(spot_random_question_free) SpotRandomQuestion question = {0};
    SPOT_AUTO(spot_subjects_free) SpotRandomSubjects subjects = {0};
    SPOT_AUTO(spot_assessment_free) SpotAssessment assessment = {.question = &question};
    SPOT_TRY(spot_args_random_question(args, spot_memory_new(0, 0, 2), &question, error));
    question.ports_as_needed = !spot_args_has(args, "ports") && !question.is_parallel;
    question.wants_curves = spot_args_has(args, "plot");
    SPOT_TRY(load_subjects(args, &question.test.memory, &subjects, error));
    SpotProgressBar bar = {0};
    question.watcher = spot_progress_bar_watcher(&bar);
    SPOT_TRY(spot_assess_faults(&assessment, &subjects, error));
    return present(args, &assessment, format, NULL, false, error);
}

static SpotStatus assess_catalog(const SpotArgs *args, const SpotCatalog *catalog,
                                 SpotAssessment *assessment, SpotFormat format, SpotError *error) {
    SpotFaultFilter filter = {.defects = spot_args_value(args, "defects"),
                              .corners = spot_args_value(args, "corner")};
    size_t by_range = spot_args_choice(args, "by", format == SPOT_FORMAT_CSV);
    SPOT_TRY(spot_filter_check(&filter, catalog, error));
    if (assessment->question->is_parallel) {
        return SPOT_REFUSE(error,
                           "a catalog has no experiments for the parallel design's writes of "
                           "many columns; give its faults.csv to --faults instead");
    }
    SPOT_TRY(spot_catalog_check_memory(catalog, &assessment->question->test.memory, error));
    SPOT_TRY(spot_assess_catalog(assessment, catalog, &filter, error));
    if (assessment->count == 0) {
        spot_print_lines("", "these defects cause no fault");
    }
    SpotStatus status = present(args, assessment, format, catalog, !by_range, error);
    if (format == SPOT_FORMAT_TABLE) {
        spot_catalog_print_bench(catalog, stderr);
    }
    return status;
}

static SpotStatus against_catalog(const SpotArgs *args, SpotFormat format, SpotError *error) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_AUTO(spot_random_question_free) SpotRandomQuestion question = {0};
    SPOT_AUTO(spot_assessment_free) SpotAssessment assessment = {.question = &question};
    SPOT_TRY(
        spot_catalog_read(spot_args_value(args, "catalog"), SPOT_LOAD_BEHAVIOUR, &catalog, error));
    SpotMemory memory = spot_catalog_memory(&catalog, 0, 0);
    SPOT_TRY(spot_args_random_question(args, memory, &question, error));
    question.wants_curves = spot_args_has(args, "plot");
    SpotProgressBar bar = {0};
    question.watcher = spot_progress_bar_watcher(&bar);
    return spot_catalog_status(&catalog,
                               assess_catalog(args, &catalog, &assessment, format, error));
}

static SpotStatus against_paper(SpotFormat format, SpotError *error) {
    SPOT_AUTO(spot_table_free) SpotTable table = {0};
    SPOT_TRY(spot_random_published(&table, error));
    spot_print_table(SPOT_MOVE(table), NULL, format, stdout);
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotFormat format = spot_args_format(args);
    SPOT_TRY(check_combination(args, error));
    const char *plot = spot_args_value(args, "plot");
    SPOT_TRY(plot ? spot_output_check(plot, &plot_output, error) : SPOT_OK);
    if (spot_args_has(args, "paper")) {
        return against_paper(format, error);
    }
    return spot_args_has(args, "catalog") ? against_catalog(args, format, error)
                                          : against_faults(args, format, error);
}

const SpotCommand spot_random_command = {
    .name = "random",
    .operands = "",
    .summary = "Find how long a random test must be to detect faults or a cell's defects",
    .example = "spotfp random --faults static48 --quality 0.999 --init random\n"
               "spotfp random --faults '<0w1;1;1;0;0/1/->' --length 100,1k --plot quality.svg\n"
               "spotfp random --faults '<0w1;0/1/->' --design parallel --trials 1000\n"
               "spotfp random --catalog results --rows 256 --columns 128 --cycle-time 2ns",
    .options = {source_options, spot_random_question_options, output_options, spot_format_options},
    .rules = rules,
    .run = run,
};
