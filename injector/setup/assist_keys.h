/* The keys under [assist]. Private to injector/setup. */
#ifndef SPOT_INJECTOR_ASSIST_KEYS_H
#define SPOT_INJECTOR_ASSIST_KEYS_H

#include "injector/setup/values.h"

/* Its variant is a SpotAssistLevel. */
SpotSetter spot_set_assist;

/* Appends the section, with the levels that are not set behind a #. */
void spot_assist_keys_write(const SpotAssist *assist, SpotText *text);

#endif
