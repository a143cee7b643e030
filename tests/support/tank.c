#include "support/tank.h"

#include "image/code.h"
#include "support/test.h"

#define NO SUP_END_NO
#define YES SUP_END_YES

static uint32_t put(struct sup_code *code, uint32_t operation, uint32_t slot, uint32_t operand,
                    uint32_t next, uint32_t other) {
    return sup_code_put(code, (struct sup_instruction){operation, slot, operand, next, other});
}

static uint32_t if_pending(struct sup_code *code, uint32_t then, uint32_t otherwise) {
    return put(code, SUP_IF_EQUAL, TANK_PENDING, 1, then, otherwise);
}

static uint32_t if_below(struct sup_code *code, uint32_t level, uint32_t then, uint32_t otherwise) {
    return put(code, SUP_IF_LESS, TANK_LEVEL, level, then, otherwise);
}

static uint32_t low_level(struct sup_code *code, uint32_t next, uint32_t other) {
    return put(code, SUP_DO_SET, TANK_LEVEL, 0, next,
               put(code, SUP_DO_SET, TANK_LEVEL, 1, next, other));
}

static void write_first_row(struct sup_code *code, uint32_t *row) {
    const uint32_t open = sup_code_set(code, TANK_LID, 1, YES);
    const uint32_t any_lid = put(code, SUP_DO_SET, TANK_LID, 0, YES, open);
    row[SUP_PROGRAM_MOVE] = low_level(code, any_lid, sup_code_set(code, TANK_LEVEL, 3, open));
    row[SUP_PROGRAM_FOLLOW] = YES;
    row[SUP_PROGRAM_WINNING] = low_level(code, any_lid, NO);

    /* Two stages, of which the first gives up at level 1 after it has added to the sum. */
    const uint32_t second = put(code, SUP_DO_LOAD, 0, 1, if_below(code, 2, YES, NO), NO);
    const uint32_t first = sup_code_add(code, 2, if_below(code, 1, YES, second));
    row[SUP_PROGRAM_RANK] = if_pending(code, first, if_below(code, 3, YES, NO));
    row[SUP_PROGRAM_MAY_BE_DONE] = put(code, SUP_IF_EQUAL, TANK_LID, 1, YES, NO);
}

static void write_event_rows(struct sup_code *code, uint32_t rows[][SUP_ROW_PROGRAMS]) {
    const uint32_t meet = sup_code_set(code, TANK_PENDING, 0, YES);
    const uint32_t follow = put(code, SUP_IF_EQUAL, TANK_LEVEL, 2, meet, YES);
    for (sup_event_t event = 0; event < TANK_EVENTS; event++) {
        rows[event][SUP_PROGRAM_MOVE] = rows[event][SUP_PROGRAM_POSSIBLE] = YES;
        rows[event][SUP_PROGRAM_FOLLOW] = follow;
        rows[event][SUP_PROGRAM_VALUE] = rows[event][SUP_PROGRAM_LEGAL] = SUP_END_BY_RANK;
    }
    rows[TANK_FILL][SUP_PROGRAM_MOVE] = put(code, SUP_DO_SHIFT, TANK_LEVEL, 1, YES, NO);
    rows[TANK_DRAIN][SUP_PROGRAM_MOVE] = put(code, SUP_DO_SHIFT, TANK_LEVEL, 3, YES, NO);
    rows[TANK_DRAIN][SUP_PROGRAM_POSSIBLE] = if_below(code, 1, NO, YES);

    const uint32_t spill = if_below(code, 2, NO, low_level(code, YES, NO));
    rows[TANK_SPILL][SUP_PROGRAM_MOVE] = spill;
    rows[TANK_SPILL][SUP_PROGRAM_UNMET] = if_pending(code, spill, NO);
    rows[TANK_SPILL][SUP_PROGRAM_POSSIBLE] = if_below(code, 2, NO, YES);

    rows[TANK_VENT][SUP_PROGRAM_POSSIBLE] = sup_code_add(code, 2, YES);
    const uint32_t value = if_below(code, 1, put(code, SUP_DO_SUBTRACT, 0, 1, YES, NO),
                                    put(code, SUP_DO_LOAD, 0, TANK_DETOUR, YES, NO));
    rows[TANK_VENT][SUP_PROGRAM_VALUE] = if_pending(code, value, YES);
    rows[TANK_VENT][SUP_PROGRAM_LEGAL] = if_pending(code, if_below(code, 1, YES, NO), NO);

    rows[TANK_SHUT][SUP_PROGRAM_MOVE] = sup_code_set(code, TANK_LID, 0, YES);
    rows[TANK_OPEN][SUP_PROGRAM_MOVE] = sup_code_set(code, TANK_LID, 1, YES);
    rows[TANK_START][SUP_PROGRAM_FOLLOW] = sup_code_set(code, TANK_PENDING, 1, follow);
}

static struct sup_tables describe_tank(uint32_t traits) {
    enum {
        FREE = SUP_EVENT_UNCONTROLLABLE
    };
    static const uint32_t flags[] = {0, 0, FREE, 0, FREE, FREE, FREE};
    static const uint32_t priorities[] = {0, 1, 2, 3, 4, 5, 6};
    static const uint32_t deadlines[] = {2};
    static const uint32_t signals[] = {0, 3, 0, 0, 0, 0, 1, 0, 1 + TANK_SHUT, 0};
    struct sup_tables tables = {.counts = {.events = TANK_EVENTS,
                                           .model_events = TANK_MODEL_EVENTS,
                                           .tasks = 1,
                                           .signals = 2,
                                           .traits = traits}};
    sup_tables_set(&tables, SUP_COLUMN_EVENT_FLAGS, flags, SUP_LAYOUT_NATIVE32);
    sup_tables_set(&tables, SUP_COLUMN_PRIORITY, priorities, SUP_LAYOUT_NATIVE32);
    sup_tables_set(&tables, SUP_COLUMN_TASK_DEADLINE, deadlines, SUP_LAYOUT_NATIVE32);
    sup_tables_set(&tables, SUP_COLUMN_SIGNAL, signals, SUP_LAYOUT_NATIVE32);
    return tables;
}

struct bytes tank_image(uint32_t traits) {
    sup_ctx_t *ctx = sup_ctx_new();
    struct sup_code code = {.ctx = ctx};
    assert_ok(sup_ids_append(ctx, &code.sizes, (const uint32_t[]){4, 2, 2}, TANK_SLOTS));
    assert_ok(sup_ids_append(ctx, &code.signal_slots, (const uint32_t[]){0, 1}, 2));
    uint32_t rows[1 + TANK_EVENTS][SUP_ROW_PROGRAMS] = {{NO}};
    write_first_row(&code, rows[0]);
    write_event_rows(&code, rows + 1);
    for (size_t row = 0; row < COUNT_OF(rows); row++)
        assert_ok(sup_ids_append(ctx, &code.entries, rows[row], SUP_ROW_PROGRAMS));
    const uint32_t branching[] = {rows[0][SUP_PROGRAM_MOVE], rows[0][SUP_PROGRAM_WINNING],
                                  rows[1 + TANK_SPILL][SUP_PROGRAM_UNMET]};
    assert_ok(sup_ids_append(ctx, &code.branching, branching, COUNT_OF(branching)));

    const struct sup_tables described = describe_tank(traits | SUP_TRAIT_MEASURED);
    sup_image_t *image;
    assert_ok(sup_code_encode(&code, &described, SUP_METHOD_RANK, 0, &image));
    const struct bytes bytes = bytes_of_image(image);
    sup_image_free(image);
    sup_code_release(&code);
    sup_ctx_free(ctx);
    return bytes;
}
