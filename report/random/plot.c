#include "report/random/plot.h"

#include "report/draw/xml.h"
#include "report/random/words.h"

#include <string.h>

enum { WIDTH = 720, LEFT = 80, RIGHT = 690, TOP = 20, BOTTOM = 340, LINE = 18, MAX_CURVES = 7 };

/* Told apart also by people who confuse red and green. */
static const char *const colours[MAX_CURVES] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                "#e69f00", "#56b4e9", "#000000"};

typedef struct {
    const SpotRandomEntry *curves[MAX_CURVES];
    size_t count;
    int first_decade, last_decade;
} Plot;

/* The last length that is not "never"; 0 if there is none. */
static double longest(const SpotRandomEntry *entry) {
    size_t count = SPOT_CURVE_POINTS;
    while (count > 0 && isinf(entry->curve[count - 1])) {
        count--;
    }
    return count > 0 ? entry->curve[count - 1] : 0;
}

/* A defect gets one curve, and so do faults whose curves would cover each other. */
static bool is_shown(const Plot *plot, const SpotRandomEntry *entry) {
    for (size_t i = 0; i < plot->count; i++) {
        const SpotRandomEntry *shown = plot->curves[i];
        bool is_covered = true;
        for (size_t point = 0; point < SPOT_CURVE_POINTS; point++) {
            double a = shown->curve[point];
            double b = entry->curve[point];
            is_covered &= a == b || fabs(log(a / b)) < 0.01;
        }
        if (is_covered ||
            (entry->defect && entry->defect[0] && strcmp(entry->defect, shown->defect) == 0)) {
            return true;
        }
    }
    return false;
}

static Plot choose(const SpotAssessment *assessment) {
    Plot plot = {.last_decade = 1};
    while (plot.count < MAX_CURVES) {
        const SpotRandomEntry *next = NULL;
        for (const SpotRandomEntry *entry = assessment->entries;
             entry < assessment->entries + assessment->count; entry++) {
            if (longest(entry) > (next ? longest(next) : 0) && !is_shown(&plot, entry)) {
                next = entry;
            }
        }
        if (!next) {
            break;
        }
        int first = (int)floor(log10(next->curve[0]));
        int last = (int)floor(log10(longest(next))) + 1;
        plot.first_decade =
            plot.count == 0 || first < plot.first_decade ? first : plot.first_decade;
        plot.last_decade = plot.count == 0 || last > plot.last_decade ? last : plot.last_decade;
        plot.curves[plot.count++] = next;
    }
    return plot;
}

static double x_of(const Plot *plot, double decade) {
    return LEFT + (RIGHT - LEFT) * (decade - plot->first_decade) /
                      (plot->last_decade - plot->first_decade);
}

static double y_of(double nines) {
    return BOTTOM - (BOTTOM - TOP) * nines / SPOT_CURVE_NINES;
}

static void draw_axes(const Plot *plot, SpotText *svg) {
    int step = 1 + (plot->last_decade - plot->first_decade) / 10;
    for (int decade = plot->first_decade; decade <= plot->last_decade; decade += step) {
        double x = x_of(plot, decade);
        spot_xml(svg, "<path d=\"M%.1f %dV%d\" stroke=\"#ddd\"/>", x, TOP, BOTTOM);
        spot_xml(svg, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%g</text>\n", x,
                 BOTTOM + LINE, pow(10, decade));
    }
    for (int nines = 0; nines <= SPOT_CURVE_NINES; nines++) {
        spot_xml(svg, "<path d=\"M%d %.1fH%d\" stroke=\"#ddd\"/>", LEFT, y_of(nines), RIGHT);
        spot_xml(svg, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%g%%</text>\n", LEFT - 6,
                 y_of(nines) + 4, 100 - 100 * pow(10, -nines));
    }
    spot_xml(svg, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">vectors per cell</text>\n",
             (LEFT + RIGHT) / 2, BOTTOM + 2 * LINE);
    spot_xml(svg,
             "<text transform=\"translate(14 %d) rotate(-90)\" text-anchor=\"middle\">"
             "quality of detection</text>\n",
             (TOP + BOTTOM) / 2);
}

static void draw_curve(const Plot *plot, size_t index, SpotText *svg) {
    const SpotRandomEntry *entry = plot->curves[index];
    int y = BOTTOM + (4 + (int)index) * LINE;
    spot_xml(svg, "<g stroke=\"%s\" stroke-width=\"2\" fill=\"none\"><polyline points=\"",
             colours[index]);
    for (size_t i = 0; i < SPOT_CURVE_POINTS && isfinite(entry->curve[i]); i++) {
        spot_xml(svg, "%.1f,%.1f ", x_of(plot, log10(entry->curve[i])),
                 y_of(-log10(1 - spot_curve_quality(i))));
    }
    SPOT_AUTO_FREE char *name = spot_random_entry_name(entry);
    spot_xml(svg, "\"/><path d=\"M%d %dh24\"/></g>\n<text x=\"%d\" y=\"%d\">%s</text>\n", LEFT,
             y - 4, LEFT + 32, y, name);
}

void spot_random_plot(const SpotAssessment *assessment, SpotText *svg) {
    Plot plot = choose(assessment);
    int height = BOTTOM + (5 + (int)plot.count) * LINE;
    spot_xml(svg,
             "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
             "font-family=\"sans-serif\" font-size=\"12\">\n"
             "<title>Quality of detection against the length of a random test</title>\n"
             "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
             WIDTH, height);
    draw_axes(&plot, svg);
    for (size_t i = 0; i < plot.count; i++) {
        draw_curve(&plot, i, svg);
    }
    if (plot.count < assessment->count) {
        spot_xml(svg,
                 "<text x=\"%d\" y=\"%d\" fill=\"#666\">Shown: %zu of %zu. The rest are easier, "
                 "the same, or never detected.</text>\n",
                 LEFT, height - LINE + 4, plot.count, assessment->count);
    }
    spot_text_add(svg, "</svg>\n");
}
