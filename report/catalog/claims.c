#include "report/catalog/claims.h"

#include "fp_db/paper/paper.h"
#include "fp_db/primitive_forms.h"
#include "report/catalog/selection.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const SpotCatalog *catalog;
    const SpotFaultFilter *filter;
    SpotSelection faults;
    SpotNames groups;        /* the paper's defects, then the catalog's others */
    SpotSelection *of_group; /* the faults of each of them */
    SpotClaims claims;
} Judge;

/* An imported catalog does not say which ports there are, so it rules nothing out. */
static bool ports_allow(const SpotCatalog *catalog, const SpotPrimitive *primitive) {
    size_t reads = 0;
    size_t writes = 0;
    for (size_t i = 0; i < primitive->part_count; i++) {
        SpotStep step = spot_part_step(&primitive->parts[i], 0);
        reads += step.reads;
        writes += step.write != SPOT_NONE;
    }
    size_t readers = 0;
    size_t writers = 0;
    for (size_t k = 0; k < catalog->ports.count; k++) {
        readers += catalog->ports.port[k].can_read;
        writers += catalog->ports.port[k].can_write;
    }
    return catalog->imported ||
           (reads <= readers && writes <= writers && reads + writes <= catalog->ports.count);
}

/* What it means that something was not found for a defect group, or for NULL, for any. */
static SpotClaimVerdict absence(const Judge *judge, const char *group) {
    SpotCompleteness coverage = spot_catalog_completeness(
        judge->catalog, group ? group : judge->filter->defects, judge->filter->corners);
    if (!coverage.present) {
        return SPOT_CLAIM_NOT_SIMULATED;
    }
    return coverage.unfinished || coverage.unresolved ? SPOT_CLAIM_UNDECIDED : SPOT_CLAIM_NOT_SEEN;
}

static void add_claim(Judge *judge, SpotClaim claim, const char *subject, const char *item) {
    claim.subject = spot_strdup(subject);
    claim.item = spot_strdup(item);
    SPOT_PUSH(judge->claims.items, judge->claims.count, claim);
}

static SpotClaimVerdict class_verdict(const Judge *judge, const char *group, size_t most_ports) {
    const SpotPaperDefect *paper = spot_paper_defect(group);
    if (!paper && most_ports > 0) {
        return SPOT_CLAIM_NEW;
    }
    SpotClaimVerdict otherwise = absence(judge, group);
    if (!paper || otherwise == SPOT_CLAIM_NOT_SIMULATED) {
        return otherwise;
    }
    if (most_ports > 1) {
        return paper->multi_port ? SPOT_CLAIM_CONFIRMED : SPOT_CLAIM_NEW;
    }
    /* One port can neither show a multi-port fault nor rule it out. */
    if (judge->catalog->ports.count == 1) {
        return SPOT_CLAIM_NOT_APPLICABLE;
    }
    bool is_sfd = !paper->multi_port && most_ports == 1 && otherwise == SPOT_CLAIM_NOT_SEEN;
    return is_sfd ? SPOT_CLAIM_CONFIRMED : otherwise;
}

static void judge_class(Judge *judge, const char *group, const SpotSelection *faults) {
    SpotClaim claim = {.topic = SPOT_CLAIM_CLASS};
    size_t most_ports = 0;
    SPOT_AUTO(spot_names_free) SpotNames classes = {0};
    for (size_t i = 0; i < faults->count; i++) {
        spot_names_add(&classes, faults->items[i].fault->fault_class);
        size_t ports = spot_fault_port_count(faults->items[i].fault);
        most_ports = ports > most_ports ? ports : most_ports;
    }
    claim.evidence = spot_names_sorted(&classes);
    claim.verdict = class_verdict(judge, group, most_ports);
    const SpotPaperDefect *paper = spot_paper_defect(group);
    add_claim(judge, claim, group, !paper ? "" : paper->multi_port ? "MFD" : "SFD");
}

static void judge_cause(Judge *judge, const SpotPaperCause *cause, const char *group,
                        const SpotSelection *faults) {
    SpotClaim claim = {.topic = SPOT_CLAIM_CAUSE};
    for (size_t i = 0; i < faults->count; i++) {
        const SpotFault *fault = faults->items[i].fault;
        if (strcmp(cause->is_class ? fault->fault_class : fault->model, cause->subject) == 0) {
            spot_names_add(&claim.evidence, fault->model);
        }
    }
    bool is_claimed = spot_name_is_listed(cause->defects, group);
    SpotPrimitive example;
    if (claim.evidence.count > 0) {
        claim.verdict = is_claimed ? SPOT_CLAIM_CONFIRMED : SPOT_CLAIM_NEW;
    } else if (!is_claimed) {
        return;
    } else {
        bool applies =
            spot_primitive_read(cause->example, &example) && ports_allow(judge->catalog, &example);
        claim.verdict = applies ? absence(judge, group) : SPOT_CLAIM_NOT_APPLICABLE;
    }
    add_claim(judge, claim, cause->subject, group);
}

