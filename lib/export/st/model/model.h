/*
 * The unit Model, within its own files. Whatever is written as a condition is also made as a set of
 * states, so that the text is known to be right wherever the plant can be.
 */
#ifndef SUP_EXPORT_ST_MODEL_MODEL_H
#define SUP_EXPORT_ST_MODEL_MODEL_H

#include "export/st/writer.h"
#include "symbolic/encoding.h"

/* How tightly an expression holds together. */
enum sup_st_binding {
    SUP_ST_OR,
    SUP_ST_AND,
    SUP_ST_COMPARISON,
    SUP_ST_SUM,
    SUP_ST_PRODUCT,
    SUP_ST_UNARY,
    SUP_ST_ATOM
};

/* An expression of ST. It has no text if it may be undefined, or overflow a DINT. */
struct sup_st_phrase {
    const char *text;
    enum sup_st_binding binding;
};

/* Joins phrases by AND or OR. Zeroed at first, but for those two fields. */
struct sup_st_joiner {
    struct sup_st_project *project;
    enum sup_st_binding binding;
    size_t count;
    struct sup_st_phrase first;
    bool is_decided; /* by a constant, or by a phrase without text; that is then `first` */
    sup_buffer_t text;
};

/* An automaton or a variable. */
struct sup_st_part {
    const char *name;
    const char *type;
    const char *next; /* its value after a move that reads the old ones, if one does */
    const char *open; /* if it starts at any value: whether that is still to be told */
    bool is_free;     /* it starts at any value */
    uint32_t first;   /* its place in an initial state */
    size_t places;    /* where its own begin, in `value_names` and `masks` */
};

struct sup_st_definition {
    const char *name;
    const char *type;
    const char *text;
};

/* An event's conditions. */
struct sup_st_rule {
    const char *possible;
    const char *permitted;
    sup_dd_t possible_set; /* within `care` */
    sup_dd_t permitted_set;
};

struct sup_st_need {
    sup_task_t task; /* SUP_NONE for the first goal */
    sup_event_t command;
    const char *text;
};

/* States from which the plant can do harm, whatever the supervisor does. */
struct sup_st_hazard {
    const char *reason;
    sup_dd_t states;
};

struct sup_st_model {
    struct sup_st_writer *writer;
    struct sup_st_project *project;
    const sup_des_t *des;
    struct sup_encoding own_encoding; /* unless the product has one */
    struct sup_encoding *encoding;
    struct sup_dd *dd;
    struct sup_arena arena;
    sup_dd_t care; /* the plant stays within this, and no state outside it is safe to enter */

    struct sup_st_part *parts; /* as in the encoding */
    const char **value_names;  /* per place of a part, where it has a name */
    bool *masks;               /* per place of a part: scratch */
    const char **enumerated;   /* per value of the plant's enumerations */
    const char *value_type;
    const char *picks[SUP_TYPE_ENUMERATION + 1]; /* per type: the function that stands for IF */
    struct sup_st_phrase *phrases;               /* per expression */
    bool *is_phrased;
    SUP_ARRAY(struct sup_st_definition) definitions; /* each uses only earlier ones */

    struct sup_st_rule *rules;
    SUP_ARRAY(struct sup_st_need) needs;
    SUP_ARRAY(struct sup_st_hazard) hazards;
    bool has_hazards; /* they have been looked for */
};

static inline const struct sup_encoded_part *sup_st_encoded(const struct sup_st_model *model,
                                                            uint32_t part) {
    return &model->encoding->parts.items[part];
}

/* Takes over an error of the diagrams. Returns whether there is none at all. */
static inline bool sup_st_is_fine(const struct sup_st_model *model) {
    return sup_st_check(model->project, model->dd->error);
}

/* facts.c */

/*
 * Fills in a model that is zero but for its writer, and sets `has_model` and `model_moves` as far
 * as the plant allows them. Release the model in any case.
 */
void sup_st_model_begin(struct sup_st_model *model);
void sup_st_model_release(struct sup_st_model *model);

