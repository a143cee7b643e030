/* CIF with its instances copied out: components, their symbols, and the values of expressions. */
#ifndef SUP_FORMATS_CIF_COMPONENT_H
#define SUP_FORMATS_CIF_COMPONENT_H

#include "formats/cif/syntax.h"

/* The first three are those of the plant's expressions. The others serve to work out constants. */
enum cif_sort {
    CIF_BOOLEAN = SUP_TYPE_BOOLEAN,
    CIF_INTEGER = SUP_TYPE_INTEGER,
    CIF_ENUMERATED = SUP_TYPE_ENUMERATION,
    CIF_REAL,
    CIF_A_STRING,
    CIF_A_LIST,
    CIF_A_TUPLE,
    CIF_A_SET,
    CIF_A_DICTIONARY
};

struct cif_type {
    enum cif_sort sort;
    union {
        struct sup_bounds range; /* of an integer */
        uint32_t enumeration;    /* a list in the plant's value_lists */
        struct {                 /* of a container, if it was declared */
            const struct cif_node *parts;
            const struct cif_component *where;
        };
    };
};

struct cif_value {
    struct cif_type type;
    union {
        struct {
            sup_expr_t expression;
            bool range_is_narrowed; /* CIF's own rules may give it a wider one */
        };
        double real;
        struct { /* a string's characters, or a dictionary's keys and values in turn */
            const struct cif_value *items;
            size_t count;
        };
    };
};

/* A member of a scope, in one copy of that scope. */
struct cif_symbol {
    const struct cif_member *member;
    struct cif_component *owner;
    const struct cif_node *argument; /* of a parameter */
    struct cif_symbol *waiter;       /* whose value was put off until this one has its own */
    enum cif_progress progress;
    bool may_leave_range; /* a variable that an uncontrollable edge assigns */
    uint32_t variable;    /* its number in the plant */
    union {
        struct cif_component *body;
        struct cif_symbol *alias; /* what a parameter other than an algebraic one stands for */
        struct cif_value *value;  /* of a type, only its type */
        struct cif_event *event;
    };
};

struct cif_component {
    const struct cif_scope *scope;
    const struct cif_component *outer; /* where its text stands; of an instance, its definition's */
    const struct cif_symbol *symbol;   /* NULL at the top */
    struct cif_symbol *symbols;        /* by slot */
    uint32_t automaton;                /* its number in the plant, or SUP_NONE */
    struct cif_component *next;
};

/* Checks every definition, used or not, and refuses instances that would grow past a limit. */
int sup_cif_check_scopes(struct cif *cif);

/* Makes cif->components. */
int sup_cif_instantiate(struct cif *cif);

/* Finds the definition that a name gives. */
int sup_cif_find_definition(struct cif *cif, const struct cif_scope *from,
                            const struct cif_token *name, struct cif_scope **definition);

/* Finds what a name stands for, through parameters too. */
int sup_cif_look_up(struct cif *cif, const struct cif_component *from, const struct cif_token *name,
                    struct cif_symbol **symbol);

/* The same, for a name that must be of one kind. `what` is "an event" or the like. */
int sup_cif_look_up_as(struct cif *cif, const struct cif_component *from,
                       const struct cif_token *name, enum cif_member_kind kind, const char *what,
                       struct cif_symbol **symbol);

/* Finds a location that the automaton itself declares. */
int sup_cif_find_location(struct cif *cif, const struct cif_component *automaton,
                          const struct cif_token *name, uint32_t *location);

/* Appends the dotted name from the top. */
void sup_cif_print_name(const struct cif_symbol *symbol, sup_buffer_t *text);

/* Gives that name in cif->scratch, and points errors at the declaration. */
int sup_cif_full_name(struct cif *cif, const struct cif_symbol *symbol, struct sup_span *name);

static inline void sup_cif_point_at(struct cif *cif, const struct cif_component *within,
                                    const struct cif_token *token) {
    cif->within = within;
    cif->at = token;
}

static inline bool sup_cif_is_stored(const struct cif *cif, const struct cif_component *component) {
    return sup_cif_says(component->scope->kind, "supervisor") &&
           cif->reader->kind == SUP_KIND_AS_STATED;
}

#endif
