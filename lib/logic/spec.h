/* The goal as the library sees it. */
#ifndef SUP_LOGIC_SPEC_H
#define SUP_LOGIC_SPEC_H

#include <sup/spec.h>

#include "logic/atom.h"
#include "logic/dfa.h"

struct sup_spec {
    sup_ctx_t *ctx;
    sup_spec_t *self;       /* for the calls that take it as const and yet change it */
    size_t holds;           /* sup_spec_free undoes one of these, while there are any */
    struct sup_dfa dfa;     /* minimal; without states where SUP_USE_GOAL_PARTS puts it off */
    struct sup_term *terms; /* of the formula */
    uint32_t term_count;
    struct sup_atoms atoms;
    char *source;          /* what the places of atoms point to */
    uint32_t lines_before; /* the formula, in that source */
    uint32_t columns_before;
    sup_buffer_t *formula;      /* NULL for a goal from HOA */
    struct sup_place digits[2]; /* the first bare 0 and 1; the line is 0 if there is none */
};

/* Makes a goal that has no automaton yet. Free it after a failure too. */
int sup_spec_new(sup_ctx_t *ctx, const char *source, sup_spec_t **spec);

/* A goal lasts until it is freed and each hold is dropped. Both accept NULL. */
void sup_spec_hold(const sup_spec_t *spec);
void sup_spec_drop(const sup_spec_t *spec);

/* Minimises the goal and hands it to *result, or frees it on any error. It may then be NULL. */
int sup_spec_finish(sup_spec_t *spec, int error, sup_spec_t **result);

/* Translates a formula that starts at a place in some file. */
int sup_spec_parse_at(sup_ctx_t *ctx, struct sup_place start, const char *text,
                      sup_spec_t **result);

/* Refuses a goal whose automaton was put off. */
int sup_spec_require_whole(const sup_spec_t *spec);

#endif
