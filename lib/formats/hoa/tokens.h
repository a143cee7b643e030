/* The tokens of the Hanoi Omega-Automata format. */
#ifndef SUP_FORMATS_HOA_TOKENS_H
#define SUP_FORMATS_HOA_TOKENS_H

#include "base/span.h"

enum sup_hoa_kind {
    SUP_HOA_END,
    SUP_HOA_HEADER, /* a word with its colon, or a marker such as --BODY-- */
    SUP_HOA_WORD,
    SUP_HOA_ALIAS,
    SUP_HOA_NUMBER,
    SUP_HOA_STRING,
    SUP_HOA_PUNCTUATION
};

/* Holds the token that comes next. */
struct sup_hoa_tokens {
    sup_ctx_t *ctx;
    enum sup_hoa_kind kind;
    const char *text;
    size_t length;
    struct sup_place place;
    uint32_t number;      /* one too large is SUP_NONE */
    sup_buffer_t *string; /* without quotes and escapes */
};

int sup_hoa_advance(struct sup_hoa_tokens *tokens);

/* Tells whether the token is spelled so, in any case. */
bool sup_hoa_is(const struct sup_hoa_tokens *tokens, const char *text);

/* Leaves the message "expected WHAT, but found" the token. */
void sup_hoa_report(const struct sup_hoa_tokens *tokens, const char *what);
#define SUP_HOA_EXPECTED(tokens, what) (sup_hoa_report(tokens, what), SUP_ERR_INPUT)

/* Each takes the token, or fails if it is another. */
int sup_hoa_take(struct sup_hoa_tokens *tokens, const char *text);
int sup_hoa_take_number(struct sup_hoa_tokens *tokens, uint32_t *number);

#endif
