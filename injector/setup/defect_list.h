/* A table of defects, such as a layout tool gives. */
#ifndef SPOT_INJECTOR_DEFECT_LIST_H
#define SPOT_INJECTOR_DEFECT_LIST_H

#include "base/names.h"
#include "injector/setup/own_defect.h"

/* Adds to `notes` what was left out of the file and might matter. Free the list whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_defect_list_read(const char *path, SpotOwnDefects *list,
                                              SpotNames *notes, SpotError *error);

#endif
