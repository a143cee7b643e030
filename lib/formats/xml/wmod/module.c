/* Declaring what a module has, and likewise for each of its instances. */
#include "base/nearest.h"
#include "formats/xml/wmod/wmod.h"

enum {
    STEPS_PER_INSTANCE = 32,
    STEPS_PER_CONSTANT = 16
};

static const struct wmod_instance *present_instance(const struct wmod *wmod) {
    return &wmod->instances.items[wmod->scopes.items[wmod->scope].instance];
}

/* The bindings of one instance. */
struct bindings {
    struct sup_names names;
    SUP_ARRAY(struct wmod_site) sites; /* one that is used up has no element */
    struct sup_names parameters;
};

/* Gives a declaration's binding, which has no element if there is none. */
static int find_binding(struct wmod *wmod, const struct sup_element *declaration,
                        struct bindings *bindings, struct wmod_site *binding) {
    const char *scope = sup_xml_attribute(wmod->xml, declaration, "Scope");
    const bool is_required = scope && sup_span_is(sup_span_of(scope), "REQUIRED_PARAMETER");
    *binding = (struct wmod_site){0};
    if (!is_required && !(scope && sup_span_is(sup_span_of(scope), "OPTIONAL_PARAMETER")))
        return 0;
    struct sup_span full;
    uint32_t id;
    SUP_TRY(sup_wmod_name_of(wmod, declaration, &full));
    const char *name = sup_wmod_local_name(wmod, full.text);
    SUP_TRY(sup_names_intern(wmod->ctx, &bindings->parameters, sup_span_of(name), &id));
    id = sup_names_find(&bindings->names, sup_span_of(name));
    if (id != SUP_NONE) {
        *binding = bindings->sites.items[id];
        bindings->sites.items[id].element = NULL;
    } else if (is_required && present_instance(wmod)->site.element) {
        sup_set_message(wmod->ctx, NULL, "the parameter \"%s\" is required, but is not bound",
                        name);
        struct sup_nearest nearest = sup_nearest_make(name);
        const char *near = sup_nearest_offer(&nearest, &bindings->names);
        return near ? WMOD_FAIL(wmod, "%s; is \"%s\" meant for it?", sup_ctx_error(wmod->ctx), near)
                    : SUP_ERR_INPUT;
    } else if (is_required && !wmod->is_plain) {
        WMOD_WARN_ONCE(wmod, WMOD_WARN_UNBOUND,
                       "the module is opened by itself, so parameters such as \"%s\" are as it "
                       "declares them",
                       name);
    }
    return 0;
}

static int declare_constant(struct wmod *wmod, const struct sup_element *alias, void *bindings) {
    struct wmod_constant constant = {0};
    SUP_TRY(sup_xml_expect(wmod->xml, alias, "ConstantAlias"));
    SUP_TRY(sup_wmod_spend(wmod, 1, STEPS_PER_CONSTANT));
    SUP_TRY(find_binding(wmod, alias, bindings, &constant.site));
    constant.is_bound = constant.site.element != NULL;
    if (!constant.is_bound) {
        constant.site.scope = wmod->scope;
        SUP_TRY(sup_wmod_child(wmod, alias, "ConstantAliasExpression", &constant.site.element));
    }
    struct sup_span name;
    uint32_t id;
    SUP_TRY(sup_wmod_name_of(wmod, alias, &name));
    SUP_TRY(sup_names_intern(wmod->ctx, &wmod->constant_names, name, &id));
    if (id < wmod->constants.count)
        return WMOD_FAIL(wmod, "the constant \"%.*s\" is declared twice", SUP_SHOW(name));
    SUP_PUSH(wmod->ctx, &wmod->constants, constant);
    return 0;
}

/* A plain module needs no constant, so a broken one does not stop it. */
static int offer_constant(struct wmod *wmod, const struct sup_element *alias, void *bindings) {
    const int error = declare_constant(wmod, alias, bindings);
    return wmod->is_plain ? sup_wmod_forgive(wmod, error, alias, "it is ignored") : error;
}

static int declare_event(struct wmod *wmod, const struct sup_element *declaration, void *bindings) {
    struct wmod_site binding;
    SUP_TRY(sup_xml_expect(wmod->xml, declaration, "EventDecl"));
    SUP_TRY(find_binding(wmod, declaration, bindings, &binding));
    return sup_wmod_declare_event(wmod, declaration, binding);
}

static int list_bindings(struct wmod *wmod, const struct sup_element *instance, void *user) {
    struct bindings *bindings = user;
    const struct sup_element *own_name = sup_wmod_find_identifier(wmod, instance);
    SUP_FOR_CHILDREN(binding, instance) {
        if (binding == own_name || sup_wmod_tag(wmod, binding) == WMOD_LAYOUT)
            continue;
        struct sup_span name;
        uint32_t id;
        SUP_TRY(sup_xml_expect(wmod->xml, binding, "ParameterBinding"));
        SUP_TRY(sup_xml_require(wmod->xml, binding, "Name", &name));
        SUP_TRY(sup_check_name(wmod->ctx, "parameter", name));
        SUP_TRY(sup_names_intern(wmod->ctx, &bindings->names, name, &id));
        if (id < bindings->sites.count)
            return WMOD_FAIL(wmod, "the parameter \"%.*s\" is bound twice", SUP_SHOW(name));
        SUP_PUSH(wmod->ctx, &bindings->sites, sup_wmod_site(wmod, binding));
    }
    return 0;
}

