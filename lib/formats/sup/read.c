/* Reads the lines of a .sup file. */
#include "base/nearest.h"
#include "base/spelling.h"
#include "formats/sup/parser.h"

static int flag_event(struct sup_parser *parser, uint32_t flags) {
    sup_event_t event;
    SUP_TRY(sup_parser_event(parser, &event));
    parser->reader->events.items[event].flags |= (uint8_t)flags;
    return 0;
}

static int extend_alphabet(struct sup_parser *parser, uint32_t unused) {
    (void)unused;
    sup_event_t event;
    SUP_TRY(sup_parser_event(parser, &event));
    return sup_automaton_add_event(parser->reader->ctx, parser->reader->automaton, event);
}

static int add_state(struct sup_parser *parser, uint32_t *state) {
    struct sup_reader *reader = parser->reader;
    return sup_automaton_add_state(reader->ctx, reader->automaton, parser->name, state);
}

static int flag_state(struct sup_parser *parser, uint32_t flags) {
    uint32_t state;
    SUP_TRY(add_state(parser, &state));
    parser->reader->automaton->state_flags.items[state] |= (uint8_t)flags;
    return 0;
}

static int label_state(struct sup_parser *parser, uint32_t state) {
    struct sup_reader *reader = parser->reader;
    return sup_automaton_append_label(reader->ctx, reader->automaton, state, parser->name);
}

static int need_automaton(struct sup_parser *parser) {
    if (parser->reader->automaton)
        return 0;
    return SUP_REJECT(
        parser->reader, parser->name_at,
        "this line needs a line \"automaton NAME\" or \"requirement NAME\" before it");
}

static int read_labels(struct sup_parser *parser, uint32_t unused) {
    (void)unused;
    uint32_t state;
    SUP_TRY(need_automaton(parser));
    SUP_TRY(sup_parse_name(parser, "a state"));
    SUP_TRY(add_state(parser, &state));
    SUP_TRY(sup_parse_colon(parser));
    return sup_parse_list(parser, "a label", label_state, state);
}

static int read_heading(struct sup_parser *parser, uint32_t kind) {
    SUP_TRY(sup_parse_name(parser, "a name"));
    SUP_TRY(sup_reader_add_automaton(parser->reader, &parser->name, (int)kind));
    return sup_at_line_end(parser)
               ? 0
               : sup_parse_unexpected(parser, "the end of the line after one name");
}

static int read_states(struct sup_parser *parser, uint32_t flags) {
    SUP_TRY(need_automaton(parser));
    return sup_parse_list(parser, "a state", flag_state, flags);
}

static int read_task(struct sup_parser *parser, uint32_t unused) {
    (void)unused;
    struct sup_reader *reader = parser->reader;
    SUP_TRY(sup_parse_name(parser, "the task's name"));
    SUP_TRY(sup_parse_colon(parser));
    return sup_des_append_task(reader->des, parser->name,
                               sup_span_between(parser->next, sup_line_end(parser->next)),
                               sup_reader_origin(reader, parser->next));
}

static int postpone(struct sup_parser *parser, struct sup_postponed rest) {
    rest.next = parser->next;
    rest.automaton = (uint32_t)parser->reader->des->automata.count - 1;
    SUP_PUSH(parser->reader->ctx, &parser->postponed, rest);
    return 0;
}

static int refuse_in_version_1(struct sup_parser *parser) {
    parser->name_at = parser->next;
    parser->name = (struct sup_span){parser->next, 1};
    return sup_need_version_2(parser);
}

static int read_star(struct sup_parser *parser) {
    struct sup_postponed star = {.kind = SUP_POSTPONED_STAR, .target = SUP_NONE};
    SUP_TRY(refuse_in_version_1(parser));
    SUP_TRY(need_automaton(parser));
    sup_accept(parser, "*");
    if (!sup_span_arrow(parser->next))
        return sup_parse_unexpected(parser, "\"->\"");
    parser->next = sup_skip_blanks(parser->next + sup_span_arrow(parser->next));
    if (!sup_accept(parser, "*")) {
        SUP_TRY(sup_parse_name(parser, "a state"));
        SUP_TRY(add_state(parser, &star.target));
    }
    SUP_TRY(sup_parse_colon(parser));
    return postpone(parser, star);
}

