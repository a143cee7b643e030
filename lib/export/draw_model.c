/* Pictures of what the user wrote: the plant's automata, and the goal's. */
#include <inttypes.h>

#include "model/adjacency.h"
#include "export/picture.h"

struct automaton_view {
    const sup_des_t *des;
    uint32_t automaton;
    struct adjacency adjacency;
    bool fits; /* whole in the picture, its unreachable states too */
};

static void list_automaton_centre(void *user, struct canvas *canvas) {
    const struct automaton_view *view = user;
    const uint32_t count = sup_des_state_count(view->des, view->automaton);
    bool has_initial = false;
    for (uint32_t state = 0; state < count; state++) {
        if (sup_des_state_flags(view->des, view->automaton, state) & SUP_STATE_INITIAL) {
            canvas_add(canvas, state);
            has_initial = true;
        }
    }
    for (uint32_t state = 0; state < count && (view->fits || !has_initial); state++)
        canvas_add(canvas, state);
}

static enum status list_transitions(void *user, struct canvas *canvas, uint32_t state) {
    const struct automaton_view *view = user;
    struct text label = {0};
    for (uint32_t i = view->adjacency.rows[state]; i < view->adjacency.rows[state + 1]; i++) {
        const struct transition transition = view->adjacency.transitions[i];
        text_clear(&label);
        text_print_marked_event(&label, view->des, transition.event);
        canvas_edge(canvas, transition.target, text_string(&label), "");
    }
    text_free(&label);
    return STATUS_OK;
}

static void describe_local_state(void *user, uint32_t state, struct look *look) {
    const struct automaton_view *view = user;
    text_print_name(&look->label, sup_des_state_name(view->des, view->automaton, state));
    bool labelled = false;
    for (uint32_t i = 0; i < sup_des_label_count(view->des, view->automaton); i++) {
        uint32_t owner = SUP_NONE;
        const char *label = sup_des_label(view->des, view->automaton, i, &owner);
        if (owner == state) {
            text_print(&look->label, labelled ? " " : "\n{");
            text_print_name(&look->label, label);
            labelled = true;
        }
    }
    text_print(&look->label, labelled ? "}" : "");

    const uint32_t flags = sup_des_state_flags(view->des, view->automaton, state);
    look->initial = flags & SUP_STATE_INITIAL;
    if (flags & SUP_STATE_MARKED)
        text_print(&look->attributes, ", peripheries=2");
    if (flags & SUP_STATE_FORBIDDEN)
        text_print(&look->attributes, ", shape=octagon, style=solid");
}

static enum status draw_automaton(struct picture *picture, const sup_des_t *des,
                                  uint32_t automaton) {
    const uint32_t count = sup_des_state_count(des, automaton);
    struct automaton_view view = {
        .des = des,
        .automaton = automaton,
        .adjacency = adjacency_of(des, automaton),
        .fits = count <= picture->most_states && picture->radius == SUP_NONE,
    };
    struct text title = {0};
    if (sup_des_automaton_kind(des, automaton) == SUP_KIND_REQUIREMENT)
        text_print(&title, "requirement ");
    text_print_name(&title, sup_des_automaton_name(des, automaton));

    const struct graph graph = {
        .title = text_string(&title),
        .state_count = count,
        .user = &view,
        .list_centre = list_automaton_centre,
        .list_edges = list_transitions,
        .describe = describe_local_state,
    };
    const enum status status = picture_add(picture, &graph);
    text_free(&title);
    adjacency_free(&view.adjacency);
    return status;
}

enum status draw_plant(struct picture *picture, const struct job *job) {
    for (uint32_t a = 0; a < sup_des_automaton_count(job->des); a++)
        if (sup_des_automaton_in_use(job->des, a))
            TRY(draw_automaton(picture, job->des, a));
    text_print(
        &picture->caption,
        "States: a double border is marked, an octagon is forbidden, and labels are in braces.\n");
    picture_explain_events(picture);
    return STATUS_OK;
}

struct goal_view {
    const struct job *job;
};

static void list_goal_centre(void *user, struct canvas *canvas) {
    (void)user;
    canvas_add(canvas, 0);
}

static bool add_guard(void *user, uint32_t target, const char *guard) {
    canvas_edge(user, target, guard, "");
    return true;
}

static enum status list_guards(void *user, struct canvas *canvas, uint32_t state) {
    const struct job *job = ((const struct goal_view *)user)->job;
    return console_check(job->ctx, sup_spec_visit_edges(job->spec, state, add_guard, canvas));
}

static void describe_goal_state(void *user, uint32_t state, struct look *look) {
    const sup_spec_t *spec = ((const struct goal_view *)user)->job->spec;
    text_printf(&look->label, "%" PRIu32, state);
    look->initial = state == 0;
    if (state == sup_spec_accepting_state(spec))
        text_print(&look->attributes, ", peripheries=2");
    if (state == sup_spec_rejecting_state(spec))
        text_print(&look->attributes, ", shape=octagon, style=solid");
}

enum status draw_goal(struct picture *picture, const struct job *job) {
    struct goal_view view = {job};
    const struct graph graph = {
        .state_count = sup_spec_state_count(job->spec),
        .user = &view,
        .list_centre = list_goal_centre,
        .list_edges = list_guards,
        .describe = describe_goal_state,
    };
    text_print(&picture->caption,
               "States: a double border meets the goal, an octagon misses it.\n");
    if (sup_spec_formula(job->spec))
        text_printf(&picture->caption, "Goal: %s\n", sup_spec_formula(job->spec));
    return picture_add(picture, &graph);
}
