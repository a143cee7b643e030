#include "logic/atom.h"

#include <string.h>

#include "base/limits.h"
#include "base/spelling.h"

static bool name_starts(const char *text) {
    return sup_span_quote(text) || sup_span_word(text);
}

bool sup_atom_starts(const char *text) {
    return *text == '@' || name_starts(text);
}

static const char *scan_name(const char **text, sup_buffer_t *name) {
    if (sup_span_quote(*text))
        return sup_unquote(text, name);
    const size_t length = sup_span_word(*text);
    sup_buffer_append(name, *text, length);
    *text += length;
    return length ? NULL : "expected a name";
}

const char *sup_atom_scan(const char **text, struct sup_atom *atom, sup_buffer_t *name) {
    sup_buffer_clear(name);
    atom->dot = SUP_NONE;
    atom->is_event = **text == '@';
    *text += atom->is_event;
    const bool quoted = sup_span_quote(*text);
    const char *problem = scan_name(text, name);
    if (problem || atom->is_event)
        return problem;

    if (quoted && **text == '.')
        sup_buffer_append(name, (*text)++, 1);
    else if (quoted || (*text)[-1] != '.' || !sup_span_quote(*text))
        return NULL;
    atom->dot = (uint32_t)sup_buffer_size(name) - 1;
    return scan_name(text, name);
}

void sup_atom_spell(sup_buffer_t *text, const struct sup_atom *atom, char *name) {
    if (atom->is_event)
        sup_buffer_print(text, "@");
    if (atom->dot == SUP_NONE) {
        sup_buffer_print_name(text, name);
        return;
    }
    const char *member = name + atom->dot + 1;
    name[atom->dot] = '\0';
    /* Without any quotes, the atom could be split at another dot, or not at all. */
    if (sup_name_quote(name, NULL, 0) == atom->dot &&
        sup_name_quote(member, NULL, 0) == strlen(member))
        sup_buffer_printf(text, "\"%s\"", name);
    else
        sup_buffer_print_name(text, name);
    name[atom->dot] = '.';
    sup_buffer_print(text, ".");
    sup_buffer_print_name(text, member);
}

static int check_length(sup_ctx_t *ctx, const struct sup_atom *atom, size_t length) {
    if (length == 0 || atom->dot == 0 || atom->dot == length - 1)
        return SUP_FAIL_AT(ctx, SUP_ERR_INPUT, &atom->place, "a name cannot be empty");
    /* An atom may be an automaton, a dot and a state. */
    if (length > (atom->is_event ? SUP_MAX_NAME_BYTES : 2 * SUP_MAX_NAME_BYTES + 1))
        return SUP_FAIL_AT(ctx, SUP_ERR_INPUT, &atom->place,
                           "this name is longer than the limit of %u bytes", SUP_MAX_NAME_BYTES);
    return 0;
}

static int intern(struct sup_atoms *atoms, struct sup_atom atom, sup_buffer_t *name,
                  sup_buffer_t *spelling, uint32_t *id) {
    sup_ctx_t *ctx = name->ctx;
    sup_atom_spell(spelling, &atom, name->bytes.items);
    SUP_TRY(spelling->error);
    SUP_TRY(sup_names_intern(ctx, &atoms->spellings, sup_span_of_buffer(spelling), id));
    if (*id < atoms->list.count)
        return 0;
    SUP_TRY(sup_names_intern(ctx, &atoms->names, sup_span_of_buffer(name), &atom.name));
    SUP_PUSH(ctx, &atoms->list, atom);
    return 0;
}

int sup_atoms_intern(struct sup_atoms *atoms, struct sup_atom atom, sup_buffer_t *name,
                     uint32_t *id) {
    SUP_TRY(name->error);
    SUP_TRY(check_length(name->ctx, &atom, sup_buffer_size(name)));
    sup_buffer_t *spelling;
    SUP_TRY(sup_buffer_new(name->ctx, &spelling));
    const int error = intern(atoms, atom, name, spelling, id);
    sup_buffer_free(spelling);
    return error;
}

void sup_atoms_release(sup_ctx_t *ctx, struct sup_atoms *atoms) {
    sup_free(ctx, atoms->list.items);
    sup_names_release(ctx, &atoms->spellings);
    sup_names_release(ctx, &atoms->names);
}
