/*
 * Reads the modules of Waters and Supremica, in three stages:
 *
 *   1. Loops and instances are unrolled, and events, variables, automata and states are declared.
 *   2. Predicates and edges are read, which may name any of those.
 *   3. Overlapping edges get commands of their own, and then events and transitions are added.
 *
 * Constants and aliases are worked out where they are used. Tables hold full names, as `R[1].x`.
 */
#ifndef SUP_FORMATS_XML_WMOD_WMOD_H
#define SUP_FORMATS_XML_WMOD_WMOD_H

#include "formats/xml/xml.h"

enum wmod_tag {
    WMOD_OTHER,
    WMOD_LAYOUT,
    WMOD_LIST,
    WMOD_LOOP,
    WMOD_CONDITIONAL,
    WMOD_EVENT_LIST, /* as an expression */
    WMOD_NODE,
    WMOD_SIMPLE, /* from here on they are expressions, and the first three are identifiers */
    WMOD_INDEXED,
    WMOD_QUALIFIED,
    WMOD_NUMBER,
    WMOD_UNARY,
    WMOD_BINARY,
    WMOD_SET
};

struct wmod_file {
    struct sup_xml xml;
    uint8_t *tags;         /* for each of its names */
    sup_buffer_t *content; /* NULL for the first file, whose text and tree are the caller's */
    struct sup_span text;
    uint32_t source;
};

/* An element, and the scope in which it is read. */
struct wmod_site {
    const struct sup_element *element;
    uint32_t scope;
};

struct wmod_instance {
    struct wmod_file *file;
    struct wmod_site site; /* the first is the module itself, and has no element */
};

/* An instance, or one turn of a loop in it. */
struct wmod_scope {
    uint32_t instance;
    uint32_t outer;    /* of a turn */
    const char *index; /* likewise, or else NULL */
    sup_expr_t value;
};

/* Whole numbers, or places in a list of an enumeration's values. */
struct wmod_range {
    int64_t low;
    int64_t high;
    uint32_t values; /* in `lists`, or SUP_NONE */
};

struct wmod_value {
    enum {
        WMOD_IS_EXPRESSION,
        WMOD_IS_RANGE,
        WMOD_IS_AUTOMATON,
        WMOD_IS_NAME /* of nothing declared, so of a state or a value */
    } kind;
    sup_expr_t expression;
    uint32_t automaton;
    struct wmod_range range;
    const char *name; /* as written, where it could also be that of a state or a value */
    const char *at;
};

struct wmod_constant {
    struct wmod_site site; /* the parent of its expression */
    bool is_bound;
    bool is_begun;
    bool is_known;
    struct wmod_value value;
};

enum wmod_event_kind {
    WMOD_EVENT,
    WMOD_PROPOSITION,
    WMOD_ARRAY, /* its elements follow it */
    WMOD_ALIAS,
    WMOD_PARAMETER
};

enum {
    WMOD_ACCEPTING, /* the first two of `events` */
    WMOD_FORBIDDEN
};

struct wmod_event {
    enum wmod_event_kind kind;
    enum wmod_event_kind declared; /* of a parameter: an event or a proposition */
    unsigned flags;
    struct wmod_site site; /* of an alias or a parameter, the parent of its expression */
    uint32_t end;          /* of an array */
    uint32_t command_count;
    uint32_t first_command;
};

struct wmod_component {
    struct wmod_site site;
    bool is_variable;
    uint32_t number; /* in the plant */
};

enum {
    WMOD_PLAIN_CASES, /* the first two of `lists`: one clause that says nothing, and none */
    WMOD_NO_CASES
};

/* An edge with one event. A blocked event is an edge without cases. */
struct wmod_edge {
    struct wmod_site site;
    uint32_t automaton;
    struct sup_transition transition; /* its event is in `events` */
    uint32_t cases;                   /* in `lists`: a clause for each choice of new values */
    /* Of the event's commands, it has those where command / stride % choices == choice. */
    uint32_t stride;
    uint32_t choices;
    uint32_t choice;
};

enum wmod_role {
    WMOD_GUARD,
    WMOD_ACTION,
    WMOD_GUARD_OR_ACTION
};

/* A condition on the old and the new values. */
struct wmod_part {
    struct wmod_site site;
    enum wmod_role role;
};

typedef SUP_ARRAY(struct wmod_part) wmod_parts_t;
typedef SUP_ARRAY(struct sup_update) wmod_updates_t;

/* These are given once for a whole module. */
enum wmod_warning {
    WMOD_WARN_UNBOUND,
    WMOD_WARN_FOREIGN_VALUE,
    WMOD_WARN_BARE_EDGE,
    WMOD_WARN_SOLUTIONS,
    WMOD_WARN_KEPT_VALUE,
    WMOD_WARNING_COUNT
};

