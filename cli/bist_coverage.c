#include "cli/bist_coverage.h"

#include "cli/march_options.h"
#include "march/faults/sets.h"
#include "march/generate/generate.h"
#include "march/notation/text.h"
#include "report/bist.h"

/* What "spotfp march generate --faults ramses" gives for two ports. */
static SpotStatus add_generated(SpotMarchList *rivals, SpotError *error) {
    SpotMemory memory = spot_memory_new(SPOT_DEFAULT_SIDE, SPOT_DEFAULT_SIDE, SPOT_BIST_PORTS);
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    SPOT_AUTO(spot_generated_free) SpotGenerated generated = {0};
    SPOT_TRY(spot_fault_set_load("ramses", &memory, &faults, error));
    SPOT_TRY(spot_generate(&memory, &faults, SPOT_DEFAULT_WISHES, &generated, error));
    SpotNamedMarch rival = {spot_strdup("generated"), spot_march_copy(&generated.test)};
    SPOT_PUSH(rivals->items, rivals->count, rival);
    return SPOT_OK;
}

static SpotStatus load_rivals(const SpotArgs *args, SpotMemory memory, SpotMarchList *rivals,
                              SpotError *error) {
    const char *test = NULL;
    for (size_t i = 0; (test = spot_args_nth(args, "against", i)); i++) {
        SPOT_TRY(spot_march_list_load(test, rivals, error));
    }
    if (rivals->count == 0) {
        SPOT_TRY(spot_march_list_load("March C-", rivals, error));
        SPOT_TRY(add_generated(rivals, error));
    }
    if (rivals->count > SPOT_MAX_RIVALS) {
        return SPOT_REFUSE(error, "--against: compare with at most %d tests at a time, not %zu",
                           SPOT_MAX_RIVALS, rivals->count);
    }
    return spot_args_apply_tests(args, &memory, rivals, error);
}

static void print_heading(const SpotBist *bist, const SpotMarchList *rivals) {
    puts(spot_bist_title(bist).text);
    for (const SpotNamedMarch *rival = rivals->items; rival < rivals->items + rivals->count;
         rival++) {
        SPOT_AUTO_FREE char *text = spot_march_text(&rival->test, SPOT_STYLE_UNICODE);
        printf("Against:    %s, %zuN: %s\n", rival->name, spot_march_length(&rival->test), text);
    }
    putchar('\n');
}

static void print_escape_count(const SpotBistCoverage *coverage) {
    size_t escapes[2] = {0};
    for (size_t i = 0; i < coverage->count; i++) {
        escapes[coverage->items[i].in_paper] += coverage->items[i].verdicts[0] != SPOT_DETECTED;
    }
    printf("\nThe self-test misses %zu of the faults that the paper claims, and %zu of the others; "
           "--escapes lists them.\n",
           escapes[true], escapes[false]);
}

SpotStatus spot_bist_show_coverage(const SpotArgs *args, const SpotBist *bist, SpotFormat format,
                                   SpotError *error) {
    SPOT_AUTO(spot_march_list_free) SpotMarchList rivals = {0};
    SPOT_TRY(load_rivals(args, bist->memory, &rivals, error));
    bool lists_escapes = spot_args_has(args, "escapes");
    SPOT_AUTO(spot_bist_coverage_free)
    SpotBistCoverage coverage = spot_bist_coverage(bist, &rivals);
    SpotTable table = lists_escapes ? spot_bist_escape_table(&coverage, &rivals)
                                    : spot_bist_model_table(&coverage, &rivals, format);
    if (format == SPOT_FORMAT_TABLE) {
        print_heading(bist, &rivals);
    }
    spot_print_table(table, NULL, format, stdout);
    if (format == SPOT_FORMAT_TABLE && !lists_escapes) {
        print_escape_count(&coverage);
    }
    return SPOT_OK;
}
