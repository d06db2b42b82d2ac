#include "tests/support/netlist_reading.h"
#include "injector/netlist/flatten/flatten.h"

#include "base/file.h"
#include "base/random.h"

#include "injector/spice/deck.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char test_plain_models[] =
    ".model n nmos level=1 vto=0.5 cgso=0\n.model p pmos level=1 vto=-0.5 cgso=0\n";

SpotStatus test_netlist_flatten(const SpotSource *cell, const SpotSource *models,
                                size_t model_count, const char *name, SpotCircuit **circuit,
                                SpotError *error) {
    SpotNetlist *netlist = NULL;
    SPOT_TRY(spot_netlist_read(cell, models, model_count, &netlist, error));
    size_t count = spot_netlist_candidate_count(netlist);
    size_t index = 0;
    while (index + 1 < count &&
           strcasecmp(spot_netlist_candidate_name(netlist, index), name) != 0) {
        index++;
    }
    if (count == 0) {
        spot_netlist_free(netlist);
        return SPOT_REFUSE(error, "no candidate");
    }
    SpotStatus status = spot_netlist_flatten(netlist, index, circuit, error);
    spot_netlist_free(netlist);
    return status;
}

static SpotCircuit *last_circuit;
static SpotError last_error;

static SpotStatus flatten_text(const char *text) {
    SpotSource cell = {.path = test_scratch_path("cell.sp"), .text = text};
    SpotSource models = {.path = "models.sp", .text = test_plain_models};
    spot_circuit_free(last_circuit);
    last_circuit = NULL;
    return test_netlist_flatten(&cell, &models, 1, "cell", &last_circuit, &last_error);
}

const SpotCircuit *test_netlist_accept(const char *text) {
    REQUIRE_OK(flatten_text(text), &last_error);
    return last_circuit;
}

const char *test_netlist_refusal(const char *text) {
    return flatten_text(text) == SPOT_BAD_INPUT ? last_error.message : "(not refused)";
}

const SpotElement *test_netlist_element(const SpotCircuit *circuit, const char *name) {
    for (size_t i = 0; i < circuit->element_count; i++) {
        if (strcasecmp(circuit->elements[i].name, name) == 0) {
            return &circuit->elements[i];
        }
    }
    test_stop(name, __FILE__, __LINE__);
}

const SpotNode *test_netlist_node(const SpotCircuit *circuit, const char *name) {
    for (size_t i = 0; i < circuit->node_count; i++) {
        if (strcasecmp(circuit->nodes[i].name, name) == 0) {
            return &circuit->nodes[i];
        }
    }
    test_stop(name, __FILE__, __LINE__);
}

const char *test_netlist_notes(const SpotCircuit *circuit) {
    static SpotText notes;
    spot_text_reset(&notes);
    for (size_t i = 0; i < circuit->notes.count; i++) {
        spot_text_join(&notes, "\n", circuit->notes.items[i]);
    }
    return spot_text_get(&notes);
}

/* ngspice grounds a node named gnd, even a pin. */
static bool is_grounded(const SpotNode *node) {
    return node->is_ground || strcasecmp(node->name, "gnd") == 0;
}

static void write_node(SpotText *deck, const SpotCircuit *circuit, size_t index, bool original) {
    const SpotNode *node = &circuit->nodes[index];
    if (is_grounded(node)) {
        spot_text_add(deck, " 0");
    } else if (original && !node->is_pin) {
        size_t start = deck->length;
        spot_text_printf(deck, " xcell.%s", node->name);
        for (char *slash; (slash = strchr(deck->data + start, '/'));) {
            *slash = '.';
        }
    } else {
        spot_text_printf(deck, " c1_n%zu", index);
    }
}

static SpotNetwork kit_of(const SpotCircuit *circuit) {
    return spot_network_new(&(SpotNetwork){.options = circuit->options,
                                           .models = circuit->models,
                                           .model_count = circuit->model_count});
}

/* With `is_alone`, nodes go by their position in the element. */
static void write_element(SpotText *deck, const SpotCircuit *circuit, const SpotElement *element,
                          bool is_alone) {
    SpotNetwork network = kit_of(circuit);
    for (size_t i = 0; i < element->part_count; i++) {
        SpotNetworkDevice part = element->parts[i];
        part.cell = 1;
        part.element = (size_t)(element - circuit->elements) + 1;
        part.part = i + 1;
        for (SpotNetworkPin *pin = part.pins; pin < part.pins + part.pin_count; pin++) {
            SpotNodeRole role = {.kind = SPOT_NODE_WRAPPED, .number = pin->node + 1};
            if (pin->contact) {
                size_t node = element->nodes[pin->contact - 1];
                role = is_alone                             ? spot_node_inner(0, pin->contact - 1)
                       : is_grounded(&circuit->nodes[node]) ? SPOT_NODE(GROUND)
                                                            : spot_node_inner(0, node);
            }
            pin->node = spot_network_node(&network, role);
        }
        SPOT_PUSH(network.devices, network.device_count, part);
    }
    spot_deck_add_devices(&network, NULL, deck);
    spot_network_free(&network);
}

const char *test_netlist_lines(const SpotCircuit *circuit, const SpotElement *element) {
    static SpotText lines;
    spot_text_reset(&lines);
    write_element(&lines, circuit, element, true);
    return strchr(lines.data, '\n') + 1; /* past the comment */
}

const char *test_netlist_models(const SpotCircuit *circuit) {
    static SpotText lines;
    SpotNetwork network = kit_of(circuit);
    spot_text_reset(&lines);
    spot_deck_add_kit(&network, &lines);
    spot_network_free(&network);
    return spot_text_get(&lines);
}

