#include "formats/cif/words.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/nearest.h"

/* These lists are sorted. */
static const char *const keywords[] = {"alg",          "alphabet",  "and",
                                       "any",          "automaton", "bool",
                                       "case",         "const",     "cont",
                                       "controllable", "def",       "der",
                                       "dict",         "disables",  "disc",
                                       "dist",         "div",       "do",
                                       "edge",         "elif",      "else",
                                       "end",          "enum",      "equation",
                                       "event",        "false",     "func",
                                       "goto",         "group",     "if",
                                       "import",       "in",        "initial",
                                       "input",        "int",       "invariant",
                                       "list",         "location",  "marked",
                                       "mod",          "monitor",   "namespace",
                                       "needs",        "not",       "now",
                                       "or",           "plant",     "print",
                                       "printfile",    "real",      "requirement",
                                       "sample",       "self",      "set",
                                       "string",       "sub",       "supervisor",
                                       "svgcopy",      "svgfile",   "svgin",
                                       "svgmove",      "svgout",    "switch",
                                       "tau",          "time",      "true",
                                       "tuple",        "type",      "uncontrollable",
                                       "urgent",       "void",      "when",
                                       "while"};

/* CIF reserves these too, but their place tells them from names. */
static const char *const soft_keywords[] = {
    "abs",      "acos",        "acosh",   "asin",     "asinh", "atan",      "atanh",
    "attr",     "bernoulli",   "beta",    "binomial", "break", "cbrt",      "ceil",
    "constant", "continue",    "cos",     "cosh",     "del",   "empty",     "erlang",
    "exp",      "exponential", "file",    "final",    "floor", "fmt",       "for",
    "gamma",    "geometric",   "id",      "ln",       "log",   "lognormal", "max",
    "min",      "normal",      "poisson", "pop",      "post",  "pow",       "pre",
    "random",   "return",      "round",   "scale",    "sign",  "sin",       "sinh",
    "size",     "sqrt",        "tan",     "tanh",     "text",  "to",        "triangle",
    "uniform",  "value",       "weibull"};

static int compare_word(const void *key, const void *entry) {
    const struct sup_span *name = key;
    const char *word = *(const char *const *)entry;
    const int order = strncmp(name->text, word, name->length);
    return order ? order : -(word[name->length] != '\0');
}

#define IS_AMONG(name, words)                                                                      \
    (bsearch(&(name), words, sizeof(words) / sizeof *(words), sizeof *(words), compare_word) !=    \
     NULL)

bool sup_cif_is_reserved(struct sup_span name) {
    return IS_AMONG(name, keywords) || IS_AMONG(name, soft_keywords);
}

bool sup_cif_is_keyword(struct sup_span name) {
    return IS_AMONG(name, keywords);
}

const char *sup_cif_nearest_keyword(struct sup_span name) {
    char wanted[32];
    snprintf(wanted, sizeof wanted, "%.*s", (int)name.length, name.text);
    struct sup_nearest nearest = sup_nearest_make(wanted);
    const char *best = NULL;
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (sup_nearest_try(&nearest, keywords[i]))
            best = keywords[i];
    return best;
}

const char *sup_cif_spelling(enum sup_op op) {
    static const char *const spellings[SUP_OP_IF] = {
        [SUP_OP_NOT] = "not ",  [SUP_OP_DIVIDE] = "div", [SUP_OP_REMAINDER] = "mod",
        [SUP_OP_EQUAL] = "=",   [SUP_OP_AND] = "and",    [SUP_OP_OR] = "or",
        [SUP_OP_IMPLIES] = "=>"};
    return spellings[op] ? spellings[op] : sup_op_spelling(op);
}
