/* Reads libFAUDES generators, in the token style and the XML style. */
#include <string.h>

#include "formats/gen/flags.h"
#include "formats/gen/states.h"

/* In the order that they must have. */
enum section {
    ALPHABET,
    STATES,
    TRANSITIONS,
    INITIAL_STATES,
    MARKED_STATES,
    OTHER_SECTION
};

struct parser {
    struct sup_reader *reader;
    struct sup_tokens tokens;
    struct sup_gen_states states;
    bool seen[OTHER_SECTION];
};

static int declare_event(struct parser *parser, const struct sup_gen_token *token, unsigned flags,
                         sup_event_t *event) {
    struct sup_reader *reader = parser->reader;
    struct sup_span name = token->text;
    reader->at = token->at;
    SUP_TRY(sup_markup_decode(reader, &name));
    *event = sup_reader_find_event(reader, name);
    if (*event != SUP_NONE && reader->events.items[*event].flags != flags)
        SUP_WARN(
            reader, token->at,
            "the event \"%.*s\" is declared again with other flags; as in libFAUDES, these hold",
            SUP_SHOW(name));
    SUP_TRY(sup_reader_declare(reader, name, flags, event));
    return sup_automaton_add_event(reader->ctx, reader->automaton, *event);
}

static int read_event(struct parser *parser) {
    struct sup_tokens *tokens = &parser->tokens;
    const struct sup_gen_token first = tokens->token;
    struct sup_gen_token name = first;
    const bool element = sup_tokens_at(tokens, "Event");
    if (element)
        SUP_TRY(sup_token_require(tokens, &first, "name", &name));
    else if (!sup_tokens_at_word(tokens))
        return SUP_UNEXPECTED_TOKEN(tokens, "an event");
    unsigned flags;
    SUP_TRY(sup_tokens_advance(tokens));
    SUP_TRY(sup_gen_read_flags(tokens, &flags));
    if (element)
        SUP_TRY(sup_tokens_close(tokens, &first));
    sup_event_t event;
    return declare_event(parser, &name, flags, &event);
}

static int use_event(struct parser *parser, const struct sup_gen_token *token, sup_event_t *event) {
    if (parser->reader->automaton->alphabet_implied)
        return declare_event(parser, token, SUP_GEN_DEFAULT_FLAGS, event);
    struct sup_span name = token->text;
    SUP_TRY(sup_markup_decode(parser->reader, &name));
    *event = sup_reader_find_event(parser->reader, name);
    if (*event == SUP_NONE)
        return SUP_REJECT(parser->reader, token->at, "the event \"%.*s\" is not in the alphabet",
                          SUP_SHOW(name));
    return 0;
}

/* A transition's source, event and target. */
struct triple {
    struct sup_gen_token parts[3];
};

static int read_triple(struct parser *parser, struct triple *triple) {
    static const char *const expected[] = {"a transition", "the transition's event",
                                           "the transition's target"};
    for (size_t i = 0; i < 3; i++) {
        if (!sup_tokens_at_word(&parser->tokens))
            return SUP_UNEXPECTED_TOKEN(&parser->tokens, expected[i]);
        triple->parts[i] = parser->tokens.token;
        SUP_TRY(sup_tokens_advance(&parser->tokens));
    }
    return 0;
}

/* Skips the timing or flags of a transition. */
static int skip_attributes(struct sup_tokens *tokens) {
    static const char *const items[] = {"Transition", NULL};
    return sup_tokens_skip_attributes(tokens, items);
}

static int read_transition_element(struct parser *parser, struct triple *triple) {
    static const char *const attributes[] = {"x1", "event", "x2"};
    const struct sup_gen_token begin = parser->tokens.token;
    for (size_t i = 0; i < 3; i++)
        SUP_TRY(sup_token_require(&parser->tokens, &begin, attributes[i], &triple->parts[i]));
    SUP_TRY(sup_tokens_advance(&parser->tokens));
    SUP_TRY(skip_attributes(&parser->tokens));
    return sup_tokens_close(&parser->tokens, &begin);
}

static int read_transition(struct parser *parser) {
    struct triple triple;
    if (sup_tokens_at(&parser->tokens, "Transition"))
        SUP_TRY(read_transition_element(parser, &triple));
    else
        SUP_TRY(read_triple(parser, &triple));
    uint32_t source;
    uint32_t target;
    sup_event_t event;
    SUP_TRY(sup_gen_use_state(parser->reader, &parser->states, &triple.parts[0], &source));
    SUP_TRY(use_event(parser, &triple.parts[1], &event));
    SUP_TRY(sup_gen_use_state(parser->reader, &parser->states, &triple.parts[2], &target));
    SUP_TRY(sup_reader_add_transition(parser->reader, source, event, target));
    return skip_attributes(&parser->tokens);
}

static enum section section_at(const struct sup_tokens *tokens) {
    static const struct {
        const char *name;
        enum section section;
    } sections[] = {
        {"Alphabet", ALPHABET},
        {"A", ALPHABET},
        {"States", STATES},
        {"StateSet", STATES},
        {"S", STATES},
        {"TransRel", TRANSITIONS},
        {"TransitionRelation", TRANSITIONS},
        {"T", TRANSITIONS},
        {"InitStates", INITIAL_STATES},
        {"I", INITIAL_STATES},
        {"MarkedStates", MARKED_STATES},
        {"M", MARKED_STATES},
    };
    for (size_t i = 0; i < sizeof sections / sizeof *sections; i++)
        if (sup_tokens_at(tokens, sections[i].name))
            return sections[i].section;
    return OTHER_SECTION;
}

