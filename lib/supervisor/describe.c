/* What a product keeps of its problem for every engine: events, tasks, signals and their names. */
#include "supervisor/describe.h"

#include <string.h>

#include "base/limits.h"
#include "base/spelling.h"
#include "model/des.h"

#define MOST_NAMES_SHOWN 8U

static int begin_name(sup_product_t *product) {
    SUP_TRY(product->names->error);
    if (product->name_starts.count)
        sup_buffer_append(product->names, "", 1);
    if (product->names->bytes.count >= UINT32_MAX)
        return SUP_FAIL_LIMIT(product->ctx, -1, "the names must be below 4 GiB in all");
    SUP_PUSH(product->ctx, &product->name_starts, (uint32_t)product->names->bytes.count);
    return 0;
}

static int add_name(sup_product_t *product, const char *name) {
    SUP_TRY(begin_name(product));
    sup_buffer_print(product->names, name);
    return 0;
}

static int copy_events(sup_product_t *product, const sup_problem_t *problem) {
    const sup_des_t *des = product->des;
    uint32_t moves;
    SUP_TRY(sup_des_count_moves(des, &moves));
    product->task_count = (uint32_t)problem->tasks.count;
    product->event_count = moves + product->task_count;
    if (product->event_count > SUP_MAX_EVENTS)
        return SUP_FAIL_LIMIT(des->ctx, -1, "the limit of %u events and tasks was reached",
                              SUP_MAX_EVENTS);
    SUP_TRY(SUP_NEW(des->ctx, &product->flags, product->event_count));
    SUP_TRY(SUP_NEW(des->ctx, &product->priorities, product->event_count));
    SUP_TRY(SUP_NEW(des->ctx, &product->task_deadlines, product->task_count));
    for (sup_event_t event = 0; event < product->event_count; event++) {
        product->flags[event] =
            (uint8_t)(event < moves ? sup_move_flags(des, event) : SUP_EVENT_UNCONTROLLABLE);
        product->priorities[event] = event;
    }

    for (sup_event_t event = 0; event < moves; event++) {
        SUP_TRY(begin_name(product));
        sup_move_print(des, event, product->names);
    }
    for (sup_task_t task = 0; task < sup_product_task_count(product); task++)
        SUP_TRY(add_name(product, sup_names_get(&problem->task_names, task)));
    for (sup_task_t task = 0; task < product->task_count; task++)
        product->task_deadlines[task] = SUP_INFINITE;
    return 0;
}

int sup_signals_list(const sup_des_t *des, uint32_t traits, sup_signals_t *signals) {
    const bool measured = traits & SUP_TRAIT_MEASURED;
    for (uint32_t variable = 0; variable < des->data.variables.count; variable++)
        if (measured || des->data.variables.items[variable].flags & SUP_VARIABLE_INPUT)
            SUP_PUSH(des->ctx, signals, (struct sup_signal){false, variable});
    for (uint32_t automaton = 0; measured && automaton < des->automata.count; automaton++)
        if (des->automata.items[automaton].in_use)
            SUP_PUSH(des->ctx, signals, (struct sup_signal){true, automaton});
    return 0;
}

static int list_signals(sup_product_t *product) {
    const sup_des_t *des = product->des;
    SUP_TRY(sup_signals_list(des, product->traits, &product->signals));
    for (size_t i = 0; i < product->signals.count; i++) {
        const struct sup_signal signal = product->signals.items[i];
        SUP_TRY(add_name(product, signal.is_automaton ? sup_des_automaton_name(des, signal.number)
                                                      : sup_des_variable_name(des, signal.number)));
    }
    return 0;
}

static int describe_automaton(sup_product_t *product, uint32_t automaton, uint32_t *entries) {
    const uint32_t states = sup_des_state_count(product->des, automaton);
    entries[SUP_SIGNAL_SPAN] = states - 1;
    for (uint32_t state = 0; state < states; state++)
        SUP_TRY(add_name(product, sup_des_state_name(product->des, automaton, state)));
    return 0;
}

static int describe_variable(sup_product_t *product, uint32_t number, uint32_t *entries) {
    const sup_des_t *des = product->des;
    const struct sup_variable *variable = &des->data.variables.items[number];
    entries[SUP_SIGNAL_LOWEST] = (uint32_t)variable->low;
    entries[SUP_SIGNAL_SPAN] = sup_variable_size(variable) - 1;
    if (variable->flags & SUP_VARIABLE_INPUT)
        entries[SUP_SIGNAL_CHANGES] = 1 + sup_change_event(des, number, 0);
    if (variable->type == SUP_TYPE_INTEGER)
        entries[SUP_SIGNAL_NAMES] = 0;
    else
        for (int32_t value = 0; value <= variable->high; value++)
            SUP_TRY(add_name(product, sup_des_value_name(des, number, value)));
    return 0;
}

static int describe_signals(sup_product_t *product) {
    uint32_t bits = 0;
    for (size_t i = 0; i < product->signals.count; i++) {
        const struct sup_signal signal = product->signals.items[i];
        uint32_t entries[SUP_SIGNAL_ENTRIES] = {
            [SUP_SIGNAL_NAMES] = (uint32_t)product->name_starts.count, [SUP_SIGNAL_PLACE] = bits};
        SUP_TRY(signal.is_automaton ? describe_automaton(product, signal.number, entries)
                                    : describe_variable(product, signal.number, entries));
        SUP_TRY(
            sup_ids_append(product->ctx, &product->signal_entries, entries, SUP_SIGNAL_ENTRIES));
        for (uint32_t left = entries[SUP_SIGNAL_SPAN]; left; left >>= 1)
            bits++;
    }
    product->tables.counts.value_bytes = (bits + 7) / 8;
    return 0;
}

