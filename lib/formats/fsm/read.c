/* Reads .fsm files (UMDES, DESUMA, DESops). One pass finds the states, the next the transitions. */
#include <inttypes.h>
#include <string.h>

#include "formats/common/reader.h"

enum {
    MAX_FIELDS = 64,
    MAX_FLAG_FIELDS = 3 /* control, observation and a probability */
};

struct fields {
    struct sup_span items[MAX_FIELDS];
    size_t count; /* 0 if there are too many */
};

struct block {
    struct sup_span name;
    bool marked;
    uint64_t transitions;
};

struct move {
    struct sup_span event;
    uint32_t target;
    unsigned flags;
    const char *zero; /* a digit 0 in the place of the letter o */
};

struct parser {
    struct sup_reader *reader;
    const char *line; /* the next that is not empty, without its indentation */
    bool warned_of_zero;
};

static struct sup_span whole_line(const char *line) {
    return sup_span_trim(sup_span_between(line, sup_line_end(line)));
}

static int advance(struct parser *parser) {
    parser->line = sup_skip_space(sup_line_end(parser->line));
    return sup_reader_reach(parser->reader, parser->line);
}

static void split(const char *line, bool at_tabs_only, struct fields *fields) {
    for (fields->count = 0; *line && *line != '\n'; fields->count++) {
        if (fields->count == MAX_FIELDS) {
            fields->count = 0;
            return;
        }
        const struct sup_span field =
            at_tabs_only ? (struct sup_span){line, strcspn(line, "\t\n")} : sup_first_field(line);
        fields->items[fields->count] = sup_span_trim(field);
        line = sup_skip_blanks(line + field.length);
    }
}

/* Joins fields into one name, which fails if a tab parts them. */
static bool join(const struct fields *fields, size_t first, size_t end, struct sup_span *name) {
    const struct sup_span last = fields->items[end - 1];
    *name = sup_span_between(fields->items[first].text, last.text + last.length);
    return !memchr(name->text, '\t', name->length);
}

static bool fits_block(const struct fields *fields, struct block *block) {
    const size_t count = fields->count;
    if (count < 3)
        return false;
    block->marked = sup_span_is(fields->items[count - 2], "1");
    return (block->marked || sup_span_is(fields->items[count - 2], "0")) &&
           sup_span_number(fields->items[count - 1], &block->transitions) &&
           join(fields, 0, count - 2, &block->name);
}

static bool parse_block(const char *line, struct block *block) {
    struct fields fields;
    split(line, true, &fields);
    if (fits_block(&fields, block))
        return true;
    split(line, false, &fields);
    return fits_block(&fields, block);
}

static bool is_probability(struct sup_span field) {
    return strspn(field.text, "0123456789.,/eE+-") >= field.length;
}

/* Reads the fields from `next` on, and returns the first that is no flag. */
static size_t read_flags(const struct fields *fields, size_t next, struct move *move) {
    const struct sup_span *items = fields->items;
    const size_t first = next;
    move->flags = 0;
    move->zero = NULL;
    if (next < fields->count && (sup_span_is(items[next], "c") || sup_span_is(items[next], "uc")))
        move->flags |= sup_span_is(items[next++], "uc") ? SUP_EVENT_UNCONTROLLABLE : 0;
    if (next < fields->count && (sup_span_is(items[next], "o") || sup_span_is(items[next], "uo")))
        move->flags |= sup_span_is(items[next++], "uo") ? SUP_EVENT_UNOBSERVABLE : 0;
    else if (next < fields->count && next > first && sup_span_is(items[next], "0"))
        move->zero = items[next++].text;
    if (next < fields->count && next == first + 2 && is_probability(items[next]))
        next++;
    return next;
}

/* Tries the event in the fields before `middle`, and the target in those from there to `end`. */
static bool fits_move(const struct parser *parser, const struct fields *fields, size_t middle,
                      size_t end, struct move *move) {
    struct sup_span target;
    if (read_flags(fields, end, move) < fields->count || !join(fields, 0, middle, &move->event) ||
        !join(fields, middle, end, &target))
        return false;
    move->target = sup_names_find(&parser->reader->automaton->state_names, target);
    return move->target != SUP_NONE;
}

