/*
 * What a supervisor on a table image answers, found by asking the runtime in every situation. So ST
 * needs no code for either method: it looks the answers up.
 */
#ifndef SUP_EXPORT_ST_TABLES_SURVEY_H
#define SUP_EXPORT_ST_TABLES_SURVEY_H

#include "export/st/model/model.h"
#include "sim/situations.h"

/*
 * The questions are the runtime's events, then its signals, and last the state itself. An answer
 * is a list in `tree`: a 0, and then
 *
 *   for an event    runs, from the highest levels down to level 0
 *   for a signal    1 + its place; or 0, and a cause and a memory for each place
 *   for the state   the rank, whether it is done, and whether it is open
 *
 * A cause is a SUP_FAULT_. A memory is 0 if it stays, and else 1 + the new one.
 */
enum sup_st_run {
    SUP_ST_RUN_LEVEL, /* the least from which it applies */
    SUP_ST_RUN_CAUSE,
    SUP_ST_RUN_MEMORY,
    SUP_ST_RUN_COST,
    SUP_ST_RUN_CERTAIN,
    SUP_ST_RUN_FIELDS
};

/* Zeroed at first, but for the first two fields. */
struct sup_st_survey {
    const struct sup_st_writer *writer;
    /*
     * If there is one, a situation is known by the model's state and by a memory of the goal. Else
     * its memory is its number.
     */
    struct sup_st_model *model;

    uint32_t question_count;
    uint32_t key_count;
    uint32_t situation_count;
    uint32_t memory_count;
    sup_ids_t keys;    /* per situation: its memory, and a place for each of the model's levels */
    sup_ids_t answers; /* per situation and question: a start in `tree`; SUP_NONE if not asked */
    struct sup_lists tree;
    struct sup_lists goals; /* per memory, with a model: the task, and the goal's state */
    sup_dd_t visited;       /* the model's states */

    /* The rest is private. */
    sup_online_t *online;
    struct sup_situations situations;
    uint32_t top_level; /* no higher one allows more */
    bool is_monotone;   /* a higher level enables more, and changes nothing else */
    sup_ids_t *runs;    /* per event */
    sup_ids_t scratch;
};

/* Whether the first goal stands in the same way at every initial state, and all of them win. */
bool sup_st_goal_begins_alike(const sup_product_t *product);

/* Release the survey in any case. */
int sup_st_survey(struct sup_st_survey *survey);
void sup_st_survey_release(struct sup_st_survey *survey);

/* Adds a list to `tree`, unless it is there, and gives its start. */
int sup_st_tree_add(struct sup_st_survey *survey, struct sup_list list, uint32_t *start);

static inline const uint32_t *sup_st_keys_of(const struct sup_st_survey *survey,
                                             uint32_t situation) {
    return survey->keys.items + (size_t)situation * survey->key_count;
}

static inline uint32_t *sup_st_answers_of(const struct sup_st_survey *survey, uint32_t situation) {
    return survey->answers.items + (size_t)situation * survey->question_count;
}

/* situations.c: for survey.c */

/* Numbers the supervisor's situation after an event, or with SUP_NONE a value or a reset. */
int sup_st_note_situation(struct sup_st_survey *survey, uint32_t from, sup_event_t event,
                          uint32_t *memory);

/* tree.c: appends to `roots`, for each question, the start of a tree that finds its answer. */
int sup_st_grow_trees(struct sup_st_survey *survey, sup_ids_t *roots);

/* lookup.c */
void sup_st_write_lookup(struct sup_st_survey *survey);

#endif
