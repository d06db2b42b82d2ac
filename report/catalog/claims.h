/* The Hamdioui paper's claims beside a catalog. In a symmetric cell a simulated defect also stands
 * for its twin on the other side, so a primitive confirms its mirror image too. */
#ifndef SPOT_REPORT_CLAIMS_H
#define SPOT_REPORT_CLAIMS_H

#include "fp_db/catalog/filter.h"
#include "report/table.h"

typedef enum {
    SPOT_CLAIM_CLASS,     /* a defect causes only single-port faults (SFD), or others too (MFD) */
    SPOT_CLAIM_CAUSE,     /* a defect causes a two-port model or class */
    SPOT_CLAIM_PRIMITIVE, /* a primitive occurs */
    SPOT_CLAIM_TOPIC_COUNT
} SpotClaimTopic;

typedef enum {
    SPOT_CLAIM_CONFIRMED,
    SPOT_CLAIM_NOT_SEEN,
    SPOT_CLAIM_NEW,            /* the catalog has what the paper does not */
    SPOT_CLAIM_UNDECIDED,      /* not seen, but simulations are unfinished or unresolved */
    SPOT_CLAIM_NOT_SIMULATED,  /* the catalog lacks the defect */
    SPOT_CLAIM_NOT_APPLICABLE, /* the cell lacks the ports */
    SPOT_CLAIM_VERDICT_COUNT
} SpotClaimVerdict;

/*              subject          item          evidence
 * class        the defect       SFD, MFD, ""  the classes of its faults
 * cause        model or class   the defect    its models of that kind
 * primitive    the model        the primitive the defects that cause it */
typedef struct {
    SpotClaimTopic topic;
    SpotClaimVerdict verdict;
    int table; /* of a primitive, as in SpotPaperModel; 0 if the paper does not list it */
    char *subject;
    char *item;
    SpotNames evidence;
} SpotClaim;

typedef struct {
    SpotClaim *items;
    size_t count;
} SpotClaims;

/* By topic, in the paper's order, with the new primitives last. */
SpotClaims spot_claims_judge(const SpotCatalog *catalog, const SpotFaultFilter *filter);
void spot_claims_free(SpotClaims *claims);

/* A row for each claim. */
SpotTable spot_claims_table(const SpotClaims *claims);

/* A row for each topic, with the count of each verdict. */
SpotTable spot_claims_summary(const SpotClaims *claims);

/* The paper's tables, rebuilt for the catalog's cell. */
typedef struct {
    const char *title;
    SpotTable table;
} SpotPaperTable;

/* Those that have rows: the defects, Tables 3 to 6, their extension, and the primitives that none
 * of them lists. The caller frees each table and the array. */
SpotPaperTable *spot_paper_tables(const SpotClaims *claims, size_t *count);

#endif
