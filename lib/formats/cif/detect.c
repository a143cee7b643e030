/*
 * Tells CIF from .sup, with which it shares some keywords. Outside comments and quotes, only CIF
 * has ";", and only .sup has "->" and "#".
 */
#include <string.h>

#include "base/spelling.h"
#include "formats/common/reader.h"

struct signs {
    const char *first_token;
    bool of_cif;
    bool of_sup;
};

/* Between straight quotes, typographic ones are part of the text. */
static const char *skip_quoted(const char *text) {
    const bool straight = *text == '"';
    for (text += sup_span_quote(text); *text && *text != '\n'; text++) {
        if (*text == '"' || (!straight && sup_span_quote(text)))
            return text + sup_span_quote(text);
        text += *text == '\\' && text[1];
    }
    return text;
}

/* Returns the end of the CIF comment at `text`, or NULL if none starts there. */
static const char *skip_comment(const char *text) {
    if (sup_starts_with(text, "//"))
        return sup_line_end(text);
    if (!sup_starts_with(text, "/*"))
        return NULL;
    const char *end = strstr(text + 2, "*/");
    return end ? end + 2 : strchr(text, '\0');
}

static struct signs find_signs(const char *text) {
    struct signs signs = {0};
    for (text = sup_skip_space(text); *text && !signs.of_sup; text = sup_skip_space(text)) {
        const char *after_comment = skip_comment(text);
        signs.of_cif |= after_comment || *text == ';';
        signs.of_sup = *text == '#' || sup_starts_with(text, "->") || sup_starts_with(text, "→");
        if (!after_comment && !signs.first_token)
            signs.first_token = text;
        if (after_comment)
            text = after_comment;
        else
            text = sup_span_quote(text) ? skip_quoted(text) : text + 1;
    }
    return signs;
}

/* A file starts with a keyword, an annotation, or the name of an instance. */
static bool starts_declaration(const char *text) {
    static const char *const keywords[] = {
        "alg",       "automaton",   "const",      "cont",          "controllable", "enum",
        "equation",  "event",       "func",       "group",         "import",       "initial",
        "input",     "invariant",   "marked",     "namespace",     "plant",        "print",
        "printfile", "requirement", "supervisor", "svgcopy",       "svgfile",      "svgin",
        "svgmove",   "svgout",      "type",       "uncontrollable"};
    text += *text == '$';
    const size_t length = sup_span_word(text);
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (length == strlen(keywords[i]) && sup_starts_with(text, keywords[i]))
            return true;
    return length ? *sup_skip_space(text + length) == ':' : *text == '@';
}

bool sup_looks_like_cif(const char *text, bool named_so) {
    const struct signs signs = find_signs(text);
    if (!signs.of_cif || named_so)
        return signs.of_cif;
    return !signs.of_sup && signs.first_token && starts_declaration(signs.first_token);
}
