/* A goal's atoms, as they are written. What they mean is settled with a plant. */
#ifndef SUP_LOGIC_ATOM_H
#define SUP_LOGIC_ATOM_H

#include "base/buffer.h"
#include "base/names.h"

struct sup_atom {
    bool is_event;
    uint32_t dot;  /* where quotes set an automaton apart, the dot's offset; else SUP_NONE */
    uint32_t name; /* in `names`: without quotes and without "@" */
    struct sup_place place; /* of its first use */
};

/* A zeroed table is empty. */
struct sup_atoms {
    SUP_ARRAY(struct sup_atom) list;
    struct sup_names spellings; /* numbered like the list */
    struct sup_names names;
};

/* Tells whether an atom, or a word that formulas reserve, starts here. */
bool sup_atom_starts(const char *text);

/*
 * Scans the atom at *text into `atom` and `name`, and moves *text past it. Returns NULL, or what is
 * wrong with *text left at that place.
 */
const char *sup_atom_scan(const char **text, struct sup_atom *atom, sup_buffer_t *name);

/* Appends an atom as a formula spells it. `name` is changed for a while. */
void sup_atom_spell(sup_buffer_t *text, const struct sup_atom *atom, char *name);

/* Finds or adds an atom, and checks the length of its name. */
int sup_atoms_intern(struct sup_atoms *atoms, struct sup_atom atom, sup_buffer_t *name,
                     uint32_t *id);

void sup_atoms_release(sup_ctx_t *ctx, struct sup_atoms *atoms);

#endif
