#include "march/export/tester.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const SpotInterface *interface;
    SpotSignals signals;
    SpotText shown[SPOT_MARCH_PORTS * SPOT_SIGNAL_KINDS]; /* each signal's present value */
    SpotText value;
    uint64_t now_ps; /* at the start of the period */
    FILE *out;
} VcdWriter;

typedef struct {
    char text[3];
} VcdCode;

static VcdCode code_of(const SpotSignal *signal) {
    return (VcdCode){{(char)('A' + signal->kind), (char)('a' + signal->port)}};
}

/* Gives the signals of the kinds from `first` to `last` the values of these accesses, and the
 * clocks among them this level. */
static void put_changes(VcdWriter *writer, SpotSignalKind first, SpotSignalKind last,
                        const SpotAccess *accesses, const char *level) {
    for (size_t i = 0; i < writer->signals.count; i++) {
        const SpotSignal *signal = &writer->signals.items[i];
        if (signal->kind < first || signal->kind > last) {
            continue;
        }
        spot_text_reset(&writer->value);
        if (signal->kind == SPOT_CLK) {
            spot_text_add(&writer->value, level);
        } else {
            spot_signal_spell(writer->interface, signal, &accesses[signal->port], &writer->value);
        }
        if (strcmp(writer->value.data, spot_text_get(&writer->shown[i])) != 0) {
            fprintf(writer->out, signal->is_bus ? "b%s %s\n" : "%s%s\n", writer->value.data,
                    code_of(signal).text);
            spot_text_reset(&writer->shown[i]);
            spot_text_add(&writer->shown[i], writer->value.data);
        }
    }
}

static void put_cycle(VcdWriter *writer, const SpotAccess *accesses, uint64_t periods) {
    static const SpotAccess idle[SPOT_MARCH_PORTS];
    uint64_t period_ps = writer->interface->period_ps;
    bool is_first = writer->now_ps == 0;
    fprintf(writer->out, "#%" PRIu64 "\n%s", writer->now_ps, is_first ? "$dumpvars\n" : "");
    put_changes(writer, SPOT_CLK, SPOT_DIN, accesses, "0");
    if (is_first) {
        put_changes(writer, SPOT_DOUT, SPOT_DOUT, idle, "");
        fputs("$end\n", writer->out);
    }
    fprintf(writer->out, "#%" PRIu64 "\n", writer->now_ps + period_ps / 4);
    put_changes(writer, SPOT_CLK, SPOT_CLK, accesses, "1");
    fprintf(writer->out, "#%" PRIu64 "\n", writer->now_ps + 3 * period_ps / 4);
    put_changes(writer, SPOT_CLK, SPOT_DOUT, accesses, "0");
    writer->now_ps += periods * period_ps;
}

static void put_declarations(VcdWriter *writer, const SpotMarch *test) {
    spot_interface_describe(writer->interface, test, "    ", &writer->value);
    fprintf(writer->out,
            "$version spotfp $end\n$comment\n%s$end\n$timescale 1ps $end\n"
            "$scope module memory $end\n",
            writer->value.data);
    for (size_t i = 0; i < writer->signals.count; i++) {
        const SpotSignal *it = &writer->signals.items[i];
        fprintf(writer->out, "$var wire %" PRIu32 " %s %s", it->bits, code_of(it).text, it->name);
        if (it->is_bus) {
            fprintf(writer->out, " [%" PRIu32 ":0]", it->bits - 1);
        }
        fputs(" $end\n", writer->out);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", writer->out);
}

void spot_march_write_vcd(const SpotMarch *test, const SpotInterface *interface, FILE *out) {
    static const SpotAccess idle[SPOT_MARCH_PORTS];
    VcdWriter writer = {
        .interface = interface, .signals = spot_interface_signals(interface), .out = out};
    put_declarations(&writer, test);
    for (SpotWalk walk = spot_walk_test(&interface->memory, test);
         !ferror(out) && spot_walk_next(&walk);) {
        put_cycle(&writer, walk.accesses,
                  spot_walk_is_delay(&walk) ? spot_delay_clocks(interface, walk.element) : 1);
    }
    put_cycle(&writer, idle, 1);
    fprintf(out, "#%" PRIu64 "\n", writer.now_ps);
    for (size_t i = 0; i < writer.signals.count; i++) {
        spot_text_free(&writer.shown[i]);
    }
    spot_text_free(&writer.value);
}
