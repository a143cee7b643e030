/* Names the automata of a file. model/des.h says why some have a second name to fall back on. */
#include <inttypes.h>
#include <string.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/spelling.h"
#include "base/text.h"
#include "formats/common/reader.h"

enum {
    LONGEST_SUFFIX = sizeof "_4294967295"
};

/* Each takes in those before it. */
enum scope {
    IN_FILE,
    IN_PLANT,
    IN_PREFERRED_NAMES
};

/* A path may hold any bytes; those that a name may not become "_". */
static void print_stem(sup_buffer_t *stem, const char *path) {
    const char *next = path + sup_path_folder_length(path);
    const char *dot = strrchr(next, '.');
    const char *end = dot && dot != next ? dot : next + strlen(next);
    while (next < end) {
        uint32_t character;
        const size_t length = sup_utf8_next(next, &character);
        const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        sup_buffer_append_character(stem, length && !control ? character : '_');
        next += length ? length : 1;
    }
}

static bool is_taken(const struct sup_reader *reader, const sup_buffer_t *text, enum scope scope) {
    const struct sup_span name = sup_span_of_buffer(text);
    return sup_names_have(&reader->automaton_names, name) ||
           sup_names_have(&reader->fallback_names, name) ||
           (scope >= IN_PLANT && sup_names_have(&reader->des->automaton_names, name)) ||
           (scope >= IN_PREFERRED_NAMES && sup_names_have(&reader->des->preferred_names, name));
}

/* Appends _2, _3 or whatever makes the name new. */
static int add_suffix(struct sup_reader *reader, sup_buffer_t *name, enum scope scope) {
    size_t length = name->bytes.count;
    while (length > SUP_MAX_NAME_BYTES - LONGEST_SUFFIX ||
           (length < name->bytes.count && (name->bytes.items[length] & 0xC0) == 0x80))
        length--;
    for (uint32_t number = 2;; number++) {
        name->bytes.count = length;
        sup_buffer_printf(name, "_%" PRIu32, number);
        SUP_TRY(name->error);
        if (!is_taken(reader, name, scope))
            return 0;
    }
}

int sup_reader_add_automaton(struct sup_reader *reader, const struct sup_span *name, int kind) {
    struct sup_names *names = &reader->automaton_names;
    struct sup_span stem;
    if (!name) {
        sup_buffer_clear(&reader->scratch);
        print_stem(&reader->scratch, reader->source);
        SUP_TRY(reader->scratch.error);
        if (is_taken(reader, &reader->scratch, IN_FILE))
            SUP_TRY(add_suffix(reader, &reader->scratch, IN_FILE));
        stem = sup_span_of_buffer(&reader->scratch);
        name = &stem;
    }
    SUP_TRY(sup_check_name(reader->ctx, "automaton", *name));
    if (sup_names_have(names, *name))
        return SUP_REJECT(reader, reader->at, "this file already has an automaton \"%.*s\"",
                          SUP_SHOW(*name));
    uint32_t id;
    SUP_TRY(sup_names_intern(reader->ctx, names, *name, &id));
    SUP_TRY(sup_des_append_automaton(reader->des,
                                     reader->kind == SUP_KIND_AS_STATED ? kind : reader->kind));
    reader->automaton = &reader->des->automata.items[reader->des->automata.count - 1];
    return 0;
}

static int add_fallback(struct sup_reader *reader, const struct sup_span *placeholder) {
    const uint32_t owner = sup_names_count(&reader->automaton_names) - 1;
    sup_buffer_t *name = &reader->scratch;
    sup_buffer_clear(name);
    if (placeholder)
        sup_buffer_append(name, placeholder->text, placeholder->length);
    else
        print_stem(name, reader->source);
    SUP_TRY(name->error);
    if (strcmp(sup_buffer_data(name), sup_names_get(&reader->automaton_names, owner)) == 0)
        return 0;
    SUP_TRY(sup_check_name(reader->ctx, "automaton", sup_span_of_buffer(name)));
    if (is_taken(reader, name, IN_FILE))
        SUP_TRY(add_suffix(reader, name, IN_FILE));
    uint32_t id;
    SUP_PUSH(reader->ctx, &reader->fallback_owners, owner);
    return sup_names_intern(reader->ctx, &reader->fallback_names, sup_span_of_buffer(name), &id);
}