/* Returns SUP_NONE for a variable that takes no part. */
uint32_t sup_st_signal_part(const struct sup_st_model *model, sup_signal_t signal);

/* parts.c */

int sup_st_name_parts(struct sup_st_model *model);

/* A SUP_TYPE_. An automaton counts as an enumeration. */
int sup_st_part_type(const struct sup_st_model *model, uint32_t part);
const char *sup_st_type_name(const struct sup_st_model *model, int type);
const char *sup_st_place_text(const struct sup_st_model *model, uint32_t part, uint32_t place);
struct sup_st_phrase sup_st_compare(const struct sup_st_model *model, uint32_t part,
                                    const char *relation, uint32_t place);

/* Returns a part's mask, having set all of it. */
bool *sup_st_fill_mask(const struct sup_st_model *model, uint32_t part, bool value);

/* These two say that a part is at a place for which its mask is true. `rest` lies below it. */
struct sup_st_phrase sup_st_mask_phrase(const struct sup_st_model *model, uint32_t part);
sup_dd_t sup_st_mask_set(const struct sup_st_model *model, uint32_t part, sup_dd_t rest);

/* phrases.c */

struct sup_st_phrase sup_st_phrase_of(struct sup_st_model *model, sup_expr_t expression);

/* In parentheses, unless it binds at least so tightly. */
const char *sup_st_enclose(struct sup_st_project *project, struct sup_st_phrase phrase,
                           enum sup_st_binding binding);
void sup_st_join(struct sup_st_joiner *joiner, struct sup_st_phrase phrase);
struct sup_st_phrase sup_st_joined(struct sup_st_joiner *joiner);

/* clauses.c */

/* A conjunction that is being written. It holds throughout `target`. */
struct sup_st_condition {
    struct sup_st_model *model;
    sup_dd_t target;
    sup_dd_t holds;
    const char *reason; /* of the latest clause */
    size_t found;       /* how many clauses were made from sets */
    sup_buffer_t text;
};

/* `first` is the text of what gives `holds`, or "". */
struct sup_st_condition sup_st_condition_begin(struct sup_st_model *model, const char *first,
                                               sup_dd_t holds, sup_dd_t target);
const char *sup_st_condition_end(struct sup_st_condition *condition);

/* Adds a clause, unless it has no text or fails in the target. `reason` may be NULL. */
void sup_st_add_clause(struct sup_st_condition *condition, const char *reason,
                       struct sup_st_phrase phrase, sup_dd_t set);

/* Finds clauses that rule out these states, as far as the target allows. Too many are dropped. */
void sup_st_rule_out(struct sup_st_condition *condition, const char *reason, sup_dd_t states);

/* conditions.c. The first two return whether the conditions are exact. */

bool sup_st_find_possible(struct sup_st_model *model);
bool sup_st_find_permitted(struct sup_st_model *model);

/* `needed` is where the command can make progress, and `pending` where the goal is pending. */
void sup_st_find_needed(struct sup_st_model *model, sup_task_t task, sup_event_t command,
                        sup_dd_t needed, sup_dd_t pending);

/* Where an automaton has a transition for an event. `phrase` may be NULL. */
sup_dd_t sup_st_automaton_allows(struct sup_st_model *model, uint32_t automaton, sup_event_t event,
                                 struct sup_st_phrase *phrase);

/* For comments: `requirement NAME`, or the file and line of one that has no name. */
const char *sup_st_automaton_title(const struct sup_st_model *model, uint32_t automaton);
const char *sup_st_condition_title(const struct sup_st_model *model,
                                   const struct sup_condition *condition);

/* hazards.c */

void sup_st_find_hazards(struct sup_st_model *model);

/* moves.c */

/* Tells whether the move of an event is one that ST can make. */
bool sup_st_can_move(struct sup_st_model *model, sup_event_t event);
void sup_st_write_moves(struct sup_st_model *model);

/* unit.c */

extern const char sup_st_model_words[];
void sup_st_write_model(struct sup_st_model *model);

#endif
