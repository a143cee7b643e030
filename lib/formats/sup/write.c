/* Writes .sup files, which keep the numbers of events, states and transitions. */
#include "base/spelling.h"
#include "formats/sup/write_data.h"

enum {
    LINE_BYTES = 80 /* a list that has reached this goes on in a new line */
};

static void end_list(struct sup_writer *writer) {
    if (writer->line_open)
        sup_buffer_print(writer->text, "\n");
    writer->line_open = false;
}

static int list(struct sup_writer *writer, const char *keyword, const char *name) {
    if (writer->text->bytes.count - writer->line_start >= LINE_BYTES)
        end_list(writer);
    if (!writer->line_open) {
        writer->line_open = true;
        writer->line_start = writer->text->bytes.count;
        sup_buffer_print(writer->text, keyword);
    }
    sup_buffer_print(writer->text, " ");
    sup_buffer_print_name(writer->text, name);
    return sup_writer_step(writer);
}

static int list_events(struct sup_writer *writer, const char *keyword, uint32_t flag) {
    for (sup_event_t event = 0; event < writer->des->events.count; event++)
        if (sup_des_event_flags(writer->des, event) & flag)
            SUP_TRY(list(writer, keyword, sup_des_event_name(writer->des, event)));
    end_list(writer);
    return 0;
}

/* Their order is their priority, so the two kinds take turns rather than being sorted. */
static int write_events(struct sup_writer *writer) {
    const sup_des_t *des = writer->des;
    uint32_t previous = 0;
    for (sup_event_t event = 0; event < des->events.count; event++) {
        const uint32_t uncontrollable = sup_des_event_flags(des, event) & SUP_EVENT_UNCONTROLLABLE;
        if (uncontrollable != previous)
            end_list(writer);
        previous = uncontrollable;
        SUP_TRY(list(writer, uncontrollable ? "uncontrollable" : "controllable",
                     sup_des_event_name(des, event)));
    }
    end_list(writer);
    SUP_TRY(list_events(writer, "unobservable", SUP_EVENT_UNOBSERVABLE));
    return list_events(writer, "sporadic", SUP_EVENT_SPORADIC);
}

static int write_job(struct sup_writer *writer) {
    const sup_des_t *des = writer->des;
    const uint32_t traits = sup_des_traits(des);
    if (traits & SUP_TRAIT_LASTING)
        sup_buffer_print(writer->text, "lasting\n");
    if (traits & SUP_TRAIT_FAIR)
        sup_buffer_print(writer->text, "fair\n");
    if (traits & SUP_TRAIT_MEASURED)
        sup_buffer_print(writer->text, "measured\n");
    if ((traits & SUP_TRAIT_MEASURED) && sup_des_hides_events(des))
        sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
                   ".sup cannot say that a plant with unobservable events is measured");
    for (sup_task_t task = 0; task < sup_des_task_count(des); task++) {
        sup_buffer_print(writer->text, "task ");
        sup_buffer_print_name(writer->text, sup_des_task_name(des, task));
        sup_buffer_printf(writer->text, ": %s\n", sup_des_task_formula(des, task));
        SUP_TRY(sup_writer_step(writer));
    }
    return 0;
}

static int list_states(struct sup_writer *writer, const struct sup_automaton *automaton,
                       const char *keyword, unsigned flags) {
    for (uint32_t state = 0; state < automaton->state_flags.count; state++)
        if ((automaton->state_flags.items[state] & flags) == flags)
            SUP_TRY(list(writer, keyword, sup_names_get(&automaton->state_names, state)));
    end_list(writer);
    return 0;
}

static int write_alphabet(struct sup_writer *writer, const struct sup_automaton *automaton) {
    for (sup_event_t event = 0; event / 32 < automaton->alphabet_bits.count; event++)
        if (sup_automaton_has_event(automaton, event))
            SUP_TRY(list(writer, "  alphabet", sup_des_event_name(writer->des, event)));
    end_list(writer);
    return 0;
}

static void print_state(struct sup_writer *writer, const struct sup_automaton *automaton,
                        const char *before, uint32_t state) {
    sup_buffer_print(writer->text, before);
    sup_buffer_print_name(writer->text, sup_names_get(&automaton->state_names, state));
}

