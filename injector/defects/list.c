/* Lists each group's members, and splits the group into their orbits under the symmetries. */
#include "base/text.h"
#include "fp_db/behaviour/ports.h"
#include "injector/cell/sets.h"
#include "injector/cell/symmetry/symmetry.h"
#include "injector/defects/groups.h"
#include "injector/defects/place.h"

#include <stdlib.h>

/* Two nets, the lower first; or one net or one device, twice. A pair in two cells also stands for
 * its image in the bench's mirror, which is the same nets with their cells exchanged. */
typedef struct {
    size_t one, other;
} Member;

typedef struct {
    Member *items;
    size_t count;
} Members;

/* They generate all that the list relies on. */
typedef struct {
    size_t *net_images[SPOT_MAX_PORTS];
    size_t count;
} Symmetries;

static bool has_role(const SpotNet *net, SpotNetRole role) {
    return (net->role == SPOT_NET_FALSE ? SPOT_NET_TRUE : net->role) == role;
}

static bool holds(SpotRelation relation, bool same) {
    return relation == SPOT_EITHER || (relation == SPOT_SAME) == same;
}

static bool is_pair(const SpotGroup *group, const SpotNet *one, const SpotNet *other) {
    /* The two halves of a differential read buffer lie at opposite edges of the cell. */
    bool across = one->role == SPOT_NET_INNER && other->role == SPOT_NET_BIT_LINE &&
                  one->sides == (other->inverted ? SPOT_SIDE_TRUE : SPOT_SIDE_FALSE);
    return has_role(other, group->roles[1]) && (one != other || group->neighbour) &&
           holds(group->side, one->inverted == other->inverted) &&
           holds(group->port, one->ports & other->ports) && !across;
}

/* Whether the device's drain meets just one other channel, whose source is then the same place.
 * A pull-up or pull-down behind a switch keeps its drain, which the paper names. */
static bool is_stacked(const SpotCell *cell, const SpotDevice *device) {
    size_t net = device->ends[0];
    size_t drains = 0;
    size_t sources = 0;
    size_t gates = 0;
    for (size_t i = 0; i < cell->device_count; i++) {
        drains += cell->devices[i].ends[0] == net;
        sources += cell->devices[i].ends[1] == net &&
                   spot_device_is_puller(&cell->devices[i]) >= spot_device_is_puller(device);
        gates += cell->devices[i].gate == net;
    }
    return cell->nets[net].role == SPOT_NET_INNER && drains == 1 && sources == 1 && gates == 0;
}

static bool has_place(const SpotCell *cell, const SpotGroup *group, size_t net) {
    if (group->form == SPOT_AT_PASSES) {
        bool found = false;
        for (size_t i = 0; i < cell->device_count; i++) {
            found |= cell->devices[i].role == SPOT_DEVICE_PASS && cell->devices[i].ends[0] == net;
        }
        return found;
    }
    if (group->place == SPOT_PLACE_WRITE_SIDE || group->place == SPOT_PLACE_READ_SIDE) {
        bool found = false;
        for (size_t k = 0; k < cell->port_count; k++) {
            const SpotPort *port = &cell->ports[k];
            found |= spot_bit(cell->nets[net].ports, k) &&
                     (group->place == SPOT_PLACE_WRITE_SIDE ? port->can_write : port->can_read);
        }
        return found;
    }
    return true;
}

static Members list_members(const SpotCell *cell, const SpotGroup *group) {
    Members members = {0};
    for (size_t i = 0; i < cell->device_count && group->form == SPOT_AT_TERMINAL; i++) {
        const SpotDevice *device = &cell->devices[i];
        if (device->role == group->device &&
            !(group->terminal == SPOT_DRAIN && is_stacked(cell, device))) {
            SPOT_PUSH(members.items, members.count, (Member){i, i});
        }
    }
    for (size_t net = 0; net < cell->net_count && group->form != SPOT_AT_TERMINAL; net++) {
        if (!has_role(&cell->nets[net], group->roles[0])) {
            continue;
        }
        for (size_t other = net; other < cell->net_count; other++) {
            if (group->form == SPOT_AT_PAIR ? is_pair(group, &cell->nets[net], &cell->nets[other])
                                            : other == net && has_place(cell, group, net)) {
                SPOT_PUSH(members.items, members.count, (Member){net, other});
            }
        }
    }
    return members;
}

