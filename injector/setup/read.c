/* The sections and keys of the set-up file. */
#include "injector/cell/names.h"
#include "injector/setup/assist_keys.h"
#include "injector/setup/ini_file.h"
#include "injector/setup/keys.h"
#include "injector/setup/memory_keys.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *section;
    const char *name;
    SpotSetter *set;
    bool repeats;
    size_t variant;
    size_t line; /* where it was last set */
} Key;

static const Key fixed_keys[] = {
    {"cell", "file", .set = spot_set_file},
    {"cell", "subckt", .set = spot_set_subckt},
    {"cell", "ports", .set = spot_set_ports},
    {"cell", "models", .set = spot_set_models, .repeats = true},
    {"cell", "vdd", .set = spot_set_vdd},
    {"cell", "temp", .set = spot_set_temp},
    {"corner", "models", .set = spot_set_models, .repeats = true},
    {"corner", "vdd", .set = spot_set_vdd},
    {"corner", "temp", .set = spot_set_temp},
    {"corner", "clock_speed", .set = spot_set_clock_speed},
    {"corner", "test_only", .set = spot_set_test_only},
    {"corner", "process", .set = spot_set_process},
    {"memory", "top", .set = spot_set_top},
    {"memory", "period", .set = spot_set_period},
    {"memory", "victim", .set = spot_set_victim},
    {"memory", "sides", .set = spot_set_sides},
    {"bench", "sense", .set = spot_set_sense},
    {"solver", "timeout_seconds", .set = spot_set_timeout},
    {"defect", "between", .set = spot_set_between},
    {"defect", "neighbour", .set = spot_set_neighbour},
    {"defect", "open", .set = spot_set_open},
    {"defect", "twins", .set = spot_set_twins},
    {"defect", "likelihood", .set = spot_set_likelihood},
    {"cell", "defect_list", .set = spot_set_defect_list},
};

static const char section_list[] =
    "[cell], [corner NAME], [memory], [nets], [ports], [assist], [bench], "
    "[sweep], [solver] and [defect NAME]";

typedef struct {
    Key *keys;
    size_t key_count;
    const char *section; /* as the keys spell it; NULL before the first heading */
    SpotSetting setting;
} Reader;

static void list_keys(Reader *reader) {
    for (size_t i = 0; i < SPOT_COUNT(fixed_keys); i++) {
        SPOT_PUSH(reader->keys, reader->key_count, fixed_keys[i]);
    }
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        const SpotSimParamInfo *info = &spot_sim_param_info[i];
        SPOT_PUSH(reader->keys, reader->key_count,
                  (Key){info->section, info->key, spot_set_param, false, i, 0});
    }
    for (size_t i = 0; i < SPOT_PIN_KINDS; i++) {
        SPOT_PUSH(reader->keys, reader->key_count,
                  (Key){"memory", spot_pin_kinds[i].key, spot_set_pins, false, i, 0});
    }
    for (size_t i = 0; i < SPOT_ASSIST_LEVELS; i++) {
        SPOT_PUSH(reader->keys, reader->key_count,
                  (Key){"assist", spot_assist_keys[i], spot_set_assist, false, i, 0});
    }
    for (size_t i = 0; i < SPOT_COUNT(spot_net_keys); i++) {
        SPOT_PUSH(reader->keys, reader->key_count,
                  (Key){"nets", spot_net_keys[i], spot_set_nets, true, i, 0});
    }
    for (size_t i = 0; i < SPOT_COUNT(spot_port_keys); i++) {
        SPOT_PUSH(reader->keys, reader->key_count,
                  (Key){"ports", spot_port_keys[i], spot_set_port, true, i, 0});
    }
}

static SpotStatus open_corner(SpotSetting *setting, const char *name, SpotError *error) {
    SpotSetup *setup = setting->setup;
    if (!spot_name_is_plain(name, "_-.+")) {
        return SPOT_REFUSE(error,
                           "a corner needs a name of up to %d letters, digits and _-.+, as in "
                           "[corner ss_125]",
                           SPOT_MAX_NAME_LENGTH);
    }
    for (size_t i = 0; i < setup->corner_count; i++) {
        if (strcasecmp(setup->corners[i].name, name) == 0) {
            return SPOT_REFUSE(error, "there is already a corner %s; rename one", name);
        }
    }
    SPOT_PUSH(setup->corners, setup->corner_count,
              (SpotCornerSetup){.name = spot_strdup(name), .celsius = NAN});
    setting->corner = &setup->corners[setup->corner_count - 1];
    return SPOT_OK;
}

static SpotStatus open_defect(SpotSetting *setting, const char *name, SpotError *error) {
    SpotSetup *setup = setting->setup;
    if (!spot_name_is_plain(name, "_-")) {
        return SPOT_REFUSE(error,
                           "a defect needs a name of up to %d letters, digits, _ and -, as in "
                           "[defect via1]",
                           SPOT_MAX_NAME_LENGTH);
    }
    bool taken = spot_defect_name_is_taken(name);
    for (size_t i = 0; i < setup->defects.count; i++) {
        taken |= strcasecmp(setup->defects.items[i].name, name) == 0;
    }
    if (taken) {
        return SPOT_REFUSE(error, "there is already a defect %s; choose another name", name);
    }
    SPOT_PUSH(setup->defects.items, setup->defects.count,
              (SpotOwnDefect){.name = spot_strdup(name), .line = setting->line});
    setting->defect = &setup->defects.items[setup->defects.count - 1];
    return SPOT_OK;
}

