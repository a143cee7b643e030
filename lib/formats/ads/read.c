/* Reads TCT's .ads files: a name, and lists of numbers under four headings. */
#include <inttypes.h>
#include <string.h>

#include "formats/common/reader.h"

enum section {
    NO_SECTION,
    STATE_SIZE,
    MARKER_STATES,
    VOCAL_STATES,
    TRANSITIONS
};

struct parser {
    struct sup_reader *reader;
    const char *next; /* never at a blank */
    enum section section;
    bool sized;
    bool all_marked;
    bool warned_of_vocal_states;
};

static const char *skip_words(const char *text, const char *first, const char *second) {
    text = sup_skip_prefix(text, first);
    text = text ? sup_skip_prefix(sup_skip_blanks(text), second) : NULL;
    return text ? sup_skip_blanks(text) : NULL;
}

/* Returns the section that a line opens, and moves past the heading if it opens one. */
static enum section read_heading(const char **line) {
    static const char *const words[][2] = {[STATE_SIZE] = {"state", "size"},
                                           [MARKER_STATES] = {"marker", "states"},
                                           [VOCAL_STATES] = {"vocal", "states"},
                                           [TRANSITIONS] = {"transitions", ""}};
    for (enum section section = STATE_SIZE; section <= TRANSITIONS; section++) {
        const char *rest = skip_words(*line, words[section][0], words[section][1]);
        if (!rest)
            continue;
        if (*rest == '(')
            rest += strcspn(rest, ":#\n");
        *line = *rest == ':' ? sup_skip_blanks(rest + 1) : rest;
        return section;
    }
    return NO_SECTION;
}

/* The punctuation tells this line from one of a .sup file that lists a state "size". */
static bool opens_first_section(const char *line) {
    const char *rest = skip_words(line, "state", "size");
    return rest && (*rest == '(' || *rest == ':');
}

bool sup_looks_like_ads(const char *text) {
    text = sup_skip_comments(text);
    return opens_first_section(text) || opens_first_section(sup_skip_comments(sup_line_end(text)));
}

static struct sup_span rest_of_line(const char *text) {
    return sup_span_trim((struct sup_span){text, strcspn(text, "#\n")});
}

static int unexpected(struct parser *parser, const char *expected) {
    if (sup_ends_line(parser->next))
        return SUP_REJECT(parser->reader, parser->next, "expected %s before the end of the line",
                          expected);
    return SUP_REJECT(parser->reader, parser->next, "expected %s, found \"%.*s\"", expected,
                      SUP_SHOW(rest_of_line(parser->next)));
}

static int read_number(struct parser *parser, const char *expected, uint64_t *number) {
    const struct sup_span digits = {parser->next, strspn(parser->next, "0123456789")};
    parser->reader->at = parser->next;
    if (!sup_span_number(digits, number))
        return unexpected(parser, expected);
    parser->next = sup_skip_blanks(digits.text + digits.length);
    return 0;
}

static int read_state(struct parser *parser, uint32_t *state) {
    const size_t count = parser->reader->automaton->state_flags.count;
    uint64_t number;
    SUP_TRY(read_number(parser, "a state's number", &number));
    if (number >= count)
        return SUP_REJECT(parser->reader, parser->reader->at,
                          "this state is not below the state size, %zu", count);
    *state = (uint32_t)number;
    return 0;
}

static int read_size(struct parser *parser) {
    struct sup_reader *reader = parser->reader;
    if (parser->sized)
        return unexpected(parser, "\"Marker states:\"");
    uint64_t count;
    SUP_TRY(read_number(parser, "the number of states", &count));
    SUP_TRY(sup_reader_expect_states(reader, count));
    for (uint64_t number = 0; number < count; number++) {
        struct sup_digits digits;
        uint32_t state;
        SUP_TRY(sup_tick(reader->ctx, "numbering", number, count));
        SUP_TRY(sup_reader_new_state(reader, sup_span_of_number(number, &digits),
                                     number ? 0 : SUP_STATE_INITIAL, &state));
    }
    parser->sized = true;
    return 0;
}

