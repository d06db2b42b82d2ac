#include "injector/sizing/sizing.h"

#include "base/units.h"
#include "injector/sizing/rules.h"

#include <math.h>

/* Below this the pass gates are not on: the supply is too low, or the models are wrong. */
#define LEAST_CELL_AMPS 1e-9
/* The pulse gives a write this many times what it needs. */
#define WRITE_ALLOWANCE 2

#define LIKELY_FIX                                                                                 \
    "Check --vdd, the models, the transistor sizes and any bench figure that you set."

static void add_note(SpotCatalog *catalog, char *note) {
    SPOT_PUSH(catalog->notes, catalog->note_count, note);
}

static size_t only_port(SpotCombination combination) {
    return combination.open ? (size_t)__builtin_ctz(combination.open) : combination.writer;
}

/* Takes an ability from a port and its twins, or has them write their rows back. */
static void narrow_port(SpotCatalog *catalog, const SpotSurveyEntry *trial) {
    size_t port = only_port(trial->combination);
    bool write = trial->combination.writer != SPOT_NO_PORT;
    for (size_t k = 0; k < catalog->ports.count; k++) {
        SpotPortInfo *info = &catalog->ports.port[k];
        if (info->twin != port) {
            continue;
        }
        if (write ? info->can_write : info->can_read) {
            add_note(catalog, spot_format("port %c cannot %s: %s", spot_port_letter(k),
                                          write ? "write" : "read", trial->failure));
        }
        info->can_write = info->can_write && !write;
        info->can_read = info->can_read && write;
        if (!write && !trial->keeps_state && info->can_write && !info->writes_row &&
            !info->has_column_line) {
            info->writes_row = true;
            add_note(catalog, spot_format("port %c overwrites every cell that it opens, so the "
                                          "bench writes the rest of the row back",
                                          spot_port_letter(k)));
        }
    }
}

/* `failure` is the last measurement that took an ability away. */
static SpotStatus check_abilities(const SpotPorts *ports, const char *failure, SpotError *error) {
    bool readable = false;
    bool writable = false;
    size_t useless = SPOT_NO_PORT;
    for (size_t k = 0; k < ports->count; k++) {
        readable = readable || ports->port[k].can_read;
        writable = writable || ports->port[k].can_write;
        useless = ports->port[k].can_read || ports->port[k].can_write ? useless : k;
    }
    if (!readable || !writable) {
        return SPOT_REFUSE(error, "the defect-free cell cannot be %s.\n%s\n" LIKELY_FIX,
                           writable ? "read" : "written", failure);
    }
    if (useless != SPOT_NO_PORT) {
        return SPOT_REFUSE(
            error, "port %c of the defect-free cell can neither read nor write.\n%s\n" LIKELY_FIX,
            spot_port_letter(useless), failure);
    }
    return SPOT_OK;
}

/* Applies what single operations and holds showed; *changed if that narrowed a port. */
static SpotStatus narrow_ports(SpotCatalog *catalog, const SpotSurvey *survey, bool *changed,
                               SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText failures = {0};
    size_t notes_before = catalog->note_count;
    for (size_t i = 0; i < survey->count; i++) {
        const SpotSurveyEntry *trial = &survey->trials[i];
        if (!trial->failure || spot_combination_ports(trial->combination) > 1) {
            continue;
        }
        spot_text_printf(&failures, "%s  %s", failures.length ? "\n" : "", trial->failure);
        if (spot_combination_ports(trial->combination) == 0) {
            return SPOT_REFUSE(error,
                               "the defect-free cell does not hold its state.\n%s\n" LIKELY_FIX,
                               failures.data);
        }
        narrow_port(catalog, trial);
    }
    *changed = failures.length > 0;
    SPOT_TRY(*changed ? check_abilities(&catalog->ports, failures.data, error) : SPOT_OK);
    if (*changed && catalog->note_count == notes_before) {
        return SPOT_REFUSE(error, "the defect-free cell fails.\n%s\n" LIKELY_FIX, failures.data);
    }
    return SPOT_OK;
}

/* Surveys until every single operation that is left works. */
static SpotStatus confirm_ports(SpotCatalog *catalog, const SpotBench *bench, SpotSolver *solver,
                                SpotSurveyScope scope, SpotSurvey *survey, SpotError *error) {
    SPOT_TRY(spot_sim_params_check(&catalog->params, error));
    for (bool changed = true; changed;) {
        spot_survey_free(survey);
        SPOT_TRY(spot_survey_run(bench, solver, scope, survey, error));
        SPOT_TRY(narrow_ports(catalog, survey, &changed, error));
    }
    return SPOT_OK;
}