static int check_bindings(struct wmod *wmod, const struct bindings *bindings) {
    for (uint32_t i = 0; i < bindings->sites.count; i++) {
        if (!bindings->sites.items[i].element)
            continue;
        const char *name = sup_names_get(&bindings->names, i);
        sup_wmod_enter(wmod, bindings->sites.items[i]);
        sup_set_message(wmod->ctx, NULL, "the module has no parameter \"%s\"", name);
        return sup_wmod_suggest(wmod, name, NULL, 0, &bindings->parameters);
    }
    return 0;
}

int sup_wmod_add_instance(struct wmod *wmod, struct sup_span prefix, struct wmod_instance instance,
                          struct wmod_site *root) {
    struct wmod_scope scope = {0};
    SUP_TRY(sup_names_intern(wmod->ctx, &wmod->instance_names, prefix, &scope.instance));
    if (scope.instance < wmod->instances.count)
        return WMOD_FAIL(wmod, "there is already an instance \"%.*s\"", (int)prefix.length - 1,
                         prefix.text);
    SUP_PUSH(wmod->ctx, &wmod->instances, instance);
    SUP_PUSH(wmod->ctx, &wmod->scopes, scope);
    *root = (struct wmod_site){instance.file->xml.elements.items, (uint32_t)wmod->scopes.count - 1};
    return 0;
}

static int refuse_circle(struct wmod *wmod, const struct wmod_file *file) {
    const struct wmod_instance *outer = present_instance(wmod);
    while (outer->file != file && outer->site.element)
        outer = &wmod->instances.items[wmod->scopes.items[outer->site.scope].instance];
    if (outer->file != file)
        return 0;
    return WMOD_FAIL(wmod, "the module \"%s\" would contain itself",
                     sup_names_get(&wmod->des->source_names, file->source));
}

static int declare_instance(struct wmod *wmod, const struct sup_element *element) {
    struct wmod_instance instance = {.site = sup_wmod_site(wmod, element)};
    SUP_TRY(sup_wmod_open_file(wmod, element, &instance.file));
    SUP_TRY(refuse_circle(wmod, instance.file));
    SUP_TRY(sup_wmod_spend(wmod, 1, instance.file->xml.elements.count + STEPS_PER_INSTANCE));

    struct sup_span name;
    struct wmod_site root;
    sup_buffer_t *prefix = &wmod->reader->scratch;
    SUP_TRY(sup_wmod_name_of(wmod, element, &name));
    SUP_TRY(sup_check_name(wmod->ctx, "instance", name));
    sup_buffer_clear(prefix);
    sup_buffer_printf(prefix, "%s.", name.text);
    SUP_TRY(prefix->error);
    SUP_TRY(sup_wmod_add_instance(wmod, sup_span_of_buffer(prefix), instance, &root));
    return sup_wmod_visit(wmod, root, sup_wmod_declare_module, NULL);
}

static int declare_component(struct wmod *wmod, const struct sup_element *element, void *unused) {
    (void)unused;
    if (sup_xml_is(wmod->xml, element, "Instance"))
        return declare_instance(wmod, element);
    struct wmod_component component = {.site = sup_wmod_site(wmod, element),
                                       .is_variable =
                                           sup_xml_is(wmod->xml, element, "VariableComponent")};
    SUP_TRY(component.is_variable ? sup_wmod_declare_variable(wmod, element, &component.number)
                                  : sup_wmod_declare_automaton(wmod, element, &component.number));
    SUP_PUSH(wmod->ctx, &wmod->components, component);
    return 0;
}

static int declare_lists(struct wmod *wmod, const struct sup_element *root,
                         struct bindings *bindings) {
    const struct wmod_site instance = present_instance(wmod)->site;
    if (instance.element)
        SUP_TRY(sup_wmod_visit(wmod, instance, list_bindings, bindings));
    SUP_TRY(sup_wmod_walk_child(wmod, root, "ConstantAliasList", offer_constant, bindings));
    SUP_TRY(sup_wmod_walk_child(wmod, root, "EventDeclList", declare_event, bindings));
    SUP_TRY(check_bindings(wmod, bindings));
    SUP_TRY(sup_wmod_walk_child(wmod, root, "EventAliasList", sup_wmod_declare_alias, NULL));
    return sup_wmod_walk_child(wmod, root, "ComponentList", declare_component, NULL);
}

int sup_wmod_declare_module(struct wmod *wmod, const struct sup_element *root, void *unused) {
    (void)unused;
    struct bindings bindings = {0};
    const int error = declare_lists(wmod, root, &bindings);
    sup_names_release(wmod->ctx, &bindings.names);
    sup_names_release(wmod->ctx, &bindings.parameters);
    sup_free(wmod->ctx, bindings.sites.items);
    return error;
}
