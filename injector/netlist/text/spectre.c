#include "injector/netlist/text/spectre.h"

#include "base/text.h"
#include "injector/netlist/text/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    SpotArena *arena;
    SpotError *error;
    SpotSymbols *nets[2]; /* their spellings, at the top level and in the open subcircuit */
    bool is_in_subcircuit;
} Translator;

/* Statements that differ from SPICE's only in their first word. NULL drops one. */
static const char *const keywords[][2] = {
    {"subckt", ".subckt"},
    {"inline subckt", ".subckt"},
    {"parameters", ".param"},
    {"global", ".global"},
    {"section", ".lib"},
    {"library", NULL},
    {"ahdl_include", ".ahdl_include"},
    {"ends", ".ends"},
    {"endsection", ".endl"},
    {"endlibrary", NULL},
    {"save", ".save"},
    {"ic", ".ic"},
    {"nodeset", ".nodeset"},
};

/* Spectre's name for a model, and ngspice's level. */
static const char *const mos_levels[][2] = {
    {"mos1", "1"}, {"mos2", "2"}, {"mos3", "3"}, {"bsim3v3", "49"}, {"bsim4", "54"}};

static bool shows_spectre(const SpotCard *card) {
    static const char *const starts[] = {"subckt",       "inline subckt", "parameters",
                                         "ahdl_include", "library",       "section",
                                         "include",      "model",         "global"};
    bool may_be_title = card->place.line == 1 && !strchr(card->text, '=');
    for (size_t i = 0; i < (may_be_title ? 2 : SPOT_COUNT(starts)); i++) {
        if (spot_card_after(card->text, starts[i])) {
            return true;
        }
    }
    return false;
}

/* Drops the backslashes of names such as bl\<0\>. In a value, M is mega. */
static char *respell(SpotArena *arena, const char *text) {
    SpotText plain = {0};
    const char *values = strchrnul(text, '=');
    bool is_in_name = false;
    for (const char *at = text; *at; at++) {
        bool is_mega = *at == 'M' && at > values && !is_in_name && isdigit((unsigned char)at[-1]) &&
                       strncasecmp(at, "meg", 3) != 0;
        is_in_name = isalpha((unsigned char)*at) || *at == '_' ||
                     (is_in_name && isdigit((unsigned char)*at));
        spot_text_add_bytes(&plain, is_mega ? "meg" : at, is_mega ? 3 : *at != '\\');
    }
    return spot_arena_adopt(arena, spot_text_take(&plain));
}

static void add_settings(const SpotWords *words, const char *left_out, SpotText *text) {
    for (size_t i = 0; i < words->setting_count; i++) {
        if (!spot_word_is_in(words->settings[i].name, left_out)) {
            spot_text_printf(text, " %s=%s", words->settings[i].name, words->settings[i].value);
        }
    }
    for (size_t i = 0; i < words->stray_count; i++) {
        spot_text_printf(text, " %s", words->strays[i]);
    }
}

/* "model NAME MASTER type=n ...". A master that ngspice lacks is taken for a compiled model. */
static void add_model(const SpotWords *words, SpotText *text) {
    const char *master = words->words[2];
    const char *type = spot_words_setting(words, "type");
    bool is_p = type && spot_word_is_in(type, "p -1");
    spot_text_printf(text, ".model %s ", words->words[1]);
    size_t known = 0;
    while (known < SPOT_COUNT(mos_levels) && strcmp(master, mos_levels[known][0]) != 0) {
        known++;
    }
    if (known < SPOT_COUNT(mos_levels)) {
        spot_text_printf(text, "%cmos level=%s", is_p ? 'p' : 'n', mos_levels[known][1]);
    } else if (spot_word_is_in(master, "resistor capacitor diode")) {
        spot_text_printf(text, "%c", *master);
    } else {
        spot_text_printf(text, "%s%s%s", master, strcmp(master, "psp103") == 0 ? "va" : "",
                         !type  ? ""
                         : is_p ? " type=-1"
                                : " type=1");
    }
    add_settings(words, known < SPOT_COUNT(mos_levels) ? "type level" : "type", text);
}

/* Only a source's levels count. Those of another waveform than a pulse are left unknown. */
static void add_levels(const SpotWords *words, SpotText *text) {
    const char *type = spot_words_setting(words, "type");
    const char *levels[] = {spot_words_setting(words, "dc"), spot_words_setting(words, "val0"),
                            spot_words_setting(words, "val1")};
    if (!type || strcmp(type, "dc") == 0) {
        spot_text_printf(text, " dc {%s}", levels[0] ? levels[0] : "0");
    } else if (strcmp(type, "pulse") == 0) {
        spot_text_printf(text, " pulse({%s} {%s})", levels[1] ? levels[1] : "0",
                         levels[2] ? levels[2] : "1");
    } else {
        spot_text_add(text, " pwl()");
    }
}

