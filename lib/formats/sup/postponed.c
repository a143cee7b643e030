/* What is read once all states are known: expressions, and transitions from `*`. */
#include "base/limits.h"
#include "base/spelling.h"
#include "formats/sup/parser.h"

static int end_expression(struct sup_parser *parser) {
    return sup_at_line_end(parser)
               ? 0
               : sup_parse_unexpected(parser, "an operator or the end of the line");
}

/* A quoted name has not outlasted the names after it. */
static int read_name_again(struct sup_parser *parser, const char *at) {
    parser->next = at;
    return sup_parse_name(parser, "a name");
}

static int read_definition(struct sup_parser *parser) {
    const char *name = parser->next;
    sup_expr_t expression;
    SUP_TRY(sup_parse_name(parser, "a name"));
    if (!sup_accept(parser, "="))
        return sup_parse_unexpected(parser, "\"=\"");
    SUP_TRY(sup_parse_expression(parser, false, &expression));
    SUP_TRY(end_expression(parser));
    SUP_TRY(read_name_again(parser, name));
    sup_warn_if_hidden(parser);
    return sup_des_define(parser->reader->des, parser->name, expression, NULL);
}

static bool has_needs(const char *line) {
    for (; *line && *line != '\n'; line++)
        if (sup_skip_prefix(line, "needs"))
            return true;
    return false;
}

/* A condition may also name the events of earlier files. */
static int read_needy_events(struct sup_parser *parser) {
    struct sup_reader *reader = parser->reader;
    do {
        SUP_TRY(sup_parse_name(parser, parser->numbers.count ? "an event or \"needs\""
                                                             : "an event or \"always\""));
        sup_event_t event = sup_names_find(&reader->des->event_names, parser->name);
        if (event == SUP_NONE && !has_needs(parser->next))
            return SUP_REJECT(reader, parser->name_at,
                              "expected \"always\" and a condition, or events and \"needs\"");
        if (event == SUP_NONE)
            SUP_TRY(sup_parser_event(parser, &event));
        SUP_PUSH(reader->ctx, &parser->numbers, event);
    } while (!sup_accept_keyword(parser, "needs"));
    return 0;
}

static int read_condition(struct sup_parser *parser, const struct sup_postponed *line) {
    struct sup_reader *reader = parser->reader;
    const struct sup_origin origin = sup_reader_origin(reader, line->line);
    if (sup_span_word(parser->next) || sup_span_quote(parser->next))
        SUP_TRY(sup_parse_name(parser, "a name"));
    const bool named = parser->next != line->next && sup_accept(parser, ":");
    if (!named)
        parser->next = line->next;

    parser->numbers.count = 0;
    if (line->condition <= SUP_CONDITION_ASSUME && !sup_accept_keyword(parser, "always"))
        SUP_TRY(read_needy_events(parser));
    const char *start = parser->next;
    sup_expr_t expression;
    SUP_TRY(sup_parse_expression(parser, true, &expression));
    SUP_TRY(end_expression(parser));
    if (named)
        SUP_TRY(read_name_again(parser, line->next));
    reader->at = start;
    return sup_des_append_condition(reader->des, line->condition, named ? &parser->name : NULL,
                                    sup_list_of(&parser->numbers), expression, origin);
}

static int read_clause(struct sup_parser *parser, uint32_t *number) {
    sup_des_t *des = parser->reader->des;
    sup_expr_t guard = SUP_EXPR_TRUE;
    parser->updates.count = 0;
    if (sup_accept(parser, "[")) {
        SUP_TRY(sup_parse_expression(parser, true, &guard));
        if (!sup_accept(parser, "]"))
            return sup_parse_unexpected(parser, "an operator or \"]\"");
        SUP_TRY(sup_expr_expect(des, guard, SUP_TYPE_BOOLEAN, "a guard"));
    }
    if (sup_accept(parser, "/"))
        SUP_TRY(sup_parse_updates(parser));
    if (!sup_at_line_end(parser))
        return sup_parse_unexpected(parser, parser->updates.count ? "\",\" or the end of the line"
                                                                  : "\"/\" or the end of the line");
    return sup_des_intern_clause(
        des, (struct sup_clause){guard, parser->updates.items, parser->updates.count}, number);
}

