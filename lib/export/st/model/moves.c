/* What each event does to the state. The event is known to be possible, and not to be refused. */
#include "export/st/model/model.h"

/* An automaton's transitions for one event. */
struct edges {
    const struct sup_encoded_edge *items;
    size_t count;
};

/* For `for (edges = {0}; next_automaton(record, &edges);)`. */
static bool next_automaton(const struct sup_encoded_event *record, struct edges *edges) {
    const size_t first =
        edges->items ? (size_t)(edges->items - record->edges.items) + edges->count : 0;
    if (first == record->edges.count)
        return false;
    *edges = (struct edges){record->edges.items + first, 1};
    while (first + edges->count < record->edges.count &&
           edges->items[edges->count].automaton == edges->items[0].automaton)
        edges->count++;
    return true;
}

static bool does_something(const struct sup_st_model *model, const struct sup_encoded_edge *edge) {
    return edge->source != edge->target || sup_clause_get(model->des, edge->clause).update_count;
}

static size_t count_active(const struct sup_st_model *model, struct edges edges) {
    size_t count = 0;
    for (size_t i = 0; i < edges.count; i++)
        count += does_something(model, &edges.items[i]);
    return count;
}

static bool can_say(struct sup_st_model *model, struct sup_clause clause) {
    for (size_t i = 0; i < clause.update_count; i++)
        if (!sup_st_phrase_of(model, clause.updates[i].value).text)
            return false;
    return sup_st_phrase_of(model, clause.guard).text != NULL;
}

static bool has_one_way(struct sup_st_model *model, struct edges edges, sup_dd_t moving) {
    struct sup_dd *dd = model->dd;
    const uint32_t part = model->encoding->automaton_parts[edges.items[0].automaton];
    sup_dd_t covered = SUP_DD_EMPTY;
    for (size_t i = 0; i < edges.count;) {
        const uint32_t number = edges.items[i].clause;
        const struct sup_clause clause = sup_clause_get(model->des, number);
        const sup_dd_t guard = sup_encoding_condition(model->encoding, clause.guard);
        bool *sources = sup_st_fill_mask(model, part, false);
        for (; i < edges.count && edges.items[i].clause == number; i++) {
            const uint32_t source = edges.items[i].source;
            if (sources[source] &&
                sup_dd_meets(dd,
                             sup_dd_and(dd, sup_encoding_at(model->encoding, part, source), guard),
                             moving))
                return false;
            sources[source] = true;
        }
        const sup_dd_t taken = sup_dd_and(dd, sup_st_mask_set(model, part, SUP_DD_ALL), guard);
        if (!can_say(model, clause) || sup_dd_meets(dd, sup_dd_and(dd, taken, covered), moving))
            return false;
        covered = sup_dd_or(dd, covered, taken);
    }
    return true;
}

bool sup_st_can_move(struct sup_st_model *model, sup_event_t event) {
    const sup_dd_t moving =
        sup_dd_before(model->dd, model->care, model->encoding->moves[event], model->care);
    for (struct edges edges = {0}; next_automaton(&model->encoding->events[event], &edges);)
        if (count_active(model, edges) && !has_one_way(model, edges, moving))
            return false;
    return true;
}

static bool is_constant(const struct sup_st_model *model, sup_expr_t expression) {
    return sup_node(model->des, expression)->op == SUP_OP_CONSTANT;
}

/* Tells whether one assignment might come before something that should read the old value. */
static bool needs_next_values(const struct sup_st_model *model,
                              const struct sup_encoded_event *record) {
    size_t automata = 0;
    bool reads = false;
    for (struct edges edges = {0}; next_automaton(record, &edges);) {
        automata += count_active(model, edges) > 0;
        for (size_t i = 0; i < edges.count; i++) {
            const struct sup_clause clause = sup_clause_get(model->des, edges.items[i].clause);
            reads |= automata > 1 && edges.count > 1 && does_something(model, &edges.items[i]) &&
                     !is_constant(model, clause.guard);
            for (size_t k = 0; k < clause.update_count; k++)
                reads |= (automata > 1 || k > 0) && !is_constant(model, clause.updates[k].value);
        }
    }
    return reads;
}

