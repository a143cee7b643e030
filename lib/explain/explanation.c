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
                                .task = SUP_NONE,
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
    sup_buffer_free(explanation->state_names);
    sup_free(explanation->ctx, explanation->states.items);
    sup_free(explanation->ctx, explanation->events.items);
    sup_free(explanation->ctx, explanation->run_ends.items);
    sup_free(explanation->ctx, explanation);
}

static int add_state(sup_explanation_t *explanation, sup_state_t state) {
    if (explanation->print_state) {
        if (!explanation->state_names)
            SUP_TRY(sup_buffer_new(explanation->ctx, &explanation->state_names));
        sup_buffer_t *names = explanation->state_names;
        const uint32_t offset = (uint32_t)names->bytes.count;
        explanation->print_state(explanation->print_user, state, names);
        sup_buffer_append(names, "", 1);
        SUP_TRY(names->error);
        state = offset;
    }
    SUP_PUSH(explanation->ctx, &explanation->states, state);
    return 0;
}

/* The start of the classical problem's task is no move that a user knows of. */
static bool is_hidden_start(const sup_explanation_t *explanation, sup_event_t event) {
    return !sup_product_event_name(explanation->product, event);
}

int sup_explanation_add_run(sup_explanation_t *explanation, const struct sup_run *run) {
    SUP_TRY(add_state(explanation, run->start));
    for (size_t i = 0; i < run->moves.count; i++) {
        if (is_hidden_start(explanation, run->moves.items[i].event))
            continue;
        SUP_PUSH(explanation->ctx, &explanation->events, run->moves.items[i].event);
        SUP_TRY(add_state(explanation, run->moves.items[i].target));
    }
    SUP_PUSH(explanation->ctx, &explanation->events, SUP_NONE);
    SUP_PUSH(explanation->ctx, &explanation->run_ends, (uint32_t)explanation->states.count);
    return 0;
}

static void say_event(sup_explanation_t *explanation, sup_event_t event) {
    const sup_product_t *product = explanation->product;
    const char *name = sup_product_event_name(product, event);
    if (event < product->tables.counts.model_events)
        sup_buffer_print_name(explanation->text, name);
    else
        sup_buffer_printf(explanation->text,
                          event < sup_product_first_start(product) ? "%s" : "(%s)", name);
}

static void say_task(sup_explanation_t *explanation, sup_task_t task) {
    const char *name = sup_product_task_name(explanation->product, task);
    if (explanation->product->traits & SUP_TRAIT_CLASSICAL) {
        sup_buffer_print(explanation->text, "the marking");
    } else if (name) {
        sup_buffer_print(explanation->text, "the task ");
        sup_buffer_print_name(explanation->text, name);
    } else {
        sup_buffer_print(explanation->text, "the goal");
    }
}

void sup_product_print_state(const sup_product_t *product, sup_state_t state, sup_buffer_t *text) {
    const size_t length = sup_product_state_name(product, state, NULL, 0);
    char *place = sup_buffer_extend(text, length);
    if (place)
        sup_product_state_name(product, state, place, length + 1);
}

static bool is_shown(const sup_explanation_t *explanation, sup_event_t event, bool with_silent) {
    return !is_hidden_start(explanation, event) &&
           (with_silent || !(explanation->product->flags[event] & SUP_EVENT_UNOBSERVABLE));
}

static void say_events(sup_explanation_t *explanation, const struct sup_run *run, size_t first,
                       size_t end, bool with_silent) {
    size_t total = 0;
    for (size_t i = first; i < end; i++)
        total += is_shown(explanation, run->moves.items[i].event, with_silent);
    sup_buffer_print(explanation->text, "[");

    size_t place = 0;
    for (size_t i = first; i < end; i++) {
        const sup_event_t event = run->moves.items[i].event;
        if (!is_shown(explanation, event, with_silent))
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
        else if (kind == 'x' && explanation->print_state)
            explanation->print_state(explanation->print_user, number, explanation->text);
        else if (kind == 'x')
            sup_product_print_state(explanation->product, number, explanation->text);
        else if (kind == 't')
            say_task(explanation, number);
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

void sup_say_value(sup_explanation_t *explanation, uint32_t level) {
    if (explanation->value == SUP_INFINITE)
        sup_say(explanation, "has an infinite value: with it, no supervisor is sure of the goal");
    else
        sup_say(explanation, "has the value %u, which is not below the level %u",
                explanation->value, level);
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

sup_task_t sup_explanation_task(const sup_explanation_t *explanation) {
    return explanation ? explanation->task : SUP_NONE;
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

static uint32_t state_entry(const sup_explanation_t *explanation, uint32_t run, uint32_t moves) {
    if (run >= sup_explanation_run_count(explanation) ||
        moves > sup_explanation_run_length(explanation, run))
        return SUP_NONE;
    return explanation->states.items[run_start(explanation, run) + moves];
}

sup_state_t sup_explanation_run_state(const sup_explanation_t *explanation, uint32_t run,
                                      uint32_t moves) {
    const uint32_t entry = state_entry(explanation, run, moves);
    return entry == SUP_NONE || explanation->state_names ? SUP_NONE : entry;
}

const char *sup_explanation_run_state_name(const sup_explanation_t *explanation, uint32_t run,
                                           uint32_t moves) {
    const uint32_t entry = state_entry(explanation, run, moves);
    if (entry == SUP_NONE || !explanation->state_names)
        return NULL;
    return sup_buffer_data(explanation->state_names) + entry;
}

sup_event_t sup_explanation_run_event(const sup_explanation_t *explanation, uint32_t run,
                                      uint32_t moves) {
    if (moves >= sup_explanation_run_length(explanation, run))
        return SUP_NONE;
    return explanation->events.items[run_start(explanation, run) + moves];
}
