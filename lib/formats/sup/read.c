/* Reads .sup files, in two passes: events may be declared after their use. */
#include <inttypes.h>
#include <string.h>

#include "base/spelling.h"
#include "formats/common/reader.h"

#define TYPOGRAPHIC_ARROW "\xE2\x86\x92"

struct parser {
    struct sup_reader *reader;
    const char *next; /* never at a blank */
    bool is_version_1;

    /* The latest name. A quoted one lasts until the next is read. */
    struct sup_span name;
    const char *name_at;
    bool quoted;
};

/* Takes the latest name of a list. */
typedef int (*name_fn)(struct parser *parser, uint32_t argument);

static bool at_line_end(const struct parser *parser) {
    return *parser->next == '\n' || *parser->next == '#' || *parser->next == '\0';
}

static size_t span_arrow(const char *text) {
    if (text[0] == '-' && text[1] == '>')
        return 2;
    return strncmp(text, TYPOGRAPHIC_ARROW, 3) == 0 ? 3 : 0;
}

static int unexpected(struct parser *parser, const char *expected) {
    struct sup_reader *reader = parser->reader;
    const char *at = parser->next;
    if (at_line_end(parser))
        return SUP_REJECT(reader, at, "expected %s before the end of the line", expected);
    const struct sup_span word = {at, sup_span_word(at) + span_arrow(at)};
    if (word.length)
        return SUP_REJECT(reader, at, "expected %s, found \"%.*s\"", expected, SUP_SHOW(word));

    uint32_t character;
    sup_utf8_next(at, &character);
    const char *hint = character == ',' ? "names are separated by blanks"
                                        : "a name that has it goes in double quotes";
    if (character == '"')
        return SUP_REJECT(reader, at, "expected %s, found a quoted name", expected);
    if (character < 0x20 || character >= 0x7F)
        return SUP_REJECT(reader, at, "expected %s, found the character U+%04" PRIX32, expected,
                          character);
    return SUP_REJECT(reader, at, "expected %s, found \"%c\"; %s", expected, *at, hint);
}

static int read_name(struct parser *parser, const char *expected) {
    struct sup_reader *reader = parser->reader;
    const char *end = parser->next;
    reader->at = parser->name_at = end;
    parser->name = (struct sup_span){end, sup_span_word(end)};
    parser->quoted = parser->name.length == 0;
    end += parser->name.length;
    if (parser->quoted) {
        if (!sup_span_quote(end))
            return unexpected(parser, expected);
        sup_buffer_clear(&reader->scratch);
        const char *problem = sup_unquote(&end, &reader->scratch);
        SUP_TRY(reader->scratch.error);
        if (problem)
            return SUP_REJECT(reader, end, "%s", problem);
        parser->name.text = sup_buffer_data(&reader->scratch);
        parser->name.length = sup_buffer_size(&reader->scratch);
    }
    parser->next = sup_skip_blanks(end);
    return 0;
}

static int read_list(struct parser *parser, const char *expected, name_fn take, uint32_t argument) {
    do {
        SUP_TRY(sup_reader_reach(parser->reader, parser->next));
        SUP_TRY(read_name(parser, expected));
        SUP_TRY(take(parser, argument));
    } while (!at_line_end(parser));
    return 0;
}

static int read_colon(struct parser *parser) {
    if (*parser->next != ':')
        return unexpected(parser, "\":\"");
    parser->next = sup_skip_blanks(parser->next + 1);
    return 0;
}

static bool is_keyword(const struct parser *parser, const char *keyword) {
    return !parser->quoted && sup_span_is(parser->name, keyword);
}

static int declare_event(struct parser *parser, uint32_t flags) {
    struct sup_reader *reader = parser->reader;
    sup_event_t event = sup_reader_find_event(reader, parser->name);
    const uint32_t before = event == SUP_NONE ? flags : reader->events.items[event].flags;
    if ((before ^ flags) & SUP_EVENT_UNCONTROLLABLE)
        return SUP_REJECT(reader, parser->name_at,
                          "the event \"%.*s\" is declared both controllable and uncontrollable",
                          SUP_SHOW(parser->name));
    return sup_reader_declare(reader, parser->name, before | flags, &event);
}

static int find_event(struct parser *parser, sup_event_t *event) {
    *event = sup_reader_find_event(parser->reader, parser->name);
    if (*event != SUP_NONE)
        return 0;
    return SUP_REJECT(parser->reader, parser->name_at,
                      "the event \"%.*s\" is not declared; list it after \"controllable\" or "
                      "\"uncontrollable\"",
                      SUP_SHOW(parser->name));
}

