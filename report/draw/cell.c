#include "report/draw/cell.h"

#include "report/draw/nets.h"
#include "report/draw/sketch.h"
#include "report/draw/xml.h"

#include <stdlib.h>
#include <string.h>

enum { DRAIN, GATE, SOURCE, TERMINALS };
enum {
    REACH = 35,    /* from a transistor's centre to each terminal */
    NODE_X = 75,   /* of the storage nodes */
    PULLER_Y = 62, /* of the pull-ups and pull-downs */
    BUS_X = 160,   /* where the pass gates meet */
    PASS_PITCH = 76,
    HALF_WIDTH = 275,
    CHAIN_PITCH = 92,
    MAX_CHAIN = 6,
    MAX_NAME = 12, /* a longer name is only a tooltip */
};

/* A place for an open: a wire that leads to some terminals. */
typedef struct {
    size_t count, cut_count; /* of those, and of the defect's among them */
    size_t last;             /* as TERMINALS * device + terminal */
    SpotXy at;
} CellWire;

/* A place for a bridge to a net. */
typedef struct {
    SpotNodeRole net;
    SpotXy at;
} CellAnchor;

typedef struct {
    const SpotCatalog *catalog;
    const SpotCatalogDefect *defect;
    SpotText body;
    bool *placed;
    CellWire *wires;
    size_t wire_count;
    CellAnchor *anchors;
    size_t anchor_count;
    int half_height;
} CellSketch;

/* A transistor, and which end of its channel is drawn first. */
typedef struct {
    const SpotCatalogDevice *device; /* or NULL */
    size_t near;
} Part;

static SpotNodeRole far_net(Part part) {
    return part.device->nets[SOURCE - part.near];
}

static SpotXy step(SpotXy from, SpotXy direction, int distance) {
    return (SpotXy){from.x + direction.x * distance, from.y + direction.y * distance};
}

/* The next unplaced transistor with its channel on a net. `role` and `gate` may be NULL. */
static Part take(CellSketch *sketch, SpotNodeRole net, const char *role, const SpotNodeRole *gate) {
    for (size_t i = 0; i < 2 * sketch->catalog->device_count; i++) {
        const SpotCatalogDevice *device = &sketch->catalog->devices[i / 2];
        size_t near = i % 2 ? SOURCE : DRAIN;
        if (!sketch->placed[i / 2] && spot_node_equal(device->nets[near], net) &&
            (!role || strcmp(device->role, role) == 0) &&
            (!gate || spot_node_equal(device->nets[GATE], *gate))) {
            sketch->placed[i / 2] = true;
            return (Part){device, near};
        }
    }
    return (Part){NULL, DRAIN};
}

static void add_terminal(const CellSketch *sketch, CellWire *wire, Part part, size_t terminal) {
    if (!part.device) {
        return;
    }
    size_t device = (size_t)(part.device - sketch->catalog->devices);
    wire->count++;
    wire->last = TERMINALS * device + terminal;
    for (size_t i = 0; i < sketch->defect->terminal_count; i++) {
        SpotCatalogTerminal cut = sketch->defect->terminals[i];
        wire->cut_count += cut.device == device && cut.terminal == terminal;
    }
}

static void add_wire(CellSketch *sketch, CellWire *wire, SpotXy at) {
    wire->at = at;
    SPOT_PUSH(sketch->wires, sketch->wire_count, *wire);
}

/* Names the net that ends at a point, further on in a direction. */
static void add_net(CellSketch *sketch, SpotNodeRole net, SpotXy at, SpotXy direction) {
    SpotAlign align = (SpotAlign)(SPOT_ALIGN_MIDDLE - direction.x);
    spot_sketch_text(&sketch->body, step(at, direction, direction.x ? 6 : 11), align, "net",
                     spot_net_label_as_located(sketch->catalog, net).text);
    SPOT_PUSH(sketch->anchors, sketch->anchor_count, (CellAnchor){net, at});
}

