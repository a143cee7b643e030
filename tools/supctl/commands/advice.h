/* What `check` says would give a supervisor. */
#ifndef SUPCTL_ADVICE_H
#define SUPCTL_ADVICE_H

#include "commands/report.h"

/* Tells whether a product of so many transitions, which may be NULL, can be solved again unasked.
 */
bool advice_is_cheap(const char *transitions);

/* Tries every kind of change, or else all but actuators, within a small limit. */
int advice_find(const struct job *job, bool in_full, sup_advice_t **advice);

/* Tries only fairness and fewer tasks, which take few trials. Gives NULL if neither helps. */
int advice_find_briefly(const struct job *job, sup_advice_t **advice);

void json_advice(struct json *json, const struct job *job, const sup_advice_t *advice);
void print_advice(const struct job *job, const sup_advice_t *advice);

#endif