/* Spectre tells q from Q, and SPICE does not. */
static SpotStatus check_spelling(Translator *translator, const char *net, SpotCardPlace place) {
    SpotSymbols *nets = translator->nets[translator->is_in_subcircuit];
    const char *known = spot_symbols_get(nets, net);
    if (known && strcmp(known, net) != 0) {
        return SPOT_REFUSE_PLACE(translator->error, place,
                                 "the nets %s and %s differ only in letter case; rename one", known,
                                 net);
    }
    spot_symbols_set(nets, net, spot_arena_format(translator->arena, "%s", net));
    return SPOT_OK;
}

/* "NAME (NODES) MASTER name=value ...", where an analysis or a set of options has no nodes. */
static SpotStatus add_instance(Translator *translator, const SpotWords *words, SpotCard *card,
                               SpotText *text) {
    const char *master = words->words[words->word_count - 1];
    if (words->word_count <= 2) {
        bool is_options = strcmp(master, "options") == 0;
        spot_text_printf(text, is_options ? ".%s" : ".spectre_%s", master);
        add_settings(words, "scalem", text);
        const char *model_scale = spot_words_setting(words, "scalem");
        spot_text_printf(text, "%s%s", model_scale ? " scalm=" : "",
                         model_scale ? model_scale : "");
        return SPOT_OK;
    }
    for (size_t i = 0; i + 1 < words->word_count; i++) {
        SPOT_TRY(i > 0 ? check_spelling(translator, words->words[i], card->place) : SPOT_OK);
        spot_text_join(text, " ", words->words[i]);
    }
    bool is_passive = spot_word_is_in(master, "resistor capacitor");
    card->letter =
        (char)(is_passive || spot_word_is_in(master, "vsource") ? tolower(*master)
               : spot_word_is_in(master, "iprobe")              ? 'v'
               : spot_word_is_in(master, "isource inductor vcvs vccs ccvs cccs bsource") ? '?'
                                                                                         : 'x');
    if (card->letter == 'v') {
        add_levels(words, text);
        return SPOT_OK;
    }
    spot_text_printf(text, " %s", is_passive ? "" : master);
    add_settings(words, "", text);
    return SPOT_OK;
}

static void add_include(SpotArena *arena, const char *rest, SpotText *text) {
    const char *close = *rest == '"' ? strchr(rest + 1, '"') : NULL;
    const char *end = close ? close + 1 : strchrnul(rest, ' ');
    SpotWords words = spot_words_split(arena, end);
    const char *section = spot_words_setting(&words, "section");
    spot_text_printf(text, "%s %.*s %s", section ? ".lib" : ".include", (int)(end - rest), rest,
                     section ? section : "");
}

/* Leaves `text` empty for a statement that says nothing. */
static SpotStatus translate(Translator *translator, SpotCard *card, SpotText *text) {
    const char *rest = spot_card_after(card->text, "include");
    if (rest) {
        add_include(translator->arena, rest, text);
        return SPOT_OK;
    }
    const char *line = respell(translator->arena, card->text);
    SpotWords words = spot_words_split(translator->arena, line);
    if (strstr(line, "/*")) {
        return SPOT_REFUSE_PLACE(translator->error, card->place,
                                 "a comment between /* and */ is not read; start each of its lines "
                                 "with //");
    }
    if (strpbrk(line, "{}") || words.word_count == 0) {
        return SPOT_REFUSE_PLACE(
            translator->error, card->place,
            "Spectre's blocks in braces (bins, conditions, statistics) are not read; "
            "leave the kit's include out, and give its SPICE models with -m");
    }
    for (size_t i = 0; i < SPOT_COUNT(keywords); i++) {
        if ((rest = spot_card_after(line, keywords[i][0]))) {
            if (keywords[i][1] && spot_word_is_in(keywords[i][1], ".subckt .ends")) {
                translator->is_in_subcircuit = strcmp(keywords[i][1], ".subckt") == 0;
                translator->nets[1] = spot_symbols_new(translator->arena);
            }
            if (keywords[i][1]) {
                spot_text_printf(text, "%s %s", keywords[i][1], rest);
            }
            return SPOT_OK;
        }
    }
    if (spot_card_after(line, "model") && words.word_count == 3) {
        add_model(&words, text);
        return SPOT_OK;
    }
    return add_instance(translator, &words, card, text);
}

SpotStatus spot_spectre_translate(SpotArena *arena, const char *path, SpotCard *cards,
                                  size_t *count, SpotError *error) {
    Translator translator = {arena, error, {spot_symbols_new(arena), NULL}, false};
    const char *extension = strrchr(path, '.');
    bool is_spectre = extension && strcasecmp(extension, ".scs") == 0;
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++) {
        SpotCard card = cards[i];
        if (spot_card_after(card.text, "simulator")) {
            is_spectre = strcasestr(card.text, "lang") ? strcasestr(card.text, "spectre") != NULL
                                                       : is_spectre;
            continue;
        }
        is_spectre = is_spectre || shows_spectre(&card);
        if (is_spectre && *card.text != '.') {
            SpotText text = {0};
            SpotStatus status = translate(&translator, &card, &text);
            card.text = spot_trim(spot_arena_adopt(arena, spot_text_take(&text)));
            SPOT_TRY(status);
        }
        cards[kept] = card;
        kept += *card.text != '\0';
    }
    *count = kept;
    return SPOT_OK;
}
