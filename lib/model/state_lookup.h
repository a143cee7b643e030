/* The ways to read a name as states of a plant, in formulas and in expressions. */
#ifndef SUP_MODEL_STATE_LOOKUP_H
#define SUP_MODEL_STATE_LOOKUP_H

#include "model/des.h"

/* In the order in which they are tried. */
enum sup_match_kind {
    SUP_MATCH_LABEL,
    SUP_MATCH_QUALIFIED,
    SUP_MATCH_STATE
};

struct sup_match {
    uint32_t automaton;
    bool is_label;
    uint32_t id; /* of the label or state */
};

struct sup_matches {
    enum sup_match_kind kind;
    SUP_ARRAY(struct sup_match) list; /* of labels and states: in order of their automata */
};

/* Finds the matches of the first kind that has any, in the automata in use or in the others. */
int sup_matches_find(const sup_des_t *des, const char *name, uint32_t dot, bool in_use,
                     struct sup_matches *matches);

/* Some of a plant's automata. */
struct sup_name_scope {
    const sup_des_t *des;
    uint32_t first;
    uint32_t end;
    /* Their names in a file that is still being read, or NULL. Then all count, in use or not. */
    const struct sup_names *names;
    bool in_use;
};

int sup_name_scope_find(const struct sup_name_scope *scope, const char *name, uint32_t dot,
                        struct sup_matches *matches);
bool sup_name_scope_has(const struct sup_name_scope *scope, uint32_t automaton);
const char *sup_name_scope_name(const struct sup_name_scope *scope, uint32_t automaton);

static inline const struct sup_names *sup_member_names(const sup_des_t *des, uint32_t automaton,
                                                       bool labels) {
    const struct sup_automaton *owner = &des->automata.items[automaton];
    return labels ? &owner->label_names : &owner->state_names;
}

#endif
