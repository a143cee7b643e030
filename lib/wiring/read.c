/* The lines of a wiring file. */
#include <string.h>

#include "base/nearest.h"
#include "base/text.h"
#include "wiring/reader.h"

/* An input's first four clauses are in the order of sup_trigger, and may be repeated. */
enum {
    INPUT_AT = SUP_ON_LOW + 1,
    INPUT_INITIALLY,
    INPUT_DEBOUNCE
};
static const char *const input_keywords[] = {"rise", "fall",      "high",     "low",
                                             "at",   "initially", "debounce", NULL};

/* An output's first three are in the order of sup_effect_kind. */
enum {
    OUTPUT_AT = SUP_EFFECT_PULSE + 1,
    OUTPUT_SAFE
};
static const char *const output_keywords[] = {"set", "clear", "pulse", "at", "safe", NULL};

enum {
    TIMER_START,
    TIMER_STOP,
    TIMER_EXPIRE
};
static const char *const timer_keywords[] = {"start", "stop", "expire", NULL};

static const char *word_of(const struct sup_wiring_reader *reader) {
    return sup_buffer_data(&reader->word);
}

static int check_room(struct sup_wiring_reader *reader, size_t count, const char *what) {
    if (count < SUP_TABLE_MAX_COUNT)
        return 0;
    return SUP_FAIL_LIMIT(reader->ctx, -1, "a wiring has at most %u %ss", SUP_TABLE_MAX_COUNT,
                          what);
}

static int read_new_name(struct sup_wiring_reader *reader, struct sup_names *names,
                         const char *what, uint32_t *id) {
    const uint32_t count = sup_names_count(names);
    SUP_TRY(check_room(reader, count, what));
    SUP_TRY(sup_wiring_read_word(reader, "a name"));
    const struct sup_span name = sup_span_of_buffer(&reader->word);
    SUP_TRY(sup_check_name(reader->ctx, what, name));
    SUP_TRY(sup_names_intern(reader->ctx, names, name, id));
    if (*id < count)
        return SUP_WIRING_REJECT(reader, "an earlier line has the %s \"%.*s\" too", what,
                                 SUP_SHOW(name));
    return 0;
}

/* Says what is wrong with a word that should have been one of the keywords. */
static int reject_keyword(struct sup_wiring_reader *reader, const char *const *keywords,
                          const char *expected) {
    const char *start = reader->next;
    SUP_TRY(sup_wiring_read_word(reader, expected));
    struct sup_nearest search = sup_nearest_make(word_of(reader));
    const char *nearest = NULL;
    for (; *keywords; keywords++)
        if (sup_nearest_try(&search, *keywords))
            nearest = *keywords;
    if (nearest && !reader->quoted)
        return SUP_WIRING_REJECT(reader, "expected %s, found \"%s\"; did you mean \"%s\"?",
                                 expected, word_of(reader), nearest);
    reader->next = start;
    return sup_wiring_unexpected(reader, expected);
}

static int read_clause(struct sup_wiring_reader *reader, const char *expected, uint32_t *clause) {
    *clause = sup_wiring_peek_keyword(reader, reader->keywords);
    if (*clause == SUP_NONE)
        return reject_keyword(reader, reader->keywords, expected);
    sup_wiring_take_keyword(reader, reader->keywords[*clause]);
    const bool may_repeat = reader->keywords == input_keywords && *clause < INPUT_AT;
    if (reader->clauses_read >> *clause & 1U && !may_repeat)
        return SUP_WIRING_REJECT(reader, "this line has \"%s\" twice", reader->keywords[*clause]);
    reader->clauses_read |= 1U << *clause;
    return 0;
}

static int read_event(struct sup_wiring_reader *reader, sup_event_t *event) {
    if (sup_wiring_peek_keyword(reader, reader->keywords) != SUP_NONE &&
        !sup_wiring_event_is_next(reader))
        return sup_wiring_unexpected(reader, "an event");
    SUP_TRY(sup_wiring_read_word(reader, "an event"));
    SUP_TRY(sup_wiring_find(reader->ctx, &reader->events, word_of(reader), "the model", "event",
                            event));
    if (sup_online_event_flags(reader->online, *event) & SUP_EVENT_UNOBSERVABLE)
        return SUP_WIRING_REJECT(reader,
                                 "the event \"%.*s\" is unobservable, so it cannot be wired",
                                 SUP_SHOW_NAME(word_of(reader)));
    return 0;
}