static int read_transitions(struct sup_parser *parser) {
    struct sup_reader *reader = parser->reader;
    uint32_t source;
    uint32_t target;
    SUP_TRY(need_automaton(parser));
    SUP_TRY(add_state(parser, &source));
    parser->next = sup_skip_blanks(parser->next + sup_span_arrow(parser->next));
    SUP_TRY(sup_parse_name(parser, "a state"));
    SUP_TRY(add_state(parser, &target));
    SUP_TRY(sup_parse_colon(parser));
    const size_t first = reader->automaton->transitions.count;
    do {
        sup_event_t event;
        SUP_TRY(sup_reader_reach(reader, parser->next));
        SUP_TRY(sup_parse_name(parser, "an event"));
        SUP_TRY(sup_parser_event(parser, &event));
        SUP_TRY(sup_reader_add_transition(reader, source, event, target));
        if (*parser->next == '[' || *parser->next == '/') {
            SUP_TRY(refuse_in_version_1(parser));
            return postpone(parser,
                            (struct sup_postponed){.kind = SUP_POSTPONED_CLAUSE,
                                                   .first = first,
                                                   .end = reader->automaton->transitions.count});
        }
    } while (!sup_at_line_end(parser));
    return 0;
}

static int read_hidden(struct sup_parser *parser, uint32_t flags) {
    return sup_parse_list(parser, "an event", flag_event, flags);
}

static int read_alphabet(struct sup_parser *parser, uint32_t unused) {
    SUP_TRY(need_automaton(parser));
    return sup_parse_list(parser, "an event", extend_alphabet, unused);
}

static int state_trait(struct sup_parser *parser, uint32_t trait) {
    parser->reader->des->traits.stated |= trait;
    return sup_parse_line_end(parser);
}

static int deny_trait(struct sup_parser *parser, uint32_t trait) {
    parser->reader->des->traits.denied |= trait;
    return sup_parse_line_end(parser);
}

static int postpone_definition(struct sup_parser *parser, uint32_t unused) {
    (void)unused;
    return postpone(parser, (struct sup_postponed){.kind = SUP_POSTPONED_DEFINITION});
}

static int postpone_condition(struct sup_parser *parser, uint32_t kind) {
    return postpone(parser, (struct sup_postponed){.kind = SUP_POSTPONED_CONDITION,
                                                   .line = parser->name_at,
                                                   .condition = (int)kind});
}

static const struct keyword {
    const char *word;
    sup_name_fn read; /* NULL for a declaration, which has been read */
    uint32_t argument;
    unsigned version;
} keywords[] = {
    {"label", read_labels, 0, 1},
    {"state", read_states, 0, 1},
    {"initial", read_states, SUP_STATE_INITIAL, 1},
    {"marked", read_states, SUP_STATE_MARKED, 1},
    {"forbidden", read_states, SUP_STATE_FORBIDDEN, 1},
    {"automaton", read_heading, SUP_KIND_PLANT, 1},
    {"requirement", read_heading, SUP_KIND_REQUIREMENT, 1},
    {"controllable", NULL, 0, 1},
    {"uncontrollable", NULL, 0, 1},
    {"unobservable", read_hidden, SUP_EVENT_UNOBSERVABLE, 1},
    {"alphabet", read_alphabet, 0, 1},
    {"sporadic", NULL, 0, 2},
    {"variable", NULL, 0, 2},
    {"input", NULL, 0, 2},
    {"define", postpone_definition, 0, 2},
    {"require", postpone_condition, SUP_CONDITION_REQUIRE, 2},
    {"assume", postpone_condition, SUP_CONDITION_ASSUME, 2},
    {"marking", postpone_condition, SUP_CONDITION_MARKING, 2},
    {"initially", postpone_condition, SUP_CONDITION_INITIALLY, 2},
    {"task", read_task, 0, 2},
    {"lasting", state_trait, SUP_TRAIT_LASTING, 2},
    {"fair", state_trait, SUP_TRAIT_FAIR, 2},
    {"measured", state_trait, SUP_TRAIT_MEASURED, 2},
    {"unmeasured", deny_trait, SUP_TRAIT_MEASURED, 2},
};

