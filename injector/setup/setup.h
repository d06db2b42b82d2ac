/* What the user asks for, from the command line and the set-up file. */
#ifndef SPOT_INJECTOR_SETUP_H
#define SPOT_INJECTOR_SETUP_H

#include "base/text.h"
#include "base/units.h"
#include "fp_db/assist.h"
#include "fp_db/behaviour/ports.h"
#include "fp_db/sim_params.h"
#include "injector/cell/recognise.h"
#include "injector/defects/defect.h"
#include "injector/macro/settings.h"
#include "injector/setup/own_defect.h"

typedef struct {
    char *path;
    char *section; /* or NULL */
} SpotModelFile;

/* In a named corner, what is not set falls back on the set-up's `base`. */
typedef struct {
    char *name;
    SpotModelFile *models;
    size_t model_count;
    double vdd_volts; /* 0: not set */
    double celsius;   /* NAN: not set */

    /* Only a named corner has these. They are as in SpotCatalogCorner. */
    bool is_test_only;
    char *process;
    double clock_speed;
} SpotCornerSetup;

/* For the command line and the set-up file alike. */
#define SPOT_SUPPLY_RANGE ((SpotLimits){"V", 0.05, 50})
#define SPOT_CLOCK_SPEED_RANGE ((SpotLimits){"", 1e-3, 10})
#define SPOT_TIMEOUT_RANGE ((SpotLimits){"s", 1e-3, 1e6})
#define SPOT_TEMPERATURE_RANGE ((SpotLimits){"°C", -270, 400})

typedef struct {
    char *cell_path; /* NULL for the reference cell */
    char *subckt;    /* or NULL */
    size_t ports;    /* of the reference cell; 0: not set */
    SpotCornerSetup base;
    SpotCornerSetup *corners;
    size_t corner_count;
    SpotSimParams params;   /* the user's; the rest are 0 */
    double timeout_seconds; /* per simulation; 0: not set */
    bool senses_randomly;
    SpotHints hints; /* its `file` is the set-up file */
    SpotAssist assist;
    SpotMacroSettings macro;
    SpotOwnDefects defects;
    char *defect_list; /* the path of a table that replaces the built-in defects, or NULL */
} SpotSetup;

SpotSetup spot_setup_empty(void);
void spot_setup_free(SpotSetup *setup);

/* Adds a set-up file's contents. Its paths are relative to the file. */
SPOT_CHECKED SpotStatus spot_setup_read(const char *path, SpotSetup *setup, SpotError *error);

/* Adds "FILE" or "FILE:SECTION". */
void spot_corner_add_model(SpotCornerSetup *corner, const char *specification);
void spot_corner_clear_models(SpotCornerSetup *corner);

/* A corner with nothing left open. The cells of all corners differ only in their models. */
typedef struct {
    char *name; /* "nominal" if the set-up names none */
    double vdd_volts;
    double celsius;
    SpotCell *cell;
    SpotCircuit *memory; /* the whole one, if that is to be the bench; else NULL */
} SpotCorner;

/* The cell as read and recognised, at each corner, with the set-up's roles applied. */
typedef struct {
    SpotCorner *corners;
    size_t corner_count; /* at least 1 */
} SpotDesign;

/* Without `need_supply`, a missing supply voltage is 0 and no error. Free the design whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_design_load(const SpotSetup *setup, bool need_supply,
                                         SpotDesign *design, SpotError *error);
void spot_design_free(SpotDesign *design);

/* The set-up's list or else spot_defects_list, then the set-up's own defects. */
SPOT_CHECKED SpotStatus spot_setup_defects(const SpotSetup *setup, const SpotCell *cell,
                                           SpotDefects *defects, SpotError *error);

/* Appends a commented set-up file that states every guess made for `cell`, and gives the same
 * result. `proposed` are the ports before simulation narrowed them. */
void spot_setup_write(const SpotSetup *setup, const SpotCell *cell, const SpotPorts *proposed,
                      const SpotSimParams *params, SpotText *text);

#endif
