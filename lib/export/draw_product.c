/* Pictures of the ranked product: plain, around an estimate, or around an explanation's runs. */
#include <inttypes.h>

#include "explain/explanation.h"
#include "export/picture.h"
#include "supervisor/product.h"

/* It has a supervisor, an explanation or neither. */
struct subject {
    const sup_product_t *product;
    const sup_online_t *online;
    const sup_explanation_t *explanation;
    const char *note;
};

/* Appends to the centre, which is the estimate, what enabled unobservable moves lead to. */
static void show_reach(struct sup_picture *picture, const sup_product_t *product,
                       const sup_online_t *online) {
    for (uint32_t i = 0; i < picture->node_count; i++) {
        const sup_state_t state = picture->nodes[i].state;
        for (uint32_t move = 0; move < sup_product_move_count(product, state); move++) {
            const sup_event_t event = sup_product_move_event(product, state, move);
            if ((sup_online_event_flags(online, event) & SUP_EVENT_UNOBSERVABLE) &&
                sup_pattern_enables(sup_online_pattern(online), event))
                sup_picture_show(picture, sup_product_move_target(product, state, move));
        }
    }
}

/* Of long runs the ends matter, so all are shown backwards from there, side by side. */
static void show_runs(struct sup_picture *picture, const sup_explanation_t *explanation) {
    bool more = true;
    for (uint32_t back = 0; more && back < picture->drawing->most_states; back++) {
        more = false;
        for (uint32_t run = 0; run < sup_explanation_run_count(explanation); run++) {
            const uint32_t length = sup_explanation_run_length(explanation, run);
            if (back <= length)
                sup_picture_show(picture,
                                 sup_explanation_run_state(explanation, run, length - back));
            more = more || back < length;
        }
    }
}

/* Appends where the runs take this move: [3], or [2.3] for the third move of the second run. */
static void label_places(struct sup_picture *picture, const sup_explanation_t *explanation,
                         sup_state_t state, sup_event_t event, sup_state_t target) {
    const uint32_t most = picture->drawing->most_states;
    const uint32_t runs = sup_explanation_run_count(explanation);
    for (uint32_t run = 0; run < runs; run++) {
        const uint32_t length = sup_explanation_run_length(explanation, run);
        for (uint32_t i = length > most ? length - most : 0; i < length; i++) {
            if (sup_explanation_run_state(explanation, run, i) != state ||
                sup_explanation_run_event(explanation, run, i) != event ||
                sup_explanation_run_state(explanation, run, i + 1) != target)
                continue;
            if (runs > 1)
                sup_buffer_printf(&picture->label, " [%" PRIu32 ".%" PRIu32 "]", run + 1, i + 1);
            else
                sup_buffer_printf(&picture->label, " [%" PRIu32 "]", i + 1);
        }
    }
}

static const char *move_attributes(const sup_product_t *product, sup_state_t state, uint32_t move) {
    if (sup_product_state_is_met(product, state) &&
        (!(product->traits & SUP_TRAIT_LASTING) ||
         sup_product_move_class(product, state, move) != SUP_MOVE_ILLEGAL))
        return product->traits & SUP_TRAIT_CLASSICAL
                   ? ""
                   : ", color=gray60, fontcolor=gray40, arrowhead=empty";
    switch (sup_product_move_class(product, state, move)) {
    case SUP_MOVE_LEGAL:
        return ", penwidth=2.2, color=\"#00714f\"";
    case SUP_MOVE_NEUTRAL:
        return ", style=dashed";
    default:
        return ", style=dotted, penwidth=1.4, arrowhead=teenormal, color=\"#b8400a\"";
    }
}

static void add_moves(struct sup_picture *picture, const struct subject *subject, sup_state_t state,
                      bool shaded) {
    const sup_product_t *product = subject->product;
    for (uint32_t move = 0; move < sup_product_move_count(product, state); move++) {
        const sup_event_t event = sup_product_move_event(product, state, move);
        const sup_state_t target = sup_product_move_target(product, state, move);
        sup_picture_label_event(picture, product->des, event);
        if (shaded && subject->explanation)
            label_places(picture, subject->explanation, state, event, target);
        else if (shaded && event < sup_des_event_count(product->des) &&
                 !sup_pattern_enables(sup_online_pattern(subject->online), event))
            sup_buffer_print(&picture->label, " [off]");
        sup_picture_edge(picture, target, move_attributes(product, state, move));
    }
}

/* Every state has starts. Those that replace a pending goal are shown only on a run. */
static void add_starts(struct sup_picture *picture, const struct subject *subject,
                       sup_state_t state, bool shaded) {
    const sup_product_t *product = subject->product;
    const bool is_on_run = shaded && subject->explanation;
    if (!sup_product_state_is_met(product, state) && !is_on_run)
        return;
    for (sup_task_t task = 0; task < sup_product_task_count(product); task++) {
        const sup_event_t start = sup_product_first_start(product) + task;
        const sup_state_t target = sup_product_start_target(product, state, task);
        if (target == state || target == SUP_NONE)
            continue;
        sup_buffer_print(&picture->label, sup_product_event_name(product, start));
        if (is_on_run)
            label_places(picture, subject->explanation, state, start, target);
        sup_picture_edge(picture, target,
                         ", color=\"#2a5db0\", fontcolor=\"#2a5db0\", arrowhead=diamond");
    }
}

