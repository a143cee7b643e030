/* What a supervisor from sup_online_new has besides the runtime's memory. */
#ifndef SUP_SUPERVISOR_PRODUCT_ONLINE_H
#define SUP_SUPERVISOR_PRODUCT_ONLINE_H

#include "explicit/exact/game.h"
#include "runtime/supervisor.h"
#include "explicit/explicit.h"

struct sup_product_online {
    const sup_product_t *product;
    struct sup_game game; /* started by the first explanation that needs it */
    _Alignas(SUP_ONLINE_ALIGNMENT) unsigned char workspace[];
};

#endif
