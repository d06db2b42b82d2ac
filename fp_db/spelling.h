/* Folds the many ways to type or paste a notation into one character a symbol, so that the parsers
 * of fault primitives and march tests need to know only one. */
#ifndef SPOT_FP_DB_SPELLING_H
#define SPOT_FP_DB_SPELLING_H

#include <stddef.h>

/* Symbols that ASCII lacks. */
enum {
    SPOT_SYMBOL_UP = 1,
    SPOT_SYMBOL_DOWN = 2,
    SPOT_SYMBOL_BOTH = 3,
    SPOT_SYMBOL_ALL = 4,
    SPOT_SYMBOL_FOREIGN = 127, /* anything that no notation uses */
};

typedef struct {
    char *symbols;   /* lower case, NUL-terminated; all white space but "\n" is ' ' */
    size_t *offsets; /* where each symbol, and the end, begins in the text */
} SpotSpelling;

/* Arrows, dashes, brackets, quotes, subscripts and LaTeX commands are folded, and ¹⁰ becomes ^10;
 * markup that means nothing, and comments from # to the end of the line, are dropped. */
SpotSpelling spot_spelling_fold(const char *text);
void spot_spelling_free(SpotSpelling *spelling);

#endif
