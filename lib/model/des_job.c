/* The job that a plant carries with it: its tasks and traits. */
#include <inttypes.h>

#include "base/limits.h"
#include "base/spelling.h"
#include "model/des.h"

bool sup_des_uses_event(const sup_des_t *des, sup_event_t event) {
    for (size_t i = 0; i < des->automata.count; i++)
        if (des->automata.items[i].in_use &&
            sup_automaton_has_event(&des->automata.items[i], event))
            return true;
    return false;
}

bool sup_des_hides_events(const sup_des_t *des) {
    for (sup_event_t event = 0; event < des->events.count; event++)
        if ((des->events.items[event].flags & SUP_EVENT_UNOBSERVABLE) &&
            sup_des_uses_event(des, event))
            return true;
    return false;
}

uint32_t sup_des_traits(const sup_des_t *des) {
    if (!des)
        return 0;
    uint32_t traits = des->traits.stated & ~des->traits.denied;
    if ((traits & SUP_TRAIT_MEASURED) && sup_des_hides_events(des))
        traits &= ~SUP_TRAIT_MEASURED;
    return (traits & ~des->traits.settled) | des->traits.raised;
}

int sup_des_set_trait(sup_des_t *des, uint32_t trait, bool value) {
    if (!des)
        return SUP_ERR_ARGUMENT;
    if (trait != SUP_TRAIT_LASTING && trait != SUP_TRAIT_FAIR && trait != SUP_TRAIT_MEASURED)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "%#" PRIx32 " is not a trait of a plant",
                        trait);
    des->traits.settled |= trait;
    des->traits.raised = (des->traits.raised & ~trait) | (value ? trait : 0);
    return 0;
}

static bool ends_line(char byte) {
    return byte == '\n' || byte == '\r' || byte == '\0';
}

/* Moves *next past a quoted name or one character, and tells what is wrong with it. */
static const char *skip_piece(const char **next, sup_buffer_t *scratch) {
    if (sup_span_quote(*next))
        return sup_unquote(next, scratch);
    uint32_t character;
    const size_t length = sup_utf8_next(*next, &character);
    *next += length;
    return length ? NULL : "the formula is not valid UTF-8";
}

/* Copies a formula as one line without comments, so that a .sup file can hold it. */
static int flatten(struct sup_span formula, sup_buffer_t *line, sup_buffer_t *scratch) {
    size_t length = 0; /* without the blanks at its end */
    for (const char *next = formula.text; next < formula.text + formula.length;) {
        const char *start = next;
        if (*next == '#') {
            while (!ends_line(*next))
                next++;
        } else if (ends_line(*next) || *next == ' ' || *next == '\t') {
            sup_buffer_append(line, " ", length != 0);
            next++;
        } else {
            const char *problem = skip_piece(&next, scratch);
            if (problem)
                return SUP_FAIL(line->ctx, SUP_ERR_INPUT, "%s", problem);
            sup_buffer_append(line, start, (size_t)(next - start));
            length = sup_buffer_size(line);
        }
    }
    line->bytes.count = length;
    return line->error ? line->error : scratch->error;
}

static int record_task(sup_des_t *des, struct sup_span name, const sup_buffer_t *formula,
                       struct sup_origin origin) {
    if (sup_buffer_size(formula) == 0)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "the task has no formula");
    struct sup_task_record task = {.origin = origin};
    uint32_t id;
    SUP_TRY(SUP_RESERVE(des->ctx, &des->tasks, 1));
    SUP_TRY(sup_names_intern(des->ctx, &des->formulas, sup_span_of_buffer(formula), &task.formula));
    SUP_TRY(sup_names_intern(des->ctx, &des->task_names, name, &id));
    des->tasks.items[des->tasks.count++] = task;
    return 0;
}

int sup_des_append_task(sup_des_t *des, struct sup_span name, struct sup_span formula,
                        struct sup_origin origin) {
    sup_ctx_t *ctx = des->ctx;
    SUP_TRY(sup_check_name(ctx, "task", name));
    if (sup_names_have(&des->task_names, name))
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "there is already a task \"%.*s\"", (int)name.length,
                        name.text);
    if (formula.length > SUP_MAX_FORMULA_BYTES)
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "the formula is longer than the limit of %u bytes",
                        SUP_MAX_FORMULA_BYTES);
    sup_buffer_t line = {.ctx = ctx};
    sup_buffer_t scratch = {.ctx = ctx};
    int error = flatten(formula, &line, &scratch);
    if (!error)
        error = record_task(des, name, &line, origin);
    sup_buffer_release(&line);
    sup_buffer_release(&scratch);
    return error;
}

int sup_des_add_task(sup_des_t *des, const char *name, const char *formula) {
    if (!des || !name || !formula)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    return sup_des_append_task(des, sup_span_of(name), sup_span_of(formula), SUP_FROM_PROGRAM);
}

uint32_t sup_des_task_count(const sup_des_t *des) {
    return des ? (uint32_t)des->tasks.count : 0;
}

const char *sup_des_task_name(const sup_des_t *des, sup_task_t task) {
    return task < sup_des_task_count(des) ? sup_names_get(&des->task_names, task) : NULL;
}

const char *sup_des_task_formula(const sup_des_t *des, sup_task_t task) {
    if (task >= sup_des_task_count(des))
        return NULL;
    return sup_names_get(&des->formulas, des->tasks.items[task].formula);
}
