#include "injector/spice/stand_alone.h"

#include "base/units.h"
#include "fp_db/catalog/bench_text.h"
#include "injector/bench/bench.h"
#include "injector/spice/deck.h"

char *spot_deck_stand_alone(const SpotCatalog *catalog, const SpotResponse *response,
                            const SpotResult *result, double ohms) {
    const SpotExperiment *experiment = &result->experiment;
    SpotBench bench = spot_bench_of(catalog, response);
    SpotSensing sensing = spot_bench_sensing(&bench);
    SpotOutcome expected = spot_experiment_expected(&catalog->ports, experiment);
    int point = spot_scale_point(spot_ohm_scale_of(&catalog->params), ohms);
    SPOT_AUTO_FREE char *title =
        spot_format("spotfp: defect %s at %s, corner %s", catalog->defects[response->defect].name,
                    spot_number_pretty(ohms, "ohm").text, bench.corner->name);
    SPOT_AUTO(spot_text_free) SpotText comment = {0};
    spot_text_add(&comment, "Experiment: ");
    spot_experiment_describe(experiment, &comment);
    spot_text_add(&comment, "\nGood cells: ");
    spot_outcome_describe(experiment, &expected, &comment);
    spot_text_add(&comment, "\nThe catalog: ");
    spot_outcome_describe(experiment, spot_result_at(result, point), &comment);
    SPOT_AUTO_FREE char *rests_on = spot_catalog_bench_text(catalog);
    spot_text_join(&comment, "\n", rests_on);
    spot_text_printf(&comment,
                     "\nCell C1 is 1 if final_c1_t - final_c1_f is at least %g V, 0 if it is as far"
                     "\nbelow zero, and ? between. Port a's read in column 1 is judged likewise on"
                     "\nsense_bl_a1 - sense_blb_a1, with a margin of %g V. A single bit line is"
                     "\ncompared with half the supply, and the sign is reversed if the port "
                     "inverts.",
                     sensing.state_margin_volts, sensing.sense_margin_volts);
    if (catalog->macro.name) {
        spot_text_add(
            &comment,
            "\nWhere there is a data pin, sense_read_a1 less half the supply decides instead.");
    }
    SPOT_AUTO(spot_transient_free)
    SpotTransient transient = spot_bench_transient(&bench, experiment, false);
    SpotCourse course = spot_bench_course(&bench, experiment, &transient);
    SpotWaves judged = {.sense_seconds = transient.last_sense_seconds,
                        .final_seconds = transient.final_seconds};
    spot_course_aim(&course, spot_result_at(result, point), &judged);
    SpotDeckFrame frame = {title, comment.data, spot_transient_values(&transient, ohms),
                           judged.sense_seconds, judged.final_seconds};
    return spot_deck_whole(&transient.network, &transient.analysis, &frame);
}
