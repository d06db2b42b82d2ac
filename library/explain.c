/* Choosing the experiments that explain a defect, and running them. */
#include "library/explain.h"

#include "classifier/classify.h"
#include "injector/bench/bench.h"
#include "injector/spice/ngspice_solver.h"
#include "report/history.h"
#include "report/map/map.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_TRIALS = 2 };

typedef struct {
    const SpotFault *fault;
    int point;    /* the point of its range that is nearest to the question's */
    int distance; /* from the question's */
} Candidate;

typedef struct {
    const SpotQuestion *question;
    SpotAnswer *answer;
    const SpotMapLane *lane;
    int point;
    Candidate *candidates; /* all of the lane's faults, the nearest and simplest first */
    size_t present;        /* how many of them hold at the point */
} Inquiry;

static int compare_candidates(const void *left_candidate, const void *right_candidate) {
    const Candidate *left = left_candidate;
    const Candidate *right = right_candidate;
    return SPOT_FIRST_ORDER(left->distance - right->distance,
                            (int)spot_fault_tier(left->fault) - (int)spot_fault_tier(right->fault),
                            right->fault->in_paper - left->fault->in_paper,
                            SPOT_ORDER(left->fault, right->fault));
}

static void list_candidates(Inquiry *inquiry, const SpotMap *map) {
    const SpotMapLane *lane = inquiry->lane;
    inquiry->candidates = spot_alloc(lane->fault_count, sizeof(Candidate));
    for (size_t i = 0; i < lane->fault_count; i++) {
        SpotMapSpan span = {0, 0};
        spot_map_span(map, lane->faults[i], &span);
        int point = inquiry->point < span.first ? span.first : inquiry->point;
        point = point > span.last ? span.last : point;
        inquiry->candidates[i] = (Candidate){lane->faults[i], point, abs(point - inquiry->point)};
        inquiry->present += point == inquiry->point;
    }
    qsort(inquiry->candidates, lane->fault_count, sizeof(Candidate), compare_candidates);
}

static bool is_unresolved(const Inquiry *inquiry) {
    for (size_t i = 0; i < inquiry->lane->unresolved_count; i++) {
        SpotMapSpan span = inquiry->lane->unresolved[i];
        if (span.first <= inquiry->point && inquiry->point <= span.last) {
            return true;
        }
    }
    return false;
}

/* A primitive cannot speak of a floating node that starts halfway. */
static const SpotResult *wrong_experiment(const Inquiry *inquiry) {
    const SpotBehaviour *behaviour = &inquiry->question->response->behaviour;
    for (const SpotResult *result = behaviour->results;
         result < behaviour->results + behaviour->count; result++) {
        SpotOutcome good =
            spot_experiment_expected(&inquiry->question->catalog->ports, &result->experiment);
        const SpotOutcome *outcome = spot_result_at(result, inquiry->point);
        if (!outcome->unresolved && !spot_outcome_same_values(outcome, &good)) {
            return result;
        }
    }
    return NULL;
}

static void add_verdict(const Inquiry *inquiry, SpotText *words) {
    size_t ports = SPOT_MAX_PORTS;
    for (size_t i = 0; i < inquiry->present; i++) {
        size_t needed = spot_fault_port_count(inquiry->candidates[i].fault);
        ports = needed < ports ? needed : ports;
    }
    const SpotResult *wrong = inquiry->present == 0 ? wrong_experiment(inquiry) : NULL;
    if (wrong) {
        spot_text_add(words, "no primitive describes it, but this experiment goes wrong:\n  ");
        spot_experiment_describe(&wrong->experiment, words);
        spot_text_add(words, ": ");
        spot_outcome_describe(&wrong->experiment, spot_result_at(wrong, inquiry->point), words);
        spot_text_add(words, "\n");
    } else if (inquiry->present == 0) {
        spot_text_add(words,
                      is_unresolved(inquiry) ? "no fault is known.\n" : "it causes no fault.\n");
    } else if (ports > 1) {
        spot_text_printf(words, "it takes %zu ports at once to show it.\n", ports);
    } else {
        spot_text_add(words, "a single port is enough to show it.\n");
    }
    if (is_unresolved(inquiry)) {
        spot_text_add(words, "Some simulations failed at this resistance, so faults may be "
                             "missing.\n");
    }
}

