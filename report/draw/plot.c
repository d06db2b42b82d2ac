#include "report/draw/plot.h"

#include "report/draw/nets.h"
#include "report/draw/xml.h"
#include "report/html/assets.h"

#include <math.h>

enum {
    LEGEND = 190, /* the width left of the plots */
    WIDTH = 400,  /* of a plot */
    GAP = 24,
    HEIGHT = 60, /* of a strip's plot */
    HEAD = 42,
    FINE = 2, /* a trace's coordinates are in these fractions of a pixel */
    STRIP_COUNT = 8,
    HOLD_DECADES = 7,
};

static const char *const strip_titles[STRIP_COUNT] = {
    "Word lines", "Column of C1", "Column of C3", "Cell C1",
    "Cell C2",    "Cell C3",      "Cell C4",      "Behind the open",
};

/* The volts at a strip's lower and upper edge. */
typedef struct {
    double low;
    double high;
} Scale;

static size_t strip_of(SpotNodeRole node) {
    switch (node.kind) {
    case SPOT_NODE_WORD_LINE:
    case SPOT_NODE_COLUMN_LINE:
        return 0;
    case SPOT_NODE_BIT_LINE:
    case SPOT_NODE_READ:
        return 1U + node.place;
    default:
        return spot_node_is_in_cell(node) ? 3U + node.place : STRIP_COUNT - 1;
    }
}

/* A colour for each port. Its second line is dashed, so colour is never the only difference. */
static void add_style(SpotNodeRole node, SpotText *svg) {
    bool is_line = spot_node_is_line(node);
    bool is_column = node.kind == SPOT_NODE_COLUMN_LINE;
    bool second = node.line || ((is_column || node.kind == SPOT_NODE_WORD_LINE) && node.place);
    spot_xml(svg, " class='trace p%c%s'",
             is_line && !is_column ? spot_port_letter(node.port % 4) : 's',
             second ? " second" : "");
}

/* A catalog stores single precision, and a plot is the same before and after that. */
static double sample(const double *samples, size_t point) {
    return (float)samples[point];
}

/* Bit lines that stay near the supply are magnified. */
static Scale scale_of(const SpotPlot *plot, size_t strip) {
    double least = plot->vdd_volts;
    for (size_t side = 0; side < 2; side++) {
        const SpotWaves *waves = plot->waves[side];
        for (size_t s = 0; s < waves->signal_count; s++) {
            bool is_here = strip_of(waves->roles[s]) == strip;
            for (size_t i = 0; is_here && i < waves->point_count; i++) {
                least = fmin(least, sample(waves->volts + s * waves->point_count, i));
            }
        }
    }
    double quarters = strip == 1 || strip == 2 ? floor(4 * least / plot->vdd_volts) : 0;
    return (Scale){plot->vdd_volts * (quarters < 2 ? 0 : fmin(quarters, 3)) / 4, plot->vdd_volts};
}

static double span_of(const SpotWaves *waves) {
    return waves->seconds[waves->point_count - 1];
}

/* A retention hold gets a logarithmic time axis, since a cell may flip at any time scale. */
static bool is_hold(const SpotWaves *waves) {
    return waves->sense_seconds == 0 && span_of(waves) >= 1e-6;
}

static int x_of(const SpotWaves *waves, double seconds) {
    double fraction = seconds / span_of(waves);
    fraction = is_hold(waves) ? 1 + log10(fraction) / HOLD_DECADES : fraction;
    return (int)lround(fmin(1, fmax(0, fraction)) * WIDTH * FINE);
}

static int y_of(Scale scale, double volts) {
    double fraction = (scale.high - volts) / (scale.high - scale.low);
    return (int)lround(fmin(1.2, fmax(-0.2, fraction)) * HEIGHT * FINE);
}

/* One signal, with positions for its times. Straight lines bend on a logarithmic axis, so a hold
 * is sampled afresh. */
