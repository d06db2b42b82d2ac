/* Walks the files, their includes and their .lib sections, and hands each card to the definer. */
#include "base/file.h"
#include "injector/netlist/library/define.h"
#include "injector/netlist/text/paths.h"
#include "injector/netlist/text/spectre.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MIB = 1024 * 1024, MAX_LISTED_SECTIONS = 24 };

typedef struct {
    const char *path;
    SpotCard *cards;
    size_t card_count;
    bool has_sections;
    SpotSymbols *sections; /* to the card that opens each */
    const char *section_list;
} File;

/* A file or section that is being read. */
typedef struct Visit {
    const File *file;
    const SpotCard *section; /* or NULL */
    const struct Visit *outer;
    size_t depth;
} Visit;

typedef struct {
    SpotDefiner definer;
    SpotArena *arena;
    SpotError *error;
    SpotSymbols *files; /* by real path */
    size_t loaded_bytes, walked_bytes, statements, includes;
    const SpotSource *models;
    size_t model_count;
} Reader;

typedef struct {
    const char *path;
    const char *section; /* or NULL */
} Reference;

/* Reads what follows .include or .lib. A path without quotes may hold blanks. */
static Reference parse_reference(SpotArena *arena, const char *rest, bool is_library) {
    char *path = spot_trim(spot_arena_format(arena, "%s", rest));
    char *section = NULL;
    if (*path == '"' || *path == '\'') {
        section = strchrnul(path + 1, *path);
        path++;
    } else if (is_library) {
        section = strrchr(path, ' ');
        section = section && strpbrk(section, "/\\") ? NULL : section;
    }
    if (section && *section) {
        *section++ = '\0';
        section += strspn(section, " '\"");
        section[strcspn(section, " '\"")] = '\0';
    }
    return (Reference){spot_trim(path), is_library && section && *section ? section : NULL};
}

/* The section that the card opens, or NULL. In a file without .endl, ".lib NAME" is an include, and
 * so is a name in quotes that ends like a file's. */
static const char *opened_section(SpotArena *arena, const File *file, const SpotCard *card) {
    const char *rest = file->has_sections ? spot_card_after(card->text, ".lib") : NULL;
    if (!rest || !*rest || strpbrk(rest, " /\\")) {
        return NULL;
    }
    Reference reference = parse_reference(arena, rest, true);
    const char *dot = strrchr(rest, '.');
    bool is_file = strchr("'\"", *rest) && dot && isalpha((unsigned char)dot[1]);
    return is_file || reference.section ? NULL : reference.path;
}

static void index_sections(Reader *reader, File *file) {
    SpotText list = {0};
    size_t count = 0;
    file->sections = spot_symbols_new(reader->arena);
    for (size_t i = 0; i < file->card_count; i++) {
        file->has_sections |= spot_card_after(file->cards[i].text, ".endl") != NULL;
    }
    for (size_t i = 0; i < file->card_count; i++) {
        const char *name = opened_section(reader->arena, file, &file->cards[i]);
        if (name && !spot_symbols_get(file->sections, name)) {
            spot_symbols_set(file->sections, name, &file->cards[i]);
            if (count++ <= MAX_LISTED_SECTIONS) {
                spot_text_join(&list, ", ", count > MAX_LISTED_SECTIONS ? "..." : name);
            }
        }
    }
    file->section_list = spot_arena_adopt(reader->arena, spot_text_take(&list));
}

static SpotStatus refuse_size(Reader *reader, SpotCardPlace place) {
    return SPOT_REFUSE_PLACE(reader->error, place,
                             "the netlist and its models pass the limit of %d MiB, %d statements "
                             "or %d includes in all; give only the cell and the models it uses",
                             SPOT_MAX_TOTAL_MIB, SPOT_MAX_STATEMENTS, SPOT_MAX_INCLUDES);
}

static SpotStatus parse_file(Reader *reader, const char *path, const char *given, File *file) {
    char *text = NULL;
    SPOT_TRY(given ? spot_file_decode(path, given, strlen(given), &text, reader->error)
                   : spot_file_read(path, (size_t)SPOT_MAX_FILE_MIB * MIB, &text, reader->error));
    spot_arena_adopt(reader->arena, text);
    if (strcasestr(text, "*SPEF ") && strcasestr(text, "\n*D_NET ")) {
        return SPOT_REFUSE_AT(reader->error, path, 0,
                              "this is SPEF, which is not read; extract the cell with its "
                              "parasitics as one SPICE or DSPF netlist, and give that as the cell");
    }
    reader->loaded_bytes += strlen(text);
    file->path = spot_arena_format(reader->arena, "%s", path);
    file->cards = spot_cards_split(text, file->path, SPOT_MAX_STATEMENTS, &file->card_count);
    spot_arena_adopt(reader->arena, file->cards);
    if (reader->loaded_bytes > (size_t)SPOT_MAX_TOTAL_MIB * MIB ||
        file->card_count == SPOT_MAX_STATEMENTS) {
        return refuse_size(reader, (SpotCardPlace){.file = path});
    }
    SPOT_TRY(
        spot_spectre_translate(reader->arena, path, file->cards, &file->card_count, reader->error));
    index_sections(reader, file);
    return SPOT_OK;
}

