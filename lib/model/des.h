/* The plant as the library sees it. Nothing is renumbered, and only a failed load is removed. */
#ifndef SUP_MODEL_DES_H
#define SUP_MODEL_DES_H

#include <sup/des.h>

#include "base/names.h"
#include "model/variables.h"
#include "runtime/bits.h"

#define SUP_EVENT_FLAG_COUNT 3
/* The flags that files may dispute. An event is sporadic if any file that has a say makes it so. */
#define SUP_ALL_EVENT_FLAGS (SUP_EVENT_UNCONTROLLABLE | SUP_EVENT_UNOBSERVABLE)

struct sup_transition {
    uint32_t source;
    sup_event_t event;
    uint32_t target;
};

struct sup_labelling {
    uint32_t state;
    uint32_t label; /* in the automaton's label_names */
};

struct sup_automaton {
    int kind; /* one that is in use and is no requirement acts as a plant */
    bool in_use;
    bool is_property;        /* a requirement that is left out unless it is picked */
    bool alphabet_implied;   /* its file declares none, so it is what the transitions have */
    uint32_t preferred_name; /* in preferred_names, + 1; or 0 */
    uint32_t source;         /* in source_names, or SUP_NONE for the program */
    struct sup_names state_names;
    SUP_ARRAY(uint8_t) state_flags;
    sup_ids_t alphabet;                           /* without repeats, in any order */
    SUP_ARRAY(struct sup_transition) transitions; /* without repeats, in any order */
    sup_ids_t clauses; /* empty, or one for each transition: see sup_automaton_clause */
    struct sup_names label_names;
    SUP_ARRAY(struct sup_labelling) labellings;
    uint64_t revision; /* rises when a call changes states, alphabet or transitions */

    sup_ids_t alphabet_bits; /* 32 events a word */
    /* These find repeats. A load drops them, and the next addition builds them again. */
    struct sup_index transition_index;
    struct sup_index labelling_index;
};

/* What a file, or the program, says of an event's flags. */
struct sup_statement {
    sup_event_t event;
    uint32_t source; /* in source_names, or SUP_NONE for the program */
    /* It has the standing of the best of these automata. */
    uint32_t first_automaton;
    uint32_t automaton_count;
    uint8_t flags;
    uint8_t stated;   /* the other flags are only the format's default */
    uint8_t disputed; /* the flags that the file gives both ways */
};

/* Who decides one flag of one event. */
struct sup_ruling {
    uint8_t standing;
    uint32_t statement;
    uint32_t rival; /* a statement of the same standing that disagrees, or SUP_NONE */
};

struct sup_event_record {
    uint8_t flags;
    bool declared_by_program;
    struct sup_ruling rulings[SUP_EVENT_FLAG_COUNT]; /* for the flag 1 << i */
};

/* The checks give their notices once, and again only after a change. */
struct sup_notices_given {
    bool on_flags;
    bool on_automata;
};

struct sup_task_record {
    uint32_t formula;         /* in `formulas` */
    struct sup_origin origin; /* of the formula's first character */
};

/* Each is a set of SUP_TRAIT_ flags. */
struct sup_traits {
    uint32_t stated;  /* by a file, or by its format: a reader adds to this */
    uint32_t denied;  /* by a file, which outweighs that */
    uint32_t settled; /* by sup_des_set_trait, which outweighs both */
    uint32_t raised;  /* those that it set to true */
};

struct sup_des {
    sup_ctx_t *ctx;
    sup_des_t *self; /* for those that hold it as const */
    size_t holds;    /* sup_des_free undoes one of these, while there are any */

    struct sup_names event_names;
    /*
     * Formulas and programs rely on the names that 1.0.0 gave, such as Untitled_2. Those stay in
     * automaton_names, and a preferred name holds only as long as it is not among them.
     */
    struct sup_names automaton_names;
    struct sup_names preferred_names;
    SUP_ARRAY(struct sup_automaton) automata;

    SUP_ARRAY(struct sup_event_record) events;
    SUP_ARRAY(struct sup_statement) statements;
    struct sup_names source_names;
    struct sup_notices_given *given; /* apart, as the checks take a const plant */

    struct sup_traits traits;
    struct sup_names task_names;
    SUP_ARRAY(struct sup_task_record) tasks;
    struct sup_names formulas;

    struct sup_data data;
    struct sup_expressions *expressions; /* apart, as goals add theirs to a const plant */
};

/* A plant lasts until it is freed and each hold is dropped. */
void sup_des_hold(const sup_des_t *des);
void sup_des_drop(const sup_des_t *des);

