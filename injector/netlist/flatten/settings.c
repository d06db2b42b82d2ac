#include "injector/netlist/flatten/settings.h"

#include "fp_db/network/compiled.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    const char *letters; /* of the devices that take it */
    double neutral;      /* the value that is as good as none, or NAN */
    const char *mirror;  /* its counterpart when drain and source change places, or NULL */
} Property;

/* What ngspice accepts on a device line, in the order in which it is written out. The letter n
 * is a transistor with a compiled model, which also takes those of m, and any other name. */
static const Property properties[] = {
    {"w", "mrcd", NAN, NULL},
    {"l", "mrcd", NAN, NULL},
    {"m", "mrcd", 1, NULL},
    {"nf", "m", 1, NULL},
    {"nfin", "n", NAN, NULL},
    {"ad", "m", NAN, "as"},
    {"as", "m", NAN, "ad"},
    {"pd", "m", NAN, "ps"},
    {"ps", "m", NAN, "pd"},
    {"nrd", "m", NAN, "nrs"},
    {"nrs", "m", NAN, "nrd"},
    {"sa", "m", 0, "sb"},
    {"sb", "m", 0, "sa"},
    {"sd", "m", NAN, NULL},
    {"sca", "m", NAN, NULL},
    {"scb", "m", NAN, NULL},
    {"scc", "m", NAN, NULL},
    {"sc", "m", NAN, NULL},
    {"min", "m", 0, NULL},
    {"delvto", "m", 0, NULL},
    {"delvt0", "m", 0, NULL},
    {"mulu0", "m", 1, NULL},
    {"rbdb", "m", NAN, "rbsb"},
    {"rbsb", "m", NAN, "rbdb"},
    {"rbpd", "m", NAN, "rbps"},
    {"rbps", "m", NAN, "rbpd"},
    {"rbpb", "m", NAN, NULL},
    {"xgw", "m", NAN, NULL},
    {"ngcon", "m", NAN, NULL},
    {"geo", "m", 0, NULL},
    {"geomod", "m", NAN, NULL},
    {"rgeomod", "m", NAN, NULL},
    {"rbodymod", "m", NAN, NULL},
    {"rgatemod", "m", NAN, NULL},
    {"nqsmod", "m", NAN, NULL},
    {"trnqsmod", "m", NAN, NULL},
    {"acnqsmod", "m", NAN, NULL},
    {"temp", "mrcd", NAN, NULL},
    {"dtemp", "mrcd", 0, NULL},
    {"tc1", "rc", NAN, NULL},
    {"tc2", "rc", NAN, NULL},
    {"scale", "rc", 1, NULL},
    {"area", "d", NAN, NULL},
    {"pj", "d", NAN, NULL},
    {"adej", "n", NAN, "asej"},
    {"asej", "n", NAN, "adej"},
    {"pdej", "n", NAN, "psej"},
    {"psej", "n", NAN, "pdej"},
    {"adeo", "n", NAN, "aseo"},
    {"aseo", "n", NAN, "adeo"},
    {"pdeo", "n", NAN, "pseo"},
    {"pseo", "n", NAN, "pdeo"},
    {"cgdp", "n", NAN, "cgsp"},
    {"cgsp", "n", NAN, "cgdp"},
    {"covd", "n", NAN, "covs"},
    {"covs", "n", NAN, "covd"},
    {"abdrain", "n", NAN, "absource"},
    {"absource", "n", NAN, "abdrain"},
    {"lsdrain", "n", NAN, "lssource"},
    {"lssource", "n", NAN, "lsdrain"},
    {"lgdrain", "n", NAN, "lgsource"},
    {"lgsource", "n", NAN, "lgdrain"},
};
_Static_assert(SPOT_COUNT(properties) == SPOT_PROPERTY_COUNT, "a line has room for each");

size_t spot_settings_find(const char *name) {
    size_t index = 0;
    while (index < SPOT_COUNT(properties) && strcasecmp(properties[index].name, name) != 0) {
        index++;
    }
    return index;
}

SpotStatus spot_settings_evaluate(const SpotPartLine *line, const char *text, SpotQuantity *value) {
    return spot_flat_value(line->flat, line->flat->frame->scope, text, line->device->place, value);
}

static void note_dropped(const SpotPartLine *line, const char *name) {
    spot_notes_add(&line->flat->notes, line->device->place,
                   "the device parameter '%s' is not simulated", name);
}

SpotStatus spot_settings_set(SpotPartLine *line, const char *name, const char *text) {
    size_t index = spot_settings_find(name);
    line->given[index] = true;
    return spot_settings_evaluate(line, text, &line->values[index]);
}

/* tc=FIRST,SECOND */
static SpotStatus read_coefficients(SpotPartLine *line, const char *text) {
    SpotWords list = spot_words_split(line->flat->arena, text);
    if (list.word_count > 2) {
        return SPOT_REFUSE_PLACE(line->flat->error, line->device->place,
                                 "tc takes one or two numbers, each with a decimal point");
    }
    SPOT_TRY(spot_settings_set(line, "tc1", list.word_count ? list.words[0] : text));
    return list.word_count == 2 ? spot_settings_set(line, "tc2", list.words[1]) : SPOT_OK;
}

static int compare_names(const void *one, const void *other) {
    return strcmp(((const SpotNetworkParameter *)one)->name,
                  ((const SpotNetworkParameter *)other)->name);
}

