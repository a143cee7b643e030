#include "export/picture.h"

#include <inttypes.h>

#include "model/des.h"

enum {
    DEFAULT_STATES_SHOWN = 50,
    MOST_LABELS_ON_ARROW = 8,
    LABEL_WIDTH = 18,
    WRAP_SLACK = 20,
    LABEL_LENGTH = 400,
    CAPTION_WIDTH = 90,
    CAPTION_LENGTH = 3000 /* escaped, this stays within the 16 KiB that dot allows a string */
};

int sup_drawing_new(sup_ctx_t *ctx, sup_drawing_t **drawing) {
    if (!ctx || !drawing)
        return SUP_FAIL_NULL(ctx);
    SUP_TRY(SUP_NEW(ctx, drawing, 1));
    **drawing = (sup_drawing_t){.ctx = ctx, .most_states = DEFAULT_STATES_SHOWN};
    return 0;
}

void sup_drawing_free(sup_drawing_t *drawing) {
    if (drawing)
        sup_free(drawing->ctx, drawing);
}

int sup_drawing_set(sup_drawing_t *drawing, int setting, uint64_t value) {
    if (!drawing)
        return SUP_ERR_ARGUMENT;
    if (setting == SUP_DRAWING_STATES && value >= 1 && value <= UINT32_MAX) {
        drawing->most_states = (uint32_t)value;
    } else if (setting == SUP_DRAWING_RADIUS && value <= UINT32_MAX) {
        drawing->radius = (uint32_t)value;
        drawing->has_radius = true;
    } else {
        return SUP_FAIL(drawing->ctx, SUP_ERR_ARGUMENT, "a drawing has no such setting or value");
    }
    return 0;
}

uint64_t sup_drawing_figure(const sup_drawing_t *drawing, int figure) {
    const bool known = figure >= 0 && figure <= SUP_DRAWING_FIGURE_SHOWN;
    return drawing && known ? drawing->figures[figure] : 0;
}

static void keep_error(sup_buffer_t *buffer, int error) {
    if (!buffer->error)
        buffer->error = error;
}

/* Breaks lines at a blank past `width` characters, best after a comma; stops after `length`. */
static void print_string(sup_buffer_t *dot, const sup_buffer_t *string, size_t width, size_t length,
                         const char *line_end) {
    const char *text = sup_buffer_data(string);
    size_t column = 0;
    keep_error(dot, string->error);
    sup_buffer_print(dot, "\"");
    for (; *text && length > 0; length--) {
        uint32_t character;
        const size_t size = sup_utf8_next(text, &character);
        column++;
        const bool full = column > width + WRAP_SLACK || (column > width && text[-1] == ',');
        if (*text == '\n' || (*text == ' ' && full && text[1])) {
            sup_buffer_print(dot, line_end);
            column = 0;
        } else if (*text == '"' || *text == '\\') {
            sup_buffer_printf(dot, "\\%c", *text);
        } else if (*text == '&') {
            sup_buffer_print(dot, "&amp;"); /* dot reads entities even in plain strings */
        } else if (size == 0 || character < ' ') {
            sup_buffer_print(dot, "?");
        } else {
            sup_buffer_append(dot, text, size);
        }
        text += size ? size : 1;
    }
    sup_buffer_print(dot, *text ? "...\"" : "\"");
}

static void print_label(struct sup_picture *picture, sup_buffer_t *label) {
    sup_buffer_print(&picture->body, "label=");
    print_string(&picture->body, label, LABEL_WIDTH, LABEL_LENGTH, "\\n");
    sup_buffer_clear(label);
}

struct sup_picture sup_picture_start(sup_drawing_t *drawing, bool is_shaded) {
    const sup_buffer_t empty = {.ctx = drawing->ctx};
    const uint32_t usual_radius = is_shaded ? 1 : SUP_NONE;
    return (struct sup_picture){.drawing = drawing,
                                .is_shaded = is_shaded,
                                .radius = drawing->has_radius ? drawing->radius : usual_radius,
                                .body = empty,
                                .caption = empty,
                                .label = empty};
}

