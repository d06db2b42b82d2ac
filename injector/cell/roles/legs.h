/* The conducting paths that word lines open. */
#ifndef SPOT_INJECTOR_LEGS_H
#define SPOT_INJECTOR_LEGS_H

#include "injector/cell/roles/roles.h"

typedef enum {
    SPOT_LEG_PASS = 1,   /* from a storage node to a bit line */
    SPOT_LEG_DRIVEN = 2, /* from a storage node to a rail, if a bit line says so */
    SPOT_LEG_READ = 4,   /* from a bit line to a rail, if a storage node says so */
    SPOT_LEG_KEEPER = 8, /* holds a read buffer's inner net while the word line is off */
} SpotLegKind;

typedef struct {
    size_t device;
    SpotDeviceRole role;
    size_t near; /* the net that becomes the device's ends[0] */
} SpotPathStep;

/* One conducting path that a word line opens, with the inverters that drive its gates. */
struct SpotLeg {
    SpotLegKind kind;
    SpotWordLine word;
    /* A second line that the path needs: along the column, or else another word line. */
    SpotWordLine series;
    bool has_series;
    bool is_crossed;
    SpotBitLine bit;
    uint8_t side;
    SpotPathStep *steps;
    size_t step_count;
};

SPOT_CHECKED SpotStatus spot_roles_find_legs(SpotRoles *roles);

#endif
