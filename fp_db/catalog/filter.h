/* Picking out some of a catalog's faults. */
#ifndef SPOT_FP_DB_FILTER_H
#define SPOT_FP_DB_FILTER_H

#include "base/names.h"
#include "fp_db/catalog/catalog.h"

/* {0} lets everything through. Lists are separated by commas, and letter case plays no part. */
typedef struct {
    const char *defects; /* SC2 includes SC2.1 */
    const char *corners;
    const char *models;
    const char *classes; /* 2PF includes 2PF1, and 2PF2 includes 2PF2av */
    bool only_essential;
    bool has_ohms;
    double ohms;
} SpotFaultFilter;

/* Whether the list names the defect or its group. A NULL list names everything. */
bool spot_defect_is_listed(const char *list, const char *defect);
bool spot_name_is_listed(const char *list, const char *name);

/* The length of the group's name in "SC2.1". */
size_t spot_defect_group_length(const char *defect);

/* In a simulated catalog, `ohms` stands for its nearest scale point. An end of a range that is
 * unknown excludes nothing. */
bool spot_filter_passes(const SpotFaultFilter *filter, const SpotCatalog *catalog,
                        const SpotFault *fault);

/* Refuses a defect or a corner that the catalog does not have, and lists those that it has. */
SPOT_CHECKED SpotStatus spot_filter_check(const SpotFaultFilter *filter, const SpotCatalog *catalog,
                                          SpotError *error);

/* In the catalog's order; for an imported one, those of its faults, "" included. */
SpotNames spot_catalog_defect_names(const SpotCatalog *catalog);
SpotNames spot_catalog_corner_names(const SpotCatalog *catalog);

/* How far the absence of a fault can be trusted. */
typedef struct {
    bool present; /* something was simulated, or imported */
    bool unfinished;
    bool unresolved;
} SpotCompleteness;

/* Over the listed defects and corners; NULL for all. */
SpotCompleteness spot_catalog_completeness(const SpotCatalog *catalog, const char *defects,
                                           const char *corners);

/* How many ports sensitizing takes: the k of the class kPF. */
size_t spot_fault_port_count(const SpotFault *fault);

bool spot_response_is_listed(const SpotCatalog *catalog, const SpotResponse *response,
                             const char *defects, const char *corners);

#endif
