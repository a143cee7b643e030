/* The lines that declare variables and events. */
#include <inttypes.h>

#include "base/spelling.h"
#include "formats/sup/parser.h"

static int declare_event(struct sup_parser *parser, uint32_t flags) {
    struct sup_reader *reader = parser->reader;
    struct sup_data *data = &reader->des->data;
    const uint32_t input = sup_names_find(&data->variable_names, parser->name);
    if (input != SUP_NONE && (data->variables.items[input].flags & SUP_VARIABLE_INPUT)) {
        if (!(flags & SUP_EVENT_SPORADIC))
            return SUP_REJECT(reader, parser->name_at, "\"%.*s\" is both an input and an event",
                              SUP_SHOW(parser->name));
        if (input >= reader->start.data.variables)
            data->variables.items[input].flags |= SUP_VARIABLE_SPORADIC;
        if (data->variables.items[input].flags & SUP_VARIABLE_SPORADIC)
            return 0;
        return SUP_REJECT(reader, parser->name_at,
                          "an earlier file has the input \"%.*s\", and there it is not sporadic",
                          SUP_SHOW(parser->name));
    }

    sup_event_t event = sup_reader_find_event(reader, parser->name);
    const uint32_t before = event == SUP_NONE ? flags : reader->events.items[event].flags;
    if ((before ^ flags) & SUP_EVENT_UNCONTROLLABLE)
        return SUP_REJECT(reader, parser->name_at,
                          "the event \"%.*s\" is declared both controllable and uncontrollable",
                          SUP_SHOW(parser->name));
    return sup_reader_declare(reader, parser->name, before | flags, &event);
}

static int read_events(struct sup_parser *parser) {
    uint32_t flags = SUP_EVENT_UNCONTROLLABLE;
    if (sup_is_keyword(parser, "sporadic"))
        flags |= SUP_EVENT_SPORADIC;
    else if (sup_is_keyword(parser, "controllable"))
        flags = 0;
    else if (!sup_is_keyword(parser, "uncontrollable"))
        return 0;
    if (flags & SUP_EVENT_SPORADIC)
        SUP_TRY(sup_need_version_2(parser));
    return sup_parse_list(parser, "an event", declare_event, flags);
}

static int read_number(struct sup_parser *parser, const char *expected, int32_t *number) {
    const char *start = parser->next;
    const bool negative = sup_accept(parser, "-");
    const struct sup_span digits = {parser->next, strspn(parser->next, "0123456789")};
    uint64_t size;
    if (!sup_span_number(digits, &size))
        return sup_parse_unexpected(parser, expected);
    if (size > (uint64_t)INT32_MAX + negative)
        return SUP_REJECT(parser->reader, start,
                          "a variable's values lie from %" PRId32 " to %" PRId32, INT32_MIN,
                          INT32_MAX);
    *number = (int32_t)(negative ? -(int64_t)size : (int64_t)size);
    parser->next = sup_skip_blanks(digits.text + digits.length);
    return 0;
}

static int read_values(struct sup_parser *parser) {
    do {
        uint32_t value;
        SUP_TRY(sup_parse_name(parser, parser->numbers.count ? "a value or \"}\"" : "a value"));
        SUP_TRY(sup_des_intern_value(parser->reader->des, parser->name, &value));
        SUP_PUSH(parser->reader->ctx, &parser->numbers, value);
    } while (sup_accept(parser, ",") || !sup_accept(parser, "}"));
    return 0;
}

/* An enumeration's values are left in parser->numbers. */
static int read_type(struct sup_parser *parser, struct sup_variable *variable) {
    parser->numbers.count = 0;
    if (sup_accept_keyword(parser, "bool")) {
        variable->type = SUP_TYPE_BOOLEAN;
        return 0;
    }
    if (sup_accept(parser, "{")) {
        variable->type = SUP_TYPE_ENUMERATION;
        return read_values(parser);
    }
    variable->type = SUP_TYPE_INTEGER;
    SUP_TRY(read_number(parser, "a type such as bool, 0..3 or {on off}", &variable->low));
    if (!sup_accept(parser, ".."))
        return sup_parse_unexpected(parser, "\"..\"");
    return read_number(parser, "the range's last value", &variable->high);
}

static int read_named_value(struct sup_parser *parser, struct sup_variable *variable) {
    const struct sup_names *names = &parser->reader->des->data.value_names;
    SUP_TRY(sup_parse_name(parser, "a value or \"any\""));
    const uint32_t value = sup_names_find(names, parser->name);
    for (variable->initial = 0; (size_t)variable->initial < parser->numbers.count;
         variable->initial++)
        if (parser->numbers.items[variable->initial] == value)
            return 0;
    const int error = SUP_REJECT(parser->reader, parser->name_at,
                                 "\"%.*s\" is not one of these values", SUP_SHOW(parser->name));
    return sup_parser_suggest(parser, error,
                              value == SUP_NONE ? sup_parser_nearest(parser, names) : NULL);
}