static SpotStatus open_section(Reader *reader, char *heading, SpotError *error) {
    const char *word = spot_ini_next_word(&heading);
    const char *name = spot_ini_unquote(spot_trim(heading));
    SpotNearest nearest = {.typed = word ? word : ""};
    for (size_t i = 0; i < reader->key_count; i++) {
        spot_nearest_offer(&nearest, reader->keys[i].section);
    }
    if (!nearest.name) {
        return SPOT_REFUSE(error, "unknown section [%s]; there are %s", nearest.typed,
                           section_list);
    }
    if (nearest.distance) {
        return SPOT_REFUSE(error, "unknown section [%s]; did you mean [%s]?", word, nearest.name);
    }
    reader->section = nearest.name;
    reader->setting.setup->macro.wanted |= strcmp(reader->section, "memory") == 0;
    reader->setting.corner = &reader->setting.setup->base;
    bool is_corner = strcmp(reader->section, "corner") == 0;
    if (!is_corner && strcmp(reader->section, "defect") != 0) {
        return *name ? SPOT_REFUSE(error, "[%s] takes no name", reader->section) : SPOT_OK;
    }
    for (size_t i = 0; i < reader->key_count; i++) {
        if (strcmp(reader->keys[i].section, reader->section) == 0) {
            reader->keys[i].line = 0;
        }
    }
    return (is_corner ? open_corner : open_defect)(&reader->setting, name, error);
}

static SpotStatus refuse_key(const Reader *reader, const char *name, SpotError *error) {
    SpotNearest nearest = {.typed = name};
    SPOT_AUTO(spot_text_free) SpotText known = {0};
    for (size_t i = 0; i < reader->key_count; i++) {
        const Key *key = &reader->keys[i];
        if (strcmp(key->name, name) == 0) {
            return SPOT_REFUSE(error, "%s belongs under [%s]", name, key->section);
        }
        if (reader->section && strcmp(key->section, reader->section) == 0) {
            spot_nearest_offer(&nearest, key->name);
            spot_text_join(&known, ", ", key->name);
        }
    }
    if (strcmp(name, "osdi") == 0) {
        spot_error_set(
            error, "a module is native code, so only the command line can name one; use --osdi");
    } else if (!reader->section) {
        spot_error_set(error, "'%s' stands before any section; there are %s", name, section_list);
    } else if (nearest.name) {
        spot_error_set(error, "unknown key '%s'; did you mean '%s'?", name, nearest.name);
    } else {
        spot_error_set(error, "unknown key '%s'; [%s] has %s", name, reader->section,
                       spot_text_get(&known));
    }
    return SPOT_BAD_INPUT;
}

static SpotStatus apply(Reader *reader, const SpotIniEntry *entry, SpotError *error) {
    for (size_t i = 0; i < reader->key_count && reader->section; i++) {
        Key *key = &reader->keys[i];
        if (strcmp(key->section, reader->section) != 0 || strcmp(key->name, entry->key) != 0) {
            continue;
        }
        if (key->line && !key->repeats) {
            return SPOT_REFUSE(error, "%s is already set in line %zu; keep one of the two",
                               key->name, key->line);
        }
        if (!*entry->value) {
            return SPOT_REFUSE(error, "%s has no value; give one, or delete the line", key->name);
        }
        key->line = entry->line;
        reader->setting.key = key->name;
        reader->setting.variant = key->variant;
        return key->set(&reader->setting, entry->value, error);
    }
    return refuse_key(reader, entry->key, error);
}

static SpotStatus check_defects(const SpotSetup *setup, SpotError *error) {
    for (size_t i = 0; i < setup->defects.count; i++) {
        const SpotOwnDefect *own = &setup->defects.items[i];
        if (spot_own_check(own, error) != SPOT_OK) {
            return SPOT_REFUSE_AT(error, setup->hints.file, own->line, "%s", error->message);
        }
    }
    return SPOT_OK;
}

SpotStatus spot_setup_read(const char *path, SpotSetup *setup, SpotError *error) {
    free(setup->hints.file);
    setup->hints.file = spot_strdup(path);
    Reader reader = {.setting.setup = setup};
    list_keys(&reader);
    SPOT_AUTO_FREE Key *keys = reader.keys;
    SPOT_AUTO(spot_ini_free) SpotIniFile file = {0};
    SPOT_TRY(spot_ini_read(path, &file, error));
    for (size_t i = 0; i < file.count; i++) {
        const SpotIniEntry *entry = &file.entries[i];
        reader.setting.line = entry->line;
        SpotStatus status = entry->key ? apply(&reader, entry, error)
                                       : open_section(&reader, entry->section, error);
        if (status != SPOT_OK) {
            spot_error_set_at(error, path, entry->line, "%s", error->message);
            return status;
        }
    }
    return check_defects(setup, error);
}
