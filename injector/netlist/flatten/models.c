#include "injector/netlist/flatten/models.h"

#include "base/units.h"
#include "injector/netlist/flatten/unused.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static const double bin_tolerance_metres = 1e-9; /* ngspice's */
static const double min_size_metres = 1e-9, max_size_metres = 2e-3;

SpotStatus spot_model_refuse_missing(SpotFlat *flat, const SpotElementCard *device) {
    const char *skipped = flat->netlist->unread;
    return SPOT_REFUSE_PLACE(flat->error, device->place,
                             "%s uses '%s', but no model or subcircuit has that name; give the "
                             "kit's file with -m FILE or -m FILE:SECTION%s%s%s",
                             device->line.words[0], spot_device_reference(device),
                             skipped ? " (" : "", skipped ? skipped : "", skipped ? ")" : "");
}

/* The junction's gate edge (cjswgd, cjswgs) is left out. The widely copied PTM cards set the two
 * apart, by 0.04 fF on a 200 nm transistor, and which end a netlist calls the drain is arbitrary.
 */
SpotStatus spot_model_test_lopsided(SpotFlat *flat, const SpotModelCard *model, bool *lopsided) {
    static const char *const pairs[][2] = {{"rd", "rs"},
                                           {"rdw", "rsw"},
                                           {"cgdo", "cgso"},
                                           {"cgdl", "cgsl"},
                                           {"cbd", "cbs"},
                                           {"cjd", "cjs"},
                                           {"cjswd", "cjsws"},
                                           /* The rest count only in a compiled model. */
                                           {"rshd", "rshs"},
                                           {"rdwmin", "rswmin"},
                                           {"cfd", "cfs"},
                                           {"agidl", "agisl"},
                                           {"aigd", "aigs"}};
    enum { OF_ALL_MODELS = 7 };
    const char *compiled = NULL;
    double switches[2] = {0};
    SPOT_TRY(spot_card_compiled(flat, model, &compiled));
    SPOT_TRY(spot_card_number(flat, model, "asymmod", &switches[0]));
    SPOT_TRY(spot_card_number(flat, model, "swjunasym", &switches[1]));
    *lopsided = switches[0] != 0 || switches[1] != 0;
    for (size_t i = 0; i < (compiled ? SPOT_COUNT(pairs) : OF_ALL_MODELS); i++) {
        double drain = NAN;
        double source = NAN;
        SPOT_TRY(spot_card_number(flat, model, pairs[i][0], &drain));
        SPOT_TRY(spot_card_number(flat, model, pairs[i][1], &source));
        *lopsided |= fabs(drain - source) > 1e-9 * fabs(drain);
    }
    return SPOT_OK;
}

static bool is_mos(const SpotModelCard *model) {
    return spot_word_is_in(model->type, "nmos pmos");
}

SpotStatus spot_model_level(SpotFlat *flat, const SpotModelCard *model, double *level) {
    *level = 1;
    if (is_mos(model)) {
        SPOT_TRY(spot_card_number(flat, model, "level", level));
    }
    /* BSIM3v3 as PSpice, Spectre and HSPICE number it. Other models of those numbers lack vth0. */
    if ((*level == 7 || *level == 11 || *level == 53) && spot_words_setting(&model->body, "vth0")) {
        SPOT_FLAT_NOTE(flat, "level %g is taken as BSIM3, which is ngspice's level 49", *level);
        *level = 49;
    }
    return SPOT_OK;
}

static SpotStatus check_supported(SpotFlat *flat, const SpotModelCard *model) {
    double level = 1;
    const char *compiled = NULL;
    SPOT_TRY(spot_card_kind(flat, model, &(SpotPartKind){0}));
    SPOT_TRY(spot_card_compiled(flat, model, &compiled));
    if (compiled) {
        return flat->scale == 1
                   ? SPOT_OK
                   : SPOT_REFUSE_PLACE(flat->error, model->place,
                                       "%s is a compiled model, to which .option scale "
                                       "does not apply; remove it, and give sizes in metres",
                                       model->name);
    }
    SPOT_TRY(spot_model_level(flat, model, &level));
    const char *number = spot_arena_format(flat->arena, "%g", level);
    if (spot_word_is_in(number, "17 69 77 78 102 103 107 110 1020 1030")) {
        return SPOT_REFUSE_PLACE(
            flat->error, model->place,
            "level %s is another simulator's number for a Verilog-A model; start the card with "
            "its name in the OSDI module, as in '.model %s psp103va type=1', and give --osdi",
            number, model->name);
    }
    if (!spot_word_is_in(number, "1 2 3 4 5 6 8 9 10 14 49 54 55 56 57 58 60 68 73")) {
        return SPOT_REFUSE_PLACE(
            flat->error, model->place,
            "model %s has level %s, which ngspice lacks; use the kit's ngspice "
            "models (BSIM3 is level 49, BSIM4 level 54)",
            model->name, number);
    }
    return SPOT_OK;
}

