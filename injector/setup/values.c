#include "injector/setup/values.h"

#include "base/units.h"
#include "injector/setup/ini_file.h"
#include "injector/setup/keys.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static SpotStatus parse_number(const SpotSetting *setting, char *value, SpotLimits limits,
                               double *number, SpotError *error) {
    return spot_number_read(setting->key, spot_ini_unquote(value), limits, number, error);
}

static SpotStatus check_whole(const SpotSetting *setting, double number, SpotError *error) {
    return number == floor(number)
               ? SPOT_OK
               : SPOT_REFUSE(error, "%s must be a whole number, not %g", setting->key, number);
}

/* A path may start with ~, $NAME or ${NAME}; any other relative one starts at the set-up file. */
static SpotStatus resolve_path(const SpotSetting *setting, char *value, char **path,
                               SpotError *error) {
    const char *file = setting->setup->hints.file;
    const char *slash = strrchr(file, '/');
    value = spot_ini_unquote(value);
    size_t head = strcspn(value, "/\\");
    if (*value == '$' || (*value == '~' && head == 1)) {
        size_t skip = strspn(value, "${(");
        SPOT_AUTO_FREE char *name =
            *value == '~' ? spot_strdup("HOME")
                          : spot_strndup(value + skip, strcspn(value + skip, "})/\\"));
        const char *folder = getenv(name);
        if (!folder) {
            spot_error_set(error, "the environment variable %s is not set", name);
        }
        if (!folder) {
            return SPOT_BAD_INPUT;
        }
        *path = spot_format("%s%s", folder, value + head);
    } else {
        int keep = *value != '/' && slash ? (int)(slash - file) + 1 : 0;
        *path = spot_format("%.*s%s", keep, file, value);
    }
    for (char *at = access(*path, F_OK) ? strchr(*path, '\\') : NULL; at; at = strchr(at, '\\')) {
        *at = '/';
    }
    return SPOT_OK;
}

SpotStatus spot_set_file(const SpotSetting *setting, char *value, SpotError *error) {
    free(setting->setup->cell_path);
    setting->setup->cell_path = NULL;
    return resolve_path(setting, value, &setting->setup->cell_path, error);
}

SpotStatus spot_set_subckt(const SpotSetting *setting, char *value, SpotError *error) {
    (void)error;
    free(setting->setup->subckt);
    setting->setup->subckt = spot_strdup(spot_ini_unquote(value));
    return SPOT_OK;
}

SpotStatus spot_set_ports(const SpotSetting *setting, char *value, SpotError *error) {
    double number = 0;
    SPOT_TRY(parse_number(setting, value, (SpotLimits){"", 1, SPOT_MAX_PORTS}, &number, error));
    setting->setup->ports = (size_t)number;
    return check_whole(setting, number, error);
}

SpotStatus spot_set_models(const SpotSetting *setting, char *value, SpotError *error) {
    SPOT_AUTO_FREE char *path = NULL;
    SPOT_TRY(resolve_path(setting, value, &path, error));
    spot_corner_add_model(setting->corner, path);
    return SPOT_OK;
}

SpotStatus spot_set_vdd(const SpotSetting *setting, char *value, SpotError *error) {
    return parse_number(setting, value, SPOT_SUPPLY_RANGE, &setting->corner->vdd_volts, error);
}

SpotStatus spot_set_temp(const SpotSetting *setting, char *value, SpotError *error) {
    return parse_number(setting, value, SPOT_TEMPERATURE_RANGE, &setting->corner->celsius, error);
}

SpotStatus spot_set_clock_speed(const SpotSetting *setting, char *value, SpotError *error) {
    if (setting->corner == setting->setup->corners) {
        return SPOT_REFUSE(error, "the bench is sized on the first corner, whose clock the others "
                                  "are measured by; put another corner before this one");
    }
    return parse_number(setting, value, SPOT_CLOCK_SPEED_RANGE, &setting->corner->clock_speed,
                        error);
}

SpotStatus spot_set_test_only(const SpotSetting *setting, char *value, SpotError *error) {
    value = spot_ini_unquote(value);
    size_t word = spot_word_index("no|yes|false|true|0|1", value);
    if (word == SIZE_MAX) {
        return SPOT_REFUSE(error, "test_only is yes or no, not '%s'", value);
    }
    setting->corner->is_test_only = word % 2 == 1;
    return SPOT_OK;
}