/* Tables ignore letter case and paths do not, so capitals are marked in the key. */
static const char *file_key(SpotArena *arena, const char *path) {
    SPOT_AUTO_FREE char *real = realpath(path, NULL);
    SpotText key = {0};
    for (const char *at = real ? real : path; *at; at++) {
        spot_text_printf(&key, "%s%c", *at >= 'A' && *at <= 'Z' ? "\n" : "", *at);
    }
    return spot_arena_adopt(arena, spot_text_take(&key));
}

static SpotStatus load_file(Reader *reader, const char *path, const char *text, File **file) {
    const char *key = file_key(reader->arena, path);
    *file = text ? NULL : spot_symbols_get(reader->files, key);
    if (*file) {
        return SPOT_OK;
    }
    *file = SPOT_ARENA_NEW(reader->arena, File);
    spot_symbols_set(reader->files, key, *file);
    return parse_file(reader, path, text, *file);
}

static SpotStatus walk(Reader *reader, const Visit *visit);

static SpotStatus enter(Reader *reader, const File *file, const char *section, const Visit *outer,
                        SpotCardPlace place) {
    Visit visit = {file, section ? spot_symbols_get(file->sections, section) : NULL, outer,
                   outer ? outer->depth + 1 : 0};
    if (section && !visit.section) {
        return SPOT_REFUSE_PLACE(reader->error, place, "%s has no section '%s'; it has %s",
                                 outer ? file->path : "the file", section,
                                 *file->section_list ? file->section_list : "no sections");
    }
    for (const Visit *open = outer; open; open = open->outer) {
        if (open->file == file && open->section == visit.section) {
            return SPOT_REFUSE_PLACE(reader->error, place,
                                     "%s includes itself through this line; remove the line",
                                     file->path);
        }
    }
    if (visit.depth > SPOT_MAX_INCLUDE_DEPTH) {
        return SPOT_REFUSE_PLACE(reader->error, place,
                                 "includes are nested deeper than the limit of %d",
                                 SPOT_MAX_INCLUDE_DEPTH);
    }
    return walk(reader, &visit);
}

/* A deck often names the kit where it lay on its author's machine, or on a search path. */
static bool is_replaced_by_models(const Reader *reader, const SpotIncludePath *include) {
    bool replaced = false;
    for (size_t i = 0; i < reader->model_count; i++) {
        replaced |= include->is_foreign ||
                    strcasecmp(basename(reader->models[i].path), basename(include->path)) == 0;
    }
    return replaced && reader->definer.origin == SPOT_FROM_CELL;
}

static SpotStatus miss_include(Reader *reader, const SpotIncludePath *include,
                               SpotCardPlace place) {
    SpotNetlist *netlist = reader->definer.netlist;
    const char *what = spot_arena_format(reader->arena, "%s:%zu: %s was not found", place.file,
                                         place.line, include->path);
    /* LTspice names its lists of discrete parts in every netlist, used or not. */
    if (spot_word_is_in(basename(include->path), "standard.mos standard.dio standard.bjt")) {
        netlist->unread = netlist->unread ? netlist->unread : what;
        return SPOT_OK;
    }
    if (is_replaced_by_models(reader, include)) {
        netlist->unread = what;
        spot_notes_add(&netlist->notes, SPOT_NOWHERE, "%s; the model files are used instead%s",
                       what,
                       reader->definer.open->outer ? ", and any devices in it are missing" : "");
        return SPOT_OK;
    }
    if (include->variable) {
        return SPOT_REFUSE_PLACE(reader->error, place,
                                 "cannot find %s, because %s is not set; export it", include->path,
                                 include->variable);
    }
    return SPOT_REFUSE_PLACE(reader->error, place,
                             "cannot find the included file %s; correct the path, which starts "
                             "from the folder of the file that includes it",
                             include->path);
}

static SpotStatus include(Reader *reader, const Visit *visit, Reference wanted,
                          SpotCardPlace place) {
    if (++reader->includes > SPOT_MAX_INCLUDES) {
        return refuse_size(reader, place);
    }
    SpotIncludePath found = spot_include_find(reader->arena, wanted.path, visit->file->path);
    if (!found.found) {
        return miss_include(reader, &found, place);
    }
    if (found.is_substitute) {
        spot_notes_add(&reader->definer.netlist->notes, place, "%s is read from %s", wanted.path,
                       found.path);
    }
    File *file = NULL;
    SPOT_TRY(load_file(reader, found.path, NULL, &file));
    SpotOrigin origin = reader->definer.origin;
    reader->definer.origin = origin == SPOT_FROM_MODELS ? origin : SPOT_FROM_CELL_INCLUDE;
    SpotStatus status = enter(reader, file, wanted.section, visit, place);
    reader->definer.origin = origin;
    return status;
}

