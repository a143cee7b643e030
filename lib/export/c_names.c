#include "export/c_names.h"

#include <string.h>

#include "runtime/bytes.h"

struct speller {
    sup_ctx_t *ctx;
    const char *prefix;
    sup_buffer_t word;
    struct sup_names seen;
    sup_ids_t claims; /* per word seen: how many names would be spelled so */
};

static bool is_word_character(char c) {
    return sup_is_letter(c) || sup_is_digit(c) || c == '_';
}

static void set_case(sup_buffer_t *text, char from, char to) {
    for (size_t i = 0; i < text->bytes.count; i++) {
        char *c = &text->bytes.items[i];
        if (*c >= from && *c <= from + ('z' - 'a'))
            *c = (char)(*c - from + to);
    }
}

/* Punctuation becomes an underscore, and a byte outside ASCII its hexadecimal value. */
static void print_word(sup_buffer_t *out, const char *name) {
    for (; *name; name++) {
        if ((uint8_t)*name > INT8_MAX)
            sup_buffer_printf(out, "x%02X", (uint8_t)*name);
        else
            sup_buffer_append(out, is_word_character(*name) ? name : "_", 1);
    }
}

void sup_c_print_in_comment(sup_buffer_t *out, const char *name) {
    for (const uint8_t *c = (const uint8_t *)name; *c; c++) {
        const bool may_reorder = c[0] == 0xE2 && (c[1] == 0x80 || c[1] == 0x81) && c[2];
        if (may_reorder) {
            sup_buffer_printf(out, "\\x%02X\\x%02X\\x%02X", c[0], c[1], c[2]);
            c += 2;
        } else if (*c < ' ' || strchr("*?\\\x7F", *c)) {
            sup_buffer_printf(out, "\\x%02X", *c);
        } else {
            sup_buffer_append(out, c, 1);
        }
    }
}

int sup_c_make_prefixes(const char *stem, sup_buffer_t *lower, sup_buffer_t *upper) {
    print_word(upper, stem);
    set_case(upper, 'A', 'a');
    const char *word = sup_buffer_data(upper);
    const bool is_libsup = strcmp(word, "sup") == 0 || sup_starts_with(word, "sup_");
    sup_buffer_printf(lower, "%s%s", sup_is_letter(*word) && !is_libsup ? "" : "image_", word);
    SUP_TRY(upper->error);
    SUP_TRY(lower->error);

    sup_buffer_clear(upper);
    sup_buffer_print(upper, sup_buffer_data(lower));
    set_case(upper, 'a', 'A');
    return upper->error;
}

/* The words of C and C++, and the macros that compilers and the usual headers define. */
static bool is_keyword(const char *word) {
    static const char keywords[] =
        " EOF NULL alignas alignof and and_eq asm auto bitand bitor bool break case catch char "
        "class co_await co_return co_yield compl complex concept const const_cast consteval "
        "constexpr constinit continue decltype default delete do double dynamic_cast else enum "
        "errno explicit export extern false float for friend goto i386 if inline int linux long "
        "mutable namespace new noexcept noreturn not not_eq nullptr operator or or_eq private "
        "protected public register reinterpret_cast requires restrict return short signed sizeof "
        "static static_assert static_cast stderr stdin stdout struct switch template this "
        "thread_local throw true try typedef typeid typename typeof typeof_unqual union unix "
        "unsigned using virtual void volatile while xor xor_eq ";
    return sup_words_have(keywords, sup_span_of(word));
}

static bool can_be_member(const char *word, const char *prefix) {
    static const char *const limited[] = {"INT",    "UINT",  "SIZE_",      "PTRDIFF_",
                                          "WCHAR_", "WINT_", "SIG_ATOMIC_"};
    const struct sup_span span = sup_span_of(word);
    const bool is_limit = sup_span_ends_with(span, "_MIN") || sup_span_ends_with(span, "_MAX") ||
                          sup_span_ends_with(span, "_WIDTH");
    for (size_t i = 0; is_limit && i < sizeof limited / sizeof *limited; i++)
        if (sup_starts_with(word, limited[i]))
            return false;
    return sup_is_letter(*word) && !is_keyword(word) && !sup_span_ends_with(span, "_t") &&
           !sup_starts_with(word, "SUP_") &&
           !(sup_starts_with(word, prefix) && word[strlen(prefix)] == '_');
}

static int make_word(struct speller *speller, const char *name) {
    sup_buffer_t *word = &speller->word;
    sup_buffer_clear(word);
    print_word(word, name);
    if (speller->prefix && !can_be_member(sup_buffer_data(word), speller->prefix)) {
        sup_buffer_clear(word);
        sup_buffer_print(word, "io_");
        print_word(word, name);
    }
    return word->error;
}

static int claim_word(struct speller *speller) {
    uint32_t id;
    SUP_TRY(
        sup_names_intern(speller->ctx, &speller->seen, sup_span_of_buffer(&speller->word), &id));
    if (id == speller->claims.count)
        SUP_PUSH(speller->ctx, &speller->claims, 0);
    speller->claims.items[id]++;
    return 0;
}

static uint32_t find_word(const struct speller *speller) {
    return sup_names_find(&speller->seen, sup_span_of_buffer(&speller->word));
}

/*
 * A name that is usable keeps its spelling. Others that would share one each get their name's
 * checksum, so that reordering the names never hands an identifier to another.
 */
static int settle_word(struct speller *speller, const char *name) {
    SUP_TRY(make_word(speller, name));
    uint32_t *claims = &speller->claims.items[find_word(speller)];
    if (*claims == 1)
        return 0;
    if (*claims != SUP_NONE && strcmp(sup_buffer_data(&speller->word), name) == 0 &&
        strcmp(name, SUP_C_COUNT) != 0) {
        *claims = SUP_NONE; /* an image from a file may repeat a name */
        return 0;
    }

    const size_t length = sup_buffer_size(&speller->word);
    for (uint32_t suffix = sup_crc32((const uint8_t *)name, strlen(name));; suffix++) {
        speller->word.bytes.count = length;
        sup_buffer_printf(&speller->word, "_%08X", suffix);
        SUP_TRY(speller->word.error);
        if (find_word(speller) == SUP_NONE)
            return claim_word(speller);
    }
}

static int spell_all(struct speller *speller, const sup_c_names_t *names, struct sup_names *words) {
    if (!speller->prefix) {
        SUP_TRY(make_word(speller, SUP_C_COUNT));
        SUP_TRY(claim_word(speller));
    }
    for (size_t i = 0; i < names->count; i++) {
        SUP_TRY(make_word(speller, names->items[i]));
        SUP_TRY(claim_word(speller));
    }
    for (size_t i = 0; i < names->count; i++) {
        uint32_t id;
        SUP_TRY(settle_word(speller, names->items[i]));
        SUP_TRY(sup_names_intern(speller->ctx, words, sup_span_of_buffer(&speller->word), &id));
    }
    return 0;
}

int sup_c_spell(sup_ctx_t *ctx, const sup_c_names_t *names, const char *prefix,
                struct sup_names *words) {
    struct speller speller = {.ctx = ctx, .prefix = prefix, .word = {.ctx = ctx}};
    const int error = spell_all(&speller, names, words);
    sup_buffer_release(&speller.word);
    sup_names_release(ctx, &speller.seen);
    sup_free(ctx, speller.claims.items);
    return error;
}