static int read_first_value(struct sup_parser *parser, struct sup_variable *variable) {
    if (!sup_accept(parser, "="))
        return sup_parse_unexpected(parser, "\"=\" and a first value, or \"= any\",");
    if (sup_accept_keyword(parser, "any"))
        variable->flags |= SUP_VARIABLE_ANY;
    else if (variable->type == SUP_TYPE_INTEGER)
        return read_number(parser, "a number or \"any\"", &variable->initial);
    else if (variable->type == SUP_TYPE_ENUMERATION)
        return read_named_value(parser, variable);
    else if (sup_accept_keyword(parser, "true"))
        variable->initial = 1;
    else if (!sup_accept_keyword(parser, "false"))
        return sup_parse_unexpected(parser, "true, false or any");
    return 0;
}

/* Files may share a variable, as they do an event, by declaring it alike. */
static bool is_alike(const struct sup_parser *parser, const struct sup_variable *known,
                     const struct sup_variable *variable) {
    const struct sup_lists *lists = &parser->reader->des->data.value_lists;
    if (known->type != variable->type ||
        ((known->flags ^ variable->flags) & ~SUP_VARIABLE_SPORADIC))
        return false;
    if (!(known->flags & SUP_VARIABLE_ANY) && known->initial != variable->initial)
        return false;
    if (known->type == SUP_TYPE_ENUMERATION)
        return sup_list_equal(sup_lists_get(lists, known->values), sup_list_of(&parser->numbers));
    return known->type == SUP_TYPE_BOOLEAN ||
           (known->low == variable->low && known->high == variable->high);
}

static int read_variable(struct sup_parser *parser) {
    sup_des_t *des = parser->reader->des;
    const bool is_input = sup_is_keyword(parser, "input");
    if (!is_input && !sup_is_keyword(parser, "variable"))
        return 0;
    struct sup_variable variable = {.flags = is_input ? SUP_VARIABLE_INPUT | SUP_VARIABLE_ANY : 0};
    const char *name = parser->next;
    SUP_TRY(sup_need_version_2(parser));
    SUP_TRY(sup_parse_name(parser, "a name"));
    SUP_TRY(read_type(parser, &variable));
    if (is_input && *parser->next == '=')
        return SUP_REJECT(parser->reader, parser->next,
                          "an input starts at any value; a line \"initially\" can narrow that");
    if (!is_input)
        SUP_TRY(read_first_value(parser, &variable));
    if (sup_accept_keyword(parser, "blocking"))
        variable.flags |= SUP_VARIABLE_BLOCKING;
    SUP_TRY(sup_parse_line_end(parser));

    parser->next = name;
    SUP_TRY(sup_parse_name(parser, "a name"));
    sup_warn_if_hidden(parser);
    uint32_t number = sup_names_find(&des->data.variable_names, parser->name);
    if (number >= parser->reader->start.data.variables)
        return sup_des_declare(des, parser->name, variable, sup_list_of(&parser->numbers), &number);
    if (is_alike(parser, &des->data.variables.items[number], &variable))
        return 0;
    return SUP_REJECT(parser->reader, name, "an earlier file declares \"%.*s\" otherwise",
                      SUP_SHOW(parser->name));
}

static bool may_declare(const char *line) {
    static const char *const keywords[] = {"controllable", "uncontrollable", "sporadic", "variable",
                                           "input"};
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if ((*line | ' ') == *keywords[i] && sup_skip_prefix(line, keywords[i]))
            return true;
    return false;
}

static int read_each(struct sup_parser *parser, int (*read)(struct sup_parser *)) {
    for (size_t i = 0; i < parser->declarations.count; i++) {
        parser->next = parser->declarations.items[i];
        SUP_TRY(sup_parse_name(parser, "a keyword"));
        if (!sup_span_arrow(parser->next))
            SUP_TRY(read(parser));
    }
    return 0;
}

int sup_parse_declarations(struct sup_parser *parser) {
    for (const char *line = parser->next; *line; line = sup_skip_comments(sup_line_end(line)))
        if (may_declare(line))
            SUP_PUSH(parser->reader->ctx, &parser->declarations, line);
    /* Variables come first, since `sporadic` may name an input. */
    SUP_TRY(read_each(parser, read_variable));
    return read_each(parser, read_events);
}
