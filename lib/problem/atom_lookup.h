/* The ways to read a name as states of a plant, and what to say when there is not just one. */
#ifndef SUP_PROBLEM_ATOM_LOOKUP_H
#define SUP_PROBLEM_ATOM_LOOKUP_H

#include "logic/spec.h"
#include "model/des.h"

/* In the order in which they are tried. */
enum sup_reading_kind {
    SUP_READ_LABEL,
    SUP_READ_QUALIFIED,
    SUP_READ_STATE
};

struct sup_reading {
    uint32_t automaton;
    bool is_label;
    uint32_t id; /* of the label or state */
};

struct sup_readings {
    enum sup_reading_kind kind;
    SUP_ARRAY(struct sup_reading) list; /* of labels and states: in order of their automata */
};

/* Finds the readings of the first kind that has any, in the automata in use or in the others. */
int sup_readings_find(const sup_des_t *des, const char *name, uint32_t dot, bool in_use,
                      struct sup_readings *readings);

/* Each leaves a message with a better spelling, if there is one, and returns the error. */
int sup_refuse_ambiguous(const sup_des_t *des, const sup_spec_t *spec, uint32_t atom,
                         const struct sup_readings *readings);
int sup_refuse_unknown(const sup_des_t *des, const sup_spec_t *spec, uint32_t atom);

#endif