int sup_reader_add_placeholder(struct sup_reader *reader, struct sup_span placeholder, int kind) {
    SUP_TRY(sup_reader_add_automaton(reader, NULL, kind));
    return add_fallback(reader, &placeholder);
}

int sup_reader_fall_back_on_stem(struct sup_reader *reader) {
    return add_fallback(reader, NULL);
}

/* Puts `wanted` into one of the plant's tables, with a suffix if it is `taken`. */
static int enter(struct sup_reader *reader, struct sup_names *table, const char *wanted, bool taken,
                 uint32_t *id) {
    sup_buffer_t *name = &reader->scratch;
    sup_buffer_clear(name);
    sup_buffer_print(name, wanted);
    SUP_TRY(name->error);
    const bool preferred = table == &reader->des->preferred_names;
    if (taken)
        SUP_TRY(add_suffix(reader, name, preferred ? IN_PREFERRED_NAMES : IN_PLANT));
    return sup_names_intern(reader->ctx, table, sup_span_of_buffer(name), id);
}

static void note_renaming(struct sup_reader *reader, const char *wanted, uint32_t automaton) {
    sup_notify(reader->ctx, SUP_NOTICE_NOTE, sup_reader_place(reader, NULL),
               "there is already an automaton \"%s\", so this one is called \"%s\"", wanted,
               sup_des_automaton_name(reader->des, automaton));
}

static int enter_name(struct sup_reader *reader, const char *wanted) {
    sup_des_t *des = reader->des;
    const bool taken = sup_names_have(&des->automaton_names, sup_span_of(wanted));
    const uint32_t holder = sup_des_find_automaton(des, wanted);
    uint32_t automaton;
    SUP_TRY(enter(reader, &des->automaton_names, wanted, taken, &automaton));
    if (taken)
        note_renaming(reader, wanted, automaton);
    else if (holder != SUP_NONE)
        sup_notify(reader->ctx, SUP_NOTICE_NOTE, sup_reader_place(reader, NULL),
                   "\"%s\" is this file's automaton, so the earlier one is called \"%s\"", wanted,
                   sup_des_automaton_name(des, holder));
    return 0;
}

static int enter_fallback(struct sup_reader *reader, const char *wanted) {
    struct sup_names *names = &reader->des->automaton_names;
    const struct sup_span name = sup_span_of(wanted);
    uint32_t automaton;
    return enter(reader, names, wanted,
                 sup_names_have(names, name) || sup_names_have(&reader->automaton_names, name),
                 &automaton);
}

static int enter_preferred(struct sup_reader *reader, uint32_t owner) {
    sup_des_t *des = reader->des;
    const char *wanted = sup_names_get(&reader->automaton_names, owner);
    const bool taken = sup_des_find_automaton(des, wanted) != SUP_NONE;
    uint32_t id;
    SUP_TRY(enter(reader, &des->preferred_names, wanted, taken, &id));
    des->automata.items[reader->start.automata + owner].preferred_name = id + 1;
    if (taken)
        note_renaming(reader, wanted, reader->start.automata + owner);
    return 0;
}

/* Names enter the plant last, so that a new one cannot be that of a later automaton of the file. */
int sup_reader_enter_names(struct sup_reader *reader) {
    const sup_ids_t *owners = &reader->fallback_owners;
    uint32_t next = 0;
    for (uint32_t i = 0; i < sup_names_count(&reader->automaton_names); i++) {
        if (next < owners->count && owners->items[next] == i)
            SUP_TRY(enter_fallback(reader, sup_names_get(&reader->fallback_names, next++)));
        else
            SUP_TRY(enter_name(reader, sup_names_get(&reader->automaton_names, i)));
    }
    for (size_t i = 0; i < owners->count; i++)
        SUP_TRY(enter_preferred(reader, owners->items[i]));
    return 0;
}
