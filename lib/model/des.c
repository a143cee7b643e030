/* Making a plant, and adding events and automata to it. */
#include "model/des.h"

#include <inttypes.h>
#include <string.h>

#include "base/limits.h"
#include "base/spelling.h"

int sup_des_new(sup_ctx_t *ctx, sup_des_t **des) {
    if (!ctx || !des)
        return SUP_FAIL_NULL(ctx);
    SUP_TRY(SUP_NEW(ctx, des, 1));
    (*des)->ctx = ctx;
    (*des)->self = *des;
    int error = SUP_NEW(ctx, &(*des)->given, 1);
    if (!error)
        error = sup_expressions_new(ctx, &(*des)->expressions);
    if (error) {
        sup_des_free(*des);
        *des = NULL;
    }
    return error;
}

void sup_des_hold(const sup_des_t *des) {
    des->self->holds++;
}

void sup_des_drop(const sup_des_t *des) {
    sup_des_free(des->self);
}

void sup_des_free(sup_des_t *des) {
    if (!des || des->holds-- > 0)
        return;
    sup_ctx_t *ctx = des->ctx;
    for (size_t i = 0; i < des->automata.count; i++)
        sup_automaton_release(ctx, &des->automata.items[i]);
    sup_names_release(ctx, &des->event_names);
    sup_names_release(ctx, &des->automaton_names);
    sup_names_release(ctx, &des->preferred_names);
    sup_names_release(ctx, &des->source_names);
    sup_names_release(ctx, &des->task_names);
    sup_names_release(ctx, &des->formulas);
    sup_data_release(ctx, &des->data);
    sup_expressions_free(ctx, des->expressions);
    sup_free(ctx, des->tasks.items);
    sup_free(ctx, des->automata.items);
    sup_free(ctx, des->events.items);
    sup_free(ctx, des->statements.items);
    sup_free(ctx, des->given);
    sup_free(ctx, des);
}

int sup_check_name(sup_ctx_t *ctx, const char *what, struct sup_span name) {
    if (name.length > SUP_MAX_NAME_BYTES)
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "the %s's name has %zu bytes; the limit is %u", what,
                        name.length, SUP_MAX_NAME_BYTES);
    for (size_t i = 0; i < name.length;) {
        uint32_t character;
        const size_t length = sup_utf8_next(name.text + i, &character);
        if (!length || length > name.length - i)
            return SUP_FAIL(ctx, SUP_ERR_INPUT, "the %s's name is not valid UTF-8", what);
        if (character < 0x20 || (character >= 0x7F && character < 0xA0))
            return SUP_FAIL(ctx, SUP_ERR_INPUT,
                            "the %s's name has the control character U+%04" PRIX32, what,
                            character);
        i += length;
    }
    return 0;
}

struct sup_des_mark sup_des_mark(const sup_des_t *des) {
    return (struct sup_des_mark){.events = (uint32_t)des->events.count,
                                 .automata = (uint32_t)des->automata.count,
                                 .preferred_names = sup_names_count(&des->preferred_names),
                                 .sources = sup_names_count(&des->source_names),
                                 .statements = des->statements.count,
                                 .traits = des->traits,
                                 .tasks = (uint32_t)des->tasks.count,
                                 .formulas = sup_names_count(&des->formulas),
                                 .data = sup_data_mark(des)};
}

void sup_des_roll_back(sup_des_t *des, const struct sup_des_mark *mark) {
    while (des->automata.count > mark->automata)
        sup_automaton_release(des->ctx, &des->automata.items[--des->automata.count]);
    sup_names_truncate(&des->automaton_names, mark->automata);
    sup_names_truncate(&des->preferred_names, mark->preferred_names);
    sup_names_truncate(&des->event_names, mark->events);
    sup_names_truncate(&des->source_names, mark->sources);
    des->events.count = mark->events;
    des->statements.count = mark->statements;
    des->traits = mark->traits;
    des->tasks.count = mark->tasks;
    sup_names_truncate(&des->task_names, mark->tasks);
    sup_names_truncate(&des->formulas, mark->formulas);
    sup_data_roll_back(des, &mark->data);
}

struct sup_place sup_des_place(const sup_des_t *des, struct sup_origin origin) {
    if (origin.source == SUP_NONE)
        return (struct sup_place){0};
    return (struct sup_place){sup_names_get(&des->source_names, origin.source), origin.line,
                              origin.column};
}

