#include "march/export/tester.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const SpotInterface *interface;
    SpotSignals signals;
    SpotAccess before[SPOT_MARCH_PORTS]; /* the last vector's, whose reads the next one compares */
    SpotText line;
    FILE *out;
} StilWriter;

static void put_wire(const SpotSignal *signal, uint32_t bit, FILE *out) {
    if (signal->is_bus) {
        fprintf(out, "\"%s[%" PRIu32 "]\"", signal->name, bit);
    } else {
        fprintf(out, "\"%s\"", signal->name);
    }
}

static void put_signals(const SpotSignals *signals, FILE *out) {
    fputs("Signals {\n", out);
    for (const SpotSignal *it = signals->items; it < signals->items + signals->count; it++) {
        for (uint32_t bit = it->bits; bit-- > 0;) {
            fputs("    ", out);
            put_wire(it, bit, out);
            fputs(it->kind == SPOT_DOUT ? " Out;\n" : " In;\n", out);
        }
    }
    fputs("}\n\n", out);
}

/* The wires of those of `count` signals whose kinds are from `first` to `last`. */
static void put_group(const char *name, const SpotSignal *signals, size_t count,
                      SpotSignalKind first, SpotSignalKind last, FILE *out) {
    size_t wires = 0;
    fprintf(out, "    \"%s\" = '", name);
    for (const SpotSignal *it = signals; it < signals + count; it++) {
        for (uint32_t bit = it->bits; it->kind >= first && it->kind <= last && bit-- > 0; wires++) {
            fputs(wires == 0 ? "" : wires % 6 ? " + " : " +\n        ", out);
            put_wire(it, bit, out);
        }
    }
    fputs("';\n", out);
}

static void put_groups(const SpotSignals *signals, FILE *out) {
    fputs("SignalGroups {\n", out);
    put_group("clocks", signals->items, signals->count, SPOT_CLK, SPOT_CLK, out);
    put_group("inputs", signals->items, signals->count, SPOT_CSB, SPOT_DIN, out);
    put_group("outputs", signals->items, signals->count, SPOT_DOUT, SPOT_DOUT, out);
    for (const SpotSignal *it = signals->items; it < signals->items + signals->count; it++) {
        if (it->is_bus) {
            put_group(it->name, it, 1, it->kind, it->kind, out);
        }
    }
    fputs("}\n\n", out);
}

static void put_timing(uint64_t period_ps, FILE *out) {
    fprintf(out,
            "Timing {\n"
            "    WaveformTable \"at_speed\" {\n"
            "        Period '%" PRIu64 "ps';\n"
            "        Waveforms {\n"
            "            \"clocks\" { P { '0ps' D; '%" PRIu64 "ps' U; '%" PRIu64 "ps' D; } }\n"
            "            \"inputs\" { 01 { '0ps' D/U; } }\n"
            "            \"outputs\" { LHX { '0ps' X; '%" PRIu64 "ps' L/H/X; } }\n"
            "        }\n"
            "    }\n"
            "}\n\n",
            period_ps, period_ps / 4, 3 * period_ps / 4, period_ps / 4 - period_ps / 100);
}

static void put_vector(StilWriter *writer, const SpotAccess *accesses) {
    static const char compares[] = {['0'] = 'L', ['1'] = 'H', ['x'] = 'X'};
    SpotText *line = &writer->line;
    spot_text_reset(line);
    for (size_t i = 0; i < writer->signals.count; i++) {
        const SpotSignal *signal = &writer->signals.items[i];
        const SpotAccess *source = signal->kind == SPOT_DOUT ? writer->before : accesses;
        spot_text_printf(line, " \"%s\"=%s", signal->name, signal->kind == SPOT_CLK ? "P" : "");
        size_t first = line->length;
        if (signal->kind != SPOT_CLK) {
            spot_signal_spell(writer->interface, signal, &source[signal->port], line);
        }
        for (size_t k = first; signal->kind == SPOT_DOUT && k < line->length; k++) {
            line->data[k] = compares[(unsigned char)line->data[k]];
        }
        spot_text_add(line, ";");
    }
    fprintf(writer->out, "    V {%s }\n", line->data);
    memcpy(writer->before, accesses, sizeof writer->before);
}

static void put_pattern(StilWriter *writer, const SpotMarch *test) {
    static const SpotAccess idle[SPOT_MARCH_PORTS];
    FILE *out = writer->out;
    fputs("Pattern \"march\" {\n    W \"at_speed\";\n", out);
    SpotWalk walk = spot_walk_test(&writer->interface->memory, test);
    for (bool begins = true; !ferror(out) && spot_walk_next(&walk); begins = walk.ends_element) {
        if (begins) {
            fprintf(out, "    \"element_%zu\":\n", walk.element_index + 1);
        }
        put_vector(writer, walk.accesses);
        uint64_t clocks =
            spot_walk_is_delay(&walk) ? spot_delay_clocks(writer->interface, walk.element) : 1;
        if (clocks > 1) {
            fprintf(out, "    Loop %" PRIu64 " {\n    ", clocks - 1);
            put_vector(writer, idle);
            fputs("    }\n", out);
        }
    }
    put_vector(writer, idle);
    fputs("}\n", out);
}

void spot_march_write_stil(const SpotMarch *test, const SpotInterface *interface, FILE *out) {
    StilWriter writer = {
        .interface = interface, .signals = spot_interface_signals(interface), .out = out};
    spot_interface_describe(interface, test, "// ", &writer.line);
    fprintf(out,
            "STIL 1.0;\n\n%s\nHeader {\n    Title \"March test\";\n    Source \"spotfp\";\n}\n\n",
            writer.line.data);
    put_signals(&writer.signals, out);
    put_groups(&writer.signals, out);
    put_timing(interface->period_ps, out);
    fputs("PatternBurst \"burst\" {\n    PatList { \"march\"; }\n}\n\n"
          "PatternExec {\n    PatternBurst \"burst\";\n}\n\n",
          out);
    put_pattern(&writer, test);
    spot_text_free(&writer.line);
}