static bool is_plausible(double metres) {
    return isnan(metres) || (metres >= min_size_metres && metres <= max_size_metres);
}

static SpotStatus check_units(SpotFlat *flat, const SpotElementCard *device, SpotSize size) {
    double length = size.length * flat->scale;
    double width = size.width * flat->scale;
    if (is_plausible(length) && is_plausible(width)) {
        return SPOT_OK;
    }
    const char *fix = "sizes without a unit need \".option scale=1u\" in the cell or model file";
    if (!(length > max_size_metres || width > max_size_metres)) {
        fix = flat->scale == 1 ? "check the units"
                               : spot_arena_format(flat->arena,
                                                   "\".option scale=%g\" multiplies every size, so "
                                                   "write sizes without a unit (0.15, not 0.15u)",
                                                   flat->scale);
    }
    return SPOT_REFUSE_PLACE(flat->error, device->place, "%s comes out %g m wide and %g m long; %s",
                             device->line.words[0], width, length, fix);
}

static SpotStatus test_bin(SpotFlat *flat, const SpotModelCard *bin, SpotSize size, bool *fits) {
    double width = size.width / size.fingers;
    double fins[2] = {-INFINITY, INFINITY};
    SPOT_TRY(isnan(size.fins) ? SPOT_OK : spot_card_number(flat, bin, "nfinmin", &fins[0]));
    SPOT_TRY(isnan(size.fins) ? SPOT_OK : spot_card_number(flat, bin, "nfinmax", &fins[1]));
    *fits = !(size.fins < fins[0] || size.fins > fins[1]);
    /* A FinFET's bins go by fins, and not by width. */
    for (size_t i = 0; i < (isnan(size.fins) ? SPOT_COUNT(bin->bounds) : 2) && *fits; i++) {
        double metres = (i < 2 ? size.length : width) * flat->scale;
        double bound = NAN;
        if (bin->bounds[i]) {
            SPOT_TRY(spot_flat_number(flat, spot_card_scope(flat, bin), bin->bounds[i], bin->place,
                                      &bound));
        }
        *fits = (i % 2 == 0 ? bound - metres : metres - bound) < bin_tolerance_metres;
    }
    return SPOT_OK;
}

static SpotStatus refuse_bins(SpotFlat *flat, const SpotElementCard *device, SpotSize size) {
    if (!isnan(size.length) && !isnan(size.fins)) {
        return SPOT_REFUSE_PLACE(
            flat->error, device->place, "no bin of model %s fits nfin=%g and L=%s",
            spot_device_reference(device), size.fins, spot_number_pretty(size.length, "m").text);
    }
    if (isnan(size.length) || isnan(size.width)) {
        return SPOT_REFUSE_PLACE(flat->error, device->place,
                                 "%s needs w= and l=, because its model comes in bins by size",
                                 device->line.words[0]);
    }
    return SPOT_REFUSE_PLACE(flat->error, device->place,
                             "no bin of model %s fits W=%s and L=%s; check the size "
                             "against the kit's, its units, and .option scale (now %g)",
                             spot_device_reference(device),
                             spot_number_pretty(size.width * flat->scale, "m").text,
                             spot_number_pretty(size.length * flat->scale, "m").text, flat->scale);
}

static bool is_empty(const SpotModelCard *model) {
    return model->body.setting_count == 0;
}

/* LTspice writes ".model NMOS NMOS" into every netlist, ahead of the include with the real one. */
static bool is_placeholder(const SpotModelCard *model) {
    return is_empty(model) && model->next;
}

