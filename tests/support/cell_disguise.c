/* Writes a cell's netlist again, as another designer and another tool might have. */
#include "base/file.h"
#include "base/random.h"
#include "injector/cell/words.h"
#include "tests/support/cell_loading.h"
#include "tests/support/netlist_reading.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const SpotCircuit *circuit;
    SpotRandom *random; /* NULL for no change but of names */
    char **names;       /* per node */
} Disguise;

static size_t pick(const Disguise *disguise, size_t bound) {
    return disguise->random ? spot_random_below(disguise->random, bound) : 0;
}

static size_t *shuffled(const Disguise *disguise, size_t count) {
    size_t *order = spot_alloc(count, sizeof *order);
    for (size_t i = 0; i < count; i++) {
        size_t other = i - pick(disguise, i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

static void name_nodes(Disguise *disguise, bool rename) {
    static const char *const forms[][2] = {{"net", ""}, {"a_", "_7#"}, {"d<", ">"}, {"\u00e9", ""}};
    const SpotCircuit *circuit = disguise->circuit;
    size_t *numbers = shuffled(disguise, circuit->node_count);
    size_t form = pick(disguise, SPOT_COUNT(forms));
    disguise->names = spot_alloc(circuit->node_count, sizeof(char *));
    for (size_t node = 0; node < circuit->node_count; node++) {
        disguise->names[node] =
            circuit->nodes[node].is_ground ? spot_strdup("0")
            : rename ? spot_format("%s%zu%s", forms[form][0], numbers[node], forms[form][1])
                     : spot_strdup(circuit->nodes[node].name);
    }
    free(numbers);
}

static void add_element(const Disguise *disguise, size_t index, SpotText *body,
                        SpotText *wrappers) {
    SpotElement element = disguise->circuit->elements[index];
    bool is_transistor = element.kind == SPOT_PART_NMOS || element.kind == SPOT_PART_PMOS;
    bool reversible = is_transistor ? strcmp(element.signature[0], element.signature[1]) == 0
                                    : element.kind != SPOT_PART_DIODE;
    if (reversible && pick(disguise, 2)) {
        size_t *one = &element.nodes[is_transistor ? SPOT_DRAIN : 0];
        size_t *other = &element.nodes[is_transistor ? SPOT_SOURCE : 1];
        size_t kept = *one;
        *one = *other;
        *other = kept;
    }
    /* Only a single part that reads no voltages can stand in the cell as it is. */
    const char *lines = test_netlist_lines(disguise->circuit, &disguise->circuit->elements[index]);
    bool wrap = pick(disguise, 3) == 1 || element.part_count > 1 || strstr(lines, "v(");
    size_t *pins = shuffled(disguise, element.node_count);
    SpotText heading = {0};
    const char *tail = strchr(lines, ' ');
    spot_text_printf(body, "%ce%zu", wrap ? 'x' : *lines, index);
    for (size_t i = 0; i < element.node_count; i++) {
        spot_text_printf(body, " %s", disguise->names[element.nodes[wrap ? pins[i] : i]]);
        spot_text_printf(&heading, " c1_n%zu", pins[i]);
        tail = wrap ? tail : strchr(tail + 1, ' ');
    }
    if (wrap) {
        spot_text_printf(body, " wrapper%zu\n", index);
        spot_text_printf(wrappers, ".subckt wrapper%zu%s\n%s.ends\n", index, heading.data, lines);
    } else {
        spot_text_printf(body, "%s%s", pick(disguise, 2) ? "\n+" : "", tail);
    }
    spot_text_free(&heading);
    free(pins);
}

static char *netlist_text(const Disguise *disguise) {
    const SpotCircuit *circuit = disguise->circuit;
    SpotText text = {0};
    SpotText wrappers = {0};
    spot_text_printf(&text, "* A disguise\n%s\n.subckt cell", test_netlist_models(circuit));
    size_t *order = shuffled(disguise, circuit->node_count);
    for (size_t i = 0; i < circuit->node_count; i++) {
        if (circuit->nodes[order[i]].is_pin && !circuit->nodes[order[i]].is_ground) {
            spot_text_printf(&text, " %s", disguise->names[order[i]]);
        }
    }
    free(order);
    spot_text_add(&text, "\n");
    order = shuffled(disguise, circuit->element_count);
    for (size_t i = 0; i < circuit->element_count; i++) {
        add_element(disguise, order[i], &text, &wrappers);
    }
    free(order);
    spot_text_printf(&text, ".ends\n%s", spot_text_get(&wrappers));
    spot_text_free(&wrappers);
    return spot_text_take(&text);
}

/* The text's only character beyond ASCII is é. */
static void save(const Disguise *disguise, const char *text, const char *path) {
    enum { UTF8, UTF8_MARKED, LATIN1, UTF16, ENCODINGS };
    static const char *const marks[] = {"", "\xef\xbb\xbf", "", "\xff\xfe"};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    size_t encoding = pick(disguise, ENCODINGS);
    const char *line_end = line_ends[pick(disguise, SPOT_COUNT(line_ends))];
    size_t capitals = pick(disguise, 3); /* none, some, all */
    SpotText bytes = {0};
    spot_text_add(&bytes, marks[encoding]);
    for (const char *at = text; *at; at++) {
        char plain[2] = {(char)(pick(disguise, 2) < capitals ? toupper((unsigned char)*at) : *at)};
        if (encoding >= LATIN1 && spot_starts_with(at, "\u00e9")) {
            plain[0] = '\xe9';
            at++;
        }
        for (const char *out = *at == '\n' ? line_end : plain; *out; out++) {
            spot_text_add_bytes(&bytes, (char[]){*out, 0}, encoding == UTF16 ? 2 : 1);
        }
    }
    SpotError error = {0};
    REQUIRE_OK(spot_file_write(path, bytes.data, bytes.length, &error), &error);
    spot_text_free(&bytes);
}

static void add_owned(SpotText *text, char *line) {
    spot_text_printf(text, "%s\n", line);
    free(line);
}

/* All that is known of the cell, without the netlist's names. Where the cell has no symmetry, that
 * includes which net got which label. */
static char *portray(const Disguise *disguise, const SpotCell *cell) {
    SpotText text = {0};
    bool symmetric = cell->mirrored;
    for (size_t i = 0; i < cell->port_count; i++) {
        symmetric |= cell->ports[i].twin != i;
        spot_text_printf(&text, "mirrored %d, twin %zu: ", cell->mirrored, cell->ports[i].twin);
        add_owned(&text, spot_port_describe(&cell->ports[i]));
    }
    for (size_t node = 0; node < disguise->circuit->node_count; node++) {
        size_t net = spot_cell_find_net(cell, disguise->names[node]);
        REQUIRE(net != SPOT_NO_INDEX);
        SpotNetRole role = net == cell->false_net ? SPOT_NET_TRUE : cell->nets[net].role;
        add_owned(&text,
                  symmetric ? spot_strdup(spot_net_role_name(role)) : spot_net_label(cell, net));
    }
    for (size_t i = 0; i < cell->device_count; i++) {
        spot_text_printf(&text, "%zu of ", cell->devices[i].element_count);
        add_owned(&text, spot_device_label(cell, i));
    }
    SpotDefects defects = spot_defects_list(cell);
    for (size_t i = 0; i < defects.count; i++) {
        const SpotDefect *defect = &defects.items[i];
        spot_text_printf(&text, "%s %s %zu %u\n", defect->name, defect->location, defect->members,
                         defect->ports);
    }
    spot_defects_free(&defects);
    return spot_text_take(&text);
}

/* With `hint_side`, the set-up says which node is the true one. */
static char *recognise_again(const SpotCell *cell, SpotRandom *random, bool rename,
                             bool hint_side) {
    Disguise disguise = {.circuit = cell->circuit, .random = random};
    name_nodes(&disguise, rename);
    char *text = netlist_text(&disguise);
    SpotSetup setup = spot_setup_empty();
    setup.cell_path = spot_strdup(test_scratch_path("disguise.sp"));
    save(&disguise, text, setup.cell_path);
    if (hint_side) {
        const char *name = disguise.names[cell->nets[cell->true_net].node];
        SPOT_PUSH(setup.hints.nets, setup.hints.net_count,
                  (SpotNetHint){spot_strdup(name), SPOT_NET_TRUE, 1});
    }
    SpotDesign design;
    SpotError error = {0};
    REQUIRE_OK(spot_design_load(&setup, false, &design, &error), &error);
    char *portrait = portray(&disguise, design.corners[0].cell);
    spot_design_free(&design);
    spot_setup_free(&setup);
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        free(disguise.names[node]);
    }
    free(disguise.names);
    free(text);
    return portrait;
}

/* Names that say which state is 1 are lost in a renaming. So a renamed cell must equal the original
 * once the set-up says it instead, and without that must equal every other renaming. */
void test_cell_check_disguises(const SpotCell *cell, uint64_t seed, size_t rounds, bool rename) {
    SpotRandom random = {seed};
    char *original = recognise_again(cell, NULL, false, false);
    char *nameless = recognise_again(cell, NULL, rename, false);
    for (size_t round = 0; round < rounds; round++) {
        size_t way = rename ? round % 3 : 0;
        char *portrait = recognise_again(cell, &random, way > 0, way == 1);
        CHECK_TEXT(portrait, way == 2 ? nameless : original);
        free(portrait);
    }
    free(nameless);
    free(original);
}