struct wmod {
    sup_ctx_t *ctx;
    sup_des_t *des;
    struct sup_reader *reader; /* its text is that of the present file */
    bool is_plain;             /* it has only what release 1.0 read */
    bool has_data;             /* variables, guards or actions */
    bool warned[WMOD_WARNING_COUNT];

    uint32_t scope;
    struct wmod_file *file; /* of that scope */
    struct sup_xml *xml;    /* likewise */
    uint32_t depth;
    uint64_t steps;

    struct sup_names file_names;
    SUP_ARRAY(struct wmod_file *) files;
    struct sup_names instance_names;
    SUP_ARRAY(struct wmod_instance) instances;
    SUP_ARRAY(struct wmod_scope) scopes;
    struct sup_names constant_names;
    SUP_ARRAY(struct wmod_constant) constants;
    struct sup_names event_names;
    SUP_ARRAY(struct wmod_event) events;
    struct sup_names atoms; /* the names of values and states in all files */
    struct sup_lists lists;
    SUP_ARRAY(struct wmod_component) components;
    SUP_ARRAY(struct wmod_edge) edges;

    wmod_parts_t *parts;         /* of the edge whose label is being read, or NULL */
    wmod_updates_t *next_values; /* what primes stand for, or NULL where there can be none */
    sup_buffer_t spelling;
    sup_ids_t scratch;
};

#define WMOD_REJECT(wmod, element, ...) SUP_REJECT((wmod)->reader, (element)->at, __VA_ARGS__)
#define WMOD_FAIL(wmod, ...) SUP_FAIL((wmod)->ctx, SUP_ERR_INPUT, __VA_ARGS__)
#define WMOD_WARN_ONCE(wmod, warning, ...)                                                         \
    do {                                                                                           \
        if (!(wmod)->warned[warning])                                                              \
            SUP_WARN((wmod)->reader, (wmod)->reader->at, __VA_ARGS__);                             \
        (wmod)->warned[warning] = true;                                                            \
    } while (0)

static inline enum wmod_tag sup_wmod_tag(const struct wmod *wmod,
                                         const struct sup_element *element) {
    return (enum wmod_tag)wmod->file->tags[element->name];
}

static inline struct wmod_site sup_wmod_site(const struct wmod *wmod,
                                             const struct sup_element *element) {
    return (struct wmod_site){element, wmod->scope};
}

/* files.c */

int sup_wmod_adopt_file(struct wmod *wmod, const struct sup_xml *xml);
int sup_wmod_open_file(struct wmod *wmod, const struct sup_element *instance,
                       struct wmod_file **file);
void sup_wmod_use_file(struct wmod *wmod, struct wmod_file *file);
void sup_wmod_free_file(sup_ctx_t *ctx, struct wmod_file *file);

/* scopes.c */

typedef int (*wmod_visit_fn)(struct wmod *wmod, const struct sup_element *element, void *user);

void sup_wmod_enter(struct wmod *wmod, struct wmod_site site);
int sup_wmod_spend(struct wmod *wmod, uint64_t count, uint64_t steps_each);

/* Visits an element one level deeper, in its scope. A failure stays there, for the message. */
int sup_wmod_visit(struct wmod *wmod, struct wmod_site site, wmod_visit_fn visit, void *user);

/* Visits the items of a list, which may be NULL, through its loops and conditional blocks. */
int sup_wmod_walk(struct wmod *wmod, const struct sup_element *list, wmod_visit_fn visit,
                  void *user);

/* Likewise for the child of that name, if there is one. */
int sup_wmod_walk_child(struct wmod *wmod, const struct sup_element *parent, const char *name,
                        wmod_visit_fn visit, void *user);

/* Turns bad input in a plain module's list into a warning that ends in `outcome`. */
int sup_wmod_forgive(struct wmod *wmod, int error, const struct sup_element *item,
                     const char *outcome);

/* Finds the only child of that name, which must be there. */
int sup_wmod_child(struct wmod *wmod, const struct sup_element *parent, const char *name,
                   const struct sup_element **child);

/* Finds exactly `count` children. */
int sup_wmod_operands(struct wmod *wmod, const struct sup_element *parent, size_t count,
                      const struct sup_element **operands);

/* names.c */

/* Returns the first child that is an identifier, or NULL. */
const struct sup_element *sup_wmod_find_identifier(const struct wmod *wmod,
                                                   const struct sup_element *parent);

/* These give a full name, with the values of its indices. It lasts until the next is spelled. */
int sup_wmod_spell(struct wmod *wmod, const struct sup_element *identifier, struct sup_span *name);
int sup_wmod_name_of(struct wmod *wmod, const struct sup_element *declaration,
                     struct sup_span *name);