static void print_item(struct sup_writer *writer, const char *name, bool last) {
    sup_buffer_print(writer->text, writer->line_open ? " " : ": ");
    sup_buffer_print_name(writer->text, name);
    writer->line_open = true;
    if (last)
        end_list(writer);
}

static int write_labels(struct sup_writer *writer, const struct sup_automaton *automaton) {
    const struct sup_labelling *items = automaton->labellings.items;
    const size_t count = automaton->labellings.count;
    for (size_t i = 0; i < count; i++) {
        if (!writer->line_open)
            print_state(writer, automaton, "  label ", items[i].state);
        print_item(writer, sup_names_get(&automaton->label_names, items[i].label),
                   i + 1 == count || items[i + 1].state != items[i].state);
        SUP_TRY(sup_writer_step(writer));
    }
    return 0;
}

static int write_transitions(struct sup_writer *writer, const struct sup_automaton *automaton) {
    const struct sup_transition *items = automaton->transitions.items;
    const size_t count = automaton->transitions.count;
    for (size_t i = 0; i < count; i++) {
        if (!writer->line_open) {
            print_state(writer, automaton, "  ", items[i].source);
            print_state(writer, automaton, " -> ", items[i].target);
        }
        const uint32_t clause = sup_automaton_clause(automaton, i);
        const bool last = i + 1 == count || items[i + 1].source != items[i].source ||
                          items[i + 1].target != items[i].target ||
                          sup_automaton_clause(automaton, i + 1) != clause;
        print_item(writer, sup_des_event_name(writer->des, items[i].event), false);
        if (last) {
            sup_print_clause(writer->des, sup_clause_get(writer->des, clause), writer->text);
            end_list(writer);
        }
        SUP_TRY(sup_writer_step(writer));
    }
    return 0;
}

static int write_automaton(struct sup_writer *writer, uint32_t number) {
    const struct sup_automaton *automaton = &writer->des->automata.items[number];
    sup_buffer_print(writer->text,
                     automaton->kind == SUP_KIND_REQUIREMENT ? "\nrequirement " : "\nautomaton ");
    sup_buffer_print_name(writer->text, sup_des_automaton_name(writer->des, number));
    sup_buffer_print(writer->text, "\n");
    SUP_TRY(write_alphabet(writer, automaton));
    SUP_TRY(list_states(writer, automaton, "  state", 0));
    SUP_TRY(list_states(writer, automaton, "  initial", SUP_STATE_INITIAL));
    SUP_TRY(list_states(writer, automaton, "  marked", SUP_STATE_MARKED));
    SUP_TRY(list_states(writer, automaton, "  forbidden", SUP_STATE_FORBIDDEN));
    SUP_TRY(write_labels(writer, automaton));
    return write_transitions(writer, automaton);
}

static bool needs_version_2(const sup_des_t *des) {
    for (sup_event_t event = 0; event < des->events.count; event++)
        if (sup_des_event_flags(des, event) & SUP_EVENT_SPORADIC)
            return true;
    return sup_des_traits(des) || sup_des_task_count(des) || sup_des_has_data(des);
}

static int write_all(struct sup_writer *writer, const struct sup_usage *usage) {
    sup_buffer_printf(writer->text, "version %d\n", needs_version_2(writer->des) ? 2 : 1);
    SUP_TRY(write_events(writer));
    SUP_TRY(write_job(writer));
    SUP_TRY(sup_write_sup_variables(writer, usage));
    for (uint32_t number = 0; number < writer->des->automata.count; number++)
        if (writer->des->automata.items[number].in_use)
            SUP_TRY(write_automaton(writer, number));
    return sup_write_sup_conditions(writer, usage);
}

int sup_write_sup(struct sup_writer *writer) {
    struct sup_usage usage;
    SUP_TRY(sup_des_check_data(writer->des, true));
    int error = sup_usage_find(writer->des, &usage);
    if (!error)
        error = write_all(writer, &usage);
    sup_usage_release(writer->ctx, &usage);
    return error;
}
