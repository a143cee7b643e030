/* Pictures of what the user wrote: the plant's automata, and the goal's. */
#include <inttypes.h>

#include "export/picture.h"
#include "formats/sup/write_data.h"
#include "logic/spec.h"
#include "model/adjacency.h"

#define MOST_LINES_OF_DATA 40U

static void add_node(struct sup_picture *picture, bool initial, bool good, bool bad) {
    sup_picture_node(picture, initial, good ? ", peripheries=2" : "",
                     bad ? ", shape=octagon, style=solid" : "");
}

/* An automaton that fits is shown whole, its unreachable states too. */
static void show_centre(struct sup_picture *picture, const struct sup_automaton *automaton) {
    const uint32_t count = picture->state_count;
    for (uint32_t state = 0; state < count; state++)
        if (automaton->state_flags.items[state] & SUP_STATE_INITIAL)
            sup_picture_show(picture, state);
    const bool fits = count <= picture->drawing->most_states && picture->radius == SUP_NONE;
    if (fits || picture->node_count == 0)
        for (uint32_t state = 0; state < count; state++)
            sup_picture_show(picture, state);
}

static void label_state(sup_buffer_t *label, const struct sup_automaton *automaton,
                        uint32_t state) {
    sup_buffer_print_name(label, sup_names_get(&automaton->state_names, state));
    bool labelled = false;
    for (size_t i = 0; i < automaton->labellings.count; i++) {
        const struct sup_labelling labelling = automaton->labellings.items[i];
        if (labelling.state == state) {
            sup_buffer_print(label, labelled ? " " : "\n{");
            sup_buffer_print_name(label, sup_names_get(&automaton->label_names, labelling.label));
            labelled = true;
        }
    }
    sup_buffer_print(label, labelled ? "}" : "");
}

static int draw_automaton(struct sup_picture *picture, const sup_des_t *des, uint32_t number) {
    const struct sup_automaton *automaton = &des->automata.items[number];
    if (automaton->kind == SUP_KIND_REQUIREMENT)
        sup_buffer_print(&picture->label, "requirement ");
    sup_buffer_print_name(&picture->label, sup_des_automaton_name(des, number));
    SUP_TRY(sup_picture_open(picture, sup_des_state_count(des, number)));
    show_centre(picture, automaton);

    struct sup_adjacency adjacency;
    SUP_TRY(sup_adjacency_of(picture->drawing->ctx, automaton, &adjacency));
    for (uint32_t state; sup_picture_next(picture, &state);) {
        for (uint32_t i = adjacency.first[state]; i != SUP_NONE; i = adjacency.next[i]) {
            sup_picture_label_event(picture, des, automaton->transitions.items[i].event);
            sup_print_clause(des, sup_clause_get(des, sup_automaton_clause(automaton, i)),
                             &picture->label);
            sup_picture_edge(picture, automaton->transitions.items[i].target, "");
        }
        const uint32_t flags = automaton->state_flags.items[state];
        label_state(&picture->label, automaton, state);
        add_node(picture, flags & SUP_STATE_INITIAL, flags & SUP_STATE_MARKED,
                 flags & SUP_STATE_FORBIDDEN);
    }
    sup_free(picture->drawing->ctx, adjacency.first);
    return 0;
}

static void list_data(sup_buffer_t *caption, const sup_des_t *des, const struct sup_usage *usage) {
    const struct sup_data *data = &des->data;
    size_t lines = 0;
    sup_buffer_print(caption, "Moves: event [guard] / updates.\n\n");
    for (uint32_t i = 0; i < data->variables.count; i++)
        if (usage->variables[i] && lines++ < MOST_LINES_OF_DATA)
            sup_print_declaration(des, i, caption);
    for (size_t i = 0; i < data->conditions.count; i++)
        if (sup_usage_has(usage, data->conditions.items[i].expression) &&
            lines++ < MOST_LINES_OF_DATA)
            sup_print_condition(des, &data->conditions.items[i], caption);
    if (lines > MOST_LINES_OF_DATA)
        sup_buffer_printf(caption, "and %lu more variables and conditions\n",
                          (unsigned long)(lines - MOST_LINES_OF_DATA));
}

static int caption_data(sup_buffer_t *caption, const sup_des_t *des) {
    struct sup_usage usage = {0};
    const int error = sup_usage_find(des, &usage);
    if (!error)
        list_data(caption, des, &usage);
    sup_usage_release(des->ctx, &usage);
    return error;
}

int sup_draw_plant(sup_drawing_t *drawing, const sup_des_t *des, sup_buffer_t **dot) {
    if (!drawing || !des || !dot)
        return SUP_FAIL_NULL(drawing ? drawing->ctx : NULL);
    struct sup_picture picture = sup_picture_start(drawing, false);
    sup_buffer_print(&picture.caption, "States: a double border is marked, an octagon is "
                                       "forbidden, and labels are in braces.\n" SUP_EVENT_LEGEND);
    int error = sup_des_has_data(des) ? caption_data(&picture.caption, des) : 0;
    for (uint32_t a = 0; !error && a < sup_des_automaton_count(des); a++)
        if (sup_des_automaton_in_use(des, a))
            error = draw_automaton(&picture, des, a);
    return sup_picture_finish(&picture, error, dot);
}

static bool add_guard(void *user, uint32_t target, const char *guard) {
    struct sup_picture *picture = user;
    sup_buffer_print(&picture->label, guard);
    sup_picture_edge(picture, target, "");
    return true;
}

int sup_draw_goal(sup_drawing_t *drawing, const sup_spec_t *spec, sup_buffer_t **dot) {
    if (!drawing || !spec || !dot)
        return SUP_FAIL_NULL(drawing ? drawing->ctx : NULL);
    SUP_TRY(sup_spec_require_whole(spec));
    struct sup_picture picture = sup_picture_start(drawing, false);
    sup_buffer_print(&picture.caption,
                     "States: a double border meets the goal, an octagon misses it.\n");
    if (sup_spec_formula(spec))
        sup_buffer_printf(&picture.caption, "Goal: %s\n", sup_spec_formula(spec));

    int error = sup_picture_open(&picture, sup_spec_state_count(spec));
    sup_picture_show(&picture, 0);
    for (uint32_t state; !error && sup_picture_next(&picture, &state);) {
        error = sup_spec_visit_edges(spec, state, add_guard, &picture);
        sup_buffer_printf(&picture.label, "%" PRIu32, state);
        add_node(&picture, state == 0, state == sup_spec_accepting_state(spec),
                 state == sup_spec_rejecting_state(spec));
    }
    return sup_picture_finish(&picture, error, dot);
}
