/* Pictures of the ranked product: plain, around an estimate, or around an explanation's runs. */
#include <inttypes.h>
#include <stdlib.h>

#include "export/picture.h"
#include "commands/report.h"

enum mark {
    UNMARKED,
    IN_REACH,
    IN_FOCUS /* in the estimate, or on a run */
};

struct product_view {
    const struct job *job;
    uint32_t most_states;
    unsigned char *marks; /* per state: an enum mark */
    sup_state_t *centre;  /* the marked states, in the order in which they were marked */
    size_t centre_count;
    size_t centre_capacity;
};

static void mark(struct product_view *view, sup_state_t state, enum mark kind) {
    if (view->marks[state] != UNMARKED)
        return;
    view->marks[state] = (unsigned char)kind;
    view->centre =
        reserve(view->centre, &view->centre_capacity, view->centre_count + 1, sizeof state);
    view->centre[view->centre_count++] = state;
}

static void mark_estimate(struct product_view *view) {
    const struct job *job = view->job;
    for (uint32_t i = 0; i < sup_online_estimate_size(job->online); i++)
        mark(view, sup_online_estimate_state(job->online, i), IN_FOCUS);
    for (size_t i = 0; i < view->centre_count; i++) {
        const sup_state_t state = view->centre[i];
        for (uint32_t move = 0; move < sup_product_move_count(job->product, state); move++) {
            const sup_event_t event = sup_product_move_event(job->product, state, move);
            if ((sup_des_event_flags(job->des, event) & SUP_EVENT_UNOBSERVABLE) &&
                sup_pattern_enables(sup_online_pattern(job->online), event))
                mark(view, sup_product_move_target(job->product, state, move), IN_REACH);
        }
    }
}

/* Of long runs the ends matter, so all are marked backwards from there, side by side. */
static void mark_runs(struct product_view *view) {
    const sup_explanation_t *explanation = view->job->explanation;
    bool more = true;
    for (uint32_t back = 0; more && back < view->most_states; back++) {
        more = false;
        for (uint32_t run = 0; run < sup_explanation_run_count(explanation); run++) {
            const uint32_t length = sup_explanation_run_length(explanation, run);
            if (back <= length)
                mark(view, sup_explanation_run_state(explanation, run, length - back), IN_FOCUS);
            more = more || back < length;
        }
    }
}

static void list_centre(void *user, struct canvas *canvas) {
    const struct product_view *view = user;
    for (size_t i = 0; i < view->centre_count; i++)
        canvas_add(canvas, view->centre[i]);
    if (view->centre_count == 0)
        for (sup_state_t s = 0; s < sup_product_initial_count(view->job->product); s++)
            canvas_add(canvas, s);
}

/* Appends where the runs take this move: [3], or [2.3] for the third move of the second run. */
static void print_places_on_runs(struct text *label, const struct product_view *view,
                                 sup_state_t state, sup_event_t event, sup_state_t target) {
    const sup_explanation_t *explanation = view->job->explanation;
    const uint32_t runs = sup_explanation_run_count(explanation);
    for (uint32_t run = 0; run < runs; run++) {
        const uint32_t length = sup_explanation_run_length(explanation, run);
        const uint32_t first = length > view->most_states ? length - view->most_states : 0;
        for (uint32_t i = first; i < length; i++) {
            if (sup_explanation_run_state(explanation, run, i) != state ||
                sup_explanation_run_event(explanation, run, i) != event ||
                sup_explanation_run_state(explanation, run, i + 1) != target)
                continue;
            if (runs > 1)
                text_printf(label, " [%" PRIu32 ".%" PRIu32 "]", run + 1, i + 1);
            else
                text_printf(label, " [%" PRIu32 "]", i + 1);
        }
    }
}

static const char *move_attributes(const sup_product_t *product, sup_state_t state, uint32_t move) {
    if (sup_product_rank(product, state) == 0)
        return ", color=gray60, fontcolor=gray40, arrowhead=empty";
    switch (sup_product_move_class(product, state, move)) {
    case SUP_MOVE_LEGAL:
        return ", penwidth=2.2, color=\"#00714f\"";
    case SUP_MOVE_NEUTRAL:
        return ", style=dashed";
    default:
        return ", style=dotted, penwidth=1.4, arrowhead=teenormal, color=\"#b8400a\"";
    }
}