static SpotWaves project(const SpotWaves *waves, size_t signal) {
    SpotWaves one = spot_waves_new(1, waves->point_count);
    for (size_t i = 0; i < waves->point_count; i++) {
        one.seconds[i] = is_hold(waves) ? waves->seconds[i] : x_of(waves, waves->seconds[i]);
        one.volts[i] = sample(waves->volts + signal * waves->point_count, i);
    }
    if (!is_hold(waves)) {
        return one;
    }
    SpotWaves even = spot_waves_new(1, WIDTH + 1);
    for (int x = 0; x <= WIDTH; x++) {
        double seconds = span_of(waves) * pow(10, HOLD_DECADES * (x - WIDTH) / (double)WIDTH);
        even.seconds[x] = x * FINE;
        even.volts[x] = spot_waves_at(&one, one.volts, seconds);
    }
    spot_waves_free(&one);
    return even;
}

static void add_trace(const SpotWaves *waves, size_t signal, Scale scale, SpotText *svg) {
    SPOT_AUTO(spot_waves_free) SpotWaves one = project(waves, signal);
    SPOT_AUTO(spot_waves_free)
    SpotWaves thin = spot_waves_thin(&one, (scale.high - scale.low) / HEIGHT / FINE);
    spot_text_add(svg, "<path");
    add_style(waves->roles[signal], svg);
    int x = (int)thin.seconds[0];
    int y = y_of(scale, thin.volts[0]);
    spot_xml(svg, " d='M%d %dl0 0", x, y);
    for (size_t i = 1; i < thin.point_count; i++) {
        int dx = (int)thin.seconds[i] - x;
        int dy = y_of(scale, thin.volts[i]) - y;
        if (dx != 0 || dy != 0) {
            spot_xml(svg, " %d%s%d", dx, dy < 0 ? "" : " ", dy);
        }
        x += dx;
        y += dy;
    }
    spot_text_add(svg, "'/>");
}

/* Returns how many signals the strip has. */
static int add_legend(const SpotPlot *plot, size_t strip, SpotText *svg) {
    const SpotWaves *waves = plot->waves[1];
    int count = 0;
    for (size_t s = 0; s < waves->signal_count; s++) {
        SpotNodeRole node = waves->roles[s];
        if (strip_of(node) == strip) {
            int x = count % 2 * 68;
            int y = 26 + count / 2 * 14;
            spot_text_add(svg, "<path");
            add_style(node, svg);
            spot_xml(svg, " d='M%d %dh20'/><text class='name' x='%d' y='%d'>%s</text>", x, y - 4,
                     x + 24, y, spot_node_label(plot->ports, node, true).text);
            count++;
        }
    }
    return count;
}

/* The bit lines are sampled when they are sensed, and the cells at the end. */
static void add_panel(const SpotWaves *waves, size_t strip, Scale scale, int left, SpotText *svg) {
    bool is_sampled = strip > 0 && strip < STRIP_COUNT - 1;
    double seconds = strip < 3 ? waves->sense_seconds : waves->final_seconds;
    spot_xml(svg,
             "<g transform='translate(%d) scale(%g)'><rect class='panel' width='%d' height='%d'/>",
             left, 1.0 / FINE, WIDTH * FINE, HEIGHT * FINE);
    if (is_sampled && seconds > 0) {
        spot_xml(svg, "<path class='instant' d='M%d -12v%d'/>", x_of(waves, seconds),
                 HEIGHT * FINE + 24);
    }
    spot_text_add(svg, "\n");
    for (size_t s = 0; s < waves->signal_count; s++) {
        if (strip_of(waves->roles[s]) == strip) {
            add_trace(waves, s, scale, svg);
        }
    }
    spot_text_add(svg, "</g>\n");
}

