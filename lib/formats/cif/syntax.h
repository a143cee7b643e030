/*
 * CIF as it is written: tokens, trees, and the scopes that all files of a model share.
 *
 * Reading has four stages. The parser fills the scopes (parse*.c), instances are copied out as
 * components (component.c), expressions become values (evaluate.c), and the plant is built from
 * them (build*.c). All that recurses counts its depth with sup_cif_descend.
 */
#ifndef SUP_FORMATS_CIF_SYNTAX_H
#define SUP_FORMATS_CIF_SYNTAX_H

#include <inttypes.h>
#include <string.h>

#include "formats/cif/words.h"
#include "formats/common/reader.h"

enum cif_token_kind {
    CIF_TOKEN_END,
    CIF_TOKEN_WORD, /* a keyword, or punctuation */
    CIF_TOKEN_IDENTIFIER,
    CIF_TOKEN_PATH, /* a.b, .a or ^a */
    CIF_TOKEN_INTEGER,
    CIF_TOKEN_REAL,
    CIF_TOKEN_STRING, /* with its quotes */
    CIF_TOKEN_ANNOTATION
};

struct cif_token {
    struct sup_span span;
    uint32_t source; /* in the plant's source_names */
    uint32_t line;
    uint32_t column;
    enum cif_token_kind kind;
};

/* Each is followed by what its token and its children are. */
enum cif_form {
    CIF_LITERAL,  /* the literal */
    CIF_NAME,     /* the name, or "self" */
    CIF_RECEIVED, /* "?" */
    CIF_FOREIGN,  /* a word that synthesis has no meaning for, such as "time" */
    CIF_UNARY,    /* the operator; its operand */
    CIF_CHAIN,    /* an operand, then steps that apply from left to right */
    CIF_STEP,     /* the operator; its right operand */
    CIF_ALL,      /* predicates that must all hold */
    CIF_IF,       /* a condition and a value for each branch, then the last value */
    CIF_SWITCH,   /* the subject, a key and a value for each case, then perhaps the last value */
    CIF_CALL,     /* the function's name; its arguments */
    CIF_INDEX,    /* the container and the index */
    CIF_SLICE,    /* the container and two bounds */
    CIF_CAST,     /* a type and an operand */
    CIF_LIST,     /* the items, of this and the next two */
    CIF_SET,
    CIF_TUPLE,
    CIF_DICTIONARY, /* keys and values in turn */
    CIF_ABSENT,     /* stands for a part that was left out */

    CIF_TYPE,  /* its keyword or name; the bounds of an int, or the parts of a container */
    CIF_FIELD, /* the name of a tuple's field */

    CIF_INITIAL,   /* its predicates, as of the next */
    CIF_MARKED,    /* (none means true) */
    CIF_EQUATION,  /* the variable; its value */
    CIF_INVARIANT, /* its first keyword; a name or none, a predicate, and perhaps its events */
    CIF_EVENTS,    /* a keyword, such as "needs" or "alphabet"; names */
    CIF_EDGE,      /* "edge"; events, guards, updates, and the target or none */
    CIF_SEND,      /* the channel; perhaps a value */
    CIF_RECEIVE,   /* the channel */
    CIF_UPDATE     /* the variable; its value */
};

struct cif_node {
    enum cif_form form;
    uint32_t count; /* of children */
    const struct cif_token *token;
    struct cif_node *first;
    struct cif_node *last;
    struct cif_node *next;
};

enum cif_member_kind {
    CIF_COMPONENT, /* a group or an automaton */
    CIF_DEFINITION,
    CIF_INSTANCE,
    CIF_EVENT,
    CIF_LOCATION,
    CIF_DISCRETE, /* from here to CIF_ENUMERATOR, they have a value */
    CIF_INPUT,
    CIF_CONTINUOUS,
    CIF_ALGEBRAIC,
    CIF_CONSTANT,
    CIF_ENUMERATOR,
    CIF_ENUMERATION,
    CIF_TYPE_NAME,
    CIF_INVARIANT_NAME,
    CIF_FUNCTION
};

enum cif_progress {
    CIF_WAITING,
    CIF_STARTED,
    CIF_DONE
};

/* What a scope declares. */
struct cif_member {
    enum cif_member_kind kind;
    bool is_parameter; /* these come first */
    uint32_t slot;     /* its number in the scope; enumerators follow their enumeration */
    uint32_t number;   /* of an enumerator or a location among its like; an enumeration's size */
    const struct cif_token *name;      /* of a nameless location, its keyword */
    const struct cif_token *qualifier; /* "controllable" or "uncontrollable", if either */
    const struct cif_node *type;       /* of an instance or a component parameter, its definition */
    /* A value; the set of start values, or none for any; arguments; a location's statements. */
    const struct cif_node *value;
    struct cif_scope *body; /* of an instance, its definition's, once that is checked */
    struct cif_member *next;
};

/* The top of all files, a group, an automaton, or a definition of either. */
struct cif_scope {
    struct cif_scope *outer;
    const struct cif_token *name; /* NULL at the top */
    uint32_t id;
    bool is_automaton;
    bool is_definition;
    const struct cif_token *kind; /* "plant", "requirement" or "supervisor", if any */
    uint32_t latest_source;       /* the latest file to open this group */
    struct cif_member *first;
    struct cif_member *last;
    uint32_t member_count;
    uint32_t parameter_count;
    uint32_t location_count;
    struct cif_node statements;
    const struct cif_node *alphabet;
    const struct cif_node *monitor;

    enum cif_progress progress; /* of weighing it */

