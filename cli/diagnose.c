/* spotfp diagnose: from the failing reads of a test to the defects that explain them. */
#include "cli/catalog_options.h"
#include "cli/catalog_read.h"
#include "cli/chip_options.h"
#include "cli/progress.h"
#include "march/diagnose/further.h"
#include "march/notation/text.h"
#include "report/diagnosis/bitmap.h"
#include "report/diagnosis/tables.h"

#include <stdlib.h>

enum { SHOWN_CANDIDATES = 12, SHOWN_SITES = 5, LISTED_SITES = 25, MOST_DATA_ROWS = 200000 };

#define FURTHER_START "# A further test, by spotfp diagnose\n"

static const SpotOutputKind further_output = {"a further test", FURTHER_START, ""};

static const SpotOption options[] = {
    {"test", 0, "TEST", "the test that made the log"},
    {"catalog", 0, "DIR", "the catalog of the memory's cell"},
    {"defects", 0, "NAME,...", "only these defects"},
    {"corner", 0, "NAME,...", "the corners that the chip may have been tested at (default all)"},
    {"likelihoods", 0, "CSV", "how likely each defect and resistance is"},
    {"log", 0, "unsure|whole|cut", "whether the tester logged every failure (default unsure)"},
    {"by", 0, "candidate|site", "a row for each candidate (default), or for each failing site"},
    {"top", 0, "N", "the most candidates to list for a site"},
    {"further", 0, "FILE", "write the test that separates the first rank"},
    {"bitmap", 0, "FILE", "draw the fail bitmap as SVG"},
    SPOT_SENSE_OPTION,
    SPOT_CYCLE_TIME_OPTION,
    {0},
};

static const SpotOptionRule rules[] = {
    {NULL, SPOT_NEEDS, "test", "say which test made the log, such as --test 'March C-'"},
    {NULL, SPOT_NEEDS, "catalog", "say which catalog to look in, such as --catalog out"},
    {0},
};

typedef struct {
    SpotCatalog catalog;
    SpotMarchList tests;
    SpotMemory memory;
    SpotLikelihoods likelihoods;
    SpotTestReads reads;
    SpotFailLog log;
    SpotProgressBar bar;
    size_t top; /* 0 unless given */
    SpotDiagnosis *diagnosis;
    SpotMarch further;
} Job;

static void job_free(Job *job) {
    spot_march_free(&job->further);
    spot_diagnosis_free(job->diagnosis);
    free(job->log.items);
    spot_test_reads_free(&job->reads);
    spot_likelihoods_free(&job->likelihoods);
    spot_march_list_free(&job->tests);
    spot_catalog_free(&job->catalog);
}

static SpotStatus diagnose(const SpotArgs *args, Job *job, SpotError *error) {
    SpotDiagnosisRequest request = {.catalog = &job->catalog,
                                    .likelihoods = &job->likelihoods,
                                    .reads = &job->reads,
                                    .end = (SpotLogEnd)spot_args_choice(args, "log", 0),
                                    .watcher = spot_progress_bar_watcher(&job->bar)};
    SPOT_TRY(spot_args_count(args, "top", 1, UINT32_MAX, &job->top, error));
    SPOT_TRY(spot_args_march_catalog(args, &job->catalog, &request.scope, error));
    if (job->catalog.imported) {
        return SPOT_REFUSE(error, "an imported catalog does not say how its defects behave; use "
                                  "one that 'spotfp characterize' made");
    }
    SPOT_TRY(spot_args_one_test(args, spot_args_value(args, "test"), &job->catalog, &job->tests,
                                &job->memory, error));
    SPOT_TRY(spot_args_likelihoods(args, &job->catalog, &job->likelihoods, error));
    job->reads = spot_test_reads_new(&job->tests.items->test, &job->memory);
    SPOT_AUTO(spot_text_free) SpotText notes = {0};
    SpotStatus status = spot_fail_log_read(args->operands[0], &job->reads, &request.watcher,
                                           &job->log, &notes, error);
    job->diagnosis = status == SPOT_OK ? spot_diagnose(&request, &job->log) : NULL;
    spot_progress_bar_clear(&job->bar);
    spot_print_lines("note: ", notes.data);
    return status;
}

/* Checks both files before it writes either. */
static SpotStatus write_files(const SpotArgs *args, const Job *job, SpotError *error) {
    const char *further = spot_args_value(args, "further");
    const char *bitmap = spot_args_value(args, "bitmap");
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    SPOT_TRY(further ? spot_output_check(further, &further_output, error) : SPOT_OK);
    if (bitmap) {
        spot_bitmap_svg(job->diagnosis, &text);
        SPOT_TRY(spot_output_write(bitmap, &spot_bitmap_output, &text, error));
    }
    spot_text_reset(&text);
    const SpotMarch *test = job->further.element_count > 0 ? &job->further : job->reads.test;
    SPOT_AUTO_FREE char *notation = spot_march_text(test, SPOT_STYLE_UNICODE);
    spot_text_printf(&text, FURTHER_START "%s\n", notation);
    return further ? spot_output_write(further, &further_output, &text, error) : SPOT_OK;
}

static size_t at_most(size_t count, size_t most) {
    return count < most ? count : most;
}