static bool maps_to(const SpotCell *cell, const SpotGroup *group, const size_t *image, Member from,
                    Member to) {
    if (group->form == SPOT_AT_TERMINAL) {
        const SpotDevice *a = &cell->devices[from.one];
        const SpotDevice *b = &cell->devices[to.one];
        return a->is_pmos == b->is_pmos && image[a->gate] == b->gate &&
               image[a->ends[0]] == b->ends[0] && image[a->ends[1]] == b->ends[1];
    }
    return (image[from.one] == to.one && image[from.other] == to.other) ||
           (image[from.one] == to.other && image[from.other] == to.one);
}

static size_t *find_orbits(const SpotCell *cell, const SpotGroup *group, const Members *members,
                           const Symmetries *symmetries) {
    size_t *orbits = spot_sets_new(members->count);
    for (size_t s = 0; s < symmetries->count; s++) {
        for (size_t i = 0; i < members->count; i++) {
            for (size_t k = 0; k < members->count; k++) {
                if (maps_to(cell, group, symmetries->net_images[s], members->items[i],
                            members->items[k])) {
                    spot_sets_join(orbits, i, k);
                }
            }
        }
    }
    return orbits;
}

static SpotDefect place(const SpotCell *cell, const SpotGroup *group, Member member) {
    switch (group->form) {
    case SPOT_AT_PAIR:
        return spot_defect_between(cell, member.one, member.other, group->neighbour);
    case SPOT_AT_TERMINAL:
        return spot_defect_at_terminal(cell, member.one, group->terminal);
    case SPOT_AT_COUPLING:
        return spot_defect_at_coupling(cell, member.one);
    case SPOT_AT_PASSES:
        return spot_defect_at_passes(cell, member.one);
    case SPOT_AT_SUPPLY:
        return spot_defect_at_supply(cell, member.one, group->place);
    default:
        return spot_defect_at_line(cell, member.one, group->place);
    }
}

/* Nets and devices stand true side and lowest port first, so an orbit's first member stands for
 * it. */
static void add_group(SpotDefects *defects, const SpotCell *cell, const SpotGroup *group,
                      const Symmetries *symmetries) {
    Members members = list_members(cell, group);
    SPOT_AUTO_FREE size_t *orbits = find_orbits(cell, group, &members, symmetries);
    size_t first = defects->count;
    for (size_t i = 0; i < members.count; i++) {
        size_t size = 0;
        for (size_t k = i; k < members.count; k++) {
            bool has_image = group->neighbour && members.items[k].one != members.items[k].other;
            size += spot_sets_find(orbits, k) == i ? 1U + has_image : 0;
        }
        if (size) {
            SPOT_PUSH(defects->items, defects->count, place(cell, group, members.items[i]));
            defects->items[defects->count - 1].members = size;
        }
    }
    for (size_t i = first; i < defects->count; i++) {
        defects->items[i].name = defects->count - first == 1
                                     ? spot_strdup(group->name)
                                     : spot_format("%s.%zu", group->name, i - first + 1);
    }
    free(members.items);
}

static Symmetries find_symmetries(const SpotCell *cell) {
    Symmetries symmetries = {0};
    /* Port 0 has no earlier twin, so its turn is the mirror's. */
    for (size_t port = 0; port < cell->port_count; port++) {
        size_t twin = cell->ports[port].twin;
        size_t *image = twin != port              ? spot_cell_exchange(cell, twin, port)
                        : !port && cell->mirrored ? spot_cell_mirror(cell)
                                                  : NULL;
        if (image) {
            symmetries.net_images[symmetries.count++] = image;
        }
    }
    return symmetries;
}

