#include "march/faults/sets.h"

#include "base/file.h"
#include "march/faults/placement.h"

#include <assert.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { MAX_FILE_BYTES = 16 << 20 };

/* `model` is NULL for the primitives' own. */
static void add_text(SpotFaultSet *set, const char *model, const char *text,
                     const SpotMemory *memory) {
    SPOT_AUTO(spot_primitive_list_free) SpotPrimitiveList list = {0};
    SpotError error = {0};
    SpotStatus status = spot_primitive_list_parse(NULL, text, &list, &error);
    assert(status == SPOT_OK);
    for (size_t i = 0; i < list.count; i++) {
        if (spot_linked_fits(&list.items[i], memory)) {
            spot_fault_set_add_linked(set, &list.items[i], model);
        }
    }
}

static void add_static48(SpotFaultSet *set, const SpotMemory *memory) {
    add_text(set, NULL,
             "<x/~x/-> <xw~x/x/-> <xwx/~x/-> <xrx/~x/~x> <xrx/~x/x> <xrx/x/~x>"
             "<x;y/~y/-> <xrx;y/~y/-> <xw~x;y/~y/-> <xwx;y/~y/->"
             "<x;yw~y/y/-> <x;ywy/~y/-> <x;yry/~y/~y> <x;yry/~y/y> <x;yry/y/~y>",
             memory);
}

/* A state and one operation, with the state that they leave. */
static const struct {
    const char *text;
    int state;
} openings[] = {{"0w0", 0}, {"0w1", 1}, {"0r0", 0}, {"1w0", 0}, {"1w1", 1}, {"1r1", 1}};

/* The victim's second operation and its effect, relative to the state between the two. */
typedef struct {
    char operation;
    int data, final, read; /* 0 for that state and 1 for its complement; -1 for no read */
} Ending;

static const Ending deceptive = {'r', 0, 1, 0}, incorrect = {'r', 0, 0, 1},
                    destructive = {'r', 0, 1, 1}, transition = {'w', 1, 0, -1},
                    write_destructive = {'w', 0, 1, -1};

static void add_dynamic_victims(SpotText *text, const char *aggressor, Ending ending) {
    for (size_t i = 0; i < SPOT_COUNT(openings); i++) {
        int state = openings[i].state;
        spot_text_printf(text, "<%s%s%c%d/%d/%c>", aggressor, openings[i].text, ending.operation,
                         state ^ ending.data, state ^ ending.final,
                         ending.read < 0 ? '-' : '0' + (state ^ ending.read));
    }
}

static void add_dynamic126(SpotFaultSet *set, const SpotMemory *memory) {
    const Ending endings[] = {deceptive, incorrect, destructive, transition, write_destructive};
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    for (size_t i = 0; i < SPOT_COUNT(endings); i++) {
        add_dynamic_victims(&text, "", endings[i]);
    }
    add_dynamic_victims(&text, "x;", endings[0]);
    for (size_t i = 0; i < SPOT_COUNT(openings); i++) {
        spot_text_printf(&text, "<%swx;y/~y/-> <%sr%d;y/~y/->", openings[i].text, openings[i].text,
                         openings[i].state);
    }
    for (size_t i = 1; i < SPOT_COUNT(endings); i++) {
        add_dynamic_victims(&text, "x;", endings[i]);
    }
    add_text(set, NULL, text.data, memory);
}

static bool shows_at_once(const SpotPrimitive *primitive) {
    return primitive->read != SPOT_NONE && primitive->read != primitive->parts[0].initial;
}

/* Whether one can undo the other before it is seen, and the two never contradict each other. */
static bool can_mask(const SpotPrimitive *a, const SpotPrimitive *b) {
    const SpotPart *first = &a->parts[0];
    const SpotPart *second = &b->parts[0];
    bool same_operation = first->step_count > 0 && second->step_count > 0 &&
                          first->initial == second->initial &&
                          first->steps[0].write == second->steps[0].write;
    bool both_states = spot_primitive_cycles(a) + spot_primitive_cycles(b) == 0;
    return a->final != b->final && !(shows_at_once(a) && shows_at_once(b)) && !same_operation &&
           !both_states;
}

static void add_linked(SpotFaultSet *set, const SpotMemory *memory) {
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet simple = {0};
    add_static48(&simple, memory);
    for (size_t i = 0; i < simple.count; i++) {
        for (size_t j = i + 1; j < simple.count; j++) {
            SpotLinked pair = {.count = 2,
                               .primitives = {simple.items[i].linked.primitives[0],
                                              simple.items[j].linked.primitives[0]}};
            if (!can_mask(&pair.primitives[0], &pair.primitives[1])) {
                continue;
            }
            spot_fault_set_add_linked(set, &pair, NULL);
            if (spot_linked_shares_aggressor(&pair) && spot_linked_separate(&pair)) {
                spot_fault_set_add_linked(set, &pair, NULL);
            }
        }
    }
}

