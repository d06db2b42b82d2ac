#include "injector/setup/assist_keys.h"

#include "injector/setup/ini_file.h"

/* Further below ground, a bit line would open the pass gates of other rows, which no experiment
 * shows. */
#define LOWEST_BIT_LINE_VOLTS (-0.3)

SpotStatus spot_set_assist(const SpotSetting *setting, char *value, SpotError *error) {
    SpotLimits limits = setting->variant == SPOT_ASSIST_BIT_LINE
                            ? (SpotLimits){"V", LOWEST_BIT_LINE_VOLTS, 0}
                            : (SpotLimits){"V", -25, 25};
    return spot_number_read(setting->key, spot_ini_unquote(value), limits,
                            &setting->setup->assist.offset_volts[setting->variant], error);
}

void spot_assist_keys_write(const SpotAssist *assist, SpotText *text) {
    spot_text_add(text, "\n# In volts, against the usual level.\n[assist]\n");
    for (size_t i = 0; i < SPOT_ASSIST_LEVELS; i++) {
        spot_text_printf(text, "%s%s = %.15g\n", assist->offset_volts[i] == 0 ? "# " : "",
                         spot_assist_keys[i], assist->offset_volts[i]);
    }
}
