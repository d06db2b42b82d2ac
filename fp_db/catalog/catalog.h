/* A catalog in memory: what was simulated, under which conditions, and the faults derived from it.
 * It owns everything that it points to. Its arrays grow with SPOT_PUSH. */
#ifndef SPOT_FP_DB_CATALOG_H
#define SPOT_FP_DB_CATALOG_H

#include "base/units.h"
#include "fp_db/assist.h"
#include "fp_db/behaviour/behaviour.h"
#include "fp_db/behaviour/ohm_scale.h"
#include "fp_db/behaviour/view.h"
#include "fp_db/behaviour/waves.h"
#include "fp_db/catalog/macro.h"
#include "fp_db/catalog/spread.h"
#include "fp_db/network/injection.h"
#include "fp_db/sim_params.h"

typedef struct {
    char *name;
    double vdd_volts;
    double celsius;
    /* A good C1, with the kit. Where the bench is a whole memory, its trimmed periphery follows, as
     * devices of no cell, with the voltages at which it rests. */
    SpotNetwork cell;
    char *problem; /* how the good cell fails here, so that the corner has no responses; or NULL */

    bool is_test_only;  /* the memory need not work here */
    char *process;      /* the name that the set-up gives its chips, or NULL */
    double clock_speed; /* 0 if not set; see spot_corner_clock_speed */
    SpotAssist assist;
} SpotCatalogCorner;

/* The supply of the cells. */
static inline double spot_corner_array_volts(const SpotCatalogCorner *corner) {
    return corner->vdd_volts + corner->assist.offset_volts[SPOT_ASSIST_ARRAY_SUPPLY];
}

/* How many times as fast as the bench's parameters say that the cycles run at this corner. */
static inline double spot_corner_clock_speed(const SpotCatalogCorner *corner) {
    return corner->clock_speed > 0 ? corner->clock_speed : 1;
}

/* The time of one cycle on the generic bench. */
static inline double spot_corner_cycle_seconds(const SpotCatalogCorner *corner,
                                               const SpotSimParams *params) {
    const double *param = params->value;
    return (param[SPOT_PRECHARGE_SECONDS] + param[SPOT_PULSE_SECONDS] +
            2 * param[SPOT_EDGE_SECONDS]) /
           spot_corner_clock_speed(corner);
}

typedef struct {
    size_t device;   /* among the catalog's */
    size_t terminal; /* an index into its nets */
} SpotCatalogTerminal;

typedef struct {
    char *name;
    char *kind; /* "open", "short" or "bridge" */
    char *location;
    size_t members;
    bool has_likelihood; /* else it weighs as much as it has members */
    double likelihood;
    size_t rank; /* its place in the cell's whole list; a catalog's defects are in this order */
    SpotFootprint footprint;
    /* For drawing. A short or a bridge joins the two ends. An open has only ends[0], and inside a
     * cell it parts that net from `terminals`. */
    SpotCut cut;
    SpotNodeRole ends[2];
    char *labels[2]; /* of an end on an inner net, such as "Nb1"; else NULL */
    SpotCatalogTerminal *terminals;
    size_t terminal_count;
} SpotCatalogDefect;

/* One transistor of the cell (its fingers together), for drawing. Its nets are C1's. */
typedef struct {
    char *name; /* m1, m2, ... */
    char *user_name;
    char *role;
    bool is_pmos;
    SpotNodeRole nets[3]; /* drain, gate, source */
} SpotCatalogDevice;

/* The thinned waveforms of one experiment at one scale point. */
typedef struct {
    SpotExperiment experiment;
    int point;
    SpotWaves waves;
} SpotRecording;

/* What one defect does at one corner. The store keeps these in its table `studies`. */
typedef struct {
    size_t defect;
    size_t corner;
    SpotInjectedDefect injection;
    size_t planned; /* experiments; the response is finished when the behaviour has them all */
    SpotBehaviour behaviour;
    SpotRecording *recordings; /* each fault's witness, and the same at the harmless end */
    size_t recording_count;
    SpotSpread spread; /* under mismatch; all else here is for nominal devices */
} SpotResponse;

/* What a fault adds to the others of its defect and corner; essential.h has the rules. */
typedef enum {
    SPOT_ESSENTIAL,
    SPOT_IMPLIED_REPEAT, /* the same fault again, with the word line raised for a neighbour */
    SPOT_IMPLIED_HARDER, /* fewer operations show the defect all through its range */
} SpotStanding;

/* A row of faults.csv. No string is NULL. */
typedef struct {
    char *defect; /* may be "" in an imported catalog */
    char *corner;
    double min_ohms; /* the first and last scale point of the range; NAN if unknown */
    double max_ohms;
    char *fp;
    char *model;
    char *fault_class;
    bool in_paper;
    char *ports;     /* "a:b", in the order of the operations in fp; alternatives joined by "|" */
    char *victim;    /* "C1"; alternatives joined by "|" */
    char *aggressor; /* "C3" or "C2+C3", one entry for each of the victim's; or "" */
    bool history;    /* holds for only one start of the floating node */
    SpotSolverKind solver; /* that of its response; in an imported catalog, only a draft is known */
    /* An experiment that shows it; absent in an imported catalog. */
    bool has_witness;
    SpotExperiment witness;
    int witness_point;
    uint8_t witness_victim; /* the victim's bench cell in that experiment */
    /* These are not stored, but follow from the other rows. */
    SpotStanding standing;
    bool is_half_selected; /* the aggressor in the victim's row only raises its word line */
} SpotFault;

