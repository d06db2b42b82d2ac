/* The keys under [memory]. Private to injector/setup. */
#ifndef SPOT_INJECTOR_MEMORY_KEYS_H
#define SPOT_INJECTOR_MEMORY_KEYS_H

#include "injector/setup/values.h"

SpotSetter spot_set_top, spot_set_period, spot_set_victim, spot_set_sides, spot_set_pins;

/* Appends the section, if a memory is wanted. */
void spot_memory_keys_write(const SpotMacroSettings *settings, SpotText *text);

#endif
