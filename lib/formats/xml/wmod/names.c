/* Identifiers, which are trees such as that of R[i + 1].arm: their spelling and their meaning. */
#include <inttypes.h>

#include "base/nearest.h"
#include "formats/xml/wmod/wmod.h"

enum {
    BYTES_PER_STEP = 64
};

static bool is_identifier(const struct wmod *wmod, const struct sup_element *element) {
    const enum wmod_tag tag = sup_wmod_tag(wmod, element);
    return tag >= WMOD_SIMPLE && tag <= WMOD_QUALIFIED;
}

const struct sup_element *sup_wmod_find_identifier(const struct wmod *wmod,
                                                   const struct sup_element *parent) {
    SUP_FOR_CHILDREN(child, parent) {
        if (is_identifier(wmod, child))
            return child;
    }
    return NULL;
}

/* It ends in a dot, unless it is empty. */
static const char *prefix_of(const struct wmod *wmod) {
    return sup_names_get(&wmod->instance_names, wmod->scopes.items[wmod->scope].instance);
}

const char *sup_wmod_local_name(const struct wmod *wmod, const char *name) {
    const size_t length = strlen(prefix_of(wmod));
    return strncmp(name, prefix_of(wmod), length) == 0 ? name + length : name;
}

void sup_wmod_print_constant(const struct wmod *wmod, sup_expr_t constant, sup_buffer_t *text) {
    const struct sup_node *node = sup_node(wmod->des, constant);
    if (node->type == SUP_TYPE_ENUMERATION)
        sup_buffer_print(text,
                         sup_names_get(&wmod->des->data.value_names, (uint32_t)node->bounds.low));
    else
        sup_buffer_printf(text, "%" PRId64, node->bounds.low);
}

void sup_wmod_print_index(const struct wmod *wmod, sup_expr_t constant, sup_buffer_t *text) {
    sup_buffer_print(text, "[");
    sup_wmod_print_constant(wmod, constant, text);
    sup_buffer_print(text, "]");
}

static int print_index(struct wmod *wmod, const struct sup_element *element) {
    struct wmod_value value;
    sup_expr_t index;
    SUP_TRY(sup_wmod_evaluate(wmod, element, &value));
    if (value.kind == WMOD_IS_NAME && wmod->is_plain) {
        sup_buffer_printf(&wmod->spelling, "[%s]", value.name);
        return 0;
    }
    SUP_TRY(sup_wmod_as_expression(wmod, value, &index));
    SUP_TRY(sup_wmod_expect_constant(wmod, index, "an index"));
    sup_wmod_print_index(wmod, index, &wmod->spelling);
    return 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): sup_wmod_visit bounds it */
static int print(struct wmod *wmod, const struct sup_element *element, void *unused) {
    if (!is_identifier(wmod, element))
        return WMOD_REJECT(wmod, element, "<%s> is not supported here, only a name",
                           sup_xml_name(wmod->xml, element));
    if (sup_wmod_tag(wmod, element) == WMOD_QUALIFIED) {
        SUP_FOR_CHILDREN(part, element) {
            if (part != element + 1)
                sup_buffer_print(&wmod->spelling, ".");
            SUP_TRY(sup_wmod_visit(wmod, sup_wmod_site(wmod, part), print, unused));
        }
        return 0;
    }
    struct sup_span head;
    SUP_TRY(sup_xml_require(wmod->xml, element, "Name", &head));
    sup_buffer_append(&wmod->spelling, head.text, head.length);
    SUP_FOR_CHILDREN(index, element) {
        SUP_TRY(print_index(wmod, index));
    }
    return 0;
}

/* The buffer is a stack, since an index may need another name spelled. */
static int spell(struct wmod *wmod, const struct sup_element *identifier, const char *plain,
                 struct sup_span *name) {
    sup_buffer_t *text = &wmod->spelling;
    const size_t start = text->bytes.count;
    sup_buffer_print(text, prefix_of(wmod));
    sup_buffer_print(text, plain);
    const int error = identifier ? print(wmod, identifier, NULL) : 0;
    const size_t end = text->bytes.count;
    text->bytes.count = start;
    SUP_TRY(error ? error : text->error);
    *name = (struct sup_span){text->bytes.items + start, end - start};
    return sup_wmod_spend(wmod, name->length / BYTES_PER_STEP, !wmod->is_plain);
}

int sup_wmod_spell(struct wmod *wmod, const struct sup_element *identifier, struct sup_span *name) {
    SUP_TRY(spell(wmod, identifier, "", name));
    wmod->reader->at = identifier->at;
    return 0;
}

int sup_wmod_name_of(struct wmod *wmod, const struct sup_element *declaration,
                     struct sup_span *name) {
    const struct sup_element *identifier = sup_wmod_find_identifier(wmod, declaration);
    struct sup_span plain = sup_span_of("");
    if (!identifier || sup_xml_attribute(wmod->xml, declaration, "Name")) {
        identifier = NULL;
        SUP_TRY(sup_xml_require(wmod->xml, declaration, "Name", &plain));
    }
    SUP_TRY(spell(wmod, identifier, plain.text, name));
    wmod->reader->at = declaration->at;
    return 0;
}

static int add_suggestion(struct wmod *wmod, const char *name) {
    return name ? WMOD_FAIL(wmod, "%s; did you mean \"%s\"?", sup_ctx_error(wmod->ctx), name)
                : SUP_ERR_INPUT;
}