static int name_starts(sup_product_t *product, const sup_problem_t *problem) {
    struct sup_counts *counts = &product->tables.counts;
    counts->names = (uint32_t)product->name_starts.count;
    counts->name_bytes = counts->names ? (uint32_t)product->names->bytes.count + 1 : 0;
    for (sup_task_t task = 0; task < sup_product_task_count(product); task++) {
        SUP_TRY(add_name(product, "task: "));
        sup_buffer_print(product->names, sup_names_get(&problem->task_names, task));
    }
    return product->names->error;
}

static bool asks_for_marking(const sup_spec_t *goal) {
    for (uint32_t atom = 0; atom < sup_spec_atom_count(goal); atom++)
        if (strcmp(sup_spec_atom_name(goal, atom), "marked") == 0)
            return true;
    return false;
}

static int remark_on_marking(sup_product_t *product, const sup_problem_t *problem) {
    const sup_des_t *des = product->des;
    bool asked = asks_for_marking(problem->goal);
    for (size_t task = 0; task < problem->tasks.count; task++)
        asked = asked || asks_for_marking(problem->tasks.items[task]);

    SUP_TRY(sup_buffer_new(des->ctx, &product->remarks));
    uint32_t unmarked = 0;
    for (uint32_t i = 0; asked && i < des->automata.count; i++) {
        uint32_t flags = des->automata.items[i].in_use ? 0 : SUP_STATE_MARKED;
        for (uint32_t state = 0; state < sup_des_state_count(des, i); state++)
            flags |= sup_des_state_flags(des, i, state);
        if ((flags & SUP_STATE_MARKED) || unmarked++ >= MOST_NAMES_SHOWN)
            continue;
        sup_buffer_print(product->remarks, unmarked == 1 ? "\n`marked` can never hold: " : ", ");
        sup_buffer_print_name(product->remarks, sup_des_automaton_name(des, i));
    }
    if (unmarked > MOST_NAMES_SHOWN)
        sup_buffer_printf(product->remarks, " and %lu more",
                          (unsigned long)unmarked - MOST_NAMES_SHOWN);
    if (unmarked)
        sup_buffer_printf(product->remarks, " %s no marked state.", unmarked == 1 ? "has" : "have");
    return product->remarks->error;
}

static void view_columns(sup_product_t *product) {
    struct sup_tables *tables = &product->tables;
    tables->names = sup_buffer_data(product->names);
    tables->counts.traits = product->traits;
    tables->counts.tasks = sup_product_task_count(product);
    tables->counts.events = sup_product_first_start(product) + tables->counts.tasks;
    tables->counts.model_events = sup_des_event_count(product->des);
    tables->counts.signals = (uint32_t)product->signals.count;
    sup_tables_set(tables, SUP_COLUMN_EVENT_FLAGS, product->flags, SUP_LAYOUT_U8);
    sup_tables_set(tables, SUP_COLUMN_PRIORITY, product->priorities, SUP_LAYOUT_NATIVE32);
    sup_tables_set(tables, SUP_COLUMN_NAME_START, product->name_starts.items, SUP_LAYOUT_NATIVE32);
    sup_tables_set(tables, SUP_COLUMN_TASK_DEADLINE, product->task_deadlines, SUP_LAYOUT_NATIVE32);
    sup_tables_set(tables, SUP_COLUMN_SIGNAL, product->signal_entries.items, SUP_LAYOUT_NATIVE32);
}

int sup_product_describe(sup_product_t *product, const sup_problem_t *problem) {
    const sup_des_t *des = product->des;
    product->traits = problem->traits;
    product->plant_digest = sup_plant_digest(des);
    product->has_goal = !problem->goal_is_missing;
    SUP_TRY(SUP_NEW(des->ctx, &product->revisions, des->automata.count));
    for (size_t i = 0; i < des->automata.count; i++)
        product->revisions[i] = des->automata.items[i].revision;

    SUP_TRY(sup_buffer_new(des->ctx, &product->names));
    SUP_TRY(copy_events(product, problem));
    SUP_TRY(list_signals(product));
    SUP_TRY(describe_signals(product));
    SUP_TRY(name_starts(product, problem));
    view_columns(product);
    return remark_on_marking(product, problem);
}

void sup_product_release_description(sup_product_t *product) {
    sup_buffer_free(product->names);
    sup_buffer_free(product->remarks);
    sup_free(product->ctx, product->name_starts.items);
    sup_free(product->ctx, product->signals.items);
    sup_free(product->ctx, product->signal_entries.items);
    sup_free(product->ctx, product->flags);
    sup_free(product->ctx, product->revisions);
    sup_free(product->ctx, product->priorities);
    sup_free(product->ctx, product->task_deadlines);
}

static const char *name_at(const sup_product_t *product, uint32_t index) {
    return sup_buffer_data(product->names) + product->name_starts.items[index];
}

uint32_t sup_product_traits(const sup_product_t *product) {
    return product ? product->traits : 0;
}

uint32_t sup_product_task_count(const sup_product_t *product) {
    return product && !(product->traits & SUP_TRAIT_CLASSICAL) ? product->task_count : 0;
}

const char *sup_product_task_name(const sup_product_t *product, sup_task_t task) {
    return task < sup_product_task_count(product)
               ? name_at(product, sup_product_first_start(product) + task)
               : NULL;
}

const char *sup_product_event_name(const sup_product_t *product, sup_event_t event) {
    if (!product || event >= product->tables.counts.events)
        return NULL;
    const sup_event_t first_start = sup_product_first_start(product);
    return name_at(
        product, event < first_start ? event : product->tables.counts.names + event - first_start);
}
