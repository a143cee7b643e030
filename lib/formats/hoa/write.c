/* Writes a goal as a complete, deterministic, terminal Büchi automaton in HOA. */
#include <inttypes.h>
#include <string.h>

#include "formats/hoa/labels.h"
#include "logic/edge_labels.h"

static void print_escaped(sup_buffer_t *text, const char *string) {
    for (; *string; string++) {
        if (*string == '"' || *string == '\\')
            sup_buffer_print(text, "\\");
        sup_buffer_append(text, string, 1);
    }
}

/* Other tools know a proposition by its bare name, so that is written wherever it reads back. */
static int print_proposition(const sup_spec_t *spec, uint32_t id, sup_buffer_t *text) {
    const struct sup_atom *atom = &spec->atoms.list.items[id];
    const char *name = sup_names_get(&spec->atoms.names, atom->name);
    sup_buffer_t *scanned_name;
    SUP_TRY(sup_buffer_new(spec->ctx, &scanned_name));
    struct sup_atom scanned;
    sup_hoa_scan_atom(name, &scanned, scanned_name);
    const bool bare = scanned.dot == atom->dot && strcmp(sup_buffer_data(scanned_name), name) == 0;
    const int error = scanned_name->error;
    sup_buffer_free(scanned_name);

    sup_buffer_print(text, bare && atom->is_event ? " \"@" : " \"");
    print_escaped(text, bare ? name : sup_spec_atom_name(spec, id));
    sup_buffer_print(text, "\"");
    return error;
}

static bool print_edge(void *user, uint32_t target, const char *label) {
    sup_buffer_printf(user, "[%s] %" PRIu32 "\n", label, target);
    return true;
}

static int print_automaton(const sup_spec_t *spec, sup_buffer_t *text) {
    SUP_TRY(sup_spec_require_whole(spec));
    const uint32_t states = sup_spec_state_count(spec);
    sup_buffer_print(text, "HOA: v1\n");
    if (spec->formula) {
        sup_buffer_print(text, "name: \"");
        print_escaped(text, sup_spec_formula(spec));
        sup_buffer_print(text, "\"\n");
    }
    sup_buffer_printf(text, "States: %" PRIu32 "\nStart: 0\nAP: %" PRIu32, states,
                      spec->dfa.atom_count);
    for (uint32_t atom = 0; atom < spec->dfa.atom_count; atom++)
        SUP_TRY(print_proposition(spec, atom, text));
    sup_buffer_print(text, "\nacc-name: Buchi\n"
                           "Acceptance: 1 Inf(0)\n"
                           "properties: trans-labels explicit-labels state-acc complete\n"
                           "properties: deterministic terminal\n"
                           "--BODY--\n");
    for (uint32_t state = 0; state < states && !text->error; state++) {
        SUP_TRY(sup_progress(spec->ctx, "goal", state, states));
        sup_buffer_printf(text, "State: %" PRIu32 "%s\n", state,
                          state == spec->dfa.accepting ? " {0}" : "");
        SUP_TRY(sup_guards_visit(spec, state, true, print_edge, text));
    }
    sup_buffer_print(text, "--END--\n");
    return 0;
}

int sup_spec_write_hoa(const sup_spec_t *spec, sup_buffer_t **text) {
    if (!spec || !text)
        return SUP_FAIL_NULL(spec ? spec->ctx : NULL);
    sup_buffer_t *buffer;
    SUP_TRY(sup_buffer_new(spec->ctx, &buffer));
    return sup_buffer_finish(buffer, print_automaton(spec, buffer), text);
}