static int flag_event(struct parser *parser, uint32_t flags) {
    sup_event_t event;
    SUP_TRY(find_event(parser, &event));
    parser->reader->events.items[event].flags |= (uint8_t)flags;
    return 0;
}

static int extend_alphabet(struct parser *parser, uint32_t unused) {
    (void)unused;
    sup_event_t event;
    SUP_TRY(find_event(parser, &event));
    return sup_automaton_add_event(parser->reader->ctx, parser->reader->automaton, event);
}

static int add_state(struct parser *parser, uint32_t *state) {
    struct sup_reader *reader = parser->reader;
    return sup_automaton_add_state(reader->ctx, reader->automaton, parser->name, state);
}

static int flag_state(struct parser *parser, uint32_t flags) {
    uint32_t state;
    SUP_TRY(add_state(parser, &state));
    parser->reader->automaton->state_flags.items[state] |= (uint8_t)flags;
    return 0;
}

static int label_state(struct parser *parser, uint32_t state) {
    struct sup_reader *reader = parser->reader;
    return sup_automaton_append_label(reader->ctx, reader->automaton, state, parser->name);
}

static int need_automaton(struct parser *parser) {
    if (parser->reader->automaton)
        return 0;
    return SUP_REJECT(
        parser->reader, parser->name_at,
        "this line needs a line \"automaton NAME\" or \"requirement NAME\" before it");
}

static int read_transitions(struct parser *parser) {
    uint32_t source;
    uint32_t target;
    SUP_TRY(need_automaton(parser));
    SUP_TRY(add_state(parser, &source));
    parser->next = sup_skip_blanks(parser->next + span_arrow(parser->next));
    SUP_TRY(read_name(parser, "a state"));
    SUP_TRY(add_state(parser, &target));
    SUP_TRY(read_colon(parser));
    do {
        sup_event_t event;
        SUP_TRY(sup_reader_reach(parser->reader, parser->next));
        SUP_TRY(read_name(parser, "an event"));
        SUP_TRY(find_event(parser, &event));
        SUP_TRY(sup_reader_add_transition(parser->reader, source, event, target));
    } while (!at_line_end(parser));
    return 0;
}

static int read_labels(struct parser *parser) {
    uint32_t state;
    SUP_TRY(need_automaton(parser));
    SUP_TRY(read_name(parser, "a state"));
    SUP_TRY(add_state(parser, &state));
    SUP_TRY(read_colon(parser));
    return read_list(parser, "a label", label_state, state);
}

static int read_heading(struct parser *parser, int kind) {
    SUP_TRY(read_name(parser, "a name"));
    SUP_TRY(sup_reader_add_automaton(parser->reader, &parser->name, kind));
    return at_line_end(parser) ? 0 : unexpected(parser, "the end of the line after one name");
}

static int read_states(struct parser *parser, uint32_t flags) {
    SUP_TRY(need_automaton(parser));
    return read_list(parser, "a state", flag_state, flags);
}

static int need_version_2(struct parser *parser) {
    if (!parser->is_version_1)
        return 0;
    return SUP_REJECT(parser->reader, parser->name_at,
                      "\"%.*s\" needs version 2, but the file says \"version 1\"",
                      SUP_SHOW(parser->name));
}

static int read_task(struct parser *parser) {
    struct sup_reader *reader = parser->reader;
    SUP_TRY(need_version_2(parser));
    SUP_TRY(read_name(parser, "the task's name"));
    SUP_TRY(read_colon(parser));
    return sup_des_append_task(reader->des, parser->name,
                               sup_span_between(parser->next, sup_line_end(parser->next)),
                               sup_reader_origin(reader, parser->next));
}

static int read_trait(struct parser *parser, uint32_t *traits, uint32_t trait) {
    SUP_TRY(need_version_2(parser));
    *traits |= trait;
    return at_line_end(parser) ? 0 : unexpected(parser, "the end of the line");
}

