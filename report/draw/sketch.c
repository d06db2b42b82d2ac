#include "report/draw/sketch.h"

#include "report/draw/xml.h"

#include <math.h>

void spot_sketch_text(SpotText *svg, SpotXy at, SpotAlign align, const char *style,
                      const char *text) {
    static const char *const aligns[] = {"", " mid", " end"};
    spot_xml(svg, "<text class='%s%s' x='%d' y='%d'>%s</text>", style, aligns[align], at.x,
             at.y + 4, text);
}

void spot_sketch_wire(SpotText *svg, SpotXy from, SpotXy to) {
    spot_xml(svg, "<path class='wire' d='M%d %dL%d %d'/>", from.x, from.y, to.x, to.y);
}

void spot_sketch_joint(SpotText *svg, SpotXy at) {
    spot_xml(svg, "<circle class='joint' cx='%d' cy='%d' r='2.5'/>", at.x, at.y);
}

void spot_sketch_open(SpotText *svg, SpotXy at) {
    spot_xml(svg,
             "<g class='defect open' transform='translate(%d %d)'><circle class='halo' r='15'/>"
             "<circle r='7.5'/><path d='M-4-4l8 8m0-8l-8 8'/></g>",
             at.x, at.y);
}

/* An arc, so that it does not lie on a wire. */
void spot_sketch_bridge(SpotText *svg, SpotXy from, SpotXy to) {
    double length = hypot(to.x - from.x, to.y - from.y);
    double degrees = atan2(to.y - from.y, to.x - from.x) * 180 / M_PI;
    double bulge = (to.x >= from.x ? -1 : 1) * fmin(22, length / 5);
    spot_xml(svg,
             "<g class='defect bridge' transform='translate(%d %d) rotate(%.1f)'>"
             "<circle class='halo' cx='%.1f' cy='%.1f' r='19'/><path d='M0 0Q%.1f %.1f %.1f 0'/>"
             "<rect x='%.1f' y='%.1f' width='24' height='10'/>"
             "<circle class='tip' r='3.5'/><circle class='tip' cx='%.1f' r='3.5'/></g>",
             from.x, from.y, degrees, length / 2, bulge, length / 2, 2 * bulge, length,
             length / 2 - 12, bulge - 5, length);
}

void spot_sketch_finish(SpotText *svg, SpotXy top_left, SpotXy bottom_right, const char *what,
                        SpotText *body, SpotText *mark) {
    spot_xml(svg, "<svg class='drawing' role='img' aria-label='%s' viewBox='%d %d %d %d'>", what,
             top_left.x, top_left.y, bottom_right.x - top_left.x, bottom_right.y - top_left.y);
    spot_text_printf(svg, "%s\n%s</svg>\n", spot_text_get(body), spot_text_get(mark));
    spot_text_free(body);
    spot_text_free(mark);
}
