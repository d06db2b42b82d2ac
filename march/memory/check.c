/* Whether a good memory can run a test, and passes it. Each problem is a phrase about one port's
 * operation. */
#include "march/memory/walk.h"
#include "march/notation/text.h"

typedef struct {
    const char *problem; /* NULL if there is none */
    size_t cycle, port;
} Finding;

static const char *check_port(const SpotMarchCycle *cycle, size_t port, const SpotMemory *memory) {
    SpotOp op = cycle->ports[port];
    size_t writer = spot_march_cycle_writer(cycle);
    if (port >= memory->ports) {
        return "does not exist in this memory";
    }
    if (op.kind == SPOT_OP_WRITE) {
        if (!((memory->write_ports >> port) & 1U)) {
            return "cannot write";
        }
        if (op.target != SPOT_AT_BASE || op.value > SPOT_ONE) {
            return "must write 0 or 1 to the marching address";
        }
        return writer == port ? NULL : "writes a word that another port is writing";
    }
    if (!((memory->read_ports >> port) & 1U)) {
        return "cannot read";
    }
    if (op.target == SPOT_AT_BASE) {
        return memory->exclusive && writer < SPOT_MARCH_PORTS
                   ? "reads a word that is being written, which this memory forbids"
                   : NULL;
    }
    return spot_memory_is_scrambled(memory) && !memory->topological
               ? "is a march guard, which needs topological addressing in a scrambled memory"
               : NULL;
}

static const char *check_value(SpotOp op, SpotBackground background, SpotContents held) {
    if (op.value == SPOT_NONE) {
        return NULL;
    }
    if (held.value == SPOT_NONE) {
        return "reads a cell that has not been written; begin with an element such as ⇕(w0)";
    }
    if (held.background != background) {
        return "reads a cell that still holds the previous background";
    }
    if (held.value == op.value) {
        return NULL;
    }
    return op.value == SPOT_ONE ? "expects 1 where a good memory holds 0"
                                : "expects 0 where a good memory holds 1";
}

static const char *check_read(SpotOp op, const SpotMarchElement *element, SpotContents before,
                              SpotContents at_base) {
    if (op.target == SPOT_AT_BASE) {
        return check_value(op, element->background, at_base);
    }
    const char *ahead = check_value(op, element->background, before);
    const char *passed = check_value(op, element->background, spot_contents_after(before, element));
    if (element->order == SPOT_ORDER_ANY) {
        return !ahead != !passed ? "expects a value that depends on the direction; use ⇑ or ⇓"
                                 : ahead;
    }
    bool is_lower = op.target == SPOT_AT_NORTH || op.target == SPOT_AT_WEST;
    return is_lower == (element->order == SPOT_ORDER_UP) ? passed : ahead;
}

static Finding check_element(const SpotMarchElement *element, SpotContents before,
                             const SpotMemory *memory) {
    SpotContents at_base = before;
    for (size_t i = 0; i < element->cycle_count; i++) {
        const SpotMarchCycle *cycle = &element->cycles[i];
        SpotContents next = at_base;
        for (size_t port = 0; port < SPOT_MARCH_PORTS; port++) {
            SpotOp op = cycle->ports[port];
            const char *problem = op.kind == SPOT_OP_IDLE ? NULL : check_port(cycle, port, memory);
            if (!problem && op.kind == SPOT_OP_READ) {
                problem = check_read(op, element, before, at_base);
            }
            if (problem) {
                return (Finding){problem, i, port};
            }
            if (op.kind == SPOT_OP_WRITE) {
                next = (SpotContents){(SpotValue)op.value, element->background};
            }
        }
        at_base = next;
    }
    return (Finding){0};
}

bool spot_element_is_valid(const SpotMarchElement *element, SpotContents before,
                           const SpotMemory *memory) {
    return check_element(element, before, memory).problem == NULL;
}

/* In too narrow a word, a word background is the solid one under another name. */
static SpotStatus check_background(SpotBackground background, const SpotMemory *memory,
                                   SpotError *error) {
    if (background < SPOT_WORD_1 || ((spot_standard_backgrounds(memory) >> background) & 1U)) {
        return SPOT_OK;
    }
    return SPOT_REFUSE(error,
                       "the background %s needs words of at least %u bits, not %u; raise "
                       "--word-bits, or use --background standard",
                       spot_background_names[background], (1U << (background - SPOT_WORD_1)) + 1,
                       memory->word_bits);
}

SpotStatus spot_march_check(const SpotMarch *test, const SpotMemory *memory, SpotError *error) {
    SpotContents contents = SPOT_POWER_UP;
    for (size_t i = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        SPOT_TRY(check_background(element->background, memory, error));
        Finding finding = check_element(element, contents, memory);
        if (finding.problem) {
            size_t ports = spot_march_ports(test);
            SPOT_AUTO(spot_text_free) SpotText place = {0};
            spot_text_printf(&place, "element %zu, ", i + 1);
            spot_element_format(element, ports, SPOT_STYLE_UNICODE, &place);
            spot_text_printf(&place, ", operation %zu (", finding.cycle + 1);
            spot_march_cycle_format(&element->cycles[finding.cycle], ports, &place);
            return SPOT_REFUSE(error, "%s): port %zu %s", place.data, finding.port + 1,
                               finding.problem);
        }
        contents = spot_contents_after(contents, element);
    }
    return SPOT_OK;
}