SpotStatus spot_set_sense(const SpotSetting *setting, char *value, SpotError *error) {
    value = spot_ini_unquote(value);
    size_t word = spot_word_index("real|random", value);
    if (word == SIZE_MAX) {
        return SPOT_REFUSE(error, "sense is real or random, not '%s'", value);
    }
    setting->setup->senses_randomly = word == 1;
    return SPOT_OK;
}

SpotStatus spot_set_process(const SpotSetting *setting, char *value, SpotError *error) {
    (void)error;
    setting->corner->process = spot_strdup(spot_ini_unquote(value));
    return SPOT_OK;
}

SpotStatus spot_set_param(const SpotSetting *setting, char *value, SpotError *error) {
    const SpotSimParamInfo *info = &spot_sim_param_info[setting->variant];
    double *param = &setting->setup->params.value[setting->variant];
    value = spot_ini_unquote(value);
    if (info->may_be_none && strcasecmp(value, "none") == 0) {
        *param = INFINITY;
        return SPOT_OK;
    }
    SPOT_TRY(
        parse_number(setting, value, (SpotLimits){info->unit, info->min, info->max}, param, error));
    const double *all = setting->setup->params.value;
    if (all[SPOT_MAX_OHMS] > 0 && all[SPOT_MIN_OHMS] >= all[SPOT_MAX_OHMS]) {
        return SPOT_REFUSE(error, "min_ohms must be below max_ohms");
    }
    return setting->variant == SPOT_COLUMN_HEIGHT ? check_whole(setting, *param, error) : SPOT_OK;
}

SpotStatus spot_set_timeout(const SpotSetting *setting, char *value, SpotError *error) {
    return parse_number(setting, value, SPOT_TIMEOUT_RANGE, &setting->setup->timeout_seconds,
                        error);
}

SpotStatus spot_set_nets(const SpotSetting *setting, char *value, SpotError *error) {
    (void)error;
    SpotHints *hints = &setting->setup->hints;
    for (char *name = spot_ini_next_word(&value); name; name = spot_ini_next_word(&value)) {
        SPOT_PUSH(hints->nets, hints->net_count,
                  (SpotNetHint){spot_strdup(name), (SpotNetRole)setting->variant, setting->line});
    }
    return SPOT_OK;
}

SpotStatus spot_set_port(const SpotSetting *setting, char *value, SpotError *error) {
    SpotHints *hints = &setting->setup->hints;
    SpotPortHint hint = {.can_read = setting->variant % 2 == 0,
                         .can_write = setting->variant < 2,
                         .line = setting->line};
    for (char *name = spot_ini_next_word(&value); name; name = spot_ini_next_word(&value)) {
        SPOT_PUSH(hint.word_lines, hint.word_line_count, spot_strdup(name));
    }
    if (!hint.word_line_count) {
        return SPOT_REFUSE(error, "%s takes the word lines of one port", setting->key);
    }
    SPOT_PUSH(hints->ports, hints->port_count, hint);
    return SPOT_OK;
}

SpotStatus spot_set_defect_list(const SpotSetting *setting, char *value, SpotError *error) {
    return resolve_path(setting, value, &setting->setup->defect_list, error);
}

SpotStatus spot_set_between(const SpotSetting *setting, char *value, SpotError *error) {
    setting->defect->line = setting->line;
    return spot_own_set_between(setting->defect, value, error);
}

SpotStatus spot_set_open(const SpotSetting *setting, char *value, SpotError *error) {
    setting->defect->line = setting->line;
    return spot_own_set_open(setting->defect, value, error);
}

SpotStatus spot_set_neighbour(const SpotSetting *setting, char *value, SpotError *error) {
    return spot_own_set_neighbour(setting->defect, value, error);
}

SpotStatus spot_set_twins(const SpotSetting *setting, char *value, SpotError *error) {
    return spot_own_set_twins(setting->defect, value, error);
}

SpotStatus spot_set_likelihood(const SpotSetting *setting, char *value, SpotError *error) {
    setting->defect->has_likelihood = true;
    return parse_number(setting, value, (SpotLimits){"", 0, 1e99}, &setting->defect->likelihood,
                        error);
}
