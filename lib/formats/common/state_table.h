/*
 * States in formats that know them by an id, and where a name is optional or may repeat. They are
 * numbered as they come, and enter the automaton once all names are known. A zeroed table is empty.
 */
#ifndef SUP_FORMATS_COMMON_STATE_TABLE_H
#define SUP_FORMATS_COMMON_STATE_TABLE_H

#include "formats/common/reader.h"

struct sup_listed_state {
    uint32_t name; /* in `names`, or SUP_NONE */
    uint8_t flags;
};

struct sup_state_table {
    struct sup_names ids;
    struct sup_names names;
    sup_ids_t owners; /* for each name, the first state that has it */
    SUP_ARRAY(struct sup_listed_state) states;
};

/* Adds a state whose id must be new. `name` may be NULL. */
int sup_state_table_add(struct sup_reader *reader, struct sup_state_table *table,
                        struct sup_span id, const struct sup_span *name, unsigned flags);

/* These return SUP_NONE if there is no such state. */
uint32_t sup_state_table_find_id(const struct sup_state_table *table, struct sup_span id);
uint32_t sup_state_table_find_name(const struct sup_state_table *table, struct sup_span name);

/* Gives the states to the reader's automaton, which has none yet, each under a name of its own. */
int sup_state_table_commit(struct sup_reader *reader, const struct sup_state_table *table);

/* Leaves the table empty. */
void sup_state_table_release(sup_ctx_t *ctx, struct sup_state_table *table);

#endif