static const struct keyword *const keywords_end = keywords + sizeof keywords / sizeof *keywords;

static int refuse_line(struct sup_parser *parser) {
    struct sup_reader *reader = parser->reader;
    if (sup_is_keyword(parser, "version"))
        return SUP_REJECT(reader, parser->name_at, "the version must be on the first line");
    if (!sup_at_line_end(parser) && !sup_span_word(parser->next) && !sup_span_quote(parser->next))
        return sup_parse_unexpected(parser, "\"->\"");

    char wanted[32] = {0};
    if (!parser->quoted && parser->name.length < sizeof wanted)
        memcpy(wanted, parser->name.text, parser->name.length);
    struct sup_nearest nearest = sup_nearest_make(wanted);
    const char *best = NULL;
    for (const struct keyword *keyword = keywords; keyword < keywords_end; keyword++)
        best = sup_nearest_try(&nearest, keyword->word) ? keyword->word : best;
    const int error = SUP_REJECT(reader, parser->name_at,
                                 "\"%.*s\" is no keyword of a .sup file, and no \"->\" follows it",
                                 SUP_SHOW(parser->name));
    return sup_parser_suggest(parser, error, best);
}

static int read_line(struct sup_parser *parser) {
    if (*parser->next == '*')
        return read_star(parser);
    SUP_TRY(sup_parse_name(parser, "a keyword or a state"));
    if (sup_span_arrow(parser->next))
        return read_transitions(parser);
    for (const struct keyword *keyword = keywords; keyword < keywords_end; keyword++) {
        if (!sup_is_keyword(parser, keyword->word))
            continue;
        if (keyword->version == 2)
            SUP_TRY(sup_need_version_2(parser));
        return keyword->read ? keyword->read(parser, keyword->argument) : 0;
    }
    return refuse_line(parser);
}

/* Moves *start past the version's line, if there is one. */
static int read_version(struct sup_parser *parser, const char **start) {
    parser->next = *start;
    if (!sup_skip_prefix(*start, "version"))
        return 0;
    SUP_TRY(sup_parse_name(parser, "a keyword"));
    if (!sup_is_keyword(parser, "version") || sup_span_arrow(parser->next))
        return 0;
    SUP_TRY(sup_parse_name(parser, "the version"));
    parser->is_version_1 = sup_span_is(parser->name, "1");
    if (!parser->is_version_1 && !sup_span_is(parser->name, "2"))
        return SUP_REJECT(parser->reader, parser->name_at,
                          "the file has version %.*s; this libsup reads versions 1 and 2",
                          SUP_SHOW(parser->name));
    *start = sup_skip_comments(parser->next);
    return sup_parse_line_end(parser);
}

static int read_file(struct sup_parser *parser) {
    struct sup_reader *reader = parser->reader;
    const char *start = sup_skip_comments(reader->text);
    SUP_TRY(read_version(parser, &start));
    parser->next = start;
    SUP_TRY(sup_parse_declarations(parser));
    reader->next_progress = 0;
    for (parser->next = start; *parser->next;
         parser->next = sup_skip_comments(sup_line_end(parser->next))) {
        SUP_TRY(sup_reader_reach(reader, parser->next));
        SUP_TRY(read_line(parser));
    }
    return sup_parse_postponed(parser);
}

int sup_read_sup(struct sup_reader *reader) {
    struct sup_parser parser = {.reader = reader};
    const int error = read_file(&parser);
    sup_parser_release(&parser);
    return error;
}