/* The channel runs `along` from its near end. */
static void add_transistor(CellSketch *sketch, Part part, SpotXy at, SpotXy along, SpotXy to_gate) {
    const SpotCatalogDevice *device = part.device;
    spot_xml(&sketch->body,
             "<g class='wire device' transform='matrix(%d %d %d %d %d %d)'><title>%s: %s</title>"
             "<path d='M-%d 0H-11V-9H11V0H%dM-11-14H11M0-%dV-%d'/>",
             along.x, along.y, -to_gate.x, -to_gate.y, at.x, at.y, device->user_name, device->role,
             REACH, REACH, device->is_pmos ? 21 : 14, REACH);
    spot_text_add(&sketch->body, device->is_pmos ? "<circle cy='-17.5' r='3.5'/></g>" : "</g>");
    spot_sketch_text(&sketch->body, step(at, to_gate, to_gate.x ? -5 : -15),
                     (SpotAlign)(SPOT_ALIGN_MIDDLE + to_gate.x), "name",
                     spot_utf8_width(device->user_name) <= MAX_NAME ? device->user_name
                                                                    : device->name);
    for (size_t terminal = 0; terminal < TERMINALS; terminal++) {
        CellWire lead = {0};
        add_terminal(sketch, &lead, part, terminal);
        add_wire(sketch, &lead,
                 terminal == GATE ? step(at, to_gate, 28)
                                  : step(at, along, terminal == part.near ? -24 : 24));
    }
}

/* `y` is -1 for the pull-ups and 1 for the pull-downs. */
static void add_pullers(CellSketch *sketch, const Part parts[2], int y) {
    SpotXy outward = {0, y};
    bool share =
        parts[0].device && parts[1].device && spot_node_equal(far_net(parts[0]), far_net(parts[1]));
    CellWire rail = {0};
    for (int side = 0, x = -1; side < 2; side++, x = 1) {
        SpotXy at = {x * NODE_X, y * PULLER_Y};
        if (!parts[side].device) {
            continue;
        }
        add_transistor(sketch, parts[side], at, outward, (SpotXy){-x, 0});
        spot_sketch_wire(&sketch->body, step(at, outward, -REACH), (SpotXy){at.x, 0});
        spot_sketch_wire(&sketch->body, (SpotXy){x * (NODE_X - REACH), at.y},
                         (SpotXy){x * (NODE_X - REACH), x * 14});
        SpotXy end = step(at, outward, REACH);
        if (share) {
            spot_sketch_wire(&sketch->body, end, (SpotXy){0, end.y});
            add_terminal(sketch, &rail, parts[side], SOURCE - parts[side].near);
        } else {
            add_net(sketch, far_net(parts[side]), end, outward);
        }
    }
    if (share) {
        SpotXy joint = {0, y * (PULLER_Y + REACH)};
        spot_sketch_joint(&sketch->body, joint);
        spot_sketch_wire(&sketch->body, joint, step(joint, outward, 28));
        add_net(sketch, far_net(parts[0]), step(joint, outward, 28), outward);
        add_wire(sketch, &rail, step(joint, outward, 15));
    }
}

/* `x` is -1 on the true side and 1 on the false side. */
static void add_pass_gates(CellSketch *sketch, SpotNodeRole node, int x) {
    SPOT_AUTO_FREE Part *parts = spot_alloc(sketch->catalog->device_count + 1, sizeof *parts);
    int count = 0;
    while ((parts[count] = take(sketch, node, "pass transistor", NULL)).device) {
        count++;
    }
    CellWire trunk = {0};
    SpotXy outward = {x, 0};
    SpotXy up = {0, -1};
    for (int k = 0; k < count; k++) {
        SpotXy near = {x * BUS_X, (2 * k - count + 1) * PASS_PITCH / 2};
        SpotXy at = step(near, outward, REACH);
        spot_sketch_wire(&sketch->body, near, (SpotXy){near.x, 0});
        add_transistor(sketch, parts[k], at, outward, up);
        add_net(sketch, far_net(parts[k]), step(at, outward, REACH), outward);
        add_net(sketch, parts[k].device->nets[GATE], step(at, up, REACH), up);
        add_terminal(sketch, &trunk, parts[k], parts[k].near);
        sketch->half_height = near.y + 58 > sketch->half_height ? near.y + 58 : sketch->half_height;
    }
    if (count > 0) {
        spot_sketch_wire(&sketch->body, (SpotXy){x * NODE_X, 0}, (SpotXy){x * BUS_X, 0});
        spot_sketch_joint(&sketch->body, (SpotXy){x * NODE_X, 0});
        add_wire(sketch, &trunk, (SpotXy){x * (NODE_X + BUS_X + 10) / 2, 0});
    }
}

