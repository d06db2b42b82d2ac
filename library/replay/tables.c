#include "library/replay/tables.h"

const char *const spot_observation_names[SPOT_VERDICT_COUNT] = {"passes", "unresolved", "?",
                                                                "fails"};

static const char *const finding_names[SPOT_REPLAY_FINDINGS] = {
    "agrees", "false promise", "doubtful", "unforeseen", "possible", "unresolved"};

SpotTable spot_replay_points_table(SpotFormat format) {
    return spot_table_new(format == SPOT_FORMAT_CSV
                              ? "defect,corner,r_ohm,predicted,spice,finding,near_boundary,test,"
                                "faulty_band,predicted_cycle,spice_cycle"
                              : "defect,corner,resistance,predicted,ngspice,finding,"
                                "within 5% of a boundary,test");
}

static void add_failing_cycle(SpotTable *table, SpotEnding ending) {
    /* A precision of 0 prints nothing for 0. */
    spot_table_add(table, "%.0zu", ending.verdict == SPOT_DETECTED ? ending.cycles : 0);
}

void spot_replay_points_add(SpotTable *table, SpotFormat format, const SpotCatalog *catalog,
                            const char *test, const SpotReplayPoints *points) {
    bool is_csv = format == SPOT_FORMAT_CSV;
    for (size_t i = 0; i < points->count; i++) {
        const SpotReplayPoint *point = &points->items[i];
        SpotReplayFinding finding = spot_replay_finding(point);
        if (!is_csv && (finding == SPOT_REPLAY_AGREES || finding == SPOT_REPLAY_POSSIBLE)) {
            continue;
        }
        double ohms = spot_scale_ohms(spot_ohm_scale_of(&catalog->params), point->point);
        SPOT_TABLE_PUT(table, catalog->defects[point->response->defect].name,
                       catalog->corners[point->response->corner].name,
                       (is_csv ? spot_ohms_plain(ohms) : spot_number_pretty(ohms, "Ω")).text,
                       spot_verdict_names[point->predicted.verdict],
                       spot_observation_names[point->observed.verdict], finding_names[finding],
                       point->near_boundary ? "yes" : "no", test);
        if (is_csv) {
            SPOT_TABLE_PUT(table, point->is_faulty ? "yes" : "no");
            add_failing_cycle(table, point->predicted);
            add_failing_cycle(table, point->observed);
        }
    }
}

SpotTable spot_replay_summary_table(void) {
    return spot_table_new("test,points,false promises,doubtful,agree when clear of boundaries,"
                          "agree anywhere,possible,unresolved");
}

static void add_agreement(SpotTable *table, const size_t *counts) {
    spot_table_add_fraction(table, counts[SPOT_REPLAY_AGREES],
                            counts[SPOT_REPLAY_AGREES] + counts[SPOT_REPLAY_FALSE_PROMISE] +
                                counts[SPOT_REPLAY_DOUBTFUL] + counts[SPOT_REPLAY_UNFORESEEN]);
}

void spot_replay_summary_add(SpotTable *table, const char *test, const SpotReplayPoints *points) {
    size_t all[SPOT_REPLAY_FINDINGS] = {0};
    size_t clear[SPOT_REPLAY_FINDINGS] = {0};
    for (size_t i = 0; i < points->count; i++) {
        SpotReplayFinding finding = spot_replay_finding(&points->items[i]);
        all[finding]++;
        clear[finding] += !points->items[i].near_boundary;
    }
    SPOT_TABLE_PUT(table, test);
    spot_table_add_numbers(table, "%zu,%zu,%zu", points->count, all[SPOT_REPLAY_FALSE_PROMISE],
                           all[SPOT_REPLAY_DOUBTFUL]);
    add_agreement(table, clear);
    add_agreement(table, all);
    spot_table_add_fraction(table, all[SPOT_REPLAY_POSSIBLE], points->count);
    spot_table_add(table, "%zu", all[SPOT_REPLAY_UNRESOLVED]);
}

static void add_operations(SpotTable *table, const SpotScriptCycle *cycle) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    spot_text_add(&text, cycle->is_delay ? "delay" : "");
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        const SpotAccess *access = &cycle->accesses[k];
        bool writes = access->kind == SPOT_OP_WRITE;
        if (access->kind != SPOT_OP_IDLE) {
            spot_text_printf(&text, "%s%c %c%s C%zu", text.length ? ", " : "", spot_port_letter(k),
                             writes ? 'w' : 'r',
                             !writes && !access->compared ? ""
                             : access->data               ? "1"
                                                          : "0",
                             1 + spot_cell_at(access->word.row, access->word.column));
        }
    }
    spot_table_add(table, "%s", spot_text_get(&text));
}

/* `observation` may be NULL. */
static void add_observation(SpotTable *table, const SpotScriptCycle *cycle,
                            const SpotObservation *observation) {
    static const char *const symbols[] = {"0", "1", "?"};
    SPOT_AUTO(spot_text_free) SpotText reads = {0};
    SPOT_AUTO(spot_text_free) SpotText cells = {0};
    for (size_t k = 0; observation && k < SPOT_MAX_PORTS; k++) {
        if (observation->reads[k] != SPOT_NONE) {
            spot_text_join(&reads, " ", symbols[observation->reads[k]]);
        }
    }
    if (observation && spot_observation_verdict(cycle, observation) == SPOT_DETECTED) {
        spot_text_add(&reads, " fails");
    }
    for (size_t cell = 0; observation && cell < SPOT_BENCH_CELLS; cell++) {
        spot_text_join(&cells, " ", symbols[observation->cells[cell]]);
    }
    SPOT_TABLE_PUT(table, spot_text_get(&reads), spot_text_get(&cells));
}

SpotTable spot_replay_trace_table(const SpotScript *script, const SpotObservation *predicted,
                                  size_t predicted_count, const SpotObservation *observed) {
    SpotTable table = spot_table_new(
        "cycle,element,operations,predicted reads,predicted cells,ngspice reads,ngspice cells");
    for (size_t i = 0; i < script->count; i++) {
        spot_table_add_numbers(&table, "%zu,%zu", i + 1, script->cycles[i].element + 1);
        add_operations(&table, &script->cycles[i]);
        add_observation(&table, &script->cycles[i], i < predicted_count ? &predicted[i] : NULL);
        add_observation(&table, &script->cycles[i], &observed[i]);
    }
    return table;
}
