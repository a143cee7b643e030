/* What a supervisor from sup_online_new has besides the runtime's memory. */
#ifndef SUP_SYNTH_HOST_H
#define SUP_SYNTH_HOST_H

#include "runtime/supervisor.h"
#include "synth/game.h"
#include "synth/product.h"

struct sup_host {
    const sup_product_t *product;
    struct sup_game game; /* started by the first explanation that needs it */
    _Alignas(SUP_ONLINE_ALIGNMENT) unsigned char workspace[];
};

#endif
