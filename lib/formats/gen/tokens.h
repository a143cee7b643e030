/* The tokens of libFAUDES files, which look like XML but are not. */
#ifndef SUP_FORMATS_GEN_TOKENS_H
#define SUP_FORMATS_GEN_TOKENS_H

#include "formats/common/markup.h"

enum sup_token_kind {
    SUP_TOKEN_END_OF_FILE,
    SUP_TOKEN_BEGIN, /* <a/> is a begin and an end */
    SUP_TOKEN_END,
    SUP_TOKEN_NAME,
    SUP_TOKEN_NUMBER,
    SUP_TOKEN_HEXADECIMAL,
    SUP_TOKEN_OPTION
};

struct sup_gen_token {
    enum sup_token_kind kind;
    const char *at;
    struct sup_span text; /* a tag's name, or all but the quotes; entities are still in it */
    uint64_t number;
};

struct sup_tokens {
    struct sup_reader *reader;
    struct sup_gen_token token; /* the next to be used */
    const char *rest;
    bool end_is_due;
    bool warned_of_late_flags;
    bool skipping;            /* so text may be prose, with stray quotes */
    struct sup_names skipped; /* the sections that have had their warning */
};

int sup_tokens_advance(struct sup_tokens *tokens);

/* Tells whether the token opens a section of that name. */
bool sup_tokens_at(const struct sup_tokens *tokens, const char *name);
bool sup_tokens_at_any(const struct sup_tokens *tokens, const char *const *names); /* up to NULL */

/* Tells whether the token is a name or a number. */
bool sup_tokens_at_word(const struct sup_tokens *tokens);

/* Tells whether the present section goes on. */
bool sup_tokens_inside(const struct sup_tokens *tokens);

/* Reads an element such as <Marked/>, which sets `flag`, or with value="false" clears it. */
int sup_tokens_read_switch(struct sup_tokens *tokens, unsigned flag, unsigned *flags);

/* Checks that the token ends the section that `begin` opened. Closing also moves past it. */
int sup_tokens_expect_end(struct sup_tokens *tokens, const struct sup_gen_token *begin);
int sup_tokens_close(struct sup_tokens *tokens, const struct sup_gen_token *begin);

/* Moves past the whole section that the token opens, with a warning for each kind of section. */
int sup_tokens_skip_section(struct sup_tokens *tokens);

/* Moves to the next word, the next section named in `items`, or the end of the present one. */
int sup_tokens_skip_attributes(struct sup_tokens *tokens, const char *const *items);

/* Leaves a message that the token is not what was expected. */
void sup_tokens_complain(struct sup_tokens *tokens, const char *expected);

#define SUP_UNEXPECTED_TOKEN(tokens, expected)                                                     \
    (sup_tokens_complain(tokens, expected), SUP_ERR_INPUT)

bool sup_token_attribute(const struct sup_gen_token *tag, const char *name, struct sup_span *value);

/* Finds an attribute that is a decimal or hexadecimal number. */
bool sup_token_number(const struct sup_gen_token *tag, const char *name, uint64_t *number);

/* Makes a token of an attribute, as the token style would have it. */
int sup_token_require(struct sup_tokens *tokens, const struct sup_gen_token *tag, const char *name,
                      struct sup_gen_token *value);

#endif