static void add_reach(const Inquiry *inquiry, SpotText *words) {
    const SpotQuestion *question = inquiry->question;
    if (inquiry->present > 0) {
        return;
    }
    spot_text_add(words, "The catalog looked at ");
    spot_history_reach(question->catalog, question->response, words);
    spot_text_add(words, ".\n");
    SPOT_AUTO(spot_text_free) SpotText endurance = {0};
    if (spot_history_endurance(question->catalog, question->response, inquiry->point, &endurance)) {
        spot_text_printf(words, "Left alone after a write, the cell %s.\n", endurance.data);
    }
}

/* Those within a factor of two of the resistance that was asked about. */
static void add_ill_conditioned(const Inquiry *inquiry, SpotText *words) {
    const SpotBehaviour *behaviour = &inquiry->question->response->behaviour;
    SpotOhmScale scale = spot_ohm_scale_of(&inquiry->question->catalog->params);
    for (size_t i = 0; i < behaviour->count; i++) {
        const SpotResult *result = &behaviour->results[i];
        for (const SpotBand *band = result->bands; band < result->bands + result->band_count;
             band++) {
            double ohms = spot_scale_ohms(scale, band->first);
            double asked = inquiry->question->ohms;
            if (band->is_ill_conditioned && ohms < 2 * asked && asked < 2 * ohms) {
                spot_text_printf(words,
                                 "A boundary at %s is ill-conditioned: a 1%% slower clock moves it "
                                 "by more than 5%%.\n",
                                 spot_number_pretty(ohms, "Ω").text);
                return;
            }
        }
    }
}

static void add_overview(const Inquiry *inquiry, SpotText *words) {
    const SpotCatalog *catalog = inquiry->question->catalog;
    const SpotCatalogDefect *defect = &catalog->defects[inquiry->question->response->defect];
    const SpotCatalogCorner *corner = &catalog->corners[inquiry->question->response->corner];
    spot_text_printf(words, "%s is %s %s: %s.\nAt %s (corner %s, %g V, %g °C) ", defect->name,
                     strcmp(defect->kind, "open") == 0 ? "an" : "a", defect->kind, defect->location,
                     spot_number_pretty(inquiry->question->ohms, "Ω").text, corner->name,
                     corner->vdd_volts, corner->celsius);
    add_verdict(inquiry, words);
    add_reach(inquiry, words);
    add_ill_conditioned(inquiry, words);
    if (inquiry->lane->fault_count == 0) {
        spot_text_add(words, "The catalog has no fault for it at any resistance.\n");
    }
    for (size_t i = 0; i < inquiry->lane->band_count; i++) {
        const SpotMapBand *band = &inquiry->lane->bands[i];
        spot_text_printf(words, "%s  %s: %s\n",
                         i == 0 ? "\nIts simplest faults, by resistance:\n" : "",
                         spot_range_text(band->ohms).text, spot_tier_meanings[band->tier]);
    }
    SPOT_AUTO(spot_text_free) SpotText reads = {0};
    if (spot_history_reads(catalog, inquiry->question->response, "\n  ", &reads)) {
        spot_text_printf(words, "\nThe critical resistance, by successive reads:\n  %s\n",
                         reads.data);
    }
}

static void add_fault(const SpotFault *fault, SpotText *words) {
    spot_text_printf(words, "%s, %s (%s), %s%s\n", fault->fp, fault->model, fault->fault_class,
                     spot_range_text((SpotOhmRange){fault->min_ohms, fault->max_ohms}).text,
                     fault->history ? ", depending on history" : "");
}

static SpotStatus run_trial(const Inquiry *inquiry, SpotSolver *solver, SpotTrial *trial,
                            SpotError *error) {
    const SpotCatalog *catalog = inquiry->question->catalog;
    const SpotResponse *response = inquiry->question->response;
    SpotBench bench = spot_bench_of(catalog, response);
    double ohms[] = {spot_scale_ohms(spot_ohm_scale_of(&catalog->params),
                                     spot_response_harmless_point(catalog, response)),
                     inquiry->question->ohms};
    for (size_t side = 0; side < 2; side++) {
        SPOT_TRY(spot_bench_experiment(&bench, solver, &trial->experiment, catalog->grid_step == 0,
                                       ohms[side], &trial->waves[side], error));
    }
    spot_trial_describe(inquiry->question, trial, &inquiry->answer->words);
    SpotSensing sensing = spot_bench_sensing(&bench);
    SpotReading reading = spot_reading_take(&sensing, &trial->experiment, &trial->waves[1]);
    const SpotResult *result = spot_behaviour_find(&response->behaviour, &trial->experiment);
    if (!spot_outcome_same_values(&reading.outcome, spot_result_at(result, inquiry->point)) &&
        trial->experiment.sequel == SPOT_SEQUEL_NONE) {
        SpotText *words = &inquiry->answer->words;
        spot_text_printf(
            words, "  This run differs from the catalog, which at its nearest point, %s, has: ",
            spot_number_pretty(spot_scale_ohms(spot_ohm_scale_of(&catalog->params), inquiry->point),
                               "Ω")
                .text);
        spot_outcome_describe(&trial->experiment, spot_result_at(result, inquiry->point), words);
        spot_text_add(words, ".\n");
    }
    return SPOT_OK;
}