static void note_rival(SpotFlat *flat, const SpotModelCard *first, const SpotModelCard *chosen) {
    for (const SpotModelCard *bin = first; bin && !chosen->is_bin; bin = bin->next) {
        if (bin->is_bin) {
            spot_notes_add(&flat->notes, chosen->place,
                           "model %s is used, as in ngspice, and not its bins such as %s (%s:%zu)",
                           chosen->name, bin->name, bin->place.file, bin->place.line);
            break;
        }
    }
    for (const SpotModelCard *later = chosen->next; later; later = later->next) {
        if (!later->guard && !is_empty(later) && strcasecmp(later->name, chosen->name) == 0 &&
            strcasecmp(later->text, chosen->text) != 0) {
            SPOT_FLAT_NOTE(flat, "model %s is defined twice; %s:%zu is used, not %s:%zu",
                           chosen->name, chosen->place.file, chosen->place.line, later->place.file,
                           later->place.line);
            return;
        }
    }
}

/* The first definition, or the first bin, that holds and fits. *met is the first that holds. */
static SpotStatus find_model(SpotFlat *flat, const SpotElementCard *device, SpotSize size,
                             bool among_bins, const SpotModelCard **met,
                             const SpotModelCard **model) {
    for (const SpotModelCard *next = device->model; next && !*model; next = next->next) {
        bool fits = next->is_bin == among_bins && !is_placeholder(next);
        if (fits) {
            SPOT_TRY(
                spot_guard_test(&flat->evaluator, spot_card_scope(flat, next), next->guard, &fits));
        }
        if (fits && !*met) {
            SPOT_TRY(check_supported(flat, next));
            SPOT_TRY(!spot_word_is_in(next->type, "r res c d") ? check_units(flat, device, size)
                                                               : SPOT_OK);
            *met = next;
        }
        SPOT_TRY(fits && among_bins ? test_bin(flat, next, size, &fits) : SPOT_OK);
        *model = fits ? next : NULL;
    }
    return SPOT_OK;
}

/* On the edge between two bins, ngspice's versions disagree. */
static SpotStatus note_second_bin(SpotFlat *flat, const SpotElementCard *device, SpotSize size,
                                  const SpotModelCard *chosen) {
    for (const SpotModelCard *next = chosen->next; next && chosen->is_bin; next = next->next) {
        bool fits = next->is_bin && !next->guard && strcasecmp(next->name, chosen->name) != 0;
        SPOT_TRY(fits ? test_bin(flat, next, size, &fits) : SPOT_OK);
        if (fits) {
            spot_notes_add(&flat->notes, device->place,
                           "a size fits two bins; the first is used, as in ngspice 39, where "
                           "ngspice 46 takes the last");
        }
    }
    return SPOT_OK;
}

/* As in ngspice, a model of the exact name comes before any bin. */
SpotStatus spot_model_choose(SpotFlat *flat, const SpotElementCard *device, SpotSize size,
                             const SpotModelCard **model) {
    const SpotModelCard *met = NULL;
    const SpotModelCard *found = NULL;
    *model = NULL;
    SPOT_TRY(find_model(flat, device, size, false, &met, &found));
    SPOT_TRY(find_model(flat, device, size, true, &met, &found));
    if (!found) {
        *model = met;
        return met ? refuse_bins(flat, device, size) : spot_model_refuse_missing(flat, device);
    }
    SPOT_TRY(check_supported(flat, found));
    SPOT_TRY(note_second_bin(flat, device, size, found));
    note_rival(flat, device->model, found);
    flat->evaluator.used[found->entry] = true;
    *model = found;
    return SPOT_OK;
}

static SpotStatus add_setting(SpotFlat *flat, const SpotModelCard *model, SpotAssignment setting,
                              SpotNetworkParameters *list) {
    if (spot_word_is_in(setting.name, "version") && isdigit((unsigned char)*setting.value) &&
        !setting.value[strspn(setting.value, "0123456789.")]) { /* 3.3.0 is no number */
        spot_flat_set(flat, list, "version", (SpotQuantity){.formula = setting.value});
        return SPOT_OK;
    }
    SpotQuantity value = {0};
    SPOT_TRY(
        spot_flat_value(flat, spot_card_scope(flat, model), setting.value, model->place, &value));
    if (is_mos(model) && spot_word_is_in(setting.name, "level")) {
        SPOT_TRY(spot_model_level(flat, model, &value.number));
    }
    if (!isalpha((unsigned char)*setting.name) || (value.formula && strstr(value.formula, "v(n"))) {
        return SPOT_REFUSE_PLACE(flat->error, model->place,
                                 "cannot use \"%.40s=%.40s\" in model %s", setting.name,
                                 setting.value, model->name);
    }
    spot_flat_set(flat, list, setting.name, value);
    return SPOT_OK;
}

