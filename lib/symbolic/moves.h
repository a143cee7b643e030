/* The moves of one event, by the rules of model/variables.h. */
#ifndef SUP_SYMBOLIC_MOVES_H
#define SUP_SYMBOLIC_MOVES_H

#include "symbolic/encoding.h"

struct sup_event_moves {
    sup_dd_t allowed; /* settled */
    sup_dd_t refused;
};

/* Errors stick in the encoding's diagrams. */
struct sup_event_moves sup_encode_event(struct sup_encoding *encoding, sup_event_t event,
                                        bool with_requirements);

#endif
