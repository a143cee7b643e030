/* Moving between scopes, and walking lists through their loops, within the limits. */
#include "base/limits.h"
#include "formats/xml/wmod/wmod.h"

enum {
    STEPS_PER_TICK = 1 << 18,
    STEPS_PER_TURN = 4
};

static void use_scope(struct wmod *wmod, uint32_t scope, const char *at) {
    wmod->scope = scope;
    sup_wmod_use_file(wmod, wmod->instances.items[wmod->scopes.items[scope].instance].file);
    wmod->reader->at = at;
}

void sup_wmod_enter(struct wmod *wmod, struct wmod_site site) {
    use_scope(wmod, site.scope, site.element->at);
}

int sup_wmod_spend(struct wmod *wmod, uint64_t count, uint64_t steps_each) {
    const uint64_t before = wmod->steps;
    if (steps_each && count > (SUP_MAX_WMOD_STEPS - before) / steps_each)
        return SUP_FAIL_LIMIT(wmod->ctx, -1,
                              "loops, instances, arrays or primed variables take more than the "
                              "limit of %u steps to unroll",
                              SUP_MAX_WMOD_STEPS);
    wmod->steps += count * steps_each;
    if (before / STEPS_PER_TICK == wmod->steps / STEPS_PER_TICK)
        return 0;
    return sup_progress(wmod->ctx, "reading", wmod->steps, 0);
}

int sup_wmod_visit(struct wmod *wmod, struct wmod_site site, wmod_visit_fn visit, void *user) {
    const uint32_t scope = wmod->scope;
    const char *at = wmod->reader->at;
    sup_wmod_enter(wmod, site);
    if (wmod->depth == SUP_MAX_WMOD_NESTING)
        return WMOD_FAIL(wmod,
                         "instances, loops, constants or aliases are circular, or nested more "
                         "deeply than the limit of %u",
                         SUP_MAX_WMOD_NESTING);
    wmod->depth++;
    const int error = visit(wmod, site.element, user);
    wmod->depth--;
    SUP_TRY(error);
    use_scope(wmod, scope, at);
    return 0;
}

int sup_wmod_child(struct wmod *wmod, const struct sup_element *parent, const char *name,
                   const struct sup_element **child) {
    SUP_TRY(sup_xml_child(wmod->xml, parent, name, child));
    if (!*child)
        return WMOD_REJECT(wmod, parent, "<%s> has no <%s>", sup_xml_name(wmod->xml, parent), name);
    return 0;
}

int sup_wmod_operands(struct wmod *wmod, const struct sup_element *parent, size_t count,
                      const struct sup_element **operands) {
    const struct sup_element *child = sup_xml_next(parent, NULL);
    size_t found = 0;
    for (; child && found < count; child = sup_xml_next(parent, child))
        operands[found++] = child;
    if (child || found < count)
        return WMOD_REJECT(wmod, parent, "<%s> must hold %s", sup_xml_name(wmod->xml, parent),
                           count == 1 ? "one expression" : "two expressions");
    return 0;
}

/* A loop or a conditional block. */
struct block {
    wmod_visit_fn visit;
    void *user;
    const struct sup_element *range;
    const struct sup_element *condition;
    const struct sup_element *body;
};

static int find_parts(struct wmod *wmod, const struct sup_element *element, struct block *block) {
    const bool is_loop = sup_wmod_tag(wmod, element) == WMOD_LOOP;
    const struct sup_element **needed = is_loop ? &block->range : &block->condition;
    SUP_FOR_CHILDREN(child, element) {
        const struct sup_element **part = *needed ? &block->condition : needed;
        if (sup_wmod_tag(wmod, child) == WMOD_LAYOUT)
            continue;
        if (sup_wmod_tag(wmod, child) == WMOD_LIST)
            part = &block->body;
        if (*part)
            return WMOD_REJECT(wmod, child, "<%s> is one part too many for <%s>",
                               sup_xml_name(wmod->xml, child), sup_xml_name(wmod->xml, element));
        *part = child;
    }
    if (!*needed)
        return WMOD_REJECT(wmod, element, "<%s> has no %s", sup_xml_name(wmod->xml, element),
                           is_loop ? "range" : "condition");
    return 0;
}

