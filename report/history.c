#include "report/history.h"

#include "fp_db/behaviour/history.h"

#include <limits.h>
#include <stdlib.h>

void spot_history_reach(const SpotCatalog *catalog, const SpotResponse *response, SpotText *text) {
    size_t operations = catalog->depth;
    for (size_t i = 0; i < response->behaviour.count; i++) {
        if (response->behaviour.results[i].experiment.sequel == SPOT_SEQUEL_BURST) {
            operations = SPOT_BURST_CYCLES;
        }
    }
    spot_text_printf(text, "%zu %s, and a hold of %s at %g °C", operations,
                     operations == 1 ? "operation" : "operations in a row",
                     spot_number_pretty(catalog->params.value[SPOT_HOLD_SECONDS], "s").text,
                     catalog->corners[response->corner].celsius);
}

bool spot_history_endurance(const SpotCatalog *catalog, const SpotResponse *response, int point,
                            SpotText *text) {
    unsigned first = UINT_MAX;
    bool is_known = false;
    for (size_t i = 0; i < response->behaviour.count; i++) {
        const SpotResult *result = &response->behaviour.results[i];
        if (result->experiment.sequel == SPOT_SEQUEL_HOLD) {
            const SpotOutcome *outcome = spot_result_at(result, point);
            if (outcome->unresolved) {
                return false;
            }
            first = outcome->onset > 0 && outcome->onset < first ? outcome->onset : first;
            is_known = true;
        }
    }
    if (is_known && first == UINT_MAX) {
        spot_text_printf(text, "still holds after %s",
                         spot_number_pretty(spot_long_hold_seconds(&catalog->params), "s").text);
    } else if (is_known) {
        spot_text_printf(text, "fails after %s to %s",
                         spot_number_pretty(spot_rung_seconds(first - 1), "s").text,
                         spot_number_pretty(spot_rung_seconds(first), "s").text);
    }
    return is_known;
}

void spot_history_no_fault(const SpotCatalog *catalog, const SpotResponse *response,
                           SpotText *text) {
    SPOT_AUTO(spot_text_free) SpotText endurance = {0};
    spot_text_add(text, "no fault in ");
    spot_history_reach(catalog, response, text);
    if (spot_history_endurance(catalog, response, spot_ohm_scale_of(&catalog->params).last,
                               &endurance)) {
        spot_text_printf(text, "; with a full open the cell %s", endurance.data);
    }
}

/* Whether its last cycle only reads, through one port. */
static bool reads_alone(const SpotExperiment *experiment) {
    size_t busy = 0;
    for (size_t k = 0; experiment->depth > 0 && k < SPOT_MAX_PORTS; k++) {
        busy += experiment->cycles[experiment->depth - 1].port[k].active;
    }
    return busy == 1 && spot_experiment_written_cell(experiment) == SPOT_BENCH_CELLS &&
           (experiment->depth == 1 || experiment->sequel == SPOT_SEQUEL_BURST);
}

/* nearest[n] becomes the distance from the harmless end at which n reads first go wrong. */
static void add_result(const SpotCatalog *catalog, const SpotResult *result, int harmless,
                       int *nearest) {
    SpotOutcome good = spot_experiment_expected(&catalog->ports, &result->experiment);
    for (const SpotBand *band = result->bands; band < result->bands + result->band_count; band++) {
        size_t reads = band->outcome.onset > 0 ? band->outcome.onset : 1;
        int distance = harmless == 0 ? band->first : harmless - band->last;
        if (!band->outcome.unresolved && !spot_outcome_same_values(&band->outcome, &good) &&
            reads <= SPOT_BURST_CYCLES && distance < nearest[reads]) {
            nearest[reads] = distance;
        }
    }
}

bool spot_history_reads(const SpotCatalog *catalog, const SpotResponse *response,
                        const char *separator, SpotText *text) {
    int harmless = spot_response_harmless_point(catalog, response);
    int nearest[SPOT_BURST_CYCLES + 1];
    for (size_t reads = 0; reads <= SPOT_BURST_CYCLES; reads++) {
        nearest[reads] = INT_MAX;
    }
    for (size_t i = 0; i < response->behaviour.count; i++) {
        const SpotResult *result = &response->behaviour.results[i];
        if (reads_alone(&result->experiment) && !spot_experiment_has_lead(&result->experiment)) {
            add_result(catalog, result, harmless, nearest);
        }
    }
    SPOT_AUTO(spot_text_free) SpotText items = {0};
    bool moves = false;
    for (size_t reads = 1; reads <= SPOT_BURST_CYCLES; reads++) {
        if (nearest[reads] >= nearest[reads - 1]) {
            nearest[reads] = nearest[reads - 1];
            continue;
        }
        double ohms =
            spot_scale_ohms(spot_ohm_scale_of(&catalog->params), abs(harmless - nearest[reads]));
        spot_text_printf(&items, "%s%zu read%s: %s %s", items.length ? separator : "", reads,
                         reads == 1 ? "" : "s", harmless == 0 ? "from" : "up to",
                         spot_number_pretty(ohms, "Ω").text);
        moves = reads > 1;
    }
    spot_text_add(text, moves ? items.data : "");
    return moves;
}

bool spot_response_is_harmless(const SpotCatalog *catalog, const SpotResponse *response) {
    for (size_t i = 0; i < catalog->fault_count; i++) {
        if (spot_fault_is_of(catalog, &catalog->faults[i], response)) {
            return false;
        }
    }
    return spot_response_is_finished(response) &&
           spot_behaviour_unresolved(&response->behaviour) == 0;
}