static void add_latch(CellSketch *sketch) {
    const SpotNodeRole nodes[] = {spot_node_storage(0, false), spot_node_storage(0, true)};
    Part ups[2];
    Part downs[2];
    for (int side = 0, x = -1; side < 2; side++, x = 1) {
        ups[side] = take(sketch, nodes[side], "pull-up", &nodes[1 - side]);
        downs[side] = take(sketch, nodes[side], "pull-down", &nodes[1 - side]);
        SPOT_PUSH(sketch->anchors, sketch->anchor_count,
                  (CellAnchor){nodes[side], {x * NODE_X, 0}});
        spot_sketch_text(&sketch->body, (SpotXy){x * (NODE_X + 13), 13}, SPOT_ALIGN_MIDDLE, "net",
                         side ? "F" : "T");
        if (!ups[side].device && !downs[side].device) {
            continue;
        }
        SpotXy gates = {x * (NODE_X - REACH), x * 14};
        SpotXy other = {-x * NODE_X, gates.y};
        spot_sketch_wire(&sketch->body, gates, other);
        spot_sketch_wire(&sketch->body, other, (SpotXy){other.x, 0});
        spot_sketch_joint(&sketch->body, gates);
        spot_sketch_joint(&sketch->body, other);
        CellWire coupling = {0};
        add_terminal(sketch, &coupling, ups[side], GATE);
        add_terminal(sketch, &coupling, downs[side], GATE);
        add_wire(sketch, &coupling, (SpotXy){0, gates.y});
    }
    add_pullers(sketch, ups, -1);
    add_pullers(sketch, downs, 1);
    add_pass_gates(sketch, nodes[0], -1);
    add_pass_gates(sketch, nodes[1], 1);
}

/* A chain starts at a bit line if it can, or else at a supply. */
static Part take_chain_start(CellSketch *sketch) {
    static const SpotNodeKind starts[] = {SPOT_NODE_BIT_LINE, SPOT_NODE_GROUND, SPOT_NODE_STORAGE,
                                          SPOT_NODE_INNER, SPOT_NODE_WORD_LINE};
    for (size_t s = 0; s < SPOT_COUNT(starts); s++) {
        for (size_t i = 0; i < 2 * sketch->catalog->device_count; i++) {
            SpotNodeRole net = sketch->catalog->devices[i / 2].nets[i % 2 ? SOURCE : DRAIN];
            if (!sketch->placed[i / 2] &&
                (spot_node_is_rail(net) ? SPOT_NODE_GROUND : net.kind) == starts[s]) {
                return take(sketch, net, NULL, NULL);
            }
        }
    }
    return (Part){NULL, DRAIN};
}

static void add_chain(CellSketch *sketch, const Part *parts, int count, SpotXy start) {
    const SpotXy right = {1, 0};
    const SpotXy up = {0, -1};
    add_net(sketch, parts[0].device->nets[parts[0].near], start, (SpotXy){-1, 0});
    for (int k = 0; k < count; k++) {
        SpotXy at = step(start, right, (2 * k + 1) * REACH);
        SpotXy end = step(at, right, REACH);
        add_transistor(sketch, parts[k], at, right, up);
        add_net(sketch, parts[k].device->nets[GATE], step(at, up, REACH), up);
        add_net(sketch, far_net(parts[k]), end, k + 1 < count ? up : right);
        if (k + 1 < count) {
            spot_sketch_joint(&sketch->body, end);
        }
    }
}

