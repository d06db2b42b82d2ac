#include "injector/spice/deck.h"

#include "fp_db/network/check.h"
#include "fp_db/network/compiled.h"
#include "injector/osdi/binding.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A cycle takes about this many steps beyond its even ones. A run that needs this many times its
 * estimate is stuck. */
#define EDGE_STEPS 100
#define STEP_ALLOWANCE 100

/* gmin lies across every junction. ngspice's default, 1 pS, would leak as much as a 1 TΩ short and
 * move the retention bands, so it is the last resort. */
static const struct {
    const char *method;
    double step_factor;
    double hold_factor; /* of the longest step in a retention hold */
    double gmin_siemens;
    double abstol_amps;
} safety_levels[SPOT_SAFETY_LEVELS] = {
    {"trap", 1, 1, 1e-15, 1e-14},
    {"gear", 0.5, 0.1, 1e-15, 1e-12},
    {"gear", 0.25, 0.01, 1e-12, 1e-11},
};

/* ngspice holds a step's error to reltol times trtol, and Newton's method to reltol alone. */
#define USUAL_TRTOL 4

/* For nodes that may float. The usual least charge leaves a burst a tenth of a volt off, and the
 * usual errors of a step and of Newton's method make an outcome go to and fro between neighbouring
 * resistances. A hold keeps those two, as with less it can take seconds to converge. */
#define FLOATING_CHARGE_SHARE 0.01
#define FLOATING_STEP_SHARE 0.5
#define FLOATING_RELTOL 1e-4

/* By kind. A device's letter is the first of its model's type; a transistor's is m, or n
 * if its model is compiled. */
static const char *const model_types[] = {"nmos", "pmos", "r", "c", "d", "v"};

static SpotNodeName name_of(const SpotNetwork *network, SpotNodeIndex node) {
    return spot_node_name(network->nodes[node]);
}

/* `pins` may be NULL where no formula reads a voltage. */
static void add_parameter(const SpotNetwork *network, const SpotNetworkPin *pins,
                          const SpotNetworkParameter *parameter, SpotText *deck) {
    if (!parameter->formula) {
        spot_text_printf(deck, " %s=%.15g", parameter->name, parameter->number);
        return;
    }
    bool is_version = strcmp(parameter->name, "version") == 0;
    spot_text_printf(deck, " %s=%s", parameter->name, is_version ? "" : "{");
    for (const char *at = parameter->formula, *rest = NULL; at; at = rest) {
        size_t pin = 0;
        int length = spot_formula_next_pin(at, &pin, &rest);
        spot_text_printf(deck, "%.*s%s", length, at,
                         rest && pins ? name_of(network, pins[pin].node).text : "");
    }
    spot_text_add(deck, is_version ? "" : "}");
}

static bool is_set(const SpotNetworkParameters *list, const char *name) {
    bool found = false;
    for (size_t i = 0; i < list->count; i++) {
        found |= strcmp(list->items[i].name, name) == 0;
    }
    return found;
}

/* The model's card under `name`, with the settings of `changes` in place of its own. */
static void add_card(const SpotNetwork *network, const SpotNetworkModel *model, const char *name,
                     const SpotNetworkParameters *changes, SpotText *deck) {
    spot_text_printf(deck, ".model %s %s", name,
                     model->compiled ? model->compiled : model_types[model->kind]);
    for (size_t i = 0; i < model->parameters.count; i++) {
        if (!is_set(changes, model->parameters.items[i].name)) {
            spot_text_add(deck, i % 8 == 7 ? "\n+" : "");
            add_parameter(network, NULL, &model->parameters.items[i], deck);
        }
    }
    for (size_t i = 0; i < changes->count; i++) {
        add_parameter(network, NULL, &changes->items[i], deck);
    }
    spot_text_add(deck, "\n");
}

void spot_deck_add_kit(const SpotNetwork *network, SpotText *deck) {
    for (size_t i = 0; i < network->options.count; i++) {
        spot_text_add(deck, ".option");
        add_parameter(network, NULL, &network->options.items[i], deck);
        spot_text_add(deck, "\n");
    }
    for (size_t i = 0; i < network->model_count; i++) {
        const SpotNetworkModel *model = &network->models[i];
        add_card(network, model, model->name, &(SpotNetworkParameters){0}, deck);
    }
}

