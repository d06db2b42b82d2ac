#include "injector/netlist/library/define.h"

#include "injector/netlist/expression/expression.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static SpotSubcircuit *new_subcircuit(SpotNetlist *netlist, const char *name, SpotCardPlace place) {
    SpotArena *arena = &netlist->arena;
    SpotSubcircuit *subcircuit = SPOT_ARENA_NEW(arena, SpotSubcircuit);
    *subcircuit = (SpotSubcircuit){.name = name,
                                   .place = place,
                                   .parameters = spot_symbols_new(arena),
                                   .functions = spot_symbols_new(arena),
                                   .models = spot_symbols_new(arena),
                                   .subcircuits = spot_symbols_new(arena)};
    SPOT_PUSH(netlist->subcircuits, netlist->subcircuit_count, subcircuit);
    return subcircuit;
}

SpotDefiner spot_definer_start(SpotNetlist *netlist, const char *cell_path, SpotError *error) {
    const char *file = spot_arena_format(&netlist->arena, "%s", cell_path);
    netlist->top = new_subcircuit(netlist, basename(file), (SpotCardPlace){.file = file});
    netlist->globals = spot_symbols_new(&netlist->arena);
    netlist->options = spot_symbols_new(&netlist->arena);
    return (SpotDefiner){.netlist = netlist, .error = error, .open = netlist->top};
}

size_t spot_definer_enter(SpotDefiner *definer, SpotEntryKind kind, const char *name,
                          SpotCardPlace place) {
    SpotNetlist *netlist = definer->netlist;
    name = spot_arena_format(&netlist->arena, "%.60s", name);
    SPOT_PUSH(netlist->entries, netlist->entry_count,
              (SpotEntry){kind, name, place, definer->open});
    return netlist->entry_count;
}

/* Of the branches of an .if, all but one are meant to go unused. */
static size_t enter_definition(SpotDefiner *definer, SpotEntryKind kind, const char *name,
                               SpotCardPlace place) {
    bool is_own = definer->origin == SPOT_FROM_CELL && !definer->guard;
    return is_own ? spot_definer_enter(definer, kind, name, place) : 0;
}

/* The last definition wins. But a kit that the cell file includes does not replace the one given
 * as models, or every corner would be the corner that the cell file names. */
static SpotParameter *define(SpotDefiner *definer, SpotSymbols *names, SpotAssignment setting,
                             SpotCardPlace place) {
    SpotArena *arena = &definer->netlist->arena;
    SpotParameter *parameter = SPOT_ARENA_NEW(arena, SpotParameter);
    const SpotParameter *earlier = spot_symbols_get(names, setting.name);
    *parameter =
        (SpotParameter){setting.value, {0}, place, definer->origin, definer->guard, earlier, 0};
    if (names != definer->netlist->options) {
        parameter->entry = enter_definition(definer, SPOT_ENTRY_PARAMETER, setting.name, place);
    }
    if (!earlier || earlier->origin != SPOT_FROM_MODELS ||
        definer->origin != SPOT_FROM_CELL_INCLUDE) {
        spot_symbols_set(names, setting.name, parameter);
    } else if (strcasecmp(earlier->expression, setting.value) != 0) {
        spot_notes_add(&definer->netlist->notes, SPOT_NOWHERE,
                       "the model files and the cell file's includes set the "
                       "same parameters; the model files' values are used");
    }
    return parameter;
}

/* `head` starts with "name(a, b)". */
static void define_function(SpotDefiner *definer, const char *head, const char *body,
                            SpotCardPlace place) {
    SpotArena *arena = &definer->netlist->arena;
    const char *open = strchrnul(head, '(');
    char *name = spot_arena_format(arena, "%.*s", (int)strcspn(head, " ("), head);
    char *formals = spot_arena_format(arena, "%.*s", (int)strcspn(open, ")"), open);
    define(definer, definer->open->functions, (SpotAssignment){name, body}, place)->formals =
        spot_words_split(arena, formals);
}

