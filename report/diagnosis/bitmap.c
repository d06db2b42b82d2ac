#include "report/diagnosis/bitmap.h"

#include "report/draw/xml.h"

#include <math.h>
#include <stdlib.h>

#define SVG_START "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"spotfp-fail-bitmap\""

const SpotOutputKind spot_bitmap_output = {"a fail bitmap", SVG_START, ""};

enum { TEXT_ROWS = 16, TEXT_COLUMNS = 32, SVG_POINTS = 512, SVG_MARGIN = 40, MOST_FRAMES = 20 };

/* Each pair is by SPOT_ROWS and SPOT_COLUMNS. */
typedef struct {
    size_t cells[2], cells_a_point[2], points[2];
    bool *fails;
} Raster;

static Raster raster_of(const SpotDiagnosis *diagnosis, size_t most_rows, size_t most_columns) {
    const SpotMemory *memory = diagnosis->request.reads->memory;
    const size_t most[] = {most_rows, most_columns};
    Raster raster = {.cells = {memory->rows, (size_t)memory->columns * memory->word_bits}};
    for (size_t axis = 0; axis < 2; axis++) {
        raster.cells_a_point[axis] = (raster.cells[axis] - 1) / most[axis] + 1;
        raster.points[axis] = (raster.cells[axis] - 1) / raster.cells_a_point[axis] + 1;
    }
    raster.fails = spot_alloc(raster.points[SPOT_ROWS], raster.points[SPOT_COLUMNS]);
    for (size_t i = 0; i < diagnosis->map.count; i++) {
        SpotPlace place = spot_fail_map_place(&diagnosis->map, &diagnosis->map.cells[i]);
        raster.fails[place.row / raster.cells_a_point[SPOT_ROWS] * raster.points[SPOT_COLUMNS] +
                     place.column / raster.cells_a_point[SPOT_COLUMNS]] = true;
    }
    return raster;
}

void spot_bitmap_text(const SpotDiagnosis *diagnosis, SpotText *text) {
    Raster raster = raster_of(diagnosis, TEXT_ROWS, TEXT_COLUMNS);
    SPOT_AUTO_FREE const bool *fails = raster.fails;
    size_t width = raster.points[SPOT_COLUMNS];
    spot_text_printf(text, "Fail bitmap, with %zu×%zu cells to a mark:\n\n",
                     raster.cells_a_point[SPOT_ROWS], raster.cells_a_point[SPOT_COLUMNS]);
    for (size_t row = 0; row < raster.points[SPOT_ROWS]; row++) {
        spot_text_printf(text, "%8zu ", row * raster.cells_a_point[SPOT_ROWS]);
        for (size_t column = 0; column < width; column++) {
            spot_text_add(text, fails[row * width + column] ? " #" : " .");
        }
        spot_text_add(text, "\n");
    }
}

/* One rectangle for each run of failing points in a row. `steps` are the pixels of a cell. */
static void draw_points(const Raster *raster, const double *steps, SpotText *svg) {
    size_t width = raster->points[SPOT_COLUMNS];
    double across = steps[SPOT_COLUMNS] * (double)raster->cells_a_point[SPOT_COLUMNS];
    double down = steps[SPOT_ROWS] * (double)raster->cells_a_point[SPOT_ROWS];
    spot_text_add(svg, "<path shape-rendering=\"crispEdges\" d=\"");
    for (size_t row = 0; row < raster->points[SPOT_ROWS]; row++) {
        const bool *fails = raster->fails + row * width;
        for (size_t first = 0, end = 1; first < width; first = end++) {
            while (fails[first] && end < width && fails[end]) {
                end++;
            }
            double length = across * (double)(end - first);
            if (fails[first]) {
                spot_xml(svg, "M%g %gh%gv%gh%gz", across * (double)first, down * (double)row,
                         length, down, -length);
            }
        }
    }
    spot_text_add(svg, "\"/>\n");
}

static void draw_frame(const SpotDiagnosis *diagnosis, size_t index, const double *steps,
                       SpotText *svg) {
    enum { ROOM = 3 };
    const SpotSite *site = &diagnosis->sites.items[index];
    const SpotExplanation *explanation = site->explanation;
    const char *colour = explanation ? "#0b62c4" : "#c4260b";
    const SpotCatalogDefect *defects = diagnosis->request.catalog->defects;
    double x = steps[SPOT_COLUMNS] * site->first.column - ROOM;
    double y = steps[SPOT_ROWS] * site->first.row - ROOM;
    double width = steps[SPOT_COLUMNS] * (site->last.column - site->first.column + 1) + 2 * ROOM;
    double height = steps[SPOT_ROWS] * (site->last.row - site->first.row + 1) + 2 * ROOM;
    spot_xml(svg,
             "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"none\" stroke=\"%s\"/>"
             "<text x=\"%g\" y=\"%g\" fill=\"%s\">%zu %s</text>\n",
             x, y, width, height, colour, fmin(x + width + ROOM, SVG_POINTS - SVG_MARGIN),
             y + 4 * ROOM, colour, index + 1,
             explanation ? defects[explanation->candidates.items->response->defect].name
                         : "unexplained");
}

void spot_bitmap_svg(const SpotDiagnosis *diagnosis, SpotText *svg) {
    Raster raster = raster_of(diagnosis, SVG_POINTS, SVG_POINTS);
    double steps[2];
    for (size_t axis = 0; axis < 2; axis++) {
        steps[axis] = SVG_POINTS / (double)(raster.points[axis] * raster.cells_a_point[axis]);
    }
    int side = SVG_POINTS + 2 * SVG_MARGIN;
    spot_xml(svg,
             SVG_START " width=\"%d\" height=\"%d\" font-family=\"sans-serif\" font-size=\"12\">\n"
                       "<title>Fail bitmap</title>\n"
                       "<rect width=\"%d\" height=\"%d\" fill=\"white\"/>\n"
                       "<g transform=\"translate(%d %d)\">\n"
                       "<rect width=\"%d\" height=\"%d\" fill=\"#f2f2f2\" stroke=\"#999\"/>\n"
                       "<text y=\"-12\">Columns 0 to %zu across, rows 0 to %zu down; %zu×%zu cells "
                       "to a point</text>\n",
             side, side, side, side, SVG_MARGIN, SVG_MARGIN, SVG_POINTS, SVG_POINTS,
             raster.cells[SPOT_COLUMNS] - 1, raster.cells[SPOT_ROWS] - 1,
             raster.cells_a_point[SPOT_ROWS], raster.cells_a_point[SPOT_COLUMNS]);
    draw_points(&raster, steps, svg);
    for (size_t i = 0; i < diagnosis->sites.count && i < MOST_FRAMES; i++) {
        draw_frame(diagnosis, i, steps, svg);
    }
    spot_text_add(svg, "</g>\n</svg>\n");
    free(raster.fails);
}