/* The k-port faults of Tables 5 and 6. '+' stands for k - 1 more of the read that follows it. */
static void add_parallel(SpotFaultSet *set, size_t k, const SpotMemory *memory) {
    static const char pattern[] = "<rx+rx/~x/x> <rx+rx/~x/~x> <wx+rd;y/~y/-> <rx+rx;y/~y/->"
                                  "<x;ry+ry/~y/y> <x;ry+ry/~y/~y>";
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    for (const char *at = pattern; *at; at++) {
        if (*at != '+') {
            spot_text_add_bytes(&text, at, 1);
            continue;
        }
        for (size_t i = 1; i < k; i++) {
            spot_text_printf(&text, ":%.2s", at + 1);
        }
        at += 2;
    }
    add_text(set, NULL, text.data, memory);
}

static void add_hamdioui(SpotFaultSet *set, const SpotMemory *memory) {
    add_text(set, NULL,
             "<∀/x/-> <xw~x/x/-> <rx/~x/~x> <rx/~x/x> <rx/x/~x> <rx/x/?> <x_T/~x/-> <x_T/?/->",
             memory);
    add_text(set, "NAF", "<xw~x/x/-> <rx/x/?>", memory);
    add_text(set, "USF", "<wx/?/-> <rx/?/?>", memory);
    add_text(set, NULL,
             "<wx;y/~y/-> <rx;y/~y/-> <x;y/~y/-> <x;ry/y/~y> <x;ry/y/?> <x;ry/~y/y>"
             "<x;ry/~y/~y> <x;yw~y/y/->",
             memory);
    for (size_t k = 2; k <= memory->ports && k <= SPOT_MAX_PORTS; k++) {
        add_parallel(set, k, memory);
        if (k == 2) {
            add_text(set, NULL, "<rx:w~x/x/-> <wx:ry/~y/~y>av <wx:ry/y/~y>av <wx:ry/y/?>av",
                     memory);
        }
    }
}

/* Takes over `name`. */
static void add_structural(SpotFaultSet *set, SpotMarchFault fault, const char *model, char *name) {
    fault.name = name;
    fault.model = spot_strdup(model);
    SPOT_PUSH(set->items, set->count, fault);
}

typedef struct {
    const char *name;
    SpotFaultKind kind;
    SpotValue dominant, floating;
    uint8_t spared;
} PortRow;

static const PortRow decoder_rows[] = {
    {"A(0)", SPOT_FAULT_NO_CELL, SPOT_ZERO, SPOT_ZERO, 0},
    {"A(1)", SPOT_FAULT_NO_CELL, SPOT_ZERO, SPOT_ONE, 0},
    {"B(0/and)", SPOT_FAULT_MOVED_CELL, SPOT_ZERO, SPOT_ZERO, 0},
    {"B(1/and)", SPOT_FAULT_MOVED_CELL, SPOT_ZERO, SPOT_ONE, 0},
    {"B(0/or)", SPOT_FAULT_MOVED_CELL, SPOT_ONE, SPOT_ZERO, 0},
    {"B(1/or)", SPOT_FAULT_MOVED_CELL, SPOT_ONE, SPOT_ONE, 0},
    {"C", SPOT_FAULT_WRONG_CELL, SPOT_ZERO, SPOT_ZERO, 0},
    {"D(and)", SPOT_FAULT_EXTRA_CELL, SPOT_ZERO, SPOT_ZERO, 0},
    {"D(or)", SPOT_FAULT_EXTRA_CELL, SPOT_ONE, SPOT_ZERO, 0},
    {"A(write)", SPOT_FAULT_NO_CELL, SPOT_ZERO, SPOT_ZERO, SPOT_READS},
    {"B(write)", SPOT_FAULT_MOVED_CELL, SPOT_ZERO, SPOT_ZERO, SPOT_READS},
    {"C(write)", SPOT_FAULT_WRONG_CELL, SPOT_ZERO, SPOT_ZERO, SPOT_READS},
    {"D(write)", SPOT_FAULT_EXTRA_CELL, SPOT_ZERO, SPOT_ZERO, SPOT_READS},
    {0},
};

static const PortRow circuit_rows[] = {
    {"write(0)", SPOT_FAULT_NO_CELL, SPOT_ZERO, SPOT_ZERO, SPOT_READS | SPOT_WRITES_OF_1},
    {"write(1)", SPOT_FAULT_NO_CELL, SPOT_ZERO, SPOT_ZERO, SPOT_READS | SPOT_WRITES_OF_0},
    {"read(0)", SPOT_FAULT_NO_CELL, SPOT_ZERO, SPOT_ONE, SPOT_WRITES},
    {"read(1)", SPOT_FAULT_NO_CELL, SPOT_ZERO, SPOT_ZERO, SPOT_WRITES},
    {0},
};

