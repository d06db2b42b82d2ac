#include "fp_db/assist.h"

#include "base/text.h"

#include <math.h>

const char *const spot_assist_keys[] = {"word_line_offset", "bit_line_offset",
                                        "array_supply_offset"};

bool spot_assist_equal(const SpotAssist *one, const SpotAssist *other) {
    bool equal = true;
    for (size_t i = 0; i < SPOT_ASSIST_LEVELS; i++) {
        equal = equal && one->offset_volts[i] == other->offset_volts[i];
    }
    return equal;
}

SpotStatus spot_assist_check(const SpotAssist *assist, double vdd_volts, SpotError *error) {
    for (size_t i = 0; i < SPOT_ASSIST_LEVELS; i++) {
        if (fabs(assist->offset_volts[i]) > vdd_volts / 2) {
            return SPOT_REFUSE(error,
                               "%s = %g is more than half the supply of %g V; give the "
                               "difference from the usual level, such as -0.1",
                               spot_assist_keys[i], assist->offset_volts[i], vdd_volts);
        }
    }
    return SPOT_OK;
}

char *spot_assist_text(const SpotAssist *assist, double vdd_volts) {
    static const char *const phrases[] = {"word lines swing by", "a write pulls its bit line to",
                                          "the array's supply is"};
    SpotText text = {0};
    for (size_t i = 0; i < SPOT_ASSIST_LEVELS; i++) {
        if (assist->offset_volts[i] != 0) {
            spot_text_join(&text, ", ", phrases[i]);
            spot_text_printf(&text, " %g V",
                             assist->offset_volts[i] + (i == SPOT_ASSIST_BIT_LINE ? 0 : vdd_volts));
        }
    }
    return text.data;
}
