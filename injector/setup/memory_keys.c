#include "injector/setup/memory_keys.h"

#include "injector/setup/ini_file.h"

SpotStatus spot_set_top(const SpotSetting *setting, char *value, SpotError *error) {
    (void)error;
    setting->setup->macro.top = spot_strdup(spot_ini_unquote(value));
    return SPOT_OK;
}

SpotStatus spot_set_period(const SpotSetting *setting, char *value, SpotError *error) {
    return spot_number_read(setting->key, spot_ini_unquote(value), SPOT_PERIOD_RANGE,
                            &setting->setup->macro.period_seconds, error);
}

SpotStatus spot_set_victim(const SpotSetting *setting, char *value, SpotError *error) {
    return spot_macro_settings_read_victim(&setting->setup->macro, spot_ini_unquote(value))
               ? SPOT_OK
               : SPOT_REFUSE(error, "victim must be a row and a column, as in 0,3");
}

SpotStatus spot_set_sides(const SpotSetting *setting, char *value, SpotError *error) {
    size_t choice = spot_word_index("one|both", spot_ini_unquote(value));
    setting->setup->macro.both_sides = choice == 1;
    return choice != SIZE_MAX ? SPOT_OK : SPOT_REFUSE(error, "sides must be one or both");
}

SpotStatus spot_set_pins(const SpotSetting *setting, char *value, SpotError *error) {
    (void)error;
    SpotText stems = {0};
    for (const char *word = NULL; (word = spot_ini_next_word(&value));) {
        spot_text_join(&stems, " ", word);
    }
    setting->setup->macro.pins[setting->variant] = spot_text_take(&stems);
    return SPOT_OK;
}

void spot_memory_keys_write(const SpotMacroSettings *settings, SpotText *text) {
    if (!settings->wanted) {
        return;
    }
    spot_text_printf(text, "\n[memory]\nperiod = %.15g\nsides = %s\n%svictim = %zu,%zu\n",
                     settings->period_seconds, settings->both_sides ? "both" : "one",
                     settings->has_victim ? "" : "# ", settings->victim_row,
                     settings->victim_column);
    if (settings->top) {
        spot_text_printf(text, "top = %s\n", settings->top);
    }
    spot_text_add(
        text,
        "# Pins, without their numbers: one name for each port, and ! if it is active low.\n");
    for (size_t i = 0; i < SPOT_PIN_KINDS; i++) {
        spot_text_printf(text, "%s%s = %s\n", settings->pins[i] ? "" : "# ", spot_pin_kinds[i].key,
                         settings->pins[i] ? settings->pins[i] : spot_pin_kinds[i].usual);
    }
}
