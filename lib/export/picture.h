/*
 * Writes graphs as Graphviz DOT, each cut to a neighbourhood of its centre. For each graph: open
 * it, show its centre, and for each state that sup_picture_next gives, add its edges and its node.
 * As in a buffer, the first error sticks.
 */
#ifndef SUP_EXPORT_PICTURE_H
#define SUP_EXPORT_PICTURE_H

#include <sup/draw.h>

#include "base/spelling.h"

#define SUP_EVENT_LEGEND "Events: (e) is unobservable, e! is uncontrollable, e!? is sporadic.\n"

struct sup_drawing {
    sup_ctx_t *ctx;
    uint32_t most_states;
    uint32_t radius;
    bool has_radius;
    uint64_t figures[SUP_DRAWING_FIGURE_SHOWN + 1];
};

struct sup_picture_node {
    uint32_t state;
    uint32_t distance;
};

struct sup_picture_arrow {
    uint32_t target;
    const char *attributes;
    sup_buffer_t label;
    uint32_t label_count;
};

struct sup_picture {
    sup_drawing_t *drawing;
    bool is_shaded;
    uint32_t radius;
    uint32_t graph_count;
    uint64_t states;
    uint64_t states_shown;
    sup_buffer_t body;
    sup_buffer_t caption;
    sup_buffer_t label; /* plain text, which the next graph, edge or node takes */

    /* Of the open graph. */
    bool is_framed;
    uint32_t state_count;
    bool *shown;                    /* per state */
    struct sup_picture_node *nodes; /* in breadth-first order */
    uint32_t node_count;
    uint32_t nodes_done;
    uint32_t distance; /* of the states that are shown now */

    /* Of the present state. */
    SUP_ARRAY(struct sup_picture_arrow) arrows;
    uint32_t edges_cut;
};

struct sup_picture sup_picture_start(sup_drawing_t *drawing, bool is_shaded);

/* Opens a graph whose states are numbered from 0. With a label it gets a frame. */
int sup_picture_open(struct sup_picture *picture, uint32_t state_count);

/* Shows a state if there is room, so the most important one comes first. */
void sup_picture_show(struct sup_picture *picture, uint32_t state);

/* Gives the next state to draw, or closes the graph and returns false. */
bool sup_picture_next(struct sup_picture *picture, uint32_t *state);

/* Attributes are DOT. Edges with the same target and the same static string share an arrow. */
void sup_picture_edge(struct sup_picture *picture, uint32_t target, const char *attributes);
void sup_picture_node(struct sup_picture *picture, bool initial, const char *shape,
                      const char *style);

/* Appends to the label an event's name, with the marks of SUP_EVENT_LEGEND. */
void sup_picture_label_event(struct sup_picture *picture, const sup_des_t *des, sup_event_t event);

/* Releases the picture. Without an error, *dot has it whole, with a caption that states any cut. */
int sup_picture_finish(struct sup_picture *picture, int error, sup_buffer_t **dot);

#endif