/* A device's settings, by where they can be written. The lists borrow their names and formulas. */
typedef struct {
    SpotNetworkParameters on_line, on_card;
    char *shift_name;
} Settings;

static void free_settings(const Settings *settings) {
    free(settings->on_line.items);
    free(settings->on_card.items);
    free(settings->shift_name);
}

static void put(const SpotNetworkModel *model, SpotNetworkParameter item, Settings *settings) {
    SpotNetworkParameters *list =
        model && spot_model_needs_card(model, item.name) ? &settings->on_card : &settings->on_line;
    SPOT_PUSH(list->items, list->count, item);
}

static Settings settings_of(const SpotNetwork *network, const SpotNetworkDevice *device,
                            double shift_volts) {
    Settings settings = {0};
    const SpotNetworkModel *model =
        spot_part_is_transistor(device->kind) ? &network->models[device->model] : NULL;
    SpotThresholdHandle handle =
        model && shift_volts != 0 ? spot_model_threshold_handle(model) : (SpotThresholdHandle){0};
    for (size_t i = 0; i < device->parameters.count; i++) {
        SpotNetworkParameter item = device->parameters.items[i];
        if (!handle.name || item.formula || strcmp(item.name, handle.name) != 0) {
            put(model, item, &settings);
        }
    }
    if (handle.name) {
        double volts =
            spot_device_number(network, device, handle.name, 0) + handle.sign * shift_volts;
        settings.shift_name = spot_strdup(handle.name);
        put(model, (SpotNetworkParameter){settings.shift_name, volts, NULL}, &settings);
    }
    return settings;
}

/* mc1_7 is element 7 of C1, and mc1_7_2 part 2 of it. The periphery's devices go by their index. */
static void add_device(const SpotNetwork *network, size_t index, double shift_volts,
                       SpotText *deck) {
    const SpotNetworkDevice *device = &network->devices[index];
    SPOT_AUTO(free_settings) Settings settings = settings_of(network, device, shift_volts);
    const char *letter = model_types[device->kind];
    if (spot_part_is_transistor(device->kind)) {
        letter = network->models[device->model].compiled ? "n" : "m";
    }
    SPOT_AUTO_FREE char *own_card =
        settings.on_card.count ? spot_format("own_%zu", index + 1) : NULL;
    if (own_card) {
        add_card(network, &network->models[device->model], own_card, &settings.on_card, deck);
    }
    if (device->cell > 0) {
        spot_text_printf(deck, "%sc%zu_%zu%s%.0zu", letter, device->cell, device->element,
                         device->part ? "_" : "", device->part);
    } else {
        spot_text_printf(deck, "%s%zu", letter, index + 1);
    }
    for (size_t i = 0; i < device->terminal_count; i++) {
        spot_text_join(deck, " ", name_of(network, device->pins[i].node).text);
    }
    if (!isnan(device->value)) {
        spot_text_printf(deck, " %.15g", device->value);
    }
    if (device->model != SPOT_NO_MODEL) {
        spot_text_join(deck, " ", own_card ? own_card : network->models[device->model].name);
    }
    for (size_t i = 0; i < settings.on_line.count; i++) {
        add_parameter(network, device->pins, &settings.on_line.items[i], deck);
    }
    spot_text_add(deck, "\n");
}

void spot_deck_add_devices(const SpotNetwork *network, const double *threshold_volts,
                           SpotText *deck) {
    for (size_t i = 0; i < network->device_count; i++) {
        size_t cell = network->devices[i].cell;
        if (i == 0 || cell != network->devices[i - 1].cell) {
            spot_text_printf(deck, "* %s%.0zu\n", cell ? "Cell C" : "The periphery", cell);
        }
        add_device(network, i, threshold_volts ? threshold_volts[i] : 0, deck);
    }
}

static void add_source(const SpotNetwork *network, const SpotNetworkSource *source, bool may_feed,
                       SpotText *deck) {
    SpotNodeName name = name_of(network, source->node);
    if (may_feed && source->point_count > SPOT_LONGEST_PWL) {
        spot_text_printf(deck, "v%s %s 0 external\n", name.text, name.text);
        return;
    }
    bool moves = source->point_count > 1;
    spot_text_printf(deck, "v%s %s 0 %s%.15g", name.text, name.text, moves ? "pwl(0 " : "",
                     source->points[0].volts);
    for (size_t i = 1; i < source->point_count; i++) {
        spot_text_printf(deck, "%s %lldf %.15g", i > 1 && i % 4 == 1 ? "\n+" : "",
                         source->points[i].time, source->points[i].volts);
    }
    spot_text_add(deck, moves ? ")\n" : "\n");
}

