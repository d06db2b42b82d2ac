/* What each key of the set-up file does with its value. Private to injector/setup. */
#ifndef SPOT_INJECTOR_VALUES_H
#define SPOT_INJECTOR_VALUES_H

#include "injector/setup/setup.h"

typedef struct {
    SpotSetup *setup;
    SpotCornerSetup *corner; /* that of the current section, or the base */
    SpotOwnDefect *defect;   /* that of the current section */
    const char *key;
    size_t variant; /* the parameter, role or rank, where one setter serves several keys */
    size_t line;
} SpotSetting;

/* May change `value`, which is not empty. A message says nothing of file and line. */
typedef SpotStatus SpotSetter(const SpotSetting *setting, char *value, SpotError *error);

SpotSetter spot_set_file, spot_set_subckt, spot_set_ports, spot_set_models, spot_set_vdd,
    spot_set_temp, spot_set_clock_speed, spot_set_test_only, spot_set_process, spot_set_param,
    spot_set_timeout, spot_set_sense, spot_set_nets, spot_set_port, spot_set_between,
    spot_set_neighbour, spot_set_open, spot_set_twins, spot_set_likelihood, spot_set_defect_list;

#endif
