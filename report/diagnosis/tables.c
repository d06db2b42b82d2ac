#include "report/diagnosis/tables.h"

#include <inttypes.h>

static const char *defect_name(const SpotDiagnosis *diagnosis, const SpotCandidate *candidate) {
    return diagnosis->request.catalog->defects[candidate->response->defect].name;
}

static const char *fit_name(const SpotCandidate *candidate) {
    return candidate->needs_cut ? "if cut" : candidate->guesses > 0 ? "possible" : "exact";
}

static double ohms_at(const SpotDiagnosis *diagnosis, int point) {
    return spot_scale_ohms(spot_ohm_scale_of(&diagnosis->request.catalog->params), point);
}

/* The weight of each rank, the first at index 1. */
typedef struct {
    double weights[3];
} RankWeights;

static RankWeights weigh_ranks(const SpotDiagnosis *diagnosis, const SpotCandidates *all) {
    RankWeights ranks = {0};
    for (size_t i = 0; i < all->count; i++) {
        ranks.weights[spot_diagnosis_rank(diagnosis, all->items[i].needs_cut)] +=
            all->items[i].weight;
    }
    return ranks;
}

static double share_of(const SpotCandidate *candidate, double rank_weight) {
    return rank_weight > 0 ? candidate->weight / rank_weight : 0;
}

/* A million sites have five million numbers, for which printf is slow. */
static void add_number(SpotTable *table, uint64_t number) {
    char digits[sizeof "18446744073709551615"] = "";
    char *first = digits + sizeof digits - 1;
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    SPOT_TABLE_PUT(table, first);
}

static void add_place(SpotTable *table, SpotPlace place, const char *any) {
    const uint32_t lines[] = {place.row, place.column};
    for (size_t i = 0; i < SPOT_COUNT(lines); i++) {
        if (lines[i] == SPOT_ANY_LINE) {
            SPOT_TABLE_PUT(table, any);
        } else {
            add_number(table, lines[i]);
        }
    }
}

static void add_members(SpotTable *table, uint32_t members) {
    SpotText text = {0};
    for (; members; members &= members - 1) {
        spot_text_printf(&text, "%s%d", text.length > 0 ? "|" : "", __builtin_ctz(members) + 1);
    }
    spot_table_take(table, spot_text_take(&text));
}

static const char *corner_name(const SpotDiagnosis *diagnosis, const SpotCandidate *candidate) {
    return diagnosis->request.catalog->corners[candidate->response->corner].name;
}

/* The cells of a row that are the same at every site with its explanation. */
enum { RANK, DEFECT, MIN_OHMS, MAX_OHMS, SHARE, FIT, CORNER, MEMBERS, FIXED_CELLS };

static void add_fixed(SpotTable *fixed, const SpotDiagnosis *diagnosis, const SpotCandidates *all,
                      size_t count) {
    RankWeights ranks = weigh_ranks(diagnosis, all);
    for (const SpotCandidate *candidate = all->items; candidate < all->items + count; candidate++) {
        unsigned rank = spot_diagnosis_rank(diagnosis, candidate->needs_cut);
        spot_table_add(fixed, "%u", rank);
        SPOT_TABLE_PUT(fixed, defect_name(diagnosis, candidate));
        spot_table_add(fixed, "%.6g", ohms_at(diagnosis, candidate->first));
        spot_table_add(fixed, "%.6g", ohms_at(diagnosis, candidate->last));
        spot_table_add(fixed, "%.4g", share_of(candidate, ranks.weights[rank]));
        SPOT_TABLE_PUT(fixed, fit_name(candidate), corner_name(diagnosis, candidate));
        add_members(fixed, candidate->members);
    }
}

static void add_data(SpotTable *table, const SpotSite *site, size_t number,
                     const SpotCandidate *candidate, char *const *fixed) {
    SPOT_TABLE_PUT(table, fixed[RANK], fixed[DEFECT], fixed[MIN_OHMS], fixed[MAX_OHMS]);
    add_place(table, spot_site_place(site, candidate->place), "");
    add_number(table, number);
    SPOT_TABLE_PUT(table, fixed[SHARE], fixed[FIT], fixed[CORNER], fixed[MEMBERS]);
    add_place(table, spot_site_place(site, candidate->other), "");
}

