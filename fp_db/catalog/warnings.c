/* What a catalog lacks. */
#include "fp_db/catalog/catalog.h"

enum { MAX_NAMED_RESPONSES = 8 };

SpotCatalogProgress spot_catalog_progress(const SpotCatalog *catalog) {
    SpotCatalogProgress progress = {0};
    for (size_t i = 0; i < catalog->response_count; i++) {
        progress.done += catalog->responses[i].behaviour.count;
        progress.planned += catalog->responses[i].planned;
    }
    if (catalog->shard > 0) {
        progress.planned = catalog->shard_planned;
    }
    return progress;
}

size_t spot_catalog_unresolved(const SpotCatalog *catalog) {
    size_t count = 0;
    for (size_t i = 0; i < catalog->response_count; i++) {
        count += spot_behaviour_unresolved(&catalog->responses[i].behaviour);
    }
    return count;
}

static bool is_unfinished(const SpotResponse *response) {
    return !spot_response_is_finished(response);
}

static bool is_unresolved(const SpotResponse *response) {
    return spot_behaviour_unresolved(&response->behaviour) > 0;
}

static void name_responses(const SpotCatalog *catalog, bool (*wanted)(const SpotResponse *),
                           SpotText *text) {
    size_t count = 0;
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        if (!wanted(response) || ++count > MAX_NAMED_RESPONSES) {
            continue;
        }
        spot_text_printf(text, "%s%s", count > 1 ? ", " : "",
                         catalog->defects[response->defect].name);
        if (catalog->corner_count > 1) {
            spot_text_printf(text, " at %s", catalog->corners[response->corner].name);
        }
    }
    if (count > MAX_NAMED_RESPONSES) {
        spot_text_printf(text, " and %zu more", count - MAX_NAMED_RESPONSES);
    }
}

/* Joining campaigns of other defects and other corners leaves such holes. */
static size_t count_absent(const SpotCatalog *catalog) {
    size_t pairs = 0;
    for (size_t i = 0; i < catalog->corner_count; i++) {
        pairs += catalog->corners[i].problem ? 0 : catalog->defect_count;
    }
    return pairs > catalog->response_count ? pairs - catalog->response_count : 0;
}

/* One run gives a catalog two versions: ngspice's and spotfp's. */
static void note_versions(const SpotCatalog *catalog, SpotText *text) {
    if (catalog->version_count <= 2) {
        return;
    }
    for (size_t i = 0; i < catalog->version_count; i++) {
        spot_text_printf(text, "%s%s", i ? ", " : "the results come from several versions (",
                         catalog->versions[i]);
    }
    spot_text_add(text, "), whose boundaries may differ by a few per cent; to have those of one, "
                        "characterize into a new folder\n");
}

static bool is_draft(const SpotResponse *response) {
    return spot_behaviour_solver(&response->behaviour) == SPOT_SOLVER_DRAFT;
}

bool spot_catalog_is_draft(const SpotCatalog *catalog) {
    bool draft = false;
    for (size_t i = 0; i < catalog->response_count && !draft; i++) {
        draft = is_draft(&catalog->responses[i]);
    }
    for (size_t i = 0; i < catalog->fault_count && !draft; i++) {
        draft = catalog->faults[i].solver == SPOT_SOLVER_DRAFT;
    }
    return draft;
}

static void note_draft(const SpotCatalog *catalog, SpotText *text) {
    if (spot_catalog_is_draft(catalog)) {
        spot_text_add(text, "the catalog is a draft, which ngspice has not confirmed; repeat its "
                            "`spotfp characterize` command with --solver screened to confirm it\n");
    }
}

char *spot_catalog_warnings(const SpotCatalog *catalog) {
    SpotText text = {0};
    note_draft(catalog, &text);
    if (catalog->shard > 0) {
        spot_text_printf(&text,
                         "the catalog is only shard %zu of %zu; join the shards with "
                         "`spotfp catalog merge`\n",
                         catalog->shard, catalog->shard_count);
    }
    SpotCatalogProgress progress = spot_catalog_progress(catalog);
    if (progress.done < progress.planned) {
        spot_text_printf(&text, "the catalog is unfinished, with %zu of %zu experiments",
                         progress.done, progress.planned);
        if (catalog->shard == 0) {
            spot_text_add(&text, " and no faults yet for ");
            name_responses(catalog, is_unfinished, &text);
        }
        spot_text_add(&text, "; repeat its `spotfp characterize` command to finish it\n");
    }
    size_t absent = catalog->shard == 0 ? count_absent(catalog) : 0;
    if (absent > 0) {
        spot_text_printf(&text, "%zu of the pairs of a defect and a corner %s not simulated\n",
                         absent, absent == 1 ? "was" : "were");
    }
    size_t unresolved = spot_catalog_unresolved(catalog);
    if (unresolved > 0) {
        spot_text_printf(&text,
                         "%zu %s unresolved at some resistances, so faults may be missing for ",
                         unresolved, unresolved == 1 ? "experiment is" : "experiments are");
        name_responses(catalog, is_unresolved, &text);
        spot_text_add(&text, "\n");
    }
    for (size_t i = 0; i < catalog->corner_count; i++) {
        if (catalog->corners[i].problem) {
            spot_text_printf(&text, "corner %s was left out: %s\n", catalog->corners[i].name,
                             catalog->corners[i].problem);
        }
    }
    note_versions(catalog, &text);
    return text.length > 0 ? spot_text_take(&text) : NULL;
}