static const char *written_name(const struct sup_st_model *model, uint32_t part, bool to_next) {
    return to_next ? model->parts[part].next : model->parts[part].name;
}

static void write_edge(struct sup_st_model *model, const struct sup_encoded_edge *edge,
                       bool moves_on, bool to_next) {
    const struct sup_st_writer *writer = model->writer;
    const struct sup_clause clause = sup_clause_get(model->des, edge->clause);
    for (size_t i = 0; i < clause.update_count; i++) {
        const uint32_t part = model->encoding->variable_parts[clause.updates[i].variable];
        CODE("%s := %s;\n", written_name(model, part, to_next),
             sup_st_phrase_of(model, clause.updates[i].value).text);
    }
    const uint32_t part = model->encoding->automaton_parts[edge->automaton];
    if (moves_on)
        CODE("%s := %s;\n", written_name(model, part, to_next),
             sup_st_place_text(model, part, edge->target));
}

static void write_automaton(struct sup_st_model *model, struct edges edges, bool to_next) {
    const struct sup_st_writer *writer = model->writer;
    bool all_alike = true;
    bool moves_on = false;
    for (size_t i = 0; i < edges.count; i++) {
        all_alike &= edges.items[i].target == edges.items[0].target &&
                     edges.items[i].clause == edges.items[0].clause;
        moves_on |= edges.items[i].source != edges.items[i].target;
    }
    if (all_alike) {
        write_edge(model, edges.items, moves_on, to_next);
        return;
    }

    const uint32_t part = model->encoding->automaton_parts[edges.items[0].automaton];
    size_t count = 0;
    for (size_t i = 0; i < edges.count; i++) {
        const struct sup_encoded_edge *edge = &edges.items[i];
        if (!does_something(model, edge))
            continue;
        struct sup_st_joiner both = {.project = model->project, .binding = SUP_ST_AND};
        if (sup_st_encoded(model, part)->size > 1)
            sup_st_join(&both, sup_st_compare(model, part, "=", edge->source));
        sup_st_join(&both, sup_st_phrase_of(model, sup_clause_get(model->des, edge->clause).guard));
        CODE("%s %s THEN\n", count++ ? "ELSIF" : "IF", sup_st_joined(&both).text);
        write_edge(model, edge, edge->source != edge->target, to_next);
    }
    CODE("%s", count ? "END_IF;\n" : "");
}

static void write_move(struct sup_st_model *model, const struct sup_encoded_event *record) {
    const struct sup_st_writer *writer = model->writer;
    const bool to_next = needs_next_values(model, record);
    for (size_t i = 0; to_next && i < record->written.count; i++) {
        struct sup_st_part *part = &model->parts[record->written.items[i]];
        if (!part->next) {
            part->next = sup_st_derive(writer, part->name, "Next");
            LOCAL(part->next, .type = part->type);
        }
        CODE("%s := %s;\n", part->next, part->name);
    }
    for (struct edges edges = {0}; next_automaton(record, &edges);)
        write_automaton(model, edges, to_next);
    for (size_t i = 0; to_next && i < record->written.count; i++) {
        const struct sup_st_part *part = &model->parts[record->written.items[i]];
        CODE("%s := %s;\n", part->name, part->next);
    }
}

void sup_st_write_moves(struct sup_st_model *model) {
    const struct sup_st_writer *writer = model->writer;
    size_t count = 0;
    for (sup_event_t event = 0; event < writer->event_count; event++) {
        const struct sup_encoded_event *record = &model->encoding->events[event];
        if (record->written.count == 0)
            continue;
        CODE("%s%s:\n", count++ ? "" : "Job_follow:\nCASE Event OF\n", writer->events[event].value);
        write_move(model, record);
    }
    CODE("%s", count ? "END_CASE;\n" : "");
}
