/* The strokes that the drawings of the cell and of the array are made of. */
#ifndef SPOT_REPORT_SKETCH_H
#define SPOT_REPORT_SKETCH_H

#include "fp_db/catalog/catalog.h"

typedef struct {
    int x;
    int y;
} SpotXy;

typedef enum { SPOT_ALIGN_START, SPOT_ALIGN_MIDDLE, SPOT_ALIGN_END } SpotAlign;

/* `style` is a class of drawing.css. The point is on the text's middle line. */
void spot_sketch_text(SpotText *svg, SpotXy at, SpotAlign align, const char *style,
                      const char *text);
void spot_sketch_wire(SpotText *svg, SpotXy from, SpotXy to);
void spot_sketch_joint(SpotText *svg, SpotXy at);

/* The defect: a break in a wire, or a resistor between two points. */
void spot_sketch_open(SpotText *svg, SpotXy at);
void spot_sketch_bridge(SpotText *svg, SpotXy from, SpotXy to);

/* Adds the picture: `body` and then `mark`, in a frame between two corners. It frees both. */
void spot_sketch_finish(SpotText *svg, SpotXy top_left, SpotXy bottom_right, const char *what,
                        SpotText *body, SpotText *mark);

#endif
