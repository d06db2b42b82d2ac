/* The fourth stage: follows every channel path from the storage nodes and from the pins, and keeps
 * those that a word line opens, alone or in series with a second line. What a path does follows
 * from the levels its gates need. */
#include "injector/cell/roles/legs.h"

#include <string.h>

enum { MAX_PATH_DEVICES = 4, MAX_INVERTERS = 3, MAX_CONTROLS = 2 };

typedef struct {
    size_t devices[MAX_PATH_DEVICES];
    size_t nets[MAX_PATH_DEVICES + 1];
    size_t length;
} Path;

/* What a gate follows, through a chain of inverters. */
typedef struct {
    size_t root;
    size_t inverters;
    size_t outputs[MAX_INVERTERS];
    size_t devices[MAX_INVERTERS][2];
} Source;

/* What must hold for a path to conduct. */
typedef struct {
    SpotWordLine controls[MAX_CONTROLS]; /* pins, in the path's order */
    size_t control_count;
    SpotValue stored; /* or SPOT_NONE */
    bool contradictory;
} Condition;

typedef void Visitor(SpotRoles *roles, const Path *path, const Condition *condition);

static bool find_inverter(const SpotRoles *roles, size_t output, size_t devices[2]) {
    const SpotCell *cell = roles->cell;
    size_t found[2] = {0, 0};
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        size_t far = spot_device_far_end(device, output);
        if (!roles->placed[i] && far != SPOT_NO_INDEX &&
            roles->nets[far].level == (device->is_pmos ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW)) {
            devices[device->is_pmos] = i;
            found[device->is_pmos]++;
        }
    }
    return found[0] == 1 && found[1] == 1 &&
           cell->devices[devices[0]].gate == cell->devices[devices[1]].gate;
}

static Source trace_gate(const SpotRoles *roles, size_t device) {
    Source source = {.root = roles->cell->devices[device].gate};
    while (source.inverters < MAX_INVERTERS && spot_roles_is_inner(roles, source.root) &&
           find_inverter(roles, source.root, source.devices[source.inverters])) {
        source.outputs[source.inverters] = source.root;
        source.root = roles->cell->devices[source.devices[source.inverters++][0]].gate;
    }
    return source;
}

/* Adds what one more device needs. False if no port can contain such a path. */
static bool require(const SpotRoles *roles, size_t device, Condition *condition) {
    Source source = trace_gate(roles, device);
    bool needs_low = roles->cell->devices[device].is_pmos != (source.inverters % 2 == 1);
    SpotLevel level = roles->nets[source.root].level;
    if (spot_roles_is_storage(roles, source.root) || roles->nets[source.root].is_echo) {
        const SpotNet *root = &roles->cell->nets[source.root];
        bool is_false = root->inverted || root->sides == SPOT_SIDE_FALSE;
        SpotValue value = needs_low == is_false ? SPOT_ONE : SPOT_ZERO;
        condition->contradictory |= condition->stored != SPOT_NONE && condition->stored != value;
        condition->stored = value;
        return true;
    }
    if (level != SPOT_LEVEL_NONE && !roles->nets[source.root].is_foot) {
        return needs_low == (level == SPOT_LEVEL_LOW);
    }
    for (size_t i = 0; i < condition->control_count; i++) {
        if (condition->controls[i].net == source.root) {
            condition->contradictory |= condition->controls[i].active_low != needs_low;
            return true;
        }
    }
    if (!roles->nets[source.root].external || condition->control_count == MAX_CONTROLS) {
        return false;
    }
    condition->controls[condition->control_count++] = (SpotWordLine){source.root, needs_low};
    return true;
}

static void extend(SpotRoles *roles, Path path, const Condition *condition, Visitor *visit) {
    size_t at = path.length++;
    for (size_t i = 0; i < roles->cell->device_count; i++) {
        size_t far = spot_device_far_end(&roles->cell->devices[i], path.nets[at]);
        bool usable = !roles->placed[i] && far != SPOT_NO_INDEX;
        for (size_t k = 0; k < at; k++) {
            usable &= path.nets[k] != far;
        }
        Condition longer = *condition;
        if (!usable || !require(roles, i, &longer)) {
            continue;
        }
        path.devices[at] = i;
        path.nets[at + 1] = far;
        if (!spot_roles_is_inner(roles, far)) {
            visit(roles, &path, &longer);
        } else if (path.length < MAX_PATH_DEVICES) {
            extend(roles, path, &longer, visit);
        }
    }
}

static bool is_signal_pin(const SpotRoles *roles, size_t net) {
    return roles->nets[net].external && roles->nets[net].level == SPOT_LEVEL_NONE;
}