static int reject_flag(struct parser *parser, struct sup_span field) {
    return SUP_REJECT(parser->reader, field.text,
                      "expected c or uc, then o or uo, then the end of the line; found \"%.*s\"",
                      SUP_SHOW(field));
}

static int reject_move(struct parser *parser) {
    struct fields fields;
    split(parser->line, true, &fields);
    if (fields.count < 2)
        split(parser->line, false, &fields);
    if (fields.count < 2)
        return SUP_REJECT(parser->reader, parser->line,
                          "expected an event, a target state and flags, found \"%.*s\"",
                          SUP_SHOW(whole_line(parser->line)));
    struct move move;
    const size_t stray = read_flags(&fields, 2, &move);
    if (stray < fields.count)
        return reject_flag(parser, fields.items[stray]);
    return SUP_REJECT(parser->reader, fields.items[1].text,
                      "the state \"%.*s\" has no block in this file", SUP_SHOW(fields.items[1]));
}

/* Where spaces stand for tabs, names may have spaces too: the line must fit in just one way. */
static int parse_move(struct parser *parser, struct move *move) {
    struct fields fields;
    split(parser->line, true, &fields);
    if (fields.count >= 2 && fits_move(parser, &fields, 1, 2, move))
        return 0;

    split(parser->line, false, &fields);
    size_t readings = 0;
    for (size_t end = fields.count; end >= 2 && fields.count - end <= MAX_FLAG_FIELDS; end--) {
        for (size_t middle = 1; middle < end; middle++) {
            struct move reading;
            if (fits_move(parser, &fields, middle, end, &reading) && readings++ == 0)
                *move = reading;
        }
    }
    if (readings > 1)
        return SUP_REJECT(
            parser->reader, parser->line,
            "names with spaces make this line ambiguous; put tabs between its fields");
    return readings ? 0 : reject_move(parser);
}

static int take_event(struct parser *parser, const struct move *move, sup_event_t *event) {
    struct sup_reader *reader = parser->reader;
    if (move->zero && !parser->warned_of_zero) {
        parser->warned_of_zero = true;
        SUP_WARN(reader, move->zero, "the digit 0 is read as the letter o");
    }
    *event = sup_reader_find_event(reader, move->event);
    if (*event == SUP_NONE)
        return sup_reader_declare(reader, move->event, move->flags, event);

    /* Which flag holds is told later, since an option or another file may overrule this one. */
    struct sup_file_event *known = &reader->events.items[*event];
    const unsigned news = (known->flags ^ move->flags) & ~(unsigned)known->disputed;
    if (news & SUP_EVENT_UNCONTROLLABLE)
        SUP_WARN(reader, parser->line, "the event \"%.*s\" is both c and uc",
                 SUP_SHOW(move->event));
    if (news & SUP_EVENT_UNOBSERVABLE)
        SUP_WARN(reader, parser->line, "the event \"%.*s\" is both o and uo",
                 SUP_SHOW(move->event));
    known->disputed |= (uint8_t)news;
    known->flags |= (uint8_t)move->flags;
    return 0;
}

static int skip_moves(struct parser *parser, const struct block *block) {
    for (uint64_t found = 0; found < block->transitions; found++) {
        const char *following = sup_next_line(parser->line);
        SUP_TRY(advance(parser));
        const bool after_gap = parser->line != sup_skip_blanks(following);
        struct block next;
        if (!*parser->line || (after_gap && parse_block(parser->line, &next)))
            return SUP_REJECT(parser->reader, block->name.text,
                              "the state \"%.*s\" promises %" PRIu64
                              " transitions but has %" PRIu64,
                              SUP_SHOW(block->name), block->transitions, found);
    }
    return advance(parser);
}