/* The sizes of a plant's tables, to go back to. */
struct sup_des_mark {
    uint32_t events;
    uint32_t automata;
    uint32_t preferred_names;
    uint32_t sources;
    size_t statements;
    struct sup_traits traits;
    uint32_t tasks;
    uint32_t formulas;
    struct sup_data_mark data;
};

/*
 * Checks what a composition needs: agreed flags, a plant in use, and unless it is measured an
 * initial state in each automaton in use. Gives the notices on stored supervisors and on events of
 * requirements alone.
 */
int sup_des_check_composable(const sup_des_t *des);

/* The part of that which concerns variables and conditions. */
int sup_des_check_data(const sup_des_t *des, bool warn);

/* Whether an automaton in use has this event, and whether one has an unobservable event. */
bool sup_des_uses_event(const sup_des_t *des, sup_event_t event);
bool sup_des_hides_events(const sup_des_t *des);

/* For messages. What the program said has no source and no line. */
struct sup_place sup_des_place(const sup_des_t *des, struct sup_origin origin);

/* Warns of each requirement that may have been meant to forbid the events that it lacks. */
void sup_des_warn_of_missing_events(const sup_des_t *des);

/* Returns the automaton that answers to a name, or SUP_NONE. */
uint32_t sup_des_automaton_named(const sup_des_t *des, struct sup_span name);

/* Returns what an automaton is called if it takes part only when it is picked, or else NULL. */
const char *sup_automaton_optional_kind(const struct sup_automaton *automaton);

/* The rest is for the readers, whose numbers are known to be in range. */

/* `what` is "event", "state" or the like, for the message. */
int sup_check_name(sup_ctx_t *ctx, const char *what, struct sup_span name);

/* Refuses an automaton of so many states, if that is past the context's limit. */
int sup_check_state_count(sup_ctx_t *ctx, uint64_t count);

struct sup_des_mark sup_des_mark(const sup_des_t *des);

/* Removes what was added since the mark. No statement made since may have been applied. */
void sup_des_roll_back(sup_des_t *des, const struct sup_des_mark *mark);

/* Finds or adds an event. A new one has no flags until a statement is applied. */
int sup_des_intern_event(sup_des_t *des, struct sup_span name, sup_event_t *event);

/* Adds an empty automaton. The caller adds its name to automaton_names. */
int sup_des_append_automaton(sup_des_t *des, int kind);

/* `formula` is followed by a line end or a 0 byte. */
int sup_des_append_task(sup_des_t *des, struct sup_span name, struct sup_span formula,
                        struct sup_origin origin);

/* Lets the statements from `first` on take part in deciding the flags. */
void sup_des_apply_statements(sup_des_t *des, size_t first);

/* Decides all flags anew, after a change in which automata are in use. */
void sup_des_review_flags(sup_des_t *des);

int sup_automaton_add_state(sup_ctx_t *ctx, struct sup_automaton *automaton, struct sup_span name,
                            uint32_t *state);
int sup_automaton_add_event(sup_ctx_t *ctx, struct sup_automaton *automaton, sup_event_t event);

/* These three keep repeats, for sup_automaton_finish to drop in one pass. */
int sup_automaton_append_transition(sup_ctx_t *ctx, struct sup_automaton *automaton,
                                    struct sup_transition transition);
int sup_automaton_append_guarded(sup_ctx_t *ctx, struct sup_automaton *automaton,
                                 struct sup_transition transition, uint32_t clause);
int sup_automaton_append_label(sup_ctx_t *ctx, struct sup_automaton *automaton, uint32_t state,
                               struct sup_span label);
int sup_automaton_finish(sup_ctx_t *ctx, struct sup_automaton *automaton);

/* Checks the numbers, and drops a repeat at once. A failure changes nothing. */
int sup_des_insert_transition(sup_des_t *des, uint32_t automaton, struct sup_transition transition,
                              uint32_t clause);

void sup_automaton_release(sup_ctx_t *ctx, struct sup_automaton *automaton);

/* The node lasts until an expression is built. */
static inline const struct sup_node *sup_node(const sup_des_t *des, sup_expr_t expression) {
    return &des->expressions->nodes.items[expression];
}

/* Returns the number of a transition's guard and updates, for sup_clause_get. */
static inline uint32_t sup_automaton_clause(const struct sup_automaton *automaton,
                                            size_t transition) {
    return automaton->clauses.count ? automaton->clauses.items[transition] : 0;
}

static inline bool sup_automaton_has_event(const struct sup_automaton *automaton,
                                           sup_event_t event) {
    return event / 32 < automaton->alphabet_bits.count &&
           sup_bits_has(automaton->alphabet_bits.items, event);
}

static inline bool sup_des_is_requirement(const sup_des_t *des, uint32_t automaton) {
    return des->automata.items[automaton].kind == SUP_KIND_REQUIREMENT;
}

#endif