/* Returns the height that it takes. */
static int add_strip(const SpotPlot *plot, size_t strip, int top, SpotText *svg) {
    SPOT_AUTO(spot_text_free) SpotText legend = {0};
    int count = add_legend(plot, strip, &legend);
    if (count > 0) {
        Scale scale = scale_of(plot, strip);
        spot_xml(svg, "<g transform='translate(4 %d)'>\n<text class='net' y='10'>%s</text>", top,
                 strip_titles[strip]);
        spot_xml(svg,
                 "<text class='name end' x='%d' y='5'>%s</text>"
                 "<text class='name end' x='%d' y='%d'>%s</text>",
                 LEGEND - 5, spot_number_pretty(scale.high, "V").text, LEGEND - 5, HEIGHT + 2,
                 spot_number_pretty(scale.low, "V").text);
        spot_text_add(svg, legend.data);
        for (int side = 0; side < 2; side++) {
            add_panel(plot->waves[side], strip, scale, LEGEND + side * (WIDTH + GAP), svg);
        }
        spot_text_add(svg, "</g>");
    }
    int legend_height = 26 + (count - 1) / 2 * 14;
    return count == 0 ? 0 : (legend_height > HEIGHT ? legend_height : HEIGHT) + 18;
}

static void add_instants(const SpotWaves *waves, int left, SpotText *svg) {
    int final = x_of(waves, waves->final_seconds) / FINE;
    int sense = x_of(waves, waves->sense_seconds) / FINE;
    spot_xml(svg, "<text class='name end' x='%d' y='%d'>state judged, %s</text>", left + final + 4,
             HEAD - 10, spot_number_pretty(waves->final_seconds, "s").text);
    if (waves->sense_seconds > 0) {
        sense = sense < final - 170 ? sense : final - 170;
        spot_xml(svg, "<text class='name mid' x='%d' y='%d'>sensed, %s</text>", left + sense,
                 HEAD - 10, spot_number_pretty(waves->sense_seconds, "s").text);
    }
}

static void add_tick(const SpotWaves *waves, double seconds, int left, SpotText *svg) {
    int x = left + x_of(waves, seconds) / FINE;
    spot_xml(svg, "<path class='tick' d='M%d 0v4'/><text class='name mid' x='%d' y='15'>%s</text>",
             x, x, seconds > 0 ? spot_number_pretty(seconds, "s").text : "0");
}

static void add_time_axis(const SpotWaves *waves, int left, SpotText *svg) {
    double span = span_of(waves);
    if (is_hold(waves)) {
        for (int i = 0; i < HOLD_DECADES; i++) {
            add_tick(waves, pow(10, floor(log10(span)) - i), left, svg);
        }
        return;
    }
    double tick = pow(10, floor(log10(span / 3)));
    tick *= span / tick > 15 ? 5 : 1 + (span / tick > 6);
    for (int i = 0; i * tick < span && i < 10; i++) {
        add_tick(waves, i * tick, left, svg);
    }
}

void spot_draw_waves(const SpotPlot *plot, SpotText *svg) {
    SPOT_AUTO(spot_text_free) SpotText strips = {0};
    int top = HEAD;
    for (size_t strip = 0; strip < STRIP_COUNT; strip++) {
        top += add_strip(plot, strip, top, &strips);
    }
    spot_xml(svg,
             "<svg xmlns='http://www.w3.org/2000/svg' class='drawing plot' role='img' "
             "aria-label='Waveforms without and with the defect' viewBox='0 0 %d %d'>",
             LEGEND + 2 * WIDTH + GAP + 24, top + 6);
    if (plot->stand_alone) {
        spot_text_printf(svg, "<style>\n%s</style>", spot_asset_drawing_css);
    }
    spot_xml(svg, "<g transform='translate(4 %d)'>", top - 18);
    for (int side = 0; side < 2; side++) {
        add_time_axis(plot->waves[side], LEGEND + side * (WIDTH + GAP), svg);
    }
    spot_text_add(svg, "</g>\n");
    for (int side = 0; side < 2; side++) {
        int left = 4 + LEGEND + side * (WIDTH + GAP);
        add_instants(plot->waves[side], left, svg);
        spot_xml(svg, "\n<text class='net' x='%d' y='14'>%s</text>\n", left,
                 side ? plot->faulty_title : "Without the defect");
    }
    spot_text_printf(svg, "%s</svg>\n", spot_text_get(&strips));
}