/* Without any capacitance an open gate follows its driver at once, whatever the resistance, so the
 * defect seems harmless; and the solver finds no time step. BSIM has overlaps by default. */
static SpotStatus add_missing_overlap(SpotFlat *flat, const SpotModelCard *model,
                                      SpotNetworkParameters *list) {
    double level = 1;
    SPOT_TRY(spot_model_level(flat, model, &level));
    if (is_mos(model) && (level <= 3 || level == 6 || level == 9) &&
        !spot_words_setting(&model->body, "cgso") && !spot_words_setting(&model->body, "cgdo")) {
        spot_flat_set(flat, list, "cgso", (SpotQuantity){.number = 1e-10});
        spot_flat_set(flat, list, "cgdo", (SpotQuantity){.number = 1e-10});
        SPOT_FLAT_NOTE(flat,
                       "model %s has no overlap capacitance, which opens need; it gets "
                       "cgso=1e-10 cgdo=1e-10",
                       model->name);
    }
    return SPOT_OK;
}

static SpotStatus add_settings(SpotFlat *flat, const SpotModelCard *model, SpotNetworkModel *made) {
    const SpotWords *words = &model->body;
    SpotNetworkParameters *list = &made->parameters;
    /* A module gets its polarity when it is bound, and has no use for a card's number or bounds. */
    const char *left_out =
        made->compiled ? "mfg level type devtype lmin lmax wmin wmax nfinmin nfinmax" : "mfg";
    SPOT_TRY(spot_unused_check_card(flat, model->name, model->text, words, model->place));
    if (words->stray_count || words->word_count > 0) {
        return SPOT_REFUSE_PLACE(flat->error, model->place,
                                 "model %s has '%.40s' where name=value should be", model->name,
                                 words->word_count ? words->words[0] : words->strays[0]);
    }
    if (is_mos(model) && is_empty(model)) {
        SPOT_FLAT_NOTE(flat, "model %s (%s:%zu) has no parameters, and so describes no process",
                       model->name, model->place.file, model->place.line);
    }
    for (size_t i = 0; i < words->setting_count; i++) {
        if (!spot_word_is_in(words->settings[i].name, left_out)) {
            SPOT_TRY(add_setting(flat, model, words->settings[i], list));
        }
    }
    return add_missing_overlap(flat, model, list);
}

/* Names decide between otherwise equal sides and ports, so the key keeps the form, with a break
 * before every eighth setting, that stored catalogs were made with. */
static char *name_of(SpotFlat *flat, const SpotModelCard *model, const SpotNetworkModel *made) {
    SpotNetworkParameters list = made->parameters;
    SPOT_AUTO(spot_text_free) SpotText key = {0};
    spot_text_printf(&key, "%c%s%s", "nprcd"[made->kind],
                     spot_part_is_transistor(made->kind) ? "mos" : "",
                     made->compiled ? made->compiled : "");
    for (size_t i = 0; i < list.count; i++) {
        spot_text_add(&key, i % 8 == 7 && i < model->body.setting_count ? "\n+" : "");
        spot_flat_key(&key, &list.items[i], 15);
    }
    return spot_flat_name(flat, model->name, &key);
}

SpotStatus spot_model_add(SpotFlat *flat, const SpotModelCard *model, size_t *index) {
    const char *use = spot_arena_format(flat->arena, "%p %p", (const void *)model,
                                        (void *)spot_card_scope(flat, model));
    size_t *known = spot_symbols_get(flat->models, use);
    if (!known) {
        SpotNetworkModel made = {0};
        const char *compiled = NULL;
        SPOT_TRY(spot_card_kind(flat, model, &made.kind));
        SPOT_TRY(spot_card_compiled(flat, model, &compiled));
        made.compiled = compiled ? spot_flat_word(flat, compiled) : NULL;
        SpotStatus status = add_settings(flat, model, &made);
        spot_arena_adopt(flat->arena, made.parameters.items);
        if (status != SPOT_OK) {
            spot_words_hint_comment(model->text, flat->error);
            return status;
        }
        made.name = name_of(flat, model, &made);
        known = spot_symbols_get(flat->models, made.name);
        if (!known) {
            known = SPOT_ARENA_NEW(flat->arena, size_t);
            *known = flat->circuit->model_count;
            SPOT_PUSH(flat->circuit->models, flat->circuit->model_count, made);
            spot_symbols_set(flat->models, made.name, known);
        }
        spot_symbols_set(flat->models, use, known);
    }
    *index = *known;
    return SPOT_OK;
}
