#include "export/picture.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_LABELS_ON_ARROW = 8,
    LABEL_WIDTH = 18,
    WRAP_SLACK = 20,
    LABEL_LENGTH = 400,
    CAPTION_WIDTH = 90,
    CAPTION_LENGTH = 3000 /* escaped, this stays within the 16 KiB that dot allows a string */
};

struct node {
    uint32_t state;
    uint32_t distance;
};

struct arrow {
    uint32_t target;
    const char *attributes;
    struct text label;
    uint32_t label_count;
};

struct canvas {
    struct picture *picture;
    bool *shown;        /* per state */
    struct node *nodes; /* in breadth-first order */
    uint32_t node_count;
    uint32_t next_distance; /* of the states that are added now */

    /* Of the state whose edges are being listed. */
    struct arrow *arrows;
    size_t arrow_count;
    size_t arrow_capacity;
    uint32_t edges_cut;
};

/* Breaks lines at a blank past `width` characters, best after a comma; stops after `length`. */
static void print_string(struct text *dot, const char *text, size_t width, size_t length,
                         const char *line_end) {
    size_t column = 0;
    text_print(dot, "\"");
    for (; *text && length > 0; length--) {
        const size_t size = utf8_length(text);
        column++;
        const bool full = column > width + WRAP_SLACK || (column > width && text[-1] == ',');
        if (*text == '\n' || (*text == ' ' && full)) {
            text_print(dot, line_end);
            column = 0;
        } else if (*text == '"' || *text == '\\') {
            text_printf(dot, "\\%c", *text);
        } else if (*text == '&') {
            text_print(dot, "&amp;"); /* dot reads entities even in plain strings */
        } else if (size == 0 || (unsigned char)*text < ' ') {
            text_print(dot, "?");
        } else {
            text_append(dot, text, size);
        }
        text += size ? size : 1;
    }
    text_print(dot, *text ? "...\"" : "\"");
}

static void print_label(struct text *dot, const char *label) {
    text_print(dot, "label=");
    print_string(dot, label, LABEL_WIDTH, LABEL_LENGTH, "\\n");
}

void canvas_add(struct canvas *canvas, uint32_t state) {
    const struct picture *picture = canvas->picture;
    if (canvas->shown[state] || canvas->node_count == picture->most_states ||
        canvas->next_distance > picture->radius)
        return;
    canvas->shown[state] = true;
    canvas->nodes[canvas->node_count++] = (struct node){state, canvas->next_distance};
}

static struct arrow *find_arrow(struct canvas *canvas, uint32_t target, const char *attributes) {
    for (size_t i = 0; i < canvas->arrow_count; i++)
        if (canvas->arrows[i].target == target && canvas->arrows[i].attributes == attributes)
            return &canvas->arrows[i];
    canvas->arrows = reserve(canvas->arrows, &canvas->arrow_capacity, canvas->arrow_count + 1,
                             sizeof *canvas->arrows);
    canvas->arrows[canvas->arrow_count] = (struct arrow){target, attributes, {0}, 0};
    return &canvas->arrows[canvas->arrow_count++];
}

void canvas_edge(struct canvas *canvas, uint32_t target, const char *label,
                 const char *attributes) {
    canvas_add(canvas, target);
    if (!canvas->shown[target]) {
        canvas->edges_cut++;
        return;
    }
    struct arrow *arrow = find_arrow(canvas, target, attributes);
    if (arrow->label_count < MOST_LABELS_ON_ARROW)
        text_printf(&arrow->label, "%s %s", arrow->label_count ? "," : "", label);
    arrow->label_count++;
}

/* Users' names never become identifiers: a node is known by its graph and its number. */
static void print_node(struct picture *picture, const char *before, char kind, uint32_t state) {
    text_printf(&picture->body, "%s%c%" PRIu32 "_%" PRIu32, before, kind, picture->graph_count,
                state);
}

static void print_state(const struct canvas *canvas, const struct graph *graph, uint32_t state) {
    struct picture *picture = canvas->picture;
    struct look look = {0};
    graph->describe(graph->user, state, &look);
    if (canvas->edges_cut > 0)
        text_printf(&look.label, "\n+%" PRIu32 " move%s", canvas->edges_cut,
                    plural(canvas->edges_cut));
    print_node(picture, "  ", 's', state);
    text_print(&picture->body, " [");
    print_label(&picture->body, text_string(&look.label));
    text_printf(&picture->body, "%s];\n", text_string(&look.attributes));
    if (look.initial) {
        print_node(picture, "  ", 'i', state);
        text_print(&picture->body, " [shape=point];\n");
        print_node(picture, "  ", 'i', state);
        print_node(picture, " -> ", 's', state);
        text_print(&picture->body, ";\n");
    }
    text_free(&look.label);
    text_free(&look.attributes);
}