/* These append `3` or `red`, and `[3]` or `[red]`. */
void sup_wmod_print_constant(const struct wmod *wmod, sup_expr_t constant, sup_buffer_t *text);
void sup_wmod_print_index(const struct wmod *wmod, sup_expr_t constant, sup_buffer_t *text);

/* Drops the present instance's name from the start of a full one. */
const char *sup_wmod_local_name(const struct wmod *wmod, const char *name);

/* Adds to the message the nearest full name in some tables, or else the nearest of `locals`. */
int sup_wmod_suggest(struct wmod *wmod, const char *name, const struct sup_names *const *tables,
                     size_t count, const struct sup_names *locals);

/* Gives the meaning of an identifier in an expression. */
int sup_wmod_look_up(struct wmod *wmod, const struct sup_element *identifier,
                     struct wmod_value *value);
int sup_wmod_constant(struct wmod *wmod, uint32_t constant, struct wmod_value *value);

/* Turns a name into a value of an enumeration, or refuses it. */
int sup_wmod_settle(struct wmod *wmod, struct wmod_value *value);

/* expression.c */

int sup_wmod_evaluate(struct wmod *wmod, const struct sup_element *element,
                      struct wmod_value *value);
int sup_wmod_as_expression(struct wmod *wmod, struct wmod_value value, sup_expr_t *expression);
int sup_wmod_as_number(struct wmod *wmod, struct wmod_value value, sup_expr_t *number);
int sup_wmod_truth(struct wmod *wmod, const struct sup_element *element, sup_expr_t *truth);
int sup_wmod_expect_constant(struct wmod *wmod, sup_expr_t expression, const char *what);
int sup_wmod_range(struct wmod *wmod, const struct sup_element *element, struct wmod_range *range);
int sup_wmod_range_item(struct wmod *wmod, struct wmod_range range, int64_t item,
                        sup_expr_t *constant);
int sup_wmod_variable(struct wmod *wmod, const struct sup_element *element, uint32_t *variable);
bool sup_wmod_has_operator(const struct wmod *wmod, const struct sup_element *element,
                           const char *spelling);

/* equality.c */

int sup_wmod_compare(struct wmod *wmod, enum sup_op op, struct wmod_value left,
                     struct wmod_value right, sup_expr_t *truth);

/* Gives what assigns a value to a variable, or SUP_NONE for a name that it cannot hold. */
int sup_wmod_convert(struct wmod *wmod, uint32_t variable, struct wmod_value value,
                     sup_expr_t *expression);

/* events.c */

typedef int (*wmod_event_fn)(struct wmod *wmod, uint32_t event, void *user);

struct wmod_listener {
    wmod_event_fn take;
    void *user;
    const char *wanted; /* "an event" or the like */
};

int sup_wmod_declare_built_ins(struct wmod *wmod);

/* Takes a full name. Returns SUP_NONE if nothing has it. */
uint32_t sup_wmod_find_event(const struct wmod *wmod, struct sup_span name);

/* `binding` has no element unless the event is a parameter that is bound. */
int sup_wmod_declare_event(struct wmod *wmod, const struct sup_element *declaration,
                           struct wmod_site binding);
int sup_wmod_declare_alias(struct wmod *wmod, const struct sup_element *alias, void *unused);

/* labels.c */

/* A visitor that gives a wmod_listener each event or proposition that an element stands for. */
int sup_wmod_list_events(struct wmod *wmod, const struct sup_element *element, void *listener);
int sup_wmod_refuse_event(struct wmod *wmod, const char *name, const char *wanted);
int sup_wmod_check_aliases(struct wmod *wmod);

/* variables.c */

int sup_wmod_value_at(struct wmod *wmod, uint32_t variable, uint32_t place, sup_expr_t *constant);

/* The stages, in the files of their subjects. */

int sup_wmod_add_instance(struct wmod *wmod, struct sup_span prefix, struct wmod_instance instance,
                          struct wmod_site *root);
int sup_wmod_declare_module(struct wmod *wmod, const struct sup_element *root, void *unused);
int sup_wmod_declare_variable(struct wmod *wmod, const struct sup_element *component,
                              uint32_t *variable);
int sup_wmod_declare_automaton(struct wmod *wmod, const struct sup_element *component,
                               uint32_t *automaton);
int sup_wmod_read_variable(struct wmod *wmod, const struct sup_element *component,
                           uint32_t variable);
int sup_wmod_read_automaton(struct wmod *wmod, const struct sup_element *component,
                            uint32_t automaton);
int sup_wmod_lower(struct wmod *wmod, const wmod_parts_t *parts, uint32_t *cases);
int sup_wmod_find_choices(struct wmod *wmod);
int sup_wmod_add_commands(struct wmod *wmod);

#endif
