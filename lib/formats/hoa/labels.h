/* The atomic propositions, aliases and labels of HOA. */
#ifndef SUP_FORMATS_HOA_LABELS_H
#define SUP_FORMATS_HOA_LABELS_H

#include "formats/hoa/tokens.h"
#include "logic/spec.h"

struct sup_hoa_labels {
    struct sup_hoa_tokens *tokens;
    struct sup_diagrams *diagrams;
    struct sup_names aliases;
    sup_ids_t alias_labels;
    uint64_t atoms_needed;         /* an alias may come before the propositions are declared */
    struct sup_place highest_atom; /* where the last of those is used */
    sup_ids_t operands;
    SUP_ARRAY(char) operators;
};

/* Reads a Boolean expression, up to the first token that cannot continue it. */
int sup_hoa_read_label(struct sup_hoa_labels *labels, uint32_t *label);

/* Reads what follows "Alias:". */
int sup_hoa_read_alias(struct sup_hoa_labels *labels);

void sup_hoa_labels_release(struct sup_hoa_labels *labels);

/* Takes a proposition for the atom that it spells, or else for a name that lacks its quotes. */
void sup_hoa_scan_atom(const char *proposition, struct sup_atom *atom, sup_buffer_t *name);

#endif
