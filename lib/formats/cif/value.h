/* Working out CIF's expressions. An error's place is cif->at, unless a node is passed. */
#ifndef SUP_FORMATS_CIF_VALUE_H
#define SUP_FORMATS_CIF_VALUE_H

#include "formats/cif/component.h"

/* evaluate.c */

int sup_cif_evaluate(struct cif *cif, const struct cif_component *in, const struct cif_node *node,
                     struct cif_value *value);

/* For an expression that must be boolean, or for a list of such that must all hold. */
int sup_cif_predicate(struct cif *cif, const struct cif_component *in, const struct cif_node *node,
                      sup_expr_t *predicate);

/* For an expression that must be a constant integer. */
int sup_cif_integer(struct cif *cif, const struct cif_component *in, const struct cif_node *node,
                    int64_t *number);

/* symbol.c */

/* Gives a variable, a constant, a type or an enumeration its `value`, once. */
int sup_cif_resolve(struct cif *cif, struct cif_symbol *symbol);

int sup_cif_value_of_name(struct cif *cif, const struct cif_component *in,
                          const struct cif_token *name, struct cif_value *value);

/* That an automaton is in a location. */
int sup_cif_is_in(struct cif *cif, const struct cif_component *automaton, uint32_t location,
                  struct cif_value *value);

int sup_cif_resolve_type(struct cif *cif, const struct cif_component *in,
                         const struct cif_node *node, struct cif_type *type);

/* value.c. Where there are two values, the result replaces the first. */

/* Such as "a boolean". */
const char *sup_cif_sort_name(enum cif_sort sort);

struct cif_value sup_cif_boolean(sup_expr_t expression);
int sup_cif_number(struct cif *cif, int64_t number, struct cif_value *value);
int sup_cif_real(struct cif *cif, double real, struct cif_value *value);

/* Fails unless the value is a number, and is known now. */
int sup_cif_to_real(struct cif *cif, const struct cif_value *value, double *real);
int sup_cif_to_integer(struct cif *cif, const struct cif_value *value, int64_t *number);

int sup_cif_need_sort(struct cif *cif, const struct cif_value *value, enum cif_sort sort);

/* Fails unless the two have one type, ranges apart. */
int sup_cif_match(struct cif *cif, const struct cif_type *wanted, const struct cif_type *given);

/* Makes a value one of a declared type, in whose range it must lie. */
int sup_cif_conform(struct cif *cif, struct cif_value *value, const struct cif_type *type);

int sup_cif_compute(struct cif *cif, enum sup_op op, struct cif_value *left,
                    const struct cif_value *right);
int sup_cif_equal(struct cif *cif, const struct cif_value *left, const struct cif_value *right,
                  sup_expr_t *equal);

/* Replaces `otherwise` with a value that is `then` where the condition holds. */
int sup_cif_choose(struct cif *cif, sup_expr_t condition, const struct cif_value *then,
                   struct cif_value *otherwise);

/* operators.c */

int sup_cif_literal(struct cif *cif, const struct cif_token *token, struct cif_value *value);
int sup_cif_cast(struct cif *cif, struct cif_value *value, const struct cif_type *type);
int sup_cif_unary(struct cif *cif, const struct cif_token *word, struct cif_value *value);
int sup_cif_binary(struct cif *cif, const struct cif_token *word, struct cif_value *left,
                   const struct cif_value *right);

/* functions.c */

int sup_cif_call(struct cif *cif, const struct cif_token *name, const struct cif_value *arguments,
                 size_t count, struct cif_value *value);

/* containers.c */

/* Makes a container whose items the caller fills in. */
int sup_cif_container(struct cif *cif, enum cif_sort sort, size_t count, struct cif_value **items,
                      struct cif_value *container);

/* Drops the repeats of a set, or of a dictionary's keys, of which the last holds. */
int sup_cif_drop_repeats(struct cif *cif, struct cif_value *container);

/* Gives the position of an item or a key, or the container's count. */
int sup_cif_position(struct cif *cif, const struct cif_value *container,
                     const struct cif_value *key, size_t *position);

int sup_cif_concatenate(struct cif *cif, struct cif_value *left, const struct cif_value *right);
int sup_cif_combine(struct cif *cif, const struct cif_token *word, struct cif_value *left,
                    const struct cif_value *right);
int sup_cif_contains(struct cif *cif, struct cif_value *item, const struct cif_value *container);
int sup_cif_project(struct cif *cif, struct cif_value *container, const struct cif_value *index);

/* Gives the position of a tuple's field, or SUP_NONE. */
uint32_t sup_cif_find_field(const struct cif_value *tuple, const struct cif_token *name);

/* Negative bounds count from the end. */
int sup_cif_slice(struct cif *cif, struct cif_value *sequence, int64_t begin, int64_t end);

static inline bool sup_cif_is_scalar(const struct cif_value *value) {
    return value->type.sort < CIF_REAL;
}

static inline bool sup_cif_is_container(const struct cif_value *value) {
    return value->type.sort > CIF_REAL;
}

static inline bool sup_cif_is_constant(const struct cif *cif, const struct cif_value *value) {
    return !sup_cif_is_scalar(value) ||
           sup_node(cif->des, value->expression)->op == SUP_OP_CONSTANT;
}

#endif