static int add_source(struct sup_wiring_reader *reader, struct sup_source source) {
    SUP_TRY(check_room(reader, reader->wiring->sources.count, "source"));
    SUP_PUSH(reader->ctx, &reader->wiring->sources, source);
    return 0;
}

/* Reads the target of a source that has all else. */
static int read_source(struct sup_wiring_reader *reader, struct sup_source source) {
    if (source.action == SUP_ACTION_START) {
        SUP_TRY(sup_wiring_read_word(reader, "a task"));
        SUP_TRY(sup_wiring_find(reader->ctx, &reader->tasks, word_of(reader), "the supervisor",
                                "task", &source.target));
        return add_source(reader, source);
    }
    SUP_TRY(read_event(reader, &source.target));
    const bool is_command =
        !(sup_online_event_flags(reader->online, source.target) & SUP_EVENT_UNCONTROLLABLE);
    if (is_command && source.action == SUP_ACTION_REPORT)
        return SUP_WIRING_REJECT(
            reader,
            "the event \"%.*s\" is controllable: the scan gives it, and nothing reports it%s",
            SUP_SHOW_NAME(word_of(reader)),
            source.trigger == SUP_ON_EXPIRY ? "" : "; \"request\" before it asks for it");
    if (!is_command && source.action == SUP_ACTION_REQUEST)
        return SUP_WIRING_REJECT(reader,
                                 "the event \"%.*s\" is uncontrollable, so it cannot be requested",
                                 SUP_SHOW_NAME(word_of(reader)));
    return add_source(reader, source);
}

static int read_edge(struct sup_wiring_reader *reader, uint32_t input, enum sup_trigger trigger) {
    struct sup_wired_input *wired = &reader->wiring->inputs.items[input];
    if (wired->type != SUP_INPUT_LEVEL)
        return SUP_WIRING_REJECT(reader,
                                 "only a level has edges, and this input of the model is %s",
                                 wired->type == SUP_INPUT_NUMBER ? "a number" : "an enumeration");
    struct sup_source source = {.trigger = trigger, .wire = input, .action = SUP_ACTION_REPORT};
    if (sup_wiring_take_keyword(reader, "task"))
        source.action = SUP_ACTION_START;
    else if (sup_wiring_take_keyword(reader, "request"))
        source.action = SUP_ACTION_REQUEST;
    else
        wired->is_button = false;
    return read_source(reader, source);
}

/* An input with the name of one of the model's takes its type, and feeds it. */
static int feed_model(struct sup_wiring_reader *reader, uint32_t input, uint32_t signal) {
    struct sup_wired_input *wired = &reader->wiring->inputs.items[input];
    SUP_TRY(sup_wiring_take_type(reader, signal, wired));
    wired->signal = signal;
    wired->is_button = false;
    wired->initial = wired->least <= 0 && wired->most >= 0 ? 0 : wired->least;
    return add_source(reader, (struct sup_source){SUP_ON_CHANGE, input, SUP_ACTION_TELL, signal});
}

static int read_input_clause(struct sup_wiring_reader *reader, uint32_t input) {
    struct sup_wired_input *wired = &reader->wiring->inputs.items[input];
    uint32_t clause;
    SUP_TRY(read_clause(reader, "at, initially, debounce, rise, fall, high or low", &clause));
    if (clause == INPUT_AT)
        return sup_wiring_read_address(reader, wired, &wired->address);
    if (clause == INPUT_DEBOUNCE)
        return sup_wiring_read_time(reader, &wired->debounce);
    if (clause != INPUT_INITIALLY)
        return read_edge(reader, input, (enum sup_trigger)clause);
    SUP_TRY(sup_wiring_read_word(reader, "a value"));
    return sup_wiring_read_value(reader->wiring, input, word_of(reader), &wired->initial);
}

