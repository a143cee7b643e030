/* Building the plant from the components. */
#ifndef SUP_FORMATS_CIF_BUILD_H
#define SUP_FORMATS_CIF_BUILD_H

#include "formats/cif/value.h"

/*
 * An automaton that sends or receives on a channel. If a location has several edges that send a
 * value on it, the first is one end, the second another, and so on.
 */
struct cif_end {
    const struct cif_component *automaton;
    uint32_t turn;
    struct cif_value value; /* that is sent, from whichever location */
    struct cif_end *next;
};

/* One of the plant's events. A channel has one for each sender and receiver. */
struct cif_variant {
    sup_event_t event;
    const struct cif_end *sender;
    const struct cif_end *receiver;
};

struct cif_event {
    struct cif_end *senders; /* the latest first */
    struct cif_end *receivers;
    struct cif_variant *variants;
    size_t variant_count;

    /* These hold for the automaton and the location that are being gone through. */
    const struct cif_component *user;
    enum cif_form use; /* CIF_NAME, CIF_SEND or CIF_RECEIVE */
    const void *sent_from;
    uint32_t turn;
    const struct cif_component *monitor;
    struct cif_event *next_monitored;
    sup_expr_t enabled;
};

int sup_cif_build(struct cif *cif);

/* Notes who uses each event and how, and checks that against alphabets. */
int sup_cif_survey_events(struct cif *cif, const struct cif_component *automaton);

/* Gives the plant the event, or those of a channel. */
int sup_cif_declare_event(struct cif *cif, struct cif_symbol *symbol);

int sup_cif_find_event(struct cif *cif, const struct cif_component *in, const struct cif_node *name,
                       struct cif_symbol **symbol);

/* Counts an edge that sends, and gives its turn. `location` is a symbol of its automaton. */
uint32_t sup_cif_take_turn(const struct cif_symbol *channel, const struct cif_symbol *location);

int sup_cif_build_edges(struct cif *cif, const struct cif_component *automaton);

/* Marks the variables that the plant, by an uncontrollable edge, may drive out of their range. */
int sup_cif_mark_uncontrolled_variables(struct cif *cif, const struct cif_component *automaton);

/* Adds the first values, the invariants, and what is said of initial and marked states. */
int sup_cif_build_conditions(struct cif *cif, const struct cif_component *component);

/* Refuses what has no kind: it comes last, as a real fault says more. */
int sup_cif_check_kinds(struct cif *cif, const struct cif_component *component);

struct cif_edge {
    const struct cif_symbol *source;
    const struct cif_node *node;
    const struct cif_node *events;
    const struct cif_node *guards;
    const struct cif_node *updates;
    const struct cif_node *target;
};

/* Goes to an automaton's next edge, starting from a zeroed one. It tells whether there is one. */
bool sup_cif_next_edge(const struct cif_component *automaton, struct cif_edge *edge);

static inline bool sup_cif_carries_value(const struct cif_symbol *channel) {
    return channel->member->type && !sup_cif_is(channel->member->type->token, "void");
}

#endif
