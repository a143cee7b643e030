/* The words and signs that every line of a .sup file is made of. */
#include <stdio.h>

#include "base/nearest.h"
#include "base/spelling.h"
#include "formats/sup/parser.h"

#define TYPOGRAPHIC_ARROW "\xE2\x86\x92"

bool sup_at_line_end(const struct sup_parser *parser) {
    return sup_ends_line(parser->next);
}

size_t sup_span_arrow(const char *text) {
    if (text[0] == '-' && text[1] == '>')
        return 2;
    return strncmp(text, TYPOGRAPHIC_ARROW, 3) == 0 ? 3 : 0;
}

const char *sup_spelling_meant(struct sup_span word) {
    static const char *const spellings[][2] = {{"not", "!"},      {"and", "&"}, {"or", "|"},
                                               {"div", "/"},      {"mod", "%"}, {"true", "true"},
                                               {"false", "false"}};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (sup_span_is(word, spellings[i][0]) &&
            strncmp(word.text, spellings[i][1], word.length) != 0)
            return spellings[i][1];
    return NULL;
}

int sup_parse_unexpected(struct sup_parser *parser, const char *expected) {
    const char *at = parser->reader->at = parser->next;
    const struct sup_span word = {at, sup_span_word(at) + sup_span_arrow(at)};
    const int error =
        sup_fail_unexpected(parser->reader->ctx, expected, word, !parser->in_expressions);
    return sup_parser_suggest(parser, error,
                              parser->in_expressions ? sup_spelling_meant(word) : NULL);
}

int sup_parse_name(struct sup_parser *parser, const char *expected) {
    struct sup_reader *reader = parser->reader;
    const char *end = parser->next;
    reader->at = parser->name_at = end;
    parser->name = (struct sup_span){end, sup_span_word(end)};
    parser->quoted = parser->name.length == 0;
    end += parser->name.length;
    if (parser->quoted) {
        if (!sup_span_quote(end))
            return sup_parse_unexpected(parser, expected);
        sup_buffer_clear(&reader->scratch);
        const char *problem = sup_unquote(&end, &reader->scratch);
        SUP_TRY(reader->scratch.error);
        if (problem)
            return SUP_REJECT(reader, end, "%s", problem);
        parser->name = sup_span_of_buffer(&reader->scratch);
    }
    parser->next = sup_skip_blanks(end);
    return 0;
}

int sup_parse_list(struct sup_parser *parser, const char *expected, sup_name_fn take,
                   uint32_t argument) {
    do {
        SUP_TRY(sup_reader_reach(parser->reader, parser->next));
        SUP_TRY(sup_parse_name(parser, expected));
        SUP_TRY(take(parser, argument));
    } while (!sup_at_line_end(parser));
    return 0;
}

int sup_parse_colon(struct sup_parser *parser) {
    if (*parser->next != ':')
        return sup_parse_unexpected(parser, "\":\"");
    parser->next = sup_skip_blanks(parser->next + 1);
    return 0;
}

bool sup_is_keyword(const struct sup_parser *parser, const char *keyword) {
    return !parser->quoted && sup_span_is(parser->name, keyword);
}

int sup_need_version_2(struct sup_parser *parser) {
    if (!parser->is_version_1)
        return 0;
    return SUP_REJECT(parser->reader, parser->name_at,
                      "\"%.*s\" needs version 2, but the file says \"version 1\"",
                      SUP_SHOW(parser->name));
}

void sup_warn_if_hidden(struct sup_parser *parser) {
    if (sup_span_spells(parser->name, "marked"))
        SUP_WARN(
            parser->reader, parser->name_at,
            "in expressions and formulas, a bare `marked` is the plant's marking and not this; "
            "another name avoids the doubt");
}

bool sup_accept(struct sup_parser *parser, const char *sign) {
    if (!sup_starts_with(parser->next, sign))
        return false;
    parser->next = sup_skip_blanks(parser->next + strlen(sign));
    return true;
}

bool sup_accept_keyword(struct sup_parser *parser, const char *keyword) {
    const struct sup_span word = {parser->next, sup_span_word(parser->next)};
    if (!sup_span_is(word, keyword))
        return false;
    parser->next = sup_skip_blanks(word.text + word.length);
    return true;
}

int sup_parse_line_end(struct sup_parser *parser) {
    return sup_at_line_end(parser) ? 0 : sup_parse_unexpected(parser, "the end of the line");
}

int sup_parser_suggest(struct sup_parser *parser, int error, const char *name) {
    sup_ctx_t *ctx = parser->reader->ctx;
    return name ? SUP_FAIL(ctx, error, "%s; did you mean \"%s\"?", sup_ctx_error(ctx), name)
                : error;
}

const char *sup_parser_nearest(struct sup_parser *parser, const struct sup_names *names) {
    char wanted[256];
    snprintf(wanted, sizeof wanted, "%.*s", SUP_SHOW(parser->name));
    struct sup_nearest nearest = sup_nearest_make(wanted);
    return sup_nearest_offer(&nearest, names);
}

int sup_parser_event(struct sup_parser *parser, sup_event_t *event) {
    struct sup_reader *reader = parser->reader;
    *event = sup_reader_find_event(reader, parser->name);
    if (*event != SUP_NONE)
        return 0;
    const int error = SUP_REJECT(reader, parser->name_at,
                                 "the event \"%.*s\" is not declared; list it after "
                                 "\"controllable\" or \"uncontrollable\"",
                                 SUP_SHOW(parser->name));
    const char *near = sup_parser_nearest(parser, &reader->des->event_names);
    const bool declared = near && sup_reader_find_event(reader, sup_span_of(near)) != SUP_NONE;
    return sup_parser_suggest(parser, error, declared ? near : NULL);
}

void sup_parser_release(struct sup_parser *parser) {
    sup_ctx_t *ctx = parser->reader->ctx;
    sup_free(ctx, parser->declarations.items);
    sup_free(ctx, parser->postponed.items);
    sup_free(ctx, parser->numbers.items);
    sup_free(ctx, parser->updates.items);
    sup_free(ctx, parser->operands.items);
    sup_free(ctx, parser->operators.items);
    sup_free(ctx, parser->matches.list.items);
    sup_free(ctx, parser->states.items);
}
