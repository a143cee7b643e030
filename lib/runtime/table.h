/* Supervisors on tables of states and moves, within their own files. */
#ifndef SUP_RUNTIME_TABLE_H
#define SUP_RUNTIME_TABLE_H

#include "kind.h"

/* Empties the reach. Adding to it fails if the tables' own bound on it is wrong. */
void sup_reach_clear(sup_online_t *online);
bool sup_reach_add(sup_online_t *online, sup_state_t state);

/* Cuts the reach back to the estimate. */
void sup_reach_rewind(sup_online_t *online);

/* Tells whether enabled unobservable moves form a cycle among the pending states of the reach. */
bool sup_reach_has_silent_cycle(sup_online_t *online);

/* Sets `enabled` and completes the reach. Returns false if the tables allow no pattern. */
bool sup_choose_pattern(sup_online_t *online);

/* The exact method's node after an enabled event. */
uint32_t sup_next_node(const sup_online_t *online, sup_event_t event);

#endif