static int read_line(struct parser *parser) {
    SUP_TRY(read_name(parser, "a keyword or a state"));
    if (span_arrow(parser->next))
        return read_transitions(parser);
    if (is_keyword(parser, "label"))
        return read_labels(parser);
    if (is_keyword(parser, "state"))
        return read_states(parser, 0);
    if (is_keyword(parser, "initial"))
        return read_states(parser, SUP_STATE_INITIAL);
    if (is_keyword(parser, "marked"))
        return read_states(parser, SUP_STATE_MARKED);
    if (is_keyword(parser, "forbidden"))
        return read_states(parser, SUP_STATE_FORBIDDEN);
    if (is_keyword(parser, "automaton"))
        return read_heading(parser, SUP_KIND_PLANT);
    if (is_keyword(parser, "requirement"))
        return read_heading(parser, SUP_KIND_REQUIREMENT);
    if (is_keyword(parser, "controllable") || is_keyword(parser, "uncontrollable") ||
        is_keyword(parser, "sporadic"))
        return 0;
    if (is_keyword(parser, "task"))
        return read_task(parser);
    if (is_keyword(parser, "lasting"))
        return read_trait(parser, &parser->reader->des->traits.stated, SUP_TRAIT_LASTING);
    if (is_keyword(parser, "fair"))
        return read_trait(parser, &parser->reader->des->traits.stated, SUP_TRAIT_FAIR);
    if (is_keyword(parser, "measured"))
        return read_trait(parser, &parser->reader->des->traits.stated, SUP_TRAIT_MEASURED);
    if (is_keyword(parser, "unobservable"))
        return read_list(parser, "an event", flag_event, SUP_EVENT_UNOBSERVABLE);
    if (is_keyword(parser, "alphabet")) {
        SUP_TRY(need_automaton(parser));
        return read_list(parser, "an event", extend_alphabet, 0);
    }
    if (is_keyword(parser, "version"))
        return SUP_REJECT(parser->reader, parser->name_at, "the version must be on the first line");
    if (!at_line_end(parser) && !sup_span_word(parser->next) && !sup_span_quote(parser->next))
        return unexpected(parser, "\"->\"");
    return SUP_REJECT(parser->reader, parser->name_at,
                      "\"%.*s\" is no keyword of a .sup file, and no \"->\" follows it",
                      SUP_SHOW(parser->name));
}

static int read_declaration(struct parser *parser) {
    const char *text = parser->next;
    if (!sup_skip_prefix(text, "controllable") && !sup_skip_prefix(text, "uncontrollable") &&
        !sup_skip_prefix(text, "sporadic"))
        return 0;
    SUP_TRY(read_name(parser, "a keyword"));
    if (span_arrow(parser->next))
        return 0;
    if (is_keyword(parser, "controllable"))
        return read_list(parser, "an event", declare_event, 0);
    if (is_keyword(parser, "uncontrollable"))
        return read_list(parser, "an event", declare_event, SUP_EVENT_UNCONTROLLABLE);
    if (!is_keyword(parser, "sporadic"))
        return 0;
    SUP_TRY(need_version_2(parser));
    return read_list(parser, "an event", declare_event,
                     SUP_EVENT_UNCONTROLLABLE | SUP_EVENT_SPORADIC);
}

/* Moves *start past the version's line, if there is one. */
static int read_version(struct parser *parser, const char **start) {
    parser->next = *start;
    if (!sup_skip_prefix(*start, "version"))
        return 0;
    SUP_TRY(read_name(parser, "a keyword"));
    if (!is_keyword(parser, "version") || span_arrow(parser->next))
        return 0;
    SUP_TRY(read_name(parser, "the version"));
    parser->is_version_1 = sup_span_is(parser->name, "1");
    if (!parser->is_version_1 && !sup_span_is(parser->name, "2"))
        return SUP_REJECT(parser->reader, parser->name_at,
                          "the file has version %.*s; this libsup reads versions 1 and 2",
                          SUP_SHOW(parser->name));
    *start = sup_skip_comments(parser->next);
    return at_line_end(parser) ? 0 : unexpected(parser, "the end of the line");
}

int sup_read_sup(struct sup_reader *reader) {
    struct parser parser = {.reader = reader};
    const char *start = sup_skip_comments(reader->text);
    SUP_TRY(read_version(&parser, &start));

    for (parser.next = start; *parser.next;
         parser.next = sup_skip_comments(sup_line_end(parser.next)))
        SUP_TRY(read_declaration(&parser));
    reader->next_progress = 0;
    for (parser.next = start; *parser.next;
         parser.next = sup_skip_comments(sup_line_end(parser.next))) {
        SUP_TRY(sup_reader_reach(reader, parser.next));
        SUP_TRY(read_line(&parser));
    }
    return 0;
}
