#include "report/html/details.h"

#include "report/catalog/sentence.h"
#include "report/draw/defect.h"
#include "report/draw/plot.h"
#include "report/history.h"
#include "report/json.h"

#include <string.h>

typedef struct {
    const SpotPage *page;
    SpotNames strings;
} Details;

/* Nothing in it can end the script element, or start a comment there. */
static void add_json_string(SpotText *json, const char *string) {
    SPOT_AUTO(spot_text_free) SpotText plain = {0};
    spot_json_add_string(&plain, string);
    spot_text_add_replacing(json, plain.data,
                            (const SpotReplacement[]){{"</", "<\\/"}, {"<!", "\\u003c!"}, {0}});
}

static void add_string(Details *details, const char *string) {
    spot_text_printf(details->page->html, ",%zu", spot_names_add(&details->strings, string));
}

/* These two leave the text empty. */
static void add_text(Details *details, SpotText *text) {
    add_string(details, spot_text_get(text));
    spot_text_free(text);
}

static void add_picture(Details *details, SpotText *svg) {
    SpotText indices = {0};
    for (char *rest = svg->data; rest && *rest;) {
        size_t index = spot_names_add(&details->strings, strsep(&rest, "\n"));
        spot_text_printf(&indices, "%s%zu", indices.length ? " " : "", index);
    }
    add_text(details, &indices);
    spot_text_free(svg);
}

/* The resistance, the experiment, the good and the faulty outcome, and the picture. */
static void add_witness(Details *details, const SpotResponse *response, const SpotFault *fault) {
    const SpotCatalog *catalog = details->page->catalog;
    const SpotResult *result = spot_behaviour_find(&response->behaviour, &fault->witness);
    if (!result) {
        return;
    }
    double ohms = spot_scale_ohms(details->page->map.scale, fault->witness_point);
    SpotOutcome good = spot_experiment_expected(&catalog->ports, &fault->witness);
    SpotText text = {0};
    add_string(details, spot_number_spice(ohms).text);
    spot_experiment_describe(&fault->witness, &text);
    add_text(details, &text);
    spot_outcome_describe(&fault->witness, &good, &text);
    add_text(details, &text);
    spot_outcome_describe(&fault->witness, spot_result_at(result, fault->witness_point), &text);
    add_text(details, &text);
    SPOT_AUTO_FREE char *title =
        spot_format("With %s at %s", fault->defect, spot_number_pretty(ohms, "Ω").text);
    SpotPlot plot = {
        .ports = &catalog->ports,
        .vdd_volts = catalog->corners[response->corner].vdd_volts,
        .waves = {spot_response_recording(response, &fault->witness,
                                          spot_response_harmless_point(catalog, response)),
                  spot_response_recording(response, &fault->witness, fault->witness_point)},
        .faulty_title = title,
    };
    if (plot.waves[0] && plot.waves[1]) {
        spot_draw_waves(&plot, &text);
        add_picture(details, &text);
    }
}

/* In the order of FAULT_NUMBERS and FAULT_STRINGS in data.js. */
static void add_fault(Details *details, const SpotMapLane *lane, const SpotFault *fault) {
    SpotMapSpan span = {-1, -1};
    spot_map_span(&details->page->map, fault, &span);
    spot_text_printf(details->page->html, "[%d,%d,%d,%zu,%d,%d,%d", span.first, span.last,
                     (int)spot_fault_tier(fault), spot_fault_port_count(fault), fault->in_paper,
                     fault->history, fault->standing == SPOT_ESSENTIAL);
    SPOT_AUTO_FREE char *sentence = spot_fault_sentence(fault);
    const char *strings[] = {fault->fp,     fault->model,       spot_fault_plain_model(fault),
                             sentence,      fault->fault_class, fault->ports,
                             fault->victim, fault->aggressor};
    for (size_t i = 0; i < SPOT_COUNT(strings); i++) {
        add_string(details, strings[i]);
    }
    add_string(details, spot_range_text((SpotOhmRange){fault->min_ohms, fault->max_ohms}).text);
    if (lane->response && fault->has_witness) {
        add_witness(details, lane->response, fault);
    }
    spot_text_add(details->page->html, "]");
}

static void add_history(const SpotCatalog *catalog, const SpotMapLane *lane, SpotText *text) {
    SPOT_AUTO(spot_text_free) SpotText reads = {0};
    if (spot_history_reads(catalog, lane->response, "; ", &reads)) {
        spot_text_printf(text, " The critical resistance, by successive reads: %s.", reads.data);
    }
    if (spot_response_is_harmless(catalog, lane->response)) {
        spot_text_add(text, " It shows ");
        spot_history_no_fault(catalog, lane->response, text);
        spot_text_add(text, ".");
    }
}

/* The faults, a sentence on the defect, and its drawing. */
static void add_lane(Details *details, const SpotMapLane *lane) {
    const SpotCatalogDefect *defect = spot_page_defect(details->page, lane);
    spot_text_add(details->page->html, "[[");
    for (size_t i = 0; i < lane->fault_count; i++) {
        spot_text_add(details->page->html, i > 0 ? "," : "");
        add_fault(details, lane, lane->faults[i]);
    }
    spot_text_add(details->page->html, "]");
    if (defect) {
        SpotText text = {0};
        spot_text_printf(&text, "%s %s: %s.", strcmp(defect->kind, "open") == 0 ? "An" : "A",
                         defect->kind, defect->location);
        if (defect->members > 1) {
            spot_text_printf(&text, " It stands for %zu defects that behave alike.",
                             defect->members);
        }
        if (defect->has_likelihood) {
            spot_text_printf(&text, " Its listed likelihood is %.3g.", defect->likelihood);
        }
        if (lane->response) {
            add_history(details->page->catalog, lane, &text);
        }
        add_text(details, &text);
        spot_draw_defect(details->page->catalog, defect, &text);
        add_picture(details, &text);
    }
    spot_text_add(details->page->html, "]");
}

void spot_page_details(const SpotPage *page) {
    Details details = {page, {0}};
    spot_text_add(page->html, "<script id='details' type='application/json'>{\"lanes\":[\n");
    for (size_t i = 0; i < page->map.lane_count; i++) {
        spot_text_add(page->html, i > 0 ? ",\n" : "");
        add_lane(&details, &page->map.lanes[i]);
    }
    spot_text_add(page->html, "],\n\"strings\":[\n");
    for (size_t i = 0; i < details.strings.count; i++) {
        spot_text_add(page->html, i > 0 ? ",\n" : "");
        add_json_string(page->html, details.strings.items[i]);
    }
    spot_text_add(page->html, "]}</script>\n");
    spot_names_free(&details.strings);
}
