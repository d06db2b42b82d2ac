/* The table of defect groups. Private to injector/defects. */
#ifndef SPOT_INJECTOR_GROUPS_H
#define SPOT_INJECTOR_GROUPS_H

#include "injector/defects/defect.h"

/* What a group's members are. */
typedef enum {
    SPOT_AT_PAIR,     /* each pair of nets of `roles` */
    SPOT_AT_TERMINAL, /* `terminal` of each device of the role `device` */
    SPOT_AT_COUPLING, /* at each storage node, the gates of the inverter that drives it */
    SPOT_AT_PASSES,   /* at each storage node, all its pass transistors */
    SPOT_AT_SUPPLY,   /* all channels on the supply of roles[0] */
    SPOT_AT_LINE,     /* each line of roles[0] that has a `place` */
} SpotGroupForm;

typedef enum { SPOT_EITHER, SPOT_SAME, SPOT_OTHER } SpotRelation;

typedef struct {
    const char *name;
    size_t neighbour; /* the bench cell of the second net */
    SpotGroupForm form;
    SpotNetRole roles[2]; /* in the order of a cell's nets; SPOT_NET_TRUE is either storage node */
    SpotRelation side;
    SpotRelation port;
    SpotDeviceRole device;
    SpotTerminal terminal; /* the drain is the device's ends[0] */
    SpotDefectPlace place;
} SpotGroup;

extern const SpotGroup spot_groups[];
extern const size_t spot_group_count;

#endif
