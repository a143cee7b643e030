/* The situations in which a search of the closed loop has seen a supervisor, to return to. */
#ifndef SUP_SIM_SITUATIONS_H
#define SUP_SIM_SITUATIONS_H

#include "base/lists.h"

/* Zeroed at first, but for the first two fields. */
struct sup_situations {
    sup_ctx_t *ctx;
    sup_online_t *online;
    struct sup_lists seen;
    sup_ids_t scratch;
};

/* Gives the supervisor's present situation its number. They are numbered as they are first seen. */
int sup_situations_note(struct sup_situations *situations, uint32_t *id);

void sup_situations_enter(const struct sup_situations *situations, uint32_t id);
void sup_situations_release(struct sup_situations *situations);

#endif