static int read_input(struct sup_wiring_reader *reader) {
    sup_wiring_t *wiring = reader->wiring;
    const size_t sources_before = wiring->sources.count;
    const char *name_at = reader->next;
    uint32_t input;
    SUP_TRY(read_new_name(reader, &wiring->input_names, "input", &input));
    SUP_PUSH(reader->ctx, &wiring->inputs,
             (struct sup_wired_input){
                 .address = SUP_NONE, .signal = SUP_NONE, .most = 1, .is_button = true});
    const uint32_t fed = sup_names_find(&reader->model_inputs, sup_span_of_buffer(&reader->word));
    if (fed != SUP_NONE)
        SUP_TRY(feed_model(reader, input, reader->signals.items[fed]));

    reader->keywords = input_keywords;
    while (!sup_ends_line(reader->next))
        SUP_TRY(read_input_clause(reader, input));
    reader->at = name_at;
    if (wiring->sources.count == sources_before)
        SUP_WIRING_WARN(reader, "the input \"%.*s\" has no edge, and feeds no input of the model",
                        SUP_SHOW_NAME(sup_names_get(&wiring->input_names, input)));
    return 0;
}

/* Settles an event that this line has named before. */
static int merge_effects(struct sup_wiring_reader *reader, struct sup_effect *earlier,
                         enum sup_effect_kind kind) {
    static const char *const verbs[] = {"sets", "clears", "pulses"};
    if (earlier->kind == kind)
        return 0;
    if (kind < SUP_EFFECT_START)
        return SUP_WIRING_REJECT(reader, "the event \"%.*s\" both %s and %s this output",
                                 SUP_SHOW_NAME(word_of(reader)), verbs[earlier->kind], verbs[kind]);
    SUP_WIRING_WARN(reader,
                    "the event \"%.*s\" both starts and stops this timer, so it restarts it",
                    SUP_SHOW_NAME(word_of(reader)));
    earlier->kind = SUP_EFFECT_START;
    return 0;
}

/* A keyword that the line has had already can only be an event, if the model has one so named. */
static bool list_goes_on(const struct sup_wiring_reader *reader) {
    const uint32_t clause = sup_wiring_peek_keyword(reader, reader->keywords);
    if (clause == SUP_NONE)
        return !sup_ends_line(reader->next);
    return reader->clauses_read >> clause & 1U && sup_wiring_event_is_next(reader);
}

static int read_effects(struct sup_wiring_reader *reader, enum sup_effect_kind kind,
                        uint32_t wire) {
    sup_wiring_t *wiring = reader->wiring;
    const uint32_t line = (uint32_t)(wiring->outputs.count + wiring->durations.count);
    do {
        sup_event_t event;
        SUP_TRY(read_event(reader, &event));
        struct sup_event_use *use = &reader->uses[event];
        if (use->line == line) {
            SUP_TRY(merge_effects(reader, &wiring->effects.items[use->effect], kind));
            continue;
        }
        SUP_TRY(check_room(reader, wiring->effects.count, "effect"));
        *use = (struct sup_event_use){line, (uint32_t)wiring->effects.count};
        SUP_PUSH(reader->ctx, &wiring->effects, (struct sup_effect){kind, wire, event});
    } while (list_goes_on(reader));
    return 0;
}

static int read_output_clause(struct sup_wiring_reader *reader, uint32_t output) {
    struct sup_wired_output *wired = &reader->wiring->outputs.items[output];
    uint32_t clause;
    SUP_TRY(read_clause(reader, "at, safe, set, clear or pulse", &clause));
    if (clause == OUTPUT_AT)
        return sup_wiring_read_address(reader, NULL, &wired->address);
    if (clause == OUTPUT_SAFE) {
        wired->safe = sup_wiring_take_keyword(reader, "1");
        if (wired->safe || sup_wiring_take_keyword(reader, "0"))
            return 0;
        return sup_wiring_unexpected(reader, "0 or 1");
    }
    if (clause == SUP_EFFECT_PULSE)
        SUP_TRY(sup_wiring_read_time(reader, &wired->pulse));
    return read_effects(reader, (enum sup_effect_kind)clause, output);
}

