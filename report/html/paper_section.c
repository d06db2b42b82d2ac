#include "report/html/paper_section.h"

#include "fp_db/paper/paper.h"
#include "report/catalog/claims.h"
#include "report/html/tables.h"

#include <string.h>

/* A class that is "new" is one that the paper denies. */
static const char *const outcomes[SPOT_CLAIM_VERDICT_COUNT] = {
    [SPOT_CLAIM_CONFIRMED] = "seen",
    [SPOT_CLAIM_NOT_SEEN] = "not seen",
    [SPOT_CLAIM_NEW] = "not seen",
    [SPOT_CLAIM_UNDECIDED] = "undecided",
    [SPOT_CLAIM_NOT_APPLICABLE] = "the cell lacks the ports",
};

static bool is_claimed_of(const SpotClaim *claim, const char *defect) {
    if (claim->topic == SPOT_CLAIM_CLASS) {
        return strcmp(claim->subject, defect) == 0;
    }
    return claim->topic == SPOT_CLAIM_CAUSE && claim->verdict != SPOT_CLAIM_NEW &&
           strcmp(claim->item, defect) == 0;
}

static void add_claim(const SpotPage *page, const SpotClaim *claim, const char *defect) {
    bool is_class = claim->topic == SPOT_CLAIM_CLASS;
    bool is_model = !is_class && !strstr(claim->subject, "PF");
    const char *outcome = outcomes[claim->verdict];
    SPOT_AUTO_FREE char *found = spot_names_join(&claim->evidence, " ");
    spot_xml(page->html, "<tr data-claim data-defect='%s'", defect);
    if (is_model) {
        spot_xml(page->html, " data-model='%s'", claim->subject);
    }
    spot_xml(page->html, "><td>%s</td><td>%s%s</td><td%s>%s</td><td>%s</td></tr>\n", defect,
             is_class   ? ""
             : is_model ? "causes "
                        : "causes faults of class ",
             !is_class                         ? claim->subject
             : strcmp(claim->item, "MFD") == 0 ? "has multi-port faults too (MFD)"
                                               : "has single-port faults only (SFD)",
             claim->verdict == SPOT_CLAIM_CONFIRMED ? "" : " class=differs", outcome, found);
}

static void add_claims(const SpotPage *page, const SpotClaims *claims) {
    spot_text_add(page->html,
                  "<details id='claims' open><summary>Each claim, by defect</summary><div "
                  "class='scroll'><table><thead><tr><th>defect</th><th>in the paper it</th>"
                  "<th>here</th><th>found here</th></tr></thead><tbody>\n");
    for (size_t d = 0; d < SPOT_PAPER_DEFECT_COUNT; d++) {
        for (const SpotClaim *claim = claims->items; claim < claims->items + claims->count;
             claim++) {
            if (outcomes[claim->verdict] && is_claimed_of(claim, spot_paper_defects[d].name)) {
                add_claim(page, claim, spot_paper_defects[d].name);
            }
        }
    }
    spot_text_add(page->html, "</tbody></table></div></details>\n");
}

void spot_page_paper(const SpotPage *page) {
    spot_text_add(page->html,
                  "<p class='lead'>The claims and tables of Hamdioui, van de Goor, Eastwick and "
                  "Rodgers, “Realistic Fault Models and Test Procedure for Multi-Port SRAMs”, for "
                  "this cell. A claim is a defect’s class, a model’s cause or a primitive. A "
                  "fault at any corner counts, an implied one too, and in a symmetric cell so does "
                  "its mirror image. <b class='filtered'>A model’s primitives are those seen for "
                  "any defect.</b></p>\n<div class='unfiltered'>");
    SPOT_AUTO(spot_claims_free)
    SpotClaims claims = spot_claims_judge(page->catalog, &(SpotFaultFilter){0});
    spot_page_table(page, spot_claims_summary(&claims), "numbers", NULL);
    spot_text_add(page->html, "</div>");
    add_claims(page, &claims);
    size_t count = 0;
    SPOT_AUTO_FREE SpotPaperTable *tables = spot_paper_tables(&claims, &count);
    for (size_t i = 0; i < count; i++) {
        SPOT_AUTO_FREE char *id = spot_format("paper-%zu", i + 1);
        spot_page_folded(page, id, tables[i].title, tables[i].table, "paper");
    }
}