static void print_findings(const SpotDiagnosis *diagnosis, FILE *out) {
    const char *label = out == stdout ? "" : "spotfp: ";
    if (diagnosis->sites.count == 0) {
        fprintf(out, "%sThe log has no failing read.\n", label);
    } else if (diagnosis->unexplained == diagnosis->sites.count) {
        fprintf(out, "%sThe log is unexplained: no defect of the catalog fails like this.\n",
                label);
    } else if (diagnosis->unexplained > 0) {
        fprintf(out, "%sThe log is unexplained at %zu of its %zu sites; --by site lists them.\n",
                label, diagnosis->unexplained, diagnosis->sites.count);
    }
    if (diagnosis->seems_cut) {
        fprintf(out,
                "%sThe log fits better if it was cut short, and is ranked so; --log whole says "
                "that it was not.\n",
                label);
    }
}

static void print_further(const Job *job, FILE *out) {
    if (job->further.element_count > 0) {
        SPOT_AUTO_FREE char *notation = spot_march_text(&job->further, SPOT_STYLE_UNICODE);
        fprintf(out,
                "This further test (%zuN) separates the first rank. Run it as it is written, and "
                "diagnose its log:\n%s\n",
                spot_march_length(&job->further), notation);
    } else if (job->diagnosis->unexplained < job->diagnosis->sites.count) {
        fputs("No further test was found that narrows the first rank.\n", out);
    }
}

static void print_site(const Job *job, size_t index) {
    const SpotSite *site = &job->diagnosis->sites.items[index];
    size_t top = job->top > 0 ? job->top : SHOWN_CANDIDATES;
    SPOT_AUTO(spot_text_free) SpotText title = {0};
    spot_text_printf(&title, "Site %zu: ", index + 1);
    spot_site_describe(site, &title);
    if (!site->explanation) {
        printf("%s: unexplained\n\n", title.data);
        return;
    }
    size_t count = site->explanation->candidates.count;
    spot_text_printf(&title, "; candidates in the first rank: %zu",
                     spot_diagnosis_first_rank(job->diagnosis, site));
    spot_print_defect_table(spot_candidates_table(job->diagnosis, site, top), title.data,
                            &job->catalog, SPOT_FORMAT_TABLE);
    if (count > top) {
        printf("and %zu more; --top lists them\n", count - top);
    }
    puts("");
}

static void print_report(const Job *job, bool by_site) {
    const SpotDiagnosis *diagnosis = job->diagnosis;
    size_t count = diagnosis->sites.count;
    SPOT_AUTO(spot_text_free) SpotText bitmap = {0};
    spot_march_print_heading(job->tests.items, &job->memory);
    if (count > 0) {
        spot_bitmap_text(diagnosis, &bitmap);
        printf("%s\nFailing reads: %zu; cells: %zu; sites: %zu\n\n", bitmap.data,
               diagnosis->map.read_count, diagnosis->map.count, count);
    }
    for (size_t i = 0; !by_site && i < at_most(count, SHOWN_SITES); i++) {
        print_site(job, i);
    }
    if (count > (by_site ? 0 : SHOWN_SITES)) {
        spot_print_table(spot_sites_table(diagnosis, 0, at_most(count, LISTED_SITES)), NULL,
                         SPOT_FORMAT_TABLE, stdout);
        puts(count > LISTED_SITES ? "and more; --format csv lists them all\n" : "");
    }
    print_findings(diagnosis, stdout);
    print_further(job, stdout);
}

/* All candidates, unless they are a great many. */
static size_t data_top(const Job *job) {
    const SpotSites *sites = &job->diagnosis->sites;
    size_t rows = 0;
    for (size_t i = 0; i < sites->count; i++) {
        rows += sites->items[i].explanation ? sites->items[i].explanation->candidates.count : 0;
    }
    if (job->top > 0 || rows <= MOST_DATA_ROWS) {
        return job->top > 0 ? job->top : SIZE_MAX;
    }
    size_t top = (MOST_DATA_ROWS - 1) / (sites->count - job->diagnosis->unexplained) + 1;
    fprintf(stderr, "spotfp: note: of %zu candidates, each site lists its first %zu; see --top\n",
            rows, top);
    return top;
}

static void print_data(const Job *job, bool by_site) {
    enum { SITES_AT_ONCE = 1000 };
    const SpotDiagnosis *diagnosis = job->diagnosis;
    size_t count = diagnosis->sites.count;
    size_t top = by_site ? 0 : data_top(job);
    SpotDataParts parts = {0};
    for (size_t first = 0; first == 0 || first < count; first += SITES_AT_ONCE) {
        size_t end = at_most(count, first + SITES_AT_ONCE);
        spot_print_data_part(&parts,
                             by_site ? spot_sites_table(diagnosis, first, end)
                                     : spot_candidates_data(diagnosis, first, end, top),
                             end == count, stdout);
    }
    print_findings(diagnosis, stderr);
    print_further(job, stderr);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_AUTO(job_free) Job job = {0};
    SPOT_TRY(diagnose(args, &job, error));
    job.further = spot_further_test(job.diagnosis);
    SPOT_TRY(write_files(args, &job, error));
    bool by_site = spot_args_choice(args, "by", 0);
    if (spot_args_format(args) == SPOT_FORMAT_TABLE) {
        print_report(&job, by_site);
        spot_catalog_print_bench(&job.catalog, stderr);
    } else {
        print_data(&job, by_site);
    }
    return spot_catalog_status(&job.catalog, SPOT_OK);
}

const SpotCommand spot_diagnose_command = {
    .name = "diagnose",
    .operands = "LOG",
    .summary = "Rank the defects, resistances and cells that explain a chip's failing reads",
    .example = "spotfp diagnose fails.csv --test 'March C-' --catalog out --rows 256 --columns 8\n"
               "spotfp diagnose fails.csv --test my.march --catalog out --bitmap fails.svg",
    .options = {options, spot_test_options, spot_memory_options, spot_format_options},
    .rules = rules,
    .run = run,
};
