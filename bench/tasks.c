/* What tasks cost beside a single goal on the same plant. Each is `F` of a state condition. */
#include <string.h>

#include "plants.h"

/* Writes a family's condition of this number. Returns the first one's rank at the initial state. */
typedef uint32_t condition_fn(uint32_t n, uint32_t number, struct text *text);

/* Every part is in the usual state; from the second condition on, one is in the other. */
static void write_all_but_one(struct text *text, const char *stem, uint32_t count, uint32_t number,
                              const char *usual, const char *other) {
    for (uint32_t i = 0; i < count; i++)
        append_text(text, "%s%s%u.%s", i ? " & " : "", stem, i, i + 1 == number ? other : usual);
}

static uint32_t cell_condition(uint32_t n, uint32_t number, struct text *text) {
    write_all_but_one(text, "W", n, number, "done", "idle");
    return 3 * n;
}

static uint32_t line_condition(uint32_t n, uint32_t number, struct text *text) {
    write_all_but_one(text, "Buffer", n - 1, number, "full", "empty");
    return 3 * n * (n - 1) / 2;
}

static uint32_t buffers_condition(uint32_t n, uint32_t number, struct text *text) {
    write_all_but_one(text, "B", n, number, "n3", "n2");
    return 3 * n * (n + 1);
}

static uint32_t rover_condition(uint32_t n, uint32_t number, struct text *text) {
    append_text(text, "Rover0.r%uc%u", 4 * number, n - 1);
    return n - 1;
}

static condition_fn *conditions_of(const char *family) {
    static const struct {
        const char *name;
        condition_fn *write;
    } families[] = {{"cell", cell_condition},
                    {"line", line_condition},
                    {"buffers", buffers_condition},
                    {"rover", rover_condition}};
    for (size_t i = 0; i < sizeof families / sizeof *families; i++)
        if (strcmp(family, families[i].name) == 0)
            return families[i].write;
    quit("the family \"%s\" has no tasks", family);
}

void make_tasks(sup_ctx_t *ctx, const char *family, uint32_t size, uint32_t count,
                struct problem *problem) {
    problem->states = 0;
    for (uint32_t number = 0; number == 0 || number < count; number++) {
        problem->formula = format_text("F (");
        problem->least_deadline = conditions_of(family)(size, number, &problem->formula);
        append_text(&problem->formula, ")");
        if (count == 0)
            return;
        const struct text name = format_text("task%u", number);
        require_ok(ctx, sup_des_add_task(problem->des, name.data, problem->formula.data));
    }
    problem->formula = (struct text){""};
}
