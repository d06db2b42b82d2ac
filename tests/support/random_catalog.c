#include "tests/support/random_catalog.h"

#include "base/random.h"
#include "fp_db/network/deck_text.h"
#include "fp_db/store/store.h"
#include "tests/support/harness.h"

#include <math.h>
#include <stdlib.h>

static uint8_t below(SpotRandom *random, size_t bound) {
    return (uint8_t)spot_random_below(random, bound);
}

static char *some_text(SpotRandom *random) {
    static const char *const pieces[] = {"", "m1 a b", "'); DROP TABLE bands; --", "↑Ω", "\n", "7"};
    const char *first = pieces[below(random, SPOT_COUNT(pieces))];
    return spot_format("%s%s", first, pieces[below(random, SPOT_COUNT(pieces))]);
}

static void fill_texts(SpotRandom *random, char **texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        texts[i] = some_text(random);
    }
}

static SpotExperiment some_experiment(SpotRandom *random, size_t port_count) {
    SpotExperiment experiment = {.cells = 1 + below(random, 15)};
    experiment.observed = experiment.cells & below(random, 16);
    experiment.states = experiment.cells & below(random, 16);
    experiment.floating = below(random, 3);
    experiment.depth = below(random, SPOT_MAX_DEPTH + 1);
    for (size_t i = 0; i < experiment.depth * port_count; i++) {
        SpotAction *action = &experiment.cycles[i / port_count].port[i % port_count];
        action->active = below(random, 2);
        action->row = action->active & below(random, 2);
        action->drives = action->active & below(random, 2);
        action->column = action->drives & below(random, 2);
        action->data = action->drives & below(random, 2);
    }
    return experiment;
}

static SpotResult some_result(SpotRandom *random, const SpotCatalog *catalog) {
    SpotResult result = {.experiment = some_experiment(random, catalog->ports.count)};
    result.transients = below(random, 200);
    int last = spot_ohm_scale_of(&catalog->params).last;
    for (int point = -1; point < last;) {
        point += 1 + (int)spot_random_below(random, (size_t)last);
        SpotOutcome outcome = spot_outcome_blank(below(random, 50) == 0);
        for (size_t i = 0; !outcome.unresolved && i < 2 * catalog->ports.count; i++) {
            outcome.final[below(random, SPOT_BENCH_CELLS)] = below(random, 4);
            outcome.reads[i / 2][i % 2] = below(random, 4);
        }
        spot_result_extend(&result, point < last ? point : last, &outcome);
    }
    return result;
}

static SpotRecording some_recording(SpotRandom *random, const SpotCatalog *catalog, int point) {
    SpotRecording recording = {some_experiment(random, catalog->ports.count), point,
                               spot_waves_new(3, 1U + below(random, 9))};
    SpotWaves *waves = &recording.waves;
    for (size_t i = 0; i < waves->signal_count * waves->point_count; i++) {
        waves->roles[i % 3] = spot_node_storage(i % 3, true);
        waves->seconds[i / 3] = 1e-3 + 1e-13 * (double)(i - i % 3);
        waves->volts[i] = (float)(spot_random_unit(random) - 0.2);
    }
    waves->sense_seconds = spot_random_unit(random);
    waves->final_seconds = spot_random_unit(random);
    return recording;
}

static void add_fault(SpotRandom *random, SpotCatalog *catalog) {
    SpotFault fault = {.max_ohms = below(random, 2) ? INFINITY : 7429.6};
    fault.min_ohms = below(random, 2) ? NAN : spot_random_unit(random);
    char **texts[] = {&fault.defect,      &fault.corner, &fault.fp,     &fault.model,
                      &fault.fault_class, &fault.ports,  &fault.victim, &fault.aggressor};
    for (size_t i = 0; i < SPOT_COUNT(texts); i++) {
        *texts[i] = some_text(random);
    }
    fault.in_paper = below(random, 2);
    fault.history = below(random, 2);
    fault.has_witness = below(random, 2);
    fault.witness = some_experiment(random, catalog->ports.count);
    fault.witness_point = below(random, 200);
    fault.witness_victim = below(random, SPOT_BENCH_CELLS);
    SPOT_PUSH(catalog->faults, catalog->fault_count, fault);
}

static void add_response(SpotRandom *random, SpotCatalog *catalog, size_t corner, size_t results) {
    SpotResponse response = {.defect = catalog->defect_count - 1, .corner = corner};
    response.injection.cut = below(random, SPOT_CUT_WORD_DRIVER + 1);
    response.injection.ends[0] =
        spot_node_inner(below(random, SPOT_BENCH_CELLS), below(random, 99));
    response.injection.ends[1] = spot_node_bit_line(0, below(random, 2), below(random, 2));
    for (size_t i = below(random, 3); i > 0; i--) {
        SPOT_PUSH(response.injection.contacts, response.injection.contact_count,
                  (SpotCutContact){i, 1U + below(random, 2), 2});
    }
    for (size_t i = 0; i < results; i++) {
        SpotResult result = some_result(random, catalog);
        spot_behaviour_add(&response.behaviour, &result, 1);
    }
    response.planned = response.behaviour.count;
    for (int point = below(random, 3); point > 0; point--) {
        SPOT_PUSH(response.recordings, response.recording_count,
                  some_recording(random, catalog, point));
    }
    SPOT_PUSH(catalog->responses, catalog->response_count, response);
    add_fault(random, catalog);
}