/* Returns the drawing's lower edge. */
static int add_chains(CellSketch *sketch) {
    enum { MARGIN = 48 };
    SpotXy at = {HALF_WIDTH, sketch->half_height - 25};
    for (Part part = take_chain_start(sketch); part.device; part = take_chain_start(sketch)) {
        Part parts[MAX_CHAIN];
        int count = 0;
        while (part.device) {
            parts[count++] = part;
            bool goes_on = count < MAX_CHAIN && far_net(part).kind == SPOT_NODE_INNER;
            part = goes_on ? take(sketch, far_net(part), NULL, NULL) : (Part){NULL, DRAIN};
        }
        int width = 2 * (count * REACH + MARGIN);
        if (at.x + width > HALF_WIDTH) {
            at = (SpotXy){-HALF_WIDTH, at.y + CHAIN_PITCH};
        }
        add_chain(sketch, parts, count, (SpotXy){at.x + MARGIN, at.y});
        at.x += width;
    }
    return at.y + 28;
}

/* One mark where the drawing has one wire to just those terminals; else a mark on each. */
static void mark_open(const CellSketch *sketch, SpotText *mark) {
    size_t count = sketch->defect->terminal_count;
    for (size_t i = 0; count > 1 && i < sketch->wire_count; i++) {
        if (sketch->wires[i].count == count && sketch->wires[i].cut_count == count) {
            spot_sketch_open(mark, sketch->wires[i].at);
            return;
        }
    }
    SPOT_AUTO_FREE bool *marked =
        spot_alloc(sketch->catalog->device_count, TERMINALS * sizeof(bool));
    for (size_t i = 0; i < sketch->wire_count; i++) {
        const CellWire *wire = &sketch->wires[i];
        if (wire->count == 1 && wire->cut_count == 1 && !marked[wire->last]) {
            spot_sketch_open(mark, wire->at);
            marked[wire->last] = true;
        }
    }
}

/* A net may be drawn in several places: the first of one end, and the nearest of the other. */
static void mark_bridge(const CellSketch *sketch, const SpotNodeRole ends[2], SpotText *mark) {
    const CellAnchor *found[2] = {NULL, NULL};
    int shortest = 0;
    for (size_t i = 0; i < 2 * sketch->anchor_count; i++) {
        size_t end = i / sketch->anchor_count;
        const CellAnchor *anchor = &sketch->anchors[i % sketch->anchor_count];
        SpotXy from = found[0] ? found[0]->at : anchor->at;
        int distance = end == 0 ? 0 : abs(anchor->at.x - from.x) + abs(anchor->at.y - from.y);
        if (spot_node_equal(anchor->net, ends[end]) && (!found[end] || distance < shortest)) {
            found[end] = anchor;
            shortest = distance;
        }
    }
    if (found[0] && found[1]) {
        spot_sketch_bridge(mark, found[0]->at, found[1]->at);
    }
}

bool spot_sketch_cell(const SpotCatalog *catalog, const SpotCatalogDefect *defect, SpotText *svg) {
    CellSketch sketch = {.catalog = catalog,
                         .defect = defect,
                         .placed = spot_alloc(catalog->device_count, sizeof(bool)),
                         .half_height = 148};
    add_latch(&sketch);
    int bottom = add_chains(&sketch);
    SpotText mark = {0};
    if (defect->cut != SPOT_CUT_NONE) {
        mark_open(&sketch, &mark);
    } else {
        mark_bridge(&sketch, defect->ends, &mark);
    }
    bool marked = mark.length > 0;
    if (marked) {
        spot_sketch_finish(svg, (SpotXy){-HALF_WIDTH, -sketch.half_height},
                           (SpotXy){HALF_WIDTH, bottom}, "The cell, with the defect marked",
                           &sketch.body, &mark);
    }
    spot_text_free(&sketch.body);
    free(sketch.wires);
    free(sketch.anchors);
    free(sketch.placed);
    return marked;
}