static void walk_from(SpotRoles *roles, size_t net, Visitor *visit) {
    extend(roles, (Path){.nets = {net}}, &(Condition){.stored = SPOT_NONE}, visit);
}

static void add_leg(SpotRoles *roles, const Path *path, const Condition *condition, SpotLeg leg) {
    bool writes = leg.kind == SPOT_LEG_PASS || leg.kind == SPOT_LEG_DRIVEN;
    for (size_t i = 0; i < path->length; i++) {
        Source source = trace_gate(roles, path->devices[i]);
        bool selects = (condition->control_count && source.root == condition->controls[0].net) ||
                       (leg.has_series && source.root == condition->controls[1].net);
        bool passes = writes && (i == 0 || (selects && leg.has_series));
        SpotDeviceRole role = writes    ? SPOT_DEVICE_WRITE_DRIVER
                              : selects ? SPOT_DEVICE_READ_SELECT
                                        : SPOT_DEVICE_READ_DRIVER;
        SpotPathStep step = {path->devices[i], passes ? SPOT_DEVICE_PASS : role, path->nets[i]};
        SPOT_PUSH(leg.steps, leg.step_count, step);
        for (size_t k = 0; k < 2 * source.inverters; k++) {
            step = (SpotPathStep){source.devices[k / 2][k % 2], role, source.outputs[k / 2]};
            SPOT_PUSH(leg.steps, leg.step_count, step);
        }
    }
    spot_arena_adopt(&roles->cell->circuit->arena, leg.steps);
    SPOT_PUSH(roles->legs, roles->leg_count, leg);
}

static bool is_named(const SpotRoles *roles, size_t net, const char *const *parts) {
    while (*parts && !strcasestr(spot_cell_net_name(roles->cell, net), *parts)) {
        parts++;
    }
    return *parts != NULL;
}

/* The evidence that `net`, one of two lines in series, is the one that runs along the column. Each
 * term outweighs all that follow. */
static int column_evidence(const SpotRoles *roles, size_t net) {
    static const char *const column_names[] = {"col", "cs", "cwl", "ywl", "wly", "wl_y", NULL};
    static const char *const row_names[] = {"row", "xwl", "wlx", "wl_x", NULL};
    int hinted = spot_roles_is_hinted(roles, net, SPOT_NET_COLUMN_LINE) -
                 spot_roles_is_hinted(roles, net, SPOT_NET_WORD_LINE);
    int used = 0;
    for (const SpotLeg *leg = roles->legs; leg < roles->legs + roles->leg_count; leg++) {
        used = leg->word.net == net ? -1 : leg->is_crossed && leg->series.net == net ? 1 : used;
    }
    return 9 * hinted + 3 * used + is_named(roles, net, column_names) -
           is_named(roles, net, row_names);
}

static bool serves_simple_leg(const SpotRoles *roles, size_t device) {
    for (const SpotLeg *leg = roles->legs; leg < roles->legs + roles->leg_count; leg++) {
        for (size_t i = 0; i < leg->step_count && !leg->has_series; i++) {
            if (leg->steps[i].device == device) {
                return true;
            }
        }
    }
    return false;
}

/* Takes a path with two controls, unless its transistors all serve simpler legs. Without evidence,
 * the column line is the control `inner`, which is nearer the latch. */
static bool take_series(const SpotRoles *roles, const Path *path, const Condition *condition,
                        size_t inner, SpotLeg *leg) {
    const SpotWordLine *controls = condition->controls;
    size_t column =
        column_evidence(roles, controls[!inner].net) > column_evidence(roles, controls[inner].net)
            ? !inner
            : inner;
    leg->word = controls[!column];
    leg->series = controls[column];
    leg->has_series = true;
    leg->is_crossed = !spot_roles_is_hinted(roles, leg->series.net, SPOT_NET_WORD_LINE);
    size_t serving = 0;
    for (size_t i = 0; i < path->length; i++) {
        serving += serves_simple_leg(roles, path->devices[i]);
    }
    /* Outside a subcircuit, a bare second pass gate is more likely the deck's column select. */
    bool is_own = roles->cell->circuit->has_pin_list || serving > 0 || leg->kind == SPOT_LEG_READ ||
                  roles->nets[leg->series.net].hint;
    return serving < path->length && is_own;
}