static const char *offer(const struct wmod *wmod, struct sup_nearest *nearest,
                         const struct sup_names *const *tables, size_t count) {
    const char *found = NULL;
    for (size_t table = 0; table < count; table++) {
        for (uint32_t i = 0; i < sup_names_count(tables[table]); i++) {
            const char *full = sup_names_get(tables[table], i);
            const char *local = sup_wmod_local_name(wmod, full);
            const bool is_in_reach = local != full || !*prefix_of(wmod) || *full == ':';
            if (is_in_reach && strcmp(local, nearest->wanted) != 0 &&
                sup_nearest_try(nearest, local))
                found = local;
        }
    }
    return found;
}

int sup_wmod_suggest(struct wmod *wmod, const char *name, const struct sup_names *const *tables,
                     size_t count, const struct sup_names *locals) {
    struct sup_nearest nearest = sup_nearest_make(name);
    const char *declared = offer(wmod, &nearest, tables, count);
    const char *local = locals ? sup_nearest_offer(&nearest, locals) : NULL;
    return add_suggestion(wmod, local ? local : declared);
}

static int refuse_unknown(struct wmod *wmod, const char *name) {
    const struct sup_names *const tables[] = {
        &wmod->constant_names, &wmod->des->data.variable_names, &wmod->reader->automaton_names};
    struct sup_nearest nearest = sup_nearest_make(name);
    sup_set_message(wmod->ctx, NULL, "\"%.*s\" is not a variable, constant, automaton or value",
                    SUP_SHOW(sup_span_of(name)));
    for (const struct wmod_scope *scope = &wmod->scopes.items[wmod->scope]; scope->index;
         scope = &wmod->scopes.items[scope->outer])
        if (sup_nearest_try(&nearest, scope->index))
            return add_suggestion(wmod, scope->index);
    return sup_wmod_suggest(wmod, name, tables, sizeof tables / sizeof *tables, &wmod->atoms);
}

int sup_wmod_settle(struct wmod *wmod, struct wmod_value *value) {
    if (value->kind != WMOD_IS_NAME)
        return 0;
    const struct sup_span name = sup_span_of(value->name);
    wmod->reader->at = value->at;
    value->kind = WMOD_IS_EXPRESSION;
    if (sup_names_have(&wmod->atoms, name)) {
        uint32_t id;
        SUP_TRY(sup_des_intern_value(wmod->des, name, &id));
        return sup_expr_value(wmod->des, id, &value->expression);
    }
    if (!sup_span_is(name, "true") && !sup_span_is(name, "false"))
        return refuse_unknown(wmod, name.text);
    value->expression = sup_span_is(name, "true") ? SUP_EXPR_TRUE : SUP_EXPR_FALSE;
    return 0;
}

static int work_out(struct wmod *wmod, const struct sup_element *parent, void *user) {
    struct wmod_value *value = user;
    const struct sup_element *expression;
    wmod_updates_t *next_values = wmod->next_values;
    wmod->next_values = NULL;
    SUP_TRY(sup_wmod_operands(wmod, parent, 1, &expression));
    SUP_TRY(sup_wmod_evaluate(wmod, expression, value));
    SUP_TRY(sup_wmod_settle(wmod, value));
    wmod->next_values = next_values;
    value->name = NULL;
    return 0;
}

int sup_wmod_constant(struct wmod *wmod, uint32_t constant, struct wmod_value *value) {
    struct wmod_constant *known = &wmod->constants.items[constant];
    if (!known->is_known) {
        if (known->is_begun)
            return WMOD_FAIL(wmod, "the constant \"%s\" depends on itself",
                             sup_names_get(&wmod->constant_names, constant));
        known->is_begun = true;
        const int error = sup_wmod_visit(wmod, known->site, work_out, &known->value);
        known->is_begun = false;
        SUP_TRY(error);
        known->is_known = true;
    }
    *value = known->value;
    return 0;
}

static const struct wmod_scope *find_turn(const struct wmod *wmod, const char *index) {
    const struct wmod_scope *scope = &wmod->scopes.items[wmod->scope];
    while (scope->index && strcmp(scope->index, index) != 0)
        scope = &wmod->scopes.items[scope->outer];
    return scope->index ? scope : NULL;
}

int sup_wmod_look_up(struct wmod *wmod, const struct sup_element *identifier,
                     struct wmod_value *value) {
    const struct sup_reader *reader = wmod->reader;
    const char *plain =
        identifier->inside ? NULL : sup_xml_attribute(wmod->xml, identifier, "Name");
    const struct wmod_scope *turn = plain ? find_turn(wmod, plain) : NULL;
    if (turn) {
        value->expression = turn->value;
        return 0;
    }
    struct sup_span name;
    SUP_TRY(sup_wmod_spell(wmod, identifier, &name));
    const uint32_t constant = sup_names_find(&wmod->constant_names, name);
    if (constant != SUP_NONE)
        return sup_wmod_constant(wmod, constant, value);

    value->name = plain;
    const uint32_t variable = sup_names_find(&wmod->des->data.variable_names, name);
    if (variable != SUP_NONE && variable >= reader->start.data.variables)
        return sup_expr_variable(wmod->des, variable, &value->expression);
    const uint32_t automaton = sup_names_find(&reader->automaton_names, name);
    if (automaton != SUP_NONE) {
        value->kind = WMOD_IS_AUTOMATON;
        value->automaton = reader->start.automata + automaton;
        return 0;
    }
    value->kind = WMOD_IS_NAME;
    return plain ? 0 : refuse_unknown(wmod, sup_wmod_local_name(wmod, name.text));
}
