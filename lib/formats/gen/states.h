/* The states of a libFAUDES generator: each has an index, and may have a name. */
#ifndef SUP_FORMATS_GEN_STATES_H
#define SUP_FORMATS_GEN_STATES_H

#include "formats/common/state_table.h"
#include "formats/gen/tokens.h"

struct sup_gen_states {
    struct sup_state_table table;
    uint64_t largest_index;
    bool listed; /* the file has a section for them */
    bool plain_names;
    bool suffixed_names;
    bool warned_of_additions;
};

/* Each reads the content of a section, up to its end tag. */
int sup_gen_read_states(struct sup_tokens *tokens, struct sup_gen_states *states);
int sup_gen_flag_states(struct sup_tokens *tokens, struct sup_gen_states *states, unsigned flag);

/* Finds the state that a transition names or numbers. Like libFAUDES, it adds a new one. */
int sup_gen_use_state(struct sup_reader *reader, struct sup_gen_states *states,
                      const struct sup_gen_token *token, uint32_t *state);

#endif