const char *test_netlist_deck(const SpotCircuit *circuit) {
    static SpotText deck;
    spot_text_reset(&deck);
    spot_text_printf(&deck, "flat\n%s", test_netlist_models(circuit));
    for (size_t i = 0; i < circuit->element_count; i++) {
        write_element(&deck, circuit, &circuit->elements[i], false);
    }
    return spot_text_get(&deck);
}

enum { BIASES = 4, FIGURES_PER_NODE = 2 };

/* Ends the deck with sources and analyses. Returns the number of currents it will print. */
static size_t write_bench(SpotText *deck, const SpotCircuit *circuit, double volts, bool original) {
    SpotText forced = {0};
    SpotText control = {0};
    SpotRandom random = {1};
    size_t count = 0;
    for (size_t bias = 0; bias < BIASES; bias++) {
        spot_text_reset(&forced);
        for (size_t i = 0; i < circuit->node_count; i++) {
            if (is_grounded(&circuit->nodes[i])) {
                continue;
            }
            if (bias == 0) {
                spot_text_printf(deck, "v%zu", i);
                write_node(deck, circuit, i, original);
                spot_text_printf(deck, " 0 dc 0 ac %zu\n", i * i + 1);
            }
            /* Wells sit at the rails, so that no junction conducts and hides a channel. */
            double level = volts * spot_random_unit(&random);
            for (size_t j = 0; j < circuit->element_count; j++) {
                const SpotElement *element = &circuit->elements[j];
                if (element->kind <= SPOT_PART_PMOS && element->nodes[SPOT_BULK] == i) {
                    level = element->kind == SPOT_PART_PMOS ? volts : 0;
                }
            }
            spot_text_printf(&control, "alter v%zu dc=%g\n", i, level);
            spot_text_printf(&forced, "print imag(i(v%zu))+real(i(v%zu))\n", i, i);
            count += FIGURES_PER_NODE;
        }
        spot_text_printf(&control, "op\n%sac lin 1 1g 1g\n%s", spot_text_get(&forced),
                         spot_text_get(&forced));
    }
    spot_text_printf(deck, ".temp 85\n.control\nset num_threads=1\nset numdgt=12\n%s.endc\n.end\n",
                     spot_text_get(&control));
    spot_text_free(&forced);
    spot_text_free(&control);
    return count;
}

static double *simulate(SpotText *deck, const SpotCircuit *circuit, double volts, bool original,
                        size_t *count) {
    size_t expected = write_bench(deck, circuit, volts, original);
    test_scratch_file("match/deck.sp", spot_text_get(deck));
    spot_text_free(deck);
    char *command =
        spot_format("cd '%s' && PATH=\"${SPOTFP_NGSPICE:+${SPOTFP_NGSPICE%%/*}/../bin:}$PATH\" "
                    "ngspice -n %s -b deck.sp 2>messages",
                    test_scratch_path("match"), original ? "-D ngbehavior=hsa" : "");
    FILE *output = popen(command, "r");
    free(command);
    REQUIRE(output != NULL);
    double *currents = NULL;
    char *line = NULL;
    *count = 0;
    for (size_t room = 0; getline(&line, &room, output) > 0;) {
        if (spot_starts_with(line, "imag(") && strchr(line, '=')) {
            SPOT_PUSH(currents, *count, strtod(strchr(line, '=') + 1, NULL));
        }
    }
    free(line);
    pclose(output);
    if (*count != expected) {
        char *messages = NULL;
        REQUIRE_OK(
            spot_file_read(test_scratch_path("match/messages"), 1 << 20, &messages, &last_error),
            &last_error);
        test_stop(messages, __FILE__, __LINE__);
    }
    return currents;
}

static void write_include(SpotText *deck, const SpotSource *source) {
    spot_text_printf(deck, "%s \"%s\" %s\n", source->section ? ".lib" : ".include", source->path,
                     source->section ? source->section : "");
}

void test_netlist_match_ngspice(const SpotSource *cell, const SpotSource *models,
                                size_t model_count, const char *name, double volts) {
    SpotCircuit *circuit = NULL;
    REQUIRE_OK(test_netlist_flatten(cell, models, model_count, name, &circuit, &last_error),
               &last_error);
    SpotText original = {0};
    SpotText flat = {0};
    spot_text_add(&original, "original\n");
    for (size_t i = 0; i <= model_count; i++) {
        write_include(&original, i < model_count ? &models[i] : cell);
    }
    spot_text_add(&original, "xcell");
    for (size_t i = 0; i < circuit->node_count; i++) {
        if (circuit->nodes[i].is_pin && !circuit->nodes[i].is_ground) {
            write_node(&original, circuit, i, true);
        }
    }
    spot_text_printf(&original, " %s\n", circuit->name);
    spot_text_add(&flat, test_netlist_deck(circuit));
    size_t counts[2];
    double *expected = simulate(&original, circuit, volts, true, &counts[0]);
    double *actual = simulate(&flat, circuit, volts, false, &counts[1]);
    double largest = 0;
    for (size_t i = 0; i < counts[0] && i < counts[1]; i++) {
        largest = fmax(largest, fabs(expected[i]));
        if (!(fabs(actual[i] - expected[i]) <= 1e-6 * fabs(expected[i]) + 1e-15)) {
            fprintf(stderr, "%s: current %zu is %.12g A, not %.12g A\n", name, i, actual[i],
                    expected[i]);
            CU_FAIL("the currents differ");
        }
    }
    CU_ASSERT(largest > 1e-6);
    free(expected);
    free(actual);
    spot_circuit_free(circuit);
}

uint64_t test_fuzz_setting(const char *name, uint64_t otherwise) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : otherwise;
}