/* Marks the faults that show the primitive as explained. */
static void judge_primitive(Judge *judge, const SpotPaperModel *model,
                            const SpotPrimitive *primitive, bool *explained) {
    SpotClaim claim = {.topic = SPOT_CLAIM_PRIMITIVE, .table = model->table};
    for (size_t i = 0; i < judge->faults.count; i++) {
        const SpotSelected *item = &judge->faults.items[i];
        if (strcmp(item->fault->model, model->model) == 0 &&
            spot_primitive_agrees(&item->primitive, primitive)) {
            spot_names_add(&claim.evidence, item->fault->defect);
            explained[i] = true;
        }
    }
    if (claim.evidence.count == 0) {
        claim.verdict = ports_allow(judge->catalog, primitive) ? absence(judge, NULL)
                                                               : SPOT_CLAIM_NOT_APPLICABLE;
    }
    SPOT_AUTO_FREE char *text = spot_primitive_text(primitive);
    add_claim(judge, claim, model->model, text);
}

static int compare_new(const void *left, const void *right) {
    const SpotClaim *a = left;
    const SpotClaim *b = right;
    return SPOT_FIRST_ORDER(strcmp(a->subject, b->subject), strcmp(a->item, b->item));
}

static void add_new_primitives(Judge *judge, const bool *explained) {
    size_t first = judge->claims.count;
    SPOT_AUTO(spot_names_free) SpotNames keys = {0};
    for (size_t i = 0; i < judge->faults.count; i++) {
        const SpotFault *fault = judge->faults.items[i].fault;
        if (explained[i]) {
            continue;
        }
        SPOT_AUTO_FREE char *text = spot_primitive_text(&judge->faults.items[i].primitive);
        SPOT_AUTO_FREE char *key = spot_format("%s %s", fault->model, text);
        size_t at = first + spot_names_add(&keys, key);
        if (at == judge->claims.count) {
            SpotClaim claim = {.topic = SPOT_CLAIM_PRIMITIVE, .verdict = SPOT_CLAIM_NEW};
            add_claim(judge, claim, fault->model, text);
        }
        spot_names_add(&judge->claims.items[at].evidence, fault->defect);
    }
    qsort(judge->claims.items + first, keys.count, sizeof(SpotClaim), compare_new);
}

static void judge_primitives(Judge *judge) {
    size_t ports = judge->catalog->ports.count;
    for (size_t i = 0; i < judge->faults.count; i++) {
        size_t used = spot_primitive_operations(&judge->faults.items[i].primitive);
        ports = used > ports ? used : ports;
    }
    SPOT_AUTO(spot_paper_models_free) SpotPaperModels models = spot_paper_models(ports);
    SPOT_AUTO_FREE bool *explained = spot_alloc(judge->faults.count, sizeof *explained);
    for (size_t m = 0; m < models.count; m++) {
        for (size_t i = 0; i < models.items[m].count; i++) {
            judge_primitive(judge, &models.items[m], &models.items[m].primitives[i], explained);
        }
    }
    add_new_primitives(judge, explained);
}

static void list_groups(Judge *judge) {
    const char *wanted = judge->filter->defects;
    SPOT_AUTO(spot_names_free) SpotNames names = spot_catalog_defect_names(judge->catalog);
    for (size_t i = 0; !wanted && i < SPOT_PAPER_DEFECT_COUNT; i++) {
        spot_names_add(&judge->groups, spot_paper_defects[i].name);
    }
    for (size_t i = 0; i < names.count; i++) {
        SPOT_AUTO_FREE char *group =
            spot_strndup(names.items[i], spot_defect_group_length(names.items[i]));
        if (group[0] != '\0' && spot_defect_is_listed(wanted, names.items[i])) {
            spot_names_add(&judge->groups, group);
        }
    }
}

static void sort_into_groups(Judge *judge) {
    judge->of_group = spot_alloc(judge->groups.count, sizeof *judge->of_group);
    for (size_t i = 0; i < judge->faults.count; i++) {
        const char *defect = judge->faults.items[i].fault->defect;
        SPOT_AUTO_FREE char *group = spot_strndup(defect, spot_defect_group_length(defect));
        if (spot_names_has(&judge->groups, group)) {
            SpotSelection *faults = &judge->of_group[spot_names_add(&judge->groups, group)];
            SPOT_PUSH(faults->items, faults->count, judge->faults.items[i]);
        }
    }
}

SpotClaims spot_claims_judge(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    Judge judge = {catalog, filter, spot_faults_select(catalog, filter, true), {0}, NULL, {0}};
    list_groups(&judge);
    sort_into_groups(&judge);
    for (size_t g = 0; g < judge.groups.count; g++) {
        judge_class(&judge, judge.groups.items[g], &judge.of_group[g]);
    }
    for (size_t c = 0; c < SPOT_PAPER_CAUSE_COUNT; c++) {
        for (size_t g = 0; g < judge.groups.count; g++) {
            judge_cause(&judge, &spot_paper_causes[c], judge.groups.items[g], &judge.of_group[g]);
        }
    }
    judge_primitives(&judge);
    for (size_t g = 0; g < judge.groups.count; g++) {
        free(judge.of_group[g].items);
    }
    free(judge.of_group);
    spot_names_free(&judge.groups);
    free(judge.faults.items);
    return judge.claims;
}

void spot_claims_free(SpotClaims *claims) {
    for (size_t i = 0; i < claims->count; i++) {
        free(claims->items[i].subject);
        free(claims->items[i].item);
        spot_names_free(&claims->items[i].evidence);
    }
    free(claims->items);
    *claims = (SpotClaims){0};
}