static void visit_write_path(SpotRoles *roles, const Path *path, const Condition *condition) {
    size_t end = path->nets[path->length];
    bool from_false = path->nets[0] == roles->cell->false_net;
    SpotLeg leg = {.word = condition->controls[0],
                   .side = from_false ? SPOT_SIDE_FALSE : SPOT_SIDE_TRUE};
    if (condition->contradictory || condition->stored != SPOT_NONE) {
        return;
    }
    if (is_signal_pin(roles, end) && condition->control_count == 1) {
        leg.kind = SPOT_LEG_PASS;
        leg.bit = (SpotBitLine){end, from_false};
    } else if (roles->nets[end].level != SPOT_LEVEL_NONE && condition->control_count == 2) {
        bool writes_one = (roles->nets[end].level == SPOT_LEVEL_HIGH) != from_false;
        leg.kind = SPOT_LEG_DRIVEN;
        leg.bit = (SpotBitLine){condition->controls[1].net,
                                writes_one == condition->controls[1].active_low};
    } else {
        return;
    }
    add_leg(roles, path, condition, leg);
}

static void visit_series_path(SpotRoles *roles, const Path *path, const Condition *condition) {
    size_t end = path->nets[path->length];
    bool from_false = path->nets[0] == roles->cell->false_net;
    SpotLeg leg = {.kind = SPOT_LEG_PASS,
                   .bit = {end, from_false},
                   .side = from_false ? SPOT_SIDE_FALSE : SPOT_SIDE_TRUE};
    if (is_signal_pin(roles, end) && condition->control_count == 2 && !condition->contradictory &&
        condition->stored == SPOT_NONE && take_series(roles, path, condition, 0, &leg)) {
        add_leg(roles, path, condition, leg);
    }
}

static SpotLeg read_leg(const SpotRoles *roles, const Path *path, const Condition *condition) {
    SpotLevel level = roles->nets[path->nets[path->length]].level;
    bool inverted = (level == SPOT_LEVEL_HIGH) != (condition->stored == SPOT_ONE);
    return (SpotLeg){.kind = SPOT_LEG_READ,
                     .word = condition->controls[0],
                     .bit = {path->nets[0], inverted},
                     .side = inverted ? SPOT_SIDE_FALSE : SPOT_SIDE_TRUE};
}

static void add_read_legs(SpotRoles *roles, const Path *path, const Condition *condition,
                          SpotLeg leg) {
    size_t end = path->nets[path->length];
    if (condition->control_count > 0) {
        add_leg(roles, path, condition, leg);
    }
    if (roles->nets[end].is_foot) {
        leg.word = (SpotWordLine){end, roles->nets[end].level == SPOT_LEVEL_LOW};
        add_leg(roles, path, condition, leg);
    }
}

static void visit_read_path(SpotRoles *roles, const Path *path, const Condition *condition) {
    SpotLeg leg = read_leg(roles, path, condition);
    if (roles->nets[path->nets[path->length]].level == SPOT_LEVEL_NONE ||
        condition->control_count > 1 ||
        condition->contradictory != (condition->stored == SPOT_NONE)) {
        return;
    }
    if (condition->contradictory) {
        leg.kind = SPOT_LEG_KEEPER;
        leg.side = 0;
    }
    add_read_legs(roles, path, condition, leg);
}

static void visit_series_read_path(SpotRoles *roles, const Path *path, const Condition *condition) {
    SpotLeg leg = read_leg(roles, path, condition);
    if (roles->nets[path->nets[path->length]].level != SPOT_LEVEL_NONE &&
        condition->control_count == 2 && !condition->contradictory &&
        condition->stored != SPOT_NONE && take_series(roles, path, condition, 1, &leg)) {
        add_read_legs(roles, path, condition, leg);
    }
}

static bool is_named_word_line(const SpotRoles *roles, size_t net) {
    return is_named(roles, net, (const char *const[]){"wl", "word", NULL});
}

/* Whether one channel joins the net to a storage node. */
static bool is_written_through(const SpotRoles *roles, size_t net) {
    bool found = false;
    for (size_t i = 0; i < roles->cell->device_count; i++) {
        size_t far = spot_device_far_end(&roles->cell->devices[i], net);
        found |= !roles->placed[i] && spot_roles_is_storage(roles, far);
    }
    return found;
}

/* The evidence that `net`, an end of a stack between two pins, is its foot and not its bit line.
 * Each term outweighs all that follow. */
static long foot_evidence(const SpotRoles *roles, size_t net, size_t device) {
    long hinted = spot_roles_is_hinted(roles, net, SPOT_NET_WORD_LINE) -
                  spot_roles_is_hinted(roles, net, SPOT_NET_BIT_LINE);
    long is_well = spot_roles_well_level(roles, net) != SPOT_LEVEL_NONE;
    return (hinted * 4 + is_well * 2 - is_written_through(roles, net)) * 4096 +
           (long)spot_roles_channel_count(roles, net) * 8 +
           4L * (spot_roles_named_level(roles, net) != SPOT_LEVEL_NONE) +
           2L * spot_roles_is_storage(roles, trace_gate(roles, device).root) +
           is_named_word_line(roles, net);
}

