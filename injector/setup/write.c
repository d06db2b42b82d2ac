/* Writes a set-up file that reads back to the same cell. */
#include "base/units.h"
#include "injector/cell/words.h"
#include "injector/setup/assist_keys.h"
#include "injector/setup/ini_file.h"
#include "injector/setup/keys.h"
#include "injector/setup/memory_keys.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Paths are absolute, since the file may be saved anywhere. */
static void add_path(SpotText *text, const char *key, const char *path, const char *section) {
    SPOT_AUTO_FREE char *folder = *path == '/' ? NULL : get_current_dir_name();
    SPOT_AUTO_FREE char *whole = spot_format("%s%s%s%s%s", folder ? folder : "", folder ? "/" : "",
                                             path, section ? ":" : "", section ? section : "");
    spot_text_printf(text, "%s =", key);
    spot_ini_add_word(text, whole);
    spot_text_add(text, "\n");
}

static void add_conditions(SpotText *text, const SpotCornerSetup *corner) {
    for (size_t i = 0; i < corner->model_count; i++) {
        add_path(text, "models", corner->models[i].path, corner->models[i].section);
    }
    if (corner->vdd_volts > 0) {
        spot_text_printf(text, "vdd = %.15g\n", corner->vdd_volts);
    }
    if (!isnan(corner->celsius)) {
        spot_text_printf(text, "temp = %.15g\n", corner->celsius);
    }
    if (corner->clock_speed > 0) {
        spot_text_printf(text, "clock_speed = %.15g\n", corner->clock_speed);
    }
    if (corner->process) {
        spot_text_add(text, "process =");
        spot_ini_add_word(text, corner->process);
        spot_text_add(text, "\n");
    }
    spot_text_add(text, corner->is_test_only ? "test_only = yes\n" : "");
}

static void add_cell(SpotText *text, const SpotSetup *setup, const SpotCell *cell) {
    spot_text_add(text, "\n[cell]\n");
    if (setup->cell_path) {
        add_path(text, "file", setup->cell_path, NULL);
        spot_text_add(text, "subckt =");
        spot_ini_add_word(text, cell->circuit->name);
        spot_text_add(text, "\n");
    } else {
        spot_text_printf(text, "ports = %zu\n", cell->port_count);
    }
    add_conditions(text, &setup->base);
    if (setup->defect_list) {
        add_path(text, "defect_list", setup->defect_list, NULL);
    }
    if (!setup->corner_count) {
        spot_text_add(
            text, "\n# Each corner may set models, vdd, temp, clock_speed, test_only and process.\n"
                  "# [corner hot]\n# temp = 125\n");
    }
    for (size_t i = 0; i < setup->corner_count; i++) {
        spot_text_printf(text, "\n[corner %s]\n", setup->corners[i].name);
        add_conditions(text, &setup->corners[i]);
    }
}

/* A line that enters at several pins is named by all of them. */
static void add_net(SpotText *text, const SpotCell *cell, size_t net) {
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        if (cell->net_of_node[node] == net &&
            (cell->is_terminal[node] || node == cell->nets[net].node)) {
            spot_ini_add_word(text, cell->circuit->nodes[node].name);
        }
    }
}

static void add_nets(SpotText *text, const SpotCell *cell) {
    spot_text_add(text, "\n# The roles of the nets. The true node is high when the cell holds 1; "
                        "high and low tie\n# wells and control pins to the supply and to ground.\n"
                        "[nets]\n");
    for (SpotNetRole role = SPOT_NET_TRUE; role <= SPOT_NET_UNUSED; role++) {
        SPOT_AUTO(spot_text_free) SpotText names = {0};
        for (size_t net = 0; net < cell->net_count; net++) {
            if (cell->nets[net].role == role) {
                add_net(&names, cell, net);
            }
        }
        spot_text_printf(text, "%s%s =%s\n", names.length ? "" : "# ", spot_net_keys[role],
                         spot_text_get(&names));
    }
}

static void add_ports(SpotText *text, const SpotCell *cell, const SpotPorts *proposed) {
    spot_text_add(text,
                  "\n# One port a line: read_write, write, read or idle, then its word lines.\n"
                  "[ports]\n");
    for (size_t i = 0; i < cell->port_count; i++) {
        const SpotPort *port = &cell->ports[i];
        const SpotPort tried = {.can_read = proposed->port[i].can_read,
                                .can_write = proposed->port[i].can_write};
        spot_text_printf(text, "%s =", spot_port_keys[spot_port_rank(&tried)]);
        for (size_t k = 0; k < port->word_line_count; k++) {
            add_net(text, cell, port->word_lines[k].net);
        }
        SPOT_AUTO_FREE char *description = spot_port_describe(port);
        spot_text_printf(text, "  # port %c: %s%s\n", spot_port_letter(i),
                         spot_port_rank(&tried) == spot_port_rank(port) ? ""
                                                                        : "simulation finds it ",
                         description);
    }
}

