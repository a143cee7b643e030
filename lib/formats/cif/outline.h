/*
 * The tree of scopes and declarations that a CIF file will have. Its names are legal and distinct.
 */
#ifndef SUP_FORMATS_CIF_OUTLINE_H
#define SUP_FORMATS_CIF_OUTLINE_H

#include "base/buffer.h"
#include "model/des.h"

#define CIF_TOP 0U /* the item that holds all others */

enum cif_item_kind {
    CIF_ITEM_GROUP,
    CIF_ITEM_AUTOMATON,
    CIF_ITEM_LOCATION,
    CIF_ITEM_EVENT,
    CIF_ITEM_VARIABLE,
    CIF_ITEM_DEFINITION,
    CIF_ITEM_PART, /* of an expression, which needs a name */
    CIF_ITEM_CONDITION,
    CIF_ITEM_ENUMERATION,
    CIF_ITEM_VALUE
};

struct cif_item {
    enum cif_item_kind kind;
    uint32_t subject; /* its number among its kind */
    uint32_t parent;
    uint32_t first; /* these three are items, or CIF_TOP for none */
    uint32_t last;
    uint32_t next;
};

/* It starts zeroed, but for the contexts. */
struct cif_outline {
    sup_ctx_t *ctx;
    struct sup_names paths; /* per item: its dotted name */
    SUP_ARRAY(struct cif_item) items;
    sup_buffer_t path;
};

int sup_cif_outline_begin(struct cif_outline *outline);
void sup_cif_outline_release(struct cif_outline *outline);

/* Whether CIF could have this dotted name. */
bool sup_cif_is_legal(const char *name);

/*
 * Adds an item to a scope. What CIF's names cannot hold becomes "_", and a taken name is numbered.
 */
int sup_cif_outline_add(struct cif_outline *outline, uint32_t scope, const char *name,
                        enum cif_item_kind kind, uint32_t subject, uint32_t *item);

/* The same from the top, but each dot that can leads into a group or an automaton. */
int sup_cif_outline_place(struct cif_outline *outline, const char *name, enum cif_item_kind kind,
                          uint32_t subject, uint32_t *item);

/* Appends the name by which a scope reaches an item. */
void sup_cif_outline_refer(struct cif_outline *outline, uint32_t scope, uint32_t item,
                           sup_buffer_t *text);

#endif
