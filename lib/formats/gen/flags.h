/* The flags of an event in a libFAUDES generator. */
#ifndef SUP_FORMATS_GEN_FLAGS_H
#define SUP_FORMATS_GEN_FLAGS_H

#include "formats/gen/tokens.h"

#define SUP_GEN_DEFAULT_FLAGS SUP_EVENT_UNCONTROLLABLE

/* Reads whatever follows an event's name and belongs to it, as SUP_EVENT_ flags. */
int sup_gen_read_flags(struct sup_tokens *tokens, unsigned *flags);

#endif