static int read_output(struct sup_wiring_reader *reader) {
    uint32_t output;
    SUP_TRY(read_new_name(reader, &reader->wiring->output_names, "output", &output));
    SUP_PUSH(reader->ctx, &reader->wiring->outputs, (struct sup_wired_output){.address = SUP_NONE});
    reader->keywords = output_keywords;
    while (!sup_ends_line(reader->next))
        SUP_TRY(read_output_clause(reader, output));
    return 0;
}

static int read_timer(struct sup_wiring_reader *reader) {
    uint32_t timer;
    uint32_t duration;
    SUP_TRY(read_new_name(reader, &reader->wiring->timer_names, "timer", &timer));
    SUP_TRY(sup_wiring_read_time(reader, &duration));
    SUP_PUSH(reader->ctx, &reader->wiring->durations, duration);
    reader->keywords = timer_keywords;
    while (!sup_ends_line(reader->next)) {
        uint32_t clause;
        SUP_TRY(read_clause(reader, "start, stop or expire", &clause));
        const struct sup_source expiry = {SUP_ON_EXPIRY, timer, SUP_ACTION_REPORT, SUP_NONE};
        const enum sup_effect_kind kind = clause == TIMER_STOP ? SUP_EFFECT_STOP : SUP_EFFECT_START;
        SUP_TRY(clause == TIMER_EXPIRE ? read_source(reader, expiry)
                                       : read_effects(reader, kind, timer));
    }
    if (!(reader->clauses_read >> TIMER_START & 1U))
        return sup_wiring_unexpected(reader, "\"start\" and its events");
    if (!(reader->clauses_read >> TIMER_EXPIRE & 1U))
        return sup_wiring_unexpected(reader, "\"expire\" and its event");
    return 0;
}

static int read_line(struct sup_wiring_reader *reader) {
    static const char *const keywords[] = {"input", "output", "timer", NULL};
    reader->clauses_read = 0;
    if (sup_wiring_take_keyword(reader, "input"))
        return read_input(reader);
    if (sup_wiring_take_keyword(reader, "output"))
        return read_output(reader);
    if (sup_wiring_take_keyword(reader, "timer"))
        return read_timer(reader);
    if (sup_wiring_take_keyword(reader, "version"))
        return SUP_WIRING_REJECT(reader, "the version must be on the first line");
    return reject_keyword(reader, keywords, "input, output or timer");
}

static int read_version(struct sup_wiring_reader *reader) {
    SUP_TRY(sup_wiring_read_word(reader, "the version"));
    if (strcmp(word_of(reader), "1") != 0)
        return SUP_WIRING_REJECT(reader, "the file has version %.*s; this libsup reads version 1",
                                 SUP_SHOW_NAME(word_of(reader)));
    return sup_ends_line(reader->next) ? 0 : sup_wiring_unexpected(reader, "the end of the line");
}

static int read_file(struct sup_wiring_reader *reader) {
    SUP_TRY(sup_wiring_list_model(reader));
    SUP_TRY(SUP_NEW(reader->ctx, &reader->uses, sup_names_count(&reader->events)));
    reader->next = sup_skip_comments(reader->text);
    if (sup_wiring_take_keyword(reader, "version"))
        SUP_TRY(read_version(reader));
    for (uint64_t lines = 0; *(reader->next = sup_skip_comments(reader->next)); lines++) {
        SUP_TRY(sup_tick(reader->ctx, "reading", lines, 0));
        SUP_TRY(read_line(reader));
    }
    reader->at = NULL;
    return sup_wiring_review(reader);
}

int sup_wiring_read(sup_wiring_t *wiring, const char *source, const char *text,
                    const sup_online_t *online) {
    sup_ctx_t *ctx = wiring->ctx;
    struct sup_wiring_reader reader = {
        .ctx = ctx, .wiring = wiring, .online = online, .source = source, .text = text};
    reader.word.ctx = ctx;
    const int error = read_file(&reader);
    if (error && error != SUP_ERR_CANCELLED)
        sup_place_message(ctx, sup_wiring_place(&reader));
    sup_names_release(ctx, &reader.events);
    sup_names_release(ctx, &reader.tasks);
    sup_names_release(ctx, &reader.model_inputs);
    sup_free(ctx, reader.signals.items);
    sup_buffer_release(&reader.word);
    sup_free(ctx, reader.uses);
    sup_free(ctx, reader.address_outputs.items);
    return error;
}
