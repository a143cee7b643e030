/* The ways to read a name as states of a plant, and what to say when there is not just one. */
#ifndef SUP_PROBLEM_ATOM_LOOKUP_H
#define SUP_PROBLEM_ATOM_LOOKUP_H

#include "logic/spec.h"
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

/* Each leaves a message with a better spelling, if there is one, and returns the error. */
int sup_refuse_ambiguous(const sup_des_t *des, const sup_spec_t *spec, uint32_t atom,
                         const struct sup_matches *matches);
int sup_refuse_unknown(const sup_des_t *des, const sup_spec_t *spec, uint32_t atom);

#endif