static int guard_transitions(struct sup_parser *parser, const struct sup_postponed *line) {
    struct sup_automaton *automaton = &parser->reader->des->automata.items[line->automaton];
    uint32_t clause = 0;
    SUP_TRY(read_clause(parser, &clause));
    while (automaton->clauses.count < automaton->transitions.count)
        SUP_PUSH(parser->reader->ctx, &automaton->clauses, 0);
    for (size_t i = line->first; i < line->end; i++)
        automaton->clauses.items[i] = clause;
    return 0;
}

/* Only the first `own` transitions count as a state's own. */
static int spread(struct sup_parser *parser, const struct sup_postponed *star, size_t own,
                  sup_event_t event, uint32_t clause) {
    sup_ctx_t *ctx = parser->reader->ctx;
    struct sup_automaton *automaton = &parser->reader->des->automata.items[star->automaton];
    sup_ids_t *taken = &parser->states;
    taken->count = 0;
    while (taken->count < automaton->state_flags.count)
        SUP_PUSH(ctx, taken, 0);
    for (size_t i = 0; i < own; i++)
        if (automaton->transitions.items[i].event == event)
            taken->items[automaton->transitions.items[i].source] = 1;
    for (uint32_t state = 0; state < taken->count; state++) {
        const struct sup_transition transition = {state, event,
                                                  star->target == SUP_NONE ? state : star->target};
        if (!taken->items[state])
            SUP_TRY(sup_automaton_append_guarded(ctx, automaton, transition, clause));
    }
    return sup_progress(ctx, "reading", (uint64_t)(star->next - parser->reader->text),
                        parser->reader->size);
}

/* All at once, so that a line which asks for too much is refused before any of it is made. */
static int make_room(struct sup_parser *parser, const struct sup_postponed *star, size_t own) {
    struct sup_automaton *automaton = &parser->reader->des->automata.items[star->automaton];
    uint64_t count = (uint64_t)parser->numbers.count * automaton->state_flags.count;
    count = count < SUP_MAX_TRANSITIONS ? count : SUP_MAX_TRANSITIONS;
    return count > own
               ? SUP_RESERVE(parser->reader->ctx, &automaton->transitions, (size_t)count - own)
               : 0;
}

static int read_star(struct sup_parser *parser, const struct sup_postponed *star, size_t own) {
    parser->numbers.count = 0;
    do {
        sup_event_t event;
        SUP_TRY(sup_parse_name(parser, "an event"));
        SUP_TRY(sup_parser_event(parser, &event));
        SUP_PUSH(parser->reader->ctx, &parser->numbers, event);
    } while (!sup_at_line_end(parser) && *parser->next != '[' && *parser->next != '/');
    uint32_t clause = 0;
    SUP_TRY(read_clause(parser, &clause));
    SUP_TRY(make_room(parser, star, own));
    for (size_t i = 0; i < parser->numbers.count; i++)
        SUP_TRY(spread(parser, star, own, parser->numbers.items[i], clause));
    return 0;
}

int sup_parse_postponed(struct sup_parser *parser) {
    const struct sup_postponed *lines = parser->postponed.items;
    parser->in_expressions = true;
    for (size_t i = 0; i < parser->postponed.count; i++) {
        parser->next = lines[i].next;
        if (lines[i].kind == SUP_POSTPONED_DEFINITION)
            SUP_TRY(read_definition(parser));
    }

    uint32_t automaton = SUP_NONE;
    size_t own = 0;
    for (size_t i = 0; i < parser->postponed.count; i++) {
        parser->next = lines[i].next;
        if (lines[i].kind == SUP_POSTPONED_STAR && lines[i].automaton != automaton) {
            automaton = lines[i].automaton;
            own = parser->reader->des->automata.items[automaton].transitions.count;
        }
        if (lines[i].kind == SUP_POSTPONED_STAR)
            SUP_TRY(read_star(parser, &lines[i], own));
        else if (lines[i].kind == SUP_POSTPONED_CLAUSE)
            SUP_TRY(guard_transitions(parser, &lines[i]));
        else if (lines[i].kind == SUP_POSTPONED_CONDITION)
            SUP_TRY(read_condition(parser, &lines[i]));
    }
    return 0;
}