int sup_des_intern_event(sup_des_t *des, struct sup_span name, sup_event_t *event) {
    *event = sup_names_find(&des->event_names, name);
    if (*event != SUP_NONE)
        return 0;
    SUP_TRY(sup_check_name(des->ctx, "event", name));
    if (des->events.count == SUP_MAX_EVENTS)
        return SUP_FAIL_LIMIT(des->ctx, -1, "the limit of %u events was reached", SUP_MAX_EVENTS);
    SUP_TRY(SUP_RESERVE(des->ctx, &des->events, 1));
    SUP_TRY(sup_names_intern(des->ctx, &des->event_names, name, event));
    des->events.items[des->events.count++] = (struct sup_event_record){0};
    return 0;
}

static int declare_event(sup_des_t *des, const char *name, uint32_t flags, sup_event_t *event) {
    SUP_TRY(SUP_RESERVE(des->ctx, &des->statements, 1));
    SUP_TRY(sup_des_intern_event(des, sup_span_of(name), event));
    des->statements.items[des->statements.count++] =
        (struct sup_statement){.event = *event,
                               .source = SUP_NONE,
                               .flags = (uint8_t)flags,
                               .stated = SUP_ALL_EVENT_FLAGS};
    sup_des_apply_statements(des, des->statements.count - 1);
    des->events.items[*event].declared_by_program = true;
    return 0;
}

int sup_des_add_event(sup_des_t *des, const char *name, uint32_t flags, sup_event_t *event) {
    if (!des || !name)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    if (flags & ~(SUP_ALL_EVENT_FLAGS | SUP_EVENT_SPORADIC))
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "%#" PRIx32 " is not a set of event flags",
                        flags);
    if (flags & SUP_EVENT_SPORADIC)
        flags |= SUP_EVENT_UNCONTROLLABLE;
    sup_event_t found = sup_des_find_event(des, name);
    if (found != SUP_NONE && sup_des_event_flags(des, found) != flags)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "the event \"%s\" exists with other flags", name);

    if (found == SUP_NONE || !des->events.items[found].declared_by_program)
        SUP_TRY(declare_event(des, name, flags, &found));
    if (event)
        *event = found;
    return 0;
}

int sup_des_append_automaton(sup_des_t *des, int kind) {
    if (des->automata.count == SUP_MAX_AUTOMATA)
        return SUP_FAIL_LIMIT(des->ctx, -1, "the limit of %u automata was reached",
                              SUP_MAX_AUTOMATA);
    const struct sup_automaton automaton = {
        .kind = kind, .in_use = kind != SUP_KIND_SUPERVISOR, .source = SUP_NONE};
    SUP_PUSH(des->ctx, &des->automata, automaton);
    return 0;
}

int sup_des_add_automaton(sup_des_t *des, const char *name, int kind, uint32_t *automaton) {
    if (!des || !name)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    if (kind < SUP_KIND_PLANT || kind > SUP_KIND_SUPERVISOR)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "%d is not a kind of automaton", kind);
    SUP_TRY(sup_check_name(des->ctx, "automaton", sup_span_of(name)));
    if (sup_names_have(&des->automaton_names, sup_span_of(name)))
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "there is already an automaton \"%s\"", name);

    SUP_TRY(sup_des_append_automaton(des, kind));
    uint32_t added;
    const int error = sup_names_intern(des->ctx, &des->automaton_names, sup_span_of(name), &added);
    if (error) {
        des->automata.count--;
        return error;
    }
    *des->given = (struct sup_notices_given){0};
    if (automaton)
        *automaton = added;
    return 0;
}

int sup_des_select(sup_des_t *des, const uint32_t *automata, size_t count) {
    if (!des || (count && !automata))
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    for (size_t i = 0; i < count; i++)
        if (automata[i] >= des->automata.count)
            return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "there is no automaton %" PRIu32,
                            automata[i]);
    for (size_t i = 0; i < des->automata.count; i++)
        des->automata.items[i].in_use = false;
    for (size_t i = 0; i < count; i++)
        des->automata.items[automata[i]].in_use = true;
    sup_des_review_flags(des);
    return 0;
}
