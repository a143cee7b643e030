/* Writes graphs as Graphviz DOT, each cut to a neighbourhood of its centre. */
#ifndef SUPCTL_PICTURE_H
#define SUPCTL_PICTURE_H

#include "commands/job.h"
#include "io/text.h"

/* Zeroed at first, but for the two bounds and `cut`. */
struct picture {
    uint32_t most_states; /* in each graph */
    uint32_t radius;      /* SUP_NONE for any */
    struct text body;
    struct text caption;
    struct text cut; /* which states are kept if not all are, in words */
    uint32_t graph_count;
    uint64_t states_shown;
    uint64_t states;
};

/* Attributes are DOT, and labels are plain text. */
struct look {
    struct text label;
    struct text attributes;
    bool initial;
};

struct canvas;

/* A graph whose states are numbered from 0. */
struct graph {
    const char *title; /* of a frame around it, or NULL */
    uint32_t state_count;
    void *user;

    /* Names the centre with canvas_add(), the most important state first. */
    void (*list_centre)(void *user, struct canvas *canvas);
    /* Names a state's edges with canvas_edge(). */
    enum status (*list_edges)(void *user, struct canvas *canvas, uint32_t state);
    void (*describe)(void *user, uint32_t state, struct look *look);
};

void canvas_add(struct canvas *canvas, uint32_t state);

/* Edges with the same ends and the same `attributes`, a static string, share an arrow. */
void canvas_edge(struct canvas *canvas, uint32_t target, const char *label, const char *attributes);

enum status picture_add(struct picture *picture, const struct graph *graph);

/* Appends the whole picture to `dot`, with a caption that states any cut. */
void picture_write(struct picture *picture, struct text *dot);
void picture_free(struct picture *picture);

/* Appends an event's name with the marks that the caption from picture_explain_events() gives. */
void text_print_marked_event(struct text *text, const sup_des_t *des, sup_event_t event);
void picture_explain_events(struct picture *picture);

/* The subjects. */
enum status draw_plant(struct picture *picture, const struct job *job);
enum status draw_goal(struct picture *picture, const struct job *job);
enum status draw_product(struct picture *picture, const struct job *job);

#endif