/* `fill` completes the attribute `style`. */
static void add_state(struct sup_picture *picture, const sup_product_t *product, sup_state_t state,
                      const char *fill) {
    const uint32_t rank = sup_product_rank(product, state);
    const bool has_rank = !(product->traits & SUP_TRAIT_CLASSICAL);
    const char *shape =
        rank == 0 && has_rank ? ", peripheries=2, style=\"rounded" : ", style=\"rounded";
    sup_product_print_state(product, state, &picture->label);
    if (rank == SUP_INFINITE) {
        sup_buffer_print(&picture->label, "\nlost");
        shape = ", shape=octagon, margin=0.02, style=\"solid";
    } else if (has_rank) {
        sup_buffer_printf(&picture->label, "\nrank %" PRIu32, rank);
    }
    sup_picture_node(picture, state < sup_product_initial_count(product), shape, fill);
}

/* The first states shown are in focus: in the estimate, or on a run. Then comes the reach. */
static int draw_graph(struct sup_picture *picture, const struct subject *subject) {
    const sup_product_t *product = subject->product;
    SUP_TRY(sup_picture_open(picture, sup_product_state_count(product)));
    if (subject->explanation)
        show_runs(picture, subject->explanation);
    for (uint32_t i = 0; subject->online && i < sup_online_estimate_size(subject->online); i++)
        sup_picture_show(picture, sup_online_estimate_state(subject->online, i));
    const uint32_t focus_count = picture->node_count;
    if (subject->online)
        show_reach(picture, product, subject->online);
    const uint32_t shaded_count = picture->node_count;
    for (sup_state_t s = 0; shaded_count == 0 && s < sup_product_initial_count(product); s++)
        sup_picture_show(picture, s);

    for (uint32_t i = 0, state; sup_picture_next(picture, &state); i++) {
        const char *fill = i < focus_count ? ",filled\", fillcolor=\"#ffd966\", penwidth=3"
                                           : ",filled\", fillcolor=\"#ffd966\"";
        add_moves(picture, subject, state, i < shaded_count);
        add_starts(picture, subject, state, i < shaded_count);
        add_state(picture, product, state, i < shaded_count ? fill : "\"");
    }
    return 0;
}

static int draw(sup_drawing_t *drawing, struct subject subject, sup_buffer_t **dot) {
    if (sup_product_engine(subject.product) != SUP_ENGINE_EXPLICIT)
        return SUP_FAIL(drawing->ctx, SUP_ERR_UNSUPPORTED,
                        "the symbolic engine lists no states, so its product cannot be drawn");
    struct sup_picture picture = sup_picture_start(drawing, subject.online || subject.explanation);
    sup_buffer_t *caption = &picture.caption;
    if (subject.product->traits & SUP_TRAIT_CLASSICAL)
        sup_buffer_print(caption, "Moves: dotted with a bar is illegal.\n");
    else
        sup_buffer_print(caption, "Moves: bold is legal, dashed is neutral, dotted with a bar is "
                                  "illegal.\nA hollow head is a move after the goal is met.\n");
    if (sup_product_task_count(subject.product))
        sup_buffer_print(caption, "A diamond head is the start of a task.\n");
    sup_buffer_print(caption, SUP_EVENT_LEGEND);
    if (subject.online)
        sup_buffer_print(caption, "Estimate: shaded, with a thick border. Shaded alone: reached "
                                  "unobserved. [off]: disabled now.\n");
    else if (subject.explanation && sup_explanation_run_count(subject.explanation) > 1)
        sup_buffer_print(caption, "Runs: shaded, with a thick border. [r.n]: move n of run r.\n");
    else if (subject.explanation)
        sup_buffer_print(caption, "Run: shaded, with a thick border. [n]: its move n.\n");
    if (subject.note)
        sup_buffer_printf(caption, "\n%s\n", subject.note);
    return sup_picture_finish(&picture, draw_graph(&picture, &subject), dot);
}

int sup_draw_product(sup_drawing_t *drawing, const sup_product_t *product, sup_buffer_t **dot) {
    if (!drawing || !product || !dot)
        return SUP_FAIL_NULL(drawing ? drawing->ctx : NULL);
    return draw(drawing, (struct subject){.product = product}, dot);
}

int sup_draw_estimate(sup_drawing_t *drawing, const sup_online_t *online, const char *note,
                      sup_buffer_t **dot) {
    if (!drawing || !online || !dot)
        return SUP_FAIL_NULL(drawing ? drawing->ctx : NULL);
    const sup_product_t *product = sup_online_product(online);
    if (!product)
        return SUP_FAIL(drawing->ctx, SUP_ERR_UNSUPPORTED,
                        "a supervisor from an image has no product to draw");
    return draw(drawing, (struct subject){product, online, NULL, note}, dot);
}

int sup_draw_explanation(sup_drawing_t *drawing, const sup_product_t *product,
                         const sup_explanation_t *explanation, sup_buffer_t **dot) {
    if (!drawing || !product || !explanation || !dot)
        return SUP_FAIL_NULL(drawing ? drawing->ctx : NULL);
    const char *note = sup_explanation_text(explanation);
    return draw(drawing, (struct subject){product, NULL, explanation, note}, dot);
}
