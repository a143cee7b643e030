/* What the parts of the CIF writer share. */
#ifndef SUP_FORMATS_CIF_WRITE_H
#define SUP_FORMATS_CIF_WRITE_H

#include "formats/cif/outline.h"
#include "formats/cif/plan.h"
#include "formats/common/writer.h"

/* What the writer knows of a node of the expressions. */
struct cif_part {
    bool is_written;
    bool needs_name;
    uint8_t nesting; /* of parentheses, as it is written */
    uint32_t item;   /* if it needs a name */
    uint32_t list;   /* of an enumeration: one that has all its values */
};

/* What is still to be printed: words, or else an expression as a value of a list. */
struct cif_piece {
    const char *words;
    sup_expr_t expression;
    uint32_t list;
    bool is_elif;
};

struct cif_writer {
    struct sup_writer *base;
    sup_ctx_t *ctx;
    const sup_des_t *des;
    struct cif_plan plan;
    struct cif_outline outline;
    struct cif_part *parts;
    sup_expr_t marking;  /* what `marked` stands for */
    uint32_t all_values; /* a further list, for where enumerations mix */

    /* The item of each, or CIF_TOP for one that is not written. */
    uint32_t *automata;     /* the keeper too */
    uint32_t *first_states; /* per automaton, the position of its first in `states` */
    uint32_t *states;
    uint32_t *events;
    uint32_t *variables; /* and last, the one that the keeper overflows */
    uint32_t *definitions;
    uint32_t *conditions;   /* only those with a name have one */
    uint32_t *enumerations; /* per list; the items of its values follow */

    uint32_t scope; /* the item being written into */
    size_t rename_count;
    const char *renamed; /* the first name that changed, and its item */
    uint32_t renamed_item;
    SUP_ARRAY(struct cif_piece) stack;
    sup_ids_t scratch;
};

/* Fills in `parts`, and gives the lists that are needed a place in `enumerations` that is not 0. */
int sup_cif_survey_expressions(struct cif_writer *writer);

int sup_cif_name_items(struct cif_writer *writer);

/* `list` matters only for an enumeration. With `spelled_out`, its own name does not replace it. */
int sup_cif_print_expression(struct cif_writer *writer, sup_expr_t expression, uint32_t list,
                             bool spelled_out);

int sup_cif_print_number(struct cif_writer *writer, int64_t number);

/* Returns a list that has the values of two nodes. */
uint32_t sup_cif_common_list(const struct cif_writer *writer, sup_expr_t a, sup_expr_t b);

/* Returns where a value stands in a list, or SUP_NONE. */
uint32_t sup_cif_place_in_list(const struct cif_writer *writer, uint32_t list, uint32_t value);

/* Tells whether an operand, or a branch, is written inside parentheses or the like. */
bool sup_cif_is_enclosed(const struct cif_writer *writer, const struct sup_node *node,
                         unsigned which);

static inline void sup_cif_refer(struct cif_writer *writer, uint32_t item) {
    sup_cif_outline_refer(&writer->outline, writer->scope, item, writer->base->text);
}

static inline uint32_t sup_cif_list_size(const struct cif_writer *writer, uint32_t list) {
    const struct sup_data *data = &writer->des->data;
    return list == writer->all_values ? sup_names_count(&data->value_names)
                                      : (uint32_t)sup_lists_get(&data->value_lists, list).count;
}

static inline uint32_t sup_cif_list_value(const struct cif_writer *writer, uint32_t list,
                                          uint32_t place) {
    return list == writer->all_values
               ? place
               : sup_lists_get(&writer->des->data.value_lists, list).items[place];
}

/* The reader gives a location without a name the name "location". */
static inline bool sup_cif_is_nameless(const sup_des_t *des, uint32_t automaton) {
    const uint32_t count = sup_des_state_count(des, automaton);
    return count == 0 ||
           (count == 1 && strcmp(sup_des_state_name(des, automaton, 0), "location") == 0);
}

#endif