static SpotStatus read_other(SpotPartLine *line, SpotAssignment setting) {
    SpotQuantity value = {0};
    SPOT_TRY(spot_settings_evaluate(line, setting.value, &value));
    spot_flat_set(line->flat, &line->others, setting.name, value);
    qsort(line->others.items, line->others.count, sizeof *line->others.items, compare_names);
    return SPOT_OK;
}

static bool takes(const SpotPartLine *line, size_t index) {
    return index < SPOT_COUNT(properties) &&
           (strchr(properties[index].letters, line->letter) ||
            (line->compiled && strchr(properties[index].letters, 'n')));
}

bool spot_settings_names_multiplier(const char *name) {
    return spot_word_is_in(name, "multi mult mf mfactor _mfactor");
}

/* PSP has a mult of its own, which multiplies m. */
static bool is_other_multiplier(const SpotPartLine *line, const char *name) {
    return spot_settings_names_multiplier(name) &&
           !(spot_compiled_is_psp(line->compiled) && spot_word_is_in(name, "mult"));
}

/* Netlisters write the number of copies under a name of their own, and some as m too. */
static SpotStatus read_other_multiplier(SpotPartLine *line, SpotAssignment setting) {
    SpotFlat *flat = line->flat;
    SpotCardPlace place = line->device->place;
    double copies = 1;
    double known = spot_settings_number(line, SPOT_MULTIPLIER, 1);
    SPOT_TRY(spot_flat_number(flat, flat->frame->scope, setting.value, place, &copies));
    if (copies == 1) {
        return SPOT_OK;
    }
    if (known != 1 && known != copies) {
        return SPOT_REFUSE_PLACE(flat->error, place,
                                 "%s has both m=%g and %s=%g; give its number of copies as m alone",
                                 line->device->line.words[0], known, setting.name, copies);
    }
    spot_notes_add(&flat->notes, place, "%s is taken as %s", setting.name,
                   known == 1 ? "m" : "another name for the equal m, and not as a second factor");
    return spot_settings_set(line, "m", setting.value);
}

static SpotStatus read_each(SpotPartLine *line) {
    const SpotWords *words = &line->device->line;
    for (size_t i = 0; i < words->setting_count; i++) {
        SpotAssignment setting = words->settings[i];
        if (takes(line, spot_settings_find(setting.name))) {
            SPOT_TRY(spot_settings_set(line, setting.name, setting.value));
        } else if (strchr("rc", line->letter) && spot_word_is_in(setting.name, "tc")) {
            SPOT_TRY(read_coefficients(line, setting.value));
        } else if (line->letter == 'm' && spot_word_is_in(setting.name, "wnflag")) {
            SpotQuantity flag = {0};
            SPOT_TRY(spot_settings_evaluate(line, setting.value, &flag));
            line->bins_by_finger = flag.number != 0;
        } else if (strchr("rc", line->letter) &&
                   spot_word_is_in(setting.name, "r c res cap resistance capacitance value")) {
            line->amount = setting.value;
        } else if (is_other_multiplier(line, setting.name)) {
            continue;
        } else if (line->compiled) {
            SPOT_TRY(read_other(line, setting));
        } else {
            note_dropped(line, setting.name);
        }
    }
    for (size_t i = 0; i < words->setting_count; i++) {
        if (is_other_multiplier(line, words->settings[i].name)) {
            SPOT_TRY(read_other_multiplier(line, words->settings[i]));
        }
    }
    return SPOT_OK;
}

SpotStatus spot_settings_read(SpotPartLine *line) {
    SpotStatus status = read_each(line);
    spot_arena_adopt(line->flat->arena, line->others.items);
    SPOT_TRY(status);
    SpotQuantity *multiplier = &line->values[SPOT_MULTIPLIER];
    multiplier->number =
        (line->given[SPOT_MULTIPLIER] ? multiplier->number : 1) * line->flat->frame->multiplier;
    line->given[SPOT_MULTIPLIER] = true;
    if (multiplier->formula || !(multiplier->number > 0) || isinf(multiplier->number)) {
        return SPOT_REFUSE_PLACE(line->flat->error, line->device->place,
                                 "the multiplier m of %s must be a positive number",
                                 line->device->line.words[0]);
    }
    return SPOT_OK;
}

double spot_settings_number(const SpotPartLine *line, size_t index, double absent) {
    return line->given[index] ? line->values[index].number : absent;
}

void spot_settings_drop(SpotPartLine *line, const char *names) {
    for (size_t i = 0; i < SPOT_COUNT(properties); i++) {
        if (line->given[i] && spot_word_is_in(properties[i].name, names)) {
            line->given[i] = false;
            note_dropped(line, properties[i].name);
        }
    }
}

void spot_settings_list(const SpotPartLine *line, bool mirrored, SpotNetworkParameters *list) {
    for (size_t i = 0; i < SPOT_COUNT(properties); i++) {
        size_t from =
            mirrored && properties[i].mirror ? spot_settings_find(properties[i].mirror) : i;
        SpotQuantity value = line->values[from];
        if (line->given[from] && (value.formula || value.number != properties[i].neutral)) {
            spot_flat_set(line->flat, list, properties[i].name, value);
        }
    }
    for (size_t i = 0; i < line->others.count; i++) {
        SPOT_PUSH(list->items, list->count, line->others.items[i]);
    }
    spot_arena_adopt(line->flat->arena, list->items);
}
