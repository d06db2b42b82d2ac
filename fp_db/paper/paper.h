/* What Hamdioui, van de Goor, Eastwick and Rodgers report in "Realistic Fault Models and Test
 * Procedure for Multi-Port SRAMs", as data. It is for comparing, and never steers a result. */
#ifndef SPOT_FP_DB_PAPER_H
#define SPOT_FP_DB_PAPER_H

#include "fp_db/primitive.h"

/* Tables 1 and 2. */
typedef struct {
    const char *name;
    bool multi_port; /* an MFD: it causes faults that need several ports at once */
} SpotPaperDefect;

enum { SPOT_PAPER_DEFECT_COUNT = 49 };
extern const SpotPaperDefect spot_paper_defects[SPOT_PAPER_DEFECT_COUNT];

/* The group that a defect is, or is a part of as SC2.1 is, in any letter case; or NULL. */
const SpotPaperDefect *spot_paper_defect(const char *name);

/* Section 3.2: the defects behind a two-port model or class. */
typedef struct {
    const char *subject;
    bool is_class;
    const char *example; /* a primitive that shows which ports it needs */
    const char *defects; /* separated by commas */
} SpotPaperCause;

enum { SPOT_PAPER_CAUSE_COUNT = 6 };
extern const SpotPaperCause spot_paper_causes[SPOT_PAPER_CAUSE_COUNT];

/* A row of Tables 3 to 6. Table 7 stands for the paper's extension to more than three ports. */
typedef struct {
    int table;
    char *model;
    SpotPrimitive *primitives;
    size_t count;
} SpotPaperModel;

enum { SPOT_PAPER_EXTENSION = 7 };

typedef struct {
    SpotPaperModel *items;
    size_t count;
} SpotPaperModels;

/* All four tables, and the extension up to `ports` ports. */
SpotPaperModels spot_paper_models(size_t ports);
void spot_paper_models_free(SpotPaperModels *models);

#endif
