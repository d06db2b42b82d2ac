#include "injector/macro/settings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const SpotPinKindInfo spot_pin_kinds[SPOT_PIN_KINDS] = {
    [SPOT_PIN_CLOCK] = {"clock", "clk", "clock"},
    [SPOT_PIN_ENABLE] = {"enable", "!csb", "enable"},
    [SPOT_PIN_WRITE_ENABLE] = {"write_enable", "!web", "write enable"},
    [SPOT_PIN_ADDRESS] = {"address", "addr", "address"},
    [SPOT_PIN_DATA_IN] = {"data_in", "din", "data input"},
    [SPOT_PIN_DATA_OUT] = {"data_out", "dout", "data output"},
    [SPOT_PIN_WRITE_MASK] = {"write_mask", "wmask", "write mask"},
    [SPOT_PIN_TIE_HIGH] = {"tie_high", "vdd vdd! vcc vccd vpwr vpb", "supply"},
    [SPOT_PIN_TIE_LOW] = {"tie_low", "gnd gnd! vss vss! vssd vgnd vnb spare_wen", "ground"},
};

bool spot_macro_settings_read_victim(SpotMacroSettings *settings, const char *text) {
    char *end = NULL;
    settings->victim_row = strtoul(text, &end, 10);
    const char *second = end + strspn(end, ", ");
    settings->victim_column = strtoul(second, &end, 10);
    settings->has_victim =
        isdigit((unsigned char)*text) && isdigit((unsigned char)*second) && *end == '\0';
    return settings->has_victim;
}

void spot_macro_settings_free(SpotMacroSettings *settings) {
    free(settings->top);
    for (size_t i = 0; i < SPOT_PIN_KINDS; i++) {
        free(settings->pins[i]);
    }
    *settings = (SpotMacroSettings){0};
}