SpotTable spot_candidates_data(const SpotDiagnosis *diagnosis, size_t first, size_t end,
                               size_t top) {
    SpotTable table = spot_table_new("rank,defect,r_min_ohm,r_max_ohm,row,column,site,share,fit,"
                                     "corner,member_numbers,other_row,other_column");
    SPOT_AUTO(spot_table_free) SpotTable fixed = {.columns = FIXED_CELLS};
    SPOT_AUTO(spot_interner_free) SpotInterner explanations = {0};
    SPOT_AUTO_FREE size_t *starts = spot_alloc(end - first, sizeof *starts);
    for (size_t i = first; i < end; i++) {
        const SpotSite *site = &diagnosis->sites.items[i];
        if (!site->explanation) {
            continue;
        }
        const SpotCandidates *all = &site->explanation->candidates;
        size_t count = all->count < top ? all->count : top;
        size_t known = explanations.count;
        size_t number = spot_interner_add(&explanations, &all, sizeof(SpotCandidates *));
        if (number == known) {
            starts[number] = fixed.cell_count;
            add_fixed(&fixed, diagnosis, all, count);
        }
        for (size_t k = 0; fixed.cells && k < count; k++) {
            add_data(&table, site, i + 1, &all->items[k],
                     fixed.cells + starts[number] + k * FIXED_CELLS);
        }
    }
    return table;
}

static void add_partner(SpotTable *table, SpotPlace other) {
    SpotText text = {0};
    if (other.row != SPOT_ANY_LINE) {
        spot_text_printf(&text, "row %" PRIu32, other.row);
    }
    if (other.column != SPOT_ANY_LINE) {
        spot_text_printf(&text, "%scolumn %" PRIu32, text.length > 0 ? ", " : "", other.column);
    }
    spot_table_take(table, spot_text_take(&text));
}

SpotTable spot_candidates_table(const SpotDiagnosis *diagnosis, const SpotSite *site, size_t top) {
    SpotTable table =
        spot_table_new("rank,defect,corner,resistance,row,column,bridged to,share,fit");
    const SpotCandidates *all = &site->explanation->candidates;
    RankWeights ranks = weigh_ranks(diagnosis, all);
    for (size_t i = 0; i < all->count && i < top; i++) {
        const SpotCandidate *candidate = &all->items[i];
        unsigned rank = spot_diagnosis_rank(diagnosis, candidate->needs_cut);
        spot_table_add(&table, "%u", rank);
        SPOT_TABLE_PUT(&table, defect_name(diagnosis, candidate),
                       corner_name(diagnosis, candidate));
        spot_table_add(&table, "%s to %s",
                       spot_number_pretty(ohms_at(diagnosis, candidate->first), "Ω").text,
                       spot_number_pretty(ohms_at(diagnosis, candidate->last), "Ω").text);
        add_place(&table, spot_site_place(site, candidate->place), "any");
        add_partner(&table, spot_site_place(site, candidate->other));
        spot_table_add(&table, "%.1f%%", 100 * share_of(candidate, ranks.weights[rank]));
        SPOT_TABLE_PUT(&table, fit_name(candidate));
    }
    return table;
}

SpotTable spot_sites_table(const SpotDiagnosis *diagnosis, size_t first, size_t end) {
    SpotTable table = spot_table_new(
        "site,first_row,first_column,last_row,last_column,cells,failures,likeliest,first_rank");
    for (size_t i = first; i < end; i++) {
        const SpotSite *site = &diagnosis->sites.items[i];
        add_number(&table, i + 1);
        add_place(&table, site->first, "");
        add_place(&table, site->last, "");
        add_number(&table, site->cells);
        add_number(&table, site->failures);
        SPOT_TABLE_PUT(&table, site->explanation
                                   ? defect_name(diagnosis, site->explanation->candidates.items)
                                   : "unexplained");
        add_number(&table, spot_diagnosis_first_rank(diagnosis, site));
    }
    return table;
}

static void add_lines(SpotText *text, const char *name, uint32_t first, uint32_t last) {
    spot_text_printf(text, "%s%s %" PRIu32, name, first < last ? "s" : "", first);
    if (first < last) {
        spot_text_printf(text, " to %" PRIu32, last);
    }
}

void spot_site_describe(const SpotSite *site, SpotText *text) {
    add_lines(text, "row", site->first.row, site->last.row);
    add_lines(text, ", column", site->first.column, site->last.column);
}
