#include "image/code.h"

/* Tests for equality are taken one after another, so a long chain of them would be slow. */
#define LONGEST_CHAIN 4U

#define INSTRUCTION_WORDS 5U

void sup_code_release(struct sup_code *code) {
    sup_ctx_t *ctx = code->ctx;
    sup_free(ctx, code->sizes.items);
    sup_free(ctx, code->signal_slots.items);
    sup_free(ctx, code->entries.items);
    sup_free(ctx, code->branching.items);
    sup_lists_release(ctx, &code->instructions);
    sup_free(ctx, code->cases.items);
    *code = (struct sup_code){.ctx = ctx};
}

bool sup_code_check(struct sup_code *code, int error) {
    if (!code->error)
        code->error = error;
    return !code->error;
}

uint32_t sup_code_put(struct sup_code *code, struct sup_instruction instruction) {
    const uint32_t words[INSTRUCTION_WORDS] = {instruction.operation, instruction.slot,
                                               instruction.operand, instruction.next,
                                               instruction.other};
    uint32_t id = 0;
    if (!code->error)
        code->error = sup_lists_intern(code->ctx, &code->instructions,
                                       (struct sup_list){words, INSTRUCTION_WORDS}, &id);
    return code->error ? SUP_END_NO : SUP_FIRST_ADDRESS + id;
}

struct sup_instruction sup_code_get(const struct sup_code *code, uint32_t address) {
    const uint32_t *words = sup_lists_get(&code->instructions, address - SUP_FIRST_ADDRESS).items;
    return (struct sup_instruction){words[0], words[1], words[2], words[3], words[4]};
}

uint32_t sup_code_set(struct sup_code *code, uint32_t slot, uint32_t value, uint32_t next) {
    return sup_code_put(code, (struct sup_instruction){SUP_DO_SET, slot, value, next, SUP_END_NO});
}

uint32_t sup_code_add(struct sup_code *code, uint32_t amount, uint32_t next) {
    if (amount == 0 || next == SUP_END_NO)
        return next;
    return sup_code_put(code, (struct sup_instruction){SUP_DO_ADD, 0, amount, next, SUP_END_NO});
}

static int find_cases(struct sup_code *code, const uint32_t *targets, uint32_t size) {
    code->cases.count = 0;
    uint32_t latest = SUP_ANYWHERE;
    for (uint32_t value = 0; value < size; value++) {
        if (targets[value] != SUP_ANYWHERE && targets[value] != latest) {
            latest = targets[value];
            SUP_PUSH(code->ctx, &code->cases, (struct sup_case){value, latest});
        }
    }
    return 0;
}

static uint32_t count_exceptions(const uint32_t *targets, uint32_t size, uint32_t usual) {
    uint32_t count = 0;
    for (uint32_t value = 0; value < size; value++)
        count += targets[value] != SUP_ANYWHERE && targets[value] != usual;
    return count;
}

/* Returns the target for a chain of tests to end in, if a chain is no larger than a tree. */
static uint32_t find_usual(const struct sup_code *code, const uint32_t *targets, uint32_t size) {
    const size_t case_count = code->cases.count;
    uint32_t usual = SUP_ANYWHERE;
    size_t fewest = case_count <= LONGEST_CHAIN ? case_count : LONGEST_CHAIN + 1;
    for (size_t i = 0; i < case_count && i <= LONGEST_CHAIN; i++) {
        const uint32_t count = count_exceptions(targets, size, code->cases.items[i].target);
        if (count < fewest) {
            fewest = count;
            usual = code->cases.items[i].target;
        }
    }
    return usual;
}

static uint32_t make_chain(struct sup_code *code, uint32_t slot, const uint32_t *targets,
                           uint32_t usual) {
    uint32_t chain = usual;
    for (uint32_t value = code->sizes.items[slot]; value-- > 0;)
        if (targets[value] != SUP_ANYWHERE && targets[value] != usual)
            chain = sup_code_put(
                code, (struct sup_instruction){SUP_IF_EQUAL, slot, value, targets[value], chain});
    return chain;
}

/* Joins the cases in pairs until one is left. */
static uint32_t make_tree(struct sup_code *code, uint32_t slot) {
    struct sup_case *cases = code->cases.items;
    for (size_t count = code->cases.count; count > 1; count = (count + 1) / 2) {
        for (size_t i = 0; i < count; i += 2) {
            struct sup_case pair = cases[i];
            if (i + 1 < count && cases[i + 1].target != pair.target)
                pair.target = sup_code_put(
                    code, (struct sup_instruction){SUP_IF_LESS, slot, cases[i + 1].first,
                                                   pair.target, cases[i + 1].target});
            cases[i / 2] = pair;
        }
    }
    return cases[0].target;
}

uint32_t sup_code_switch(struct sup_code *code, uint32_t slot, const uint32_t *targets) {
    const uint32_t size = code->sizes.items[slot];
    if (!sup_code_check(code, find_cases(code, targets, size)))
        return SUP_END_NO;
    if (code->cases.count == 0)
        return SUP_ANYWHERE;
    const uint32_t usual = find_usual(code, targets, size);
    return usual == SUP_ANYWHERE ? make_tree(code, slot) : make_chain(code, slot, targets, usual);
}
