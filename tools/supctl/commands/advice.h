/* What `check` says would give a supervisor. */
#ifndef SUPCTL_ADVICE_H
#define SUPCTL_ADVICE_H

#include "commands/report.h"

/* Tries every kind of change. */
int advice_find(const struct job *job, sup_advice_t **advice);

/* Tries all but actuators, within a small budget. `*advice` is NULL at first, and may stay so. */
int advice_find_unasked(const struct job *job, sup_advice_t **advice);

void json_advice(struct json *json, const struct job *job, const sup_advice_t *advice);
void print_advice(const struct job *job, const sup_advice_t *advice);

#endif