static void define_settings(SpotDefiner *definer, const SpotWords *words, SpotCardPlace place) {
    for (size_t i = 0; i < words->setting_count; i++) {
        SpotAssignment setting = words->settings[i];
        if (words->stray_count && i + 1 == words->setting_count) {
            /* As in "w=0,15". Left in the value, it is refused if the value is needed. */
            setting.value = spot_arena_format(&definer->netlist->arena, "%s %s", setting.value,
                                              words->strays[0]);
        }
        if (strchr(setting.name, '(')) {
            define_function(definer, setting.name, setting.value, place);
        } else {
            define(definer, definer->open->parameters, setting, place);
            SPOT_PUSH(definer->open->parameter_names, definer->open->parameter_count, setting.name);
        }
    }
}

static SpotStatus add_parameters(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    SpotWords words = spot_words_split(&definer->netlist->arena, rest);
    for (size_t i = 0; i < words.word_count; i++) { /* a name without a value */
        spot_definer_enter(definer, SPOT_ENTRY_PARAMETER, words.words[i], place);
    }
    define_settings(definer, &words, place);
    return definer->origin == SPOT_FROM_CELL ? spot_words_check_closed(rest, place, definer->error)
                                             : SPOT_OK;
}

static SpotStatus add_function(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    const char *close = strchrnul(rest, ')');
    define_function(definer, rest, *close ? close + 1 + strspn(close + 1, " =") : "", place);
    return SPOT_OK;
}

static SpotStatus note_temperature(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    spot_notes_add(&definer->netlist->notes, place, "%s is ignored; --temp sets the temperature",
                   rest ? ".temp" : ".option temp");
    return SPOT_OK;
}

static SpotStatus add_options(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    SpotWords words = spot_words_split(&definer->netlist->arena, rest);
    for (size_t i = 0; i < words.word_count; i++) {
        spot_definer_enter(definer, SPOT_ENTRY_OPTION, words.words[i], place);
    }
    for (size_t i = 0; i < words.stray_count; i++) {
        spot_definer_enter(definer, SPOT_ENTRY_OPTION, words.strays[i], place);
    }
    for (size_t i = 0; i < words.setting_count; i++) {
        const char *name = words.settings[i].name;
        if (spot_word_is_in(name, "temp")) {
            SPOT_TRY(note_temperature(definer, NULL, place));
        } else if (!spot_word_is_in(name, SPOT_DEVICE_OPTIONS)) {
            spot_definer_enter(definer, SPOT_ENTRY_OPTION, name, place);
        } else {
            define(definer, definer->netlist->options, words.settings[i], place);
            if (definer->open->outer) {
                spot_notes_add(&definer->netlist->notes, place,
                               "option %s stands inside a subcircuit, but applies to every device",
                               name);
            }
        }
    }
    return SPOT_OK;
}

static SpotStatus add_globals(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    (void)place;
    SpotWords words = spot_words_split(&definer->netlist->arena, rest);
    for (size_t i = 0; i < words.word_count; i++) {
        spot_symbols_set(definer->netlist->globals, words.words[i], definer->netlist);
    }
    return SPOT_OK;
}

static void list_model(SpotDefiner *definer, const char *key, const SpotModelCard *contents) {
    SpotModelCard *model = SPOT_ARENA_NEW(&definer->netlist->arena, SpotModelCard);
    *model = *contents;
    SpotModelCard *first = spot_symbols_get(definer->open->models, key);
    if (first) {
        first->last->next = model;
    } else {
        first = model;
        spot_symbols_set(definer->open->models, key, model);
    }
    first->last = model;
}