static enum status list_moves(void *user, struct canvas *canvas, uint32_t state) {
    const struct product_view *view = user;
    const struct job *job = view->job;
    const bool marked = view->marks[state] != UNMARKED;
    struct text label = {0};
    for (uint32_t move = 0; move < sup_product_move_count(job->product, state); move++) {
        const sup_event_t event = sup_product_move_event(job->product, state, move);
        const sup_state_t target = sup_product_move_target(job->product, state, move);
        text_clear(&label);
        text_print_marked_event(&label, job->des, event);
        if (marked && job->explanation)
            print_places_on_runs(&label, view, state, event, target);
        else if (marked && !sup_pattern_enables(sup_online_pattern(job->online), event))
            text_print(&label, " [off]");
        canvas_edge(canvas, target, text_string(&label),
                    move_attributes(job->product, state, move));
    }
    text_free(&label);
    return STATUS_OK;
}

static void describe_state(void *user, uint32_t state, struct look *look) {
    const struct product_view *view = user;
    const sup_product_t *product = view->job->product;
    const uint32_t rank = sup_product_rank(product, state);
    look->initial = state < sup_product_initial_count(product);
    text_print_state(&look->label, product, state);
    if (rank == SUP_INFINITE) {
        text_print(&look->label, "\nlost");
        text_print(&look->attributes, ", shape=octagon, margin=0.02");
    } else {
        text_printf(&look->label, "\nrank %" PRIu32, rank);
        text_print(&look->attributes, rank == 0 ? ", peripheries=2" : "");
    }
    text_printf(&look->attributes, ", style=\"%s%s\"", rank == SUP_INFINITE ? "solid" : "rounded",
                view->marks[state] == UNMARKED ? "" : ",filled");
    if (view->marks[state] == IN_FOCUS)
        text_print(&look->attributes, ", fillcolor=\"#ffd966\", penwidth=3");
    if (view->marks[state] == IN_REACH)
        text_print(&look->attributes, ", fillcolor=\"#ffd966\"");
}

static void caption_estimate(struct text *caption, const struct job *job) {
    const struct strings *observations = &job->options.values[OPTION_AFTER];
    text_print(caption, "Estimate: shaded, with a thick border. Shaded alone: reached unobserved. "
                        "[off]: disabled now.\n\n");
    text_printf(caption, "Status %s, level %" PRIu32 ", pattern ",
                status_word(sup_online_status(job->online)), sup_online_level(job->online));
    text_print_pattern(caption, job->online);
    text_print(caption, observations->count ? "\nObserved:" : "\nNothing is observed yet.");
    for (size_t i = 0; i < observations->count; i++) {
        text_print(caption, " ");
        text_print_name(caption, observations->items[i]);
    }
    text_print(caption, "\n");
}

static void caption_runs(struct text *caption, const sup_explanation_t *explanation) {
    text_print(caption, sup_explanation_run_count(explanation) > 1
                            ? "Runs: shaded, with a thick border. [r.n]: move n of run r.\n"
                            : "Run: shaded, with a thick border. [n]: its move n.\n");
    text_printf(caption, "\n%s\n", sup_explanation_text(explanation));
}

enum status draw_product(struct picture *picture, const struct job *job) {
    const uint32_t count = sup_product_state_count(job->product);
    struct product_view view = {
        .job = job,
        .most_states = picture->most_states,
        .marks = allocate(count, sizeof *view.marks),
    };
    text_print(&picture->caption, "Moves: bold is legal, dashed is neutral, dotted with a bar is "
                                  "illegal.\nA hollow head is a move after the goal is met.\n");
    picture_explain_events(picture);
    if (job->explanation) {
        mark_runs(&view);
        caption_runs(&picture->caption, job->explanation);
    } else if (job->online) {
        mark_estimate(&view);
        caption_estimate(&picture->caption, job);
    }

    const struct graph graph = {
        .state_count = count,
        .user = &view,
        .list_centre = list_centre,
        .list_edges = list_moves,
        .describe = describe_state,
    };
    const enum status status = picture_add(picture, &graph);
    free(view.marks);
    free(view.centre);
    return status;
}