/* NOLINTBEGIN(misc-no-recursion): sup_wmod_visit bounds it */

static int take_body(struct wmod *wmod, const struct sup_element *element, void *user) {
    (void)element;
    const struct block *block = user;
    sup_expr_t holds = SUP_EXPR_TRUE;
    if (block->condition) {
        SUP_TRY(sup_wmod_truth(wmod, block->condition, &holds));
        SUP_TRY(sup_wmod_expect_constant(wmod, holds, "this condition"));
    }
    return holds == SUP_EXPR_TRUE ? sup_wmod_walk(wmod, block->body, block->visit, block->user) : 0;
}

static int take_loop(struct wmod *wmod, const struct sup_element *loop, struct block *block) {
    struct sup_span index;
    struct wmod_range range;
    SUP_TRY(sup_wmod_range(wmod, block->range, &range));
    SUP_TRY(sup_xml_require(wmod->xml, loop, "Name", &index));
    SUP_TRY(sup_check_name(wmod->ctx, "index", index));
    if (range.low <= range.high)
        SUP_TRY(sup_wmod_spend(wmod, (uint64_t)(range.high - range.low) + 1,
                               loop->inside + STEPS_PER_TURN));
    struct wmod_scope turn = {.instance = wmod->scopes.items[wmod->scope].instance,
                              .outer = wmod->scope,
                              .index = index.text};
    for (int64_t item = range.low; item <= range.high; item++) {
        SUP_TRY(sup_wmod_range_item(wmod, range, item, &turn.value));
        SUP_PUSH(wmod->ctx, &wmod->scopes, turn);
        const struct wmod_site site = {loop, (uint32_t)wmod->scopes.count - 1};
        SUP_TRY(sup_wmod_visit(wmod, site, take_body, block));
    }
    return 0;
}

/* In the label of an edge, the condition is one more guard. */
static int take_conditional(struct wmod *wmod, const struct sup_element *conditional,
                            struct block *block) {
    wmod_parts_t *parts = wmod->parts;
    if (parts) {
        SUP_PUSH(wmod->ctx, parts,
                 (struct wmod_part){sup_wmod_site(wmod, block->condition), WMOD_GUARD_OR_ACTION});
        block->condition = NULL;
    }
    SUP_TRY(sup_wmod_visit(wmod, sup_wmod_site(wmod, conditional), take_body, block));
    if (parts)
        parts->count--;
    return 0;
}

int sup_wmod_walk(struct wmod *wmod, const struct sup_element *list, wmod_visit_fn visit,
                  void *user) {
    SUP_FOR_CHILDREN(item, list) {
        const enum wmod_tag tag = sup_wmod_tag(wmod, item);
        SUP_TRY(sup_reader_reach(wmod->reader, item->at));
        if (tag == WMOD_LOOP || tag == WMOD_CONDITIONAL) {
            struct block block = {.visit = visit, .user = user};
            SUP_TRY(find_parts(wmod, item, &block));
            SUP_TRY(tag == WMOD_LOOP ? take_loop(wmod, item, &block)
                                     : take_conditional(wmod, item, &block));
        } else if (tag != WMOD_LAYOUT) {
            SUP_TRY(visit(wmod, item, user));
        }
    }
    return 0;
}

/* NOLINTEND(misc-no-recursion) */

int sup_wmod_walk_child(struct wmod *wmod, const struct sup_element *parent, const char *name,
                        wmod_visit_fn visit, void *user) {
    const struct sup_element *list;
    SUP_TRY(sup_xml_child(wmod->xml, parent, name, &list));
    return sup_wmod_walk(wmod, list, visit, user);
}

int sup_wmod_forgive(struct wmod *wmod, int error, const struct sup_element *item,
                     const char *outcome) {
    if (error != SUP_ERR_INPUT)
        return error;
    SUP_WARN(wmod->reader, wmod->reader->at, "%s, so %s", sup_ctx_error(wmod->ctx), outcome);
    wmod->reader->at = item->at;
    return 0;
}