/* A read stack between two pins stands on one of them: a ground of its own, or a word line. A
 * stack that a write passes through must not pull then, so its foot is a word line. */
static void visit_foot_path(SpotRoles *roles, const Path *path, const Condition *condition) {
    size_t start = path->nets[0];
    size_t end = path->nets[path->length];
    size_t last = path->devices[path->length - 1];
    if (!is_signal_pin(roles, start) || !is_signal_pin(roles, end) || condition->contradictory ||
        condition->stored == SPOT_NONE || condition->control_count > 1 ||
        foot_evidence(roles, end, last) <= foot_evidence(roles, start, path->devices[0])) {
        return;
    }
    SpotLevel level = roles->cell->devices[last].is_pmos ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW;
    if (condition->control_count == 0 || spot_roles_is_hinted(roles, end, SPOT_NET_WORD_LINE) ||
        is_named_word_line(roles, end)) {
        roles->nets[end].level = level;
        roles->nets[end].is_foot = true;
    } else if (is_written_through(roles, path->nets[path->length - 1])) {
        roles->nets[end].level = level;
        roles->nets[end].is_foot = true;
        SPOT_CIRCUIT_NOTE(roles->cell->circuit,
                          "%s is taken as a word line that is %s only while its row is read; if it "
                          "is a supply, list it as %s under [nets]",
                          spot_cell_net_name(roles->cell, end),
                          level == SPOT_LEVEL_HIGH ? "high" : "low",
                          level == SPOT_LEVEL_HIGH ? "high" : "low");
    } else {
        spot_roles_tie(roles, end, level);
        SPOT_CIRCUIT_NOTE(
            roles->cell->circuit, "%s is taken as the supply of a read stack, and tied %s",
            spot_cell_net_name(roles->cell, end), level == SPOT_LEVEL_HIGH ? "high" : "low");
    }
}

static void walk_from_pins(SpotRoles *roles, Visitor *visit) {
    for (size_t net = 0; net < roles->cell->net_count; net++) {
        if (is_signal_pin(roles, net)) {
            walk_from(roles, net, visit);
        }
    }
}

static const char *stray_advice(const SpotRoles *roles, const SpotDevice *device) {
    if (spot_roles_is_inner(roles, device->gate) &&
        !spot_roles_channel_count(roles, device->gate)) {
        return "nothing drives its gate, which may be missing from the pins";
    }
    if (spot_roles_is_storage(roles, device->gate) && is_signal_pin(roles, device->ends[0]) &&
        is_signal_pin(roles, device->ends[1])) {
        return "if it reads, list one of its ends under [nets] as word_lines in a set-up file";
    }
    if (spot_roles_is_storage(roles, device->gate)) {
        return "the latch gates it, but no word line selects it, and such outputs are not "
               "supported";
    }
    return "if a control pin should stay at one level, list it as high or low under [nets] in a "
           "set-up file";
}

static SpotStatus refuse_stray(SpotRoles *roles, const SpotDevice *device) {
    const SpotCell *cell = roles->cell;
    const SpotElement *element = &cell->circuit->elements[device->elements[0]];
    return spot_roles_refuse(
        roles, "transistor %s (line %zu; gate %s, between %s and %s) is in no latch or port; %s",
        element->name, element->line, spot_cell_net_name(cell, device->gate),
        spot_cell_net_name(cell, device->ends[0]), spot_cell_net_name(cell, device->ends[1]),
        stray_advice(roles, device));
}

SpotStatus spot_roles_find_legs(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    walk_from_pins(roles, visit_foot_path);
    walk_from(roles, cell->true_net, visit_write_path);
    walk_from(roles, cell->false_net, visit_write_path);
    walk_from_pins(roles, visit_read_path);
    walk_from(roles, cell->true_net, visit_series_path);
    walk_from(roles, cell->false_net, visit_series_path);
    walk_from_pins(roles, visit_series_read_path);
    for (size_t i = 0; i < roles->leg_count; i++) {
        for (size_t k = 0; k < roles->legs[i].step_count; k++) {
            roles->placed[roles->legs[i].steps[k].device] = true;
        }
    }
    for (size_t i = 0; i < cell->device_count; i++) {
        if (!roles->placed[i]) {
            return refuse_stray(roles, &cell->devices[i]);
        }
    }
    return SPOT_OK;
}
