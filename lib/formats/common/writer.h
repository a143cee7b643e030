/* What the writers of plants share. */
#ifndef SUP_FORMATS_COMMON_WRITER_H
#define SUP_FORMATS_COMMON_WRITER_H

#include "base/buffer.h"
#include "model/des.h"

struct sup_writer {
    sup_ctx_t *ctx;
    const sup_des_t *des;
    sup_buffer_t *text;
    uint64_t steps;
    size_t line_start; /* in the text, of the open line of a list */
    bool line_open;
};

/* Each writes all automata in use. CIF takes no unobservable event. */
int sup_write_sup(struct sup_writer *writer);
int sup_write_cif(struct sup_writer *base);

/* Each writes one automaton, which has no forbidden state. */
int sup_write_fsm(struct sup_writer *writer, uint32_t number);
int sup_write_gen(struct sup_writer *writer, uint32_t number);

/* Is called for each item written: it reports progress, and stops once the text has failed. */
static inline int sup_writer_step(struct sup_writer *writer) {
    SUP_TRY(writer->text->error);
    return sup_tick(writer->ctx, "writing", writer->steps++, 0);
}

#endif