static SpotStatus add_model(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    static const char *const bounds[] = {"lmin", "lmax", "wmin", "wmax"};
    SpotArena *arena = &definer->netlist->arena;
    SpotModelCard model = {.place = place, .guard = definer->guard, .owner = definer->open};
    model.name = spot_arena_format(arena, "%.*s", (int)strcspn(rest, " "), rest);
    rest += strlen(model.name);
    rest += strspn(rest, " ");
    model.type = spot_arena_format(arena, "%.*s", (int)strcspn(rest, " ("), rest);
    model.text = rest + strlen(model.type);
    model.body = spot_words_split(arena, model.text);
    for (size_t i = 0; i < SPOT_COUNT(bounds); i++) {
        model.bounds[i] = spot_words_setting(&model.body, bounds[i]);
    }
    const char *dot = strrchr(model.name, '.');
    bool is_bin = dot && dot[1] && !dot[1 + strspn(dot + 1, "0123456789")];
    if (!is_bin && model.body.setting_count > 0) {
        model.entry = enter_definition(definer, SPOT_ENTRY_MODEL, model.name, place);
    }
    list_model(definer, model.name, &model);
    if (is_bin) {
        model.is_bin = true;
        list_model(definer, spot_arena_format(arena, "%.*s", (int)(dot - model.name), model.name),
                   &model);
    }
    return SPOT_OK;
}

static SpotStatus open_subcircuit(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    SpotArena *arena = &definer->netlist->arena;
    const char *name = spot_arena_format(arena, "%.*s", (int)strcspn(rest, " ("), rest);
    SpotWords words = spot_words_split(arena, rest + strlen(name));
    if (!*name) {
        return SPOT_REFUSE_PLACE(definer->error, place, ".subckt needs a name and its pins");
    }
    if (++definer->depth > SPOT_MAX_NESTING) {
        return SPOT_REFUSE_PLACE(definer->error, place,
                                 "subcircuits are nested deeper than the limit of %d; is .ends "
                                 "missing?",
                                 SPOT_MAX_NESTING);
    }
    bool wanted = true;
    if (definer->guard && !definer->open->outer) {
        SPOT_TRY(spot_guard_test_now(definer->netlist, definer->guard, &wanted, definer->error));
    }
    SpotSubcircuit *subcircuit = new_subcircuit(definer->netlist, name, place);
    subcircuit->entry = spot_definer_enter(definer, SPOT_ENTRY_SUBCIRCUIT, name, place);
    subcircuit->pins = words.words;
    subcircuit->pin_count = words.word_count;
    subcircuit->origin = definer->origin;
    subcircuit->outer = definer->open;
    SpotSubcircuit *first = spot_symbols_get(definer->open->subcircuits, name);
    if (wanted && !first) {
        spot_symbols_set(definer->open->subcircuits, name, subcircuit);
    } else if (wanted) {
        first->origin = definer->origin;
        if (first->place.file != place.file || first->place.line != place.line) {
            first->redefined = place;
        }
    }
    definer->open = subcircuit;
    define_settings(definer, &words, place);
    return SPOT_OK;
}

static SpotStatus close_subcircuit(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    (void)rest;
    if (!definer->open->outer) {
        return SPOT_REFUSE_PLACE(definer->error, place,
                                 "this .ends closes no subcircuit; is the .subckt line missing or "
                                 "commented out?");
    }
    definer->open = definer->open->outer;
    definer->depth--;
    return SPOT_OK;
}

static const SpotGuard *new_guard(SpotDefiner *definer, SpotGuard contents) {
    SpotGuard *guard = SPOT_ARENA_NEW(&definer->netlist->arena, SpotGuard);
    *guard = contents;
    return guard;
}

static SpotStatus add_branch(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    if (definer->branch_count == 0) {
        return SPOT_REFUSE_PLACE(definer->error, place, "there is no .if before this line");
    }
    SpotBranch *branch = &definer->branches[definer->branch_count - 1];
    const char *after_if = spot_card_after(rest, "if");
    const char *condition = after_if ? after_if : *rest ? rest : "1";
    definer->guard = new_guard(definer, (SpotGuard){condition, false, place, branch->untaken});
    branch->untaken = new_guard(definer, (SpotGuard){condition, true, place, branch->untaken});
    return SPOT_OK;
}

static SpotStatus open_if(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    if (definer->branch_count == SPOT_MAX_NESTING) {
        return SPOT_REFUSE_PLACE(definer->error, place, ".if is nested deeper than the limit of %d",
                                 SPOT_MAX_NESTING);
    }
    definer->branches[definer->branch_count++] =
        (SpotBranch){definer->guard, definer->guard, place};
    return add_branch(definer, rest, place);
}

