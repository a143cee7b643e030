/* Reads libFAUDES generators, in the token style and the XML style. */
#include <string.h>

#include "formats/gen/states.h"

/* libFAUDES's own bits, which its hexadecimal flags use. */
#define CONTROLLABLE 1U
#define OBSERVABLE 2U
#define DEFAULT_BITS OBSERVABLE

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

static unsigned flags_of(unsigned bits) {
    return (bits & CONTROLLABLE ? 0 : SUP_EVENT_UNCONTROLLABLE) |
           (bits & OBSERVABLE ? 0 : SUP_EVENT_UNOBSERVABLE);
}

/* A capital sets a flag and a small letter clears it. Other letters belong to plug-ins. */
static unsigned apply_option(struct sup_span option, unsigned bits) {
    for (size_t i = 0; i < option.length; i++) {
        const char letter = option.text[i];
        if (letter == 'C' || letter == 'O')
            bits |= letter == 'C' ? CONTROLLABLE : OBSERVABLE;
        else if (letter == 'c' || letter == 'o')
            bits &= letter == 'c' ? ~CONTROLLABLE : ~OBSERVABLE;
    }
    return bits;
}

/* Reads whatever follows an event's name and belongs to it. */
static int read_event_bits(struct parser *parser, unsigned *bits) {
    struct sup_tokens *tokens = &parser->tokens;
    const struct sup_token *token = &tokens->token;
    *bits = DEFAULT_BITS;
    while (sup_tokens_inside(tokens) && !sup_tokens_at_word(tokens) &&
           !sup_tokens_at(tokens, "Event")) {
        if (sup_tokens_at(tokens, "Controllable")) {
            SUP_TRY(sup_tokens_read_switch(tokens, CONTROLLABLE, bits));
        } else if (sup_tokens_at(tokens, "Observable")) {
            SUP_TRY(sup_tokens_read_switch(tokens, OBSERVABLE, bits));
        } else if (token->kind == SUP_TOKEN_BEGIN) {
            SUP_TRY(sup_tokens_skip_section(tokens));
            continue;
        } else {
            *bits = token->kind == SUP_TOKEN_OPTION ? apply_option(token->text, *bits)
                                                    : (unsigned)token->number;
            SUP_TRY(sup_tokens_advance(tokens));
        }
        parser->reader->stated = SUP_ALL_EVENT_FLAGS;
    }
    return 0;
}

/* Makes a token of an attribute, as the token style would have it. */
static int require_attribute(struct parser *parser, const struct sup_token *tag, const char *name,
                             struct sup_token *value) {
    if (!sup_token_attribute(tag, name, &value->text))
        return SUP_REJECT(parser->reader, tag->at, "<%.*s> lacks the attribute \"%s\"",
                          SUP_SHOW(tag->text), name);
    value->at = value->text.text;
    value->kind = sup_span_number(value->text, &value->number) ? SUP_TOKEN_NUMBER : SUP_TOKEN_NAME;
    return 0;
}

static int declare_event(struct parser *parser, const struct sup_token *token, unsigned bits,
                         sup_event_t *event) {
    struct sup_reader *reader = parser->reader;
    struct sup_span name = token->text;
    reader->at = token->at;
    SUP_TRY(sup_markup_decode(reader, &name));
    *event = sup_reader_find_event(reader, name);
    if (*event != SUP_NONE && reader->events.items[*event].flags != flags_of(bits))
        return SUP_REJECT(reader, token->at,
                          "the event \"%.*s\" is declared twice, with different flags",
                          SUP_SHOW(name));
    SUP_TRY(sup_reader_declare(reader, name, flags_of(bits), event));
    return sup_automaton_add_event(reader->ctx, reader->automaton, *event);
}

static int read_event(struct parser *parser) {
    struct sup_tokens *tokens = &parser->tokens;
    const struct sup_token first = tokens->token;
    struct sup_token name = first;
    const bool element = sup_tokens_at(tokens, "Event");
    if (element)
        SUP_TRY(require_attribute(parser, &first, "name", &name));
    else if (!sup_tokens_at_word(tokens))
        return SUP_UNEXPECTED_TOKEN(tokens, "an event");
    unsigned bits;
    SUP_TRY(sup_tokens_advance(tokens));
    SUP_TRY(read_event_bits(parser, &bits));
    if (element)
        SUP_TRY(sup_tokens_close(tokens, &first));
    sup_event_t event;
    return declare_event(parser, &name, bits, &event);
}

static int use_event(struct parser *parser, const struct sup_token *token, sup_event_t *event) {
    if (!parser->seen[ALPHABET])
        return declare_event(parser, token, DEFAULT_BITS, event);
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
    struct sup_token parts[3];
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
    while (sup_tokens_inside(tokens) && !sup_tokens_at_word(tokens) &&
           !sup_tokens_at(tokens, "Transition")) {
        if (tokens->token.kind == SUP_TOKEN_BEGIN)
            SUP_TRY(sup_tokens_skip_section(tokens));
        else
            SUP_TRY(sup_tokens_advance(tokens));
    }
    return 0;
}

static int read_transition_element(struct parser *parser, struct triple *triple) {
    static const char *const attributes[] = {"x1", "event", "x2"};
    const struct sup_token begin = parser->tokens.token;
    for (size_t i = 0; i < 3; i++)
        SUP_TRY(require_attribute(parser, &begin, attributes[i], &triple->parts[i]));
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
    while (sup_tokens_inside(tokens))
        SUP_TRY(section == ALPHABET ? read_event(parser) : read_transition(parser));
    return 0;
}

static int read_section(struct parser *parser) {
    struct sup_tokens *tokens = &parser->tokens;
    const struct sup_token begin = tokens->token;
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

static int read_name(struct parser *parser, const struct sup_token *begin) {
    struct sup_span name;
    if (!sup_token_attribute(begin, "name", &name))
        name = sup_span_of("");
    SUP_TRY(sup_tokens_advance(&parser->tokens));
    if (!name.length && sup_tokens_at_word(&parser->tokens)) {
        name = parser->tokens.token.text;
        SUP_TRY(sup_tokens_advance(&parser->tokens));
    }
    parser->reader->at = begin->at;
    SUP_TRY(sup_markup_decode(parser->reader, &name));
    return sup_reader_add_automaton(parser->reader, name.length ? &name : NULL, SUP_KIND_PLANT);
}

static int check_ending(struct parser *parser) {
    const char *rest = parser->tokens.token.at;
    if (strchr(rest, '<'))
        return SUP_REJECT(parser->reader, rest,
                          "more follows the generator; a .gen file holds one, so split the file");
    if (*rest)
        SUP_WARN(parser->reader, rest, "the text after the generator is ignored");
    return 0;
}

static int parse(struct parser *parser) {
    struct sup_tokens *tokens = &parser->tokens;
    SUP_TRY(sup_tokens_advance(tokens));
    const struct sup_token begin = tokens->token;
    SUP_TRY(read_name(parser, &begin));
    while (sup_tokens_inside(tokens))
        SUP_TRY(read_section(parser));
    SUP_TRY(sup_tokens_close(tokens, &begin));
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
