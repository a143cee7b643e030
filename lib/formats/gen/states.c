#include "formats/gen/states.h"

#include <inttypes.h>
#include <string.h>

struct range {
    uint64_t first;
    uint64_t last;
};

static int add(struct sup_reader *reader, struct sup_gen_states *states, uint64_t index,
               const struct sup_span *name, unsigned flags) {
    if (index > UINT32_MAX)
        return SUP_REJECT(reader, reader->at, "a state's number can be at most %" PRIu32,
                          UINT32_MAX);
    if (name && sup_state_table_find_name(&states->table, *name) != SUP_NONE)
        return SUP_REJECT(reader, reader->at, "the state \"%.*s\" is declared twice",
                          SUP_SHOW(*name));
    if (index > states->largest_index)
        states->largest_index = index;
    struct sup_digits digits;
    return sup_state_table_add(reader, &states->table, sup_span_of_number(index, &digits), name,
                               flags);
}

static uint32_t find_index(const struct sup_gen_states *states, uint64_t index) {
    struct sup_digits digits;
    return sup_state_table_find_id(&states->table, sup_span_of_number(index, &digits));
}

/* A name ends in #INDEX, or else its index is its place in the list. */
static int add_named(struct sup_reader *reader, struct sup_gen_states *states,
                     struct sup_span name) {
    SUP_TRY(sup_markup_decode(reader, &name));
    const char *mark = memrchr(name.text, '#', name.length);
    uint64_t index;
    if (mark && sup_span_number(sup_span_between(mark + 1, name.text + name.length), &index)) {
        name = sup_span_between(name.text, mark);
        states->suffixed_names = true;
    } else {
        index = states->table.states.count + 1;
        states->plain_names = true;
    }
    if (states->plain_names && states->suffixed_names)
        return SUP_REJECT(reader, reader->at,
                          "either every state's name ends in #NUMBER, or none does");
    if (states->plain_names && find_index(states, index) != SUP_NONE)
        return SUP_REJECT(reader, reader->at,
                          "the state \"%.*s\" takes the number %" PRIu64
                          " from its place in the list, but an earlier state has it",
                          SUP_SHOW(name), index);
    return add(reader, states, index, &name, 0);
}

/* Reads the children of a state in the XML style, and its end. */
static int read_state_flags(struct sup_tokens *tokens, const struct sup_gen_token *begin,
                            unsigned *flags) {
    *flags = 0;
    while (tokens->token.kind == SUP_TOKEN_BEGIN) {
        if (sup_tokens_at(tokens, "Initial"))
            SUP_TRY(sup_tokens_read_switch(tokens, SUP_STATE_INITIAL, flags));
        else if (sup_tokens_at(tokens, "Marked"))
            SUP_TRY(sup_tokens_read_switch(tokens, SUP_STATE_MARKED, flags));
        else
            SUP_TRY(sup_tokens_skip_section(tokens));
    }
    SUP_TRY(sup_tokens_close(tokens, begin));
    tokens->reader->at = begin->at;
    return 0;
}

static int read_bound(struct sup_tokens *tokens, const struct sup_gen_token *begin,
                      const char *attribute, uint64_t *bound) {
    struct sup_span text;
    if (sup_token_attribute(begin, attribute, &text) && sup_span_number(text, bound))
        return 0;
    if (tokens->token.kind != SUP_TOKEN_NUMBER)
        return SUP_UNEXPECTED_TOKEN(tokens, "the two ends of the range");
    *bound = tokens->token.number;
    return sup_tokens_advance(tokens);
}

static int read_range(struct sup_tokens *tokens, struct range *range, unsigned *flags) {
    const struct sup_gen_token begin = tokens->token;
    SUP_TRY(sup_tokens_advance(tokens));
    SUP_TRY(read_bound(tokens, &begin, "from", &range->first));
    SUP_TRY(read_bound(tokens, &begin, "to", &range->last));
    SUP_TRY(read_state_flags(tokens, &begin, flags));
    if (range->last < range->first)
        return SUP_REJECT(tokens->reader, begin.at, "this range ends before it starts");
    SUP_TRY(sup_check_state_count(tokens->reader->ctx, range->last - range->first));
    if (range->last > UINT32_MAX)
        return SUP_REJECT(tokens->reader, begin.at, "a state's number can be at most %" PRIu32,
                          UINT32_MAX);
    return 0;
}

static int add_range(struct sup_tokens *tokens, struct sup_gen_states *states) {
    struct sup_reader *reader = tokens->reader;
    struct range range;
    unsigned flags;
    SUP_TRY(read_range(tokens, &range, &flags));
    const uint64_t count = range.last - range.first + 1;
    SUP_TRY(sup_reader_expect_states(reader, states->table.states.count + count));
    SUP_TRY(sup_index_reserve(reader->ctx, &states->table.ids.index, (size_t)count));
    for (uint64_t index = range.first; index <= range.last; index++) {
        SUP_TRY(sup_tick(reader->ctx, "numbering", states->table.states.count, 0));
        SUP_TRY(add(reader, states, index, NULL, flags));
    }
    return 0;
}

static int add_element(struct sup_tokens *tokens, struct sup_gen_states *states) {
    const struct sup_gen_token begin = tokens->token;
    struct sup_span text;
    uint64_t index = states->largest_index + 1;
    if (sup_token_attribute(&begin, "id", &text) && !sup_span_number(text, &index))
        return SUP_REJECT(tokens->reader, text.text, "a state's id must be a number");
    unsigned flags;
    SUP_TRY(sup_tokens_advance(tokens));
    SUP_TRY(read_state_flags(tokens, &begin, &flags));
    if (!sup_token_attribute(&begin, "name", &text) || !text.length)
        return add(tokens->reader, states, index, NULL, flags);
    SUP_TRY(sup_markup_decode(tokens->reader, &text));
    return add(tokens->reader, states, index, &text, flags);
}