static int read_content(struct parser *parser, enum section section) {
    struct sup_tokens *tokens = &parser->tokens;
    if (section == STATES)
        return sup_gen_read_states(tokens, &parser->states);
    if (section == INITIAL_STATES)
        return sup_gen_flag_states(tokens, &parser->states, SUP_STATE_INITIAL);
    if (section == MARKED_STATES)
        return sup_gen_flag_states(tokens, &parser->states, SUP_STATE_MARKED);
    if (section == TRANSITIONS) {
        struct sup_automaton *automaton = parser->reader->automaton;
        automaton->alphabet_implied = automaton->alphabet.count == 0;
        SUP_TRY(skip_attributes(tokens));
    }
    while (sup_tokens_inside(tokens))
        SUP_TRY(section == ALPHABET ? read_event(parser) : read_transition(parser));
    return 0;
}

static int read_section(struct parser *parser) {
    struct sup_tokens *tokens = &parser->tokens;
    const struct sup_gen_token begin = tokens->token;
    if (begin.kind != SUP_TOKEN_BEGIN)
        return SUP_UNEXPECTED_TOKEN(tokens, "a section such as <States>");
    if (sup_tokens_at(tokens, "Controllable") || sup_tokens_at(tokens, "Observable"))
        return SUP_REJECT(parser->reader, begin.at,
                          "a list <%.*s> is an obsolete form of flags, which is not read",
                          SUP_SHOW(begin.text));
    const enum section section = section_at(tokens);
    if (section == OTHER_SECTION)
        return sup_tokens_skip_section(tokens);
    if (parser->seen[section] || (section < TRANSITIONS && parser->seen[TRANSITIONS]))
        return SUP_REJECT(parser->reader, begin.at, "<%.*s> is repeated or comes too late",
                          SUP_SHOW(begin.text));
    parser->seen[section] = true;
    SUP_TRY(sup_tokens_advance(tokens));
    SUP_TRY(read_content(parser, section));
    return sup_tokens_close(tokens, &begin);
}

static int read_name(struct parser *parser, const struct sup_gen_token *begin) {
    struct sup_span name;
    if (!sup_token_attribute(begin, "name", &name))
        name = sup_span_of("");
    SUP_TRY(sup_tokens_advance(&parser->tokens));
    if (sup_tokens_at_word(&parser->tokens)) {
        name = parser->tokens.token.text;
        SUP_TRY(sup_tokens_advance(&parser->tokens));
    }
    parser->reader->at = begin->at;
    if (sup_span_is(name, "Generator")) /* what libFAUDES calls one that was given no name */
        return sup_reader_add_placeholder(parser->reader, name, SUP_KIND_PLANT);
    SUP_TRY(sup_markup_decode(parser->reader, &name));
    return sup_reader_add_automaton(parser->reader, name.length ? &name : NULL, SUP_KIND_PLANT);
}

/* Unlike the tokens, this takes any text. */
static const char *skip_comments(const char *text) {
    for (;;) {
        text = sup_skip_space(text);
        const char *end = sup_skip_prefix(text, "<!--") ? strstr(text, "-->") : text;
        if (*text == '%')
            text = sup_line_end(text);
        else if (end == text)
            return text;
        else
            text = end ? end + strlen("-->") : strchr(text, '\0');
    }
}

const char *sup_gen_find_generator(const char *text) {
    for (text = skip_comments(text); *text;
         text = skip_comments(text + 1 + strcspn(text + 1, " \t\n<"))) {
        const struct sup_span name = *text == '<' ? sup_markup_name(text + 1) : sup_span_of("");
        if (sup_span_is(name, "Generator") || sup_span_is(name, "cGenerator"))
            return text;
    }
    return NULL;
}

/* libFAUDES passes over the sections before the generator, and never looks at what follows it. */
static int skip_to_generator(struct sup_tokens *tokens) {
    static const char *const items[] = {"Generator", NULL};
    SUP_TRY(sup_tokens_advance(tokens));
    SUP_TRY(sup_tokens_skip_attributes(tokens, items));
    if (sup_tokens_at(tokens, "Generator"))
        return 0;
    return SUP_UNEXPECTED_TOKEN(tokens, "a <Generator> outside all other sections");
}

static int check_ending(struct parser *parser) {
    const char *rest = skip_comments(parser->tokens.rest);
    const char *second = sup_gen_find_generator(rest);
    if (second)
        return SUP_REJECT(
            parser->reader, second,
            "a second generator starts here; a .gen file holds one, so split the file");
    if (*rest)
        SUP_WARN(parser->reader, rest, "the text after the generator is ignored");
    return 0;
}

static int parse(struct parser *parser) {
    struct sup_tokens *tokens = &parser->tokens;
    SUP_TRY(skip_to_generator(tokens));
    const struct sup_gen_token begin = tokens->token;
    SUP_TRY(read_name(parser, &begin));
    while (sup_tokens_inside(tokens))
        SUP_TRY(read_section(parser));
    SUP_TRY(sup_tokens_expect_end(tokens, &begin));
    if (!parser->seen[TRANSITIONS])
        return SUP_REJECT(parser->reader, begin.at, "the generator has no section <TransRel>");
    SUP_TRY(check_ending(parser));
    parser->reader->at = NULL;
    return sup_state_table_commit(parser->reader, &parser->states.table);
}

int sup_read_gen(struct sup_reader *reader) {
    struct parser parser = {.reader = reader, .tokens = {.reader = reader, .rest = reader->text}};
    reader->stated = 0; /* many programs set the flags after loading */
    const int error = parse(&parser);
    sup_state_table_release(reader->ctx, &parser.states.table);
    sup_names_release(reader->ctx, &parser.tokens.skipped);
    return error;
}
