#include "march/notation/march.h"

#include <assert.h>
#include <stdlib.h>

const char *const spot_background_names[SPOT_BACKGROUND_COUNT] = {
    "solid", "checkerboard", "row-stripes", "column-stripes", "word1", "word2", "word3",
    "word4", "word5",        "word6",       "word7",          "word8", "word9", "word10",
};

void spot_march_append(SpotMarch *test, const SpotMarchElement *element) {
    SpotMarchElement copy = *element;
    copy.cycles = spot_alloc(element->cycle_count, sizeof *copy.cycles);
    for (size_t i = 0; i < element->cycle_count; i++) {
        copy.cycles[i] = element->cycles[i];
    }
    SPOT_PUSH(test->elements, test->element_count, copy);
}

SpotMarch spot_march_copy(const SpotMarch *test) {
    SpotMarch copy = {0};
    for (size_t i = 0; i < test->element_count; i++) {
        spot_march_append(&copy, &test->elements[i]);
    }
    return copy;
}

void spot_march_free(SpotMarch *test) {
    for (size_t i = 0; i < test->element_count; i++) {
        free(test->elements[i].cycles);
    }
    free(test->elements);
    *test = (SpotMarch){0};
}

size_t spot_march_length(const SpotMarch *test) {
    size_t length = 0;
    for (size_t i = 0; i < test->element_count; i++) {
        length += test->elements[i].cycle_count;
    }
    return length;
}

size_t spot_march_delays(const SpotMarch *test) {
    size_t delays = 0;
    for (size_t i = 0; i < test->element_count; i++) {
        delays += test->elements[i].order == SPOT_ORDER_DELAY;
    }
    return delays;
}

char *spot_march_length_text(const SpotMarch *test) {
    size_t delays = spot_march_delays(test);
    return delays > 0 ? spot_format("%zuN+%zuDel", spot_march_length(test), delays)
                      : spot_format("%zuN", spot_march_length(test));
}

size_t spot_march_ports(const SpotMarch *test) {
    size_t ports = 1;
    for (size_t i = 0; i < test->element_count; i++) {
        for (size_t j = 0; j < test->elements[i].cycle_count; j++) {
            for (size_t port = ports; port < SPOT_MARCH_PORTS; port++) {
                if (test->elements[i].cycles[j].ports[port].kind != SPOT_OP_IDLE) {
                    ports = port + 1;
                }
            }
        }
    }
    return ports;
}

SpotTraits spot_march_traits(const SpotMarch *test) {
    SpotTraits traits = {0};
    for (size_t i = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        traits.backgrounds |= (1U << element->background) & ~(1U << SPOT_SOLID);
        for (size_t j = 0; j < element->cycle_count; j++) {
            for (size_t port = 0; port < SPOT_MARCH_PORTS; port++) {
                SpotOp op = element->cycles[j].ports[port];
                if (op.kind != SPOT_OP_IDLE && op.target != SPOT_AT_BASE) {
                    traits.guards |= 1U << op.target;
                }
            }
        }
    }
    return traits;
}

void spot_march_append_through(SpotMarch *result, const SpotMarch *test, size_t write_port,
                               size_t read_port) {
    assert(spot_march_ports(test) == 1);
    assert(write_port < SPOT_MARCH_PORTS && read_port < SPOT_MARCH_PORTS);
    for (size_t i = 0; i < test->element_count; i++) {
        spot_march_append(result, &test->elements[i]);
        SpotMarchElement *element = &result->elements[result->element_count - 1];
        for (size_t j = 0; j < element->cycle_count; j++) {
            SpotOp op = element->cycles[j].ports[0];
            element->cycles[j].ports[0] = (SpotOp){0};
            element->cycles[j].ports[op.kind == SPOT_OP_WRITE ? write_port : read_port] = op;
        }
    }
}

void spot_march_append_on(SpotMarch *result, const SpotMarch *test, SpotBackground background) {
    for (size_t i = 0; i < test->element_count; i++) {
        SpotMarchElement element = test->elements[i];
        element.background = background;
        spot_march_append(result, &element);
    }
}