int sup_picture_open(struct sup_picture *picture, uint32_t state_count) {
    sup_ctx_t *ctx = picture->drawing->ctx;
    const uint32_t most = picture->drawing->most_states;
    SUP_TRY(picture->body.error);
    SUP_TRY(SUP_RESIZE(ctx, &picture->nodes, most < state_count ? most : state_count));
    sup_free(ctx, picture->shown);
    SUP_TRY(SUP_NEW(ctx, &picture->shown, state_count));
    picture->state_count = state_count;
    picture->node_count = picture->nodes_done = picture->distance = 0;
    picture->is_framed = sup_buffer_size(&picture->label) > 0;
    if (picture->is_framed) {
        sup_buffer_printf(&picture->body,
                          "subgraph cluster%" PRIu32 " {\n  labelloc=t; color=gray60; ",
                          picture->graph_count);
        print_label(picture, &picture->label);
        sup_buffer_print(&picture->body, ";\n");
    }
    return 0;
}

void sup_picture_show(struct sup_picture *picture, uint32_t state) {
    if (state >= picture->state_count || picture->shown[state] ||
        picture->node_count == picture->drawing->most_states || picture->distance > picture->radius)
        return;
    picture->shown[state] = true;
    picture->nodes[picture->node_count++] = (struct sup_picture_node){state, picture->distance};
}

bool sup_picture_next(struct sup_picture *picture, uint32_t *state) {
    if (!picture->body.error)
        picture->body.error = sup_tick(picture->drawing->ctx, "drawing", picture->nodes_done, 0);
    if (!picture->body.error && picture->nodes_done < picture->node_count) {
        *state = picture->nodes[picture->nodes_done].state;
        picture->distance = picture->nodes[picture->nodes_done].distance + 1;
        return true;
    }
    sup_buffer_print(&picture->body, picture->is_framed ? "}\n" : "");
    picture->graph_count++;
    picture->states += picture->state_count;
    picture->states_shown += picture->node_count;
    return false;
}

static int add_to_arrow(struct sup_picture *picture, uint32_t target, const char *attributes) {
    sup_ctx_t *ctx = picture->drawing->ctx;
    size_t i = 0;
    while (i < picture->arrows.count && (picture->arrows.items[i].target != target ||
                                         picture->arrows.items[i].attributes != attributes))
        i++;
    if (i == picture->arrows.count)
        SUP_PUSH(ctx, &picture->arrows,
                 (struct sup_picture_arrow){target, attributes, {.ctx = ctx}, 0});
    struct sup_picture_arrow *arrow = &picture->arrows.items[i];
    if (arrow->label_count < MOST_LABELS_ON_ARROW)
        sup_buffer_printf(&arrow->label, "%s %s", arrow->label_count ? "," : "",
                          sup_buffer_data(&picture->label));
    arrow->label_count++;
    return 0;
}

void sup_picture_edge(struct sup_picture *picture, uint32_t target, const char *attributes) {
    sup_picture_show(picture, target);
    if (picture->shown[target])
        keep_error(&picture->body, add_to_arrow(picture, target, attributes));
    else
        picture->edges_cut++;
    sup_buffer_clear(&picture->label);
}

/* Users' names never become identifiers: a node is known by its graph and its number. */
static void print_id(struct sup_picture *picture, const char *before, uint32_t state,
                     const char *after) {
    sup_buffer_printf(&picture->body, "%s%" PRIu32 "_%" PRIu32 "%s", before, picture->graph_count,
                      state, after);
}

static void print_arrow(struct sup_picture *picture, uint32_t source,
                        struct sup_picture_arrow *arrow) {
    if (arrow->label_count > MOST_LABELS_ON_ARROW)
        sup_buffer_printf(&arrow->label, " and %" PRIu32 " more",
                          arrow->label_count - MOST_LABELS_ON_ARROW);
    sup_buffer_print(&arrow->label, " "); /* a blank on either side keeps it off the lines */
    print_id(picture, "  s", source, " -> ");
    print_id(picture, "s", arrow->target, " [");
    print_label(picture, &arrow->label);
    sup_buffer_printf(&picture->body, "%s];\n", arrow->attributes);
    sup_buffer_release(&arrow->label);
}

