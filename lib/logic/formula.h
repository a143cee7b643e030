/* From the text of a formula to its tokens, its tree and its automaton. */
#ifndef SUP_LOGIC_FORMULA_H
#define SUP_LOGIC_FORMULA_H

#include "logic/spec.h"

enum sup_symbol {
    /* Operands. */
    SUP_SYMBOL_FALSE,
    SUP_SYMBOL_TRUE,
    SUP_SYMBOL_ATOM,
    /* Prefix operators. */
    SUP_SYMBOL_NOT,
    SUP_SYMBOL_NEXT,
    SUP_SYMBOL_FINALLY,
    SUP_SYMBOL_GLOBALLY,
    /* Infix operators. */
    SUP_SYMBOL_UNTIL,
    SUP_SYMBOL_STRONG_RELEASE,
    SUP_SYMBOL_RELEASE,
    SUP_SYMBOL_WEAK_UNTIL,
    SUP_SYMBOL_AND,
    SUP_SYMBOL_XOR,
    SUP_SYMBOL_OR,
    SUP_SYMBOL_IMPLIES,
    SUP_SYMBOL_EQUIVALENT,
    /* Punctuation. */
    SUP_SYMBOL_OPEN,
    SUP_SYMBOL_CLOSE,
    SUP_SYMBOL_END
};

static inline bool sup_symbol_is_prefix(enum sup_symbol symbol) {
    return symbol >= SUP_SYMBOL_NOT && symbol <= SUP_SYMBOL_GLOBALLY;
}

static inline bool sup_symbol_is_infix(enum sup_symbol symbol) {
    return symbol >= SUP_SYMBOL_UNTIL && symbol <= SUP_SYMBOL_EQUIVALENT;
}

/* Returns the spelling that is printed. Atoms and the end have none. */
const char *sup_symbol_spelling(enum sup_symbol symbol);

struct sup_token {
    enum sup_symbol symbol;
    uint32_t atom;
    bool negated;   /* an atom with "=0" after it */
    uint32_t first; /* X, F and G look this many steps ahead, */
    uint32_t last;  /* up to this many, or without end if it is SUP_NONE */
    struct sup_place place;
};

/* Enters the atoms into the goal, and prints each token into its formula. */
struct sup_lexer {
    sup_spec_t *spec;
    const char *next;
    struct sup_place place; /* of `next` */
    bool after_operand;
    sup_buffer_t *name;
};

int sup_lexer_next(struct sup_lexer *lexer, struct sup_token *token);

struct sup_term {
    struct sup_token token;
    uint32_t operands[2]; /* earlier terms; a prefix operator has the same one twice */
    bool occurs[2];       /* as it stands and negated, once negations are pushed inwards */
};

/* The last term is the whole formula. */
typedef SUP_ARRAY(struct sup_term) sup_terms_t;

/* Parses a formula, and refuses one that is not co-safe. */
int sup_formula_parse(sup_spec_t *spec, const char *text, sup_terms_t *terms);

/* Fills a zeroed DFA with the last term's automaton, not yet minimal. */
int sup_formula_translate(const sup_spec_t *spec, const sup_terms_t *terms, struct sup_dfa *dfa);

#endif
