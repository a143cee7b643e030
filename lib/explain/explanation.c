#include "explain/explanation.h"

#include <stdarg.h>

#include "base/spelling.h"

/* The text shows the two ends of a longer list of events. */
#define MOST_EVENTS_SHOWN 40U

int sup_explanation_new(const sup_product_t *product, sup_explanation_t **explanation) {
    sup_ctx_t *ctx = product->ctx;
    sup_explanation_t *made;
    SUP_TRY(SUP_NEW(ctx, &made, 1));
    *made = (sup_explanation_t){.ctx = ctx,
                                .product = product,
                                .event = SUP_NONE,
                                .other_event = SUP_NONE,
                                .automaton = SUP_NONE,
                                .value = SUP_NONE,
                                .loop_start = SUP_NONE};
    const int error = sup_buffer_new(ctx, &made->text);
    if (error)
        sup_explanation_free(made);
    else
        *explanation = made;
    return error;
}

int sup_explanation_finish(sup_explanation_t *explanation, int error, sup_explanation_t **result) {
    explanation->product = NULL;
    if (!error)
        error = explanation->text->error;
    if (error)
        sup_explanation_free(explanation);
    else
        *result = explanation;
    return error;
}

void sup_explanation_free(sup_explanation_t *explanation) {
    if (!explanation)
        return;
    sup_buffer_free(explanation->text);
    sup_free(explanation->ctx, explanation->states.items);
    sup_free(explanation->ctx, explanation->events.items);
    sup_free(explanation->ctx, explanation->run_ends.items);
    sup_free(explanation->ctx, explanation);
}

int sup_explanation_add_run(sup_explanation_t *explanation, const struct sup_run *run) {

    SUP_PUSH(explanation->ctx, &explanation->states, run->start);
    for (size_t i = 0; i < run->moves.count; i++) {
        SUP_PUSH(explanation->ctx, &explanation->events, run->moves.items[i].event);
        SUP_PUSH(explanation->ctx, &explanation->states, run->moves.items[i].target);
    }
    SUP_PUSH(explanation->ctx, &explanation->events, SUP_NONE);
    SUP_PUSH(explanation->ctx, &explanation->run_ends, (uint32_t)explanation->states.count);
    return 0;
}

static void say_event(sup_explanation_t *explanation, sup_event_t event) {
    sup_buffer_print_name(explanation->text,
                          sup_names_get(&explanation->product->event_names, event));
}

void sup_product_print_state(const sup_product_t *product, sup_state_t state, sup_buffer_t *text) {
    const size_t length = sup_product_state_name(product, state, NULL, 0);
    char *place = sup_buffer_extend(text, length);
    if (place)
        sup_product_state_name(product, state, place, length + 1);
}

static bool is_silent(const sup_explanation_t *explanation, sup_event_t event) {
    return (explanation->product->flags[event] & SUP_EVENT_UNOBSERVABLE) != 0;
}

static void say_events(sup_explanation_t *explanation, const struct sup_run *run, size_t first,
                       size_t end, bool with_silent) {

    size_t total = 0;
    for (size_t i = first; i < end; i++)
        total += with_silent || !is_silent(explanation, run->moves.items[i].event);
    sup_buffer_print(explanation->text, "[");

    size_t place = 0;
    for (size_t i = first; i < end; i++) {
        const sup_event_t event = run->moves.items[i].event;
        if (!with_silent && is_silent(explanation, event))
            continue;
        if (place < MOST_EVENTS_SHOWN / 2 || total - place <= MOST_EVENTS_SHOWN / 2) {
            sup_buffer_print(explanation->text, place ? " " : "");
            say_event(explanation, event);
        } else if (place == MOST_EVENTS_SHOWN / 2) {
            sup_buffer_printf(explanation->text, " (%zu more)", total - MOST_EVENTS_SHOWN);
        }
        place++;
    }
    sup_buffer_print(explanation->text, "]");
}

static void say_argument(sup_explanation_t *explanation, char kind, va_list *arguments) {
    const sup_product_t *product = explanation->product;
    if (kind == 's') {
        sup_buffer_print(explanation->text, va_arg(*arguments, const char *));
    } else if (kind == 'r' || kind == 'o') {
        const struct sup_run *run = va_arg(*arguments, struct sup_run *);
        const size_t first = kind == 'r' ? va_arg(*arguments, size_t) : 0;
        const size_t end = kind == 'r' ? va_arg(*arguments, size_t) : run->moves.count;
        say_events(explanation, run, first, end, kind == 'r');
    } else {
        const uint32_t number = va_arg(*arguments, uint32_t);
        if (kind == 'e')
            say_event(explanation, number);
        else if (kind == 'x')
            sup_product_print_state(explanation->product, number, explanation->text);
        else if (kind == 'a')
            sup_buffer_print_name(explanation->text, sup_des_automaton_name(product->des, number));
        else
            sup_buffer_printf(explanation->text, "%lu", (unsigned long)number);
    }
}

void sup_say(sup_explanation_t *explanation, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    for (; *format; format++) {
        if (*format == '%')
            say_argument(explanation, *++format, &arguments);
        else
            sup_buffer_append(explanation->text, format, 1);
    }
    va_end(arguments);
}

int sup_explanation_cause(const sup_explanation_t *explanation) {
    return explanation ? explanation->cause : SUP_CAUSE_NONE;
}

const char *sup_explanation_text(const sup_explanation_t *explanation) {
    return explanation ? sup_buffer_data(explanation->text) : "";
}

sup_event_t sup_explanation_event(const sup_explanation_t *explanation) {
    return explanation ? explanation->event : SUP_NONE;
}

sup_event_t sup_explanation_other_event(const sup_explanation_t *explanation) {
    return explanation ? explanation->other_event : SUP_NONE;
}

uint32_t sup_explanation_automaton(const sup_explanation_t *explanation) {
    return explanation ? explanation->automaton : SUP_NONE;
}

uint32_t sup_explanation_value(const sup_explanation_t *explanation) {
    return explanation ? explanation->value : SUP_NONE;
}

uint32_t sup_explanation_loop_start(const sup_explanation_t *explanation) {
    return explanation ? explanation->loop_start : SUP_NONE;
}

uint32_t sup_explanation_run_count(const sup_explanation_t *explanation) {
    return explanation ? (uint32_t)explanation->run_ends.count : 0;
}

static uint32_t run_start(const sup_explanation_t *explanation, uint32_t run) {
    return run ? explanation->run_ends.items[run - 1] : 0;
}

uint32_t sup_explanation_run_length(const sup_explanation_t *explanation, uint32_t run) {
    if (run >= sup_explanation_run_count(explanation))
        return 0;
    return explanation->run_ends.items[run] - run_start(explanation, run) - 1;
}

sup_state_t sup_explanation_run_state(const sup_explanation_t *explanation, uint32_t run,
                                      uint32_t moves) {
    if (run >= sup_explanation_run_count(explanation) ||
        moves > sup_explanation_run_length(explanation, run))
        return SUP_NONE;
    return explanation->states.items[run_start(explanation, run) + moves];
}

sup_event_t sup_explanation_run_event(const sup_explanation_t *explanation, uint32_t run,
                                      uint32_t moves) {
    if (moves >= sup_explanation_run_length(explanation, run))
        return SUP_NONE;
    return explanation->events.items[run_start(explanation, run) + moves];
}
