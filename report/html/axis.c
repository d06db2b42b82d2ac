#include "report/html/axis.h"

#include "report/draw/xml.h"

#include <math.h>

/* The room for each end of the sweep, 0 and ∞. */
#define END_PERCENT 3.5

/* Scale point i lies between i - 0.5 and i + 0.5. */
static double percent_of(SpotOhmScale scale, double point) {
    if (point < 0.5 || point > scale.last - 0.5) {
        return point < 0.5 ? 0 : 100;
    }
    return END_PERCENT + (100 - 2 * END_PERCENT) * (point - 0.5) / (scale.last - 1);
}

/* The nearest values that never fall, by pooling adjacent violators. */
static void make_rising(double *values, size_t count) {
    SPOT_AUTO_FREE size_t *starts = spot_alloc(count, sizeof *starts);
    for (size_t end = 0; end < count; end++) {
        size_t start = end;
        double sum = values[end];
        while (start > 0 && values[start - 1] > sum / (double)(end + 1 - start)) {
            sum += values[start - 1] * (double)(start - starts[start - 1]);
            start = starts[start - 1];
        }
        for (size_t i = start; i <= end; i++) {
            values[i] = sum / (double)(end + 1 - start);
            starts[i] = start;
        }
    }
}

/* With the least width taken out of every span, the edges need only be in order. */
SpotExtent *spot_axis_place(SpotOhmScale scale, const SpotMapSpan *spans, size_t count) {
    double least = fmin(SPOT_NARROWEST_PERCENT, 100.0 / (double)(count + 1));
    SPOT_AUTO_FREE double *edges = spot_alloc(2 * count, sizeof *edges);
    for (size_t i = 0; i < count; i++) {
        edges[2 * i] = percent_of(scale, spans[i].first - 0.5) - least * (double)i;
        edges[2 * i + 1] = percent_of(scale, spans[i].last + 0.5) - least * (double)(i + 1);
    }
    make_rising(edges, 2 * count);
    SpotExtent *extents = spot_alloc(count, sizeof *extents);
    double room = 100 - least * (double)count;
    for (size_t i = 0; i < count; i++) {
        double left = fmin(room, fmax(0, edges[2 * i]));
        double right = fmin(room, fmax(0, edges[2 * i + 1]));
        extents[i] = (SpotExtent){left + least * (double)i, right - left + least};
    }
    return extents;
}

static bool is_decade(SpotOhmScale scale, int point) {
    return (scale.offset + point) % SPOT_POINTS_PER_DECADE == 0;
}

/* A sweep of less than a decade is labelled at its ends. */
static bool has_label(SpotOhmScale scale, int point) {
    return scale.last > SPOT_POINTS_PER_DECADE + 1 ? is_decade(scale, point)
                                                   : point == 1 || point == scale.last - 1;
}

void spot_axis_row(SpotOhmScale scale, const char *left, const char *right, SpotText *html) {
    spot_xml(html, "<div class='row axis'><b>%s</b><div class='ticks'><i class='zero'>0 Ω</i>",
             left);
    for (int point = 1; point < scale.last; point++) {
        if (has_label(scale, point)) {
            spot_xml(html, "<i style='left:%.2f%%'>%s</i>", percent_of(scale, point),
                     spot_number_pretty(spot_scale_ohms(scale, point), "").text);
        }
    }
    spot_xml(html, "<i class='infinite'>∞</i></div><b>%s</b></div>\n", right);
}

/* A picture, because a gradient's thin lines print badly. */
void spot_axis_grid(SpotOhmScale scale, SpotText *css) {
    spot_text_add(css, ".track { background-image: url(\"data:image/svg+xml,%3Csvg "
                       "xmlns='http://www.w3.org/2000/svg' fill='%23e1e5e9'%3E");
    for (int point = 1; point < scale.last; point++) {
        if (has_label(scale, point)) {
            spot_text_printf(css, "%%3Crect x='%.2f%%25' width='1' height='100%%25'/%%3E",
                             percent_of(scale, point));
        }
    }
    spot_text_add(css, "%3C/svg%3E\"); }\n");
}