static void add_network(const SpotNetwork *network, SpotRunValues values, bool may_feed,
                        SpotText *deck) {
    spot_deck_add_kit(network, deck);
    spot_deck_add_devices(network, values.threshold_volts, deck);
    for (size_t i = 0; i < network->source_count; i++) {
        add_source(network, &network->sources[i], may_feed, deck);
    }
    for (size_t i = 0; i < network->switch_count; i++) {
        const SpotNetworkSwitch *item = &network->switches[i];
        SpotNodeName node = name_of(network, item->node);
        SpotNodeName control = name_of(network, item->control);
        spot_text_printf(deck, "b%s_%s 0 %s i=(%.15g-v(%s))*v(%s)*%.9g\n", control.text, node.text,
                         node.text, item->rail_volts, node.text, control.text, 1 / item->ohms);
    }
    if (spot_network_has_defect(network)) {
        spot_text_printf(deck, "* The defect\n" SPOT_RESISTOR " %s %s %.9g\n",
                         name_of(network, network->defect[0]).text,
                         name_of(network, network->defect[1]).text, values.defect_ohms);
    }
    for (size_t i = 0; i < network->initial_count; i++) {
        spot_text_printf(deck, ".ic v(%s)=%.15g\n",
                         name_of(network, network->initials[i].node).text,
                         network->initials[i].volts);
    }
    spot_text_printf(deck, ".temp %.15g\n", network->celsius);
}

/* A safer level strides only through a hold. */
static double longest_step(const SpotAnalysis *analysis, size_t safety) {
    return analysis->holds || safety == 0
               ? analysis->longest_step_seconds * safety_levels[safety].hold_factor
               : analysis->step_seconds * safety_levels[safety].step_factor;
}

/* ngspice's default chgtol is more than a storage node's whole charge, which would switch its step
 * control off. */
static void add_tolerances(const SpotAnalysis *analysis, size_t safety, SpotText *deck) {
    bool is_finer = analysis->may_float && !analysis->holds;
    double tolerance = analysis->tolerance;
    double reltol = is_finer ? fmin(tolerance, FLOATING_RELTOL) : tolerance;
    spot_text_printf(deck, " reltol=%g vntol=%g abstol=%g chgtol=%.3g gmin=%g trtol=%g", reltol,
                     tolerance * 1e-3, tolerance * 1e3 * safety_levels[safety].abstol_amps,
                     analysis->charge_coulombs * (analysis->may_float ? FLOATING_CHARGE_SHARE : 1),
                     safety_levels[safety].gmin_siemens,
                     USUAL_TRTOL * tolerance / reltol * (is_finer ? FLOATING_STEP_SHARE : 1));
}

static void add_analysis(const SpotNetwork *network, const SpotAnalysis *analysis, size_t safety,
                         SpotText *deck) {
    const char *method = safety_levels[safety].method;
    for (size_t i = 0; i < analysis->probe_count; i++) {
        const SpotProbe *probe = &analysis->probes[i];
        spot_text_printf(deck, ".save %s%s)\n", probe->is_current ? "i(v" : "v(",
                         name_of(network, probe->node).text);
        method = probe->is_current ? "gear" : method; /* currents ring under the trapezoidal rule */
    }
    spot_text_printf(deck, ".options method=%s", method);
    if (analysis->tolerance > 0) {
        add_tolerances(analysis, safety, deck);
    }
    /* The first step follows from the lesser of this and a hundredth of the run. A burst that is
     * cut short must begin as the whole one does. */
    double step = analysis->step_seconds * safety_levels[safety].step_factor /
                  (analysis->window_count > 1 ? 4 : 1);
    spot_text_printf(deck, "\n.tran %g %lldf 0 %g\n", step, analysis->stop,
                     longest_step(analysis, safety));
}