static SpotStatus read_card(Reader *reader, const Visit *visit, const SpotCard *card) {
    const char *rest = spot_card_after(card->text, ".lib");
    if (rest) {
        return include(reader, visit, parse_reference(reader->arena, rest, true), card->place);
    }
    if (strncasecmp(card->text, ".inc", 4) == 0) {
        rest = card->text + strcspn(card->text, " \"'");
        return include(reader, visit, parse_reference(reader->arena, rest, false), card->place);
    }
    if (spot_starts_with(card->text, "v {xschem")) {
        return SPOT_REFUSE_PLACE(reader->error, card->place,
                                 "this is a schematic; give the SPICE netlist that xschem writes "
                                 "from it");
    }
    return spot_definer_add(&reader->definer, card);
}

/* The keyword that ends the block which this card opens, if the block is to be passed over. */
static const char *skip_block(Reader *reader, const File *file, const SpotCard *card) {
    static const char *const blocks[][2] = {{".data", ".enddata"}, {".control", ".endc"}};
    for (size_t i = 0; i < SPOT_COUNT(blocks); i++) {
        if (spot_card_after(card->text, blocks[i][0])) {
            spot_definer_enter(&reader->definer, SPOT_ENTRY_CARD, blocks[i][0], card->place);
            return blocks[i][1];
        }
    }
    return opened_section(reader->arena, file, card) ? ".endl" : NULL;
}

/* A library was read with no section named, and had `used` cards outside its sections. */
static SpotStatus miss_section(Reader *reader, const Visit *visit, size_t used) {
    const File *file = visit->file;
    if (used == 0 && !visit->outer) {
        return SPOT_REFUSE_AT(reader->error, file->path, 0,
                              "the file is a library; name a section as FILE:SECTION, one of %s",
                              file->section_list);
    }
    reader->definer.netlist->unread = spot_arena_format(
        reader->arena, "no section of %s was named; it has %s", file->path, file->section_list);
    return SPOT_OK;
}

static SpotStatus walk(Reader *reader, const Visit *visit) {
    const File *file = visit->file;
    const SpotCard *block = NULL;
    const char *until = NULL;
    size_t first = visit->section ? (size_t)(visit->section - file->cards) + 1 : 0;
    size_t used = 0;
    for (size_t i = first; i < file->card_count; i++) {
        const SpotCard *card = &file->cards[i];
        reader->walked_bytes += strlen(card->text);
        if (++reader->statements > SPOT_MAX_STATEMENTS ||
            reader->walked_bytes > (size_t)SPOT_MAX_TOTAL_MIB * MIB) {
            return refuse_size(reader, card->place);
        }
        if (until) {
            until = spot_card_after(card->text, until) ? NULL : until;
        } else if (visit->section && spot_card_after(card->text, ".endl")) {
            return SPOT_OK;
        } else if (spot_card_after(card->text, ".alter")) {
            spot_definer_enter(&reader->definer, SPOT_ENTRY_CARD, ".alter and all after it",
                               card->place);
            return SPOT_OK;
        } else if ((until = skip_block(reader, file, card))) {
            block = card;
        } else {
            used++;
            SPOT_TRY(read_card(reader, visit, card));
        }
    }
    if (until) {
        return SPOT_REFUSE_PLACE(reader->error, block->place, "this block has no %s", until);
    }
    return visit->section || !*file->section_list ? SPOT_OK : miss_section(reader, visit, used);
}

static SpotStatus read_source(Reader *reader, const SpotSource *source, SpotOrigin origin) {
    File *file = NULL;
    SPOT_TRY(load_file(reader, source->path, source->text, &file));
    reader->definer.origin = origin;
    SPOT_TRY(enter(reader, file, source->section, NULL, (SpotCardPlace){.file = file->path}));
    return spot_definer_finish(&reader->definer);
}

SpotStatus spot_netlist_read(const SpotSource *cell, const SpotSource *models, size_t model_count,
                             SpotNetlist **netlist, SpotError *error) {
    SpotNetlist *made = spot_alloc(1, sizeof *made);
    Reader reader = {.definer = spot_definer_start(made, cell->path, error),
                     .arena = &made->arena,
                     .error = error,
                     .files = spot_symbols_new(&made->arena),
                     .models = models,
                     .model_count = model_count};
    SpotStatus status = SPOT_OK;
    for (size_t i = 0; i < model_count && status == SPOT_OK; i++) {
        status = read_source(&reader, &models[i], SPOT_FROM_MODELS);
    }
    if (status == SPOT_OK) {
        status = read_source(&reader, cell, SPOT_FROM_CELL);
    }
    if (status == SPOT_OK) {
        spot_library_link(made);
    } else {
        spot_netlist_free(made);
    }
    *netlist = status == SPOT_OK ? made : NULL;
    return status;
}