static void print_arrows(struct canvas *canvas, uint32_t state) {
    struct picture *picture = canvas->picture;
    for (size_t i = 0; i < canvas->arrow_count; i++) {
        struct arrow *arrow = &canvas->arrows[i];
        if (arrow->label_count > MOST_LABELS_ON_ARROW)
            text_printf(&arrow->label, " and %" PRIu32 " more",
                        arrow->label_count - MOST_LABELS_ON_ARROW);
        text_print(&arrow->label, " "); /* a blank on either side keeps it off the lines */
        print_node(picture, "  ", 's', state);
        print_node(picture, " -> ", 's', arrow->target);
        text_print(&picture->body, " [");
        print_label(&picture->body, text_string(&arrow->label));
        text_printf(&picture->body, "%s];\n", arrow->attributes);
        text_free(&arrow->label);
    }
    canvas->arrow_count = 0;
    canvas->edges_cut = 0;
}

static enum status print_graph(struct canvas *canvas, const struct graph *graph) {
    graph->list_centre(graph->user, canvas);
    for (uint32_t i = 0; i < canvas->node_count; i++) {
        const struct node node = canvas->nodes[i];
        if (!console_progress("drawing", i, 0))
            return STATUS_INTERRUPTED;
        canvas->next_distance = node.distance + 1;
        const enum status status = graph->list_edges(graph->user, canvas, node.state);
        print_state(canvas, graph, node.state);
        print_arrows(canvas, node.state);
        TRY(status);
    }
    console_clear_progress();
    return STATUS_OK;
}

enum status picture_add(struct picture *picture, const struct graph *graph) {
    const uint32_t most_nodes =
        picture->most_states < graph->state_count ? picture->most_states : graph->state_count;
    struct canvas canvas = {
        .picture = picture,
        .shown = allocate(graph->state_count, sizeof *canvas.shown),
        .nodes = allocate(most_nodes, sizeof *canvas.nodes),
    };
    if (graph->title) {
        text_printf(&picture->body, "subgraph cluster%" PRIu32 " {\n  labelloc=t; color=gray60; ",
                    picture->graph_count);
        print_label(&picture->body, graph->title);
        text_print(&picture->body, ";\n");
    }
    const enum status status = print_graph(&canvas, graph);
    if (graph->title)
        text_print(&picture->body, "}\n");

    picture->graph_count++;
    picture->states += graph->state_count;
    picture->states_shown += canvas.node_count;
    free(canvas.shown);
    free(canvas.nodes);
    free(canvas.arrows);
    return status;
}

void picture_write(struct picture *picture, struct text *dot) {
    struct text caption = {0};
    text_print(&caption, "\n");
    if (picture->states_shown < picture->states)
        text_printf(&caption,
                    "Showing %" PRIu64 " of %" PRIu64 " states: %s. +N moves lead to others.\n",
                    picture->states_shown, picture->states, text_string(&picture->cut));
    text_print(&caption, text_string(&picture->caption));

    text_print(dot, "digraph supctl {\n"
                    "  graph [fontname=Helvetica, fontsize=11, labeljust=l, pad=0.15];\n"
                    "  graph [nodesep=0.35, ranksep=0.3];\n"
                    "  node [fontname=Helvetica, fontsize=11, shape=box, style=rounded];\n"
                    "  edge [fontname=Helvetica, fontsize=11, arrowsize=0.8];\n");
    text_print(dot, text_string(&picture->body));
    text_print(dot, "  label=");
    print_string(dot, text_string(&caption), CAPTION_WIDTH, CAPTION_LENGTH, "\\l");
    text_print(dot, ";\n}\n");
    text_free(&caption);
}

void picture_free(struct picture *picture) {
    text_free(&picture->body);
    text_free(&picture->caption);
    text_free(&picture->cut);
}

void text_print_marked_event(struct text *text, const sup_des_t *des, sup_event_t event) {
    const uint32_t flags = sup_des_event_flags(des, event);
    text_print(text, flags & SUP_EVENT_UNOBSERVABLE ? "(" : "");
    text_print_name(text, sup_des_event_name(des, event));
    text_print(text, flags & SUP_EVENT_UNCONTROLLABLE ? "!" : "");
    text_print(text, flags & SUP_EVENT_UNOBSERVABLE ? ")" : "");
}

void picture_explain_events(struct picture *picture) {
    text_print(&picture->caption, "Events: (e) is unobservable, e! is uncontrollable.\n");
}
