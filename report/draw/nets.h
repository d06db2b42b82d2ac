/* The bench's node names, taken apart and spelt for people. */
#ifndef SPOT_REPORT_NETS_H
#define SPOT_REPORT_NETS_H

#include "fp_db/catalog/catalog.h"

typedef enum {
    SPOT_NODE_WORD_LINE,
    SPOT_NODE_BIT_LINE,
    SPOT_NODE_STORAGE,
    SPOT_NODE_INNER,
    SPOT_NODE_OTHER, /* a supply, or the far side of an open */
} SpotNodeKind;

typedef struct {
    SpotNodeKind kind;
    size_t place; /* a word line's row, a bit line's column, or a cell */
    size_t port;
    size_t line; /* 1 for a port's second line, and for the false node */
} SpotNodeParts;

SpotNodeParts spot_node_parts(const char *name);

/* T, /BLa, Vcc; or with `placed`, T1 and /BL1a, as a defect's location has them. */
SpotNodeName spot_node_label(const SpotPorts *ports, const char *name, bool placed);

/* The same for a net of C1, but an inner net is Nb1 if the location of any defect calls it so. The
 * catalog has those labels nowhere else. */
SpotNodeName spot_net_label_as_located(const SpotCatalog *catalog, const char *name);

#endif