    uint64_t weight; /* the tokens of a definition, and then those of all the instances inside */
};

/* One model being read. */
struct cif {
    sup_ctx_t *ctx;
    sup_des_t *des;
    struct sup_reader *reader;
    SUP_ARRAY(void *) blocks; /* memory that lasts to the end */
    char *spare;
    size_t spare_size;
    sup_buffer_t scratch;
    struct sup_names files; /* by their identities */

    struct cif_scope top;
    uint32_t scope_count;
    SUP_ARRAY(struct cif_entry) entries;
    struct sup_index index; /* of the entries, by scope and name */

    struct cif_component *components; /* the top first, and each before those inside it */
    struct cif_component *last_component;
    bool is_resolving;
    struct cif_symbol *awaited;           /* a name that lay too deep to be worked out in place */
    const struct cif_value *received;     /* what "?" stands for, if anything */
    SUP_ARRAY(struct sup_update) updates; /* of the edge at hand */
    sup_ids_t events;                     /* of the invariant at hand */

    unsigned depth;
    uint64_t steps;
    uint64_t step_limit;
    const struct cif_token *at;         /* where an error would lie */
    const struct cif_component *within; /* and in which copy of that text */
    bool noted_supervisor_invariant;
};

struct cif_entry {
    const struct cif_scope *scope;
    struct cif_member *member;
};

#define CIF_INVALID(cif, token, ...)                                                               \
    ((cif)->at = (token), SUP_FAIL((cif)->ctx, SUP_ERR_INPUT, __VA_ARGS__))

/* For valid CIF that has no meaning in synthesis. */
#define CIF_UNSUPPORTED(cif, token, ...)                                                           \
    ((cif)->at = (token), SUP_FAIL((cif)->ctx, SUP_ERR_UNSUPPORTED, __VA_ARGS__))

/* The arguments of "%.*s", and of CIF_PLACE. */
#define CIF_SHOW(token) SUP_SHOW((token)->span)
#define CIF_PLACE "%s:%" PRIu32 ":%" PRIu32
#define CIF_SHOW_PLACE(cif, token) sup_cif_place(cif, token).source, (token)->line, (token)->column

#define CIF_NEW(cif, pointer, count) sup_cif_allocate(cif, pointer, count, sizeof **(pointer))

/* Like sup_allocate, for memory that is released when the reading ends. */
int sup_cif_allocate(struct cif *cif, void *pointer, size_t count, size_t size);

/* Goes one level deeper. The caller lowers cif->depth again, unless it fails. */
int sup_cif_descend(struct cif *cif, const struct cif_token *at);

/* Counts work that a short text could ask for without end, and reports progress. */
int sup_cif_spend(struct cif *cif, uint64_t steps);

/* It lasts until a further file is opened. */
struct sup_place sup_cif_place(const struct cif *cif, const struct cif_token *token);

/* The tokens end with one of the kind CIF_TOKEN_END, and point into the text. */
int sup_cif_scan(struct cif *cif, const char *text, uint32_t source,
                 const struct cif_token **tokens);

/* Parses the reader's own file, and all that it imports. */
int sup_cif_parse_files(struct cif *cif);
int sup_cif_import(struct cif *cif, const struct cif_token *token);
int sup_cif_parse(struct cif *cif, const struct cif_token *tokens);

/* Refuses a name that the scope already has. */
int sup_cif_declare(struct cif *cif, struct cif_scope *scope, enum cif_member_kind kind,
                    const struct cif_token *name, struct cif_member **member);

/* Returns NULL if the scope itself has no such name. */
struct cif_member *sup_cif_find(const struct cif *cif, const struct cif_scope *scope,
                                struct sup_span name);

/* Takes the first identifier off a dotted name, and returns it without its "$". */
struct sup_span sup_cif_take_identifier(struct sup_span *rest);

/* Finds the scope in which the first identifier of a name is declared, and takes "^" or "." off. */
int sup_cif_find_start(struct cif *cif, const struct cif_scope *from, const struct cif_token *name,
                       struct sup_span *rest, const struct cif_scope **start);

/* Returns NULL if no name in the scope, or around it too, is near. */
const struct cif_member *sup_cif_nearest(const struct cif_scope *scope, bool outwards,
                                         struct sup_span missing);

/* Refuses the `missing` part of a name, and offers the nearest in the scope, or around it too. */
#define CIF_UNKNOWN(...) (sup_cif_say_unknown(__VA_ARGS__), SUP_ERR_INPUT)
void sup_cif_say_unknown(struct cif *cif, const struct cif_scope *scope, bool outwards,
                         const struct cif_token *name, struct sup_span missing);

/* Such as "an event". */
const char *sup_cif_describe(const struct cif_member *member);

/* Returns the first of an automaton's own locations from this member on, or NULL. */
static inline const struct cif_member *sup_cif_next_location(const struct cif_member *member) {
    while (member && (member->kind != CIF_LOCATION || member->is_parameter))
        member = member->next;
    return member;
}

/* Whether a token is this keyword or punctuation. */
static inline bool sup_cif_is(const struct cif_token *token, const char *word) {
    return token->kind == CIF_TOKEN_WORD && token->span.text[0] == word[0] &&
           sup_span_spells(token->span, word);
}

/* The same, for a keyword that may have been left out. */
static inline bool sup_cif_says(const struct cif_token *token, const char *word) {
    return token && sup_cif_is(token, word);
}

static inline struct sup_span sup_cif_identifier(const struct cif_token *token) {
    struct sup_span rest = token->span;
    return sup_cif_take_identifier(&rest);
}

#endif
