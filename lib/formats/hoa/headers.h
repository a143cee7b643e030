/* The headers of an automaton in HOA, and the numbers that they declare. */
#ifndef SUP_FORMATS_HOA_HEADERS_H
#define SUP_FORMATS_HOA_HEADERS_H

#include "formats/hoa/labels.h"
#include "logic/omega.h"

struct sup_hoa_reader {
    sup_ctx_t *ctx;
    sup_spec_t *spec;
    struct sup_hoa_tokens tokens;
    struct sup_hoa_labels labels;
    struct sup_omega omega;
    sup_buffer_t *name;
    uint32_t declared_states; /* or SUP_NONE */
    uint32_t set_count;       /* SUP_NONE until the acceptance is read */
    uint32_t marking_set;     /* the acceptance set that counts, or SUP_NONE */
    struct sup_place start;
};

/* Reads from the start of the text until after --BODY--. */
int sup_hoa_read_headers(struct sup_hoa_reader *r);

/* Each takes a number, and refuses one that the headers rule out. */
int sup_hoa_read_state_number(struct sup_hoa_reader *r, uint32_t *state);
int sup_hoa_read_set(struct sup_hoa_reader *r, uint32_t *set);

/* Checks that the labels so far use only propositions that are declared. */
int sup_hoa_check_propositions(const struct sup_hoa_reader *r);

static inline int sup_hoa_refuse(const struct sup_hoa_reader *r, const struct sup_place *place,
                                 const char *problem) {
    return SUP_FAIL_AT(r->ctx, SUP_ERR_INPUT, place, "%s", problem);
}

#endif