int sup_gen_read_states(struct sup_tokens *tokens, struct sup_gen_states *states) {
    const struct sup_gen_token *token = &tokens->token;
    states->listed = sup_tokens_inside(tokens);
    while (sup_tokens_inside(tokens)) {
        if (sup_tokens_at(tokens, "Consecutive")) {
            SUP_TRY(add_range(tokens, states));
        } else if (sup_tokens_at(tokens, "State")) {
            SUP_TRY(add_element(tokens, states));
        } else if (token->kind == SUP_TOKEN_BEGIN) {
            SUP_TRY(sup_tokens_skip_section(tokens));
        } else {
            /* Any other token holds flags of a state, which mean nothing here. */
            if (token->kind == SUP_TOKEN_NAME)
                SUP_TRY(add_named(tokens->reader, states, token->text));
            else if (token->kind == SUP_TOKEN_NUMBER)
                SUP_TRY(add(tokens->reader, states, token->number, NULL, 0));
            SUP_TRY(sup_tokens_advance(tokens));
        }
    }
    return 0;
}

static int find(struct sup_reader *reader, const struct sup_gen_states *states,
                const struct sup_gen_token *token, struct sup_span *name, uint32_t *state) {
    *name = token->text;
    reader->at = token->at;
    SUP_TRY(sup_markup_decode(reader, name));
    *state = token->kind == SUP_TOKEN_NUMBER ? find_index(states, token->number)
                                             : sup_state_table_find_name(&states->table, *name);
    return 0;
}

int sup_gen_use_state(struct sup_reader *reader, struct sup_gen_states *states,
                      const struct sup_gen_token *token, uint32_t *state) {
    struct sup_span name;
    SUP_TRY(find(reader, states, token, &name, state));
    if (*state != SUP_NONE)
        return 0;
    SUP_TRY(sup_check_name(reader->ctx, "state", name));
    if (states->listed && !states->warned_of_additions) {
        states->warned_of_additions = true;
        SUP_WARN(reader, token->at, "the state \"%.*s\" is not declared; such states are added",
                 SUP_SHOW(name));
    }
    *state = (uint32_t)states->table.states.count;
    if (token->kind == SUP_TOKEN_NUMBER)
        return add(reader, states, token->number, NULL, 0);
    return add(reader, states, states->largest_index + 1, &name, 0);
}

/* `total` counts the states in this section's ranges: overlaps would allow quadratic work. */
static int flag_range(struct sup_tokens *tokens, struct sup_gen_states *states, unsigned flag,
                      uint64_t *total) {
    struct sup_reader *reader = tokens->reader;
    struct range range;
    unsigned unused;
    SUP_TRY(read_range(tokens, &range, &unused));
    for (uint64_t index = range.first; index <= range.last; index++) {
        const uint32_t state = find_index(states, index);
        if (state == SUP_NONE)
            return SUP_REJECT(reader, reader->at, "there is no state %" PRIu64, index);
        if (++*total > states->table.states.count)
            return SUP_REJECT(reader, reader->at, "the ranges in this section overlap");
        states->table.states.items[state].flags |= (uint8_t)flag;
    }
    return 0;
}

/* A state in a set is a word, or an element with an id or a name. */
static int read_member(struct sup_tokens *tokens, struct sup_gen_token *member) {
    static const char *const no_items[] = {NULL};
    const struct sup_gen_token first = *member = tokens->token;
    SUP_TRY(sup_tokens_advance(tokens));
    if (first.kind != SUP_TOKEN_BEGIN)
        return 0;
    const bool by_id = sup_token_attribute(&first, "id", &member->text);
    SUP_TRY(sup_token_require(tokens, &first, by_id ? "id" : "name", member));
    if (!by_id)
        member->kind = SUP_TOKEN_NAME;
    SUP_TRY(sup_tokens_skip_attributes(tokens, no_items));
    return sup_tokens_close(tokens, &first);
}

static int flag_member(struct sup_tokens *tokens, struct sup_gen_states *states, unsigned flag) {
    struct sup_gen_token member;
    struct sup_span name;
    uint32_t state;
    SUP_TRY(read_member(tokens, &member));
    SUP_TRY(find(tokens->reader, states, &member, &name, &state));
    if (state == SUP_NONE)
        return SUP_REJECT(tokens->reader, member.at, "there is no state \"%.*s\"", SUP_SHOW(name));
    states->table.states.items[state].flags |= (uint8_t)flag;
    return 0;
}

int sup_gen_flag_states(struct sup_tokens *tokens, struct sup_gen_states *states, unsigned flag) {
    static const char *const items[] = {"Consecutive", "State", NULL};
    uint64_t total = 0;
    while (sup_tokens_inside(tokens)) {
        if (sup_tokens_at(tokens, "Consecutive"))
            SUP_TRY(flag_range(tokens, states, flag, &total));
        else if (sup_tokens_at_word(tokens) || sup_tokens_at(tokens, "State"))
            SUP_TRY(flag_member(tokens, states, flag));
        else
            return SUP_UNEXPECTED_TOKEN(tokens, "a state");
        SUP_TRY(sup_tokens_skip_attributes(tokens, items));
    }
    return 0;
}