static SpotStatus confirm_combinations(SpotCatalog *catalog, const SpotBench *bench,
                                       SpotSolver *solver, SpotMeasurements *measured,
                                       SpotError *error) {
    SpotSurvey *survey = &measured->survey;
    SPOT_TRY(confirm_ports(catalog, bench, solver,
                           measured->may_sample ? SPOT_SURVEY_EXTREMES : SPOT_SURVEY_ALL, survey,
                           error));
    for (size_t i = 0; i < survey->count && survey->partial; i++) {
        if (survey->trials[i].failure) {
            return confirm_ports(catalog, bench, solver, SPOT_SURVEY_ALL, survey, error);
        }
    }
    if (survey->partial) {
        add_note(catalog,
                 spot_strdup("the good cell passes with each port alone and with all at "
                             "once; 'spotfp characterize' tries the combinations between"));
    }
    return SPOT_OK;
}

static double needed_pulse(const SpotSurvey *survey) {
    double seconds = 0;
    for (size_t i = 0; i < survey->count; i++) {
        bool write = survey->trials[i].combination.writer != SPOT_NO_PORT;
        seconds = fmax(seconds, survey->trials[i].needs_seconds * (write ? WRITE_ALLOWANCE : 1));
    }
    return seconds;
}

void spot_survey_exclude(const SpotSurvey *survey, SpotCatalog *catalog) {
    for (size_t i = 0; i < survey->count; i++) {
        const SpotSurveyEntry *trial = &survey->trials[i];
        if (trial->failure) {
            SPOT_AUTO_FREE char *what = spot_combination_text(trial->combination);
            SPOT_PUSH(catalog->ports.excluded, catalog->ports.excluded_count, trial->combination);
            add_note(catalog,
                     spot_format("left out, since the good cell does not survive it: %s (%s)", what,
                                 trial->failure));
        }
    }
}

/* Every experiment starts from precharged lines, which a weak precharge makes untrue of a test. */
static void note_weak_precharge(SpotCatalog *catalog) {
    const double *param = catalog->params.value;
    double siemens = 1 / param[SPOT_PRECHARGE_OHMS] + 1 / param[SPOT_LOAD_OHMS];
    double left_volts = catalog->corners[0].vdd_volts *
                        exp(-param[SPOT_PRECHARGE_SECONDS] * siemens / param[SPOT_BIT_LINE_FARADS]);
    if (left_volts > param[SPOT_SENSE_MARGIN_VOLTS]) {
        add_note(catalog,
                 spot_format("the precharge leaves %s of a write on the bit line. Only "
                             "--depth 2 sees that, and only within one cell; 'spotfp march "
                             "replay' shows what it does to a whole test",
                             spot_number_pretty(left_volts, "V").text));
    }
}

static SpotStatus size_bench(SpotCatalog *catalog, const SpotSimParams *user, SpotSolver *solver,
                             SpotMeasurements *measured, SpotError *error) {
    SpotBench bench = spot_bench_good(catalog, 0);
    double vdd = bench.corner->vdd_volts;
    *measured = (SpotMeasurements){.may_sample = measured->may_sample};
    SPOT_TRY(spot_pins_measure(&bench, solver, &measured->pins, error));
    if (measured->pins.strongest_amps < LEAST_CELL_AMPS) {
        return SPOT_REFUSE(error,
                           "the defect-free cell cannot be read: at %s it draws only %s from a "
                           "bit line.\n" LIKELY_FIX,
                           spot_number_pretty(vdd, "V").text,
                           spot_number_pretty(measured->pins.strongest_amps, "A").text);
    }
    catalog->params = spot_sim_params_size(user, &measured->pins, vdd, 0);
    SPOT_TRY(confirm_ports(catalog, &bench, solver, SPOT_SURVEY_ALONE, &measured->survey, error));
    catalog->params =
        spot_sim_params_size(user, &measured->pins, vdd, needed_pulse(&measured->survey));
    SPOT_TRY(confirm_combinations(catalog, &bench, solver, measured, error));
    spot_survey_exclude(&measured->survey, catalog);
    note_weak_precharge(catalog);
    return SPOT_OK;
}

SpotStatus spot_bench_size(SpotCatalog *catalog, const SpotSimParams *user, SpotSolver *solver,
                           SpotMeasurements *measured, SpotError *error) {
    size_t guesses = catalog->note_count;
    SpotStatus status = size_bench(catalog, user, solver, measured, error);
    /* What was guessed about the cell often explains why it fails, and nothing else shows it. */
    for (size_t i = 0; i < guesses && status == SPOT_BAD_INPUT; i++) {
        spot_error_set(error, "%s\nNote: %s", error->message, catalog->notes[i]);
    }
    return status;
}

SpotStatus spot_corner_check(SpotCatalog *catalog, size_t corner, SpotSolver *solver,
                             SpotError *error) {
    SpotBench bench = spot_bench_good(catalog, corner);
    SPOT_AUTO(spot_survey_free) SpotSurvey survey = {0};
    SpotStatus status = spot_survey_run(&bench, solver, SPOT_SURVEY_ALL, &survey, error);
    for (size_t i = 0; i < survey.count && !catalog->corners[corner].problem; i++) {
        if (survey.trials[i].failure) {
            catalog->corners[corner].problem = spot_strdup(survey.trials[i].failure);
        }
    }
    return status;
}
