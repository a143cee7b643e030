#include "sim/letters.h"

#include <stdlib.h>
#include <string.h>

#include "io/text.h"

struct atom {
    bool is_marked;
    sup_event_t event; /* SUP_NONE unless the atom is @event */
    uint64_t *places;  /* sorted: where the atom holds, as from place_of() */
    size_t place_count;
    size_t place_capacity;
};

static uint64_t place_of(uint32_t automaton, uint32_t state) {
    return (uint64_t)automaton << 32 | state;
}

static int compare_places(const void *first, const void *second) {
    const uint64_t a = *(const uint64_t *)first;
    const uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

static void add_place(struct atom *atom, uint32_t automaton, uint32_t state) {
    atom->places =
        reserve(atom->places, &atom->place_capacity, atom->place_count + 1, sizeof *atom->places);
    atom->places[atom->place_count++] = place_of(automaton, state);
}

static void add_label(struct atom *atom, const sup_des_t *des, uint32_t automaton,
                      const char *name) {
    for (uint32_t i = 0; i < sup_des_label_count(des, automaton); i++) {
        uint32_t state = 0;
        if (strcmp(sup_des_label(des, automaton, i, &state), name) == 0)
            add_place(atom, automaton, state);
    }
}

static void add_state(struct atom *atom, const sup_des_t *des, uint32_t automaton,
                      const char *name) {
    const uint32_t state = sup_des_find_state(des, automaton, name);
    if (state != SUP_NONE)
        add_place(atom, automaton, state);
}

static void add_qualified(struct atom *atom, const sup_des_t *des, uint32_t automaton,
                          const char *name) {
    const char *prefix = sup_des_automaton_name(des, automaton);
    const size_t length = strlen(prefix);
    if (strncmp(name, prefix, length) == 0 && name[length] == '.') {
        add_label(atom, des, automaton, name + length + 1);
        add_state(atom, des, automaton, name + length + 1);
    }
}

typedef void (*reading_fn)(struct atom *atom, const sup_des_t *des, uint32_t automaton,
                           const char *name);

/* Keeps the places of the first kind of reading that fits, and counts all readings that do. */
static unsigned find_places(struct atom *atom, const sup_des_t *des, const char *name) {
    static const reading_fn kinds[] = {add_label, add_qualified, add_state};
    unsigned readings = 0;
    size_t kept = 0;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        unsigned automata = 0;
        for (uint32_t a = 0; a < sup_des_automaton_count(des); a++) {
            const size_t before = atom->place_count;
            if (sup_des_automaton_in_use(des, a))
                kinds[kind](atom, des, a, name);
            automata += atom->place_count > before;
        }
        readings += kinds[kind] == add_label ? automata > 0 : automata;
        if (kept == 0)
            kept = atom->place_count;
    }
    atom->place_count = kept;
    if (kept > 0)
        qsort(atom->places, kept, sizeof *atom->places, compare_places);
    return readings;
}

static bool bind(struct atom *atom, const sup_des_t *des, const char *spelling) {
    const bool is_event = *spelling == '@';
    struct text name = {0};
    for (const char *next = spelling + is_event; *next; next++) {
        if (*next == '"')
            continue;
        next += *next == '\\' && next[1];
        text_append(&name, next, 1);
    }

    atom->event = is_event ? sup_des_find_event(des, text_string(&name)) : SUP_NONE;
    atom->is_marked = !is_event && strcmp(text_string(&name), "marked") == 0;
    bool understood = atom->event != SUP_NONE || atom->is_marked;
    if (!is_event && !atom->is_marked) {
        const unsigned readings = find_places(atom, des, text_string(&name));
        const bool quotes_may_matter = strchr(spelling, '"') && strchr(spelling, '.');
        understood = readings == 1 || (readings > 1 && !quotes_may_matter);
    }
    text_free(&name);
    return understood;
}

void letters_init(struct letters *letters, const sup_des_t *des, const sup_spec_t *spec) {
    const uint32_t count = sup_spec_atom_count(spec);
    *letters = (struct letters){
        .des = des,
        .atom_count = count,
        .atoms = allocate(count, sizeof *letters->atoms),
        .values = allocate(count, sizeof *letters->values),
        .understood = true,
    };
    for (uint32_t i = 0; i < count; i++)
        if (!bind(&letters->atoms[i], des, sup_spec_atom_name(spec, i)))
            letters->understood = false;
}

void letters_free(struct letters *letters) {
    for (uint32_t i = 0; i < letters->atom_count; i++)
        free(letters->atoms[i].places);
    free(letters->atoms);
    free(letters->values);
}

static bool all_marked(const sup_des_t *des, const uint32_t *locals) {
    for (uint32_t a = 0; a < sup_des_automaton_count(des); a++)
        if (sup_des_automaton_in_use(des, a) &&
            !(sup_des_state_flags(des, a, locals[a]) & SUP_STATE_MARKED))
            return false;
    return true;
}

static bool in_some_place(const struct atom *atom, const uint32_t *locals) {
    if (atom->place_count == 0)
        return false;
    const uint32_t last = (uint32_t)(atom->places[atom->place_count - 1] >> 32);
    for (uint32_t a = (uint32_t)(atom->places[0] >> 32); a <= last; a++) {
        const uint64_t place = place_of(a, locals[a]);
        if (bsearch(&place, atom->places, atom->place_count, sizeof place, compare_places))
            return true;
    }
    return false;
}

const bool *letters_read(struct letters *letters, const uint32_t *locals, sup_event_t event) {
    for (uint32_t i = 0; i < letters->atom_count; i++) {
        const struct atom *atom = &letters->atoms[i];
        if (atom->is_marked)
            letters->values[i] = all_marked(letters->des, locals);
        else if (atom->event != SUP_NONE)
            letters->values[i] = atom->event == event;
        else
            letters->values[i] = in_some_place(atom, locals);
    }
    return letters->values;
}