static void add_defect(SpotRandom *random, SpotCatalog *catalog) {
    size_t masks = (size_t)1 << catalog->ports.count;
    SpotCatalogDefect defect = {.name = spot_format("OC%zu", catalog->defect_count + 1),
                                .rank = 3 * catalog->defect_count};
    defect.kind = spot_strdup(below(random, 2) ? "open" : "short");
    defect.location = some_text(random);
    defect.members = below(random, 50);
    fill_texts(random, defect.labels, 2);
    defect.cut = (SpotCut)(defect.members % (SPOT_CUT_WORD_DRIVER + 1));
    defect.ends[0] = spot_node_inner(0, defect.members);
    for (size_t i = 0; i < catalog->device_count; i++) {
        SPOT_PUSH(defect.terminals, defect.terminal_count,
                  (SpotCatalogTerminal){i, defect.members % 3});
    }
    defect.footprint.cells = below(random, 16);
    for (size_t i = 0; i < 2; i++) {
        defect.footprint.bit_ports[i] = below(random, masks);
        defect.footprint.word_ports[i] = below(random, masks);
    }
    defect.footprint.named_ports = below(random, masks);
    defect.footprint.word_drifts = below(random, 2);
    defect.footprint.floats = below(random, 2);
    SPOT_PUSH(catalog->defects, catalog->defect_count, defect);
}

static void add_cell(SpotRandom *random, SpotCatalog *catalog) {
    SpotPorts *ports = &catalog->ports;
    ports->count = 1U + below(random, SPOT_MAX_PORTS);
    ports->mirrored = below(random, 2);
    for (size_t k = 0; k < ports->count; k++) {
        SpotPortInfo *port = &ports->port[k];
        bool *flags[] = {&port->can_read,      &port->can_write,     &port->writes_row,
                         &port->precharge_low, &port->active_low[0], &port->active_low[1],
                         &port->inverted[0],   &port->inverted[1]};
        for (size_t i = 0; i < SPOT_COUNT(flags); i++) {
            *flags[i] = below(random, 2);
        }
        port->twin = below(random, k + 1);
        port->has_column_line = ports->count <= SPOT_MAX_CROSSED_PORTS && below(random, 2);
        port->column_active_low = below(random, 2);
        port->rivals = below(random, 1U << k);
        for (size_t line = 0; line < 2; line++) {
            port->shared_word_lines[line] = below(random, 2 * k + 1);
            port->shared_bit_lines[line] = below(random, 2 * k + 1);
        }
        port->shared_column_line = k > 0 && below(random, 2);
        port->word_line_count = 1 + below(random, 2);
        port->bit_line_count = 1 + below(random, 2);
        SpotCombination combination = {k % 2 ? SPOT_NO_PORT : (uint8_t)k, below(random, 2)};
        SPOT_PUSH(ports->excluded, ports->excluded_count, combination);
        SpotCatalogDevice device = {.name = spot_format("m%zu", k + 1), .is_pmos = k % 2};
        device.user_name = some_text(random);
        device.role = some_text(random);
        for (size_t i = 0; i < 3; i++) {
            device.nets[i] = spot_node_inner(0, below(random, 99));
        }
        SPOT_PUSH(catalog->devices, catalog->device_count, device);
    }
}

static SpotNetwork some_cell(SpotRandom *random) {
    char *kit = spot_format(".option scale=1e-06\n.model kit_n nmos version=4.8.1 vth0=0.%d\n"
                            ".subckt kit_device n0 n1 n2 n3\nm0 n4 n1 n2 n3 kit_n w=2\n"
                            "r1 n0 n4 r={(v(n1)*temper)}\n.ends\n",
                            below(random, 100));
    SpotNetwork cell;
    REQUIRE(spot_deck_text_read_cell(
        kit, "cc1_1 c1_t 0 5e-16\nxc1_2 bl_a1 wl_a1 c1_t 0 kit_device\n", &cell));
    cell.devices[1].transistor = below(random, 9);
    free(kit);
    return cell;
}

SpotCatalog test_random_catalog(uint64_t seed, size_t results) {
    SpotRandom random = {seed};
    SpotCatalog catalog = {.cell_name = some_text(&random)};
    spot_catalog_add_version(&catalog, "spotfp 0.2.0");
    spot_catalog_add_version(&catalog, "ngspice 39");
    SPOT_PUSH(catalog.notes, catalog.note_count, some_text(&random));
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        catalog.params.value[i] = spot_sim_param_info[i].min * (1 + spot_random_unit(&random));
    }
    catalog.params.value[SPOT_LOAD_OHMS] = INFINITY;
    catalog.params.value[SPOT_MAX_OHMS] = 1e11;
    catalog.depth = 1U + below(&random, 2);
    catalog.grid_step = below(&random, 25);
    add_cell(&random, &catalog);
    for (size_t i = 1U + below(&random, 3); i > 0; i--) {
        SpotCatalogCorner corner = {.name = spot_format("corner%zu", i), .celsius = -40};
        corner.vdd_volts = spot_random_unit(&random);
        corner.cell = some_cell(&random);
        corner.problem = i == 2 ? spot_strdup("a write fails") : NULL;
        SPOT_PUSH(catalog.corners, catalog.corner_count, corner);
    }
    for (size_t i = 2U + below(&random, 3); i > 0; i--) {
        add_defect(&random, &catalog);
        for (size_t corner = 0; corner < catalog.corner_count; corner++) {
            if (!catalog.corners[corner].problem) {
                add_response(&random, &catalog, corner, results);
            }
        }
    }
    return catalog;
}

void test_catalog_save(const SpotCatalog *catalog, const char *folder) {
    SpotError error = {0};
    SpotStore *store = NULL;
    REQUIRE_OK(spot_store_open(folder, &store, &error), &error);
    REQUIRE_OK(spot_store_save(store, catalog, &error), &error);
    spot_store_close(store);
}
