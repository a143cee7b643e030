/*
 * The part of a network that variables, guards and conditions need. An event is *ruled* if one of
 * them bears on it. Its moves are listed here, and those of the others as in a plant without them.
 */
#ifndef SUP_MODEL_RULES_H
#define SUP_MODEL_RULES_H

#include "model/program.h"
#include "model/usage.h"

struct sup_assignment {
    const struct sup_program *value;
    uint32_t variable;
    struct sup_field field;
    int64_t low;
    uint32_t size; /* 0 for an enumeration, whose places have to be looked up */
    bool blocking;
};

/* A compiled clause. */
struct sup_compiled_clause {
    const struct sup_program *guard; /* or NULL */
    struct sup_assignment *assignments;
    size_t assignment_count;
};

struct sup_guarded_edge {
    uint32_t target;
    struct sup_compiled_clause effect; /* borrowed */
};

/* A condition, or one of the parts that AND joins in it. */
struct sup_test {
    const struct sup_program *program;
    uint32_t condition;
};

typedef SUP_ARRAY(struct sup_test) sup_tests_t;

struct sup_ruled_event {
    bool is_ruled;
    const struct sup_component *leader;
    sup_tests_t assumed;
    sup_tests_t required;
};

enum sup_objection_kind {
    SUP_OBJECTION_NONE,
    SUP_OBJECTION_AUTOMATON, /* a requirement has no transition to take */
    SUP_OBJECTION_CONDITION,
    SUP_OBJECTION_DIVISION,
    SUP_OBJECTION_RANGE,
    SUP_OBJECTION_TWO_VALUES
};

/* Why a move is refused. */
struct sup_objection {
    enum sup_objection_kind kind;
    const struct sup_component *component;
    struct sup_test test;
    uint32_t variable;
    int64_t value;  /* that the variable would get */
    uint32_t place; /* of the other one, if it would get two */
};

/* An edge whose guard is not false. */
struct sup_open_edge {
    const struct sup_guarded_edge *edge;
    bool undefined;
};

/* An automaton's options in the move that is being listed. */
struct sup_participant {
    const struct sup_component *component;
    const struct sup_open_edge *first;
    const struct sup_open_edge *end;
    const struct sup_open_edge *taken;
};

struct sup_rules {
    struct sup_usage usage;
    bool has_requirements;
    uint32_t event_count;
    struct sup_ruled_event *events;
    SUP_ARRAY(struct sup_compiled_clause) effects; /* per clause */
    sup_ids_t inputs;

    sup_tests_t existence; /* a state does not exist if one is false */
    sup_tests_t safety;    /* it is forbidden unless all are true */
    sup_tests_t marking;
    sup_tests_t initially;

    /* Scratch. */
    size_t most_edges; /* of all components together in one state */
    struct sup_open_edge *options;
    struct sup_participant *choices;
    uint64_t *assigned;    /* a key with the bits of the variables that the move has assigned */
    size_t variable_words; /* of that key */
    sup_ids_t numbers;     /* a condition's parts while compiling, then a hash table of moves */
};

/* Before the components are added: finds the ruled events. */
int sup_rules_new(struct sup_network *network, bool with_requirements);

/* After them: adds the variables' fields and compiles. `leaders` has a component per event. */
int sup_rules_compile(struct sup_network *network, const uint32_t *leaders);

void sup_rules_free(sup_ctx_t *ctx, struct sup_rules *rules);

/* Appends the moves of all ruled events, and the changes of inputs. */
int sup_rules_expand(const struct sup_network *network, const uint64_t *key, bool with_requirements,
                     struct sup_moves *moves);

/* Appends the moves of one ruled event, and says why the first that is refused is so, if any is. */
int sup_rules_object(const struct sup_network *network, const uint64_t *key, sup_event_t event,
                     struct sup_moves *moves, struct sup_objection *objection);

/* Returns the first test that is not true in a state, or NULL. */
static inline const struct sup_test *sup_tests_failing(const struct sup_network *network,
                                                       const sup_tests_t *tests,
                                                       const uint64_t *key) {
    for (size_t i = 0; i < tests->count; i++)
        if (sup_program_run(network, tests->items[i].program, key) != 1)
            return &tests->items[i];
    return NULL;
}

static inline bool sup_rules_admit(const struct sup_network *network, const uint64_t *key) {
    const sup_tests_t *tests = &network->rules->existence;
    for (size_t i = 0; i < tests->count; i++)
        if (sup_program_run(network, tests->items[i].program, key) == 0)
            return false;
    return true;
}

#endif