/* With a suffix, unless that would lose digits. */
static char *param_text(double value, const char *unit) {
    double parsed = 0;
    if (isinf(value)) {
        return spot_strdup("none");
    }
    SpotNumberText brief = spot_number_spice(value);
    return spot_number_parse(brief.text, unit, &parsed) && spot_number_same(parsed, value)
               ? spot_strdup(brief.text)
               : spot_format("%.15g", value);
}

static void add_param(SpotText *text, const char *key, const char *unit, double value, bool fixed,
                      const char *meaning) {
    SPOT_AUTO_FREE char *number = value > 0 ? param_text(value, unit) : spot_strdup("");
    SPOT_AUTO_FREE char *setting = spot_format("%s%s = %s", fixed ? "" : "# ", key, number);
    spot_text_printf(text, "%-30s # %s\n", setting, meaning);
}

/* Stating a parameter that is sized would keep it from following the others. */
static bool is_plain_choice(size_t param) {
    return param == SPOT_COLUMN_HEIGHT || param == SPOT_HOLD_SECONDS ||
           param == SPOT_STATE_MARGIN || param == SPOT_MIN_OHMS || param == SPOT_MAX_OHMS;
}

static void add_params(SpotText *text, const SpotSetup *setup, const SpotSimParams *params) {
    spot_text_add(text, "\n# A figure behind a # is sized from the cell and the other figures. To "
                        "fix it, take the #\n# away.");
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        const SpotSimParamInfo *info = &spot_sim_param_info[i];
        bool opens = i == 0 || strcmp(info[-1].section, info->section) != 0;
        if (opens) {
            spot_text_printf(text, "\n[%s]\n", info->section);
        }
        if (opens && strcmp(info->section, "bench") == 0) {
            spot_text_printf(text, "%-30s # %s\n",
                             setup->senses_randomly ? "sense = random" : "sense = real",
                             "a read without a signal repeats the last output, or is random");
        }
        if (opens && strcmp(info->section, "solver") == 0) {
            add_param(text, "timeout_seconds", "s", setup->timeout_seconds,
                      setup->timeout_seconds > 0, "the time limit of one simulation");
        }
        if (setup->macro.wanted && spot_sim_param_is_generic((SpotSimParam)i)) {
            continue;
        }
        add_param(text, info->key, info->unit, params->value[i],
                  setup->params.value[i] > 0 || (params->value[i] > 0 && is_plain_choice(i)),
                  info->meaning);
    }
}

static void add_defects(SpotText *text, const SpotSetup *setup) {
    if (!setup->defects.count) {
        spot_text_add(text, "\n# Defects of your own: two nets, or 'open = TRANSISTOR gate'.\n"
                            "# [defect example]\n# between = T WLa\n# neighbour = column\n");
    }
    for (size_t i = 0; i < setup->defects.count; i++) {
        const SpotOwnDefect *own = &setup->defects.items[i];
        spot_text_printf(text, "\n[defect %s]\n%s =", own->name, own->open ? "open" : "between");
        for (size_t k = 0; k < (own->open ? own->open_count : SPOT_COUNT(own->nets)); k++) {
            spot_ini_add_word(text, own->open ? own->open[k] : own->nets[k]);
        }
        spot_text_add(text, own->has_twins ? "\ntwins = yes\n" : "\n");
        if (own->has_likelihood) {
            spot_text_printf(text, "likelihood = %.15g\n", own->likelihood);
        }
        if (own->neighbour) {
            spot_text_printf(text, "neighbour = %s\n", spot_neighbour_words[own->neighbour]);
        }
    }
}

void spot_setup_write(const SpotSetup *setup, const SpotCell *cell, const SpotPorts *proposed,
                      const SpotSimParams *params, SpotText *text) {
    spot_text_add(text,
                  "# A set-up file for spotfp --config. Change what is wrong; what you delete "
                  "is found again.\n");
    add_cell(text, setup, cell);
    spot_memory_keys_write(&setup->macro, text);
    add_nets(text, cell);
    add_ports(text, cell, proposed);
    spot_assist_keys_write(&setup->assist, text);
    add_params(text, setup, params);
    add_defects(text, setup);
}