/* Does nothing if an earlier trial was the same experiment. */
static SpotStatus show(const Inquiry *inquiry, const Candidate *candidate, SpotSolver *solver,
                       SpotError *error) {
    SpotAnswer *answer = inquiry->answer;
    SpotTrial trial = {0};
    if (!spot_response_witness(inquiry->question->catalog, inquiry->question->response,
                               candidate->fault->fp, candidate->point, &trial.experiment)) {
        return SPOT_FAIL(error, "the bands no longer give %s; run 'spotfp catalog rebuild'",
                         candidate->fault->fp);
    }
    for (size_t i = 0; i < answer->trial_count; i++) {
        if (spot_experiment_compare(&answer->trials[i].experiment, &trial.experiment) == 0) {
            return SPOT_OK;
        }
    }
    const char *elsewhere = is_unresolved(inquiry) ? "\nKnown only at other resistances: "
                                                   : "\nNot at this resistance: ";
    spot_text_add(&answer->words, candidate->distance > 0 ? elsewhere : "\n");
    add_fault(candidate->fault, &answer->words);
    spot_text_add(&answer->words, candidate->distance > 0 ? "Here its experiment goes so:\n" : "");
    SPOT_PUSH(answer->trials, answer->trial_count, trial);
    return run_trial(inquiry, solver, &answer->trials[answer->trial_count - 1], error);
}

static SpotStatus show_trials(const Inquiry *inquiry, SpotError *error) {
    const SpotQuestion *question = inquiry->question;
    SPOT_AUTO(spot_solver_free) SpotSolver *solver = spot_ngspice_solver_new(0);
    SpotStatus status = SPOT_OK;
    for (size_t i = 0; status == SPOT_OK && i < inquiry->lane->fault_count; i++) {
        const Candidate *candidate = &inquiry->candidates[i];
        size_t done = inquiry->answer->trial_count;
        bool is_wanted = i < inquiry->present && (question->all || done < DEFAULT_TRIALS);
        if (question->fp ? done == 0 && strcmp(candidate->fault->fp, question->fp) == 0
                         : is_wanted || i == 0) {
            status = show(inquiry, candidate, solver, error);
        }
    }
    if (status == SPOT_OK && question->fp && inquiry->answer->trial_count == 0) {
        return SPOT_REFUSE(error,
                           "%s gives no %s at any resistance; 'spotfp catalog show' lists its "
                           "faults",
                           inquiry->lane->defect, question->fp);
    }
    return status == SPOT_UNRESOLVED ? SPOT_FAILED : status;
}

SpotStatus spot_explain(const SpotQuestion *question, SpotAnswer *answer, SpotError *error) {
    SPOT_AUTO(spot_map_free) SpotMap map = spot_map_new(question->catalog, &(SpotFaultFilter){0});
    const SpotMapLane *lane = map.lanes;
    while (lane->response != question->response) {
        lane++;
    }
    Inquiry inquiry = {question, answer, lane, spot_scale_point(map.scale, question->ohms),
                       NULL,     0};
    list_candidates(&inquiry, &map);
    add_overview(&inquiry, &answer->words);
    SpotStatus status = show_trials(&inquiry, error);
    for (size_t i = 0; i < inquiry.present; i++) {
        spot_text_add(&answer->words, i == 0 ? "\nAll primitives at this resistance:\n  " : "  ");
        add_fault(inquiry.candidates[i].fault, &answer->words);
    }
    free(inquiry.candidates);
    return status;
}

void spot_answer_free(SpotAnswer *answer) {
    for (size_t i = 0; i < 2 * answer->trial_count; i++) {
        spot_waves_free(&answer->trials[i / 2].waves[i % 2]);
    }
    free(answer->trials);
    spot_text_free(&answer->words);
    *answer = (SpotAnswer){0};
}
