/*
 * What a plant has beyond its automata: variables, definitions, guards, updates and conditions.
 *
 * A state is a state of each automaton in use and a value of each variable. It *exists* unless an
 * `assume always` is false in it. It is *forbidden* if an automaton's state is, if a
 * `require always` is not true, or if an `assume always` is undefined. It is *marked* if every
 * automaton's state is and every `marking` is true. It is *initial* if it exists, every automaton's
 * state is initial, every variable has its first value, and every `initially` is true.
 *
 * A move on an event takes one transition in each automaton that has the event; one in no alphabet
 * never occurs. Every guard, `needs` and update reads the old state, and what is not assigned keeps
 * its value. The first of these that applies decides:
 *
 *   1. There is no such move if a plant's guard or an `assume ... needs` is false, or if a variable
 *      with SUP_VARIABLE_BLOCKING would leave its range or get two values.
 *   2. It is refused if a guard, an `assume ... needs` or an update is undefined, or if another
 *      variable would leave its range or get two values. Equal values count as one.
 *   3. There is no such move if its target does not exist. A requirement without a transition to
 *      take stays where it is for this test.
 *   4. It is refused if a requirement has no transition whose guard holds, or if a
 *      `require ... needs` is not true.
 *
 * A refused move leads to the lost state. Besides, each input changes to any other value by an
 * uncontrollable and observable move of its own, if the target exists.
 *
 * Once requirements have ended, they take no part and nothing is lost. A variable that would leave
 * its range keeps its value, and any other move of step 2 has no outcome, and does not exist.
 *
 * Readers lower the rest:
 *
 *   a monitor                       a self-loop whose guard is that no other guard holds
 *   `initial p`, `marked p` in l    the flag on l, and `initially` or `marking` of `A.l -> p`
 *   an invariant p in l             a condition `A.l -> p`
 *   a set of first values           SUP_VARIABLE_ANY, and an `initially`
 *   an algebraic variable           a definition, with IF where it depends on the location
 *   a channel                       an event for each pair of a sending edge and a receiver
 *   a primed variable in a guard    a transition for each of its values, which assigns that value
 *   Supremica's ranges              SUP_VARIABLE_BLOCKING
 */
#ifndef SUP_MODEL_VARIABLES_H
#define SUP_MODEL_VARIABLES_H

#include "base/lists.h"
#include "base/names.h"
#include "model/expression.h"

/* Where a file says something. A reader of several files interns each in source_names. */
struct sup_origin {
    uint32_t source; /* in source_names, or SUP_NONE for the program */
    uint32_t line;
    uint32_t column;
};

#define SUP_FROM_PROGRAM ((struct sup_origin){.source = SUP_NONE})

/*
 * Its values have *places* from 0 to high - low, which is what a state holds. A boolean runs from 0
 * to 1, and an enumeration from 0 through its list of values.
 */
struct sup_variable {
    int type;       /* a SUP_TYPE_ */
    uint32_t flags; /* SUP_VARIABLE_ */
    int32_t low;
    int32_t high;
    int32_t initial;     /* from low to high, unless it has SUP_VARIABLE_ANY, as every input has */
    uint32_t values;     /* of an enumeration: a list in value_lists */
    uint32_t last_value; /* the highest in that list */
    uint64_t first_change; /* the values of the inputs before it */
};

struct sup_update {
    uint32_t variable; /* never an input */
    sup_expr_t value;
};

/* A guard with updates. Equal ones have one number, and 0 is that of `true` without an update. */
struct sup_clause {
    sup_expr_t guard;
    const struct sup_update *updates; /* they last until a clause is added */
    size_t update_count;
};

struct sup_condition {
    int kind; /* a SUP_CONDITION_ */
    sup_expr_t expression;
    uint32_t name;        /* in condition_names, or SUP_NONE */
    uint32_t first_event; /* in condition_events */
    uint32_t event_count; /* 0 for one on states */
    struct sup_origin origin;
};

