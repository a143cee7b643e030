/* The plant as the library sees it. Nothing is ever removed or renumbered. */
#ifndef SUP_MODEL_DES_H
#define SUP_MODEL_DES_H

#include <sup/des.h>

#include "base/names.h"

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
    int kind;
    bool in_use;
    struct sup_names state_names;
    SUP_ARRAY(uint8_t) state_flags;
    sup_ids_t alphabet;                           /* without repeats, in any order */
    SUP_ARRAY(struct sup_transition) transitions; /* without repeats, in any order */
    struct sup_names label_names;
    SUP_ARRAY(struct sup_labelling) labellings;
};

struct sup_des {
    sup_ctx_t *ctx;
    struct sup_names event_names;
    struct sup_names automaton_names;
    SUP_ARRAY(struct sup_automaton) automata;
};

/*
 * Checks what a composition needs: agreed flags, a plant in use, and an initial state in each
 * automaton in use. Gives the notices on stored supervisors and on events of requirements alone.
 */
int sup_des_check_composable(const sup_des_t *des);

#endif
