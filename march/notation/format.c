/* Printing march tests. */
#include "base/units.h"
#include "march/notation/text.h"

void spot_march_cycle_format(const SpotMarchCycle *cycle, size_t ports, SpotText *text) {
    static const char *const targets[SPOT_TARGET_COUNT] = {"", "N", "S", "W", "E"};
    static const char *const values[] = {"0", "1", "", ""};
    for (size_t port = 0; port < ports; port++) {
        SpotOp op = cycle->ports[port];
        spot_text_add(text, port > 0 ? ":" : "");
        if (op.kind == SPOT_OP_IDLE) {
            spot_text_add(text, "n");
        } else {
            spot_text_printf(text, "%c%s%s", op.kind == SPOT_OP_READ ? 'r' : 'w',
                             targets[op.target], values[op.value]);
        }
    }
}

void spot_element_format(const SpotMarchElement *element, size_t ports, SpotMarchStyle style,
                         SpotText *text) {
    static const char *const orders[][2] = {
        [SPOT_ORDER_UP] = {"⇑", "up"},
        [SPOT_ORDER_DOWN] = {"⇓", "down"},
        [SPOT_ORDER_ANY] = {"⇕", "any"},
        [SPOT_ORDER_DELAY] = {"Del", "Del"},
    };
    spot_text_add(text, orders[element->order][style]);
    if (element->delay_seconds > 0) {
        spot_text_printf(text, " %ss", spot_number_spice(element->delay_seconds).text);
    }
    for (size_t i = 0; i < element->cycle_count; i++) {
        spot_text_add(text, i > 0 ? "," : "(");
        spot_march_cycle_format(&element->cycles[i], ports, text);
    }
    spot_text_add(text, element->cycle_count > 0 ? ")" : "");
}

char *spot_march_text(const SpotMarch *test, SpotMarchStyle style) {
    size_t ports = spot_march_ports(test);
    SpotBackground background = SPOT_SOLID;
    SpotText text = {0};
    spot_text_add(&text, "{");
    for (size_t i = 0; i < test->element_count; i++) {
        spot_text_add(&text, i > 0 ? "; " : "");
        if (test->elements[i].background != background) {
            background = test->elements[i].background;
            spot_text_printf(&text, "[%s] ", spot_background_names[background]);
        }
        spot_element_format(&test->elements[i], ports, style, &text);
    }
    spot_text_add(&text, "}");
    return spot_text_take(&text);
}