static void free_symmetries(const Symmetries *symmetries) {
    for (size_t i = 0; i < symmetries->count; i++) {
        free(symmetries->net_images[i]);
    }
}

SpotDefects spot_defects_list(const SpotCell *cell) {
    SPOT_AUTO(free_symmetries) Symmetries symmetries = find_symmetries(cell);
    SpotDefects defects = {0};
    for (size_t i = 0; i < spot_group_count; i++) {
        add_group(&defects, cell, &spot_groups[i], &symmetries);
    }
    return defects;
}

/* A text that is equal for equal defects, when each net is replaced by its image. A contact is
 * known by its net and by its transistor's type, gate and channel. */
static char *image_key(const SpotCell *cell, const SpotDefect *defect, const size_t *image) {
    SPOT_AUTO(spot_names_free) SpotNames parts = {0};
    for (size_t i = 0; i < SPOT_COUNT(defect->ends) + defect->contact_count; i++) {
        SPOT_AUTO(spot_text_free) SpotText part = {0};
        if (i < defect->contact_count) {
            SpotContact at = defect->contacts[i];
            size_t drain = image[spot_cell_terminal_net(cell, at.element, SPOT_DRAIN)];
            size_t source = image[spot_cell_terminal_net(cell, at.element, SPOT_SOURCE)];
            spot_text_printf(&part, "%d %zu %zu %zu %zu", cell->circuit->elements[at.element].kind,
                             at.slot == SPOT_SOURCE ? SPOT_DRAIN : at.slot,
                             image[spot_cell_terminal_net(cell, at.element, SPOT_GATE)],
                             drain < source ? drain : source, drain + source);
        } else {
            spot_text_printf(&part, "%zu", image[defect->ends[i - defect->contact_count].net]);
        }
        spot_names_add(&parts, part.data);
    }
    SPOT_AUTO(spot_names_free) SpotNames sorted = spot_names_sorted(&parts);
    return spot_names_join(&sorted, ",");
}

/* Adds the defect's image under this renaming of nets and, if that is new, all of its images. */
static void add_images(const SpotCell *cell, const SpotDefect *defect, const Symmetries *symmetries,
                       const size_t *image, SpotNames *seen) {
    SPOT_AUTO_FREE char *key = image_key(cell, defect, image);
    size_t known = seen->count;
    bool is_new = spot_names_add(seen, key) == known;
    SPOT_AUTO_FREE size_t *next = spot_alloc(cell->net_count, sizeof *next);
    for (size_t i = 0; is_new && i < symmetries->count; i++) {
        for (size_t net = 0; net < cell->net_count; net++) {
            next[net] = symmetries->net_images[i][image[net]];
        }
        add_images(cell, defect, symmetries, next, seen);
    }
}

size_t spot_defect_count_images(const SpotCell *cell, const SpotDefect *defect) {
    SPOT_AUTO(free_symmetries) Symmetries symmetries = find_symmetries(cell);
    SPOT_AUTO_FREE size_t *unchanged = spot_sets_new(cell->net_count);
    SPOT_AUTO(spot_names_free) SpotNames seen = {0};
    add_images(cell, defect, &symmetries, unchanged, &seen);
    bool has_bench_image = defect->ends[1].cell && defect->ends[0].net != defect->ends[1].net;
    return seen.count * (1U + has_bench_image);
}

void spot_defect_free(SpotDefect *defect) {
    free(defect->name);
    free(defect->location);
    free(defect->contacts);
    *defect = (SpotDefect){0};
}

void spot_defects_free(SpotDefects *defects) {
    for (size_t i = 0; i < defects->count; i++) {
        spot_defect_free(&defects->items[i]);
    }
    free(defects->items);
    spot_names_free(&defects->notes);
    *defects = (SpotDefects){0};
}