/* A row is left out for a port that can do only what the row spares. */
static void add_port_faults(SpotFaultSet *set, const char *model, const PortRow *rows,
                            const SpotMemory *memory) {
    for (size_t port = 0; port < memory->ports; port++) {
        unsigned able = ((memory->write_ports >> port) & 1U ? SPOT_WRITES : 0U) |
                        ((memory->read_ports >> port) & 1U ? SPOT_READS : 0U);
        for (const PortRow *row = rows; row->name; row++) {
            SpotMarchFault fault = {.kind = row->kind,
                                    .ports = {(uint8_t)port},
                                    .spared = row->spared,
                                    .dominant = row->dominant,
                                    .floating = row->floating};
            if (able & ~(unsigned)row->spared) {
                add_structural(set, fault, model,
                               spot_format("%s-%s@%zu", model, row->name, port + 1));
            }
        }
    }
}

static void add_shorts(SpotFaultSet *set, SpotFaultKind kind, const char *model, size_t ports) {
    static const char *const kinds[] = {"and", "or", "crossed/and", "crossed/or"};
    size_t kind_count = kind == SPOT_FAULT_BIT_LINES ? SPOT_COUNT(kinds) : 2;
    for (size_t a = 0; a < ports; a++) {
        for (size_t b = a + 1; b < ports; b++) {
            for (size_t i = 0; i < kind_count; i++) {
                SpotMarchFault fault = {.kind = kind,
                                        .ports = {(uint8_t)a, (uint8_t)b},
                                        .dominant = (SpotValue)(i % 2),
                                        .is_crossed = i >= 2};
                add_structural(set, fault, model,
                               spot_format("%s(%s)@%zu:%zu", model, kinds[i], a + 1, b + 1));
            }
        }
    }
}

static void add_ramses(SpotFaultSet *set, const SpotMemory *memory) {
    size_t first = set->count;
    add_text(set, NULL, "<∀/x/-> <xw~x/x/->", memory);
    add_port_faults(set, "AF", decoder_rows, memory);
    add_port_faults(set, "RW", circuit_rows, memory);
    add_structural(set, (SpotMarchFault){.kind = SPOT_FAULT_STUCK_OPEN}, "SOF", spot_strdup("SOF"));
    add_text(set, NULL, "<rx/~x/~x> <rx/~x/x> <x;y/~y/->", memory);
    add_text(set, "CFin", "<xw~x;0/1/->*<xw~x;1/0/->", memory);
    add_text(set, "CFid", "<xw~x;y/~y/->", memory);
    add_shorts(set, SPOT_FAULT_WORD_LINES, "WL-short", memory->ports);
    add_shorts(set, SPOT_FAULT_BIT_LINES, "BL-short", memory->ports);
    for (size_t i = first; i < set->count; i++) {
        set->items[i].trusts_sharing = true;
    }
}

const SpotNamedSet spot_named_sets[] = {
    {"static48", "the static primitives of one and two cells", add_static48},
    {"dynamic126", "the two-operation primitives of one and two cells", add_dynamic126},
    {"linked", "the pairs from static48 in which one can mask the other", add_linked},
    {"hamdioui", "Tables 3 to 6 of Hamdioui et al., for the memory's ports", add_hamdioui},
    {"ramses", "the cell, port and inter-port faults of Wu et al.", add_ramses},
    {0},
};

static SpotStatus add_list(const char *file, const char *text, SpotFaultSet *set,
                           SpotError *error) {
    SPOT_AUTO(spot_primitive_list_free) SpotPrimitiveList list = {0};
    SPOT_TRY(spot_primitive_list_parse(file, text, &list, error));
    for (size_t i = 0; i < list.count; i++) {
        SPOT_TRY(spot_fault_set_add_checked(set, &list.items[i], error));
    }
    return SPOT_OK;
}

static SpotStatus refuse_unknown(const char *argument, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText names = {0};
    for (const SpotNamedSet *named = spot_named_sets; named->name; named++) {
        spot_text_join(&names, ", ", named->name);
    }
    return SPOT_REFUSE(error,
                       "'%s' is not a fault set (%s), a file, or a primitive such as <0w1/0/->",
                       argument, spot_text_get(&names));
}

SpotStatus spot_fault_set_load(const char *argument, const SpotMemory *memory, SpotFaultSet *set,
                               SpotError *error) {
    for (const SpotNamedSet *named = spot_named_sets; named->name; named++) {
        if (strcasecmp(argument, named->name) == 0) {
            named->add(set, memory);
            return SPOT_OK;
        }
    }
    struct stat info;
    if (stat(argument, &info) != 0) {
        bool is_notation =
            strchr(argument, '<') || strstr(argument, "⟨") || strstr(argument, "\\langle");
        return is_notation ? add_list(NULL, argument, set, error) : refuse_unknown(argument, error);
    }
    SPOT_AUTO_FREE char *text = NULL;
    SPOT_TRY(spot_file_read(argument, MAX_FILE_BYTES, &text, error));
    return add_list(argument, text, set, error);
}
