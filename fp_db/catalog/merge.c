#include "fp_db/catalog/merge.h"

#include <stdlib.h>
#include <string.h>

static bool same_responses(const SpotCatalog *a, const SpotCatalog *b) {
    bool same = a->defect_count == b->defect_count && a->corner_count == b->corner_count;
    for (size_t i = 0; same && i < a->defect_count; i++) {
        same = strcmp(a->defects[i].name, b->defects[i].name) == 0;
    }
    for (size_t i = 0; same && i < a->corner_count; i++) {
        same = strcmp(a->corners[i].name, b->corners[i].name) == 0;
    }
    return same;
}

/* Shards must also have split the same work in the same way. */
static char *misfit(const SpotCatalog *part, const SpotCatalog *other) {
    char *conflict = spot_catalog_conflict(part, other);
    if (conflict || part->shard == 0 || other->shard == 0) {
        return conflict;
    }
    if (part->shard_count != other->shard_count) {
        return spot_format("it is one of %zu shards, not of %zu", part->shard_count,
                           other->shard_count);
    }
    return same_responses(part, other) ? NULL
                                       : spot_strdup("it is a shard of other defects or corners");
}

static bool fit(const SpotCatalog *part, const SpotCatalog *other) {
    SPOT_AUTO_FREE char *why = misfit(part, other);
    return why == NULL;
}

/* The first of the largest set of parts that fit it. */
static size_t find_majority(const SpotMergePart *parts, size_t count) {
    SPOT_AUTO_FREE size_t *votes = spot_alloc(count, sizeof *votes);
    size_t best = 0;
    for (size_t i = 0; i < count; i++) {
        size_t leader = 0;
        while (leader < i && !(votes[leader] && fit(&parts[i].catalog, &parts[leader].catalog))) {
            leader++;
        }
        votes[leader] += !parts[i].catalog.imported;
        best = votes[leader] > votes[best] ? leader : best;
    }
    return best;
}

static SpotStatus check_fit(const SpotMergePart *parts, size_t count, SpotError *error) {
    const SpotMergePart *model = &parts[find_majority(parts, count)];
    SPOT_AUTO(spot_text_free) SpotText problems = {0};
    for (size_t i = 0; i < count; i++) {
        SPOT_AUTO_FREE char *why = misfit(&parts[i].catalog, &model->catalog);
        if (why) {
            spot_text_printf(&problems, "\n  %s does not belong%s%s: %s", parts[i].name,
                             &parts[i] == model ? "" : " with ",
                             &parts[i] == model ? "" : model->name, why);
        } else if (model->catalog.shard == 0 && parts[i].catalog.shard > 0) {
            model = &parts[i];
        }
    }
    if (problems.length > 0) {
        return SPOT_REFUSE(error, "cannot merge:%s", problems.data);
    }
    return SPOT_OK;
}

static bool is_finished(const SpotCatalog *catalog) {
    SpotCatalogProgress progress = spot_catalog_progress(catalog);
    return progress.done >= progress.planned;
}

/* Returns whether the shard is there at all. */
static bool survey_shard(const SpotMergePart *parts, size_t count, size_t shard, SpotText *gaps,
                         SpotText *notes) {
    const SpotMergePart *best = NULL;
    for (size_t i = 0; i < count; i++) {
        if (parts[i].catalog.shard != shard) {
            continue;
        }
        if (best) {
            spot_text_printf(notes, "shard %zu is repeated, in %s and %s; it counts once\n", shard,
                             best->name, parts[i].name);
        }
        best = best && is_finished(&best->catalog) ? best : &parts[i];
    }
    if (best && !is_finished(&best->catalog)) {
        SpotCatalogProgress progress = spot_catalog_progress(&best->catalog);
        spot_text_printf(gaps, "shard %zu/%zu in %s is unfinished, with %zu of %zu experiments\n",
                         shard, best->catalog.shard_count, best->name, progress.done,
                         progress.planned);
    }
    return best != NULL;
}

static void survey(const SpotMergePart *parts, size_t count, SpotText *gaps, SpotText *notes) {
    size_t shard_count = 0;
    for (size_t i = 0; i < count; i++) {
        const SpotCatalog *catalog = &parts[i].catalog;
        shard_count = catalog->shard > 0 ? catalog->shard_count : shard_count;
    }
    for (size_t i = 0; i < count && shard_count == 0; i++) {
        if (!is_finished(&parts[i].catalog)) {
            spot_text_printf(gaps, "%s is unfinished\n", parts[i].name);
        }
    }
    SPOT_AUTO(spot_text_free) SpotText missing = {0};
    for (size_t shard = 1; shard <= shard_count; shard++) {
        if (!survey_shard(parts, count, shard, gaps, notes)) {
            spot_text_printf(&missing, "%s%zu/%zu", missing.length ? ", " : "", shard, shard_count);
        }
    }
    if (missing.length > 0) {
        bool several = strchr(missing.data, ',') != NULL;
        spot_text_printf(gaps, several ? "shards %s are missing\n" : "shard %s is missing\n",
                         missing.data);
    }
}

SpotStatus spot_catalog_merge(SpotMergePart *parts, size_t count, SpotCatalog *merged,
                              SpotText *gaps, SpotText *notes, SpotError *error) {
    *merged = (SpotCatalog){0};
    SPOT_TRY(check_fit(parts, count, error));
    survey(parts, count, gaps, notes);
    *merged = SPOT_MOVE(parts[0].catalog);
    merged->shard = merged->shard_count = merged->shard_planned = 0;
    spot_catalog_clear_faults(merged);
    for (size_t i = 1; i < count; i++) {
        /* Two parts may each fit a third, and still disagree on a corner that it lacks. */
        SPOT_AUTO_FREE char *conflict = spot_catalog_conflict(&parts[i].catalog, merged);
        if (conflict) {
            return SPOT_REFUSE(error, "cannot merge: %s does not belong with those before it: %s",
                               parts[i].name, conflict);
        }
        spot_catalog_absorb(merged, &parts[i].catalog);
    }
    if (is_finished(merged)) {
        spot_text_reset(gaps);
    } else if (gaps->length == 0) {
        SpotCatalogProgress progress = spot_catalog_progress(merged);
        spot_text_printf(gaps, "together the shards have only %zu of %zu experiments\n",
                         progress.done, progress.planned);
    }
    return SPOT_OK;
}
