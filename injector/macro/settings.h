/* What the user says of a whole memory, on the command line and under [memory]. */
#ifndef SPOT_INJECTOR_MACRO_SETTINGS_H
#define SPOT_INJECTOR_MACRO_SETTINGS_H

#include "base/units.h"

#include <stdbool.h>
#include <stddef.h>

/* The kinds of pin, each of which has a key. */
typedef enum {
    SPOT_PIN_CLOCK,
    SPOT_PIN_ENABLE,
    SPOT_PIN_WRITE_ENABLE,
    SPOT_PIN_ADDRESS,
    SPOT_PIN_DATA_IN,
    SPOT_PIN_DATA_OUT,
    SPOT_PIN_WRITE_MASK,
    SPOT_PIN_TIE_HIGH,
    SPOT_PIN_TIE_LOW,
    SPOT_PIN_KINDS
} SpotPinKind;

typedef struct {
    const char *key;
    const char *usual; /* OpenRAM's names, as the key's value */
    const char *what;
} SpotPinKindInfo;

extern const SpotPinKindInfo spot_pin_kinds[SPOT_PIN_KINDS];

#define SPOT_PERIOD_RANGE ((SpotLimits){"s", 1e-11, 1e-4})

/* For one transient, unless the set-up has its own. */
enum { SPOT_MACRO_TIMEOUT_SECONDS = 900 };

/* {0} asks for the generic bench. It owns its strings. */
typedef struct {
    bool wanted;
    double period_seconds;      /* 0: not set */
    char *top;                  /* or NULL for the largest subcircuit */
    char *pins[SPOT_PIN_KINDS]; /* the keys' values, or NULL */
    bool has_victim;
    size_t victim_row, victim_column;
    bool both_sides; /* simulate each defect on both sides of the cell */
} SpotMacroSettings;

/* Reads "ROW,COLUMN". False if it is something else. */
bool spot_macro_settings_read_victim(SpotMacroSettings *settings, const char *text);

void spot_macro_settings_free(SpotMacroSettings *settings);

#endif
