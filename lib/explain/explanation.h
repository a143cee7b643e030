/* Putting an explanation together. */
#ifndef SUP_EXPLAIN_EXPLANATION_H
#define SUP_EXPLAIN_EXPLANATION_H

#include "explain/run.h"
#include "problem/engine.h"

struct sup_explanation {
    sup_ctx_t *ctx;
    const sup_product_t *product; /* only while it is put together */
    int cause;
    sup_buffer_t *text;
    sup_event_t event;
    sup_event_t other_event;
    uint32_t automaton;
    sup_task_t task;
    uint32_t value;
    uint32_t loop_start;

    /* All runs in a row. Each state has the event that leaves it, or SUP_NONE at a run's end. */
    sup_ids_t states;
    sup_ids_t events;
    sup_ids_t run_ends;

    /* An engine whose states have no numbers makes some up, and sets this before it adds a run. */
    void (*print_state)(const void *user, sup_state_t state, sup_buffer_t *text);
    const void *print_user;
    sup_buffer_t *state_names; /* then `states` holds offsets in this */
};

int sup_explanation_new(const sup_product_t *product, sup_explanation_t **explanation);

/* Hands the explanation to *result, or frees it and returns `error` or else that of its text. */
int sup_explanation_finish(sup_explanation_t *explanation, int error, sup_explanation_t **result);

int sup_explanation_add_run(sup_explanation_t *explanation, const struct sup_run *run);

/*
 * Appends to the text. Each of these in `format` takes arguments:
 *   %s a string        %u a uint32_t         %e an event          %x a product state
 *   %t a task, as "the task NAME", or "the goal" for SUP_NONE
 *   %a an automaton    %o a run (its observations)
 *   %r a run and two size_t (its events from the one up to the other)
 */
void sup_say(sup_explanation_t *explanation, const char *format, ...);

/* Says that the command's `value`, which may be infinite, is too high for the level. */
void sup_say_value(sup_explanation_t *explanation, uint32_t level);

void sup_product_print_state(const sup_product_t *product, sup_state_t state, sup_buffer_t *text);

#endif
