/*
 * libFAUDES looks for flags only right after the name. It takes one number, one option, or a row of
 * the elements that it knows, and skips the rest.
 */
#include "formats/gen/flags.h"

#include <string.h>

/* libFAUDES's own bits, which its numbers use. */
#define CONTROLLABLE 1U
#define OBSERVABLE 2U

static const char *const flag_elements[] = {"Controllable", "Observable", "Flags", NULL};
static const char *const other_flag_elements[] = {"Forcible", "Preemptible", "HighLevel",
                                                  "LowLevel", NULL};

/* A capital sets a flag and a small letter clears it, which wins. Others belong to plug-ins. */
static void apply_letters(struct sup_span option, const char letters[2], unsigned bit,
                          unsigned *bits) {
    if (memchr(option.text, letters[0], option.length))
        *bits |= bit;
    if (memchr(option.text, letters[1], option.length))
        *bits &= ~bit;
}

static int read_number_element(struct sup_tokens *tokens, unsigned *bits) {
    const struct sup_gen_token begin = tokens->token;
    uint64_t number;
    if (!sup_token_number(&begin, "value", &number))
        return SUP_REJECT(tokens->reader, begin.at, "<Flags> needs a number as its \"value\"");
    *bits = (unsigned)number;
    SUP_TRY(sup_tokens_advance(tokens));
    return sup_tokens_close(tokens, &begin);
}

static int read_elements(struct sup_tokens *tokens, unsigned *bits) {
    for (;;) {
        if (sup_tokens_at_any(tokens, flag_elements))
            tokens->reader->stated = SUP_ALL_EVENT_FLAGS;
        if (sup_tokens_at(tokens, "Controllable"))
            SUP_TRY(sup_tokens_read_switch(tokens, CONTROLLABLE, bits));
        else if (sup_tokens_at(tokens, "Observable"))
            SUP_TRY(sup_tokens_read_switch(tokens, OBSERVABLE, bits));
        else if (sup_tokens_at(tokens, "Flags"))
            SUP_TRY(read_number_element(tokens, bits));
        else if (sup_tokens_at_any(tokens, other_flag_elements))
            SUP_TRY(sup_tokens_skip_section(tokens));
        else
            return 0;
    }
}

static int read_bits(struct sup_tokens *tokens, unsigned *bits) {
    const struct sup_gen_token *token = &tokens->token;
    if (token->kind == SUP_TOKEN_HEXADECIMAL) {
        *bits = (unsigned)token->number;
    } else if (token->kind == SUP_TOKEN_OPTION) {
        apply_letters(token->text, "Cc", CONTROLLABLE, bits);
        apply_letters(token->text, "Oo", OBSERVABLE, bits);
    } else {
        return read_elements(tokens, bits);
    }
    tokens->reader->stated = SUP_ALL_EVENT_FLAGS;
    return sup_tokens_advance(tokens);
}

static int skip_rest(struct sup_tokens *tokens) {
    while (sup_tokens_inside(tokens) && !sup_tokens_at_word(tokens) &&
           !sup_tokens_at(tokens, "Event")) {
        const bool section = tokens->token.kind == SUP_TOKEN_BEGIN;
        if (!section || sup_tokens_at_any(tokens, flag_elements)) {
            tokens->reader->stated = SUP_ALL_EVENT_FLAGS;
            if (!tokens->warned_of_late_flags)
                SUP_WARN(tokens->reader, tokens->token.at,
                         "as in libFAUDES, only the flags right after an event's name count; these "
                         "and any like them are ignored");
            tokens->warned_of_late_flags = true;
        }
        SUP_TRY(section ? sup_tokens_skip_section(tokens) : sup_tokens_advance(tokens));
    }
    return 0;
}

int sup_gen_read_flags(struct sup_tokens *tokens, unsigned *flags) {
    unsigned bits = OBSERVABLE;
    SUP_TRY(read_bits(tokens, &bits));
    *flags = (bits & CONTROLLABLE ? 0 : SUP_EVENT_UNCONTROLLABLE) |
             (bits & OBSERVABLE ? 0 : SUP_EVENT_UNOBSERVABLE);
    return skip_rest(tokens);
}
