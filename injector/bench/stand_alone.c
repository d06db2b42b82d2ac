#include "injector/bench/stand_alone.h"

#include "base/units.h"
#include "injector/bench/bench.h"

/* The title is a line that SPICE ignores. Names in it cannot start another. */
static void add_title(const SpotCatalog *catalog, const SpotStudy *study, double ohms,
                      SpotText *deck) {
    spot_text_printf(deck, "spotfp: defect %s at %s, corner %s",
                     catalog->defects[study->defect].name, spot_number_pretty(ohms, "ohm").text,
                     catalog->corners[study->corner].name);
    for (size_t i = 0; i < deck->length; i++) {
        if ((unsigned char)deck->data[i] < ' ') {
            deck->data[i] = ' ';
        }
    }
}

char *spot_deck_stand_alone(const SpotCatalog *catalog, const SpotStudy *study,
                            const SpotResult *result, double ohms) {
    const SpotExperiment *experiment = &result->experiment;
    SpotBench bench = spot_bench_of(catalog, study);
    SpotJudge judge = spot_bench_judge(&bench);
    SpotOutcome expected = spot_experiment_expected(&catalog->ports, experiment);
    int point = spot_scale_point(spot_ohm_scale_of(&catalog->figures), ohms);
    SpotText deck = {0};
    add_title(catalog, study, ohms, &deck);
    spot_text_add(&deck, "\n* Experiment: ");
    spot_experiment_describe(experiment, &deck);
    spot_text_add(&deck, "\n* Good cells: ");
    spot_outcome_describe(experiment, &expected, &deck);
    spot_text_add(&deck, "\n* The catalog: ");
    spot_outcome_describe(experiment, spot_result_at(result, point), &deck);
    spot_text_printf(
        &deck,
        "\n* Cell C1 is 1 if final_c1_t - final_c1_f is at least %g V, 0 if it is as far"
        "\n* below zero, and ? between. Port a's read in column 1 is judged likewise on"
        "\n* sense_bl_a1 - sense_blb_a1, with a margin of %g V. A single bit line is"
        "\n* compared with half the supply, and the sign is reversed if the port "
        "inverts.\n",
        judge.state_margin_volts, judge.sense_margin_volts);
    SpotStimulusCycle cycles[SPOT_MAX_DEPTH];
    SpotStimulus stimulus = spot_bench_stimulus(&bench, experiment, false, cycles);
    SpotTransient transient = spot_bench_transient(&bench, &stimulus, ohms, 0, true);
    spot_text_printf(&deck, "%s.end\n", transient.deck);
    spot_transient_free(&transient);
    return spot_text_take(&deck);
}