static int read_states(struct parser *parser, uint64_t count) {
    struct sup_reader *reader = parser->reader;
    for (uint64_t found = 0; found < count; found++) {
        struct block block;
        if (!*parser->line)
            return SUP_REJECT(reader, parser->line,
                              "the first line promises %" PRIu64
                              " states but the file has %" PRIu64,
                              count, found);
        if (!parse_block(parser->line, &block))
            return SUP_REJECT(
                reader, parser->line,
                "expected a state, 0 or 1, and its number of transitions; found \"%.*s\"",
                SUP_SHOW(whole_line(parser->line)));
        const unsigned flags =
            (found ? 0 : SUP_STATE_INITIAL) | (block.marked ? SUP_STATE_MARKED : 0);
        uint32_t state;
        SUP_TRY(sup_reader_new_state(reader, block.name, flags, &state));
        SUP_TRY(skip_moves(parser, &block));
    }
    return 0;
}

static int read_transitions(struct parser *parser, uint32_t count) {
    for (uint32_t state = 0; state < count; state++) {
        struct block block = {0};
        parse_block(parser->line, &block);
        SUP_TRY(advance(parser));
        for (uint64_t i = 0; i < block.transitions; i++) {
            struct move move;
            sup_event_t event;
            SUP_TRY(parse_move(parser, &move));
            SUP_TRY(take_event(parser, &move, &event));
            SUP_TRY(sup_reader_add_transition(parser->reader, state, event, move.target));
            SUP_TRY(advance(parser));
        }
    }
    return 0;
}

static bool is_count(const char *line) {
    uint64_t number;
    return sup_span_number(whole_line(line), &number);
}

/* The name that starts an .ads file may be a number too. */
bool sup_looks_like_fsm(const char *text) {
    struct block block;
    return is_count(text) &&
           (!sup_looks_like_ads(text) || parse_block(sup_skip_space(sup_line_end(text)), &block));
}

static int reject_second_automaton(struct parser *parser) {
    return SUP_REJECT(parser->reader, parser->line,
                      "a second automaton starts here; an .fsm file holds one, so split the file");
}

static int check_ending(struct parser *parser, uint64_t count) {
    if (!*parser->line || sup_span_is(whole_line(parser->line), "EVENTS"))
        return 0;
    if (is_count(parser->line))
        return reject_second_automaton(parser);
    return SUP_REJECT(parser->reader, parser->line,
                      "the file goes on after its last state: the count of states, %" PRIu64
                      ", or a count of transitions is too small",
                      count);
}

static int read_extra_events(struct parser *parser) {
    for (;;) {
        SUP_TRY(advance(parser));
        if (!*parser->line)
            return 0;
        if (is_count(parser->line))
            return reject_second_automaton(parser);
        struct fields fields;
        split(parser->line, true, &fields);
        if (fields.count < 2)
            split(parser->line, false, &fields);
        if (fields.count == 0)
            return reject_flag(parser, whole_line(parser->line));
        struct move move = {.event = fields.items[0]};
        const size_t stray = read_flags(&fields, 1, &move);
        if (stray < fields.count)
            return reject_flag(parser, fields.items[stray]);
        sup_event_t event;
        SUP_TRY(take_event(parser, &move, &event));
        SUP_TRY(sup_automaton_add_event(parser->reader->ctx, parser->reader->automaton, event));
    }
}

static int parse(struct parser *parser) {
    struct sup_reader *reader = parser->reader;
    uint64_t count;
    reader->at = parser->line;
    if (!sup_span_number(whole_line(parser->line), &count))
        return SUP_REJECT(reader, parser->line, "expected the number of states, found \"%.*s\"",
                          SUP_SHOW(whole_line(parser->line)));
    SUP_TRY(sup_check_state_count(reader->ctx, count));
    SUP_TRY(sup_reader_add_automaton(reader, NULL, SUP_KIND_PLANT));
    SUP_TRY(advance(parser));

    const char *first_block = parser->line;
    SUP_TRY(read_states(parser, count));
    SUP_TRY(check_ending(parser, count));
    parser->line = first_block;
    reader->next_progress = 0;
    SUP_TRY(read_transitions(parser, (uint32_t)count));
    reader->automaton->alphabet_implied = !*parser->line; /* no list of events follows */
    return read_extra_events(parser);
}

int sup_read_fsm(struct sup_reader *reader) {
    struct parser parser = {.reader = reader, .line = sup_skip_space(reader->text)};
    return parse(&parser);
}