static int read_marker(struct parser *parser) {
    struct sup_automaton *automaton = parser->reader->automaton;
    if (*parser->next == '*') {
        for (size_t i = 0; i < automaton->state_flags.count && !parser->all_marked; i++)
            automaton->state_flags.items[i] |= SUP_STATE_MARKED;
        parser->all_marked = true;
        parser->next = sup_skip_blanks(parser->next + 1);
        return 0;
    }
    uint32_t state;
    SUP_TRY(read_state(parser, &state));
    automaton->state_flags.items[state] |= SUP_STATE_MARKED;
    return 0;
}

static int read_vocal_state(struct parser *parser) {
    if (!parser->warned_of_vocal_states)
        SUP_WARN(parser->reader, parser->next, "the outputs of vocal states are ignored");
    parser->warned_of_vocal_states = true;
    uint32_t state;
    uint64_t output;
    SUP_TRY(read_state(parser, &state));
    SUP_TRY(read_number(parser, "the state's output", &output));
    return sup_ends_line(parser->next) ? 0 : unexpected(parser, "the end of the line");
}

static int read_transition(struct parser *parser) {
    struct sup_reader *reader = parser->reader;
    uint32_t source;
    uint32_t target;
    uint64_t label;
    SUP_TRY(read_state(parser, &source));
    SUP_TRY(read_number(parser, "an event's number", &label));
    if (label > UINT32_MAX)
        return SUP_REJECT(reader, reader->at, "an event's number can be at most %" PRIu32,
                          UINT32_MAX);
    struct sup_digits digits;
    sup_event_t event;
    SUP_TRY(sup_reader_declare(reader, sup_span_of_number(label, &digits),
                               label % 2 ? 0 : SUP_EVENT_UNCONTROLLABLE, &event));
    SUP_TRY(read_state(parser, &target));
    SUP_TRY(sup_reader_add_transition(reader, source, event, target));
    return sup_ends_line(parser->next) ? 0 : unexpected(parser, "the end of the line");
}

static int read_entry(struct parser *parser) {
    switch (parser->section) {
    case STATE_SIZE:
        return read_size(parser);
    case MARKER_STATES:
        return read_marker(parser);
    case VOCAL_STATES:
        return read_vocal_state(parser);
    case TRANSITIONS:
        return read_transition(parser);
    default:
        return unexpected(parser, "the heading \"State size\"");
    }
}

static int read_line(struct parser *parser) {
    const char *line = parser->next;
    const enum section opened = read_heading(&parser->next);
    if (opened != NO_SECTION) {
        if (opened <= parser->section)
            return SUP_REJECT(parser->reader, line, "this heading is repeated or out of order");
        if (opened > STATE_SIZE && !parser->sized)
            return SUP_REJECT(parser->reader, line, "the state size must come before this heading");
        parser->section = opened;
    }
    while (!sup_ends_line(parser->next))
        SUP_TRY(read_entry(parser));
    return 0;
}

int sup_read_ads(struct sup_reader *reader) {
    struct parser parser = {.reader = reader, .next = sup_skip_comments(reader->text)};
    reader->stated = SUP_EVENT_UNCONTROLLABLE;
    reader->at = parser.next;
    const struct sup_span name = rest_of_line(parser.next);
    const bool named = !opens_first_section(parser.next);
    SUP_TRY(sup_reader_add_automaton(reader, named ? &name : NULL, SUP_KIND_PLANT));
    reader->automaton->alphabet_implied = true;
    if (named)
        parser.next = sup_skip_comments(sup_line_end(parser.next));

    for (; *parser.next; parser.next = sup_skip_comments(parser.next)) {
        SUP_TRY(sup_reader_reach(reader, parser.next));
        SUP_TRY(read_line(&parser));
    }
    if (parser.section != TRANSITIONS)
        return SUP_REJECT(reader, parser.next, "the file ends before the heading \"Transitions:\"");
    return 0;
}