void sup_picture_node(struct sup_picture *picture, bool initial, const char *shape,
                      const char *style) {
    const uint32_t state = picture->nodes[picture->nodes_done++].state;
    if (picture->edges_cut > 0)
        sup_buffer_printf(&picture->label, "\n+%" PRIu32 " move%s", picture->edges_cut,
                          picture->edges_cut == 1 ? "" : "s");
    print_id(picture, "  s", state, " [");
    print_label(picture, &picture->label);
    sup_buffer_printf(&picture->body, "%s%s];\n", shape, style);
    if (initial) {
        print_id(picture, "  i", state, " [shape=point];\n");
        print_id(picture, "  i", state, " -> ");
        print_id(picture, "s", state, ";\n");
    }
    for (size_t i = 0; i < picture->arrows.count; i++)
        print_arrow(picture, state, &picture->arrows.items[i]);
    picture->arrows.count = 0;
    picture->edges_cut = 0;
}

void sup_picture_label_event(struct sup_picture *picture, const sup_des_t *des, sup_event_t event) {
    const uint32_t flags = sup_move_flags(des, event);
    sup_buffer_print(&picture->label, flags & SUP_EVENT_UNOBSERVABLE ? "(" : "");
    if (event < sup_des_event_count(des))
        sup_buffer_print_name(&picture->label, sup_des_event_name(des, event));
    else
        sup_move_print(des, event, &picture->label);
    if (flags & SUP_EVENT_UNCONTROLLABLE)
        sup_buffer_print(&picture->label, flags & SUP_EVENT_SPORADIC ? "!?" : "!");
    sup_buffer_print(&picture->label, flags & SUP_EVENT_UNOBSERVABLE ? ")" : "");
}

static int write_whole(struct sup_picture *picture, sup_buffer_t **result) {
    sup_buffer_t *caption = &picture->label;
    SUP_TRY(picture->body.error);
    SUP_TRY(picture->caption.error);
    sup_buffer_print(caption, "\n");
    if (picture->states_shown < picture->states) {
        sup_buffer_printf(caption, "Showing %" PRIu64 " of %" PRIu64 " states: the nearest to %s",
                          picture->states_shown, picture->states,
                          picture->is_shaded ? "the shaded ones" : "the start");
        if (picture->radius != SUP_NONE)
            sup_buffer_printf(caption, ", within %" PRIu32 " move%s", picture->radius,
                              picture->radius == 1 ? "" : "s");
        sup_buffer_print(caption, ". +N moves lead to others.\n");
    }
    sup_buffer_print(caption, sup_buffer_data(&picture->caption));

    sup_buffer_t *dot;
    SUP_TRY(sup_buffer_new(picture->drawing->ctx, &dot));
    sup_buffer_print(dot, "digraph supctl {\n"
                          "  graph [fontname=Helvetica, fontsize=11, labeljust=l, pad=0.15];\n"
                          "  graph [nodesep=0.35, ranksep=0.3];\n"
                          "  node [fontname=Helvetica, fontsize=11, shape=box, style=rounded];\n"
                          "  edge [fontname=Helvetica, fontsize=11, arrowsize=0.8];\n");
    sup_buffer_print(dot, sup_buffer_data(&picture->body));
    sup_buffer_print(dot, "  label=");
    print_string(dot, caption, CAPTION_WIDTH, CAPTION_LENGTH, "\\l");
    sup_buffer_print(dot, ";\n}\n");
    return sup_buffer_finish(dot, 0, result);
}

int sup_picture_finish(struct sup_picture *picture, int error, sup_buffer_t **dot) {
    sup_drawing_t *drawing = picture->drawing;
    if (!error)
        error = write_whole(picture, dot);
    if (!error) {
        drawing->figures[SUP_DRAWING_FIGURE_STATES] = picture->states;
        drawing->figures[SUP_DRAWING_FIGURE_SHOWN] = picture->states_shown;
    }
    sup_buffer_release(&picture->body);
    sup_buffer_release(&picture->caption);
    sup_buffer_release(&picture->label);
    sup_free(drawing->ctx, picture->shown);
    sup_free(drawing->ctx, picture->nodes);
    sup_free(drawing->ctx, picture->arrows.items);
    return error;
}
