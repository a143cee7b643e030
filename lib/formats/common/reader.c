#include "formats/common/reader.h"

#include "base/text.h"

enum {
    PROGRESS_BYTES = 1 << 18
};

const struct sup_place *sup_reader_place(struct sup_reader *reader, const char *at) {
    if (!at)
        return &reader->whole_file;
    if (!reader->known_at || at < reader->known_at) {
        reader->known_place = (struct sup_place){reader->source, 1, 1};
        reader->known_at = reader->text;
    }
    sup_place_advance(&reader->known_place, reader->known_at, at);
    reader->known_at = at;
    return &reader->known_place;
}

struct sup_origin sup_reader_origin(struct sup_reader *reader, const char *at) {
    const struct sup_place *place = sup_reader_place(reader, at);
    return (struct sup_origin){reader->source_id, place->line, place->column};
}

int sup_reader_reach(struct sup_reader *reader, const char *at) {
    reader->at = at;
    const size_t done = (size_t)(at - reader->text);
    if (done < reader->next_progress)
        return 0;
    reader->next_progress = done + PROGRESS_BYTES;
    return sup_progress(reader->ctx, "reading", done, reader->size);
}

int sup_reader_declare(struct sup_reader *reader, struct sup_span name, unsigned flags,
                       sup_event_t *event) {
    SUP_TRY(sup_des_intern_event(reader->des, name, event));
    while (reader->events.count <= *event)
        SUP_PUSH(reader->ctx, &reader->events, (struct sup_file_event){0});
    reader->events.items[*event].declared = true;
    reader->events.items[*event].flags = (uint8_t)flags;
    return 0;
}

sup_event_t sup_reader_find_event(const struct sup_reader *reader, struct sup_span name) {
    const sup_event_t event = sup_names_find(&reader->des->event_names, name);
    return event < reader->events.count && reader->events.items[event].declared ? event : SUP_NONE;
}

int sup_reader_expect_states(struct sup_reader *reader, uint64_t count) {
    struct sup_names *names = &reader->automaton->state_names;
    SUP_TRY(sup_check_state_count(reader->ctx, count));
    SUP_TRY(SUP_RESERVE(reader->ctx, &names->starts, (size_t)count));
    return sup_index_reserve(reader->ctx, &names->index, (size_t)count);
}

int sup_reader_new_state(struct sup_reader *reader, struct sup_span name, unsigned flags,
                         uint32_t *state) {
    const size_t count = reader->automaton->state_flags.count;
    SUP_TRY(sup_automaton_add_state(reader->ctx, reader->automaton, name, state));
    if (*state < count)
        return SUP_REJECT(reader, reader->at, "the state \"%.*s\" is declared twice",
                          SUP_SHOW(name));
    reader->automaton->state_flags.items[*state] = (uint8_t)flags;
    return 0;
}

int sup_reader_add_transition(struct sup_reader *reader, uint32_t source, sup_event_t event,
                              uint32_t target) {
    const struct sup_transition transition = {source, event, target};
    return sup_automaton_append_transition(reader->ctx, reader->automaton, transition);
}

/* `first` counts within the file. */
static int record(struct sup_reader *reader, sup_event_t event, uint32_t first, uint32_t count) {
    const struct sup_statement statement = {.event = event,
                                            .source = reader->source_id,
                                            .first_automaton = reader->start.automata + first,
                                            .automaton_count = count,
                                            .flags = reader->events.items[event].flags,
                                            .stated = reader->stated,
                                            .disputed = reader->events.items[event].disputed};
    SUP_PUSH(reader->ctx, &reader->des->statements, statement);
    reader->events.items[event].recorded = true;
    return 0;
}

int sup_reader_record_flags(struct sup_reader *reader) {
    const uint32_t count = sup_names_count(&reader->automaton_names);
    for (uint32_t i = reader->recorded_automata; i < count; i++) {
        const sup_ids_t *alphabet =
            &reader->des->automata.items[reader->start.automata + i].alphabet;
        for (size_t k = 0; k < alphabet->count; k++)
            SUP_TRY(record(reader, alphabet->items[k], i, 1));
    }
    reader->recorded_automata = count;
    return 0;
}

/* A file may hold only conditions or tasks, for the automata of other files. */
static bool adds_to_others(const struct sup_reader *reader) {
    const struct sup_des_mark now = sup_des_mark(reader->des);
    const struct sup_des_mark *start = &reader->start;
    return now.tasks > start->tasks || now.data.conditions > start->data.conditions ||
           now.data.variables > start->data.variables ||
           now.data.definitions > start->data.definitions;
}

int sup_reader_commit(struct sup_reader *reader) {
    sup_des_t *des = reader->des;
    const uint32_t count = sup_names_count(&reader->automaton_names);
    if (count == 0 && !adds_to_others(reader))
        return SUP_REJECT(reader, NULL, "the file has no automaton");
    SUP_TRY(sup_reader_record_flags(reader));
    for (sup_event_t event = 0; event < reader->events.count; event++)
        if (reader->events.items[event].declared && !reader->events.items[event].recorded)
            SUP_TRY(record(reader, event, 0, count));
    for (uint32_t i = 0; i < count; i++)
        SUP_TRY(
            sup_automaton_finish(reader->ctx, &des->automata.items[reader->start.automata + i]));
    SUP_TRY(sup_reader_enter_names(reader));
    sup_des_apply_statements(des, reader->start.statements);
    return 0;
}
