/* The calls that take expressions as text. */
#include "formats/sup/text.h"

#include <inttypes.h>

#include "base/spelling.h"
#include "formats/sup/parser.h"

/* A parser of texts that are no file, so all automata are those of earlier ones. */
struct snippet {
    struct sup_reader reader;
    struct sup_parser parser;
};

static void open_snippet(struct snippet *snippet, sup_des_t *des) {
    snippet->reader = (struct sup_reader){.ctx = des->ctx,
                                          .des = des,
                                          .start = sup_des_mark(des),
                                          .next_progress = SIZE_MAX,
                                          .scratch = {.ctx = des->ctx}};
    snippet->parser = (struct sup_parser){.reader = &snippet->reader, .in_expressions = true};
}

static void start_text(struct snippet *snippet, const char *source, const char *text) {
    snippet->reader.source = source;
    snippet->reader.text = snippet->reader.at = text;
    snippet->parser.next = sup_skip_space(text);
}

static int end_text(struct snippet *snippet) {
    snippet->parser.next = sup_skip_comments(snippet->parser.next);
    if (*snippet->parser.next)
        return sup_parse_unexpected(&snippet->parser, "the end of the text");
    snippet->reader.at = NULL;
    return 0;
}

/* `what` is NULL for an expression of any type. */
static int parse(struct snippet *snippet, const char *what, sup_expr_t *expression) {
    SUP_TRY(sup_parse_expression(&snippet->parser, what != NULL, expression));
    if (what && sup_at_line_end(&snippet->parser)) /* else that is the better complaint */
        SUP_TRY(sup_expr_expect(snippet->reader.des, *expression, SUP_TYPE_BOOLEAN, what));
    return end_text(snippet);
}

static void release_snippet(struct snippet *snippet) {
    sup_parser_release(&snippet->parser);
    sup_buffer_release(&snippet->reader.scratch);
}

/* After an error, this takes back what was added, and gives the message its place. */
static int close_snippet(struct snippet *snippet, int error) {
    struct sup_reader *reader = &snippet->reader;
    release_snippet(snippet);
    if (error)
        sup_data_roll_back(reader->des, &reader->start.data);
    if (error != SUP_ERR_INPUT || !reader->at)
        return error;
    return SUP_FAIL_AT(reader->ctx, error, sup_reader_place(reader, reader->at), "%s",
                       sup_ctx_error(reader->ctx));
}

int sup_condition_parse(const sup_des_t *des, const char *text, sup_expr_t *expression,
                        uint32_t *column) {
    /* The copy shares the expressions, and a parser that adds no values changes nothing else. */
    sup_des_t copy = *des;
    struct snippet snippet;
    open_snippet(&snippet, &copy);
    snippet.parser.adds_no_values = true;
    start_text(&snippet, NULL, text);
    const int error = parse(&snippet, "an atom", expression);
    if (error)
        *column = sup_column(text, snippet.reader.at);
    release_snippet(&snippet);
    return error;
}

int sup_des_add_definition(sup_des_t *des, const char *name, const char *expression) {
    if (!des || !name || !expression)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    struct snippet snippet;
    sup_expr_t parsed;
    open_snippet(&snippet, des);
    start_text(&snippet, "definition", expression);
    int error = parse(&snippet, NULL, &parsed);
    if (!error)
        error = sup_des_define(des, sup_span_of(name), parsed, NULL);
    return close_snippet(&snippet, error);
}

static int parse_clause(struct snippet *snippet, const char *guard, const char *updates,
                        uint32_t *number) {
    struct sup_clause clause = {.guard = SUP_EXPR_TRUE};
    if (guard && *guard) {
        start_text(snippet, "guard", guard);
        SUP_TRY(parse(snippet, "a guard", &clause.guard));
    }
    if (updates && *updates) {
        start_text(snippet, "updates", updates);
        SUP_TRY(sup_parse_updates(&snippet->parser));
        SUP_TRY(end_text(snippet));
    }
    clause.updates = snippet->parser.updates.items;
    clause.update_count = snippet->parser.updates.count;
    return sup_des_intern_clause(snippet->reader.des, clause, number);
}

int sup_des_add_guarded_transition(sup_des_t *des, uint32_t automaton, uint32_t source,
                                   sup_event_t event, uint32_t target, const char *guard,
                                   const char *updates) {
    if (!des)
        return SUP_ERR_ARGUMENT;
    struct snippet snippet;
    uint32_t clause;
    open_snippet(&snippet, des);
    int error = parse_clause(&snippet, guard, updates, &clause);
    if (!error)
        error = sup_des_insert_transition(des, automaton,
                                          (struct sup_transition){source, event, target}, clause);
    return close_snippet(&snippet, error);
}

static int check_condition(const sup_des_t *des, int kind, struct sup_list events) {
    if (kind < SUP_CONDITION_REQUIRE || kind > SUP_CONDITION_INITIALLY)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "%d is not a kind of condition", kind);
    if (events.count && kind > SUP_CONDITION_ASSUME)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "this kind of condition has no events");
    for (size_t i = 0; i < events.count; i++)
        if (events.items[i] >= des->events.count)
            return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "there is no event %" PRIu32,
                            events.items[i]);
    return 0;
}

int sup_des_add_condition(sup_des_t *des, int kind, const char *name, const sup_event_t *events,
                          size_t count, const char *expression) {
    if (!des || !expression || (count && !events))
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    const struct sup_list list = {events, count};
    const struct sup_span span = sup_span_of(name ? name : "");
    SUP_TRY(check_condition(des, kind, list));
    struct snippet snippet;
    sup_expr_t parsed;
    open_snippet(&snippet, des);
    start_text(&snippet, "condition", expression);
    int error = parse(&snippet, "a condition", &parsed);
    if (!error)
        error = sup_des_append_condition(des, kind, name ? &span : NULL, list, parsed,
                                         SUP_FROM_PROGRAM);
    return close_snippet(&snippet, error);
}