SpotSpiceRequest spot_deck_request(const SpotNetwork *network, const SpotAnalysis *analysis,
                                   const double *threshold_volts, size_t safety) {
    assert(safety < SPOT_SAFETY_LEVELS);
    SpotText deck = {0};
    spot_text_add(&deck, "* The bench\n");
    add_network(network, (SpotRunValues){1, threshold_volts}, true, &deck);
    add_analysis(network, analysis, safety, &deck);
    SpotSpiceRequest request = {.deck = spot_text_take(&deck),
                                .feed = spot_feed_new(network),
                                .stop_seconds = spot_ticks_seconds(analysis->stop),
                                .step_seconds =
                                    analysis->step_seconds * safety_levels[safety].step_factor};
    for (size_t i = 0; i < analysis->probe_count; i++) {
        SpotNodeName vector = name_of(network, analysis->probes[i].node);
        if (analysis->probes[i].is_current) {
            snprintf(vector.text, sizeof vector.text, "v%.15s#branch",
                     name_of(network, analysis->probes[i].node).text);
        }
        SPOT_PUSH(request.probes, request.probe_count, vector);
    }
    double longest = longest_step(analysis, safety);
    double steps = request.stop_seconds / longest + EDGE_STEPS;
    for (size_t i = 0; i < analysis->window_count; i++) {
        SpotWindow window = analysis->windows[i];
        assert(i == 0 || (analysis->windows[i - 1].from_seconds <= window.from_seconds &&
                          analysis->windows[i - 1].to_seconds <= window.to_seconds));
        steps += (window.to_seconds - window.from_seconds) / request.step_seconds + EDGE_STEPS;
        if (longest > request.step_seconds) {
            SPOT_PUSH(request.windows, request.window_count, window);
        }
    }
    request.max_steps = safety + 1 < SPOT_SAFETY_LEVELS ? (size_t)(STEP_ALLOWANCE * steps) : 0;
    return request;
}

/* ngspice's command line splits and expands a path, and no quoting stops all of that. */
static void add_modules(const SpotNetwork *network, SpotText *deck) {
    const SpotModule *module = NULL;
    for (size_t i = 0; (module = spot_module_at(i)); i++) {
        bool is_plain = true;
        for (const char *at = module->path; *at; at++) {
            is_plain = is_plain && (isalnum((unsigned char)*at) || strchr("/._-+", *at));
        }
        if (spot_network_uses(network, module) && is_plain) {
            spot_text_printf(deck, ".control\npre_osdi %s\n.endc\n", module->path);
        } else if (spot_network_uses(network, module)) {
            spot_text_printf(
                deck,
                "* ngspice cannot take the path of module %zu. Copy that to "
                "module%zu.osdi beside this deck.\n.control\npre_osdi module%zu.osdi\n.endc\n",
                i + 1, i + 1, i + 1);
        }
    }
}

char *spot_deck_whole(const SpotNetwork *network, const SpotAnalysis *analysis,
                      const SpotDeckFrame *frame) {
    SpotText deck = {0};
    /* The title is a line that SPICE ignores. Names in it cannot start another. */
    for (const char *at = frame->title; *at; at++) {
        spot_text_add_bytes(&deck, (unsigned char)*at < ' ' ? " " : at, 1);
    }
    for (const char *at = frame->comment; *at; at += strspn(at, "\n")) {
        spot_text_printf(&deck, "\n* %.*s", (int)strcspn(at, "\n"), at);
        at += strcspn(at, "\n");
    }
    spot_text_add(&deck, "\n");
    add_modules(network, &deck);
    add_network(network, frame->values, false, &deck);
    add_analysis(network, analysis, 0, &deck);
    for (size_t i = 0; i < analysis->probe_count; i++) {
        SpotNodeRole role = network->nodes[analysis->probes[i].node];
        SpotNodeName node = spot_node_name(role);
        if (frame->sense_seconds > 0) {
            spot_text_printf(&deck, ".measure tran sense_%s find v(%s) at=%.12g\n", node.text,
                             node.text, frame->sense_seconds);
        }
        if (!spot_node_is_line(role)) {
            spot_text_printf(&deck, ".measure tran final_%s find v(%s) at=%.12g\n", node.text,
                             node.text, frame->final_seconds);
        }
    }
    spot_text_add(&deck, ".end\n");
    return spot_text_take(&deck);
}