/* A zeroed one is empty. Variables and definitions cannot share a name. */
struct sup_data {
    struct sup_names variable_names;
    SUP_ARRAY(struct sup_variable) variables;
    struct sup_names value_names;
    struct sup_lists value_lists;
    struct sup_names definition_names;
    sup_ids_t definitions; /* the expression of each */
    struct sup_lists clauses;
    SUP_ARRAY(struct sup_condition) conditions;
    struct sup_names condition_names;
    sup_ids_t condition_events;
};

struct sup_data_mark {
    uint32_t variables;
    uint32_t values;
    uint32_t value_lists;
    uint32_t definitions;
    uint32_t clauses;
    uint32_t conditions;
    uint32_t nodes;
};

struct sup_data_mark sup_data_mark(const sup_des_t *des);
void sup_data_roll_back(sup_des_t *des, const struct sup_data_mark *mark);
void sup_data_release(sup_ctx_t *ctx, struct sup_data *data);

/* Tells whether there is any variable, definition, guard or condition. */
bool sup_des_has_data(const sup_des_t *des);

/* Building. Each call checks types and limits, and leaves a message without a place. */

int sup_des_intern_value(sup_des_t *des, struct sup_span name, uint32_t *value);

/*
 * Takes the type, the flags, the first value, and an integer's range from `variable`, and an
 * enumeration's `values` from the list. An input makes the plant measured.
 */
int sup_des_declare(sup_des_t *des, struct sup_span name, struct sup_variable variable,
                    struct sup_list values, uint32_t *number);

/* Names an expression. `use` is what stands for it in others, and may be NULL. */
int sup_des_define(sup_des_t *des, struct sup_span name, sup_expr_t expression, sup_expr_t *use);

/* For a reader that wants to point at one update. Making the clause checks them all anyway. */
int sup_des_check_update(const sup_des_t *des, struct sup_update update);

/* Gives the number to pass to sup_automaton_append_guarded. */
int sup_des_intern_clause(sup_des_t *des, struct sup_clause clause, uint32_t *number);

/* Without events it is one on states. `name` may be NULL, and need not be new. */
int sup_des_append_condition(sup_des_t *des, int kind, const struct sup_span *name,
                             struct sup_list events, sup_expr_t expression,
                             struct sup_origin origin);

/* Reading. */

struct sup_clause sup_clause_get(const sup_des_t *des, uint32_t number);
struct sup_list sup_condition_events(const sup_des_t *des, const struct sup_condition *condition);

/* Between a variable's places and the values of expressions. What it cannot hold has SUP_NONE. */
int64_t sup_variable_value(const sup_des_t *des, uint32_t variable, uint32_t place);
uint32_t sup_variable_place(const sup_des_t *des, uint32_t variable, int64_t value);

static inline uint32_t sup_variable_size(const struct sup_variable *variable) {
    return (uint32_t)((int64_t)variable->high - variable->low + 1);
}

static inline uint32_t sup_variable_first_place(const struct sup_variable *variable) {
    return (uint32_t)((int64_t)variable->initial - variable->low);
}

/* Appends a value of an expression of this type: `true`, `3` or `auto`. */
void sup_value_print(const sup_des_t *des, int type, int64_t value, sup_buffer_t *text);

/* Appends `x := 1, y := x`. */
void sup_updates_print(const sup_des_t *des, struct sup_clause clause, sup_buffer_t *text);

/*
 * Changes of inputs. Each pair of an input and its new value is a pseudo-event, numbered after the
 * real events, by input and then by place.
 */

/* Counts events and changes together. It fails if there are more than SUP_MAX_EVENTS. */
int sup_des_count_moves(const sup_des_t *des, uint32_t *count);

/* Once that has succeeded, these go from a change to its number and back. */
sup_event_t sup_change_event(const sup_des_t *des, uint32_t input, uint32_t place);
uint32_t sup_change_input(const sup_des_t *des, sup_event_t event, uint32_t *place);

/* The SUP_EVENT_ flags of an event or a change, and its name: that of a change is `door=true`. */
uint32_t sup_move_flags(const sup_des_t *des, sup_event_t event);
void sup_move_print(const sup_des_t *des, sup_event_t event, sup_buffer_t *text);

#endif
