/* Writes .fsm files: a block for each state, the initial one first. */
#include <inttypes.h>

#include "formats/common/reader.h"
#include "formats/common/writer.h"

struct layout {
    struct sup_writer *writer;
    const struct sup_automaton *automaton;
    uint32_t *first;    /* for each state, its first transition + 1, or 0 */
    uint32_t *next;     /* for each transition, the next of its state + 1, or 0 */
    bool *written;      /* for each event */
    sup_event_t latest; /* the event that was last to appear for the first time */
    bool reordered;
};

static int check_name(sup_ctx_t *ctx, const char *what, const char *name) {
    const struct sup_span span = sup_span_of(name);
    if (span.length && sup_span_trim(span).length == span.length)
        return 0;
    return SUP_FAIL(ctx, SUP_ERR_UNSUPPORTED,
                    ".fsm cannot hold the %s \"%s\", whose name is empty or has a blank at one end",
                    what, name);
}

static int check_automaton(const struct layout *layout, const char *name, uint32_t *initial) {
    const struct sup_automaton *automaton = layout->automaton;
    sup_ctx_t *ctx = layout->writer->ctx;
    uint32_t count = 0;
    for (uint32_t state = 0; state < automaton->state_flags.count; state++) {
        SUP_TRY(check_name(ctx, "state", sup_names_get(&automaton->state_names, state)));
        if (automaton->state_flags.items[state] & SUP_STATE_INITIAL) {
            *initial = state;
            count++;
        }
    }
    for (size_t i = 0; i < automaton->alphabet.count; i++)
        SUP_TRY(check_name(ctx, "event",
                           sup_des_event_name(layout->writer->des, automaton->alphabet.items[i])));
    if (count != 1 && automaton->state_flags.count)
        return SUP_FAIL(ctx, SUP_ERR_UNSUPPORTED,
                        ".fsm holds exactly one initial state, but \"%s\" has %" PRIu32, name,
                        count);
    return 0;
}

/* `target` is NULL in the closing list of events. */
static int write_event(struct layout *layout, sup_event_t event, const char *target) {
    sup_buffer_t *text = layout->writer->text;
    const uint32_t flags = sup_des_event_flags(layout->writer->des, event);
    sup_buffer_print(text, sup_des_event_name(layout->writer->des, event));
    if (target) {
        sup_buffer_print(text, "\t");
        sup_buffer_print(text, target);
    }
    sup_buffer_print(text, flags & SUP_EVENT_UNCONTROLLABLE ? "\tuc" : "\tc");
    sup_buffer_print(text, flags & SUP_EVENT_UNOBSERVABLE ? "\tuo\n" : "\to\n");
    if (!layout->written[event] && !(flags & SUP_EVENT_UNCONTROLLABLE)) {
        layout->reordered |= event < layout->latest;
        layout->latest = event;
    }
    layout->written[event] = true;
    return sup_writer_step(layout->writer);
}

static int write_block(struct layout *layout, uint32_t state) {
    const struct sup_automaton *automaton = layout->automaton;
    uint32_t count = 0;
    for (uint32_t link = layout->first[state]; link; link = layout->next[link - 1])
        count++;
    sup_buffer_printf(layout->writer->text, "\n%s\t%d\t%" PRIu32 "\n",
                      sup_names_get(&automaton->state_names, state),
                      (automaton->state_flags.items[state] & SUP_STATE_MARKED) != 0, count);
    for (uint32_t link = layout->first[state]; link; link = layout->next[link - 1]) {
        const struct sup_transition *transition = &automaton->transitions.items[link - 1];
        SUP_TRY(write_event(layout, transition->event,
                            sup_names_get(&automaton->state_names, transition->target)));
    }
    return sup_writer_step(layout->writer);
}

static int write_unused_events(struct layout *layout) {
    bool opened = false;
    for (sup_event_t event = 0; event < layout->writer->des->events.count; event++) {
        if (layout->written[event] || !sup_automaton_has_event(layout->automaton, event))
            continue;
        if (!opened) {
            sup_buffer_print(layout->writer->text, "\nEVENTS\n");
            sup_notify(layout->writer->ctx, SUP_NOTICE_WARNING, NULL,
                       "events on no transition, such as \"%s\", go in a closing list EVENTS, "
                       "which not every tool reads",
                       sup_des_event_name(layout->writer->des, event));
        }
        opened = true;
        SUP_TRY(write_event(layout, event, NULL));
    }
    return 0;
}

static int write_all(struct layout *layout, const char *name) {
    const struct sup_automaton *automaton = layout->automaton;
    sup_ctx_t *ctx = layout->writer->ctx;
    const uint32_t states = (uint32_t)automaton->state_flags.count;
    uint32_t initial = 0;
    SUP_TRY(check_automaton(layout, name, &initial));
    SUP_TRY(SUP_NEW(ctx, &layout->first, states));
    SUP_TRY(SUP_NEW(ctx, &layout->next, automaton->transitions.count));
    SUP_TRY(SUP_NEW(ctx, &layout->written, layout->writer->des->events.count));
    for (uint32_t link = (uint32_t)automaton->transitions.count; link > 0; link--) {
        const uint32_t source = automaton->transitions.items[link - 1].source;
        layout->next[link - 1] = layout->first[source];
        layout->first[source] = link;
    }

    sup_buffer_printf(layout->writer->text, "%" PRIu32 "\n", states);
    if (states)
        SUP_TRY(write_block(layout, initial));
    for (uint32_t state = 0; state < states; state++)
        if (state != initial)
            SUP_TRY(write_block(layout, state));
    SUP_TRY(write_unused_events(layout));
    if (layout->reordered)
        sup_notify(ctx, SUP_NOTICE_WARNING, NULL,
                   ".fsm cannot hold the order of events, which is their default priority");
    sup_notify(ctx, SUP_NOTICE_NOTE, NULL,
               ".fsm cannot hold the name \"%s\"; the automaton will be called after its file",
               name);
    return 0;
}

int sup_write_fsm(struct sup_writer *writer, uint32_t number) {
    struct layout layout = {.writer = writer, .automaton = &writer->des->automata.items[number]};
    const int error = write_all(&layout, sup_des_automaton_name(writer->des, number));
    sup_free(writer->ctx, layout.first);
    sup_free(writer->ctx, layout.next);
    sup_free(writer->ctx, layout.written);
    return error;
}