typedef struct {
    bool imported;        /* it has only `cell_name` and `faults` */
    bool senses_randomly; /* the set-up's word on SpotMemory's field of this name */
    char *cell_name;
    char *simulator; /* "ngspice 39", or a list of several */
    char **versions; /* sorted: each "ngspice 39" and "spotfp 0.2.0" that simulated results */
    size_t version_count;
    char **notes;
    size_t note_count;
    SpotPorts ports;
    SpotSimParams params;
    SpotMacro macro;
    size_t depth;
    size_t grid_step;      /* in scale points; 0 for the adaptive sweep */
    SpotSolverKind solver; /* what its latest campaign asked for; each result has its own */
    size_t shard;          /* from 1; 0 unless this is one shard of a campaign */
    size_t shard_count;
    size_t shard_planned; /* how many of the responses' experiments fall to this shard */
    SpotCatalogDevice *devices;
    size_t device_count;
    SpotCatalogCorner *corners;
    size_t corner_count;
    SpotCatalogDefect *defects;
    size_t defect_count;
    SpotResponse *responses; /* by defect, then by corner */
    size_t response_count;
    SpotFault *faults; /* of the finished responses, in their order */
    size_t fault_count;
} SpotCatalog;

/* The time of one cycle on the catalog's bench, which may be a whole memory. */
static inline double spot_catalog_cycle_seconds(const SpotCatalog *catalog, size_t corner) {
    const SpotCatalogCorner *at = &catalog->corners[corner];
    return catalog->macro.name ? catalog->macro.period_seconds / spot_corner_clock_speed(at)
                               : spot_corner_cycle_seconds(at, &catalog->params);
}

/* Leaves it as {0}. */
void spot_catalog_free(SpotCatalog *catalog);
void spot_catalog_clear_faults(SpotCatalog *catalog);
void spot_fault_free(SpotFault *fault);
void spot_response_free(SpotResponse *response);

static inline bool spot_response_is_finished(const SpotResponse *response) {
    return response->behaviour.count == response->planned;
}

/* The scale point at which a defect does nothing: 0 for an open, the last one otherwise. */
int spot_response_harmless_point(const SpotCatalog *catalog, const SpotResponse *response);

bool spot_fault_is_of(const SpotCatalog *catalog, const SpotFault *fault,
                      const SpotResponse *response);

/* Whether the defect of that name also stands for its image on the cell's other side. */
bool spot_catalog_mirrors(const SpotCatalog *catalog, const char *defect);

/* How defects are weighted unless the user says otherwise: "each defect by its members". */
const char *spot_catalog_weighting(const SpotCatalog *catalog);

bool spot_catalog_has_history(const SpotCatalog *catalog);

void spot_response_clear_recordings(SpotResponse *response);

/* NULL if there is none. */
const SpotWaves *spot_response_recording(const SpotResponse *response,
                                         const SpotExperiment *experiment, int point);

/* By name, in any letter case. `corner` may be NULL for the first one that has responses. An
 * unknown name is bad input, with the known ones listed. */
SPOT_CHECKED SpotStatus spot_catalog_response(const SpotCatalog *catalog, const char *defect,
                                              const char *corner, const SpotResponse **response,
                                              SpotError *error);

/* What every reader must pass on, a line each: that the catalog is unfinished or only a shard,
 * unresolved simulations, corners left out, results of several versions. NULL if all is well; the
 * caller frees it. */
char *spot_catalog_warnings(const SpotCatalog *catalog);

/* Whether any of its results or faults rests on device tables alone. */
bool spot_catalog_is_draft(const SpotCatalog *catalog);

/* Experiments simulated and planned; for a shard, its own. */
typedef struct {
    size_t done;
    size_t planned;
} SpotCatalogProgress;

SpotCatalogProgress spot_catalog_progress(const SpotCatalog *catalog);

/* How many experiments have an unresolved band. */
size_t spot_catalog_unresolved(const SpotCatalog *catalog);

/* Why the results of two catalogs must not be mixed, as a phrase such as "the cell differs": they
 * differ in the cell, the ports, a parameter, the depth or the sweep, or in a corner or
 * a defect of the same name. NULL if they belong together; the caller frees it. */
char *spot_catalog_conflict(const SpotCatalog *left, const SpotCatalog *right);

/* Whether two corners are conditions of one chip: they have the same `process`, or neither has one
 * and they have the same models. */
bool spot_corners_share_process(const SpotCatalogCorner *one, const SpotCatalogCorner *other);

/* Adds to `versions`, unless it has that one, and keeps `simulator` in step. */
void spot_catalog_add_version(SpotCatalog *catalog, const char *version);

/* Moves the versions, corners, defects, responses, results and recordings that `into` lacks out of
 * `from`, which must not conflict with it and is only fit to be freed afterwards. Indices in `into`
 * may change, and its faults are cleared. */
void spot_catalog_absorb(SpotCatalog *into, SpotCatalog *from);

/* A fault's fields in faults.csv. They borrow the fault's strings, and the row's own. */
typedef struct {
    const char *fields[14];
    SpotNumberText low, high;
} SpotFaultLine;

extern const char spot_faults_headings[];
void spot_fault_row(const SpotFault *fault, SpotFaultLine *row);

/* Appends the text of faults.csv. */
void spot_catalog_faults_csv(const SpotCatalog *catalog, SpotText *csv);

/* A resistance as CSV files spell it: six digits without an exponent, "inf", or "" for NAN. */
SpotNumberText spot_ohms_plain(double ohms);

#endif
