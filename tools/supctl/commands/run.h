/* The dialogue of `supctl run`. */
#ifndef SUPCTL_RUN_H
#define SUPCTL_RUN_H

#include "commands/report.h"
#include "io/input.h"

struct dialogue {
    struct job *job;
    struct input input;
    sup_event_t *commands;       /* room for every event */
    sup_explanation_t **reasons; /* per event: why it is disabled, with --why on a model */
    struct text heard;           /* the latest input: an event's name, or a whole start or value */
    bool heard_event;
    struct text culprit; /* the input that caused the fault */
    struct text scratch;
};

/* run_input.c: gives the supervisor the next event, start or value, unless the input has ended. */
enum status dialogue_listen(struct dialogue *dialogue, bool *ended);

/* Moves past `word` and a colon, if the text starts with them. */
bool take_keyword(const char **next, const char *word);

/* What is no value of the signal gives one outside its range, so that the supervisor faults. */
int32_t find_value(const sup_online_t *online, sup_signal_t signal, const char *text);

/* run_reasons.c: for --why. */
enum status dialogue_find_reasons(struct dialogue *dialogue);
void dialogue_free_reasons(struct dialogue *dialogue);
void json_reasons(struct json *json, struct dialogue *dialogue);
void print_reasons(struct dialogue *dialogue);

#endif
