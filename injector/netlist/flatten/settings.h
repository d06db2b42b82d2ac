/* The name=value settings of one device line, as they are read and as a solver gets them. */
#ifndef SPOT_NETLIST_SETTINGS_H
#define SPOT_NETLIST_SETTINGS_H

#include "injector/netlist/flatten/flat.h"

/* A property is a setting whose meaning is known. These are the first among them. */
enum {
    SPOT_WIDTH,
    SPOT_LENGTH,
    SPOT_MULTIPLIER,
    SPOT_FINGERS,
    SPOT_FINS,
    SPOT_PROPERTY_COUNT = 62
};

typedef struct {
    SpotFlat *flat;
    const SpotElementCard *device;
    char letter; /* what the device is, whatever its name starts with */
    SpotQuantity values[SPOT_PROPERTY_COUNT];
    bool given[SPOT_PROPERTY_COUNT];
    const char *amount;           /* the resistance, capacitance or area as written, or NULL */
    const char *perimeter;        /* a diode's, or NULL */
    const char *compiled;         /* the name of the transistor's compiled model, or NULL */
    SpotNetworkParameters others; /* its settings that are not among the properties, by name */
    bool bins_by_finger;
    bool is_left_out;
    const SpotModelCard *model;
    size_t model_index; /* in the circuit */
} SpotPartLine;

/* Reads all the settings of line->device, given its letter and its compiled model. The multiplier
 * is then always given, and includes that of the instances around the line. */
SPOT_CHECKED SpotStatus spot_settings_read(SpotPartLine *line);

/* Whether netlisters use this name, beside m, for a number of copies in parallel. */
bool spot_settings_names_multiplier(const char *name);

/* The value of a text that stands on the line. */
SPOT_CHECKED SpotStatus spot_settings_evaluate(const SpotPartLine *line, const char *text,
                                               SpotQuantity *value);

/* The index of the property with that name, or SPOT_PROPERTY_COUNT. */
size_t spot_settings_find(const char *name);

/* Gives the property with that name the value of `text`. */
SPOT_CHECKED SpotStatus spot_settings_set(SpotPartLine *line, const char *name, const char *text);

double spot_settings_number(const SpotPartLine *line, size_t index, double absent);

/* Removes the properties that `names` lists, with a note for each that the line has. */
void spot_settings_drop(SpotPartLine *line, const char *names);

/* Appends what is not neutral; if `mirrored`, as if drain and source had changed places. The list
 * then belongs to the arena. */
void spot_settings_list(const SpotPartLine *line, bool mirrored, SpotNetworkParameters *list);

#endif