static SpotStatus close_if(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    SPOT_TRY(add_branch(definer, rest, place));
    definer->guard = definer->branches[--definer->branch_count].before;
    return SPOT_OK;
}

static SpotStatus add_device(SpotDefiner *definer, const SpotCard *card) {
    SpotSubcircuit *open = definer->open;
    const char *text = card->text;
    SpotCardPlace place = card->place;
    SpotElementCard device = {
        .letter = (char)(card->letter ? card->letter : tolower((unsigned char)*text)),
        .text = text,
        .line = spot_words_split(&definer->netlist->arena, text),
        .place = place,
        .guard = definer->guard,
        .owner = open,
        .may_be_title = place.line == 1 && !open->outer && !card->letter};
    /* Passing over such a line would cut the model before it short. */
    if (device.line.setting_count > 0 && !device.may_be_title &&
        (device.line.word_count == 0 || !(card->letter || isalpha((unsigned char)*text)))) {
        return SPOT_REFUSE_PLACE(definer->error, place,
                                 "this line sets values but belongs to nothing; start it with + to "
                                 "continue the line before, or with * for a comment");
    }
    if (!open->outer && (definer->origin == SPOT_FROM_MODELS || definer->after_end)) {
        if (!device.may_be_title) {
            spot_definer_enter(definer, SPOT_ENTRY_DEVICE,
                               device.line.word_count ? device.line.words[0] : text, place);
        }
        return SPOT_OK;
    }
    if (device.line.word_count == 0) {
        device.letter = '?';
        device.line.words = SPOT_ARENA_NEW(&definer->netlist->arena, const char *);
        device.line.words[device.line.word_count++] = text;
    }
    SPOT_PUSH(open->devices, open->device_count, device);
    return SPOT_OK;
}

static SpotStatus add_connection(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    return add_device(
        definer,
        &(SpotCard){spot_arena_format(&definer->netlist->arena, ".connect %s", rest), place, 0});
}

static SpotStatus mark_end(SpotDefiner *definer, const char *rest, SpotCardPlace place) {
    (void)rest;
    (void)place;
    definer->after_end |= definer->origin == SPOT_FROM_CELL;
    return SPOT_OK;
}

static const struct {
    const char *keyword;
    SpotStatus (*add)(SpotDefiner *definer, const char *rest, SpotCardPlace place);
} directives[] = {
    {".param", add_parameters},
    {".params", add_parameters},
    {".parameter", add_parameters},
    {".parameters", add_parameters},
    {".func", add_function},
    {".model", add_model},
    {".subckt", open_subcircuit},
    {".macro", open_subcircuit},
    {".ends", close_subcircuit},
    {".eom", close_subcircuit},
    {".option", add_options},
    {".options", add_options},
    {".opt", add_options},
    {".global", add_globals},
    {".if", open_if},
    {".elseif", add_branch},
    {".elif", add_branch},
    {".else", add_branch},
    {".endif", close_if},
    {".connect", add_connection},
    {".end", mark_end},
    {".temp", note_temperature},
};

SpotStatus spot_definer_add(SpotDefiner *definer, const SpotCard *card) {
    if (*card->text != '.') {
        return add_device(definer, card);
    }
    for (size_t i = 0; i < SPOT_COUNT(directives); i++) {
        const char *rest = spot_card_after(card->text, directives[i].keyword);
        if (rest) {
            return directives[i].add(definer, rest, card->place);
        }
    }
    spot_definer_enter(definer, SPOT_ENTRY_CARD,
                       spot_arena_format(&definer->netlist->arena, "%.*s",
                                         (int)strcspn(card->text, " ("), card->text),
                       card->place);
    return SPOT_OK;
}

SpotStatus spot_definer_finish(const SpotDefiner *definer) {
    if (definer->open->outer) {
        return SPOT_REFUSE_PLACE(definer->error, definer->open->place,
                                 "subcircuit %s has no .ends; is the file cut short?",
                                 definer->open->name);
    }
    if (definer->branch_count > 0) {
        return SPOT_REFUSE_PLACE(definer->error, definer->branches[definer->branch_count - 1].place,
                                 "this .if has no .endif");
    }
    return SPOT_OK;
}
