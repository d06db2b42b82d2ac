/* The OSDI modules that the user has named. A module is native code, so only the command line may
 * add one. They belong to the whole process, as ngspice's state does, and workers inherit them. */
#ifndef SPOT_OSDI_MODULES_H
#define SPOT_OSDI_MODULES_H

#include "base/names.h"
#include "base/status.h"
#include "base/text.h"

enum { SPOT_MAX_MODULE_MIB = 256 };

typedef struct {
    char *name; /* in lower case, as are the parameters */
    SpotNames instance_parameters;
    SpotNames parameters; /* the model's and the instance's */
    SpotNames aliases;    /* those of them that are second names */
} SpotModuleModel;

typedef struct {
    char *path; /* absolute */
    char sha256[65];
    SpotText bytes; /* what was summed is what runs, whatever becomes of the file */
    SpotModuleModel *models;
    size_t model_count;
} SpotModule;

/* Reads the file, and has a child process load it and list its models. A file that is no module,
 * or that has a model of another module's name, is bad input. */
SPOT_CHECKED SpotStatus spot_modules_add(const char *path, SpotError *error);

/* In the order given; NULL past the last. */
const SpotModule *spot_module_at(size_t index);

/* A plain path under which this process can load the module's bytes for as long as it lives. The
 * caller frees it. */
SPOT_CHECKED SpotStatus spot_module_expose(const SpotModule *module, char **path, SpotError *error);

#endif
